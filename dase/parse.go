package dase

import (
	"context"
	"io"
	"math"
)

// Options adjust [Parse]. The zero value reads one file without limit.
type Options struct {
	// MaxEntries is the most entries, and the most directory entries, to read.
	MaxEntries int
	// OpenSegment opens an earlier segment of the archive, counting from zero.
	// An error that matches [io/fs.ErrNotExist] marks the segment as missing.
	OpenSegment func(number int) (r io.ReaderAt, size int64, err error)
}

// Parse reads the archive whose only or last segment is r. No content is too
// damaged for it: the only errors are those of reading and of ctx.
//
// It first reads the file exactly as section 4.1 lays it out, and sets
// [Archive.Strict] if that works. Only otherwise does it search for what is left
// of the structures, so that the fault can be named and the entries verified.
func Parse(ctx context.Context, r io.ReaderAt, size int64, o Options) (*Archive, error) {
	if o.MaxEntries <= 0 {
		o.MaxEntries = math.MaxInt
	}
	files := &segmentFiles{last: segmentFile{r, size}, open: o.OpenSegment}
	a, why, err := readStrictly(ctx, files, o.MaxEntries)
	if a != nil || err != nil {
		return a, err
	}
	if a, err = recoverArchive(ctx, files, o.MaxEntries); err != nil {
		return nil, err
	}
	a.TrailerLimitReached = why == tooManyTrailers
	if !why.leavesDoubt() {
		a.Departure = string(why)
	}
	return a, nil
}
