package rules

import (
	"fmt"
	"slices"
	"sync"

	"github.com/dasecheck/dasecheck/dase"
)

type subjectID int

const (
	onArchive subjectID = iota
	onEntry
	onEntryHeader
	onEntryData
	onEntryTrailer
	onDirectoryEntry
	onSignature
	onDirectoryTrailer
	onExtensionField
	onExtension
	onMIME
	subjectCount
)

// subject is a kind of structure that rules are applied to.
type subject struct {
	id        subjectID
	name, doc string
	has       []*group // always there
	sees      []*group // may be there
	place     func(*scope) dase.Span
}

// vocabulary is everything that an expression can name.
type vocabulary struct {
	groups    []*group
	subjects  []*subject
	fields    map[string]*field
	functions []*function
}

var words = sync.OnceValue(func() *vocabulary {
	archive, signature, trailer := archiveGroup(), signatureGroup(), directoryTrailerGroup()
	entry, data, entryTrailer, listing := entryGroup(), dataGroup(), entryTrailerGroup(), directoryEntryGroup()
	extensions, extension, mime := extensionFieldGroup(), extensionGroup(), mimeGroup()
	v := &vocabulary{
		groups:    []*group{archive, entry, data, entryTrailer, listing, signature, trailer, extensions, extension, mime},
		fields:    make(map[string]*field, 192),
		functions: functions(),
	}
	for _, g := range v.groups {
		for _, f := range g.fields {
			f.group, v.fields[f.name] = g, f
		}
	}

	whole := []*group{archive, signature, trailer}
	related := []*group{archive, signature, trailer, entry, data, entryTrailer, listing}
	own := []*group{entry, data}
	v.subjects = []*subject{
		{onArchive, "archive", "The whole archive.", nil, whole, func(*scope) dase.Span { return dase.Span{} }},
		{onEntry, "entry", "Each entry, listed or not.", own, related, func(s *scope) dase.Span { return s.entry.Span() }},
		{onEntryHeader, "entryHeader", "Each entry's header.", own, related, func(s *scope) dase.Span { return s.entry.Header.Span }},
		{onEntryData, "entryData", "Each entry's data.", own, related, func(s *scope) dase.Span { return s.entry.Data }},
		{
			onEntryTrailer, "entryTrailer", "Each entry trailer.",
			[]*group{entry, data, entryTrailer},
			related, func(s *scope) dase.Span { return s.entry.Trailer.Span },
		},
		{onDirectoryEntry, "directoryEntry", "Each directory entry.", []*group{listing}, related, func(s *scope) dase.Span { return s.listing.Span }},
		{
			onSignature, "directoryDigitalSignature", "The digital signature, if there is one.",
			[]*group{signature},
			whole, func(s *scope) dase.Span { return s.archive.Signature.Span },
		},
		{onDirectoryTrailer, "directoryTrailer", "The directory trailer.", []*group{trailer}, whole, func(s *scope) dase.Span { return s.archive.Trailer.Span }},
		{onExtensionField, "extensionField", "Each ehExtension and deExtension that is not empty.", []*group{extensions}, related, extensionFieldSpan},
		{
			onExtension, "extension", "Each extension in either field.",
			[]*group{extensions, extension},
			related, func(s *scope) dase.Span { return s.extension.Span },
		},
		{
			onMIME, "mimeExtension", "Each MIME header in either field.",
			[]*group{extensions, extension, mime},
			related, func(s *scope) dase.Span { return s.mime.Span },
		},
	}
	return v
})

func findSubject(name string) (*subject, error) {
	var names []string
	for _, s := range words().subjects {
		if s.name == name {
			return s, nil
		}
		names = append(names, s.name)
	}
	return nil, fmt.Errorf("unknown subject %q%s", name, suggestion(name, names))
}

func (s *subject) knows(g *group) bool {
	return slices.Contains(s.has, g) || slices.Contains(s.sees, g)
}

// read returns the field as this subject sees it.
func (s *subject) read(f *field) value {
	if f.group.present == nil || slices.Contains(s.has, f.group) {
		return f.value
	}
	return f.value.guarded(f.group.present)
}

// Term is a subject, field or function of the rule language.
type Term struct{ Name, Type, Doc string }

// FieldGroup is the fields that come with one structure.
type FieldGroup struct {
	Title    string
	Subjects []string // whose rules can use them
	Fields   []Term
}

// Language is everything that a rule can name.
type Language struct {
	Subjects  []Term
	Groups    []FieldGroup
	Functions []Term
	// Builtins are the functions of the expr language that rules may call.
	Builtins []string
}

// Describe returns the vocabulary of the rule language.
func Describe() Language {
	l := Language{Builtins: slices.Clone(allowedBuiltins)}
	for _, s := range words().subjects {
		l.Subjects = append(l.Subjects, Term{Name: s.name, Doc: s.doc})
	}
	for _, g := range words().groups {
		described := FieldGroup{Title: g.title}
		for _, s := range words().subjects {
			if s.knows(g) {
				described.Subjects = append(described.Subjects, s.name)
			}
		}
		for _, f := range g.fields {
			described.Fields = append(described.Fields, Term{f.name, typeName(f.value.goType()), f.doc})
		}
		l.Groups = append(l.Groups, described)
	}
	for _, f := range words().functions {
		l.Functions = append(l.Functions, Term{f.name + "(" + f.parameters + ")", typeName(f.signature.Out(0)), f.doc})
	}
	return l
}
