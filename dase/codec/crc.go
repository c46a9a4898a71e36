package codec

import (
	"hash/crc32"
	"math/bits"
)

// MisreadCRC computes the two checksums that Annex C can be taken to describe
// and that ZIP archives do not use. The zero value is ready for use.
type MisreadCRC struct {
	// mirrored is the usual CRC of the octets with their bits reversed, which is
	// the mirror image of the CRC taken most significant bit first.
	mirrored uint32
	buf      [4096]byte
}

// Write adds content to the checksums. It never fails.
func (m *MisreadCRC) Write(p []byte) (int, error) {
	for rest := p; len(rest) > 0; {
		chunk := m.buf[:min(len(rest), len(m.buf))]
		for i := range chunk {
			chunk[i] = bits.Reverse8(rest[i])
		}
		m.mirrored = crc32.Update(m.mirrored, crc32.IEEETable, chunk)
		rest = rest[len(chunk):]
	}
	return len(p), nil
}

// MSBFirst returns the checksum as Annex C words it: most significant bit
// first, and complemented at the end.
func (m *MisreadCRC) MSBFirst() uint32 { return bits.Reverse32(m.mirrored) }

// MPEG2 returns the checksum of MPEG-2 Systems, which is not complemented.
func (m *MisreadCRC) MPEG2() uint32 { return ^m.MSBFirst() }
