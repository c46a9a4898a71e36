package conformance_test

import (
	"bytes"
	"compress/flate"
	"flag"
	"hash/crc32"
	"io"
	"io/fs"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/reports"
)

var legalArchives = flag.Int("legal", 2000, "how many random legal archives to check")

// legalArchive writes an archive that breaks no rule of the standard, and is as
// misleading as a legal archive can be.
type legalArchive struct {
	*rand.Rand
	deflater *flate.Writer
	nested   bool // it is to go inside another archive

	octets []byte
	cuts   []int // where the segments after the first start
	names  []string
}

// misleading returns octets that look like parts of an archive.
func (g *legalArchive) misleading() string {
	var b []byte
	for range g.IntN(4) {
		switch g.IntN(8) {
		case 0:
			markers := []string{"PK\x03\x04", "PK\x07\x08", "PK\x01\x02", "PK\x05\x05", "PK\x05\x06", "PK\x06\x06", "PK\x06\x07"}
			b = append(b, markers[g.IntN(len(markers))]...)
		case 1:
			b = append(b, make([]byte, g.IntN(50))...)
		case 2:
			b = append(b, g.trailerLookAlike(g.IntN(3))...)
		case 3:
			b = dase.Append(b, new(dase.NewEntryTrailer(dase.Properties{SizeCompressed: uint32(len(b))})))
		case 4:
			b = append(b, g.octets[g.IntN(len(g.octets)+1):]...) // a copy of real structures
		case 5:
			if !g.nested {
				inner := legalArchive{Rand: g.Rand, deflater: g.deflater, nested: true}
				inner.write()
				b = append(b, inner.octets...)
			}
		default:
			for range g.IntN(20) {
				b = append(b, byte(g.Uint32()))
			}
		}
	}
	return string(b[:min(len(b), 2000)])
}

func (g *legalArchive) trailerLookAlike(commentLength int) []byte {
	directory := dase.Span{Offset: g.Int64N(int64(len(g.octets)) + 1), Length: g.Int64N(3) * 47}
	t := dase.NewDirectoryTrailer(uint16(g.IntN(3)), directory, strings.Repeat("!", commentLength))
	t.SegmentTrailer, t.SegmentDirectory = uint16(g.IntN(3)), uint16(g.IntN(2))
	return dase.Append(nil, &t)
}

// comment may not end in NUL. It often ends where a look-alike says that the file does.
func (g *legalArchive) comment() string {
	text := g.misleading()
	if g.IntN(3) == 0 {
		text += string(g.trailerLookAlike(1))
	}
	return strings.TrimRight(text, "\x00")
}

func (g *legalArchive) extension() string {
	if g.IntN(2) == 0 {
		return ""
	}
	return string(dase.Append(nil, new(dase.NewExtension(0x4141, g.misleading()))))
}

// address returns the segment and offset of the next octet to be written, which
// may be made the first of a new segment.
func (g *legalArchive) address() (segment uint16, offset uint32) {
	if !g.nested && g.IntN(8) == 0 {
		g.cuts = append(g.cuts, len(g.octets))
	}
	start := 0
	if len(g.cuts) > 0 {
		start = g.cuts[len(g.cuts)-1]
	}
	return uint16(len(g.cuts)), uint32(len(g.octets) - start)
}

// put writes octets, and may start a new segment at any but the first of them.
func (g *legalArchive) put(octets []byte) {
	if !g.nested && len(octets) > 1 && g.IntN(12) == 0 {
		g.cuts = append(g.cuts, len(g.octets)+1+g.IntN(len(octets)-1))
	}
	g.octets = append(g.octets, octets...)
}

func (g *legalArchive) writeEntry() dase.DirectoryEntry {
	data := []byte(g.misleading())
	p := dase.Properties{VersionDecoder: 20, CRC32: crc32.ChecksumIEEE(data), SizeUncompressed: uint32(len(data))}
	p.SetModified(time.Date(2003, 3, 9, 12, 30, 0, 0, time.UTC))
	if g.IntN(3) == 0 {
		var deflated bytes.Buffer
		g.deflater.Reset(&deflated)
		_, _ = g.deflater.Write(data) // a buffer takes everything
		_ = g.deflater.Close()
		p.Method, data = 8, deflated.Bytes()
	}
	p.SizeCompressed = uint32(len(data))
	inHeader := p
	if g.IntN(2) == 0 {
		p.Flags = dase.FlagTrailer
		inHeader.Flags, inHeader.CRC32, inHeader.SizeCompressed, inHeader.SizeUncompressed = p.Flags, 0, 0, 0
	}
	name := []string{"a", "b.txt", "PK/c.xml"}[g.IntN(3)]
	g.names = append(g.names, name)

	segment, offset := g.address()
	g.put(dase.Append(nil, new(dase.NewEntryHeader(inHeader, name, g.extension()))))
	g.put(data)
	if p.Flags&dase.FlagTrailer != 0 {
		g.put(dase.Append(nil, new(dase.NewEntryTrailer(p))))
	}
	d := dase.NewDirectoryEntry(p, offset, name, g.extension(), g.comment())
	d.Segment = segment
	return d
}

func (g *legalArchive) write() {
	listings := make([]dase.DirectoryEntry, g.IntN(5))
	for i := range listings {
		listings[i] = g.writeEntry()
	}
	g.Shuffle(len(listings), func(i, j int) { listings[i], listings[j] = listings[j], listings[i] })

	// The directory starts with whichever of its structures comes first.
	var segments []uint16
	var offsets []uint32
	note := func() {
		segment, offset := g.address()
		segments, offsets = append(segments, segment), append(offsets, offset)
	}
	start := len(g.octets)
	for i := range listings {
		note()
		g.put(dase.Append(nil, &listings[i]))
	}
	if g.IntN(3) == 0 {
		note()
		text := g.misleading()
		g.put(dase.Append(nil, &dase.DirectoryDigitalSignature{Marker: dase.SignatureMarker, SignatureLength: uint16(len(text)), Signature: text}))
	}
	note()
	directory := dase.Span{Offset: int64(offsets[0]), Length: int64(len(g.octets) - start)}
	t := dase.NewDirectoryTrailer(uint16(len(listings)), directory, g.comment())
	t.SegmentDirectory, t.SegmentTrailer = segments[0], segments[len(segments)-1]
	for _, segment := range segments[:len(listings)] {
		if segment != t.SegmentTrailer {
			t.EntriesLast--
		}
	}
	g.put(dase.Append(nil, &t))
}

func (g *legalArchive) openSegment(number int) (io.ReaderAt, int64, error) {
	if number >= len(g.cuts) {
		return nil, 0, fs.ErrNotExist
	}
	segment := g.segment(number)
	return segment, segment.Size(), nil
}

func (g *legalArchive) segment(number int) *bytes.Reader {
	bounds := slices.Concat([]int{0}, g.cuts, []int{len(g.octets)})
	return bytes.NewReader(g.octets[bounds[number]:bounds[number+1]])
}

func TestEveryLegalArchiveIsConformant(t *testing.T) {
	deflater, err := flate.NewWriter(nil, flate.NoCompression) // so that look-alikes survive
	if err != nil {
		t.Fatal(err)
	}
	segmented := 0
	for seed := range uint64(*legalArchives) {
		g := legalArchive{Rand: rand.New(rand.NewPCG(seed, 1005)), deflater: deflater}
		g.write()
		last := g.segment(len(g.cuts))
		r, err := conformance.Validate(t.Context(), last, last.Size(), conformance.Options{OpenSegment: g.openSegment})
		if err != nil {
			t.Fatal(err)
		}
		a := &r.Archives[0]
		var names []string
		for _, e := range a.Entries {
			names = append(names, e.Pathname)
		}
		if a.Verdict != reports.Conformant || !slices.Equal(names, g.names) {
			t.Fatalf("seed %d: %s by %v, with the entries %q for %q", seed, a.Verdict, a.RejectedBy, names, g.names)
		}
		segmented += min(len(g.cuts), 1)
	}
	t.Logf("%d archives, %d of them in segments", *legalArchives, segmented)
}
