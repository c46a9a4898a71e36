package codec

import (
	"bytes"
	"errors"
	"hash/crc32"
	"testing"
)

func FuzzInflate(f *testing.F) {
	for _, c := range faultCases {
		if c.stream.Method == Deflate {
			f.Add(c.data)
		}
	}
	f.Add(encode(f, sample(1, 3000, 30), Stream{Method: Deflate}))
	f.Fuzz(func(t *testing.T, data []byte) { agreeWithFlate(t, data) })
}

func FuzzDeflate64(f *testing.F) { fuzzDecoder(f, Stream{Method: Deflate64}) }
func FuzzDCL(f *testing.F)       { fuzzDecoder(f, Stream{Method: DCLImplode}) }
func FuzzShrink(f *testing.F)    { fuzzDecoder(f, encodings[1]) }
func FuzzReduce(f *testing.F)    { fuzzDecoder(f, encodings[3:7]...) }
func FuzzImplode(f *testing.F)   { fuzzDecoder(f, encodings[7:]...) }

// fuzzDecoder takes the input as data, which must decode consistently or give a
// fault inside it, and as content, which must survive a round trip.
func fuzzDecoder(f *testing.F, modes ...Stream) {
	for _, c := range faultCases {
		f.Add(c.data, uint16(c.stream.Size), uint8(0))
	}
	for i, s := range modes {
		if !s.Method.Standard() {
			s.Method = Deflate
		}
		f.Add(encode(f, sample(1, 3000, 30), s), uint16(3000), uint8(i))
	}
	f.Fuzz(func(t *testing.T, data []byte, size uint16, mode uint8) {
		s := modes[int(mode)%len(modes)]
		if s.Method.Standard() && mode >= 0xf0 {
			checkRoundTrip(t, data, s)
		}
		s.Size, s.Limit = int64(size), 1<<20
		content, result, err := decode(data, s)
		if fault, ok := errors.AsType[*Fault](err); ok {
			if fault.Bit < 0 || fault.Bit > 8*int64(len(data)) {
				t.Fatalf("fault outside the data: %v", fault)
			}
			return
		}
		if errors.Is(err, ErrLimit) {
			return
		}
		if err != nil || result.CRC32 != crc32.ChecksumIEEE(content) || (s.Method.NeedsSize() && result.Produced != s.Size) {
			t.Fatalf("%+v, %v", result, err)
		}
		if again, _, err := decode(data[:result.Consumed], s); err != nil || !bytes.Equal(again, content) {
			t.Fatalf("the %d octets consumed do not decode alone: %v", result.Consumed, err)
		}
	})
}
