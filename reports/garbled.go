package reports

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// garbledPathname returns a pathname that has been through the wrong code page,
// as when Windows PowerShell redirects output. Such a report is well-formed, but
// each pathname beyond ASCII has a finding that gives its true length.
func (a *Archive) garbledPathname() (string, bool) {
	for i := range a.Findings {
		f := &a.Findings[i]
		if f.Rule == "pathname-not-ascii" && f.Pathname != nil && f.isGarbled() {
			return *f.Pathname, true
		}
	}
	return "", false
}

func (f *Finding) isGarbled() bool {
	fits := func(name string) bool {
		if f.PathnameHex != "" { // then each octet is shown as one character
			return utf8.RuneCountInString(name) == len(f.PathnameHex)/2
		}
		return int64(len(name)) == f.Length
	}
	name := *f.Pathname
	if plain(name) {
		return strings.Contains(name, "?") // what a code page puts for a character that it lacks
	}
	if fits(name) {
		return false
	}
	for _, page := range []*charmap.Charmap{charmap.Windows1252, charmap.CodePage437, charmap.CodePage850} {
		original, err := page.NewEncoder().String(name)
		if err == nil && utf8.ValidString(original) && fits(original) {
			return true
		}
	}
	return false
}
