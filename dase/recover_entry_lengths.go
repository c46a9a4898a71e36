package dase

// Recovery from a wrong length in an entry's header or directory entry, and from
// data that is shorter or longer than declared.

// measurer finds where an entry's header, data and trailer end. Any of the
// declared lengths may be wrong, so it looks for a reading under which the
// entry ends where another structure starts.
type measurer struct {
	*recovery
	entry   *Entry
	listing *DirectoryEntry // what the directory has at this offset, if anything
	bound   int64           // the next listed structure, or the end of the octets
	limit   int64           // the directory, or the end of the octets
}

func (m *measurer) measure() {
	h := &m.entry.Header
	m.readUpToBound()
	var buf [2]int64
	sizes := m.declaredSizes(buf[:0])
	agreed := len(sizes) < 2 || sizes[0] == sizes[1]

	for _, size := range sizes {
		if m.try(size) == m.bound {
			lacksTrailer := m.entry.Trailer == nil && h.Flags&FlagTrailer != 0
			if lacksTrailer && m.marker(m.bound-EntryTrailerSize) == EntryTrailerMarker {
				m.mendHeader() // a length is too great by just the trailer's
			}
			return
		}
	}
	for _, size := range sizes {
		// An unlisted entry may come next, or this one may enclose listed ones.
		if end := m.try(size); end <= m.limit && (end < m.bound || agreed) && m.structureFollows(end) {
			m.readVariableParts(int(h.PathnameLength), int(h.ExtensionLength))
			return
		}
	}
	if m.mendHeader() || m.unwrap(sizes) {
		return
	}
	h.Length = h.lengthAsRead()
	if h.Flags&FlagTrailer != 0 && m.searchTrailer() {
		return
	}
	m.settle(sizes)
}

// readUpToBound gives the header its declared length, but copies its variable parts
// only up to the next listed structure. Lengths that reach further are seldom right.
func (m *measurer) readUpToBound() {
	h := &m.entry.Header
	declared := min(h.End(), m.size) - h.Offset
	room := int(max(m.bound-h.Offset-EntryHeaderSize, 0))
	pathname := min(int(h.PathnameLength), room)
	m.readVariableParts(pathname, min(int(h.ExtensionLength), room-pathname))
	h.Length = max(declared, h.Length)
}

func (m *measurer) readVariableParts(pathname, extension int) {
	h := &m.entry.Header
	start := h.Offset + EntryHeaderSize
	if len(h.Pathname) != pathname {
		h.Pathname, h.Extension = m.text(start, pathname), ""
	}
	if len(h.Extension) != extension {
		h.Extension = m.text(start+int64(len(h.Pathname)), extension)
	}
	h.Length = h.lengthAsRead()
}

func (h *EntryHeader) lengthAsRead() int64 {
	return EntryHeaderSize + int64(len(h.Pathname)+len(h.Extension))
}

// declaredSizes leaves out a ZIP64 placeholder that has no value behind it.
func (m *measurer) declaredSizes(sizes []int64) []int64 {
	if m.listing != nil && m.listing.Declared().SizeCompressed != placeholder {
		sizes = append(sizes, m.listing.Declared().SizeCompressed)
	}
	h := &m.entry.Header
	if size := h.Declared().SizeCompressed; size != placeholder && (size != 0 || h.Flags&FlagTrailer == 0) {
		sizes = append(sizes, size)
	}
	return sizes
}

// unwrap tries a size that a writer without ZIP64 let wrap past 4 GiB.
func (m *measurer) unwrap(sizes []int64) bool {
	room := m.bound - m.entry.Header.End()
	for _, size := range sizes {
		if lost := (room - size) / wrap * wrap; lost > 0 && m.try(size+lost) == m.bound {
			return true
		}
	}
	return false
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

// mendHeader tries the readings in which one of the header's lengths is wrong, as
// when it counts characters. The directory's pathname must be there in the header.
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
	e.Cut = atEnd && last == nil
	if len(sizes) > 0 {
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
			h := c.entryHeader(pos)
			runsPastData := h.End()+int64(h.SizeCompressed) > data.End()
			if runsPastData && h.End() <= m.bound && m.sane(&h) {
				return pos
			}
		}
	}
}
