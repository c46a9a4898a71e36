package lab

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"maps"
	"slices"

	"github.com/dasecheck/dasecheck/testvectors"
)

// The sums of an empty file. It has no content, and is what many tools leave when they give up.
const (
	emptySHA256 = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"
	emptyCRC32  = "00000000"
)

// noteWrongCRCs lists the files that a receiver which checks the CRC would have held back.
func (c *Case) noteWrongCRCs(found map[string]delivery, v *testvectors.Vector) {
	namesakes := map[string][]*testvectors.Entry{}
	for i := range v.Entries {
		e := &v.Entries[i]
		namesakes[e.Pathname] = append(namesakes[e.Pathname], e)
	}
	for _, pathname := range slices.Sorted(maps.Keys(found)) {
		d, candidates := found[pathname], namesakes[pathname]
		mayFit := func(e *testvectors.Entry) bool { return !d.contradictsCRC(e, v) }
		if len(c.WrongCRC) < listedProblems && len(candidates) > 0 && !slices.ContainsFunc(candidates, mayFit) {
			c.WrongCRC = append(c.WrongCRC, pathname)
		}
	}
}

// contradictsCRC reports whether a file is known not to have the CRC that is declared for an entry.
func (d delivery) contradictsCRC(e *testvectors.Entry, v *testvectors.Vector) bool {
	if d.root != nil {
		sums, err := d.sum(e.Size)
		if err != nil {
			return false
		}
		d.sha256, d.crc32 = sums.sha256, sums.crc32
	}
	isDamaged := v.Level == testvectors.Survive
	switch {
	case d.sha256 == emptySHA256, d.sha256 == "" && d.crc32 == emptyCRC32:
		return false
	case d.crc32 == "" && isDamaged:
		return e.DeclaredCRC32 != "" && d.sha256 == e.SHA256
	case d.crc32 == "":
		return d.sha256 != e.SHA256
	case isDamaged && hasCRC(v, d.crc32):
		return false // damage can leave a second header under one pathname
	}
	declared := cmp.Or(e.DeclaredCRC32, contentCRC(e))
	return declared != "" && d.crc32 != declared
}

// hasCRC reports whether a CRC, in hexadecimal, stands anywhere in a vector's files.
func hasCRC(v *testvectors.Vector, crc string) bool {
	field, _ := hex.DecodeString(crc) // both of its sources give hexadecimal
	slices.Reverse(field)
	return slices.ContainsFunc(v.Files(), func(f testvectors.File) bool { return bytes.Contains(f.Octets, field) })
}
