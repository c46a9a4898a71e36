package dase

// Recovery from a wrong length in a directory entry or the signature. The record
// is taken to end where the next one starts.

func (p *recovery) signatureAt(pos int64) *DirectoryDigitalSignature {
	c := p.fixed(pos, signatureSize)
	if c == nil {
		return &DirectoryDigitalSignature{Span: Span{Offset: pos}}
	}
	s := new(c.signature(pos))
	start, end := pos+signatureSize, s.End()
	if end >= p.size || !p.directoryFollows(end) {
		end = p.nextRecordWithin(start, min(end, p.size))
	}
	s.Span, s.Signature = Span{pos, end - pos}, p.text(start, int(end-start))
	return s
}

func (p *recovery) directoryEntryAt(pos int64) DirectoryEntry {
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
	d.setVariableParts(p.text(start, length), pathname, extension)
	return d
}

// trueListingLengths finds which length is wrong in a directory entry that does
// not end where the next record starts. If none seems to be, a gap follows.
func (p *recovery) trueListingLengths(d *DirectoryEntry) (pathname, extension, total int) {
	const longest = 3 * 0xffff
	start := d.Offset + DirectoryEntrySize
	pathname, extension = int(d.PathnameLength), int(d.ExtensionLength)
	declared := pathname + extension + int(d.CommentLength)
	room := int(p.nextRecordWithin(start, min(start+longest, p.size)) - start)
	excess := declared - room

	if excess != 0 && p.headerConfirmsPathname(d, pathname-excess) {
		return pathname - excess, extension, room
	}
	if n := extension - excess; n >= 0 && n <= 0xffff && excess != 0 {
		asDeclared := ExtensionField{Octets: p.text(start+int64(pathname), min(extension, room))}
		mended := ExtensionField{Octets: p.text(start+int64(pathname), n)}
		if mended.replaces(asDeclared, extension) {
			return pathname, n, room
		}
	}
	return pathname, extension, min(declared, room)
}

// headerConfirmsPathname reports whether d's header bears out that the pathname has
// n octets. It may simply say so. But a writer that counts characters, leaves the
// length zero, or lets it wrap past 65535 does so in both places. Then the header
// must have the same n octets, and with them lead to the next structure.
func (p *recovery) headerConfirmsPathname(d *DirectoryEntry, n int) bool {
	at := p.headerPosition(d)
	c := p.fixed(at, EntryHeaderSize)
	if c == nil || n < 0 {
		return false
	}
	h := c.entryHeader(at)
	if h.Marker != EntryHeaderMarker {
		return false
	}
	if int(h.PathnameLength) == n {
		return true
	}
	end := at + EntryHeaderSize + int64(n) + int64(h.ExtensionLength) + int64(d.SizeCompressed)
	leadsOn := p.structureFollows(end)
	if h.Flags&FlagTrailer != 0 {
		leadsOn = p.marker(end) == EntryTrailerMarker
	}
	return leadsOn && n > 0 && p.holds(at+EntryHeaderSize, p.text(d.Offset+DirectoryEntrySize, n))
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
