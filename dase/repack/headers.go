package repack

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
type Header struct {
	// Pattern is for [rules.Match].
	Pattern     string
	Name, Value string
}

// ParseHeader reads "GLOB=Name: value". The value may hold any punctuation.
func ParseHeader(text string) (Header, error) {
	for at := range len(text) {
		if text[at] != '=' {
			continue
		}
		if name, value, ok := strings.Cut(text[at+1:], ":"); ok && !strings.Contains(name, "=") {
			h := Header{text[:at], strings.TrimSpace(name), strings.Trim(value, " \t")}
			return h, h.check()
		}
	}
	return Header{}, fmt.Errorf("the header %q is not of the form 'GLOB=Name: value'", text)
}

func (h Header) check() error {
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
	case sameName(h.Name, contentTypeName):
		if err := checkMediaType(h.Value); err != nil {
			return err
		}
	}
	return rules.CheckPattern(h.Pattern)
}

// checkEdits returns the first mistake in the headers, or in the patterns to exclude.
func checkEdits(headers []Header, exclude []string) error {
	for _, h := range headers {
		if err := h.check(); err != nil {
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

// mimeHeader is one MIME header of an entry.
type mimeHeader struct{ name, value string }

// sameName compares header names, in which letter case does not count.
func sameName(x, y string) bool { return dase.Fold(x) == dase.Fold(y) }

func indexOfHeader(headers []mimeHeader, name string) int {
	return slices.IndexFunc(headers, func(h mimeHeader) bool { return sameName(h.name, name) })
}

// mimeField returns the headers as the extensions of an entry.
func mimeField(headers []mimeHeader) string {
	var field []byte
	for _, h := range headers {
		data := dase.Append(nil, new(dase.NewMIMEExtension(h.name, h.value)))
		field = dase.Append(field, new(dase.NewExtension(dase.MIMEIdentifier, string(data))))
	}
	return string(field)
}

// labeller gives entries their MIME headers, and keeps track of what each pattern matched.
type labeller struct {
	headers     []Header
	globs       []glob // one for each header
	contentType bool
}

func newLabeller(headers []Header, contentType bool) *labeller {
	l := &labeller{headers: headers, contentType: contentType}
	for _, h := range headers {
		l.globs = append(l.globs, newGlob(h.Pattern))
	}
	return l
}

// label returns the headers for an entry that has some already. A header whose pattern
// matches takes the place of one with the same name, or else goes last. A Content-Type from
// the table goes first, if there is no other; guessed says that the table lacks the ending.
func (l *labeller) label(pathname string, have []mimeHeader) (headers []mimeHeader, guessed bool) {
	headers = slices.Clone(have)
	needsType := l.contentType && indexOfHeader(headers, contentTypeName) < 0
	if needsType {
		mediaType, known := mediaTypeOf(pathname)
		headers, guessed = slices.Insert(headers, 0, mimeHeader{contentTypeName, mediaType}), !known
	}
	for i, h := range l.headers {
		if !l.globs[i].match(pathname) {
			continue
		}
		if at := indexOfHeader(headers, h.Name); at >= 0 {
			headers[at] = mimeHeader{h.Name, h.Value}
		} else {
			headers = append(headers, mimeHeader{h.Name, h.Value})
		}
		guessed = guessed && !sameName(h.Name, contentTypeName)
	}
	return headers, guessed
}

// notices names the patterns that matched nothing, or missed a file only by letter case.
func (l *labeller) notices() (notes []mend.Note) {
	for i, h := range l.headers {
		subject := fmt.Sprintf("the pattern %q for %s", h.Pattern, h.Name)
		notes = append(notes, l.globs[i].notices(subject, "matches no file")...)
	}
	return notes
}

// addHeaders gives each file its extension field.
func addHeaders(files []file, o *PackOptions) (notes []mend.Note, err error) {
	l := newLabeller(o.Headers, o.ContentType)
	for i := range files {
		f := &files[i]
		headers, guessed := l.label(f.pathname, nil)
		if guessed {
			notes = append(notes, mend.Note{Pathname: f.pathname, Text: "its ending is not in the table, so its Content-Type is " + unknownType})
		}
		f.extension = mimeField(headers)
		if n := dase.EntryHeaderSize + len(f.pathname) + len(f.extension); n > mend.MaxHeaderSize {
			return nil, refusal(f.pathname, fmt.Sprintf("with its MIME headers its header would have %d octets, and section 4.2.1 allows %d", n, mend.MaxHeaderSize))
		}
	}
	return append(notes, l.notices()...), nil
}
