package dase

import (
	"cmp"
	"slices"
)

// Recovery from octets that were lost, added or overwritten within a header, a
// directory entry or a trailer. Every field from there on reads as nonsense, and
// reporting each one would bury the one fault. So a record that disagrees with its
// counterpart in many ways is marked as damaged, and none of its fields is used.

// manyFaults is the number of unrelated faults from which a record counts as
// damaged. A tool with a bug gets one or two things wrong in a record.
const manyFaults = 3

func (p *recovery) markDamagedRecords(a *Archive) {
	if len(a.Directory) == 0 && a.Trailer == nil {
		return
	}
	a.pairLeftovers()
	a.returnBorrowedOctets()
	for _, e := range a.Entries {
		if e.Listing != nil {
			a.markDamagedSide(e)
		}
	}
	a.layOut(p.source)
	p.claimHeaderGaps(a)
	a.claimDirectoryGaps()
	a.layOut(p.source)
	for _, e := range a.Entries {
		a.markDamagedEntryTrailer(e)
	}
	a.markDamagedDirectoryTrailer()
	a.layOut(p.source)
}

// pairLeftovers pairs unlisted entries with directory entries that have lost both
// their offset and their pathname, and so lead nowhere or to another's entry.
func (a *Archive) pairLeftovers() {
	unlisted := a.unlistedEntries()
	for _, d := range a.Directory {
		astray := d.Entry == nil || (d != d.Entry.Listing && !d.namesEntry())
		if len(unlisted) > 0 && astray && a.listingOddities(d) > 0 {
			d.Entry, unlisted[0].Listing = unlisted[0], d
			a.markListing(unlisted[0])
			unlisted = unlisted[1:]
		}
	}
}

// returnBorrowedOctets undoes a misreading of octets lost near the start of a record.
// The rest of that record is then found a little early, with a wrong marker made of
// the end of the data before it, and that data seems to be short.
func (a *Archive) returnBorrowedOctets() {
	for i, e := range a.Entries {
		if e.Missing <= 0 || e.Missing >= EntryHeaderSize || e.Trailer != nil || e.Joined {
			continue
		}
		end, borrowed := e.Data.End(), e.Missing
		if i+1 < len(a.Entries) {
			next := a.Entries[i+1]
			if next.Header.Offset != end || next.Header.Marker == EntryHeaderMarker || next.Listing == nil {
				continue
			}
			markHeader(next, Span{end + borrowed, next.Span().Length - borrowed}, next.Trailer)
		} else {
			if len(a.Directory) == 0 || !a.Directory[0].misreadAt(end) {
				continue
			}
			d := a.Directory[0]
			*d = damagedListing(d.Entry, Span{end + borrowed, d.Length - borrowed})
			a.DirectorySpan = Span{end + borrowed, a.DirectorySpan.Length - borrowed}
		}
		e.Data.Length += borrowed
		e.Missing = 0
	}
}

func (d *DirectoryEntry) misreadAt(offset int64) bool {
	return d.Offset == offset && d.Marker != DirectoryEntryMarker && d.Entry != nil && d.Entry.Listing == d
}

func (a *Archive) unlistedEntries() (unlisted []*Entry) {
	for _, e := range a.Entries {
		if e.Listing == nil && !e.Joined {
			unlisted = append(unlisted, e)
		}
	}
	return unlisted
}

// markDamagedSide marks the header or the directory entry if the two have little
// in common. The one that looks less like a tool's work takes the blame.
func (a *Archive) markDamagedSide(e *Entry) {
	h, d := &e.Header, e.Listing
	if h.Damaged || d.Damaged {
		return
	}
	// Other octets and another length together mean that octets have moved.
	otherOctets := h.Pathname != d.Pathname || (h.ExtensionLength == d.ExtensionLength && h.Extension != d.Extension)
	shifted := otherOctets && (!a.headerFits(e) || !a.listingFits(d))
	if disagreements(e) < manyFaults && !shifted {
		return
	}
	inHeader, inListing := a.headerOddities(e), a.listingOddities(d)
	if inHeader > inListing || (inHeader == inListing && d.Declared().SizeCompressed == e.Data.Length) {
		end := e.Span().End()
		markHeader(e, Span{h.Offset, end + a.GapAfter(end).Length - h.Offset}, e.Trailer)
	} else {
		a.markListing(e)
	}
}

// disagreements counts the ways in which an entry differs from its directory entry.
func disagreements(e *Entry) int {
	h, d := &e.Header, e.Listing
	wrongMarker := h.Marker != EntryHeaderMarker || d.Marker != DirectoryEntryMarker
	dateZeroed := (h.LastModDate == 0) != (d.LastModDate == 0)
	faults := count(
		h.VersionDecoder != d.VersionDecoder || h.Flags != d.Flags,
		h.Method != d.Method,
		h.LastModTime != d.LastModTime || h.LastModDate != d.LastModDate,
		h.PathnameLength != d.PathnameLength,
		h.Pathname != d.Pathname,
		dateZeroed,
		// No tool gets a marker wrong, so that counts twice.
		wrongMarker,
		wrongMarker,
	)

	own, listed := h.Declared(), d.Declared()
	switch t := e.Trailer; {
	case h.Flags&FlagTrailer != 0 && t != nil && t.Declared().SizeCompressed == e.Data.Length:
		own = t.Declared()
	case h.Flags&FlagTrailer != 0 || h.hasPlaceholder():
		return faults
	case own == Declared{} && !dateZeroed && h.PathnameLength != 0:
		return faults // never filled in, since the zeros stop at the fields around them
	}
	otherSizes := own.SizeCompressed != listed.SizeCompressed || own.SizeUncompressed != listed.SizeUncompressed
	return faults + count(own.CRC32 != listed.CRC32, otherSizes)
}

// headerFits reports whether the header's own lengths lead to the next structure.
func (a *Archive) headerFits(e *Entry) bool {
	h := &e.Header
	if int(h.PathnameLength) != len(h.Pathname) || int(h.ExtensionLength) != len(h.Extension) {
		return false
	}
	return e.Missing == 0 && a.GapAfter(e.Data.End()).Length == 0
}

// listingFits reports whether the record's own lengths lead to the next one.
func (a *Archive) listingFits(d *DirectoryEntry) bool {
	declared := int64(d.PathnameLength) + int64(d.ExtensionLength) + int64(d.CommentLength)
	return d.Length == DirectoryEntrySize+declared && (a.Trailer == nil || a.GapAfter(d.End()).Length == 0)
}

func (a *Archive) headerOddities(e *Entry) int {
	h := &e.Header
	wrongSize := h.Flags&FlagTrailer == 0 && h.Declared().SizeCompressed != e.Data.Length
	return h.oddities(h.Pathname) + count(h.Marker != EntryHeaderMarker, !a.headerFits(e), wrongSize)
}

func (a *Archive) listingOddities(d *DirectoryEntry) int {
	wrongSize := d.Entry != nil && d.Entry.Missing == 0 && d.Declared().SizeCompressed != d.Entry.Data.Length
	return d.oddities(d.Pathname) + count(d.Marker != DirectoryEntryMarker, !a.listingFits(d), wrongSize)
}

// oddities counts the values that tools do not write.
func (p *Properties) oddities(pathname string) int {
	return count(
		p.VersionDecoder == 0 || !p.knownVersionAndMethod(),
		!dateInRange(p.LastModDate),
		pathname == "" || FirstControl(pathname) >= 0,
	)
}

// markHeader lays the entry out again within room. The directory says how long
// the data is, so the data is at the end and the header is whatever comes before.
func markHeader(e *Entry, room Span, trailer *EntryTrailer) {
	d := e.Listing
	if d.Flags&FlagTrailer == 0 || (trailer != nil && trailer.End() != room.End()) {
		trailer = nil
	}
	end := room.End()
	if trailer != nil {
		end = trailer.Offset
	}
	size := d.Declared().SizeCompressed
	start := min(max(end-size, room.Offset+1), end)
	e.Header = NewEntryHeader(d.Properties, d.Pathname, "")
	e.Header.Span, e.Header.Damaged = Span{room.Offset, start - room.Offset}, true
	e.Data, e.Trailer = Span{start, end - start}, trailer
	e.Missing = size - e.Data.Length
}

// markListing keeps only the place of the entry's directory entry, with the stray
// octets after it, which are its own.
func (a *Archive) markListing(e *Entry) {
	span := e.Listing.Span
	if a.Trailer != nil && span.End() < a.Trailer.Offset {
		span.Length += a.GapAfter(span.End()).Length
	}
	*e.Listing = damagedListing(e, span)
}

func damagedListing(e *Entry, span Span) DirectoryEntry {
	d := NewDirectoryEntry(e.Header.Properties, 0, e.Header.Pathname, "", "")
	d.Span, d.Entry, d.Damaged = span, e, true
	return d
}

// claimHeaderGaps finds the entries whose header has lost both its marker and its
// pathname: stray octets start where the directory puts them, with room for the data.
func (p *recovery) claimHeaderGaps(a *Archive) {
	if a.Trailer == nil || a.LostAtStart > 0 {
		return
	}
	c := claimOf(a.Trailer, a.Zip64)
	shift := a.DirectorySpan.Offset - p.position(c.segmentDirectory, c.offset)
	claimed := map[int64]bool{}
	for _, d := range a.Directory {
		if d.Entry != nil || len(a.Entries) >= p.maxEntries {
			continue
		}
		gap := a.GapAfter(p.headerPosition(d))
		if gap.Length == 0 {
			gap = a.GapAfter(p.headerPosition(d) + shift)
		}
		if gap.Length <= d.Declared().SizeCompressed || gap.End() > a.DirectorySpan.Offset || claimed[gap.Offset] {
			continue
		}
		claimed[gap.Offset] = true
		d.Entry = &Entry{Listing: d}
		markHeader(d.Entry, gap.Span, p.markedEntryTrailerEnding(gap.Span))
		a.Entries = append(a.Entries, d.Entry)
	}
	if len(claimed) > 0 {
		slices.SortFunc(a.Entries, func(x, y *Entry) int { return cmp.Compare(x.Header.Offset, y.Header.Offset) })
	}
}

// claimDirectoryGaps finds the directory entries that no longer look like one: the
// trailer counts every entry, and stray octets lie where the missing ones should be.
func (a *Archive) claimDirectoryGaps() {
	t, unlisted := a.Trailer, a.unlistedEntries()
	if t == nil || len(a.Directory) == 0 || len(unlisted) == 0 || int(t.Entries) != len(a.Directory)+len(unlisted) {
		return
	}
	var places []Span
	declaredStart := position(a.Segments, int(t.SegmentDirectory), int64(t.DirectoryOffset))
	for _, gap := range a.Gaps {
		inDirectory := gap.End() > declaredStart && gap.End() >= a.DirectorySpan.Offset && gap.End() <= t.Offset
		if inDirectory && gap.Length >= DirectoryEntrySize {
			places = append(places, gap.Span)
		}
	}
	// One run of damage may cover several records, and then holds all of them.
	var shared Span
	if i := slices.IndexFunc(a.Directory, func(d *DirectoryEntry) bool { return d.Damaged }); i >= 0 {
		shared = a.Directory[i].Span
	} else if len(places) > 0 {
		shared = places[0]
	} else {
		return
	}
	for i, e := range unlisted {
		place := Span{Offset: shared.End()}
		if i < len(places) {
			place = places[i]
		}
		e.Listing = new(damagedListing(e, place))
		a.Directory = append(a.Directory, e.Listing)
	}
	slices.SortStableFunc(a.Directory, func(x, y *DirectoryEntry) int { return cmp.Compare(x.Offset, y.Offset) })
	start := min(a.DirectorySpan.Offset, a.Directory[0].Offset)
	a.DirectorySpan = Span{start, a.DirectorySpan.End() - start}
}
