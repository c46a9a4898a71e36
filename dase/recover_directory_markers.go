package dase

// Recovery from a directory with stray octets in it, or with a wrong marker. A
// record is then known by what it says: it points to a header, or its lengths lead
// to another record.

// directory is the directory structure of section 4.3, as read from one start.
type directory struct {
	Span      // without the end records
	entries   []*DirectoryEntry
	signature *DirectoryDigitalSignature
	zip64     *Zip64Trailer
	trailer   *DirectoryTrailer
	end       int64 // of the last record
	shift     int64 // how far the directory is from where the trailer puts it
	full      bool  // there were more entries than the limit
}

// readDirectory reads records from start up to the first directory trailer, and
// passes over whatever lies between them.
func (p *recovery) readDirectory(start int64) *directory {
	d := &directory{Span: Span{Offset: start}, end: start}
	var slab []DirectoryEntry
	for pos := start; pos < p.size && p.err == nil; {
		switch p.recordAt(pos, d) {
		case DirectoryEntryMarker:
			listing := p.directoryEntryAt(pos)
			if d.full = len(d.entries) == p.maxEntries; !d.full {
				d.entries = append(d.entries, allocate(&slab, listing))
			}
			d.end = listing.End()
			d.Length = d.end - start
		case SignatureMarker:
			d.signature = p.signatureAt(pos)
			d.end = d.signature.End()
			d.Length = d.end - start
		case zip64TrailerMarker:
			d.zip64 = p.zip64TrailerAt(pos)
			d.end = d.zip64.End()
		case DirectoryTrailerMarker:
			p.readDirectoryTrailer(pos, d)
			return d
		default:
			pos = p.nextRecord(pos + 1)
			continue
		}
		pos = max(d.end, pos+1)
	}
	return d
}

// allocate returns a copy of v, from a slab that grows with use.
func allocate[T Entry | DirectoryEntry](slab *[]T, v T) *T {
	if len(*slab) == cap(*slab) {
		*slab = make([]T, 0, min(2*cap(*slab)+4, 1024))
	}
	*slab = append(*slab, v)
	return &(*slab)[len(*slab)-1]
}

func (p *recovery) readDirectoryTrailer(pos int64, d *directory) {
	c := p.fixed(pos, directoryTrailerSize)
	if c == nil {
		return
	}
	t := c.directoryTrailer(pos)
	p.readComment(&t)
	d.trailer, d.end = &t, t.End()
	claimed := claimOf(&t, d.zip64)
	d.shift = d.Offset - p.position(claimed.segmentDirectory, claimed.offset)
}

// readComment reads as much of the trailer's comment as the file has.
func (p *recovery) readComment(t *DirectoryTrailer) {
	t.Comment = p.text(t.Offset+directoryTrailerSize, int(t.CommentLength))
	t.Length = directoryTrailerSize + int64(len(t.Comment))
}

// recordAt returns the marker of the record that stands at pos in d, which is
// not the marker in the file if that is damaged. It returns zero for no record.
func (p *recovery) recordAt(pos int64, d *directory) uint32 {
	marker := p.marker(pos)
	listings := d.signature == nil && d.zip64 == nil // may still come
	switch {
	case marker == DirectoryEntryMarker && listings && p.soundListingAt(pos):
		return DirectoryEntryMarker
	case p.soundTrailerAt(pos, d):
		return DirectoryTrailerMarker
	case listings && p.unmarkedListingAt(pos):
		return DirectoryEntryMarker
	case listings && p.soundSignatureAt(pos):
		return SignatureMarker
	case marker == zip64TrailerMarker && d.zip64 == nil && p.zip64TrailerAt(pos) != nil:
		return marker
	case marker == DirectoryTrailerMarker && p.fixed(pos, directoryTrailerSize) != nil:
		return marker
	case marker == DirectoryEntryMarker && listings && p.wholeRecordAt(pos, DirectoryEntrySize),
		marker == SignatureMarker && listings && p.wholeRecordAt(pos, signatureSize):
		return marker
	}
	return 0
}

// wholeRecordAt tells a record with a wrong length from one that is cut off.
func (p *recovery) wholeRecordAt(pos int64, fixed int) bool {
	c := p.fixed(pos, fixed)
	if c == nil {
		return false
	}
	var end int64
	if fixed == signatureSize {
		end = c.signature(pos).End()
	} else {
		end = c.directoryEntry(pos).End()
	}
	return end <= p.runEnd(pos) || p.nextRecord(pos+int64(fixed)) < p.runEnd(pos)
}

// directoryFollows reports whether a directory record, or as much of its marker
// as a truncated file has, starts at pos.
func (p *recovery) directoryFollows(pos int64) bool {
	switch p.marker(pos) {
	case DirectoryEntryMarker, SignatureMarker, DirectoryTrailerMarker, zip64TrailerMarker, zip64LocatorMarker:
		return true
	}
	return p.endsAt(pos)
}

// endsAt reports whether nothing follows pos but the start of a marker.
func (p *recovery) endsAt(pos int64) bool {
	left := p.runEnd(pos-1) - pos
	return left == 0 || (left > 0 && left < 4 && p.holds(pos, "PK"[:min(left, 2)]))
}

// soundListingAt reports whether the lengths of a directory entry at pos lead
// to another record.
func (p *recovery) soundListingAt(pos int64) bool {
	c := p.fixed(pos, DirectoryEntrySize)
	if c == nil {
		return false
	}
	end := c.directoryEntry(pos).End()
	if end == p.size { // a wrong length may just happen to reach the end of the file
		return end <= p.runEnd(pos) && p.nextRecordWithin(pos+DirectoryEntrySize, end) == end
	}
	return end <= p.runEnd(pos) && p.directoryFollows(end)
}

// unmarkedListingAt recognises a directory entry, whatever its marker, by the
// header that it points to.
func (p *recovery) unmarkedListingAt(pos int64) bool {
	c := p.fixed(pos, DirectoryEntrySize)
	if c == nil {
		return false
	}
	d := c.directoryEntry(pos)
	header := p.position(int(d.Segment), int64(d.HeaderOffset))
	if d.PathnameLength == 0 || header >= pos || !p.directoryFollows(d.End()) {
		return false
	}
	if c = p.fixed(header, EntryHeaderSize); c == nil {
		return false
	}
	h := c.entryHeader(header)
	return h.Marker == EntryHeaderMarker && h.PathnameLength == d.PathnameLength &&
		p.holds(header+EntryHeaderSize, p.text(pos+DirectoryEntrySize, min(int(d.PathnameLength), 256)))
}

// soundSignatureAt recognises a signature, whatever its marker, by a length
// that leads to the trailer. Six zero octets are padding.
func (p *recovery) soundSignatureAt(pos int64) bool {
	c := p.fixed(pos, signatureSize)
	if c == nil {
		return false
	}
	marker, length := c.u32(), int64(c.u16())
	next := p.marker(pos + signatureSize + length)
	return (next == DirectoryTrailerMarker || next == zip64TrailerMarker) &&
		(length > 0 || marker&0xffff == SignatureMarker&0xffff)
}

// soundTrailerAt recognises d's trailer, whatever its marker, by what it says.
func (p *recovery) soundTrailerAt(pos int64, d *directory) bool {
	c := p.fixed(pos, directoryTrailerSize)
	if c == nil {
		return false
	}
	t := c.directoryTrailer(pos)
	if t.End() != p.size {
		return false
	}
	if d.Length == 0 { // all zeros, so only the marker could tell
		return t.Marker&0xffff == DirectoryTrailerMarker&0xffff && t.Size == 0 && int64(t.DirectoryOffset) == pos
	}
	return int64(t.Size) == d.Length && t.Entries == uint16(len(d.entries))
}

// nextRecord returns where the next directory record starts, or the file's size.
func (p *recovery) nextRecord(pos int64) int64 { return p.nextRecordWithin(pos, p.size) }

func (p *recovery) nextRecordWithin(pos, end int64) int64 {
	for ; ; pos++ {
		if pos = p.nextPK(pos, end); pos >= end || p.likelyRecordAt(pos) {
			return min(pos, end)
		}
	}
}

// likelyRecordAt tells a directory record from marker-like octets, at a place
// where nothing says that one should start.
func (p *recovery) likelyRecordAt(pos int64) bool {
	switch p.marker(pos) {
	case DirectoryEntryMarker:
		c := p.fixed(pos, DirectoryEntrySize)
		if c == nil || c[11] != 0 { // the high octet of deMethod rules most out at a glance
			return false
		}
		d := c.directoryEntry(pos)
		if d.PathnameLength == 0 { // a writer that never fills the length in
			return d.knownVersionAndMethod() && d.LastModDate != 0 &&
				p.marker(p.headerPosition(&d)) == EntryHeaderMarker
		}
		return p.saneProperties(&d.Properties, pos+DirectoryEntrySize) && d.End() <= p.size
	case SignatureMarker:
		return p.soundSignatureAt(pos)
	case zip64TrailerMarker:
		z := p.zip64TrailerAt(pos)
		return z != nil && p.directoryFollows(z.End())
	case DirectoryTrailerMarker:
		c := p.fixed(pos, directoryTrailerSize)
		if c == nil {
			return false
		}
		t := c.directoryTrailer(pos)
		describesDirectory := t.EntriesLast == t.Entries && t.SegmentTrailer == 0 && t.Size > 0 && int64(t.Size) <= pos
		return t.End() == p.size || describesDirectory
	}
	return false
}
