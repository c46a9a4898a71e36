package codec

import "hash/crc32"

// CipherHeaderSize is the length of the header that starts encrypted data. Its
// last octet, once decrypted, is a check on the password.
const CipherHeaderSize = 12

// Cipher is the traditional ZIP stream cipher of PKWARE's APPNOTE. It is weak,
// and is here only so that encrypted entries can be verified.
type Cipher struct{ keys [3]uint32 }

// NewCipher returns the cipher at the start of an entry's data.
func NewCipher(password string) *Cipher {
	c := &Cipher{[3]uint32{305419896, 591751049, 878082192}}
	for _, octet := range []byte(password) {
		c.absorb(octet)
	}
	return c
}

// Decrypt decrypts the next octets in place.
func (c *Cipher) Decrypt(p []byte) {
	for i := range p {
		p[i] ^= c.keystream()
		c.absorb(p[i])
	}
}

// Encrypt encrypts the next octets in place.
func (c *Cipher) Encrypt(p []byte) {
	for i, plain := range p {
		p[i] ^= c.keystream()
		c.absorb(plain)
	}
}

func (c *Cipher) keystream() byte {
	k := uint16(c.keys[2]) | 2
	return byte(k * (k ^ 1) >> 8)
}

func (c *Cipher) absorb(plain byte) {
	step := func(crc uint32, octet byte) uint32 { return crc32.IEEETable[byte(crc)^octet] ^ crc>>8 }
	c.keys[0] = step(c.keys[0], plain)
	c.keys[1] = (c.keys[1]+c.keys[0]&0xff)*134775813 + 1
	c.keys[2] = step(c.keys[2], byte(c.keys[1]>>24))
}
