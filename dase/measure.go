package dase

// measurer finds where an entry's header, data and trailer end. Any of the
// declared lengths may be wrong, so it looks for a reading under which the
// entry ends where another structure starts.
type measurer struct {
	*parser
	entry   *Entry
	listing *DirectoryEntry // what the directory has at this offset, if anything
	bound   int64           // the next listed structure, or the end of the octets
	limit   int64           // the directory, or the end of the octets
}

func (m *measurer) measure() {
	h := &m.entry.Header
	m.readVariableParts(int(h.PathnameLength), int(h.ExtensionLength))
	var buf [2]int64
	sizes := m.declaredSizes(buf[:0])
	agreed := len(sizes) < 2 || sizes[0] == sizes[1]

	for _, size := range sizes {
		if m.try(size) == m.bound {
			if m.entry.Trailer == nil && h.Flags&FlagTrailer != 0 && m.marker(m.bound-EntryTrailerSize) == EntryTrailerMarker {
				m.mendHeader() // a length is too great by just the trailer's
			}
			return
		}
	}
	for _, size := range sizes {
		// An unlisted entry may come next, or this one may enclose listed ones.
		if end := m.try(size); end <= m.limit && (end < m.bound || agreed) && m.structureFollows(end) {
			return
		}
	}
	if m.mendHeader() {
		return
	}
	if h.End() > m.bound {
		room := int(max(m.bound-h.Offset-EntryHeaderSize, 0))
		pathname := min(len(h.Pathname), room)
		m.readVariableParts(pathname, room-pathname)
	}
	if h.Flags&FlagTrailer != 0 && m.searchTrailer() {
		return
	}
	m.settle(sizes)
}

func (m *measurer) readVariableParts(pathname, extension int) {
	h := &m.entry.Header
	start := h.Offset + EntryHeaderSize
	if len(h.Pathname) != pathname {
		h.Pathname = m.text(start, pathname)
	}
	h.Extension = m.text(start+int64(len(h.Pathname)), extension)
	h.Length = EntryHeaderSize + int64(len(h.Pathname)+len(h.Extension))
}

func (m *measurer) declaredSizes(sizes []int64) []int64 {
	if m.listing != nil {
		sizes = append(sizes, m.listing.Declared().SizeCompressed)
	}
	h := &m.entry.Header
	if size := h.Declared().SizeCompressed; size != 0 || h.Flags&FlagTrailer == 0 {
		sizes = append(sizes, size)
	}
	return sizes
}

// try gives the data a length, reads a trailer if one follows, and returns
// where the entry then ends.
func (m *measurer) try(size int64) int64 {
	e := m.entry
	e.Data, e.Trailer = Span{e.Header.End(), size}, nil
	if end := e.Data.End(); end < m.limit && end != m.bound {
		e.Trailer = m.trailerAt(end, size)
	}
	return e.Span().End()
}

var trailerForms = [...]struct {
	unmarked, wide bool
	length         int
}{{false, false, EntryTrailerSize}, {false, true, 24}, {true, false, 12}, {true, true, 20}}

// trailerAt returns the form of entry trailer that best explains the octets at
// pos, after size octets of data, or nil if none does.
func (m *measurer) trailerAt(pos, size int64) *EntryTrailer {
	h := &m.entry.Header
	flagged := h.Flags&FlagTrailer != 0
	declared := h.Declared()
	if m.listing != nil {
		declared = m.listing.Declared()
	}
	var (
		best      EntryTrailer
		bestScore int
	)
	for _, form := range trailerForms {
		c := m.fixed(pos, form.length)
		if c == nil || (pos < m.bound && pos+int64(form.length) > m.bound) {
			continue
		}
		t := c.entryTrailer(pos, form.unmarked, form.wide)
		marked := t.Marker == EntryTrailerMarker
		lands := t.End() == m.bound || m.structureFollows(t.End()) || m.marker(t.End()) == EntryTrailerMarker
		sized := t.SizeCompressed == uint64(size)
		summed := t.CRC32 == declared.CRC32
		// Without bit 3, zeros after an empty entry are padding.
		evidence := count(lands, sized && (flagged || size > 0), summed && (flagged || size > 0))
		if !marked && evidence < 2 {
			continue
		}
		score := 1 + 3*count(lands) + 2*count(marked, sized) + count(summed, t.SizeUncompressed == uint64(declared.SizeUncompressed))
		if score > bestScore {
			best, bestScore = t, score
		}
	}
	if bestScore == 0 {
		return nil
	}
	t := best
	return &t
}

func count(conditions ...bool) (n int) {
	for _, holds := range conditions {
		if holds {
			n++
		}
	}
	return n
}

// mendHeader tries the readings in which one of the header's lengths is wrong.
func (m *measurer) mendHeader() bool {
	h := &m.entry.Header
	if m.listing == nil || !m.holds(h.Offset+EntryHeaderSize, m.listing.Pathname) {
		return false
	}
	size, pathname := m.listing.Declared().SizeCompressed, len(m.listing.Pathname)
	start := h.Offset + EntryHeaderSize + int64(pathname)
	extension := m.bound - size - start
	if h.Flags&FlagTrailer != 0 {
		extension -= EntryTrailerSize
	}
	switch {
	case extension < 0 || extension > 0xffff:
		return false
	case int(h.PathnameLength) != pathname:
		if extension != int64(h.ExtensionLength) {
			return false
		}
	case extension == int64(h.ExtensionLength):
		return false
	default:
		mended := ExtensionField{Octets: m.text(start, int(extension))}
		if !mended.replaces(h.Extensions(), int(h.ExtensionLength)) {
			return false
		}
	}
	m.readVariableParts(pathname, int(extension))
	m.try(size)
	return true
}

// searchTrailer looks for a trailer whose compressed size is its own distance
// from the start of the data: at each marker, and just before each structure.
// One that no structure follows may be content, so it counts only if there is no
// better one before the next header.
func (m *measurer) searchTrailer() bool {
	start := m.entry.Header.End()
	fits := func(at int64, unmarked, wide bool, length int) bool {
		c := m.fixed(at, length)
		if at < start || c == nil || at+int64(length) > m.bound {
			return false
		}
		// Data that starts with zeros, and is cut off, looks like an empty entry's trailer.
		if t := c.entryTrailer(at, unmarked, wide); t.SizeCompressed != uint64(at-start) || (at == start && t.End() == m.size && t.Marker != EntryTrailerMarker) {
			return false
		}
		m.try(at - start)
		return m.entry.Trailer != nil
	}
	for pos, doubtful := start, int64(-1); ; pos++ {
		pos = m.nextPK(pos, m.bound)
		if m.marker(pos) == EntryTrailerMarker && fits(pos, false, false, EntryTrailerSize) {
			if end := m.entry.Trailer.End(); end == m.bound || m.structureFollows(end) {
				return true
			}
			doubtful = pos
		}
		if pos == m.bound || m.structureFollows(pos) {
			for _, form := range trailerForms {
				if fits(pos-int64(form.length), form.unmarked, form.wide, form.length) {
					return true
				}
			}
		}
		if pos >= m.bound || (doubtful >= 0 && m.marker(pos) == EntryHeaderMarker) {
			return fits(doubtful, false, false, EntryTrailerSize)
		}
	}
}

// settle takes a declared size that fits, which leaves a gap. If none fits, the
// data is all that there is room for.
func (m *measurer) settle(sizes []int64) {
	e := m.entry
	if len(sizes) > 0 && e.Header.End()+sizes[0] <= m.bound {
		m.bound = m.swallowedHeader(Span{e.Header.End(), sizes[0]})
	}
	start, end := e.Header.End(), m.bound
	flagged := e.Header.Flags&FlagTrailer != 0
	atEnd := m.bound == m.runEnd(e.Header.Offset)

	var last *EntryTrailer
	if at := end - EntryTrailerSize; flagged && at >= start && m.marker(at) == EntryTrailerMarker {
		last, end = m.trailerAt(at, at-start), at
	}
	for _, size := range sizes {
		if start+size > end {
			continue
		}
		if m.try(size); e.Trailer == nil && flagged {
			e.Trailer = m.laterTrailer(size)
			e.Cut = e.Trailer == nil && atEnd && m.bound-e.Data.End() < 24
		}
		return
	}
	e.Data, e.Trailer = Span{start, max(end-start, 0)}, last
	if e.Cut = atEnd && last == nil; len(sizes) > 0 {
		e.Missing = min(sizes[0], sizes[len(sizes)-1]) - e.Data.Length
	}
}

// swallowedHeader finds the next entry within the declared data, where it is if
// octets were lost before it. Unlike an entry of a stored archive, that one runs
// on past the data. Without one, it returns the bound.
func (m *measurer) swallowedHeader(data Span) int64 {
	for pos := data.Offset; ; pos++ {
		if pos = m.nextPK(pos, data.End()); pos >= data.End() {
			return m.bound
		}
		if c := m.fixed(pos, EntryHeaderSize); c != nil && m.marker(pos) == EntryHeaderMarker {
			if h := c.entryHeader(pos); h.End()+int64(h.SizeCompressed) > data.End() && h.End() <= m.bound && m.sane(&h) {
				return pos
			}
		}
	}
}

// laterTrailer finds a marked trailer that stray octets part from the data.
func (m *measurer) laterTrailer(size int64) *EntryTrailer {
	for pos := m.entry.Data.End(); ; pos++ {
		if pos = m.nextPK(pos, m.bound); pos >= m.bound || m.marker(pos) == EntryHeaderMarker {
			return nil
		}
		if m.marker(pos) == EntryTrailerMarker {
			return m.trailerAt(pos, size)
		}
	}
}
