package facts

import (
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// SubjectID numbers the subjects.
type SubjectID int

// The subjects, and their count.
const (
	OnArchive SubjectID = iota
	OnEntry
	OnEntryHeader
	OnEntryData
	OnEntryTrailer
	OnDirectoryEntry
	OnSignature
	OnDirectoryTrailer
	OnExtensionField
	OnExtension
	OnMIME
	OnLink
	SubjectCount
)

// Subject is a kind of structure that rules are applied to.
type Subject struct {
	ID        SubjectID
	Name, Doc string
	has       []*Group // always there
	sees      []*Group // may be there
	Place     func(*Scope) dase.Span
}

// vocabulary is everything that an expression can name.
type vocabulary struct {
	groups   []*Group
	subjects []*Subject
	fields   map[string]*Field
}

var words = sync.OnceValue(func() *vocabulary {
	archive, signature, trailer := archiveGroup(), signatureGroup(), directoryTrailerGroup()
	entry, data, entryTrailer, listing := entryGroup(), dataGroup(), entryTrailerGroup(), directoryEntryGroup()
	extensions, extension, mime := extensionFieldGroup(), extensionGroup(), mimeGroup()
	delivery, start, contents, link := deliveryGroup(), startGroup(), contentGroup(), linkGroup()
	v := &vocabulary{
		groups: []*Group{
			delivery, start, archive, entry, contents, link, data, entryTrailer, listing, signature, trailer,
			extensions, extension, mime,
		},
		fields: make(map[string]*Field, 256),
	}
	for _, g := range v.groups {
		for _, f := range g.Fields {
			f.Group, v.fields[f.Name] = g, f
		}
	}

	whole := []*Group{delivery, start, archive, signature, trailer}
	related := []*Group{delivery, start, archive, signature, trailer, entry, contents, data, entryTrailer, listing}
	own := []*Group{entry, contents, data}
	v.subjects = []*Subject{
		{OnArchive, "archive", "The whole archive.", nil, whole, func(*Scope) dase.Span { return dase.Span{} }},
		{
			OnEntry, "entry", "Each entry, listed or not.", own, related,
			func(s *Scope) dase.Span { return s.entry.Span() },
		},
		{
			OnEntryHeader, "entryHeader", "Each entry's header.", own, related,
			func(s *Scope) dase.Span { return s.entry.Header.Span },
		},
		{
			OnEntryData, "entryData", "Each entry's data.", own, related,
			func(s *Scope) dase.Span { return s.entry.Data },
		},
		{
			OnEntryTrailer, "entryTrailer", "Each entry trailer.",
			[]*Group{entry, contents, data, entryTrailer},
			related, func(s *Scope) dase.Span { return s.entry.Trailer.Span },
		},
		{
			OnDirectoryEntry, "directoryEntry", "Each directory entry.", []*Group{listing}, related,
			func(s *Scope) dase.Span { return s.listing.Span },
		},
		{
			OnSignature, "directoryDigitalSignature", "The digital signature, if there is one.",
			[]*Group{signature},
			whole, func(s *Scope) dase.Span { return s.archive.Signature.Span },
		},
		{
			OnDirectoryTrailer, "directoryTrailer", "The directory trailer.", []*Group{trailer}, whole,
			func(s *Scope) dase.Span { return s.archive.Trailer.Span },
		},
		{
			OnExtensionField, "extensionField", "Each ehExtension and deExtension that is not empty.",
			[]*Group{extensions}, related, extensionFieldSpan,
		},
		{
			OnExtension, "extension", "Each extension in either field.",
			[]*Group{extensions, extension},
			related, func(s *Scope) dase.Span { return s.extension.Span },
		},
		{
			OnMIME, "mimeExtension", "Each MIME header in either field.",
			[]*Group{extensions, extension, mime},
			related, func(s *Scope) dase.Span { return s.mime.Span },
		},
		{
			OnLink, "link", "Each link in HTML, XHTML, SVG or CSS, but for those to a place in the same file.",
			[]*Group{entry, contents, data, link},
			related, dataSpan,
		},
	}
	return v
})

// FindSubject returns the subject that a rule names.
func FindSubject(name string) (*Subject, error) {
	subjects := Subjects()
	if i := slices.IndexFunc(subjects, func(s *Subject) bool { return s.Name == name }); i >= 0 {
		return subjects[i], nil
	}
	var names []string
	for _, s := range subjects {
		names = append(names, s.Name)
	}
	return nil, fmt.Errorf("unknown subject %q%s", name, phrase.Suggestion(name, names))
}

// Knows reports whether the subject's rules can use the group's fields.
func (s *Subject) Knows(g *Group) bool {
	return slices.Contains(s.has, g) || slices.Contains(s.sees, g)
}

// Read returns the field as this subject sees it.
func (s *Subject) Read(f *Field) Value {
	if f.Group.present == nil || slices.Contains(s.has, f.Group) {
		return f.value
	}
	return f.value.guarded(f.Group.present)
}

// Subjects returns every subject.
func Subjects() []*Subject { return words().subjects }

// Groups returns every group of fields.
func Groups() []*Group { return words().groups }

// Find returns the field with the name, or nil.
func Find(name string) *Field { return words().fields[name] }

// Names returns the name of every field, sorted.
func Names() []string { return slices.Sorted(maps.Keys(words().fields)) }

// Owner returns the first subject that always has the group, or else the archive.
func (g *Group) Owner() *Subject {
	i := slices.IndexFunc(Subjects(), func(s *Subject) bool { return slices.Contains(s.has, g) })
	return Subjects()[max(i, 0)]
}
