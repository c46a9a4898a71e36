package recipe

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
)

// Built is the files of a recipe, and the entries in them.
type Built struct {
	// Segments has the octets of each file, or nil for one that is lost.
	Segments [][]byte
	Entries  []*BuiltEntry
}

type builder struct {
	*Recipe
	out    []byte
	places map[string]int
	edited map[string]bool // whether an edit of that name found its field
	err    error
}

func (b *builder) check(err error) { b.err = cmp.Or(b.err, err) }

// Build makes the recipe's files. The same recipe always gives the same octets.
func (r *Recipe) Build() (*Built, error) {
	if r.File != nil {
		return &Built{Segments: [][]byte{append([]byte{}, *r.File...)}}, nil
	}
	b := &builder{Recipe: r, out: []byte(r.Prefix), places: map[string]int{}, edited: map[string]bool{}}
	entries := b.entries()
	for i, e := range entries {
		switch e.recipe.Place {
		case "":
			b.putEntry(e, i)
		case "inside":
			e.offset = bytes.LastIndex(b.out, dase.Append(nil, &e.Header))
		default:
			e.offset = len(b.out) + 1
		}
	}
	b.putDirectory(entries)
	b.out = append(b.out, r.Suffix...)
	b.places["eof"] = len(b.out)
	built := &Built{Segments: b.damage(), Entries: entries}
	for name, found := range b.edited {
		if !found {
			b.check(fmt.Errorf("no structure has the field %s", name))
		}
	}
	return built, b.err
}

// entries goes from last to first, since an entry may hold the next one.
func (b *builder) entries() []*BuiltEntry {
	recipes := []Entry{{}, {}}
	if b.Entries != nil {
		recipes = *b.Entries
	}
	var (
		list  []*BuiltEntry
		inner []byte
	)
	for i := range slices.Backward(recipes) {
		r := &recipes[i]
		name := string(*cmp.Or(r.Name, new(Octets(string(rune('a'+i))+".txt"))))
		for n := max(r.Count, 1) - 1; n >= 0; n-- {
			list = append(list, b.entry(r, strings.ReplaceAll(name, "#", strconv.Itoa(n)), inner))
		}
		if inner = nil; r.Place == "inside" {
			e := list[len(list)-1]
			inner = append(dase.Append(nil, &e.Header), e.data...)
		}
	}
	slices.Reverse(list)
	return list
}

func (b *builder) mark(what string, entry int) {
	if b.Cut != "" || len(b.Split) > 0 {
		b.places[what+strconv.Itoa(entry)] = len(b.out)
	}
}

// place returns the offset of a place, if writing has reached its structure.
func (b *builder) place(text string) (offset int, known bool) {
	name, shift := text, 0
	if at := strings.IndexAny(text, "+-"); at >= 0 {
		var err error
		name = text[:at]
		shift, err = strconv.Atoi(text[at:])
		b.check(err)
	}
	offset, known = b.places[name]
	return offset + shift, known
}

// address returns the segment and the offset that the archive gives for an offset.
func (b *builder) address(offset int) (uint16, uint32) {
	segment, start := 0, 0
	if b.Unadjusted {
		start = len(b.Prefix)
	}
	for _, text := range b.Split {
		if at, known := b.place(text); known && at <= offset {
			segment, start = segment+1, at
		}
	}
	return uint16(segment), uint32(offset - start)
}

func (b *builder) putEntry(e *BuiltEntry, i int) {
	b.mark("header", i)
	e.offset = len(b.out)
	b.out = append(dase.Append(b.out, &e.Header), e.recipe.GapBeforeData...)
	b.mark("data", i)
	b.out = append(append(b.out, e.data...), e.recipe.GapBeforeTrailer...)
	b.mark("trailer", i)
	b.out = append(append(b.out, e.trailer...), e.recipe.GapAfter...)
}

func (b *builder) putDirectory(entries []*BuiltEntry) {
	start, listings := len(b.out), []int{}
	for i := range entries {
		if b.Reversed {
			i = len(entries) - 1 - i
		}
		e := entries[i]
		if e.recipe.Place == "after-directory" { // and the last to be listed
			e.offset = len(b.out) + len(dase.Append(nil, &e.Listing))
		}
		e.Listing.Segment, e.Listing.HeaderOffset = b.address(e.offset)
		b.edit(e.recipe.Set, &e.Listing)
		b.out = append(b.out, e.recipe.GapBeforeListing...)
		b.mark("listing", i)
		for range *cmp.Or(e.recipe.Listings, new(1)) {
			listings, b.out = append(listings, len(b.out)), dase.Append(b.out, &e.Listing)
		}
	}
	if b.Signature != nil {
		s := dase.DirectoryDigitalSignature{Marker: dase.SignatureMarker, SignatureLength: uint16(len(*b.Signature)), Signature: string(*b.Signature)}
		b.edit(b.Set, &s)
		b.out = dase.Append(append(b.out, b.GapBeforeSignature...), &s)
	}
	t := dase.NewDirectoryTrailer(uint16(len(listings)), dase.Span{Length: int64(len(b.out) - start)}, string(b.Comment))
	t.SegmentDirectory, t.DirectoryOffset = b.address(start)
	for i, e := range entries {
		if e.recipe.Place == "after-directory" {
			b.putEntry(e, i)
		}
	}
	if b.Zip64 {
		b.putZip64(&t, len(listings))
	}
	b.out = append(b.out, b.GapBeforeEnd...)
	b.places["end"] = len(b.out)
	t.SegmentTrailer, _ = b.address(len(b.out))
	for _, offset := range listings {
		if segment, _ := b.address(offset); segment != t.SegmentTrailer {
			t.EntriesLast--
		}
	}
	b.edit(b.Set, &t)
	b.out = dase.Append(b.out, &t)
}

// putZip64 writes the end record and its locator, as APPNOTE has them.
func (b *builder) putZip64(t *dase.DirectoryTrailer, entries int) {
	le, at := binary.LittleEndian, uint64(len(b.out))
	b.out = le.AppendUint64(append(b.out, "PK\x06\x06"...), 44)
	b.out = le.AppendUint64(append(b.out, 45, 0, 45, 0), 0)
	for _, value := range []uint64{uint64(entries), uint64(entries), uint64(t.Size), uint64(t.DirectoryOffset)} {
		b.out = le.AppendUint64(b.out, value)
	}
	b.out = le.AppendUint32(le.AppendUint64(le.AppendUint32(append(b.out, "PK\x06\x07"...), 0), at), 1)
}

// damage does what happens to an archive after it is written.
func (b *builder) damage() [][]byte {
	offsetOf := func(text string) int {
		offset, known := b.place(text)
		if !known || offset < 0 || offset > len(b.out) {
			b.check(fmt.Errorf("the file has no place %s", text))
			return len(b.out)
		}
		return offset
	}
	if b.Cut != "" {
		b.out = b.out[:offsetOf(b.Cut)]
	}
	switch b.Convert {
	case "to-utf8":
		b.out = []byte(string(bytes.Runes(b.out)))
	case "to-crlf":
		b.out = bytes.ReplaceAll(b.out, []byte("\n"), []byte("\r\n"))
	case "to-lf":
		b.out = bytes.ReplaceAll(b.out, []byte("\r\n"), []byte("\n"))
	}
	var segments [][]byte
	start := 0
	for _, text := range b.Split {
		end := offsetOf(text)
		segments, start = append(segments, b.out[start:end]), end
	}
	segments = append(segments, b.out[start:])
	for _, n := range b.Lost {
		segments[n] = nil
	}
	return segments
}
