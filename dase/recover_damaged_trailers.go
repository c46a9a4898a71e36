package dase

import "slices"

// Recovery from octets that were lost, added or overwritten within an entry trailer
// or the directory trailer. See recover_damaged_records.go for the idea.

// markDamagedEntryTrailer marks the octets between an entry's data and the next
// structure, if they are about as many as a trailer's and say little that is true.
func (a *Archive) markDamagedEntryTrailer(e *Entry) {
	d, t := e.Listing, e.Trailer
	if d == nil || d.Damaged || e.Joined || e.Header.Flags&FlagTrailer == 0 {
		return
	}
	if d.Declared().SizeCompressed != e.Data.Length {
		return // the directory entry cannot serve as a witness
	}
	end := e.Span().End()
	stray := a.GapAfter(end).Length
	room := Span{e.Data.End(), end + stray - e.Data.End()}
	if room.Length < EntryTrailerSize/2 || room.Length >= 2*EntryTrailerSize {
		return
	}
	if t != nil {
		inTrailer, inListing := t.Declared(), d.Declared()
		faults := count(
			!t.Unmarked && t.Marker != EntryTrailerMarker,
			inTrailer.CRC32 != inListing.CRC32,
			inTrailer.SizeCompressed != inListing.SizeCompressed,
			inTrailer.SizeUncompressed != inListing.SizeUncompressed,
			stray > 0,
		)
		// A trailer of zeros was never filled in, which the rules on its fields say.
		if faults < manyFaults || (stray == 0 && t.Marker == EntryTrailerMarker && inTrailer == Declared{}) {
			return
		}
	}
	e.Trailer = &EntryTrailer{Span: room, Damaged: true}
}

// markedEntryTrailerEnding returns the entry trailer at the end of span, if any.
func (p *recovery) markedEntryTrailerEnding(span Span) *EntryTrailer {
	at := span.End() - EntryTrailerSize
	if c := p.fixed(at, EntryTrailerSize); c != nil && at > span.Offset {
		if t := c.entryTrailer(at, false, false); t.Marker == EntryTrailerMarker {
			return &t
		}
	}
	return nil
}

// markDamagedDirectoryTrailer marks a trailer that is wrong in most of what it says
// of a directory that is otherwise in order.
func (a *Archive) markDamagedDirectoryTrailer() {
	t := a.Trailer
	if t == nil || a.Zip64 != nil || len(a.Segments) > 1 || len(a.Directory) == 0 {
		return
	}
	if t.Size == placeholder || t.DirectoryOffset == placeholder {
		return // a ZIP64 writer that left its records out
	}
	inOrder := func(d *DirectoryEntry) bool { return d.Entry != nil && d.Entry.Listing == d && !d.Damaged }
	for _, d := range a.Directory {
		if !inOrder(d) {
			return
		}
	}
	tail := a.GapAfter(t.End())
	if slices.ContainsFunc(a.Gaps, func(g Gap) bool { return g != tail }) || tail.Length >= directoryTrailerSize {
		return
	}
	entries := uint16(len(a.Directory))
	faults := count(
		t.Marker != DirectoryTrailerMarker,
		t.SegmentTrailer != 0,
		t.SegmentDirectory != 0,
		t.Entries != entries,
		t.EntriesLast != entries && t.EntriesLast != t.Entries,
		int64(t.Size) != a.DirectorySpan.Length,
		int64(t.DirectoryOffset) != a.DirectorySpan.Offset,
		tail.Length > 0 || int(t.CommentLength) != len(t.Comment),
	)
	// The trailer has more fields than the other records, so one more may be wrong.
	if faults > manyFaults {
		t.Damaged = true
		t.Length += tail.Length
	}
}
