package service

import (
	"mime"
	"net/url"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// attachment returns the Content-Disposition of a file to save. As RFC 6266 advises, a name
// that is not plain ASCII is given twice, since curl and others read only the plain form.
func attachment(name string) string {
	plain := plainName(name)
	header := mime.FormatMediaType("attachment", map[string]string{"filename": plain})
	if plain == name {
		return header
	}
	// QueryEscape leaves only characters that RFC 8187 allows, but writes a space as a plus.
	return header + "; filename*=utf-8''" + strings.ReplaceAll(url.QueryEscape(name), "+", "%20")
}

// plainName drops accents, and puts an underscore for each character that clients read in different ways.
func plainName(name string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case r < ' ' || r > '~' || strings.ContainsRune(`"\%`, r):
			return '_'
		}
		return r
	}, norm.NFD.String(name))
}
