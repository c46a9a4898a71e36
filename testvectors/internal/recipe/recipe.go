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

	Name       string `yaml:"name"`
	Clause     string `yaml:"clause"`
	Purpose    string `yaml:"purpose"`
	Provisions []int  `yaml:"provisions"`
	// Errors and Others are all the rules that it breaks: those that make it
	// nonconformant, and the warnings and notes.
	Errors []string `yaml:"errors"`
	Others []string `yaml:"others"`
	// Unchecked is the reason that a report gives for an inconclusive verdict.
	Unchecked string `yaml:"unchecked"`
	// Unverified counts the entries whose content a validator cannot verify.
	Unverified int `yaml:"unverified"`
	// Level is how firmly a receiver is bound, where the default is wrong.
	Level    string `yaml:"level"`
	Password string `yaml:"password"`

	// File, if set, is the whole file. Otherwise the rest applies.
	File *Octets `yaml:"file"`
	// Entries default to two stored ones.
	Entries *[]Entry `yaml:"entries"`
	// Prefix goes before the first entry. Offsets count it, unless Unadjusted.
	Prefix     Octets `yaml:"prefix"`
	Unadjusted bool   `yaml:"unadjusted"`
	// Reversed lists the entries from last to first, and Shuffled in no order.
	Shuffled           bool    `yaml:"shuffled"`
	Reversed           bool    `yaml:"reversed"`
	GapBeforeSignature Octets  `yaml:"gapBeforeSignature"`
	Signature          *Octets `yaml:"signature"`
	Zip64              bool    `yaml:"zip64"`
	GapBeforeEnd       Octets  `yaml:"gapBeforeEnd"`
	Comment            Octets  `yaml:"comment"`
	Suffix             Octets  `yaml:"suffix"`
	// Set changes fields of the signature and the directory trailer.
	Set Edits `yaml:"set"`
	// Splices change the finished file, before Cut, Convert and Split do.
	Splices []Splice `yaml:"splices"`
	// Cut ends the file at a place, and Split starts a segment at each. A place is
	// header0, data0, trailer0 or listing0 (by entry), end (the directory trailer)
	// or eof, with an optional +N or -N.
	Cut   string   `yaml:"cut"`
	Split []string `yaml:"split"`
	// Lost are the numbers of segments that are left out.
	Lost []int `yaml:"lost"`
	// Convert treats the file as text: to-crlf, to-lf, to-cr or to-utf8.
	Convert string `yaml:"convert"`
}

// Splice removes and inserts octets at a place. Overwrite does both, in equal numbers.
type Splice struct {
	At        string `yaml:"at"`
	Remove    int    `yaml:"remove"`
	Insert    Octets `yaml:"insert"`
	Overwrite Octets `yaml:"overwrite"`
}

// Entry describes an entry and its directory entry.
type Entry struct {
	// line is where it starts in its file, and programLine where its program does.
	line, programLine int

	// Name defaults to a.txt, b.txt and so on. ListedAs is dePathname, if it differs.
	Name     *Octets `yaml:"name"`
	ListedAs *Octets `yaml:"listedAs"`
	// Count repeats the entry, with its number in place of a # in the name
	// or the program.
	Count  int    `yaml:"count"`
	Method Method `yaml:"method"`
	Flags  uint16 `yaml:"flags"`
	// Text is the content, or else Program makes it; the default is some prose.
	Text    *Octets `yaml:"text"`
	Program string  `yaml:"program"`
	// Data replaces the compressed data, Trim takes octets off its end, and Spare adds some.
	Data  *Octets `yaml:"data"`
	Trim  int     `yaml:"trim"`
	Spare Octets  `yaml:"spare"`
	// Wrapper is zlib or gzip. CRC is msb-first or mpeg2.
	Wrapper string `yaml:"wrapper"`
	CRC     string `yaml:"crc"`
	// Encrypt is a password for the traditional cipher.
	Encrypt string `yaml:"encrypt"`
	// Trailer is sound, unmarked, wide, missing, doubled or unflagged.
	Trailer string `yaml:"trailer"`
	// Zip64 puts placeholders in the header, the directory, or both.
	Zip64 string `yaml:"zip64"`
	// Both goes in the two extension fields, before the lists of their own.
	Both        []Extension `yaml:"extensions"`
	InHeader    []Extension `yaml:"ehExtension"`
	InDirectory []Extension `yaml:"deExtension"`
	Comment     Octets      `yaml:"comment"`
	// Set changes fields. A name without eh, et or de changes all that have it.
	Set Edits `yaml:"set"`

	// The gaps are not counted in any size.
	GapBeforeData    Octets `yaml:"gapBeforeData"`
	GapBeforeTrailer Octets `yaml:"gapBeforeTrailer"`
	GapAfter         Octets `yaml:"gapAfter"`
	GapBeforeListing Octets `yaml:"gapBeforeListing"`
	// Listings is how often the directory lists it; the default is once.
	Listings *int `yaml:"listings"`
	// Place is absent, after-directory, or inside (the stored data of the entry before).
	Place string `yaml:"place"`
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
	ID    uint16  `yaml:"id"`
	Data  Octets  `yaml:"data"`
	Name  *Octets `yaml:"name"`
	Value *Octets `yaml:"value"`
	Raw   Octets  `yaml:"raw"`
	Set   Edits   `yaml:"set"`
	// Count repeats it, with its number in place of a # in the name.
	Count int `yaml:"count"`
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
