// Package inspect lays an archive out structure by structure and field by
// field, with each finding beside the field that it concerns. It also shows
// what an archive costs to send.
package inspect

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/reports"
)

// sampleLength is how much of entry data or of a gap is shown.
const sampleLength = 32

// Structure is one structure of the standard, an entry's data, or a gap.
type Structure struct {
	// Name is the standard's, or "entryData", "zip64Trailer", "gap" or "end".
	Name   string `json:"name"`
	Offset int64  `json:"offset"`
	Length int64  `json:"length"`
	// Entry is the index of the entry that it belongs to or lists.
	Entry    *int    `json:"entry,omitempty"`
	Pathname *string `json:"pathname,omitempty"`
	Fields   []Field `json:"fields"`
	// Findings are those on the structure as a whole.
	Findings []reports.Finding `json:"findings"`
}

// Field is one field. The parts of an extension field follow it, at a greater depth.
type Field struct {
	Name   string `json:"name"`
	Depth  int    `json:"depth"`
	Offset int64  `json:"offset"`
	Length int64  `json:"length"`
	// Hex is the octets as they stand. For data and gaps, it is the first 32.
	Hex      string            `json:"hex"`
	Number   *uint64           `json:"number,omitempty"`
	Value    string            `json:"value"`
	Meaning  string            `json:"meaning"`
	Findings []reports.Finding `json:"findings"`
}

// View is an examined archive, or one entry of it.
type View struct {
	x    *conformance.Examination
	only map[*dase.Entry]bool
	// pathname also selects directory entries that have no entry.
	pathname string
}

// New returns a view of an archive that could be read. For every finding to be
// shown, it should have been examined without a limit on findings.
func New(x *conformance.Examination) *View { return &View{x: x} }

// Narrow keeps only the entries with the given pathname, or else the one with
// that index.
func (v *View) Narrow(entry string) error {
	a := v.x.Archive
	named := func(pathname string) bool { return pathname == entry || dase.Readable(pathname) == entry }
	v.only, v.pathname = map[*dase.Entry]bool{}, entry
	for _, e := range a.Entries {
		if named(e.Header.Pathname) {
			v.only[e] = true
		}
	}
	for _, d := range a.Directory {
		if named(d.Pathname) {
			v.only[d.Entry] = true
		}
	}
	if len(v.only) > 0 {
		return nil
	}
	if i, err := strconv.Atoi(entry); err == nil && i >= 0 && i < len(a.Entries) {
		v.only[a.Entries[i]] = true
		return nil
	}
	return fmt.Errorf("no entry has the pathname or index %q; the archive has %d, counted from 0",
		entry, len(a.Entries))
}

func (v *View) shows(part dase.Part) bool {
	if v.only == nil {
		return true
	}
	d, isListing := part.Structure.(*dase.DirectoryEntry)
	return (part.Entry != nil && v.only[part.Entry]) || (isListing && dase.Readable(d.Pathname) == v.pathname)
}

// Structures yields the structures in the order of the file. It ends after an
// error of reading.
func (v *View) Structures() iter.Seq2[Structure, error] {
	return func(yield func(Structure, error) bool) {
		findings := slices.Clone(v.x.Report.Archives[0].Findings)
		slices.SortStableFunc(findings, func(x, y reports.Finding) int { return cmp.Compare(x.Offset, y.Offset) })
		for part := range v.parts {
			var here []reports.Finding
			here, findings = claim(findings, part)
			// A finding about the entry may lie in a gap beside it.
			if !v.shows(part) && !slices.ContainsFunc(here, v.concernsChosenEntry) {
				continue
			}
			if part.Name == "end" && len(here) == 0 {
				return
			}
			s, err := v.describe(part)
			for _, f := range here {
				s.place(f)
			}
			if !yield(s, err) || err != nil {
				return
			}
		}
	}
}

func (v *View) concernsChosenEntry(f reports.Finding) bool {
	return f.Entry != nil && v.only[v.x.Archive.Entries[*f.Entry]]
}

// parts adds the data of empty entries, and the end of the file, since a
// finding may point at either.
func (v *View) parts(yield func(dase.Part) bool) {
	for part := range v.x.Archive.Parts() {
		if !yield(part) {
			return
		}
		e := part.Entry
		emptyDataFollows := part.Name == "entryHeader" && e.Data.Length == 0
		if emptyDataFollows && !yield(dase.Part{Span: e.Data, Name: "entryData", Entry: e}) {
			return
		}
	}
	yield(dase.Part{Span: dase.Span{Offset: v.x.Archive.Size}, Name: "end"})
}

// claim splits off the sorted findings that belong to the part.
func claim(findings []reports.Finding, part dase.Part) (here, rest []reports.Finding) {
	n := 0
	for n < len(findings) && (findings[n].Offset < part.End() || part.Name == "end") {
		n++
	}
	// An empty field at the very end has the offset of the next structure.
	for i := n; i < len(findings) && findings[i].Offset == part.End(); i++ {
		f := findings[i]
		if f.Length == 0 && (f.Field == part.Name || (part.Structure != nil &&
			slices.ContainsFunc(dase.Fields(part.Structure),
				func(field dase.Field) bool { return field.Name == f.Field }))) {
			copy(findings[n+1:i+1], findings[n:i])
			findings[n] = f
			n++
		}
	}
	return findings[:n], findings[n:]
}

// place puts a finding on the field that it names, or else on the deepest that holds it.
func (s *Structure) place(f reports.Finding) {
	home := &s.Findings
	for i := range s.Fields {
		field := &s.Fields[i]
		if field.Name == f.Field && field.Offset == f.Offset {
			home = &field.Findings
			break
		}
		if f.Length > 0 && field.Offset <= f.Offset && f.Offset+f.Length <= field.Offset+field.Length {
			home = &field.Findings
		}
	}
	*home = append(*home, f)
}

func (v *View) describe(part dase.Part) (Structure, error) {
	s := Structure{
		Name: part.Name, Offset: part.Offset, Length: part.Length, Fields: []Field{}, Findings: []reports.Finding{},
	}
	if e := part.Entry; e != nil {
		s.Entry, s.Pathname = new(e.Index), new(dase.Readable(e.Header.Pathname))
	}
	if d, ok := part.Structure.(*dase.DirectoryEntry); ok {
		s.Pathname = new(dase.Readable(d.Pathname))
	}
	if part.Structure != nil {
		s.addFields(part.Structure, 0)
		return s, nil
	}
	if part.Name == "end" {
		return s, nil
	}
	sample := make([]byte, min(part.Length, sampleLength))
	if len(sample) > 0 {
		if n, err := v.x.Archive.ReadAt(sample, part.Offset); n < len(sample) {
			return s, fmt.Errorf("reading at offset %d: %w", part.Offset, err)
		}
	}
	f := Field{
		Name: part.Name, Offset: part.Offset, Length: part.Length, Hex: hex.EncodeToString(sample),
		Value: octets(part.Length), Findings: []reports.Finding{},
	}
	switch part.Name {
	case "gap":
		f.Meaning = part.Kind.Describe()
	case "zip64Trailer":
		f.Meaning = fmt.Sprintf("ZIP64 end records, for %d entries", v.x.Archive.Zip64.Entries)
	default:
		f.Meaning = dataMeaning(&v.x.Results[part.Entry.Index])
	}
	s.Fields = append(s.Fields, f)
	return s, nil
}

func (s *Structure) addFields(structure dase.Structure, depth int) {
	for _, field := range dase.Fields(structure) {
		f := Field{
			Name: field.Name, Depth: depth, Offset: field.Offset, Length: field.Length,
			Hex: hex.EncodeToString([]byte(field.Octets)), Findings: []reports.Finding{},
		}
		if field.IsNumber {
			f.Number = new(field.Number)
		}
		f.Value, f.Meaning = interpret(field, structure)
		s.Fields = append(s.Fields, f)
		switch field.Name {
		case "ehExtension", "deExtension":
			s.addExtensions(dase.ExtensionField{Offset: field.Offset, Octets: field.Octets})
		case "extData":
			if m, isMIME := structure.(*dase.Extension).MIME(); isMIME {
				s.addFields(&m, depth+1)
			}
		}
	}
}

func (s *Structure) addExtensions(f dase.ExtensionField) {
	padding := func(offset int64, raw string) {
		if raw != "" {
			s.Fields = append(s.Fields, Field{
				Name: "padding", Depth: 1, Offset: offset, Length: int64(len(raw)),
				Hex:   hex.EncodeToString([]byte(raw)),
				Value: octets(int64(len(raw))), Findings: []reports.Finding{},
			})
		}
	}
	for x := range f.All() {
		s.addFields(&x, 1)
		written := x.Offset + 4 + int64(len(x.Data)) // a run of zeros is longer
		padding(written, f.Octets[written-f.Offset:x.End()-f.Offset])
	}
	leftover := f.Leftover()
	padding(f.Offset+int64(len(f.Octets)-len(leftover)), leftover)
}
