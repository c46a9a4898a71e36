package markup

import (
	"bytes"
	"io"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

// prescan is how far into a file its encoding may be declared.
const prescan = 1024

// encodingChoice is the encoding that a file is read in.
type encodingChoice struct {
	charset
	name    string
	witness witness
}

// witness is what says which encoding a file is in. Its text ends a message.
type witness string

const (
	byFirstOctets witness = "which its first octets show"
	byContentType witness = "which its Content-Type gives"
	byDeclaration witness = "which it declares"
	byDefault     witness = "which holds since it declares no other encoding"
)

// allows reports whether an XML declaration may name the encoding. The first octets outrank
// one that can still be read in either, as they do for xmllint.
func (c encodingChoice) allows(declared charset) bool {
	if c.witness == byFirstOctets {
		return declared.wide.width == c.wide.width || declared == charset{}
	}
	return declared == c.charset
}

// decode makes in give UTF-8. A byte order mark counts first, then the charset
// of the Content-Type, and then what the file declares: RFC 7303, section 3.
func decode(in *cursor, f Format) encodingChoice {
	choice, markLength := chooseEncoding(in.ahead(prescan), f)
	in.next, in.counted = markLength, markLength
	if !f.Syntax.IsXML() && (choice.ascii || choice.table == charmap.ISO8859_1) {
		choice.table = charmap.Windows1252 // as browsers read HTML and CSS
	}
	decoder := choice.decoder()
	if decoder == nil {
		return choice
	}
	var raw io.Reader = bytes.NewReader(bytes.Clone(in.text[in.next:]))
	if in.source != nil {
		raw = io.MultiReader(raw, in.source)
	}
	*in = cursor{source: transform.NewReader(raw, decoder), text: in.text[:0], at: in.at}
	return choice
}

// The longer of two that start alike comes first.
var firstOctets = [...]struct {
	octets, name string
	isMark       bool
}{
	{"\xef\xbb\xbf", "UTF-8", true},
	{"\xff\xfe\x00\x00", "UTF-32LE", true}, {"\x00\x00\xfe\xff", "UTF-32BE", true},
	{"\xff\xfe", "UTF-16LE", true}, {"\xfe\xff", "UTF-16BE", true},
	{"<\x00\x00\x00", "UTF-32LE", false}, {"\x00\x00\x00<", "UTF-32BE", false},
	{"<\x00?\x00", "UTF-16LE", false}, {"\x00<\x00?", "UTF-16BE", false},
}

func chooseEncoding(head []byte, f Format) (choice encodingChoice, markLength int) {
	for _, first := range firstOctets {
		if bytes.HasPrefix(head, []byte(first.octets)) {
			if first.isMark {
				markLength = len(first.octets)
			}
			set, _ := findCharset(first.name)
			return encodingChoice{set, first.name, byFirstOctets}, markLength
		}
	}
	find := func(name string) (charset, bool) {
		set, known := findCharset(name)
		return set, known && (f.Syntax.IsXML() || !set.isUnknownToBrowsers())
	}
	if set, known := find(f.Charset); known {
		if set.wide.width > 0 && len(head) > 1 && (head[0] == 0) != (head[1] == 0) {
			set.wide.bigEndian = head[0] == 0
		}
		return encodingChoice{set, f.Charset, byContentType}, 0
	}
	// A declaration that could be read as ASCII is wrong if it names a wide encoding.
	name := declaredEncoding(head, f.Syntax)
	if set, known := find(name); known && set.wide.width == 0 {
		return encodingChoice{set, name, byDeclaration}, 0
	}
	return encodingChoice{name: "UTF-8", witness: byDefault}, 0
}

func declaredEncoding(head []byte, syntax Syntax) string {
	if syntax == CSS {
		rule, _, _ := bytes.Cut(head, []byte(";"))
		if bytes.HasPrefix(rule, []byte("@charset")) {
			return labelAfter(rule, "@charset")
		}
		return ""
	}
	if syntax == HTML {
		for _, meta := range bytes.Split(withoutComments(bytes.ToLower(head)), []byte("<meta"))[1:] {
			meta, _, _ = bytes.Cut(meta, []byte(">"))
			name := labelAfter(meta, "charset")
			if _, known := findCharset(name); known {
				return name
			}
		}
	}
	if rest, found := bytes.CutPrefix(head, []byte("<?xml")); found && len(rest) > 0 && isSpace(int(rest[0])) {
		declaration, _, _ := bytes.Cut(rest, []byte(">"))
		return labelAfter(declaration, "encoding")
	}
	return ""
}

func withoutComments(text []byte) (kept []byte) {
	for len(text) > 0 {
		before, comment, _ := bytes.Cut(text, []byte("<!--"))
		kept = append(kept, before...)
		_, text, _ = bytes.Cut(comment, []byte("-->"))
	}
	return kept
}

func labelAfter(text []byte, key string) string {
	_, text, _ = bytes.Cut(text, []byte(key))
	text = bytes.TrimLeft(text, " \t\r\n=\"'")
	if i := bytes.IndexAny(text, " \t\r\n\"';/?"); i >= 0 {
		text = text[:i]
	}
	return string(text)
}
