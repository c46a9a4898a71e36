package dase

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Readable returns octets as UTF-8 text. Octets that are not UTF-8 already are
// read as code page 437, which is what ZIP tools assume.
func Readable(octets string) string {
	if utf8.ValidString(octets) {
		return octets
	}
	var b strings.Builder
	for i := range len(octets) {
		b.WriteRune(charmap.CodePage437.DecodeByte(octets[i]))
	}
	return b.String()
}

// Contrast says where two pathnames differ, in case they print alike: in two encodings,
// with an invisible character, or far along. It returns "" if both are short and ASCII.
func Contrast(x, y string) string {
	const short, shown = 80, 12
	isPlain := func(s string) bool {
		return len(s) <= short && !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' })
	}
	if x == y || (isPlain(x) && isPlain(y)) {
		return ""
	}
	same := 0
	for same < min(len(x), len(y)) && x[same] == y[same] {
		same++
	}
	text := fmt.Sprintf("from octet %d they read %s and %s",
		same, escape(x[same:min(same+shown, len(x))]), escape(y[same:min(same+shown, len(y))]))
	if Readable(x) == Readable(y) {
		text += ", which is one name in UTF-8 and in code page 437"
	}
	return text
}

// escape quotes octets, with each that is not printable ASCII in hexadecimal.
func escape(octets string) string {
	var b strings.Builder
	for _, c := range []byte(octets) {
		if c < ' ' || c > '~' {
			fmt.Fprintf(&b, `\x%02x`, c)
		} else {
			b.WriteByte(c)
		}
	}
	return `"` + b.String() + `"`
}

// FormatTime writes a time field (section 4.2.1) as hh:mm:ss, in range or not.
func FormatTime(t uint16) string { return fmt.Sprintf("%02d:%02d:%02d", t>>11, t>>5&63, t&31*2) }

// FormatDate writes a date field (section 4.2.1) as yyyy-mm-dd, in range or not.
func FormatDate(d uint16) string { return fmt.Sprintf("%d-%02d-%02d", 1980+d>>9, d>>5&15, d&31) }

// Fold returns the form in which names that differ only in letter case are
// equal, by Unicode simple case folding, as in [strings.EqualFold]. In octets
// that are not UTF-8, it folds the ASCII letters only.
func Fold(name string) string {
	var all byte
	upper := false
	for i := range len(name) {
		all |= name[i]
		upper = upper || name[i]-'A' < 26
	}
	if all >= utf8.RuneSelf && utf8.ValidString(name) {
		return strings.Map(foldRune, name)
	}
	if !upper {
		return name
	}
	b := []byte(name)
	for i, c := range b {
		if c-'A' < 26 {
			b[i] = c - 'A' + 'a'
		}
	}
	return string(b)
}

// foldRune returns the same rune for all the cases of a letter: the usual small
// form if that is one of them, and otherwise the lowest.
func foldRune(r rune) rune {
	lowest := r
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		lowest = min(lowest, other)
	}
	small := unicode.ToLower(unicode.ToUpper(lowest))
	for other := unicode.SimpleFold(lowest); other != lowest; other = unicode.SimpleFold(other) {
		if other == small {
			return small
		}
	}
	return lowest
}

// FirstControl returns the first control character in the sense of section
// 4.2.1, or -1: 0x00 to 0x1F, 0x7F, and in UTF-8 text U+0080 to U+009F.
func FirstControl(s string) int {
	for i := range len(s) {
		switch c := s[i]; {
		case c < ' ' || c == 0x7f:
			return int(c)
		case c == 0xc2 && i+1 < len(s) && s[i+1] >= 0x80 && s[i+1] < 0xa0:
			if utf8.ValidString(s) {
				return int(s[i+1])
			}
			return FirstControl(strings.ReplaceAll(s[i:], "\xc2", ""))
		}
	}
	return -1
}
