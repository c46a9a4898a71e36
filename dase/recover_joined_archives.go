package dase

import "slices"

// Recovery from a file that holds more than one archive: two joined with cat, a
// new one written over a longer one that was not truncated, or two directories
// left by an update in place. Mixing their entries would invent an archive that
// nobody made, so the first is read by itself and the rest is named.

// separateArchives returns the first archive in the file if there are several,
// and otherwise a.
func (p *recovery) separateArchives(a *Archive) *Archive {
	if front := p.frontArchive(); front != nil {
		switch p.sequelTo(front) {
		case overwrittenArchive:
			front.overwritten = true
			front.layOut(p.source)
			return front
		case unrelatedOctets:
			a = front
		case laterVersion:
		}
	}
	if !p.separateDirectories(a) && a.Trailer != nil {
		p.addJoinedEntries(a)
	}
	return a
}

// mayBeMixture reports whether structures that cover the file and list each other
// still show signs of having been written at different times.
func (a *Archive) mayBeMixture() bool {
	if int(a.Trailer.Entries) < len(a.Directory) {
		return true
	}
	return slices.ContainsFunc(a.Entries, func(e *Entry) bool {
		// An old directory gives a new entry the length of the one that lay there.
		extra := e.Data.Length - e.Header.Declared().SizeCompressed
		outgrown := e.Header.Flags&FlagTrailer == 0 && extra > 0 && extra%wrap != 0
		return outgrown || e.Header.Offset > a.DirectorySpan.Offset
	})
}

// frontArchive returns the archive that reads strictly from the first octet up to
// a trailer, whatever that trailer's comment length says and whatever follows.
func (p *recovery) frontArchive() *Archive {
	if p.holes != nil || (p.marker(0) != EntryHeaderMarker && p.marker(0) != DirectoryTrailerMarker) {
		return nil
	}
	for pos, tried := int64(0), 0; tried < MaxTrailerCandidates; pos++ {
		if pos = p.nextPK(pos, p.size); pos == p.size {
			break
		}
		t := p.markedTrailerAt(pos)
		if t == nil || !p.endsItsDirectory(t) || int(t.Entries) > p.maxEntries {
			continue
		}
		tried++
		if a, _ := readUnder(t, p.source, p.segments); a != nil {
			p.readComment(t)
			a.layOut(p.source)
			return a
		}
	}
	return nil
}

func (p *recovery) endsItsDirectory(t *DirectoryTrailer) bool {
	return t.checkDirectorySpan(p.segments) == ""
}

// sequel is what the rest of the file is to the archive at its front.
type sequel int

const (
	unrelatedOctets    sequel = iota // another archive, or anything else
	overwrittenArchive               // the end of a longer archive that was here before
	laterVersion                     // further entries, and a directory that lists old and new
)

// sequelTo asks the last trailer in the file. That of a joined archive counts from
// the join. One that counts from the start of the file has a directory that lists
// what lay under the front archive, or else lists the front archive's own entries.
func (p *recovery) sequelTo(front *Archive) sequel {
	last := p.lastMarkedTrailer()
	frontEnd := front.Trailer.End()
	if last == nil || last.Offset < frontEnd || !p.endsItsDirectory(last) {
		return unrelatedOctets
	}
	start := last.Offset - int64(last.Size)
	if start < frontEnd {
		return overwrittenArchive
	}
	found := unrelatedOctets
	for _, d := range p.readDirectory(start).entries {
		header := p.headerPosition(d)
		leastEnd := header + EntryHeaderSize + int64(len(d.Pathname)) + d.Declared().SizeCompressed
		switch {
		case header < frontEnd && leastEnd > front.DirectorySpan.Offset:
			return overwrittenArchive
		case header < frontEnd:
			found = laterVersion
		}
	}
	return found
}

// addJoinedEntries finds the entries of archives that follow the trailer. A comment
// length that is too great swallows the start of the next archive, or all of it, so
// the search may start in the comment, which then ends at the first entry found.
func (p *recovery) addJoinedEntries(a *Archive) {
	t := a.Trailer
	from := a.GapBefore(a.Size).Offset
	if from == t.End() && !p.commentIsSound(t) {
		from = t.Offset + directoryTrailerSize
	}
	joined := p.appendJoinedEntries(a, from)
	if len(joined) == 0 {
		return
	}
	if start := joined[0].Header.Offset; start < t.End() {
		t.Length = start - t.Offset
		t.Comment = t.Comment[:t.Length-directoryTrailerSize]
	}
	a.layOut(p.source)
}

// commentIsSound reports whether the comment has its declared length, and no
// archive starts in it and ends after it. A comment may hold a whole archive.
func (p *recovery) commentIsSound(t *DirectoryTrailer) bool {
	if int(t.CommentLength) != len(t.Comment) {
		return false
	}
	last := p.lastMarkedTrailer()
	return t.End() == p.size || (last != nil && last.Offset > t.Offset && last.End() <= t.End())
}

// appendJoinedEntries reads every entry from the given offset on.
func (p *recovery) appendJoinedEntries(a *Archive, from int64) []*Entry {
	w := walker{recovery: p}
	before := len(a.Entries)
	for pos := from; pos < p.size && len(a.Entries) < p.maxEntries; {
		if !w.entryAt(pos, false) {
			pos = p.nextPK(pos+1, p.size)
			continue
		}
		e := w.readEntry(pos)
		e.Joined = true
		a.Entries = append(a.Entries, e)
		pos = e.Span().End()
	}
	return a.Entries[before:]
}

// separateDirectories recognises two directories with one trailer, and reports
// whether it did.
func (p *recovery) separateDirectories(a *Archive) bool {
	if a.Trailer == nil || p.holes != nil {
		return false
	}
	if a.SecondDirectory = a.adjoiningDirectory(); a.SecondDirectory != 0 {
		return true
	}
	// Entries, a directory, further entries and a directory again.
	w := p.walk(nil)
	if w.found == nil || len(w.entries) == 0 {
		return false
	}
	listings := w.found.entries
	for i := 1; i < len(listings); i++ {
		between := listings[i-1].End()
		if between == listings[i].Offset || !(&walker{recovery: p}).entryAt(between, false) {
			continue
		}
		first := &directory{entries: listings[:i]}
		first.Span = Span{w.found.Offset, between - w.found.Offset}
		w.link(first)
		*a = Archive{
			ReaderAt: a.ReaderAt, Size: a.Size, Segments: a.Segments,
			Entries: w.entries, Directory: first.entries, DirectorySpan: first.Span,
			SecondDirectory: listings[i].Offset,
		}
		p.appendJoinedEntries(a, between)
		a.layOut(p.source)
		return true
	}
	return false
}

// adjoiningDirectory returns where a second directory starts straight after the
// first, or zero. It shows by a trailer that describes exactly one of the two.
func (a *Archive) adjoiningDirectory() int64 {
	t, listings := a.Trailer, a.Directory
	n := int(t.Entries)
	if n == 0 || n >= len(listings) || a.Zip64 != nil {
		return 0
	}
	start := position(a.Segments, int(t.SegmentDirectory), int64(t.DirectoryOffset))
	first := slices.IndexFunc(listings, func(d *DirectoryEntry) bool { return d.Offset == start })
	switch {
	case first < 0 || first+n > len(listings) || listings[first+n-1].End() != start+int64(t.Size):
		return 0
	case first == 0:
		return listings[n].Offset
	}
	return start
}
