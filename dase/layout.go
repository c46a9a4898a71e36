package dase

import (
	"cmp"
	"context"
	"iter"
	"slices"
)

// Part is a run of octets and what it belongs to.
type Part struct {
	Span
	// Name is the standard's name for the structure, "entryData",
	// "zip64Trailer" or "gap".
	Name string
	// Structure is nil for entry data, ZIP64 records and gaps.
	Structure Structure
	// Entry is the entry that the part belongs to or lists, if any.
	Entry *Entry
	// Kind is what a gap seems to hold.
	Kind Kind
}

// Parts yields the structures and gaps in the order of the file. They cover it
// exactly once, so a structure loses the octets that an earlier one overlaps.
// The entries of a joined archive lie within a gap, and a damaged structure comes
// as a gap of [KindDamaged], since it has no fields to show.
func (a *Archive) Parts() iter.Seq[Part] {
	return func(yield func(Part) bool) {
		gaps, pos := a.Gaps, int64(0)
		for part := range a.structures() {
			if len(gaps) > 0 && gaps[0].Offset < part.Offset {
				if !yield(Part{Span: gaps[0].Span, Name: "gap", Kind: gaps[0].Kind}) {
					return
				}
				pos, gaps = gaps[0].End(), gaps[1:]
			}
			if end := part.End(); end > pos {
				part.Offset = max(part.Offset, pos)
				part.Length, pos = end-part.Offset, end
				if !yield(part) {
					return
				}
			}
		}
		if len(gaps) > 0 {
			yield(Part{Span: gaps[0].Span, Name: "gap", Kind: gaps[0].Kind})
		}
	}
}

// structures yields the structures that have octets, by rising offset.
func (a *Archive) structures() iter.Seq[Part] {
	last := int64(0)
	for part := range a.structuresAsListed {
		if part.Offset < last {
			parts := slices.Collect(a.structuresAsListed)
			slices.SortStableFunc(parts, func(x, y Part) int { return cmp.Compare(x.Offset, y.Offset) })
			return slices.Values(parts)
		}
		last = part.Offset
	}
	return a.structuresAsListed
}

func (a *Archive) structuresAsListed(yield func(Part) bool) {
	more := true
	emit := func(span Span, name string, s Structure, e *Entry) {
		more = more && (span.Length == 0 || yield(Part{Span: span, Name: name, Structure: s, Entry: e}))
	}
	emitUnless := func(damaged bool, span Span, name string, s Structure, e *Entry) {
		if !damaged {
			emit(span, name, s, e)
		} else if more && span.Length > 0 {
			more = yield(Part{Span: span, Name: "gap", Kind: KindDamaged})
		}
	}
	for _, e := range a.Entries {
		if e.Joined || !more {
			break
		}
		emitUnless(e.Header.Damaged, e.Header.Span, "entryHeader", &e.Header, e)
		emit(e.Data, "entryData", nil, e)
		if t := e.Trailer; t != nil {
			emitUnless(t.Damaged, t.Span, "entryTrailer", t, e)
		}
	}
	for _, d := range a.Directory {
		emitUnless(d.Damaged, d.Span, "directoryEntry", d, d.Entry)
	}
	if a.Signature != nil {
		emit(a.Signature.Span, "directoryDigitalSignature", a.Signature, nil)
	}
	if a.Zip64 != nil {
		emit(a.Zip64.Span, "zip64Trailer", nil, nil)
	}
	if t := a.Trailer; t != nil {
		emitUnless(t.Damaged, t.Span, "directoryTrailer", t, nil)
	}
}

// Relayout finds the gaps, overlaps and drifts again. Call it after correcting
// [Entry.Data], where decoding has shown the data to lie elsewhere.
func (a *Archive) Relayout(ctx context.Context) error {
	s := source{ctx: ctx, r: a.ReaderAt, size: a.Size}
	a.layOut(&s)
	return s.err
}

func (a *Archive) layOut(s *source) {
	a.Gaps = nil
	pos := int64(0)
	gapUpTo := func(end int64) {
		if end > pos {
			span := Span{pos, end - pos}
			a.Gaps = append(a.Gaps, Gap{span, a.gapKind(s, span)})
		}
	}
	for part := range a.structures() {
		gapUpTo(part.Offset)
		pos = max(pos, part.End())
	}
	gapUpTo(a.Size)
	a.measureDrift()
}
