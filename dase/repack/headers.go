package repack

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack/headerfile"
	"github.com/dasecheck/dasecheck/dase/repack/internal/edit"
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
			return h, edit.Header(h).Check()
		}
	}
	return Header{}, fmt.Errorf("the header %q is not of the form 'GLOB=Name: value'", text)
}

func editHeaders[H Header | rules.Header](headers []H) []edit.Header {
	list := make([]edit.Header, len(headers))
	for i, h := range headers {
		list[i] = edit.Header(h)
	}
	return list
}

// headerList is a file of headers, as extract writes it.
type headerList struct {
	path   string
	listed headerfile.File
	used   map[string]bool // by key
	// folder has been taken off the pathnames, and the list may still have it.
	folder string
}

// readHeaderList returns an empty list if path is "".
func readHeaderList(path string) (list *headerList, err error) {
	list = &headerList{path: path, used: map[string]bool{}}
	if path != "" {
		list.listed, err = headerfile.Read(path)
	}
	return list, err
}

// headersOf returns what the list has for a pathname, just as it is written there. Whatever
// the standard allows is let through, so that an archive survives being extracted and packed.
func (l *headerList) headersOf(pathname string) (headers []edit.MIME, err error) {
	key, found := l.listed.Key(l.folder + pathname)
	if !found && l.folder != "" {
		key, found = l.listed.Key(pathname)
	}
	if !found {
		return nil, nil
	}
	l.used[key] = true
	for _, h := range l.listed[key] {
		switch {
		case h.Name == "" || h.Value == "":
			return nil, l.mistake(pathname,
				errors.New("a header has an empty name or value, which section B.1 forbids"))
		case edit.Index(headers, h.Name) >= 0:
			return nil, l.mistake(pathname,
				fmt.Errorf("the header %q is given twice, which the standard forbids", h.Name))
		}
		headers = append(headers, edit.MIME{Name: h.Name, Value: h.Value})
	}
	return headers, nil
}

func (l *headerList) mistake(pathname string, err error) error {
	return fmt.Errorf("%s, under %q: %w", l.path, dase.Readable(pathname), err)
}

// notices names the pathnames of the list whose headers went to no entry.
func (l *headerList) notices(files []file) (notes []mend.Note) {
	if len(l.used) == len(l.listed) {
		return nil
	}
	byFolded := map[string]string{}
	for _, f := range files {
		byFolded[dase.Fold(dase.Readable(f.pathname))] = dase.Readable(f.pathname)
	}
	for _, key := range slices.Sorted(maps.Keys(l.listed)) {
		if l.used[key] {
			continue
		}
		text := fmt.Sprintf("%s lists %q, which matches no file that is packed", l.path, dase.Readable(key))
		if other, found := byFolded[dase.Fold(key)]; found {
			text += fmt.Sprintf(" (%s differs only by letter case)", other)
		}
		notes = append(notes, mend.Note{Text: text})
	}
	return notes
}

// addHeaders gives each file its extension field. The headers of the list come first, then
// those of the profile, then the user's own; of two with one name, the later holds.
func addHeaders(files []file, list *headerList, o *PackOptions) (notes []mend.Note, err error) {
	remedies := o.remedies()
	byProfile := edit.NewLabeller(editHeaders(remedies.Headers), false)
	byUser := edit.NewLabeller(editHeaders(o.Headers), o.ContentType || remedies.ContentType)
	for i := range files {
		f := &files[i]
		headers, err := list.headersOf(f.pathname)
		if err != nil {
			return nil, err
		}
		headers, _ = byProfile.Label(f.pathname, f.copyTo, headers)
		headers, guessed := byUser.Label(f.pathname, f.copyTo, headers)
		if guessed {
			text := "its ending is not in the table, so its Content-Type is " + edit.UnknownType
			notes = append(notes, mend.Note{Pathname: f.pathname, Text: text})
		}
		// This is checked last, so that a Header can put right what the list has wrong.
		if at := edit.Index(headers, edit.ContentType); at >= 0 {
			if err := rules.CheckMediaType(headers[at].Value); err != nil {
				return nil, list.mistake(f.pathname, err)
			}
		}
		f.extension = edit.Field(headers)
		if n := dase.EntryHeaderSize + len(f.pathname) + len(f.extension); n > mend.MaxHeaderSize {
			return nil, refusal(f.pathname, fmt.Sprintf(
				"with its MIME headers its header would have %d octets, and section 4.2.1 allows %d",
				n, mend.MaxHeaderSize))
		}
	}
	// A pattern of the profile that matches nothing is no slip, so it gets no notice.
	return slices.Concat(notes, list.notices(files), byUser.Notices()), nil
}
