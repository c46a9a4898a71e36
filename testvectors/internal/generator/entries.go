package generator

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

// flagUTF8 is bit 11, which later tools set even on ASCII pathnames.
const flagUTF8 = 0x0800

// The octets that the fields of variable length may have together (sections 4.2.1 and 4.3.1).
const (
	longestField  = 65535
	roomInListing = 65535 - listingLength
)

func (a *archive) addEntries() {
	for range pick(a.dice, 1, 2, 2, 3, 3, 4, 5, a.between(1, 9)) {
		a.entries = append(a.entries, a.newEntry())
	}
	// The first to be made took most of the room, and should not always come first.
	shuffle(a.dice, a.entries)
	if a.oneIn(8) {
		a.insert(a.newTwin())
	}
	if a.oneIn(8) {
		a.insert(a.newCrowd())
	}
	a.recipe.Reversed, a.recipe.Shuffled = a.oneIn(5), a.oneIn(4)
}

// insert puts an entry among the others, and returns where.
func (a *archive) insert(e recipe.Entry) int {
	at := a.between(0, len(a.entries))
	a.entries = slices.Insert(a.entries, at, e)
	return at
}

// newBareEntry returns one with a method, a trailer or none, and a seed of its own,
// so that its content stays the same under another name.
func (a *archive) newBareEntry() recipe.Entry {
	method := pick(a.dice, a.methods...)
	e := recipe.Entry{Method: recipe.Method(method), Seed: new(uint32(a.between(0, 999_999)))}
	// Bits 1 and 2 give implode's mode, and mean nothing to a decoder of another method.
	if method == codec.Implode || a.uses("level flags") {
		e.Flags = among[uint16](a.dice, "flags", 0, 2, 4, 6)
	}
	if a.rarelyUses("flag 11", 4) {
		e.Flags |= flagUTF8
	}
	if a.uses("trailer") && (method != codec.Store || a.uses("stored with trailer")) {
		e.Trailer = "sound"
	}
	return e
}

func (a *archive) newEntry() recipe.Entry {
	e := a.newBareEntry()
	pathname := a.newPathname()
	e.Name, e.Program = asName(pathname), a.newProgram(&e)
	left := roomInListing - len(pathname)
	left -= a.addExtensions(&e, pathname, left)
	if a.uses("entry comment") {
		e.Comment = a.newComment(a.fieldLength(left))
	}
	e.Set = a.newFields()
	return e
}

// asName keeps a # from standing for the entry's number.
func asName(pathname string) *recipe.Octets {
	return new(recipe.Octets(strings.ReplaceAll(pathname, "#", "##")))
}

// newTwin returns an entry with the data of another, or a new one if that is large.
func (a *archive) newTwin() recipe.Entry {
	if a.layout > 5000 {
		return a.newEntry()
	}
	other := pick(a.dice, a.entries...)
	twin := a.newBareEntry()
	twin.Name = asName(a.newPathname())
	twin.Method, twin.Flags, twin.Program, twin.Seed = other.Method, other.Flags, other.Program, other.Seed
	return twin
}

// newCrowd returns small entries, which bring the count of all to an edge.
func (a *archive) newCrowd() recipe.Entry {
	const octetsPerEntry, mostEntries = 50, 4096
	e := a.newBareEntry()
	e.Count = max(a.near(a.bufferSize(min(int(a.layout)/octetsPerEntry, mostEntries)))-len(a.entries), 2)
	e.Name = new(recipe.Octets(a.newFolder() + pick(a.dice, "/#", "/#.txt", "/#/a", "/a#b")))
	e.Program = pick(a.dice, "noise 3", "prose 30", "noise 0")
	if e.Count <= 64 {
		e.Program = pick(a.dice, e.Program, "noise #", "prose 3*#")
	}
	return e
}

// newFields returns values for the fields that must not change what is delivered.
func (a *archive) newFields() recipe.Edits {
	fields := recipe.Edits{}
	set := func(name string, value uint32) { fields[name] = fmt.Sprintf("%#x", value) }
	if a.uses("time") {
		year := pick(a.dice, 1980, 1999, 2000, 2038, 2044, 2100, 2107, a.between(1980, 2107))
		month := pick(a.dice, 1, 2, 12, a.between(1, 12))
		days := time.Date(year, time.Month(month+1), 0, 0, 0, 0, 0, time.UTC).Day()
		set("LastModDate", uint32((year-1980)<<9|month<<5|a.endOr(1, days)))
		set("LastModTime", uint32(a.endOr(0, 23)<<11|a.endOr(0, 59)<<5|a.endOr(0, 29)))
	}
	if a.rarelyUses("header differs", 10) {
		set("ehLastModTime", 0)
	}
	// Many readers make a file unreadable if it comes from another system than MS-DOS or
	// Windows and has no mode. That is rare here, since it hides the rest of the archive.
	const unix, windows, lastSystem = 3, 10, 12 // file attribute codes (section A.2)
	system, attributes := 0, uint32(0)
	if a.uses("attributes") {
		attributes = pick[uint32](a.dice, 0x01, 0x02, 0x04, 0x20, 0x27, 0x80)
	}
	if a.uses("encoder version") {
		if system = pick(a.dice, 0, unix, unix, windows); system == unix {
			attributes = pick[uint32](a.dice, 0o100644, 0o100755, 0o100444, 0o100666, 0o600)<<16 | attributes&0x20
		}
		if a.rarelyUses("any system", 40) {
			system, attributes = a.between(0, lastSystem), 0
		}
		set("deVersionEncoder", uint32(system<<8|pick(a.dice, 0, 10, 20, 30, 45, 63, 255)))
	}
	if attributes != 0 {
		set("deAttributesExternal", attributes)
	}
	if a.uses("decoder version") {
		set("VersionDecoder", uint32(pick(a.dice, 0, system)<<8|pick(a.dice, 0, 10, 11, 20)))
	}
	if a.uses("text attribute") {
		set("deAttributesInternal", 1)
	}
	return fields
}

// fieldLength returns a length up to most for a field: a short one, or one at an edge.
func (a *archive) fieldLength(most int) int {
	if !a.uses("long fields") {
		return min(a.upTo(40), most)
	}
	return min(a.near(a.edgeAfter(0, &a.fields)), most)
}

// markers start the structures of an archive. Anywhere else they are ordinary octets.
var markers = []string{"PK\x01\x02", "PK\x03\x04", "PK\x07\x08", "PK\x05\x05", "PK\x06\x06", "PK\x06\x07"}

const endMarker = "PK\x05\x06"

// nearMiss returns the directory trailer's marker with one thing wrong, or rarely with none.
func (a *archive) nearMiss() string {
	if a.rarelyUses("false trailer", 16) {
		return endMarker
	}
	changed := []byte(endMarker)
	changed[a.between(0, 3)] ^= 1 << a.between(0, 7)
	return pick(a.dice, string(changed), string(changed), endMarker[:a.between(1, 3)], endMarker[1:], "\x06\x05KP")
}

// newText returns n octets of any kind. Most of a long text repeats, to keep the recipe short.
func (a *archive) newText(n int) string {
	piece := func() string {
		return among(a.dice, "text", ".", "text ", "\x00", "\xff", "\r\n", a.octets(a.between(1, 7)),
			pick(a.dice, markers...), a.nearMiss(), a.nearMiss()+a.octets(pick(a.dice, 1, 18)))
	}
	start, unit, end := piece(), piece(), piece()+piece()
	if a.oneIn(3) {
		end += strings.Repeat(piece(), 24)[:a.between(14, 24)] // about as much as follows a true marker
	}
	end = end[:min(len(end), n)]
	return (start + strings.Repeat(unit, n/len(unit)+1))[:n-len(end)] + end
}

// newComment returns a text that does not end in NUL, since a comment is not terminated.
func (a *archive) newComment(n int) recipe.Octets {
	text := a.newText(n)
	if start, isTerminated := strings.CutSuffix(text, "\x00"); isTerminated {
		text = start + "."
	}
	return recipe.Octets(text)
}
