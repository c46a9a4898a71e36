package codec

import (
	"bytes"
	"compress/flate"
	"go/build"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"testing"
)

// BenchmarkDecode decodes Go's net/http sources, CRC included. Deflate64 reads
// the deflate stream of the same text once its matches of 258, which the two
// methods spell differently, are gone.
func BenchmarkDecode(b *testing.B) {
	names, err := filepath.Glob(filepath.Join(build.Default.GOROOT, "src/net/http/*.go"))
	if err != nil || len(names) == 0 {
		b.Skip("Go's sources are not installed")
	}
	var content []byte
	for _, name := range names {
		text, err := os.ReadFile(name)
		if err != nil {
			b.Fatal(err)
		}
		content = append(content, text...)
	}
	for _, s := range encodings {
		s.Size, s.Limit = int64(len(content)), noLimit
		benchmarkStream(b, s, encode(b, content, s))
	}
	deflated := encode(b, content, inflating)
	b.Run("compress-flate", func(b *testing.B) {
		b.SetBytes(int64(len(content)))
		for b.Loop() {
			if _, err := io.Copy(crc32.NewIEEE(), flate.NewReader(bytes.NewReader(deflated))); err != nil {
				b.Fatal(err)
			}
		}
	})

	for i := 0; i < len(content); i += 120 {
		content[i] = byte(i / 120 % 251)
	}
	benchmarkStream(b, Stream{Method: Deflate64, Size: int64(len(content)), Limit: noLimit}, encode(b, content, inflating))
	benchmarkStream(b, Stream{Method: DCLImplode, Size: int64(len(content)), Limit: noLimit}, dclLiterals(content))
}

// dclLiterals spells content as plain literals: there is no encoder for method 10.
func dclLiterals(content []byte) []byte {
	pairs := []int{0, 8, 6, 8}
	for _, c := range content {
		pairs = append(pairs, int(c)<<1, 9)
	}
	return stream(append(pairs, 1, 8, 255, 8)...)
}

func benchmarkStream(b *testing.B, s Stream, data []byte) {
	b.Run(nameOf(s), func(b *testing.B) {
		b.SetBytes(s.Size)
		for b.Loop() {
			if result, err := shared.Decode(b.Context(), nil, bytes.NewReader(data), s); err != nil || result.Produced != s.Size {
				b.Fatal(result, err)
			}
		}
	})
}
