package dase

// flagMasked is set by PKWARE's tools in each header whose values they have masked,
// because the true ones are in an encrypted directory.
const flagMasked = 1 << 13

// recogniseEncryptedDirectory recognises PKWARE's central directory encryption, which
// leaves a trailer that leads to no directory entry.
func (p *recovery) recogniseEncryptedDirectory(a *Archive) {
	if len(a.Directory) > 0 || len(a.Entries) == 0 {
		return
	}
	t := p.closingTrailer()
	if t == nil {
		return
	}
	const masked = FlagEncrypted | flagMasked
	c, _ := p.claimAt(t.Offset) // the trailer is whole
	a.DirectoryEncrypted = a.Entries[0].Header.Flags&masked == masked || p.namesCipher(c.end)
}

// namesCipher reports whether pos has a ZIP64 end record of the second version, with a
// cipher in it. After the fields of the first version come a method and two sizes, and
// then the cipher, which PKWARE numbers from 0x6601.
func (p *recovery) namesCipher(pos int64) bool {
	const cipherAt = zip64TrailerSize + 2 + 8 + 8
	z := p.zip64TrailerAt(pos)
	if z == nil || z.Length < cipherAt+2+zip64LocatorSize {
		return false
	}
	c := p.fixed(pos+cipherAt, 2)
	return c != nil && c.u16() > 0x6600
}
