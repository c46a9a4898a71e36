package content

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
)

// runLength is the most octets of neighbouring entries that are read at once.
const runLength = 64 << 10

// overShare marks, until decodeOverShare, an entry that is longer than the least
// size declared for it.
const overShare Obstacle = math.MaxUint8

// Options adjust [Decode].
type Options struct {
	// Password decrypts entries under the traditional cipher.
	Password string
	// Limit is the most octets to decode. Zero means no limit.
	Limit int64
	// Jobs is the most entries to decode at once. Zero means one.
	Jobs int
	// Progress, if set, is told of each run of octets read, from any goroutine.
	Progress func(octets int64)
	// Observe, if set, is called from any goroutine just before an entry is decoded,
	// and may return nil. It is called again if the entry is decoded anew, and the
	// later observer is then the one that counts.
	Observe func(e *dase.Entry) Observer
}

// Decode decodes every entry, and returns the results in the order of
// a.Entries. They do not depend on o.Jobs. The only errors are those of reading
// and of ctx.
//
// Where an entry verifies only if its data lies elsewhere than the parser put
// it, Decode corrects the archive's layout. It also sets [dase.Archive.LineEnds]
// for the one conversion that only decoding can show.
func Decode(ctx context.Context, a *dase.Archive, o Options) ([]Result, error) {
	if o.Limit <= 0 {
		o.Limit = math.MaxInt64 / 2
	}
	results := make([]Result, len(a.Entries))
	allot(a, results, o.Limit)
	runs := splitRuns(a.Entries)

	var next atomic.Int64
	work := func(ctx context.Context) error {
		w := newWorker(ctx, a, o)
		defer w.release()
		for i := next.Add(1) - 1; i < int64(len(runs)); i = next.Add(1) - 1 {
			if err := w.decodeRun(runs[i], results, o.Jobs); err != nil {
				return err
			}
		}
		return nil
	}
	if err := inParallel(ctx, min(o.Jobs, len(runs)), work); err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(a.Entries, func(e *dase.Entry) bool { return inDoubt(e, &results[e.Index]) }) {
		return results, nil
	}

	w := newWorker(ctx, a, Options{Password: o.Password, Observe: o.Observe})
	defer w.release()
	left, err := w.decodeOverShare(results, o.Limit)
	if err == nil {
		err = w.guess(results, left)
	}
	if err != nil {
		return nil, err
	}
	return results, nil
}

func inParallel(ctx context.Context, jobs int, work func(context.Context) error) error {
	if jobs <= 1 {
		return work(ctx)
	}
	group, ctx := errgroup.WithContext(ctx)
	for range jobs {
		group.Go(func() error { return work(ctx) })
	}
	return group.Wait()
}

// allot puts in each result's Size the octets that the entry may produce at
// first: the least that is declared for it. Sharing the limit out beforehand
// keeps the outcome from depending on which worker is quicker.
//
// If the declared total is over the limit, the limit is divided by the number of
// entries, and an entry that declares more than that is not decoded.
func allot(a *dase.Archive, results []Result, limit int64) {
	var (
		buf   [3]dase.Declared
		total int64
	)
	shared := 2 * a.Size // octets that may be read for entries that overlap
	for i, e := range a.Entries {
		r := &results[i]
		for j, d := range e.Declarations(buf[:0]) {
			if j == 0 || d.SizeUncompressed < r.Size {
				r.Size = d.SizeUncompressed
			}
		}
		switch reading := headerReading(e); {
		case reading.Method == codec.Store:
			r.Size = e.Data.Length // it can give no more, whatever is declared
		case r.Size == placeholder && !reading.Method.NeedsSize():
			r.Size = 0 // a ZIP64 placeholder says nothing, so decodeOverShare finds out
		}
		total = min(total+r.Size, limit+1)
		if e.Overlap > 0 {
			if shared -= e.Data.Length; shared < 0 {
				r.Obstacle = Overlapped
			}
		}
	}
	for i := range results {
		if r := &results[i]; total > limit && r.Size > limit/int64(len(results)) {
			r.Obstacle = OverLimit
		}
	}
}

// splitRuns groups neighbouring entries whose data fits in one read.
func splitRuns(entries []*dase.Entry) [][]*dase.Entry {
	var runs [][]*dase.Entry
	for len(entries) > 0 {
		n, start := 1, entries[0].Data.Offset
		for ; n < len(entries); n++ {
			overlaps := entries[n].Data.Offset < entries[n-1].Data.End()
			if overlaps || entries[n].Data.End()-start > runLength {
				break
			}
		}
		runs, entries = append(runs, entries[:n]), entries[n:]
	}
	return runs
}
