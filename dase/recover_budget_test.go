package dase

import (
	"bytes"
	"fmt"
	"math"
	"testing"
)

// repeated returns n entries, each written by the given function, and their directory.
func repeated(n int, flags uint16, entry func(h EntryHeader, d DirectoryEntry) []byte, last string) (entries, whole []byte) {
	var directory []byte
	for i := range n {
		p := Properties{VersionDecoder: 20, Flags: flags, LastModDate: 0x21, SizeCompressed: uint32(len(sampleData))}
		name := fmt.Sprintf("%05d", i)
		d := NewDirectoryEntry(p, uint32(len(entries)), name, "", "")
		entries, directory = append(entries, entry(NewEntryHeader(p, name, ""), d)...), Append(directory, &d)
	}
	entries = append(entries, last...)
	t := NewDirectoryTrailer(uint16(n), Span{int64(len(entries)), int64(len(directory))}, "")
	return entries, Append(append(bytes.Clone(entries), directory...), &t)
}

// The work is counted, not timed.
func TestRecoveryWorkIsInProportionToTheFile(t *testing.T) {
	type shape struct {
		flags uint16
		entry func(EntryHeader, DirectoryEntry) []byte
		last  string
	}
	withData := func(h EntryHeader) []byte { return append(Append(nil, &h), sampleData...) }
	for name, s := range map[string]shape{
		"no trailers, and a pad octet": {FlagTrailer, func(h EntryHeader, _ DirectoryEntry) []byte {
			return append(withData(h), 0)
		}, ""},
		"old directory entries": {0, func(h EntryHeader, d DirectoryEntry) []byte {
			return Append(withData(h), &d)
		}, emptyArchive + "\x00\x00"},
		"lengths of 65535": {0, func(h EntryHeader, _ DirectoryEntry) []byte {
			h.PathnameLength, h.ExtensionLength = math.MaxUint16, math.MaxUint16
			return withData(h)
		}, ""},
	} {
		entries, whole := repeated(8000, s.flags, s.entry, s.last)
		for _, file := range [][]byte{entries, whole} {
			files := &segmentFiles{last: segmentFile{bytes.NewReader(file), int64(len(file))}}
			p := newRecovery(t.Context(), files.join(0), math.MaxInt)
			p.recoverRun()
			if perOctet := p.spent / p.size; perOctet > workPerOctet || p.err != nil {
				t.Errorf("%s, in %d octets: %d units of work for each, and the error %v", name, len(file), perOctet, p.err)
			}
		}
	}
}

func TestRecoveryGivesUpAtItsBudget(t *testing.T) {
	// Each trailer leads just past the octets that were read for the one before it.
	file := bytes.Repeat([]byte("x"), 320_000)
	for range 1500 {
		for _, offset := range []int64{240_600, 175_000, 109_400, 43_800, 11_000, 2700, 600, 40} {
			file = Append(file, new(NewDirectoryTrailer(0, Span{Offset: offset}, "")))
		}
	}
	a, err := Parse(t.Context(), bytes.NewReader(file), int64(len(file)), Options{})
	if err != nil || !a.RecoveryLimitReached || len(a.Entries) > 0 || a.Departure == "" {
		t.Errorf("got %+v, %v", a, err)
	}
}
