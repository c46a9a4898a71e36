package dase

// Recovery from an entry trailer that has another form than Table 2, or that has to
// be searched for since no directory gives the length of the data.

// trailerForms are Table 2, its ZIP64 form, and both as APPNOTE has them, unmarked.
var trailerForms = [...]struct {
	unmarked, wide bool
	length         int
}{{false, false, EntryTrailerSize}, {false, true, 24}, {true, false, 12}, {true, true, 20}}

// The forms overlap, so several may fit the same octets. These weights choose.
const (
	// A form of the wrong length leaves stray octets, so ending at a structure is
	// the best sign. It tells a 64-bit trailer from the 32-bit one that it starts as.
	landingWeight = 3
	// The marker and the compressed size can be checked against the file itself.
	observedWeight = 2
	// The CRC and the uncompressed size only repeat a field that may be wrong too.
	repeatedWeight = 1
)

// trailerAt returns the form of entry trailer that best explains the octets at
// pos, after size octets of data, or nil if none does.
func (m *measurer) trailerAt(pos, size int64) *EntryTrailer {
	h := &m.entry.Header
	flagged := h.Flags&FlagTrailer != 0
	if !flagged && m.marker(pos) == EntryHeaderMarker {
		return nil // the usual case: no trailer is promised, and the next entry starts here
	}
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
		sameSize := t.SizeUncompressed == uint64(declared.SizeUncompressed)
		score := landingWeight*count(lands) + observedWeight*count(marked,
			sized) + repeatedWeight*count(summed, sameSize)
		if score > bestScore {
			best, bestScore = t, score
		}
	}
	if bestScore == 0 {
		return nil
	}
	return new(best)
}

// searchTrailer looks for a trailer whose compressed size is its own distance
// from the start of the data: at each marker, and just before each structure.
// One that no structure follows may be content, so it counts only if there is no
// better one before the next header.
//
// The data may be a stored archive, so the search goes on past headers. If entry after
// entry lacks its trailer, each search would cover the rest of the file. So once that
// has cost as much as reading the file twice, a search ends at the first header.
func (m *measurer) searchTrailer() bool {
	start := m.entry.Header.End()
	fits := func(at int64, unmarked, wide bool, length int) bool {
		c := m.fixed(at, length)
		if at < start || c == nil || at+int64(length) > m.bound {
			return false
		}
		t := c.entryTrailer(at, unmarked, wide)
		// Data that starts with zeros, and is cut off, looks like an empty entry's trailer.
		onlyCutOff := at == start && t.End() == m.size && t.Marker != EntryTrailerMarker
		if t.SizeCompressed != uint64(at-start) || onlyCutOff {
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
		endsAtHeader := doubtful >= 0 || m.searchedInVain > 2*m.size
		if pos >= m.bound || (endsAtHeader && m.marker(pos) == EntryHeaderMarker) {
			m.searchedInVain += pos - start
			return fits(doubtful, false, false, EntryTrailerSize)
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
