package markup

import (
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/transform"
)

// charset is an encoding of text.
type charset struct {
	// table is nil for Unicode's own encodings and for ASCII. It gives U+FFFD for
	// an octet that it does not know.
	table encoding.Encoding
	// wide has a width for UTF-16 and UTF-32.
	wide  wideDecoder
	ascii bool
}

// decoder returns nil for text that is UTF-8 as it stands.
func (set charset) decoder() transform.Transformer {
	part, isOctets := set.table.(*charmap.Charmap)
	switch {
	case isOctets && strings.HasPrefix(part.String(), "ISO 8859"):
		return isoDecoder{part: part}
	case set.table == simplifiedchinese.GB18030:
		return gb18030Decoder{set.table.NewDecoder()}
	case set.table != nil:
		return set.table.NewDecoder()
	case set.wide.width > 0:
		return set.wide
	}
	return nil
}

// marksFaults reports whether the decoder gives U+FFFD only for octets that it cannot read.
func (set charset) marksFaults() bool {
	return set.table != nil && set.table != simplifiedchinese.GB18030
}

// isUnknownToBrowsers reports whether they pass over a label that names the encoding: UTF-32 or EBCDIC.
func (set charset) isUnknownToBrowsers() bool {
	table, isOctets := set.table.(*charmap.Charmap)
	return set.wide.width == 4 || (isOctets && table.DecodeByte('<') != '<')
}

// gb18030Decoder reads the one table that has a code for U+FFFD itself. For octets that
// are no character it gives one that is no UTF-8, as [wideDecoder] does.
type gb18030Decoder struct{ transform.Transformer }

func (d gb18030Decoder) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	const longest, replacement = 4, "\x84\x31\xa4\x37"
	for read < len(src) {
		code := src[read:min(read+longest, len(src))]
		switch {
		case len(code) < longest && !atEOF:
			return written, read, transform.ErrShortSrc
		case len(dst)-written < utf8.UTFMax:
			return written, read, transform.ErrShortDst
		case code[0] <= 0x80:
			code = code[:1]
		case len(code) > 2 && !isDigit(int(code[1])):
			code = code[:2]
		}
		var decoded [longest * utf8.UTFMax]byte
		n, _, _ := d.Transformer.Transform(decoded[:], code, true) // it has room, and refuses nothing
		if r, _ := utf8.DecodeRune(decoded[:n]); r == utf8.RuneError && string(code) != replacement {
			dst[written] = 0xff
			written, read = written+1, read+1
		} else {
			written, read = written+utf8.EncodeRune(dst[written:], r), read+len(code)
		}
	}
	return written, read, nil
}

// isoDecoder reads a part of ISO 8859. In each, 0x80 to 0x9f are controls that XML allows,
// but most tables of x/text leave them out.
type isoDecoder struct {
	transform.NopResetter
	part *charmap.Charmap
}

func (d isoDecoder) Transform(dst, src []byte, _ bool) (written, read int, err error) {
	for ; read < len(src); read++ {
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		r := rune(src[read])
		if r >= 0xa0 {
			r = d.part.DecodeByte(src[read])
		}
		written += utf8.EncodeRune(dst[written:], r)
	}
	return written, read, nil
}

func findCharset(name string) (set charset, known bool) {
	if name = plainLabel(name); name == "" || name == "utf8" {
		return charset{}, name != ""
	}
	// Many names are also in use with "x-" before them, or are registered with "cs".
	for _, prefix := range [...]string{"", "x", "cs"} {
		if set, known = charsets()[strings.TrimPrefix(name, prefix)]; known {
			break
		}
	}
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
	add(charset{}, "utf8 unicode11utf8")
	add(charset{ascii: true}, "ascii usascii us ansix341968 iso646us cp367 ibm367")
	add(charset{wide: wideDecoder{width: 2}}, "utf16le")
	add(charset{wide: wideDecoder{width: 2, bigEndian: true}}, "utf16 utf16be ucs2 iso10646ucs2 unicode")
	add(charset{wide: wideDecoder{width: 4}}, "utf32le")
	add(charset{wide: wideDecoder{width: 4, bigEndian: true}}, "utf32 utf32be ucs4 iso10646ucs4")
	for _, table := range charmap.All {
		if named, ok := table.(*charmap.Charmap); ok {
			name := strings.Replace(plainLabel(named.String()), "codepage", "", 1)
			add(charset{table: table}, name+" "+strings.NewReplacer("windows", "cp", "ibm", "cp").Replace(name))
		}
	}
	for table, names := range map[encoding.Encoding]string{
		charmap.ISO8859_1:  "latin1 l1 isolatin1 isoir100 iso885911987 88591 cp819 ibm819",
		charmap.ISO8859_2:  "latin2 l2 isolatin2 isoir101",
		charmap.ISO8859_3:  "latin3 l3 isolatin3 isoir109",
		charmap.ISO8859_4:  "latin4 l4 isolatin4 isoir110",
		charmap.ISO8859_5:  "cyrillic isolatincyrillic isoir144",
		charmap.ISO8859_6:  "arabic isolatinarabic isoir127 asmo708 ecma114",
		charmap.ISO8859_7:  "greek greek8 isolatingreek isoir126 elot928 ecma118",
		charmap.ISO8859_8:  "hebrew isolatinhebrew isoir138 iso88598i",
		charmap.ISO8859_9:  "latin5 l5 isolatin5 isoir148",
		charmap.ISO8859_10: "latin6 l6 isolatin6 isoir157",
		charmap.ISO8859_13: "latin7 l7",
		charmap.ISO8859_14: "latin8 l8 isoceltic",
		charmap.ISO8859_15: "latin9 l9",
		charmap.ISO8859_16: "latin10 l10",

		charmap.KOI8R:             "koi8",
		charmap.Windows874:        "tis620 iso885911",
		charmap.Macintosh:         "macroman mac",
		charmap.MacintoshCyrillic: "maccyrillic",

		japanese.ShiftJIS:         "shiftjis sjis mskanji windows31j cp932 ms932",
		japanese.EUCJP:            "eucjp eucpkdfmtjapanese",
		japanese.ISO2022JP:        "iso2022jp",
		korean.EUCKR:              "euckr ksc56011987 ksc56011989 ksc5601 korean cp949 ms949 windows949 uhc",
		simplifiedchinese.GBK:     "gbk gb2312 euccn chinese cp936 ms936 windows936",
		simplifiedchinese.GB18030: "gb18030",
		traditionalchinese.Big5:   "big5 big5hkscs cnbig5 cp950 ms950 windows950",
	} {
		add(charset{table: table}, names)
	}
	return sets
})
