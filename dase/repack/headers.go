package repack

import (
	"fmt"
	"path"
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
		return fmt.Errorf("the header for %q has an empty name or value, which section B.1 forbids", h.Pattern)
	case !utf8.ValidString(h.Name) || !utf8.ValidString(h.Value):
		return fmt.Errorf("the header %q is not UTF-8, which section B.1 requires", h.Name)
	case strings.ContainsFunc(h.Name+h.Value, unicode.IsControl):
		return fmt.Errorf("the header %q has a control character", h.Name)
	case strings.ContainsFunc(h.Name, unicode.IsSpace):
		return fmt.Errorf("the header name %q has a space", h.Name)
	}
	return rules.CheckPattern(h.Pattern)
}

// addHeaders gives each file its extension field.
func addHeaders(files []file, o *PackOptions) (notes []mend.Note, err error) {
	used := make([]bool, len(o.Headers))
	for i := range files {
		f := &files[i]
		var headers []Header
		if o.ContentType {
			headers = append(headers, Header{Name: "Content-Type", Value: contentTypes[strings.ToLower(path.Ext(f.pathname))]})
		}
		for j, h := range o.Headers {
			if !rules.Match(strings.TrimPrefix(h.Pattern, "./"), f.pathname) {
				continue
			}
			used[j] = true
			if k := slices.IndexFunc(headers, func(other Header) bool { return dase.Fold(other.Name) == dase.Fold(h.Name) }); k >= 0 {
				headers[k] = h
			} else {
				headers = append(headers, h)
			}
		}
		if o.ContentType && headers[0].Value == "" {
			headers[0].Value = "application/octet-stream"
			notes = append(notes, mend.Note{Pathname: f.pathname, Text: "its ending is not in the table, so its Content-Type is " + headers[0].Value})
		}
		var field []byte
		for _, h := range headers {
			field = dase.Append(field, new(dase.NewExtension(dase.MIMEIdentifier, string(dase.Append(nil, new(dase.NewMIMEExtension(h.Name, h.Value)))))))
		}
		if n := dase.EntryHeaderSize + len(f.pathname) + len(field); n > mend.MaxHeaderSize {
			return nil, refusal(f.pathname, fmt.Sprintf("with its MIME headers its header would have %d octets, and section 4.2.1 allows %d", n, mend.MaxHeaderSize))
		}
		f.extension = string(field)
	}
	for j, h := range o.Headers {
		if !used[j] {
			notes = append(notes, mend.Note{Text: fmt.Sprintf("the pattern %q for %s matches no file", h.Pattern, h.Name)})
		}
	}
	return notes, nil
}

// contentTypes is fixed here, since each system's own table differs.
var contentTypes = map[string]string{
	".ac3": "audio/ac3", ".au": "audio/basic", ".bin": "application/octet-stream", ".class": "application/java",
	".css": "text/css", ".csv": "text/csv", ".dtd": "application/xml-dtd", ".gif": "image/gif",
	".htm": "text/html", ".html": "text/html", ".jar": "application/java-archive",
	".jpeg": "image/jpeg", ".jpg": "image/jpeg", ".js": "text/javascript", ".es": "text/ecmascript", ".json": "application/json",
	".mng": "video/mng", ".mp3": "audio/mpeg", ".mp4": "video/mp4", ".mpeg": "video/mpeg", ".mpg": "video/mpeg",
	".otf": "font/otf", ".pdf": "application/pdf", ".pfr": "application/font-tdpfr", ".png": "image/png",
	".properties": "text/plain", ".svg": "image/svg+xml", ".ttf": "font/ttf", ".txt": "text/plain", ".wav": "audio/wav",
	".webp": "image/webp", ".woff": "font/woff", ".woff2": "font/woff2",
	".xht": "application/xhtml+xml", ".xhtml": "application/xhtml+xml", ".xml": "text/xml", ".zip": "application/zip",
}
