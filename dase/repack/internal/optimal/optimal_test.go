package optimal

import (
	"bytes"
	"compress/flate"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/dasecheck/dasecheck/dase/codec"
)

// encode compresses content in pieces of at most pieceSize.
func encode(e *Encoder, content []byte, pieceSize int) (data []byte) {
	for from, last := 0, false; !last; from += pieceSize {
		to, history := min(from+pieceSize, len(content)), min(from, Window)
		last = to == len(content)
		data = e.Append(data, content[from-history:to], history, last)
	}
	return data
}

// checkDecodes holds the data to two decoders. Ours also tells of anything unusual in it.
func checkDecodes(t *testing.T, name string, data, content []byte) {
	t.Helper()
	got, err := io.ReadAll(flate.NewReader(bytes.NewReader(data)))
	if err != nil || !bytes.Equal(got, content) {
		t.Errorf("%s: compress/flate gives %d of %d octets: %v", name, len(got), len(content), err)
	}
	var out bytes.Buffer
	stream := codec.Stream{Method: codec.Deflate, Limit: int64(len(content))}
	result, err := new(codec.Decoder).Decode(t.Context(), &out, bytes.NewReader(data), stream)
	if err != nil || !bytes.Equal(out.Bytes(), content) ||
		result.Oddities != 0 || result.Consumed != int64(len(data)) {
		t.Errorf("%s: %d octets of data give %+v: %v", name, len(data), result, err)
	}
}

func noise(random *rand.Rand, size, alphabet int) []byte {
	content := make([]byte, size)
	for i := range content {
		content[i] = byte(random.IntN(alphabet))
	}
	return content
}

// patchwork joins stretches of noise, runs and copies, which call for every kind of block.
func patchwork(random *rand.Rand, size int) (content []byte) {
	for len(content) < size {
		n := 1 + random.IntN(1<<random.IntN(12))
		if len(content) == 0 || random.IntN(2) == 0 {
			content = append(content, noise(random, n, 1<<random.IntN(9))...)
			continue
		}
		distance := 1 + random.IntN(min(len(content), 1<<random.IntN(17)))
		for range n {
			content = append(content, content[len(content)-distance])
		}
	}
	return content[:size]
}

func TestAnyContentComesBack(t *testing.T) {
	var e Encoder
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 1951))
		content := patchwork(random, random.IntN(1<<random.IntN(16)))
		pieceSize := 1 + len(content)/(1+random.IntN(3))
		data := encode(&e, content, pieceSize)
		checkDecodes(t, "patchwork", data, content)
		if seed%10 == 0 && !bytes.Equal(data, encode(new(Encoder), content, pieceSize)) {
			t.Error("the data depends on what the encoder did before")
		}
		if t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
}

func TestSizes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	window, beyond := noise(random, Window, 256), noise(random, Window+1, 256)
	for _, c := range []struct {
		name    string
		content []byte
		most    int
	}{
		{"nothing", nil, 2},
		{"one octet", []byte("x"), 3},
		{"zeros, at two bits for each longest match", make([]byte, 100_000), 100_000/maxMatch/4 + 20},
		{"noise, in two stored blocks", noise(random, 70_000, 256), 70_000 + 2*5},
		{"a repeat at the greatest distance", slices.Concat(window, window), Window + 400},
		{"a repeat just out of reach", slices.Concat(beyond, beyond), 2*len(beyond) + 2*5},
		{"two alphabets, in a block each", slices.Concat(noise(random, 8000, 16), window[:8000]), 12_100},
	} {
		data := encode(new(Encoder), c.content, 1<<20)
		if checkDecodes(t, c.name, data, c.content); len(data) > c.most {
			t.Errorf("%s: %d octets, want at most %d", c.name, len(data), c.most)
		}
	}
}

func TestTextIsSmallerThanAtTheBestLevelOfTheLibrary(t *testing.T) {
	content, err := os.ReadFile("huffman.go")
	if err != nil {
		t.Fatal(err)
	}
	var library bytes.Buffer
	w, _ := flate.NewWriter(&library, flate.BestCompression)
	if _, err := w.Write(content); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	if n := len(encode(new(Encoder), content, 1<<20)); n > library.Len()*99/100 {
		t.Errorf("%d octets, and the library's has %d", n, library.Len())
	}
}

// Counts that double would want codes of any length, so they test the limit.
func TestCodesAreCompleteAndWithinTheLimit(t *testing.T) {
	var c coder
	for used := range 20 {
		counts := make([]int, 19)
		for symbol := range used {
			counts[symbol] = 1 << symbol
		}
		for _, limit := range []int{maxHeaderCodeBits, maxCodeBits} {
			lengths, space := make([]uint8, len(counts)), 0
			c.assign(lengths, counts, limit)
			for symbol, length := range lengths {
				if int(length) > limit || length == 0 && counts[symbol] > 0 {
					t.Fatalf("%d symbols within %d bits: %v", used, limit, lengths)
				}
				if length > 0 {
					space += 1 << (limit - int(length))
				}
			}
			if space != 1<<limit {
				t.Errorf("%d symbols within %d bits: %v is not complete", used, limit, lengths)
			}
		}
	}
}

func TestLog2(t *testing.T) {
	for n := 1; n < 1<<24; n += 1 + n/7 {
		if exact := math.Log2(float64(n)) * oneBit; math.Abs(float64(log2(n))-exact) > 1 {
			t.Errorf("log2(%d) = %d, want %.1f", n, log2(n), exact)
		}
	}
}
