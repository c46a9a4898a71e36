package mend

import (
	"fmt"

	"github.com/dasecheck/dasecheck/dase"
)

// An octet of the input is dropped only if it cannot be part of a file or of a name.
// This file decides which octets those are.

// checkGaps refuses stray octets that may be more than stray.
func (p *planner) checkGaps() {
	a := p.archive
	if len(a.Gaps) == 0 {
		return
	}
	listsAll := a.Trailer != nil && (len(a.Directory) >= int(a.Trailer.Entries) || a.Zip64 != nil)
	cutNames := p.unconfirmedNames()
	for _, g := range a.Gaps {
		if p.ctx.Err() != nil {
			return
		}
		roomForEntry := g.Offset < a.DirectorySpan.Offset && g.Length > dase.EntryHeaderSize &&
			g.Kind != dase.KindDirectory
		where := fmt.Sprintf("the %s at 0x%04x", octets(g.Length), g.Offset)
		name, followsName := cutNames[g.Offset]
		switch {
		case g.Kind == dase.KindZeros || g.Kind == dase.KindEarlierAttempt:
		case g.Kind == dase.KindArchive:
			p.block("a second archive is joined on at 0x%04x: separate the two, or pack their content anew", g.Offset)
		case g.Kind == dase.KindOverwritten:
			p.block("it was written over a longer archive, whose remains start at 0x%04x, and either may be the one meant", g.Offset)
		case g.Kind == dase.KindEntryHeader || g.Kind == dase.KindContinuation || (roomForEntry && !listsAll):
			p.block("%s may be the remains of an entry", where)
		case followsName:
			p.block("%s may be the rest of the pathname %q", where, dase.Readable(name))
		case a.Trailer == nil && g.End() == a.Size && g.Kind == dase.KindDirectory && p.cutInListing(g):
		default:
			p.checkDroppable(g.Span, where)
		}
	}
}

// cutInListing reports whether the gap is only the directory entry in which a
// truncated file ends, and so lists an entry that was found by its header.
func (p *planner) cutInListing(g dase.Gap) bool {
	found, err := findStructure(p.ctx, p.archive, dase.Span{Offset: g.Offset + 1, Length: g.Length - 1})
	return found == "" && err == nil && p.hasUnlistedFile()
}

// unconfirmedNames returns, by the offset at which its header ends, each pathname
// that may be cut short. A pathname is confirmed if its other copy is the same, and
// nothing stray follows that copy.
func (p *planner) unconfirmedNames() map[int64]string {
	a, names := p.archive, map[int64]string{}
	strayAfter := func(record dase.Span) bool {
		g := a.GapAfter(record.End())
		return g.Length > 0 && g.Kind != dase.KindZeros
	}
	for _, e := range a.Entries {
		h, d := &e.Header, e.Listing
		if strayAfter(h.Span) && (d == nil || d.Pathname != h.Pathname || strayAfter(d.Span)) {
			names[h.End()] = h.Pathname
		}
	}
	return names
}

// checkDroppable refuses to drop octets among which a whole structure stands.
func (p *planner) checkDroppable(span dase.Span, what string) {
	// Spans that do not overlap come to less than the file. Those that do could come to its square.
	if p.searched += span.Length; p.searched > 2*p.archive.Size {
		p.block("%s cannot be dropped, since so much of the file overlaps", what)
		return
	}
	found, err := findStructure(p.ctx, p.archive, span)
	switch {
	case err != nil:
		p.block("%s cannot be read: %v", what, err)
	case found != "":
		p.block("%s cannot be dropped, since a whole %s is there", what, found)
	}
}

// planGaps lists what becomes of the octets between the structures.
func (p *planner) planGaps() {
	if n := len(p.archive.Segments); n > 1 {
		p.change("joined %d segments", n)
	}
	for _, g := range p.archive.Gaps {
		p.change("dropped %s at 0x%04x (%s)", octets(g.Length), g.Offset, g.Kind.Describe())
	}
}

func octets(n int64) string {
	if n == 1 {
		return "1 stray octet"
	}
	return fmt.Sprintf("%d stray octets", n)
}
