package repack

import (
	"fmt"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack/internal/edit"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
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
			return h, edit.Header(h).Check()
		}
	}
	return Header{}, fmt.Errorf("the header %q is not of the form 'GLOB=Name: value'", text)
}

func editHeaders(headers []Header) []edit.Header {
	list := make([]edit.Header, len(headers))
	for i, h := range headers {
		list[i] = edit.Header(h)
	}
	return list
}

// addHeaders gives each file its extension field.
func addHeaders(files []file, o *PackOptions) (notes []mend.Note, err error) {
	l := edit.NewLabeller(editHeaders(o.Headers), o.ContentType)
	for i := range files {
		f := &files[i]
		headers, guessed := l.Label(f.pathname, nil)
		if guessed {
			notes = append(notes, mend.Note{Pathname: f.pathname, Text: "its ending is not in the table, so its Content-Type is " + edit.UnknownType})
		}
		f.extension = edit.Field(headers)
		if n := dase.EntryHeaderSize + len(f.pathname) + len(f.extension); n > mend.MaxHeaderSize {
			return nil, refusal(f.pathname, fmt.Sprintf("with its MIME headers its header would have %d octets, and section 4.2.1 allows %d", n, mend.MaxHeaderSize))
		}
	}
	return append(notes, l.Notices()...), nil
}
