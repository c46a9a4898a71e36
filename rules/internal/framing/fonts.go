package framing

import (
	"cmp"
	"slices"
)

// The checksums of a font's tables are not checked. Browsers ignore them, and many fonts have wrong ones.

// fontTable is where a table lies in the file.
type fontTable struct {
	name        tag
	offset, end int64
}

func (t fontTable) words() string { return "its " + t.name.String() + " table" }

// checkOpenType reads a font, or a collection of them: OpenType 1.9, "The OpenType font file".
func checkOpenType(in *input) *Fault {
	starts := []int64{0}
	if signature, _ := in.r.Peek(4); string(signature) == "ttcf" {
		var f *Fault
		if starts, f = readCollectionHeader(in); f != nil {
			return f
		}
	}
	var last fontTable
	for _, start := range starts {
		if start < in.at {
			return fault(in.at, "a font of the collection starts within the header or directory before it")
		}
		in.skipTo(start)
		count := int(be.Uint16(in.take(12)[4:]))
		furthest, f := readTables(in, count, 16, func(record []byte) fontTable {
			offset := int64(be.Uint32(record[8:]))
			return fontTable{tag(record), offset, offset + int64(be.Uint32(record[12:]))}
		})
		if f != nil {
			return f
		}
		if furthest.end > last.end {
			last = furthest
		}
	}
	if !in.skipTo(last.end) {
		return in.endsShort(last.words(), last.end)
	}
	return nil
}

// readCollectionHeader returns the offset of each font's directory, in order.
func readCollectionHeader(in *input) (starts []int64, f *Fault) {
	const mostFonts = 1 << 16 // as for browsers
	count := be.Uint32(in.take(12)[8:])
	if !in.cut && (count == 0 || count > mostFonts) {
		return nil, fault(8, "it is declared to be a collection of %d fonts", count)
	}
	for ; count > 0 && !in.cut; count-- {
		starts = append(starts, in.u32())
	}
	if in.cut {
		return nil, in.endsWithin("its header")
	}
	slices.Sort(starts)
	return slices.Compact(starts), nil
}

// readTables reads a directory of count records, and returns the table that ends last.
func readTables(in *input, count, recordLength int, parse func([]byte) fontTable) (last fontTable, f *Fault) {
	start := in.at
	var tables []fontTable
	for ; count > 0 && !in.cut; count-- {
		if t := parse(in.take(recordLength)); t.end > t.offset { // an empty table may be anywhere
			tables = append(tables, t)
		}
	}
	if in.cut {
		return last, in.endsWithin("its header and its directory of tables")
	}
	if !slices.ContainsFunc(tables, func(t fontTable) bool { return t.name.is("head") || t.name.is("bhed") }) {
		return last, fault(start, `its directory lacks the "head" table that every font has`)
	}
	slices.SortStableFunc(tables, func(a, b fontTable) int { return cmp.Compare(a.offset, b.offset) })
	for _, t := range tables {
		switch isAlias := t.offset == last.offset && t.end == last.end; {
		case t.offset < in.at && t.end > start:
			return last, fault(start, "%s is declared to overlap the directory of tables", t.words())
		case t.offset < last.end && !isAlias:
			return last, fault(start, "%s is declared to overlap %s", t.words(), last.words())
		}
		last = t
	}
	return last, nil
}

// checkWOFF follows WOFF 1.0, sections 3 and 4.
func checkWOFF(in *input) *Fault {
	header := in.take(44)
	length, count := int64(be.Uint32(header[8:])), int(be.Uint16(header[12:]))
	last, f := readTables(in, count, 20, func(record []byte) fontTable {
		offset := int64(be.Uint32(record[4:]))
		return fontTable{tag(record), offset, offset + int64(be.Uint32(record[8:]))}
	})
	if f != nil {
		return f
	}
	return checkFontLength(in, length, last.words(), last.end)
}

// checkWOFF2 follows WOFF 2.0, sections 3.2 and 4. Its tables are compressed as one stream.
func checkWOFF2(in *input) *Fault {
	header := in.take(48)
	length, count, compressed := int64(be.Uint32(header[8:])), int(be.Uint16(header[12:])), int64(be.Uint32(header[20:]))
	switch {
	case in.cut:
		return in.endsWithin("its header")
	case count == 0 || compressed == 0:
		return fault(12, "its header declares no tables")
	}
	for range count {
		offset := in.at
		if sound := skipWOFF2Record(in); in.cut {
			return in.endsWithin("its directory of tables")
		} else if !sound {
			return fault(offset, "its directory of tables has a malformed length")
		}
	}
	return checkFontLength(in, length, "its compressed data", in.at+compressed)
}

// skipWOFF2Record reports whether the lengths in a table's record are well-formed.
func skipWOFF2Record(in *input) bool {
	const glyf, loca, namedInFull = 10, 11, 63
	flags := in.u8()
	known, version := flags&63, flags>>6
	hasOutlines := known == glyf || known == loca
	if known == namedInFull {
		name := tag(in.take(4))
		hasOutlines = name.is("glyf") || name.is("loca")
	}
	// Version 0 means "transformed" for those two tables, and "as it is" for any other.
	transformed := hasOutlines == (version == 0)
	return skipBase128(in) && (!transformed || skipBase128(in))
}

// skipBase128 passes a number of up to five octets, of which all but the last have their top bit set.
func skipBase128(in *input) bool {
	for i := range 5 {
		if c := in.u8(); c < 0x80 {
			return true
		} else if i == 0 && c == 0x80 {
			return false // a leading zero
		}
	}
	return false
}

// checkFontLength wants the file to have just the length that it declares, as browsers do,
// and the part that ends last to lie within it.
func checkFontLength(in *input, length int64, part string, end int64) *Fault {
	switch {
	case end > length:
		return fault(8, "%s runs to octet %d, past the length of %d that its header declares", part, end, length)
	case !in.skipTo(length):
		return fault(in.at, "it ends before the length of %d that its header declares", length)
	case in.at > length || !in.atEnd():
		return fault(length, "it goes on past the length that its header declares, for which browsers refuse a font")
	}
	return nil
}
