// Package content decodes the entries of a parsed archive and records what came
// out. Like the parser, it passes no judgement.
//
// Each entry is decoded as its header declares. The files named guess run only
// where that leaves a doubt, and hold all the guesswork. What it takes to verify
// an entry, either way, is in witness.go.
package content

import (
	"crypto/md5"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
)

// Status is the outcome of decoding an entry.
type Status uint8

// The outcomes. Only Verified vouches for the content.
const (
	Skipped     Status = iota // not decoded; see [Result.Obstacle]
	Verified                  // decoded to a CRC that is declared for it
	Mismatch                  // decoded to some other CRC
	Corrupt                   // does not decode, or is cut short
	Encrypted                 // could not be decrypted and verified
	Unsupported               // has a method without a decoder
)

func (s Status) String() string {
	return [...]string{"skipped", "verified", "mismatch", "corrupt", "encrypted", "unsupported"}[s]
}

// Obstacle is what kept an entry from being decoded to its end.
type Obstacle uint8

// The obstacles.
const (
	NoObstacle     Obstacle = iota
	OverLimit               // the limit on decoded octets
	Overlapped              // too much of the file is shared between entries
	CutShort                // part of the data is not in the file
	MissingSegment          // part of the data is in a missing segment
	NoCRC                   // no structure declares a CRC to compare with
	NoPassword
	WrongPassword // or damaged data, which looks the same
	OtherCipher   // AES or strong encryption
	NoDecoder
	NotShownEmpty // its CRC and sizes are zero, but it may have data that they do not count
	TwoReadings   // as stored it has the declared CRC, and yet it decodes as compressed data
)

// Result is what decoding showed of one entry.
type Result struct {
	Status   Status
	Obstacle Obstacle
	Oddities codec.Oddity
	// Guessed says that the entry verified only under another reading than its
	// header's. Such an archive is never conformant.
	Guessed bool
	CRC32   uint32 // of the content, as far as it was decoded
	Size    int64  // likewise
	Spare   int64  // octets of data after the end of the compressed stream
	Fault   *codec.Fault
	Reading Reading
	Sums    *Sums // nil unless something called for them
}

// Reading is how the data was taken. It follows the entry header, unless only
// another reading verifies.
type Reading struct {
	Data    dase.Span // with the cipher's header and the wrapper, if any
	Method  codec.Method
	Flags   uint16
	Wrapper Wrapper
	// These two are as in [codec.Stream].
	PKZIP101, ZeroBitIndex bool
}

// Wrapper is a container that some writers leave around deflate data.
type Wrapper uint8

// The wrappers.
const (
	NoWrapper Wrapper = iota
	Zlib              // RFC 1950
	Gzip              // RFC 1952, without optional fields
)

func (w Wrapper) String() string { return [...]string{"", "zlib", "gzip"}[w] }

// Lengths returns how many octets the wrapper puts before and after the data.
func (w Wrapper) Lengths() (before, after int64) {
	return [...]int64{0, 2, 10}[w], [...]int64{0, 4, 8}[w]
}

// Sums are further checksums. The CRCs are taken after a mismatch, to show what
// the writer did wrong. The MD5 is taken for an entry with an FWKCS extension.
type Sums struct {
	MSBFirst, MPEG2 uint32 // see [codec.MisreadCRC]
	MD5             [md5.Size]byte
	OfData          uint32 // the CRC of the data as it lies in the file
}

// Decoded reports whether the decoder ran to the end of the content, so that
// CRC32 and Size describe all of it.
func (r *Result) Decoded() bool { return r.Status == Verified || r.Status == Mismatch }

// Lead returns the octets of data that come before the compressed stream.
func (r *Reading) Lead() int64 {
	lead, _ := r.Wrapper.Lengths()
	if r.encrypted() {
		lead += codec.CipherHeaderSize
	}
	return lead
}

func (r *Reading) encrypted() bool { return r.Flags&dase.FlagEncrypted != 0 }
