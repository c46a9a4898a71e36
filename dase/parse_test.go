package dase_test

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/testvectors"
)

func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1005"), flag.Set("rapid.nofailfile", "true"), flag.Set("rapid.checks", "3000")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

var smallVectors = sync.OnceValue(func() (list [][]byte) {
	vectors, err := testvectors.Core()
	if err != nil {
		panic(err)
	}
	for _, v := range vectors {
		if v.Size < 3000 {
			list = append(list, v.Octets)
		}
	}
	return list
})

// checkTiling parses and decodes a file. Before and after, its parts must cover
// it exactly, and each structure must write back as the octets that it came from.
func checkTiling(t rapid.TB, file []byte) {
	a, err := dase.Parse(context.Background(), bytes.NewReader(file), int64(len(file)), dase.Options{})
	if err != nil {
		t.Fatalf("parse: %v", err)
	}
	check := func() {
		var end int64
		for part := range a.Parts() {
			if part.Offset != end || part.Length <= 0 || part.End() > a.Size {
				t.Fatalf("%s has %d octets at %d, after parts up to %d of %d", part.Name, part.Length, part.Offset, end, a.Size)
			}
			end = part.End()
			if part.Structure != nil && !bytes.HasSuffix(file[:end], dase.Append(nil, part.Structure)) {
				t.Fatalf("the %s at %d does not write back as it was", part.Name, part.Offset)
			}
		}
		if end != int64(len(file)) {
			t.Fatalf("the parts end at %d of %d", end, len(file))
		}
	}
	check()
	if _, err := content.Decode(context.Background(), a, content.Options{Password: "dase", Limit: 1 << 20}); err != nil {
		t.Fatalf("decode: %v", err)
	}
	check()
}

func TestPartsTileAnyInput(t *testing.T) {
	pieces := []string{"PK\x03\x04", "PK\x01\x02", "PK\x05\x06", "PK\x07\x08", "PK\x05\x05", "PK\x06\x06", "\x00\x00\x00\x00", "\xff\xff\xff\xff", "x"}
	rapid.Check(t, func(t *rapid.T) {
		file := slices.Clone(rapid.SampledFrom(smallVectors()).Draw(t, "vector"))
		for range rapid.IntRange(0, 4).Draw(t, "edits") {
			from := rapid.IntRange(0, len(file)).Draw(t, "from")
			to := min(from+rapid.SampledFrom([]int{0, 1, 4, 40, 4000}).Draw(t, "length"), len(file))
			with := rapid.OneOf(rapid.SampledFrom(smallVectors()), rapid.SliceOfN(rapid.Byte(), to-from, to-from),
				rapid.Map(rapid.SampledFrom(pieces), func(s string) []byte { return []byte(s) })).Draw(t, "with")
			file = slices.Replace(file, from, to, with...)
		}
		checkTiling(t, file)
	})
}

func FuzzParse(f *testing.F) {
	for _, file := range smallVectors() {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file []byte) { checkTiling(t, file) })
}

// countingReader counts the octets read, and fails from a given read on.
type countingReader struct {
	*bytes.Reader
	octets, reads, failAt int
}

var errDisk = errors.New("disk fault")

func (c *countingReader) ReadAt(p []byte, offset int64) (int, error) {
	if c.reads++; c.failAt > 0 && c.reads >= c.failAt {
		return 0, errDisk
	}
	c.octets += len(p)
	return c.Reader.ReadAt(p, offset)
}

func TestReadingStaysLinearInMarkers(t *testing.T) {
	for _, marker := range []string{"PK\x03\x04", "PK\x01\x02", "PK\x05\x06", "PK\x07\x08", "PK\x05\x05", "PK\x06\x06"} {
		read := func(n int) int {
			r := &countingReader{Reader: bytes.NewReader(bytes.Repeat([]byte(marker), n))}
			if _, err := dase.Parse(t.Context(), r, r.Size(), dase.Options{}); err != nil {
				t.Fatal(err)
			}
			return r.octets
		}
		if small, large := read(100_000), read(400_000); large > 6*small {
			t.Errorf("%q: four times the markers took %d octets of reading, up from %d", marker, large, small)
		}
	}
}

func TestErrorsOfReadingAreReturned(t *testing.T) {
	file := bytes.Repeat(smallVectors()[0], 20)
	for failAt := 1; ; failAt++ {
		r := &countingReader{Reader: bytes.NewReader(file), failAt: failAt}
		_, err := dase.Parse(t.Context(), r, r.Size(), dase.Options{})
		if r.reads < failAt {
			return
		}
		if !errors.Is(err, errDisk) {
			t.Fatalf("read %d failed, and the error is %v", failAt, err)
		}
	}
}

func Example() {
	// Write an archive of one empty entry, with a wrong marker on purpose.
	header := dase.NewEntryHeader(dase.Properties{}, "a.txt", "")
	listing := dase.NewDirectoryEntry(header.Properties, 0, "a.txt", "", "")
	header.Marker = 0x12345678
	file := dase.Append(dase.Append(nil, &header), &listing)
	trailer := dase.NewDirectoryTrailer(1, dase.Span{Offset: 35, Length: 51}, "")
	file = append(dase.Append(file, &trailer), "extra"...)

	a, err := dase.Parse(context.Background(), bytes.NewReader(file), int64(len(file)), dase.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for part := range a.Parts() {
		fmt.Println(part.Offset, part.Name)
	}
	fmt.Printf("%#x\n", a.Entries[0].Header.Marker)
	// Output:
	// 0 entryHeader
	// 35 directoryEntry
	// 86 directoryTrailer
	// 108 gap
	// 0x12345678
}
