package markup

import (
	"bytes"
	"io"
	"strings"
	"sync"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/transform"
)

// prescan is how far into a file its encoding may be declared.
const prescan = 1024

// charset is an encoding of text.
type charset struct {
	// table is nil for Unicode's own encodings and for ASCII. It gives U+FFFD for
	// an octet that it does not know.
	table encoding.Encoding
	// wide has a width for UTF-16 and UTF-32.
	wide  wideDecoder
	ascii bool
}

// encodingChoice is the encoding that a file is read in.
type encodingChoice struct {
	charset
	// name and witness say which it is, and what says so.
	name, witness string
	// outranks says that an XML declaration has no say.
	outranks bool
}

// decode makes in give UTF-8. A byte order mark counts first, then the charset
// of the Content-Type, and then what the file declares: RFC 7303, section 3.
func decode(in *cursor, f Format) encodingChoice {
	choice, markLength := chooseEncoding(in.ahead(prescan), f)
	in.next, in.counted = markLength, markLength
	var decoder transform.Transformer
	switch {
	case choice.table != nil:
		decoder = choice.table.NewDecoder()
	case choice.wide.width > 0:
		decoder = choice.wide
	default:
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
			return encodingChoice{set, first.name, "as its first octets show", true}, markLength
		}
	}
	if set, known := findCharset(f.Charset); known {
		if set.wide.width > 0 && len(head) > 1 && (head[0] == 0) != (head[1] == 0) {
			set.wide.bigEndian = head[0] == 0
		}
		return encodingChoice{set, f.Charset, "as its Content-Type says", true}, 0
	}
	// A declaration that could be read as ASCII is wrong if it names a wide encoding.
	name := declaredEncoding(head, f.Syntax)
	if set, known := findCharset(name); known && set.wide.width == 0 {
		return encodingChoice{set, name, "as it declares", false}, 0
	}
	return encodingChoice{name: "UTF-8", witness: "since it declares no other encoding"}, 0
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
		for _, meta := range bytes.Split(bytes.ToLower(head), []byte("<meta"))[1:] {
			meta, _, _ = bytes.Cut(meta, []byte(">"))
			if name := labelAfter(meta, "charset"); name != "" {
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

func labelAfter(text []byte, key string) string {
	_, text, _ = bytes.Cut(text, []byte(key))
	text = bytes.TrimLeft(text, " \t\r\n=\"'")
	if i := bytes.IndexAny(text, " \t\r\n\"';/?"); i >= 0 {
		text = text[:i]
	}
	return string(text)
}

func findCharset(name string) (set charset, known bool) {
	if name = plainLabel(name); name == "" || name == "utf8" {
		return charset{}, name != ""
	}
	set, known = charsets()[name]
	return set, known
}

// plainLabel drops what the spellings of one name differ in.
func plainLabel(name string) string {
	return strings.Map(func(r rune) rune {
		if r < 0x80 && (isLetter(int(r)) || isDigit(int(r))) {
			return r | 0x20
		}
		return -1
	}, name)
}

// The indexes of names in x/text are built before main, which every run would pay for.
var charsets = sync.OnceValue(func() map[string]charset {
	sets := map[string]charset{}
	add := func(set charset, names string) {
		for name := range strings.FieldsSeq(names) {
			sets[name] = set
		}
	}
	add(charset{ascii: true}, "ascii usascii ansix341968 iso646us")
	add(charset{wide: wideDecoder{width: 2}}, "utf16le")
	add(charset{wide: wideDecoder{width: 2, bigEndian: true}}, "utf16 utf16be ucs2 iso10646ucs2")
	add(charset{wide: wideDecoder{width: 4}}, "utf32le")
	add(charset{wide: wideDecoder{width: 4, bigEndian: true}}, "utf32 utf32be ucs4 iso10646ucs4")
	for _, table := range charmap.All {
		if named, ok := table.(*charmap.Charmap); ok {
			name := strings.Replace(plainLabel(named.String()), "codepage", "", 1)
			add(charset{table: table}, name+" "+strings.NewReplacer("windows", "cp", "ibm", "cp").Replace(name))
		}
	}
	for table, names := range map[encoding.Encoding]string{
		charmap.ISO8859_1: "latin1 l1 isolatin1 iso885911987 cp819 ibm819", charmap.ISO8859_2: "latin2 l2 isolatin2",
		charmap.ISO8859_3: "latin3", charmap.ISO8859_4: "latin4", charmap.ISO8859_9: "latin5",
		charmap.ISO8859_10: "latin6", charmap.ISO8859_15: "latin9", charmap.ISO8859_8: "iso88598i",
		charmap.Windows874: "tis620 iso885911", charmap.Macintosh: "macroman mac",
		japanese.ShiftJIS: "shiftjis sjis xsjis mskanji windows31j cp932", japanese.EUCJP: "eucjp",
		japanese.ISO2022JP: "iso2022jp", korean.EUCKR: "euckr ksc56011987 ksc5601 cp949 windows949 uhc",
		simplifiedchinese.GBK: "gbk gb2312 euccn cp936", simplifiedchinese.GB18030: "gb18030",
		traditionalchinese.Big5: "big5 big5hkscs cp950",
	} {
		add(charset{table: table}, names)
	}
	return sets
})
