// Package headerfile reads and writes the file that carries MIME headers beside
// a folder: a JSON object from pathname to a list of {"name", "value"}.
//
// It is exported only because several folders of this module use it.
package headerfile

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/reports"
)

// hexPrefix starts a key that gives a pathname's octets in hexadecimal. No file
// within a folder has a pathname that starts with a slash.
const hexPrefix = "/hex/"

// File holds the MIME headers of each pathname, in their order.
type File map[string][]reports.MIMEHeader

// Key returns the key under which f lists a pathname. JSON cannot hold octets
// that are not UTF-8, so such a pathname is also sought as reports show it.
func (f File) Key(pathname string) (key string, found bool) {
	if _, found = f[pathname]; found {
		return pathname, true
	}
	key = dase.Readable(pathname)
	_, found = f[key]
	return key, found
}

// Encode returns the file's text, sorted by pathname and with a header to a line.
// The names and values must be UTF-8, as section B.1 requires.
func (f File) Encode() []byte {
	keys := f.textKeys()
	var out bytes.Buffer
	out.WriteString("{")
	for i, key := range slices.Sorted(maps.Keys(keys)) {
		fmt.Fprintf(&out, "%s\n  %s: [", comma(i), quote(key))
		headers := f[keys[key]]
		for j, h := range headers {
			fmt.Fprintf(&out, "%s\n    {\"name\": %s, \"value\": %s}",
				comma(j), quote(h.Name), quote(h.Value))
		}
		if len(headers) > 0 {
			out.WriteString("\n  ")
		}
		out.WriteString("]")
	}
	out.WriteString("\n}\n")
	return reports.InertJSON(out.Bytes())
}

// textKeys maps each key of the text to its pathname. One that is not UTF-8 is
// read as code page 437, unless it would then look like another.
func (f File) textKeys() map[string]string {
	keys := make(map[string]string, len(f))
	for pathname := range f {
		key := dase.Readable(pathname)
		if _, taken := f[key]; taken && !utf8.ValidString(pathname) {
			key = hexPrefix + hex.EncodeToString([]byte(pathname))
		}
		keys[key] = pathname
	}
	return keys
}

func comma(index int) string {
	if index == 0 {
		return ""
	}
	return ","
}

// quote leaves <, > and & as they are, for those who edit the file.
func quote(text string) []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // any string can be encoded
	return bytes.TrimSpace(out.Bytes())
}
