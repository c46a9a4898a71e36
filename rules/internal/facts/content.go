package facts

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/rules/internal/inside"
	"github.com/dasecheck/dasecheck/rules/internal/media"
	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

func (f *Field) needing(needs inside.Needs) *Field { f.Needs = needs; return f }

// needFor is [Scope.need] for a fact that the cause, if there is one, has kept unknown.
func (s *Scope) needFor(cause string) bool {
	if cause != "" && s.Cause == "" {
		s.Cause = cause
	}
	return s.need(cause == "")
}

// inFile puts the name of the entry before a cause, if there is one.
func inFile(e *dase.Entry, cause string) string {
	if cause == "" {
		return ""
	}
	return "in " + phrase.Quote(e.Header.Pathname) + ", " + cause
}

// file returns what is known of the content. If nothing is, that is recorded, and the file is blank.
func (s *Scope) file() *inside.File {
	if f := s.files.Of(s.entry); s.need(f != nil) {
		return f
	}
	return new(inside.File)
}

func (s *Scope) mediaType() media.Type {
	s.need(s.entry.Listing != nil || s.allListings) // the directory entry may have the Content-Type
	if f := s.files.Of(s.entry); f != nil {
		return f.Type
	}
	if s.typeOf != s.entry { // a rule may ask for each of the entry's extensions
		s.typeOf, s.typed = s.entry, inside.TypeOf(s.entry)
	}
	return s.typed
}

func (s *Scope) imageSize() media.Size {
	f := s.file()
	if f.Kind.IsPicture() && f.Size == (media.Size{}) {
		s.needWhole(inFile(s.entry, "the header of the picture does not give its size"))
	}
	return f.Size
}

// nested returns a blank archive for a file that is none.
func (s *Scope) nested() *inside.Nested {
	if n := s.file().Nested; n != nil {
		return n
	}
	return new(inside.Nested)
}

// needAllOf records an unknown fact if part of the entry's nested archive was not read.
func (s *Scope) needAllOf(n *inside.Nested) bool { return s.needFor(inFile(s.entry, n.Unread)) }

func kindNames() string {
	var names []string
	for _, kind := range media.Kinds() {
		names = append(names, "`"+string(kind)+"`")
	}
	return strings.Join(names, ", ")
}

func contentGroup() *Group {
	fields := []*Field{
		fact("mediaType", "What the file is read as: the type in its Content-Type, or else that of its ending, "+
			"where the content decides between two meanings. "+
			"It is in lower case, with no parameters, and empty if neither says.",
			func(s *Scope) string { return s.mediaType().Name }).needing(inside.NeedKind),
		fact("kindsOfType", "The values of `contentKind` that fit `mediaType`; none if that can hold anything.",
			func(s *Scope) []string { return s.mediaType().Kinds() }).needing(inside.NeedKind),
		fact("contentKind", "What the content is recognised as, whatever its name and headers: "+kindNames()+".",
			func(s *Scope) string { return string(s.file().Kind) }).needing(inside.NeedKind),
		fact("contentKindText", "The same in words, such as `a PNG image`.",
			func(s *Scope) string { return s.file().Kind.Describe() }).needing(inside.NeedKind),
		fact("fittingEnding", "The ending to give a picture, sound, video or font that is named as another one, "+
			"such as `.png`; otherwise empty.",
			func(s *Scope) string { return media.FittingEnding(s.entry.Header.Pathname, s.file().Kind) }).needing(inside.NeedKind),
		fact("labelFault", "How the `charset` or an encoding in the headers hides what a page, a style sheet, "+
			"XML or JSON says; otherwise empty.",
			func(s *Scope) string { return s.file().LabelFault }).needing(inside.NeedKind),
		fact("leadingOctets", fmt.Sprintf("The first %d octets of the content. "+
			"To compare them with octets that are not text, use `hexOctets` or `u8`.", inside.LeadingLength),
			func(s *Scope) string { return s.file().Leading }).needing(inside.NeedLeading),
		fact("contentSHA256", "The SHA-256 of the content in hex, as `sha256sum` gives it.",
			func(s *Scope) string { return s.file().SHA256 }).needing(inside.NeedSHA256),
		fact("imageWidth", "The width in pixels of a PNG, MNG, JPEG, GIF, WebP, BMP, TIFF or AVIF image or an icon; "+
			"0 for any other content.",
			func(s *Scope) int { return s.imageSize().Width }).needing(inside.NeedSize),
		fact("imageHeight", "Its height. Both are as stored, before any turn that the image asks for.",
			func(s *Scope) int { return s.imageSize().Height }).needing(inside.NeedSize),

		fact("isNested", "Whether the file is a ZIP or JAR archive, by its content or by `mediaType`.",
			func(s *Scope) bool { return s.file().Nested != nil }).needing(inside.NeedNested),
		fact("nestedFault", "Why that archive, or one inside it, cannot be read whole and verified; otherwise empty.",
			func(s *Scope) string {
				n := s.nested()
				if n.Fault == "" {
					s.needAllOf(n)
				}
				return n.Fault
			}).needing(inside.NeedNested),
		fact("nestedPathnames", "Its pathnames. Those of an archive inside it read as `lib/a.jar/x.class`.",
			func(s *Scope) []string {
				n := s.nested()
				s.needAllOf(n)
				return n.Pathnames
			}).needing(inside.NeedNested),
		fact("nestedVerdict", "Its verdict under A/100-5: `conformant`, `nonconformant` or `inconclusive`; "+
			"empty for a file that is no archive.",
			func(s *Scope) string {
				n := s.nested()
				s.need(s.needAllOf(n) && (n.Verdict != "" || s.file().Nested == nil))
				return n.Verdict
			}).needing(inside.NeedNestedVerdict),
	}
	fields = slices.Concat(fields, framingFields(), secretFields(), markupFields())
	for _, f := range fields {
		f.at(dataSpan)
	}
	return &Group{Title: "The entry's content", present: hasEntry, Fields: fields}
}
