package conformance

import (
	"cmp"
	"context"
	"encoding/hex"
	"fmt"
	"slices"
	"sort"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/reports"
)

// A report is sent on to others, and a file may hold a password. So an excerpt shows the
// archive's structures, and stops where an entry's data begins.

// addExcerpts reads whole lines of 16 octets: one before the finding, and on to one after
// it, four at most. It cuts them to what may be shown.
func (b *builder) addExcerpts(ctx context.Context, findings []reports.Finding) error {
	if len(findings) == 0 {
		return nil
	}
	var buf [64]byte
	private := b.privateSpans()
	for i := range findings {
		if err := ctx.Err(); err != nil {
			return err
		}
		f := &findings[i]
		from := max(min(f.Offset, b.archive.Size)&^15-16, 0)
		to := min(from+int64(len(buf)), (f.Offset+f.Length+31)&^15, b.archive.Size)
		allowed := b.showableAround(f, private)
		from = max(from, allowed.Offset)
		octets := buf[:max(min(to, allowed.End())-from, 0)]
		if len(octets) > 0 {
			if n, err := b.archive.ReadAt(octets, from); n < len(octets) {
				return fmt.Errorf("reading at offset %d: %w", from, err)
			}
		}
		f.Excerpt = reports.Excerpt{Offset: from, Hex: hex.EncodeToString(octets)}
	}
	return nil
}

// showableAround returns the run of octets around a finding that may be shown. It may be empty.
func (b *builder) showableAround(f *reports.Finding, private []dase.Span) dase.Span {
	if f.Entry != nil && f.Source == reports.FromStandard && b.failed[f.Rule].Rule.At == "dataFault" {
		// Only the compressed stream itself can show a fault in it.
		if r := &b.results[*f.Entry]; r.Fault != nil && r.Reading.Method != codec.Store {
			return b.archive.Entries[*f.Entry].Span()
		}
	}
	from, to := int64(0), b.archive.Size
	next := sort.Search(len(private), func(i int) bool { return private[i].End() > f.Offset })
	if next > 0 {
		from = private[next-1].End()
	}
	if next < len(private) {
		if to = private[next].Offset; to <= f.Offset {
			return dase.Span{Offset: f.Offset}
		}
	}
	return dase.Span{Offset: from, Length: to - from}
}

// privateSpans returns, in order and apart from each other, the octets that are or may be the data of a file.
func (b *builder) privateSpans() []dase.Span {
	a := b.archive
	spans := make([]dase.Span, 0, len(a.Entries))
	for _, e := range a.Entries {
		spans = append(spans, e.Data)
	}
	allFound := a.Trailer != nil && len(a.Entries) > 0 && a.LostAtStart == 0 && b.Counts.Verified == b.Counts.Entries &&
		!slices.ContainsFunc(a.Directory, func(d *dase.DirectoryEntry) bool { return d.Entry == nil })
	for _, g := range a.Gaps {
		switch g.Kind {
		case dase.KindZeros, dase.KindSpanningMarker:
		case dase.KindArchive, dase.KindOverwritten, dase.KindEarlierAttempt, dase.KindEntryHeader:
			spans = append(spans, g.Span)
		default:
			// Stray octets among the entries may be the rest of one, or one that was deleted.
			amongEntries := !allFound || g.Offset > a.Entries[0].Header.Offset && g.Offset < a.DirectorySpan.Offset
			if isTrailer := g.Kind == dase.KindEntryTrailer && g.Length <= dase.EntryTrailerSize; amongEntries && !isTrailer {
				spans = append(spans, g.Span)
			}
		}
	}
	slices.SortFunc(spans, func(x, y dase.Span) int { return cmp.Compare(x.Offset, y.Offset) })
	merged := spans[:0]
	for _, s := range spans {
		if last := len(merged) - 1; last >= 0 && s.Offset <= merged[last].End() {
			merged[last].Length = max(merged[last].Length, s.End()-merged[last].Offset)
		} else if s.Length > 0 {
			merged = append(merged, s)
		}
	}
	return merged
}
