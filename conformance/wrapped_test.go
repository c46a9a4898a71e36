package conformance_test

import (
	"hash/crc32"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/reports"
)

// sparseFile is zeros, but for the pieces that were written to it.
type sparseFile struct {
	pieces map[int64][]byte
	size   int64
}

func (f *sparseFile) write(octets []byte) {
	f.pieces[f.size] = octets
	f.size += int64(len(octets))
}

func (f *sparseFile) ReadAt(p []byte, offset int64) (int, error) {
	clear(p)
	for at, piece := range f.pieces {
		if at < offset+int64(len(p)) && offset < at+int64(len(piece)) {
			copy(p[max(at-offset, 0):], piece[max(offset-at, 0):])
		}
	}
	return len(p), nil
}

// crcOfZeros uses the fact that the CRC of zeros repeats every 2^32 - 1 octets.
func crcOfZeros(n int64) uint32 { return crc32.ChecksumIEEE(make([]byte, n%(1<<32-1))) }

// wrappedArchive has stored entries of zeros, as written by a tool that knows no
// ZIP64 and keeps only the low 32 bits of each size and offset.
func wrappedArchive(flags uint16, sizes ...int64) *sparseFile {
	f := &sparseFile{pieces: map[int64][]byte{}}
	var directory []byte
	for i, size := range sizes {
		p := dase.Properties{VersionDecoder: 20, Flags: flags, LastModDate: 0x21}
		inHeader, name := p, string(rune('a'+i))
		p.CRC32, p.SizeCompressed, p.SizeUncompressed = crcOfZeros(size), uint32(size), uint32(size)
		if flags == 0 {
			inHeader = p
		}
		directory = dase.Append(directory, new(dase.NewDirectoryEntry(p, uint32(f.size), name, "", "")))
		f.write(dase.Append(nil, new(dase.NewEntryHeader(inHeader, name, ""))))
		if f.size += size; flags != 0 {
			f.write(dase.Append(nil, new(dase.NewEntryTrailer(p))))
		}
	}
	t := dase.NewDirectoryTrailer(uint16(len(sizes)), dase.Span{Offset: f.size, Length: int64(len(directory))}, "")
	f.write(dase.Append(directory, &t))
	return f
}

func TestValuesThatWrappedPast4GiB(t *testing.T) {
	const over = 1<<32 + 500
	for _, c := range []struct {
		shows    string
		file     *sparseFile
		limit    int64
		verified int
		rules    []string
	}{
		{
			"an entry over 4 GiB is verified", wrappedArchive(0, 10, over, 20), 0, 3,
			[]string{"directory-entry-offset", "directory-entry-compressed-size", "directory-entry-uncompressed-size"},
		},
		{
			"offsets wrap twice, with trailers", wrappedArchive(dase.FlagTrailer, over, 10, over, 20), 1 << 20, 2,
			[]string{"directory-entry-offset", "directory-entry-compressed-size"},
		},
		{
			"only the directory lies past 4 GiB", wrappedArchive(0, 10, over), 1 << 20, 1,
			[]string{"directory-entry-compressed-size", "directory-offset"},
		},
	} {
		r, err := conformance.Validate(t.Context(), c.file, c.file.size, conformance.Options{OmitSHA256: true, MaxDecoded: c.limit})
		if err != nil {
			t.Fatal(err)
		}
		a := &r.Archives[0]
		if !slices.Equal(a.RejectedBy, c.rules) || a.Counts.Verified != c.verified {
			t.Errorf("%s: rejected by %v, with %+v", c.shows, a.RejectedBy, a.Counts)
		}
		for _, f := range a.Findings {
			if f.Severity == reports.Error && !strings.Contains(f.Message, "wrapped past 4 GiB") {
				t.Errorf("%s: %s", c.shows, f.Message)
			}
		}
	}
}
