package codec

import (
	"bytes"
	"compress/flate"
	"context"
	"errors"
	"flag"
	"fmt"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"os"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1005"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

const noLimit = 1 << 40

// shared is reused by all tests, so that state left by one stream would show.
var shared Decoder

func decode(data []byte, s Stream) ([]byte, Result, error) {
	var content bytes.Buffer
	if s.Limit == 0 {
		s.Limit = noLimit
	}
	result, err := shared.Decode(context.Background(), &content, bytes.NewReader(data), s)
	return content.Bytes(), result, err
}

func encode(t rapid.TB, content []byte, s Stream) []byte {
	var data bytes.Buffer
	if err := new(Encoder).Encode(&data, bytes.NewReader(content), s.Method, s.Flags); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

// sample mixes noise from a small or large alphabet with runs and repeats.
func sample(seed uint64, size, alphabet int) []byte {
	r := rand.New(rand.NewPCG(seed, 0))
	var p []byte
	for len(p) < size {
		switch n := 1 + r.IntN(1<<r.IntN(10)); r.IntN(8) {
		case 0:
			p = append(p, bytes.Repeat([]byte{byte(dle * r.IntN(2))}, n)...)
		case 1, 2, 3, 4:
			for from := len(p) - 1 - r.IntN(1<<r.IntN(16)); from >= 0 && n > 0; from, n = from+1, n-1 {
				p = append(p, p[from])
			}
		default:
			for range n {
				p = append(p, byte(130+r.IntN(alphabet)))
			}
		}
	}
	return p[:size]
}

func drawContent(t *rapid.T) []byte {
	size := rapid.IntRange(0, 1<<rapid.IntRange(0, 17).Draw(t, "scale")).Draw(t, "size")
	return sample(rapid.Uint64().Draw(t, "seed"), size, rapid.IntRange(1, 256).Draw(t, "alphabet"))
}

var encodings = []Stream{
	{Method: Store}, {Method: Shrink}, {Method: Deflate},
	{Method: Reduce1}, {Method: Reduce2}, {Method: Reduce3}, {Method: Reduce4},
	{Method: Implode}, {Method: Implode, Flags: Implode8K}, {Method: Implode, Flags: ImplodeLiterals},
	{Method: Implode, Flags: Implode8K | ImplodeLiterals},
}

func nameOf(s Stream) string { return fmt.Sprintf("%v-%d", s.Method, s.Flags) }

func checkRoundTrip(t rapid.TB, content []byte, s Stream) []byte {
	data := encode(t, content, s)
	s.Size = int64(len(content))
	got, result, err := decode(data, s)
	want := Result{Consumed: int64(len(data)), Produced: s.Size, CRC32: crc32.ChecksumIEEE(content)}
	if err != nil || result != want || !bytes.Equal(got, content) {
		t.Fatalf("got %+v, %v; want %+v", result, err, want)
	}
	return data
}

func TestRoundTrip(t *testing.T) {
	for _, s := range encodings {
		t.Run(nameOf(s), func(t *testing.T) {
			rapid.Check(t, func(t *rapid.T) { checkRoundTrip(t, drawContent(t), s) })
		})
	}
}

// The inputs span several matcher blocks and windows, and fill the shrink tree
// dozens of times.
func TestRoundTripLong(t *testing.T) {
	for _, s := range encodings {
		for _, alphabet := range []int{3, 256} {
			data := checkRoundTrip(t, sample(7, 1_300_000, alphabet), s)
			if codes := len(data) * 8 / maxLZWBits; s.Method == Shrink && codes < 10*codeCount {
				t.Errorf("%d codes are too few to force many partial clears", codes)
			}
		}
		checkRoundTrip(t, make([]byte, maxDictionary+matchBlock), s)
	}
}

func TestOneOctetAtATime(t *testing.T) {
	content := sample(3, 90_000, 256)
	for _, s := range encodings {
		data := encode(t, content, s)
		s.Size, s.Limit = int64(len(content)), noLimit
		result, err := shared.Decode(t.Context(), nil, iotest.OneByteReader(bytes.NewReader(data)), s)
		if err != nil || result.CRC32 != crc32.ChecksumIEEE(content) || result.Consumed != int64(len(data)) {
			t.Errorf("%s: %+v, %v", nameOf(s), result, err)
		}
	}
}

func TestEveryTruncationIsAFault(t *testing.T) {
	content := sample(5, 1500, 40)
	for _, s := range encodings[1:] {
		data := encode(t, content, s)
		s.Size = int64(len(content))
		for n := range len(data) {
			_, _, err := decode(data[:n], s)
			fault, _ := errors.AsType[*Fault](err)
			if fault == nil || (fault.Reason != EndsEarly && fault.Reason != NoData && fault.Reason != NoFinalBlock) {
				t.Fatalf("%s cut to %d of %d octets: %v", nameOf(s), n, len(data), err)
			}
		}
	}
}

func TestLimitCancelAndIOErrors(t *testing.T) {
	content := sample(9, 400_000, 20)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	broken := errors.New("broken")
	for _, s := range encodings {
		data := encode(t, content, s)
		s.Size, s.Limit = int64(len(content)), int64(len(content))
		if _, _, err := decode(data, s); err != nil {
			t.Errorf("%s at the limit: %v", nameOf(s), err)
		}
		if _, err := shared.Decode(cancelled, nil, bytes.NewReader(data), s); !errors.Is(err, context.Canceled) {
			t.Errorf("%s cancelled: %v", nameOf(s), err)
		}
		src := io.MultiReader(bytes.NewReader(data[:500]), iotest.ErrReader(broken))
		if _, err := shared.Decode(t.Context(), nil, src, s); !errors.Is(err, broken) {
			t.Errorf("%s with a read error: %v", nameOf(s), err)
		}
		if err := new(Encoder).Encode(io.Discard, iotest.ErrReader(broken), s.Method, s.Flags); !errors.Is(err, broken) {
			t.Errorf("%s encoding with a read error: %v", nameOf(s), err)
		}
		s.Limit--
		if _, _, err := decode(data, s); !errors.Is(err, ErrLimit) {
			t.Errorf("%s over the limit: %v", nameOf(s), err)
		}
	}
}

// agreeWithFlate holds inflate to compress/flate. The one difference allowed is
// an oddity, which we decode and report where compress/flate refuses.
func agreeWithFlate(t rapid.TB, data []byte) {
	const limit = 1 << 22
	src := bytes.NewReader(data)
	want, wantErr := io.ReadAll(io.LimitReader(flate.NewReader(src), limit+1))
	got, result, err := decode(data, Stream{Method: Deflate, Limit: limit})
	switch {
	case len(want) > limit:
		if err == nil {
			t.Fatal("the limit was not applied")
		}
	case wantErr != nil:
		if err == nil && result.Oddities&(IncompleteCode|ExtraDistanceCodes) == 0 {
			t.Fatalf("accepted what compress/flate refuses: %v", wantErr)
		}
	case err != nil || !bytes.Equal(got, want):
		t.Fatalf("got %d octets, %v; want %d octets", len(got), err, len(want))
	case result.Consumed != int64(len(data)-src.Len()):
		t.Fatalf("consumed %d octets, want %d", result.Consumed, len(data)-src.Len())
	}
}

func TestInflateAgreesWithFlate(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var buf bytes.Buffer
		w, err := flate.NewWriter(&buf, rapid.IntRange(flate.HuffmanOnly, flate.BestCompression).Draw(t, "level"))
		for range rapid.IntRange(1, 3).Draw(t, "flushes") {
			_, writeErr := w.Write(drawContent(t))
			err = errors.Join(err, writeErr, w.Flush())
		}
		if err = errors.Join(err, w.Close()); err != nil {
			t.Fatal(err)
		}
		data := buf.Bytes()
		agreeWithFlate(t, data)
		for range 10 {
			bit := rapid.IntRange(0, 8*len(data)-1).Draw(t, "bit")
			data[bit/8] ^= 1 << (bit % 8)
			agreeWithFlate(t, data)
			data[bit/8] ^= 1 << (bit % 8)
		}
	})
}
