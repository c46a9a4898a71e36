package dase

import (
	"context"
	"io"
	"math"
	"slices"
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
// It walks forward through the entries, as a broadcast receiver does. The
// directory guides the walk where a size is in doubt, but does not replace it.
func Parse(ctx context.Context, r io.ReaderAt, size int64, o Options) (*Archive, error) {
	if o.MaxEntries <= 0 {
		o.MaxEntries = math.MaxInt
	}
	p := newParser(ctx, r, []Segment{{Span: Span{0, size}}}, o.MaxEntries)
	a := p.parse()
	joined, err := p.joinSegments(a, o.OpenSegment)
	if err != nil {
		return nil, err
	}
	if joined != nil {
		p = newParser(ctx, joined, joined.segments, o.MaxEntries)
		a = p.parse()
	}
	if p.err != nil {
		return nil, p.err
	}
	return a, nil
}

type parser struct {
	source
	segments   []Segment
	holes      []int64 // the offsets at which segments are missing
	maxEntries int
	lastClaim  claim // of the last directory trailer marker in the file
}

func newParser(ctx context.Context, r io.ReaderAt, segments []Segment, maxEntries int) *parser {
	p := &parser{source: source{ctx: ctx, r: r, size: segments[len(segments)-1].End()}, segments: segments, maxEntries: maxEntries}
	for _, s := range segments {
		if s.Missing {
			p.holes = append(p.holes, s.Offset)
		}
	}
	p.holes = slices.Compact(p.holes)
	return p
}

// runEnd returns where the octets that run on from pos end.
func (p *parser) runEnd(pos int64) int64 {
	if i, _ := slices.BinarySearch(p.holes, pos+1); i < len(p.holes) {
		return p.holes[i]
	}
	return p.size
}

// fixed returns a cursor on the n octets at pos, or nil if there are fewer.
func (p *parser) fixed(pos int64, n int) cursor {
	if b := p.peek(pos, n); len(b) == n && (p.holes == nil || pos+int64(n) <= p.runEnd(pos)) {
		return b
	}
	return nil
}

// parse first trusts the directory that the last sound trailer points to. That
// may be the wrong one: a comment can hold a trailer, and a truncated file can
// end in a stored archive. So if the result is untidy, it walks again unguided.
func (p *parser) parse() *Archive {
	guide := p.findDirectory()
	a := p.read(guide)
	if a.tidy() {
		return a
	}
	if guide != nil && p.holes == nil && !a.EntryLimitReached {
		if unguided := p.read(nil); unguided.tidy() || p.encloses(unguided, guide) {
			a = unguided
		}
	}
	if !a.tidy() && !a.EntryLimitReached {
		p.addJoinedEntries(a)
		p.diagnose(a)
	}
	return a
}

// read walks the file, once more if it meets a directory other than its guide.
func (p *parser) read(guide *directory) *Archive {
	w := p.walk(guide)
	if w.found != nil && w.found != guide {
		w = p.walk(w.found)
	}
	a := &Archive{ReaderAt: p.r, Size: p.size, Segments: p.segments, DirectorySpan: Span{Offset: p.size}}
	d := w.found
	if d == nil {
		d = w.guide // the walk stopped at the entry limit, or passed over it
	}
	if d != nil {
		a.Directory, a.Signature, a.Zip64, a.Trailer = d.entries, d.signature, d.zip64, d.trailer
		a.DirectorySpan = d.Span
		w.link(d)
	}
	a.Entries, a.EntryLimitReached = w.entries, w.full || (d != nil && d.full)
	a.layOut(&p.source)
	return a
}

// tidy reports whether the structures cover the file and list each other.
func (a *Archive) tidy() bool {
	return a.Trailer != nil && len(a.Gaps) == 0 && len(a.Entries) == len(a.Directory) &&
		int(a.Trailer.CommentLength) == len(a.Trailer.Comment) &&
		!slices.ContainsFunc(a.Entries, func(e *Entry) bool { return e.Listing == nil || e.Missing > 0 || e.Overlap > 0 })
}

// encloses reports whether the archive that d is the directory of starts within
// the data of one of a's entries.
func (p *parser) encloses(a *Archive, d *directory) bool {
	if d.shift <= 0 || slices.ContainsFunc(d.entries, func(listing *DirectoryEntry) bool {
		return !p.holds(p.headerPosition(listing)+d.shift+EntryHeaderSize, listing.Pathname)
	}) {
		return false
	}
	return slices.ContainsFunc(a.Entries, func(e *Entry) bool {
		return e.Data.Offset <= d.shift && d.shift < e.Data.End() && p.sane(&e.Header)
	})
}

// addJoinedEntries finds the entries of archives that follow the trailer.
func (p *parser) addJoinedEntries(a *Archive) {
	tail := a.GapBefore(a.Size)
	if a.Trailer == nil || tail.Length == 0 {
		return
	}
	w := walker{parser: p}
	for pos := tail.Offset; pos < p.size && len(a.Entries) < p.maxEntries; {
		if !w.entryAt(pos, false) {
			pos = p.nextPK(pos+1, p.size)
			continue
		}
		e := w.readEntry(pos)
		e.Index, e.Joined = len(a.Entries), true
		a.Entries = append(a.Entries, e)
		pos = e.Span().End()
	}
	a.layOut(&p.source)
}
