package dase

// Recovery from stray octets between entries, and from entries that the directory
// does not list or that a truncated file has no directory for. The walk goes forward
// as a receiver does, and where it loses its way it searches for the next marker.

// walker reads entries from the start of the file up to a directory.
type walker struct {
	*recovery
	guide *directory // the directory that is taken to be the archive's, if any
	hints hints

	entries []*Entry
	slab    []Entry
	found   *directory // the directory that the walk came to
	full    bool       // it stopped at the entry limit instead

	oldDirectoryEnd int64 // of the last directory that the walk passed over
}

func (p *recovery) walk(guide *directory) *walker {
	w := &walker{recovery: p, guide: guide, hints: p.newHints(guide)}
	if guide != nil {
		w.entries = make([]*Entry, 0, len(guide.entries))
	}
	// A structure is expected at the start of the file and after an entry.
	for pos, expected := p.start, true; pos < p.size && p.err == nil; {
		switch {
		case guide != nil && pos == guide.Offset:
			w.found = guide
			return w
		case w.entryAt(pos, expected):
			if w.full = len(w.entries) == p.maxEntries; w.full {
				return w
			}
			e := w.readEntry(pos)
			w.entries = append(w.entries, e)
			pos, expected = e.Span().End(), true
		case w.directoryAt(pos, expected):
			// Each record up to the end of an old directory would lead to that same end.
			if pos >= w.oldDirectoryEnd {
				d := p.readDirectory(pos)
				if !w.superseded(d) && d.end > pos {
					w.found = d
					return w
				}
				w.oldDirectoryEnd = d.end
			}
			pos, expected = w.resume(pos), false
		default:
			pos, expected = p.nextPK(pos+1, w.bound(pos+1)), false
		}
	}
	return w
}

// resume returns where to go on after a directory that is not the archive's.
func (w *walker) resume(pos int64) int64 { return min(max(w.oldDirectoryEnd, pos+1), w.bound(pos+1)) }

// superseded reports whether d is what an update in place left behind: the guide comes later, with a
// trailer of its own, and lists an entry that comes before d. Or else d lists
// nothing, and the guide does.
func (w *walker) superseded(d *directory) bool {
	g := w.guide
	if g != nil && g.Offset > d.Offset && len(d.entries) == 0 && len(g.entries) > 0 {
		return true
	}
	return g != nil && g.Offset >= d.end && len(w.entries) > 0 && w.entries[0].Listing != nil && g.shift == 0
}

// bound returns the first place at or after pos where the guide has a structure.
func (w *walker) bound(pos int64) int64 {
	bound := w.size
	if w.guide != nil && w.guide.Offset >= pos {
		bound = w.guide.Offset
	}
	if h := w.hintFrom(pos); h.listing != nil {
		bound = min(bound, h.pos)
	}
	return bound
}

// entryAt reports whether an entry starts at pos. The less reason there is to
// expect one, the more it asks of the header.
func (w *walker) entryAt(pos int64, expected bool) bool {
	if h := w.hintFrom(pos); h.listing != nil && h.pos == pos {
		return true
	}
	if w.marker(pos) != EntryHeaderMarker || (w.holes != nil && w.guide != nil && !expected) {
		return false
	}
	c := w.fixed(pos, EntryHeaderSize)
	if c == nil {
		return false
	}
	h := c.entryHeader(pos)
	end := h.End() + int64(h.SizeCompressed)
	switch {
	case h.End() > w.runEnd(pos):
		return false
	case expected:
		return w.guide == nil || w.sane(&h) || w.structureFollows(end)
	default:
		leadsOn := h.Flags&FlagTrailer != 0 || end > w.size || w.structureFollows(end)
		return w.sane(&h) && (w.guide != nil || leadsOn)
	}
}

func (w *walker) directoryAt(pos int64, expected bool) bool {
	switch {
	case w.guide == nil && expected:
		isRecord := w.recordAt(pos, &directory{Span: Span{Offset: pos}}) != 0
		return isRecord && (len(w.entries) > 0 || w.startsEmptyArchive(pos))
	case w.guide != nil && w.holes != nil:
		return false
	}
	return w.likelyRecordAt(pos)
}

// startsEmptyArchive reports whether a file may begin with the directory record at pos.
func (p *recovery) startsEmptyArchive(pos int64) bool {
	return p.marker(pos) == DirectoryTrailerMarker || p.likelyRecordAt(pos) ||
		p.soundTrailerAt(pos, &directory{})
}

// structureFollows reports whether a header or a directory record starts at pos.
func (p *recovery) structureFollows(pos int64) bool {
	return p.marker(pos) == EntryHeaderMarker || p.directoryFollows(pos)
}

func (p *recovery) sane(h *EntryHeader) bool {
	return p.saneProperties(&h.Properties, h.Offset+EntryHeaderSize)
}

// saneProperties reports whether a tool could have written these properties and
// the pathname at pathnameAt. Markers hold control octets, so over all the
// markers in a file it looks at each octet of a pathname once.
func (p *recovery) saneProperties(props *Properties, pathnameAt int64) bool {
	sane := props.knownVersionAndMethod() && props.PathnameLength > 0
	if sane {
		p.scan(Span{pathnameAt, int64(props.PathnameLength)}, func(b []byte) bool {
			for _, c := range b {
				if sane = c >= ' '; !sane {
					break
				}
			}
			return sane
		})
	}
	return sane
}

// knownVersionAndMethod allows far more than any tool writes: APPNOTE's versions
// are below 10.0, and its methods end at 99.
func (p *Properties) knownVersionAndMethod() bool {
	return byte(p.VersionDecoder) <= 100 && p.Method <= 99
}

// readEntry reads the entry whose header is at pos.
func (w *walker) readEntry(pos int64) *Entry {
	h := w.hintFrom(pos)
	if h.pos != pos {
		h = hint{}
	}
	return w.readListedEntry(pos, h, w.bound(pos+EntryHeaderSize))
}

func (w *walker) readListedEntry(pos int64, h hint, bound int64) *Entry {
	e := allocate(&w.slab, Entry{Header: EntryHeader{Span: Span{pos, EntryHeaderSize}}})
	if c := w.fixed(pos, EntryHeaderSize); c != nil {
		e.Header = c.entryHeader(pos)
	}
	if h.named {
		e.Listing, e.Header.Pathname = h.listing, h.listing.Pathname
	}
	m := measurer{
		recovery: w.recovery, entry: e, listing: h.listing, bound: min(bound, w.runEnd(pos)), limit: w.runEnd(pos),
	}
	if w.guide != nil && w.guide.Offset > pos {
		m.limit = min(m.limit, w.guide.Offset)
	}
	m.measure()
	return e
}
