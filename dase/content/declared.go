package content

import (
	"slices"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
)

// Decoding each entry as its header declares. Nothing here guesses.

func headerReading(e *dase.Entry) Reading {
	return Reading{Data: e.Data, Method: codec.Method(e.Header.Method), Flags: e.Header.Flags}
}

// decodeRun decodes neighbouring entries, each within the share that allot gave it.
func (w *worker) decodeRun(run []*dase.Entry, results []Result, jobs int) error {
	if len(run) > 1 {
		start := run[0].Data.Offset
		if err := w.hold(dase.Span{Offset: start, Length: run[len(run)-1].Data.End() - start}); err != nil {
			return err
		}
	}
	for _, e := range run {
		r := &results[e.Index]
		if r.Obstacle != NoObstacle {
			*r = Result{Obstacle: r.Obstacle, Reading: headerReading(e)}
			continue
		}
		w.turnTo(e)
		var err error
		if *r, err = w.decodeAsDeclared(r.Size, r.Size, jobs); err != nil {
			return err
		}
		if r.Obstacle == OverLimit {
			r.Obstacle = overShare
		}
	}
	return w.ctx.Err()
}

// decodeAsDeclared takes size and limit as [worker.decode] does.
func (w *worker) decodeAsDeclared(size, limit int64, jobs int) (r Result, err error) {
	reading, audience := headerReading(w.entry), w.gatherAudience()
	if audience.writer() == nil && worthSplitting(reading, limit, jobs) {
		r, err = w.sumStored(reading, jobs)
	} else {
		r, err = w.decode(audience.writer(), reading, size, limit)
	}
	if err == nil {
		w.weighDeclared(&r)
	}
	audience.end(&r, !inDoubt(w.entry, &r))
	return r, err
}

// decodeOverShare gives what is left of the limit to the entries that outgrew
// their share, in the order of the file. It returns what is left after that.
func (w *worker) decodeOverShare(results []Result, limit int64) (left int64, err error) {
	left = limit
	for i := range results {
		left -= results[i].Size
	}
	for i, e := range w.archive.Entries {
		r := &results[i]
		if r.Obstacle != overShare {
			continue
		}
		left += r.Size
		w.turnTo(e)
		if *r, err = w.decodeAsDeclared(w.declared[0].SizeUncompressed, max(left, 0), 1); err != nil {
			return 0, err
		}
		left -= r.Size
	}
	return left, nil
}

// markCutShort gives the cause for each entry that lacks part of its data, in place
// of whatever the decoder made of the rest.
func markCutShort(a *dase.Archive, results []Result) {
	for i, e := range a.Entries {
		r := &results[i]
		// The content may be all there, although the file ends before the data does.
		whole := r.Status == Verified && (!e.Cut || e.Missing == 0)
		if whole || (!e.Cut && e.Missing == 0) || r.Obstacle == OverLimit || r.Obstacle == Overlapped {
			continue
		}
		*r = Result{Status: Corrupt, Obstacle: CutShort, Reading: r.Reading}
		later := a.Segments[a.SegmentAt(e.Header.Offset)+1:]
		if e.Cut && slices.ContainsFunc(later, func(s dase.Segment) bool { return s.Missing }) {
			r.Status, r.Obstacle = Skipped, MissingSegment
		}
	}
}
