package content

import (
	"context"
	"crypto/md5"
	"io"
	"slices"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
)

const (
	fwkcsIdentifier = 0x4b46
	// overDeclared marks, between the two passes, an entry that is longer than
	// the least size declared for it.
	overDeclared = NoDecoder + 1
)

// reviewer is the second pass. It goes through the entries in order, and spends
// what is left of the limit on finding out why one did not verify.
type reviewer struct {
	*worker
	budget int64
	reread int64 // octets that may still be read beyond entries' own data
	moved  bool
}

func reconsider(ctx context.Context, a *dase.Archive, results []Result, o Options) error {
	v := reviewer{budget: o.Limit, reread: 2 * a.Size}
	for i := range results {
		v.budget -= results[i].Size
	}
	for i, e := range a.Entries {
		r := &results[i]
		if r.Status == Verified && e.Cut && e.Missing > 0 {
			r.Status = Corrupt // the content is all there, but the end of the data is not
		}
		if r.Status == Verified && !hasFWKCS(e) {
			continue
		}
		if v.worker == nil {
			v.worker = newWorker(ctx, a, Options{Password: o.Password})
			defer v.release()
		}
		if err := v.review(e, r); err != nil {
			return err
		}
	}
	if v.worker != nil {
		if err := v.recogniseBareCR(results); err != nil {
			return err
		}
	}
	if v.moved {
		return a.Relayout(ctx)
	}
	return nil
}

func hasFWKCS(e *dase.Entry) bool {
	_, found := e.Header.Extensions().Find(fwkcsIdentifier)
	if !found && e.Listing != nil {
		_, found = e.Listing.Extensions().Find(fwkcsIdentifier)
	}
	return found
}

func (v *reviewer) review(e *dase.Entry, r *Result) error {
	if r.Obstacle == OverLimit || r.Obstacle == Overlapped {
		return nil
	}
	v.declared = e.Declarations(v.declared[:0])
	if r.Obstacle == overDeclared {
		v.budget += r.Size
		again, err := v.try(nil, e, r.Reading, v.declared[0].SizeUncompressed)
		if *r = again; err != nil {
			return err
		}
	}
	if r.Status != Verified && r.Obstacle != OverLimit && (!e.Cut || e.Missing == 0) {
		if err := v.tryOtherReadings(e, r); err != nil {
			return err
		}
	}
	switch {
	case r.Status != Verified && (e.Cut || e.Missing > 0) && r.Obstacle != OverLimit:
		*r = Result{Status: Corrupt, Obstacle: CutShort, Reading: r.Reading}
		if next := v.archive.SegmentAt(e.Header.Offset) + 1; e.Cut &&
			slices.ContainsFunc(v.archive.Segments[next:], func(s dase.Segment) bool { return s.Missing }) {
			r.Status, r.Obstacle = Skipped, MissingSegment
		}
	case r.Decoded():
		if r.Status == Mismatch || hasFWKCS(e) {
			return v.takeSums(e, r)
		}
	}
	return nil
}

func (v *reviewer) try(dst io.Writer, e *dase.Entry, r Reading, size int64) (Result, error) {
	result, err := v.decode(dst, e, r, size, max(v.budget, 0))
	v.budget -= result.Size
	return result, err
}

func (v *reviewer) takeSums(e *dase.Entry, r *Result) error {
	if r.Size > v.budget {
		return nil
	}
	var misread codec.MisreadCRC
	digest := md5.New()
	dst := io.Writer(&misread)
	if hasFWKCS(e) {
		dst = io.MultiWriter(dst, digest)
	}
	if _, err := v.try(dst, e, r.Reading, r.Size); err != nil {
		return err
	}
	r.Sums = &Sums{MSBFirst: misread.MSBFirst(), MPEG2: misread.MPEG2()}
	if hasFWKCS(e) {
		digest.Sum(r.Sums.MD5[:0])
	}
	return nil
}

// tryOtherReadings replaces r with the first reading that verifies, if any does.
func (v *reviewer) tryOtherReadings(e *dase.Entry, r *Result) error {
	if len(v.declared) == 0 {
		return nil
	}
	readings, err := v.otherReadings(e)
	if err != nil {
		return err
	}
	sizes := make([]int64, len(v.declared))
	for i, d := range v.declared {
		sizes[i] = d.SizeUncompressed
	}
	slices.Sort(sizes)
	sizes = slices.Compact(sizes)

	for i, reading := range append([]Reading{r.Reading}, readings...) {
		for j, size := range sizes {
			if (i == 0 && j == 0) || (j > 0 && !reading.Method.NeedsSize()) {
				continue // tried already
			}
			other, err := v.try(nil, e, reading, size)
			if err != nil {
				return err
			}
			// A method that no structure names has to account for every octet.
			unproven := guessesMethod(e, reading) && (other.Spare > 0 || other.Fault != nil)
			if other.Status == Verified && (other.Size > 0 || e.Missing == 0) && !unproven {
				*r = other
				v.relocate(e, r)
				return nil
			}
		}
	}
	return nil
}

// otherReadings lists the known mistakes that could explain the entry.
func (v *reviewer) otherReadings(e *dase.Entry) ([]Reading, error) {
	base := headerReading(e)
	var readings []Reading
	add := func(change func(*Reading)) {
		r := base
		if change(&r); r != base && r.Data.End() <= v.archive.Size && !slices.Contains(readings, r) {
			readings = append(readings, r)
		}
	}
	if d := e.Listing; d != nil {
		add(func(r *Reading) { r.Method, r.Flags = codec.Method(d.Method), d.Flags })
	}
	if base.Method.Standard() {
		// A writer stores what did not compress and leaves the method as it was,
		// or copies deflated data from another archive and calls it stored.
		add(func(r *Reading) { r.Method = codec.Store })
		add(func(r *Reading) { r.Method = codec.Deflate })
	}
	if base.Method == codec.Implode && (base.Flags&codec.Implode8K == 0) != (base.Flags&codec.ImplodeLiterals == 0) {
		add(func(r *Reading) { r.PKZIP101 = true })
	}
	if base.Method == codec.Deflate && !base.encrypted() && base.Data.Length > 4 {
		var start [4]byte
		if err := v.src.fetch(start[:], base.Data.Offset); err != nil {
			return nil, err
		}
		add(func(r *Reading) { r.Wrapper = wrapperOf(start, base.Data.Length) })
	}
	if gap := v.archive.GapAfter(e.Data.End()).Length; gap > 0 {
		add(func(r *Reading) { r.Data.Offset += gap }) // the stray octets come first
		add(func(r *Reading) { r.Data.Length += gap }) // they are the rest of the data
		size := v.declared[0].SizeUncompressed + base.Lead()
		if base.Method == codec.Store && size < base.Data.Length+gap {
			add(func(r *Reading) { r.Data.Length = size })
		}
	}
	if e.Missing > 0 && !e.Cut && e.Data.End()+e.Missing <= v.archive.Size && e.Missing <= v.reread {
		v.reread -= e.Missing
		add(func(r *Reading) { r.Data.Length += e.Missing }) // it overlaps what follows
	}
	return readings, nil
}

func guessesMethod(e *dase.Entry, r Reading) bool {
	method := uint16(r.Method)
	return method != e.Header.Method && (e.Listing == nil || method != e.Listing.Method)
}

func wrapperOf(start [4]byte, length int64) Wrapper {
	switch {
	case start[0]&0x8f == 8 && (int(start[0])<<8|int(start[1]))%31 == 0:
		return Zlib
	case start == [4]byte{0x1f, 0x8b, 8, 0} && length > 10:
		return Gzip
	}
	return NoWrapper
}

// relocate gives the entry the data that verified.
func (v *reviewer) relocate(e *dase.Entry, r *Result) {
	if r.Reading.Data == e.Data {
		return
	}
	if r.Reading.Data.Length > e.Data.Length {
		r.Reading.Data.Length -= r.Spare
		r.Spare, e.Missing = 0, 0
	}
	e.Data, v.moved = r.Reading.Data, true
}
