// Package recipe reads the YAML that describes a vector, and builds its files.
package recipe

import (
	"encoding/hex"
	"fmt"
	"math"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/dase/codec"
)

// Recipe is one vector: what is expected of it, and how it is made.
type Recipe struct {
	// Line is where it starts in its file.
	Line int `yaml:"-"`

	Name       string `yaml:"name,omitempty"`
	Clause     string `yaml:"clause"`
	Purpose    string `yaml:"purpose"`
	Provisions []int  `yaml:"provisions,omitempty,flow"`
	// Errors and Others are all the rules that it breaks: those that make it
	// nonconformant, and the warnings and notes.
	Errors []string `yaml:"errors,omitempty,flow"`
	Others []string `yaml:"others,omitempty,flow"`
	// Unchecked is the reason that a report gives for an inconclusive verdict.
	Unchecked string `yaml:"unchecked,omitempty"`
	// Unverified counts the entries whose content a validator cannot verify.
	Unverified int `yaml:"unverified,omitempty"`
	// Level is how firmly a receiver is bound, where the default is wrong.
	Level    string `yaml:"level,omitempty"`
	Password string `yaml:"password,omitempty"`

	// File, if set, is the whole file. Otherwise the rest applies.
	File *Octets `yaml:"file,omitempty"`
	// Entries default to two stored ones.
	Entries *[]Entry `yaml:"entries,omitempty"`
	// Samples names vectors of this clause whose entries stand in for Entries. Only the suite's recipes have it.
	Samples []string `yaml:"samples,omitempty"`
	// Prefix goes before the first entry. Offsets count it, unless Unadjusted.
	Prefix     Octets `yaml:"prefix,omitempty"`
	Unadjusted bool   `yaml:"unadjusted,omitempty"`
	// Reversed lists the entries from last to first, and Shuffled in no order.
	Shuffled           bool    `yaml:"shuffled,omitempty"`
	Reversed           bool    `yaml:"reversed,omitempty"`
	GapBeforeSignature Octets  `yaml:"gapBeforeSignature,omitempty"`
	Signature          *Octets `yaml:"signature,omitempty"`
	Zip64              bool    `yaml:"zip64,omitempty"`
	GapBeforeEnd       Octets  `yaml:"gapBeforeEnd,omitempty"`
	Comment            Octets  `yaml:"comment,omitempty"`
	Suffix             Octets  `yaml:"suffix,omitempty"`
	// Set changes fields of the signature and the directory trailer.
	Set Edits `yaml:"set,omitempty,flow"`
	// Splices change the finished file, before Cut, Convert and Split do.
	Splices []Splice `yaml:"splices,omitempty"`
	// Cut ends the file at a place, and Split starts a segment at each. A place is
	// header0, data0, trailer0 or listing0 (by entry), end (the directory trailer)
	// or eof, with an optional +N or -N.
	Cut   string   `yaml:"cut,omitempty"`
	Split []string `yaml:"split,omitempty,flow"`
	// Lost are the numbers of segments that are left out.
	Lost []int `yaml:"lost,omitempty,flow"`
	// Convert treats the file as text: to-crlf, to-lf, to-cr or to-utf8.
	Convert string `yaml:"convert,omitempty"`
}

// Splice removes and inserts octets at a place. Overwrite does both, in equal numbers.
type Splice struct {
	At        string `yaml:"at"`
	Remove    int    `yaml:"remove,omitempty"`
	Insert    Octets `yaml:"insert,omitempty"`
	Overwrite Octets `yaml:"overwrite,omitempty"`
}

// Entry describes an entry and its directory entry.
type Entry struct {
	// line is where it starts in its file, and programLine where its program does.
	line, programLine int

	// Name defaults to a.txt, b.txt and so on. ListedAs is dePathname, if it differs.
	Name     *Octets `yaml:"name,omitempty"`
	ListedAs *Octets `yaml:"listedAs,omitempty"`
	// Count repeats the entry, with its number in place of a # in the name
	// or the program.
	Count  int    `yaml:"count,omitempty"`
	Method Method `yaml:"method,omitempty"`
	Flags  uint16 `yaml:"flags,omitempty"`
	// Text is the content, or else Program makes it; the default is some prose.
	Text    *Octets `yaml:"text,omitempty"`
	Program string  `yaml:"program,omitempty"`
	// Seed decides what the program leaves to chance. The default is the name's CRC.
	Seed *uint32 `yaml:"seed,omitempty"`
	// Data replaces the compressed data, Trim takes octets off its end, and Spare adds some.
	Data  *Octets `yaml:"data,omitempty"`
	Trim  int     `yaml:"trim,omitempty"`
	Spare Octets  `yaml:"spare,omitempty"`
	// Wrapper is zlib or gzip. CRC is msb-first or mpeg2.
	Wrapper string `yaml:"wrapper,omitempty"`
	CRC     string `yaml:"crc,omitempty"`
	// Encrypt is a password for the traditional cipher.
	Encrypt string `yaml:"encrypt,omitempty"`
	// Trailer is sound, unmarked, wide, missing, doubled or unflagged.
	Trailer string `yaml:"trailer,omitempty"`
	// Zip64 puts placeholders in the header, the directory, or both.
	Zip64 string `yaml:"zip64,omitempty"`
	// Both goes in the two extension fields, before the lists of their own.
	Both        []Extension `yaml:"extensions,omitempty"`
	InHeader    []Extension `yaml:"ehExtension,omitempty"`
	InDirectory []Extension `yaml:"deExtension,omitempty"`
	Comment     Octets      `yaml:"comment,omitempty"`
	// Set changes fields. A name without eh, et or de changes all that have it.
	Set Edits `yaml:"set,omitempty,flow"`

	// The gaps are not counted in any size.
	GapBeforeData    Octets `yaml:"gapBeforeData,omitempty"`
	GapBeforeTrailer Octets `yaml:"gapBeforeTrailer,omitempty"`
	GapAfter         Octets `yaml:"gapAfter,omitempty"`
	GapBeforeListing Octets `yaml:"gapBeforeListing,omitempty"`
	// Listings is how often the directory lists it; the default is once.
	Listings *int `yaml:"listings,omitempty"`
	// Place is absent, after-directory, or inside (the stored data of the entry before).
	Place string `yaml:"place,omitempty"`
}

// UnmarshalYAML implements [yaml.Unmarshaler].
func (e *Entry) UnmarshalYAML(n *yaml.Node) error {
	type plain Entry // without this method
	e.line, e.programLine = n.Line, child(n, "program").Line
	return n.Decode((*plain)(e))
}

// Extension is a MIME header if it has a name or a value, raw octets if it has
// those, and otherwise an identifier and data.
type Extension struct {
	ID    uint16  `yaml:"id,omitempty"`
	Data  Octets  `yaml:"data,omitempty"`
	Name  *Octets `yaml:"name,omitempty"`
	Value *Octets `yaml:"value,omitempty"`
	Raw   Octets  `yaml:"raw,omitempty"`
	Set   Edits   `yaml:"set,omitempty,flow"`
	// Count repeats it, with its number in place of a # in the name.
	Count int `yaml:"count,omitempty"`
}

// Edits give fields, by their names in the standard, a number, or a change such as +1.
type Edits map[string]string

// Method is written as a name or a number.
type Method uint16

// UnmarshalYAML implements [yaml.Unmarshaler].
func (m *Method) UnmarshalYAML(n *yaml.Node) error {
	if number, err := strconv.ParseUint(n.Value, 10, 16); err == nil {
		*m = Method(number)
		return nil
	}
	named, err := codec.ParseMethod(n.Value)
	if *m = Method(named); err != nil {
		return &Mistake{n.Line, fmt.Errorf("method: %w", err)}
	}
	return nil
}

// Octets is text in which <0d 0a> stands for those octets, <00*20> for a
// repeat, <zip> for a small sound archive, and <commented zip> for one that
// does not end in NUL.
type Octets string

var escape = pattern(`<((?:[0-9a-fA-F]{2} ?)+)(?:\*(\d+))?>|<(?:commented )?zip>`)

// repeatedSize returns about how many octets the repeats in a text stand for.
func repeatedSize(text string) (size int) {
	if !strings.Contains(text, "*") {
		return 0
	}
	for _, parts := range escape().FindAllStringSubmatch(text, -1) {
		count, _ := strconv.ParseInt(parts[2], 10, 32) // on overflow, the greatest
		digits := len(strings.ReplaceAll(parts[1], " ", ""))
		size = int(min(int64(size)+count*int64(digits/2), math.MaxInt32))
	}
	return size
}

// UnmarshalYAML implements [yaml.Unmarshaler].
func (o *Octets) UnmarshalYAML(n *yaml.Node) (err error) {
	*o = Octets(escape().ReplaceAllStringFunc(n.Value, func(text string) string {
		if strings.HasSuffix(text, "zip>") {
			r := Recipe{Entries: &[]Entry{{Name: new(Octets("inner.txt")), Text: new(Octets("within"))}}}
			if text != "<zip>" {
				r.Comment = "inner"
			}
			var inner *Built
			if inner, err = r.Build(nil); err != nil {
				return ""
			}
			return string(inner.Segments[0])
		}
		parts := escape().FindStringSubmatch(text)
		octets, _ := hex.DecodeString(strings.ReplaceAll(parts[1], " ", "")) // the pattern admits only hex
		if count, err := strconv.Atoi(parts[2]); err == nil {
			return strings.Repeat(string(octets), count)
		}
		return string(octets)
	}))
	return err
}
