// Package codec decodes and encodes entry data by the compression methods of
// ATSC A/100-5 section 4.4, and applies the traditional ZIP cipher.
//
// Decoders stream through a fixed window. They report the reason and bit
// offset of a fault, and the exact number of octets that they consumed.
package codec

import (
	"fmt"
	"strings"
)

// Method is a compression method number of A/100-5 Table 6.
type Method uint16

// The methods of Table 6.
const (
	Store Method = iota
	Shrink
	Reduce1
	Reduce2
	Reduce3
	Reduce4
	Implode
	Tokenize
	Deflate
	Deflate64
	DCLImplode
)

// The entry flags that select among the four modes of Implode (Table 8).
const (
	Implode8K       uint16 = 1 << 1
	ImplodeLiterals uint16 = 1 << 2
)

// methodNames also holds the methods that later ZIP tools assigned, so that a
// report can name what it cannot decode.
var methodNames = [...]string{
	"store", "shrink", "reduce1", "reduce2", "reduce3", "reduce4", "implode",
	"tokenize", "deflate", "Deflate64", "DCL implode",
	12: "bzip2", 14: "LZMA", 20: "Zstandard", 93: "Zstandard", 94: "MP3", 95: "XZ",
	96: "JPEG", 97: "WavPack", 98: "PPMd", 99: "AES encryption",
}

// String returns the method's name, or "unknown".
func (m Method) String() string {
	if int(m) < len(methodNames) && methodNames[m] != "" {
		return methodNames[m]
	}
	return "unknown"
}

// Standard reports whether A/100-5 defines the method. These are the methods
// that [Encoder] writes.
func (m Method) Standard() bool { return m <= Deflate && m != Tokenize }

// Decodable reports whether [Decoder] reads the method.
func (m Method) Decodable() bool { return m <= DCLImplode && m != Tokenize }

// NeedsSize reports whether the method has no end code, so that decoding stops
// at the uncompressed size.
func (m Method) NeedsSize() bool { return m >= Shrink && m <= Implode }

// ParseMethod returns the standard method with the given name.
func ParseMethod(name string) (Method, error) {
	var names []string
	for m := Store; m <= Deflate; m++ {
		if !m.Standard() {
			continue
		}
		if strings.EqualFold(name, m.String()) {
			return m, nil
		}
		names = append(names, m.String())
	}
	return 0, fmt.Errorf("unknown method %q: choose from %s", name, strings.Join(names, ", "))
}
