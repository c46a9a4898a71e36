package media

import (
	"bytes"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/rules/internal/markup"
	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// refusedCharsets are the labels for which a browser shows one U+FFFD in place of the
// whole file: WHATWG Encoding, section 14.1.
var refusedCharsets = []string{"csiso2022kr", "hz-gb-2312", "iso-2022-cn", "iso-2022-cn-ext", "iso-2022-kr", "replacement"}

// LabelFault says how the headers of a file that starts with head keep it from being read as
// its type, so that it would pass unseen. It is empty if they do not.
func (t Type) LabelFault(head []byte) string {
	syntax := Type{Name: t.Name}.Format().Syntax
	switch {
	case len(head) == 0:
	case t.Encoding != "" && (syntax != markup.None || t.IsJSON()):
		return "it has the header " + phrase.Quote(t.Encoding) + ", so what it says cannot be checked"
	case syntax == markup.HTML || syntax == markup.CSS: // XML in the wrong encoding is not well-formed
		return charsetFault(strings.ToLower(t.Charset), head)
	}
	return ""
}

func charsetFault(charset string, head []byte) string {
	for _, mark := range [...]string{"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"} {
		if bytes.HasPrefix(head, []byte(mark)) {
			return "" // a byte order mark overrides any label
		}
	}
	labelled, actual := utf16Order(charset), utf16OrderOf(head)
	switch {
	case slices.Contains(refusedCharsets, charset):
		return "browsers show nothing in its charset " + phrase.Quote(charset)
	case labelled == actual:
		return ""
	case actual == "":
		return "its content is not in its charset " + phrase.Quote(charset) + ", so nothing in it can be read"
	}
	return "its content is " + actual + " with no charset or byte order mark to say that, so nothing in it can be read"
}

const littleEndian, bigEndian = "UTF-16LE", "UTF-16BE"

// utf16Order returns the form of UTF-16 that a browser takes a label for, or "".
func utf16Order(charset string) string {
	switch charset {
	case "utf-16", "utf-16le", "unicode", "ucs-2", "iso-10646-ucs-2", "csunicode", "unicodefeff":
		return littleEndian
	case "utf-16be", "unicodefffe":
		return bigEndian
	}
	return ""
}

// utf16OrderOf goes by the first two characters, which are ASCII in a page or a style sheet of any language.
func utf16OrderOf(head []byte) string {
	switch {
	case len(head) < 4:
	case head[0] != 0 && head[1] == 0 && head[3] == 0:
		return littleEndian
	case head[0] == 0 && head[1] != 0 && head[2] == 0:
		return bigEndian
	}
	return ""
}
