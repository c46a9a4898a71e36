package recipe

import (
	"cmp"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"hash/adler32"
	"hash/crc32"
	"slices"
	"strconv"
	"time"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/testvectors/internal/assembler"
)

var modified = time.Date(2003, 3, 9, 12, 30, 0, 0, time.UTC)

// entryCost is about what an entry takes in memory, apart from its octets.
const entryCost = 1024

// BuiltEntry is an entry as its recipe means it.
type BuiltEntry struct {
	Header  dase.EntryHeader
	Listing dase.DirectoryEntry
	Content []byte
	// MIME has the name and value of each MIME header.
	MIME [][2]string
	// Needs are what its data asks of a decoder beyond what the standard demands.
	Needs assembler.Needs

	recipe  *Entry
	data    []byte
	trailer []byte
	offset  int
	// trailerCRC is etCRC32, if there is a trailer.
	trailerCRC uint32
	// mimeNames has the names in MIME, in one letter case.
	mimeNames map[string]bool
}

// Declares reports whether any of the entry's structures gives this CRC.
func (e *BuiltEntry) Declares(crc uint32) bool {
	inHeader := e.Header.Flags&dase.FlagTrailer == 0 && e.Header.CRC32 == crc
	inTrailer := len(e.trailer) > 0 && e.trailerCRC == crc
	return inHeader || inTrailer || e.Listing.CRC32 == crc
}

// apply edits the fields that s has, and notes which edits it used.
func (e Edits) apply(s dase.Structure, used map[string]bool) error {
	if len(e) == 0 {
		return nil
	}
	for _, f := range dase.Fields(s) {
		for _, name := range []string{f.Name[2:], f.Name} {
			text, ok := e[name]
			if !ok {
				continue
			}
			n, err := strconv.ParseInt(text, 0, 64)
			if err != nil {
				return fmt.Errorf("set: %s is %q, not a number or a change such as +1", name, text)
			}
			if text[0] == '+' || text[0] == '-' {
				n += int64(f.Number)
			}
			if err := dase.Set(s, f.Name, uint64(n)); err != nil {
				return err
			}
			used[name] = true
		}
	}
	return nil
}

func (b *builder) edit(e Edits, s dase.Structure) {
	for name := range e {
		if _, known := b.edited[name]; !known {
			b.edited[name] = false
		}
	}
	b.check(e.apply(s, b.edited))
}

// pack makes an entry's content and data, and returns their properties.
func (b *builder) pack(e *BuiltEntry, name string, number int, inner []byte) dase.Properties {
	r := e.recipe
	program := cmp.Or(r.Program, "prose 300")
	if r.Text != nil {
		program = "hex " + hex.EncodeToString([]byte(*r.Text))
	} else if inner != nil {
		program = "text around; hex " + hex.EncodeToString(inner) + "; text it"
	}
	b.check(b.budget.Spend(len(program)))
	seed := crc32.ChecksumIEEE([]byte(name))
	if r.Seed != nil {
		seed = *r.Seed + uint32(number)
	}
	stream, err := assembler.Assemble(program, assembler.Options{
		Method: uint16(r.Method), Flags: r.Flags, Seed: seed, Number: number, Budget: b.budget,
	})
	b.checkAt(r.programLine, err)
	data, content := stream.Data, stream.Content
	if e.Needs = stream.Needs; r.Data != nil {
		data = []byte(*r.Data)
	}
	p := dase.Properties{
		VersionDecoder: 10, Flags: r.Flags, Method: uint16(r.Method),
		CRC32: crc32.ChecksumIEEE(content), SizeUncompressed: uint32(len(content)),
	}
	if p.SetModified(modified); p.Method >= 8 || r.Encrypt != "" || r.Trailer != "" {
		p.VersionDecoder = 20
	}
	switch r.Wrapper {
	case "zlib":
		data = binary.BigEndian.AppendUint32(append([]byte{0x78, 0x9c}, data...), adler32.Checksum(content))
	case "gzip":
		data = binary.LittleEndian.AppendUint64(append([]byte("\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x03"), data...),
			uint64(p.CRC32)|uint64(len(content))<<32)
	}
	if r.Trim > len(data) {
		b.checkAt(r.line, fmt.Errorf("trim is %d, but the data has %d octets", r.Trim, len(data)))
	}
	data = append(slices.Clip(data[:max(len(data)-r.Trim, 0)]), r.Spare...)
	if r.CRC != "" {
		var misread codec.MisreadCRC
		_, _ = misread.Write(content) // it cannot fail
		if p.CRC32 = misread.MSBFirst(); r.CRC == "mpeg2" {
			p.CRC32 = misread.MPEG2()
		}
	}
	if r.Trailer != "" && r.Trailer != "unflagged" {
		p.Flags |= dase.FlagTrailer
	}
	if r.Encrypt != "" {
		check := byte(p.CRC32 >> 24)
		if p.Flags |= dase.FlagEncrypted; p.Flags&dase.FlagTrailer != 0 {
			check = byte(p.LastModTime >> 8)
		}
		data = append(append([]byte("not-a-nonce"), check), data...)
		codec.NewCipher(r.Encrypt).Encrypt(data)
	}
	e.Content, e.data, p.SizeCompressed = content, data, uint32(len(data))
	return p
}

// withZip64 moves the sizes to a ZIP64 extension.
func withZip64(p dase.Properties, field string) (dase.Properties, string) {
	sizes := binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(nil, uint64(p.SizeUncompressed)),
		uint64(p.SizeCompressed))
	p.SizeCompressed, p.SizeUncompressed = 0xffffffff, 0xffffffff
	return p, string(dase.Append(nil, new(dase.NewExtension(dase.Zip64Identifier, string(sizes))))) + field
}

// entry makes everything of an entry but its place. number counts the repeats
// of its recipe, and inner is the entry inside it, if any.
func (b *builder) entry(r *Entry, name string, number int, inner []byte) *BuiltEntry {
	e := &BuiltEntry{recipe: r}
	p := b.pack(e, name, number, inner)
	if r.Zip64 != "" {
		p.VersionDecoder = 45
	}

	inHeader, field := p, b.extensionField(slices.Concat(r.Both, r.InHeader), e)
	if p.Flags&dase.FlagTrailer != 0 {
		inHeader.CRC32, inHeader.SizeCompressed, inHeader.SizeUncompressed = 0, 0, 0
	}
	if r.Zip64 == "header" || r.Zip64 == "both" {
		inHeader, field = withZip64(inHeader, field)
	}
	e.Header = dase.NewEntryHeader(inHeader, name, field)
	b.edit(r.Set, &e.Header)

	if r.Trailer != "" && r.Trailer != "missing" {
		t := dase.NewEntryTrailer(p)
		t.Unmarked, t.Wide = r.Trailer == "unmarked", r.Trailer == "wide"
		b.edit(r.Set, &t)
		e.trailerCRC = t.CRC32
		if e.trailer = dase.Append(nil, &t); r.Trailer == "doubled" {
			e.trailer = dase.Append(e.trailer, &t)
		}
	}

	field = b.extensionField(slices.Concat(r.Both, r.InDirectory), e)
	if r.Zip64 == "directory" || r.Zip64 == "both" {
		p, field = withZip64(p, field)
	}
	if r.ListedAs != nil {
		name = string(*r.ListedAs)
	}
	e.Listing = dase.NewDirectoryEntry(p, 0, name, field, string(r.Comment))
	b.checkSizes(e)
	return e
}

// checkSizes refuses an entry that its length fields cannot describe, and
// charges the budget for what writing it will take.
func (b *builder) checkSizes(e *BuiltEntry) {
	r, h, d := e.recipe, &e.Header, &e.Listing
	b.fits(r.line, "name", h.Pathname)
	b.fits(r.line, "listedAs", d.Pathname)
	b.fits(r.line, "ehExtension", h.Extension)
	b.fits(r.line, "deExtension", d.Extension)
	b.fits(r.line, "comment", d.Comment)
	gaps := len(r.GapBeforeData) + len(r.GapBeforeTrailer) + len(r.GapAfter) + len(r.GapBeforeListing)
	b.checkAt(r.line, b.budget.Spend(entryCost+len(h.Pathname)+len(h.Extension)+len(e.data)+gaps))
	const fixedPart = 46
	for n := *cmp.Or(r.Listings, new(1)); n > 0 && b.err == nil; n-- {
		b.checkAt(r.line, b.budget.Spend(fixedPart+len(d.Pathname)+len(d.Extension)+len(d.Comment)))
	}
}
