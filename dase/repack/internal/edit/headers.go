// Package edit has the changes that pack and fix both make on request: setting MIME headers,
// and leaving files out.
package edit

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/rules"
)

// Header is a MIME header for the entries whose pathnames match a pattern.
type Header struct{ Pattern, Name, Value string }

// Check returns what is wrong with the header or its pattern.
func (h Header) Check() error {
	switch {
	case h.Name == "" || h.Value == "":
		return fmt.Errorf("the header for %q has an empty name or value, which section B.1 forbids",
			h.Pattern)
	case !utf8.ValidString(h.Name) || !utf8.ValidString(h.Value):
		return fmt.Errorf("the header %q is not UTF-8, which section B.1 requires", h.Name)
	case strings.ContainsFunc(h.Name+h.Value, unicode.IsControl):
		return fmt.Errorf("the header %q has a control character", h.Name)
	case strings.ContainsFunc(h.Name, unicode.IsSpace):
		return fmt.Errorf("the header name %q has a space", h.Name)
	case sameName(h.Name, ContentType):
		if err := rules.CheckMediaType(h.Value); err != nil {
			return err
		}
	}
	return rules.CheckPattern(h.Pattern)
}

// Check returns the first mistake in the headers, or in the patterns to exclude.
func Check(headers []Header, exclude []string) error {
	for _, h := range headers {
		if err := h.Check(); err != nil {
			return err
		}
	}
	for _, pattern := range exclude {
		if err := rules.CheckPattern(pattern); err != nil {
			return err
		}
	}
	return nil
}

// MIME is one MIME header of an entry.
type MIME struct{ Name, Value string }

// sameName compares header names, in which letter case does not count.
func sameName(x, y string) bool { return dase.Fold(x) == dase.Fold(y) }

// Index returns the place of the first header with the name, or -1.
func Index(headers []MIME, name string) int {
	return slices.IndexFunc(headers, func(h MIME) bool { return sameName(h.Name, name) })
}

// Field returns the headers as the extensions of an entry.
func Field(headers []MIME) string {
	var field []byte
	for _, h := range headers {
		data := dase.Append(nil, new(dase.NewMIMEExtension(h.Name, h.Value)))
		field = dase.Append(field, new(dase.NewExtension(dase.MIMEIdentifier, string(data))))
	}
	return string(field)
}

// Labeller gives entries their MIME headers, and keeps track of what each pattern matched.
type Labeller struct {
	headers     []Header
	globs       []glob // one for each header
	contentType bool
}

// NewLabeller applies the headers in order. If contentType is set, it also adds a missing
// Content-Type.
func NewLabeller(headers []Header, contentType bool) *Labeller {
	l := &Labeller{headers: headers, contentType: contentType}
	for _, h := range headers {
		l.globs = append(l.globs, glob{pattern: h.Pattern})
	}
	return l
}

// Idle reports whether the labeller has nothing to give to any entry.
func (l *Labeller) Idle() bool { return len(l.headers) == 0 && !l.contentType }

// Label returns the headers for an entry that has some already. A header whose pattern
// matches takes the place of one with the same name, or else goes last. A Content-Type from
// the table goes first, if there is no other; guessed says that the table lacks the ending.
func (l *Labeller) Label(pathname string, content Content, have []MIME) (headers []MIME, guessed bool) {
	headers = slices.Clone(have)
	needsType := l.contentType && Index(headers, ContentType) < 0
	if needsType {
		mediaType, known := mediaTypeOf(pathname, content)
		headers, guessed = slices.Insert(headers, 0, MIME{ContentType, mediaType}), !known
	}
	for i, h := range l.headers {
		if !l.globs[i].match(pathname, false) {
			continue
		}
		if at := Index(headers, h.Name); at >= 0 {
			headers[at] = MIME{h.Name, h.Value}
		} else {
			headers = append(headers, MIME{h.Name, h.Value})
		}
		guessed = guessed && !sameName(h.Name, ContentType)
	}
	return headers, guessed
}

// Notices names the patterns that matched nothing, or missed a file only by letter case.
func (l *Labeller) Notices() (notes []mend.Note) {
	for i, h := range l.headers {
		subject := fmt.Sprintf("the pattern %q for %s", h.Pattern, h.Name)
		notes = append(notes, l.globs[i].notices(subject, "matches no file")...)
	}
	return notes
}
