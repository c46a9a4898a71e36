package dase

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
func (p *parser) readDirectory(start int64) *directory {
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

func (p *parser) readDirectoryTrailer(pos int64, d *directory) {
	c := p.fixed(pos, directoryTrailerSize)
	if c == nil {
		return
	}
	t := c.directoryTrailer(pos)
	t.Comment = p.text(pos+directoryTrailerSize, int(t.CommentLength))
	t.Length = directoryTrailerSize + int64(len(t.Comment))
	d.trailer, d.end = &t, t.End()
	claimed := claimOf(&t, d.zip64)
	d.shift = d.Offset - p.position(claimed.segmentDirectory, claimed.offset)
}

// recordAt returns the marker of the record that stands at pos in d, which is
// not the marker in the file if that is damaged. It returns zero for no record.
func (p *parser) recordAt(pos int64, d *directory) uint32 {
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
func (p *parser) wholeRecordAt(pos int64, fixed int) bool {
	c := p.fixed(pos, fixed)
	if c == nil {
		return false
	}
	var end int64
	if fixed == signatureSize {
		c.u32()
		end = pos + signatureSize + int64(c.u16())
	} else {
		end = c.directoryEntry(pos).End()
	}
	return end <= p.runEnd(pos) || p.nextRecord(pos+int64(fixed)) < p.runEnd(pos)
}

// directoryFollows reports whether a directory record, or as much of its marker
// as a truncated file has, starts at pos.
func (p *parser) directoryFollows(pos int64) bool {
	switch p.marker(pos) {
	case DirectoryEntryMarker, SignatureMarker, DirectoryTrailerMarker, zip64TrailerMarker, zip64LocatorMarker:
		return true
	}
	return p.endsAt(pos)
}

// endsAt reports whether nothing follows pos but the start of a marker.
func (p *parser) endsAt(pos int64) bool {
	left := p.runEnd(pos-1) - pos
	return left == 0 || (left > 0 && left < 4 && p.holds(pos, "PK"[:min(left, 2)]))
}

// soundListingAt reports whether the lengths of a directory entry at pos lead
// to another record.
func (p *parser) soundListingAt(pos int64) bool {
	c := p.fixed(pos, DirectoryEntrySize)
	if c == nil {
		return false
	}
	end := c.directoryEntry(pos).End()
	return end <= p.runEnd(pos) && p.directoryFollows(end) && (end < p.size || p.nextRecordWithin(pos+DirectoryEntrySize, end) == end)
}

// unmarkedListingAt recognises a directory entry, whatever its marker, by the
// header that it points to.
func (p *parser) unmarkedListingAt(pos int64) bool {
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
func (p *parser) soundSignatureAt(pos int64) bool {
	c := p.fixed(pos, signatureSize)
	if c == nil {
		return false
	}
	marker, length := c.u32(), int64(c.u16())
	next := p.marker(pos + signatureSize + length)
	return (next == DirectoryTrailerMarker || next == zip64TrailerMarker) && (length > 0 || marker&0xffff == SignatureMarker&0xffff)
}

// soundTrailerAt recognises d's trailer, whatever its marker, by what it says.
func (p *parser) soundTrailerAt(pos int64, d *directory) bool {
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
func (p *parser) nextRecord(pos int64) int64 { return p.nextRecordWithin(pos, p.size) }

func (p *parser) nextRecordWithin(pos, end int64) int64 {
	for ; ; pos++ {
		if pos = p.nextPK(pos, end); pos >= end || p.likelyRecordAt(pos) {
			return min(pos, end)
		}
	}
}

// likelyRecordAt tells a directory record from marker-like octets, at a place
// where nothing says that one should start.
func (p *parser) likelyRecordAt(pos int64) bool {
	switch p.marker(pos) {
	case DirectoryEntryMarker:
		c := p.fixed(pos, DirectoryEntrySize)
		if c == nil || c[11] != 0 { // the high octet of deMethod rules most out at a glance
			return false
		}
		d := c.directoryEntry(pos)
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
		return t.End() == p.size || (t.EntriesLast == t.Entries && t.SegmentTrailer == 0 && int64(t.Size) <= pos && t.Size > 0)
	}
	return false
}

func (p *parser) signatureAt(pos int64) *DirectoryDigitalSignature {
	c := p.fixed(pos, signatureSize)
	if c == nil {
		return &DirectoryDigitalSignature{Span: Span{Offset: pos}}
	}
	s := &DirectoryDigitalSignature{Marker: c.u32(), SignatureLength: c.u16()}
	start := pos + signatureSize
	end := start + int64(s.SignatureLength)
	if end >= p.size || !p.directoryFollows(end) {
		end = p.nextRecordWithin(start, min(end, p.size))
	}
	s.Span, s.Signature = Span{pos, end - pos}, p.text(start, int(end-start))
	return s
}

func (p *parser) directoryEntryAt(pos int64) DirectoryEntry {
	c := p.fixed(pos, DirectoryEntrySize)
	if c == nil {
		return DirectoryEntry{Span: Span{pos, DirectoryEntrySize}}
	}
	d := c.directoryEntry(pos)
	start, pathname, extension := pos+DirectoryEntrySize, int(d.PathnameLength), int(d.ExtensionLength)
	length := int(d.Length) - DirectoryEntrySize
	if d.End() >= p.size || !p.directoryFollows(d.End()) {
		pathname, extension, length = p.trueListingLengths(&d)
	}
	rest := p.text(start, length)
	pathname = min(pathname, len(rest))
	extension = min(pathname+extension, len(rest))
	d.Pathname, d.Extension, d.Comment = rest[:pathname], rest[pathname:extension], rest[extension:]
	d.Length = DirectoryEntrySize + int64(len(rest))
	return d
}

// trueListingLengths finds which length is wrong in a directory entry that does
// not end where the next record starts. If none seems to be, a gap follows.
func (p *parser) trueListingLengths(d *DirectoryEntry) (pathname, extension, total int) {
	const longest = 3 * 0xffff
	start := d.Offset + DirectoryEntrySize
	pathname, extension = int(d.PathnameLength), int(d.ExtensionLength)
	declared := pathname + extension + int(d.CommentLength)
	room := int(p.nextRecordWithin(start, min(start+longest, p.size)) - start)
	excess := declared - room

	header := p.position(int(d.Segment), int64(d.HeaderOffset))
	if c := p.fixed(header, EntryHeaderSize); c != nil && excess != 0 {
		if h := c.entryHeader(header); h.Marker == EntryHeaderMarker && int(h.PathnameLength) == pathname-excess {
			return pathname - excess, extension, room
		}
	}
	if n := extension - excess; n >= 0 && n <= 0xffff && excess != 0 {
		asDeclared := ExtensionField{Octets: p.text(start+int64(pathname), min(extension, room))}
		if mended := (ExtensionField{Octets: p.text(start+int64(pathname), n)}); mended.replaces(asDeclared, extension) {
			return pathname, n, room
		}
	}
	return pathname, extension, min(declared, room)
}

// replaces reports whether f is the better reading of an extension field that
// reads as declared when its length is taken to be length.
func (f ExtensionField) replaces(declared ExtensionField, length int) bool {
	if !f.Whole() {
		return false
	}
	if len(declared.Octets) < length || !declared.Whole() {
		return true
	}
	// Both are whole. A further extension counts, but zero padding does not.
	return len(f.Octets) > length && le16(f.Octets[length:]) != 0
}
