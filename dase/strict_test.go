package dase

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
	"testing"
)

// parts is an archive of two entries, the second with a trailer, before it is written.
type parts struct {
	before, between, afterEntries, afterDirectory, afterAll string

	headers      [2]EntryHeader
	entryTrailer EntryTrailer
	listings     [2]DirectoryEntry
	// editTrailer changes the directory trailer, once the rest has been measured for it.
	editTrailer func(*DirectoryTrailer)
}

const sampleData = "data"

func soundParts() *parts {
	plain := Properties{SizeCompressed: uint32(len(sampleData))}
	trailed := Properties{SizeCompressed: uint32(len(sampleData)), Flags: FlagTrailer}
	const secondOffset = EntryHeaderSize + len("a") + len(sampleData)
	return &parts{
		headers:      [2]EntryHeader{NewEntryHeader(plain, "a", ""), NewEntryHeader(Properties{Flags: FlagTrailer}, "b", "")},
		entryTrailer: NewEntryTrailer(trailed),
		listings: [2]DirectoryEntry{
			NewDirectoryEntry(plain, 0, "a", "", ""),
			NewDirectoryEntry(trailed, uint32(secondOffset), "b", "", ""),
		},
		editTrailer: func(*DirectoryTrailer) {},
	}
}

func (p *parts) write() []byte {
	b := append(Append([]byte(p.before), &p.headers[0]), sampleData+p.between...)
	b = append(Append(b, &p.headers[1]), sampleData...)
	b = append(Append(b, &p.entryTrailer), p.afterEntries...)
	start := len(b)
	b = append(Append(Append(b, &p.listings[0]), &p.listings[1]), p.afterDirectory...)
	t := NewDirectoryTrailer(2, Span{int64(start), int64(len(b) - start)}, "")
	p.editTrailer(&t)
	return append(Append(b, &t), p.afterAll...)
}

func readFileStrictly(t *testing.T, file []byte, maxEntries int) (*Archive, stop) {
	t.Helper()
	files := &segmentFiles{last: segmentFile{bytes.NewReader(file), int64(len(file))}}
	a, why, err := readStrictly(t.Context(), files, maxEntries)
	if err != nil || (a == nil) == (why == "") {
		t.Fatalf("got the archive %v, the stop %q and the error %v", a, why, err)
	}
	return a, why
}

func TestWhereTheStrictReaderStops(t *testing.T) {
	trailer := func(edit func(*DirectoryTrailer)) func(*parts) {
		return func(p *parts) { p.editTrailer = edit }
	}
	for _, c := range []struct {
		name   string
		damage func(*parts)
		want   stop
	}{
		{"sound", func(*parts) {}, ""},
		{"listed in another order", func(p *parts) { slices.Reverse(p.listings[:]) }, ""},
		{"signed", func(p *parts) { p.afterDirectory = "PK\x05\x05\x01\x00s" }, ""},
		{"a wrong CRC, which is for the rules", func(p *parts) { p.headers[0].CRC32++ }, ""},

		{"dtMarker", trailer(func(t *DirectoryTrailer) { t.Marker++ }), noTrailer},
		{"dtCommentLength", trailer(func(t *DirectoryTrailer) { t.CommentLength++ }), noTrailer},
		{"octets at the end", func(p *parts) { p.afterAll = "x" }, noTrailer},
		{"dtSegmentTrailer", trailer(func(t *DirectoryTrailer) { t.SegmentTrailer++ }), segmentMissing},
		{"dtOffset", trailer(func(t *DirectoryTrailer) { t.DirectoryOffset++ }), directoryElsewhere},
		{"dtSize", trailer(func(t *DirectoryTrailer) { t.Size-- }), directoryElsewhere},
		{"dtEntries too great", trailer(func(t *DirectoryTrailer) { t.Entries++ }), noRoomForEntries},
		{"dtEntries too small", trailer(func(t *DirectoryTrailer) { t.Entries-- }), noSignature},

		{"deMarker", func(p *parts) { p.listings[1].Marker++ }, noDirectoryEntry},
		{"no room for the next record", func(p *parts) { p.listings[0].CommentLength = 40 }, noDirectoryEntry},
		{"deCommentLength", func(p *parts) { p.listings[1].CommentLength++ }, directoryEntryLong},
		{"octets before the trailer", func(p *parts) { p.afterDirectory = "x" }, noSignature},
		{"ddsSignatureLength", func(p *parts) { p.afterDirectory = "PK\x05\x05\x02\x00s" }, signatureLength},

		{"octets at the start", func(p *parts) { p.before = "x"; p.listings[0].HeaderOffset++ }, entryElsewhere},
		{"a gap", func(p *parts) { p.between = "x"; p.listings[1].HeaderOffset++ }, entryElsewhere},
		{"listed twice", func(p *parts) { p.listings[1] = p.listings[0] }, entryElsewhere},
		{"ehMarker", func(p *parts) { p.headers[1].Marker++ }, noEntryHeader},
		{"an entry past the end", func(p *parts) {
			p.headers[0].SizeCompressed += 1000
			p.listings[0].SizeCompressed += 1000
			p.listings[1].HeaderOffset += 1000
		}, noEntryHeader},
		{"ehSizeCompressed", func(p *parts) { p.headers[0].SizeCompressed++ }, lengthsDiffer},
		{"etMarker", func(p *parts) { p.entryTrailer.Marker++ }, noEntryTrailer},
		{"a trailer past the end", func(p *parts) { p.listings[1].SizeCompressed += 1000 }, noEntryTrailer},
		{"octets before the directory", func(p *parts) { p.afterEntries = "x" }, entriesEndElsewhere},
	} {
		p := soundParts()
		c.damage(p)
		if _, why := readFileStrictly(t, p.write(), math.MaxInt); why != c.want {
			t.Errorf("%s: it stops with %q, want %q", c.name, why, c.want)
		}
	}
}

func TestStrictReaderStopsAtTheLimitOnEntries(t *testing.T) {
	if _, why := readFileStrictly(t, soundParts().write(), 1); why != tooManyEntries {
		t.Errorf("it stops with %q", why)
	}
}

// withLookAlikes returns a sound archive whose comment is trailers that each end the
// file, and describe an empty directory just before themselves.
func withLookAlikes(n int) []byte {
	file := soundParts().write()
	binary.LittleEndian.PutUint16(file[len(file)-2:], uint16(n*directoryTrailerSize+1))
	for left := n - 1; left >= 0; left-- {
		t := NewDirectoryTrailer(0, Span{Offset: int64(len(file))}, "")
		t.CommentLength = uint16(left*directoryTrailerSize + 1)
		file = Append(file, &t)
	}
	return append(file, '.')
}

func TestStrictReaderStopsAtTheLimitOnTrailers(t *testing.T) {
	if a, _ := readFileStrictly(t, withLookAlikes(MaxTrailerCandidates-1), math.MaxInt); a == nil || len(a.Entries) != 2 {
		t.Errorf("at the limit it reads %v", a)
	}
	file := withLookAlikes(MaxTrailerCandidates)
	a, err := Parse(t.Context(), bytes.NewReader(file), int64(len(file)), Options{})
	if err != nil || a.Strict || !a.TrailerLimitReached || a.Departure != "" {
		t.Errorf("past the limit it reads %+v, %v", a, err)
	}
}
