package recipe

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/testvectors/internal/assembler"
)

// Built is the files of a recipe, and the entries in them.
type Built struct {
	// Segments has the octets of each file, or nil for one that is lost.
	Segments [][]byte
	Entries  []*BuiltEntry
}

type builder struct {
	*Recipe
	budget *assembler.Budget
	out    []byte
	places map[string]int
	edited map[string]bool // whether an edit of that name found its field
	err    error
}

// check keeps the first error, and puts it at the recipe's line.
func (b *builder) check(err error) { b.checkAt(0, err) }

// checkAt keeps the first error, and puts it at a line, if that is known.
func (b *builder) checkAt(line int, err error) {
	if b.err == nil && err != nil {
		b.err = &Mistake{cmp.Or(line, b.Line), fmt.Errorf("%s: %w", b.Name, err)}
	}
}

// fits checks that a field is no longer than 16 bits can say.
func (b *builder) fits(line int, what, octets string) {
	if len(octets) > math.MaxUint16 {
		b.checkAt(line, fmt.Errorf("%s has %d octets, and its length field holds 65535 at most", what, len(octets)))
	}
}

// Build makes the recipe's files. The same recipe always gives the same octets.
// The budget may be nil, and an error is a [Mistake].
func (r *Recipe) Build(budget *assembler.Budget) (*Built, error) {
	if r.File != nil {
		return &Built{Segments: [][]byte{append([]byte{}, *r.File...)}}, nil
	}
	b := &builder{Recipe: r, budget: budget, out: []byte(r.Prefix), places: map[string]int{}, edited: map[string]bool{}}
	entries := b.entries()
	if b.err != nil {
		return nil, b.err
	}
	b.out = slices.Grow(b.out, roughSize(entries)+len(r.Comment))
	for i, e := range entries {
		switch e.recipe.Place {
		case "":
			b.putEntry(e, i)
		case "inside":
			b.check(b.budget.Spend(len(b.out)))
			if e.offset = bytes.LastIndex(b.out, dase.Append(nil, &e.Header)); e.offset < 0 {
				b.checkAt(e.recipe.line, errors.New("an entry inside another follows a stored one without text"))
			}
			if b.err != nil {
				return nil, b.err
			}
		default:
			e.offset = len(b.out) + 1
		}
	}
	b.putDirectory(entries)
	b.out = append(b.out, r.Suffix...)
	b.places["eof"] = len(b.out)
	built := &Built{Segments: b.damage(), Entries: entries}
	for _, name := range slices.Sorted(maps.Keys(b.edited)) {
		if !b.edited[name] {
			b.check(fmt.Errorf("no structure has the field %s", name))
		}
	}
	return built, b.err
}

// roughSize returns enough room for most archives of these entries, so that a
// large one is not copied as it grows.
func roughSize(entries []*BuiltEntry) int {
	const fixedParts = 30 + 46 // of a header and a directory entry
	size := 22
	for _, e := range entries {
		h, d := &e.Header, &e.Listing
		size += fixedParts + len(h.Pathname) + len(h.Extension) + len(e.data) + len(e.trailer)
		size += len(d.Pathname) + len(d.Extension) + len(d.Comment)
	}
	return size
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
		name := string(*cmp.Or(r.Name, new(Octets(defaultName(i)))))
		for n := max(r.Count, 1) - 1; n >= 0; n-- {
			list = append(list, b.entry(r, numbered(name, n, r.Count), n, inner))
			if b.err != nil {
				return nil
			}
		}
		if inner = nil; r.Place == "inside" {
			e := list[len(list)-1]
			inner = append(dase.Append(nil, &e.Header), e.data...)
		}
	}
	slices.Reverse(list)
	return list
}

// EntriesIn returns the entries as they would be in a folder of another archive. It leaves
// out those that are all defaults, which only keep the others company.
func (r *Recipe) EntriesIn(folder string) (entries []Entry) {
	for i, e := range *cmp.Or(r.Entries, new([]Entry)) {
		if e.line, e.programLine = 0, 0; reflect.ValueOf(e).IsZero() {
			continue
		}
		name := string(*cmp.Or(e.Name, new(Octets(defaultName(i)))))
		if e.Seed == nil && e.Count == 0 {
			e.Seed = new(crc32.ChecksumIEEE([]byte(numbered(name, 0, 0))))
		}
		e.Name = new(Octets(folder + "/" + name))
		entries = append(entries, e)
	}
	return entries
}

// numbered puts an entry's number in its name. Where there is no count, ## stands for the sign itself.
func numbered(name string, number, count int) string {
	if count == 0 {
		return strings.NewReplacer("##", "#", "#", "0").Replace(name)
	}
	return strings.ReplaceAll(name, "#", strconv.Itoa(number))
}

// defaultName returns a.txt to z.txt, and then 26.txt and so on.
func defaultName(i int) string {
	if i < 26 {
		return string(rune('a'+i)) + ".txt"
	}
	return strconv.Itoa(i) + ".txt"
}

// listingOrder returns the numbers of n entries in the order of the directory.
func (b *builder) listingOrder(n int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	if b.Shuffled {
		// Multiplying by 2^32 over the golden ratio scatters neighbours.
		scatter := func(i int) uint32 { return uint32(i+1) * 0x9e3779b9 }
		slices.SortFunc(order, func(x, y int) int { return cmp.Compare(scatter(x), scatter(y)) })
	}
	if b.Reversed {
		slices.Reverse(order)
	}
	return order
}

func (b *builder) mark(what string, entry int) {
	if b.Cut != "" || len(b.Split) > 0 || len(b.Splices) > 0 {
		b.places[what+strconv.Itoa(entry)] = len(b.out)
	}
}

// place returns the offset of a place, if writing has reached its structure.
func (b *builder) place(text string) (offset int, known bool) {
	name, shift := text, 0
	if at := strings.IndexAny(text, "+-"); at >= 0 {
		var err error
		name = text[:at]
		if shift, err = strconv.Atoi(text[at:]); err != nil {
			return 0, false
		}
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
	for _, i := range b.listingOrder(len(entries)) {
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
		b.fits(0, "the signature", string(*b.Signature))
		s := dase.DirectoryDigitalSignature{
			Marker: dase.SignatureMarker, SignatureLength: uint16(len(*b.Signature)), Signature: string(*b.Signature),
		}
		b.edit(b.Set, &s)
		b.out = dase.Append(append(b.out, b.GapBeforeSignature...), &s)
	}
	b.fits(0, "the comment", string(b.Comment))
	t := dase.NewDirectoryTrailer(uint16(len(listings)), dase.Span{Length: int64(len(b.out) - start)},
		string(b.Comment))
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
