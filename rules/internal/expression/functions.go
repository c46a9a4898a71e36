package expression

import (
	"encoding/hex"
	"fmt"
	"hash/crc32"
	"math/bits"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
	"github.com/dasecheck/dasecheck/rules/internal/glob"
	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// function is a general function that expressions can call. None can fail.
type function struct {
	name, parameters, doc string
	// plain is the Go function itself.
	plain any
	// bind compiles a call, or returns nil if the arguments have other types.
	bind func(arguments []facts.Value) facts.Value
	// call makes a call for the expr VM.
	call func(arguments ...any) (any, error)
}

func unary[A, R facts.Datum](name, parameters, doc string, f func(A) R) *function {
	return &function{
		name, parameters, doc, f,
		func(arguments []facts.Value) facts.Value {
			a, ok := arguments[0].(facts.Getter[A])
			if !ok {
				return nil
			}
			return facts.Getter[R](func(s *facts.Scope) R { return f(a(s)) })
		},
		func(arguments ...any) (any, error) { return f(arguments[0].(A)), nil },
	}
}

func binary[A, B, R facts.Datum](name, parameters, doc string, f func(A, B) R) *function {
	return &function{
		name, parameters, doc, f,
		func(arguments []facts.Value) facts.Value { return combine(arguments[0], arguments[1], f) },
		func(arguments ...any) (any, error) { return f(arguments[0].(A), arguments[1].(B)), nil },
	}
}

func combine[A, B, R facts.Datum](left, right facts.Value, f func(A, B) R) facts.Value {
	a, okA := left.(facts.Getter[A])
	b, okB := right.(facts.Getter[B])
	if !okA || !okB {
		return nil
	}
	return facts.Getter[R](func(s *facts.Scope) R { return f(a(s), b(s)) })
}

var functions = sync.OnceValue(func() []*function {
	return []*function{
		binary("bit", "number, n", "Whether bit n is set, counting from the least significant as 0.",
			func(v, n int) bool { return v>>uint(n)&1 != 0 }),
		binary("subfield", "number, mask",
			"The bits under the mask, shifted down: `subfield(0x1234, 0xff00)` is 0x12.", subfield),
		binary("daysInMonth", "year, month", "The number of days in a month.", daysInMonth),
		unary("octets", "text", "The length in octets. (`len` counts characters.)",
			func(s string) int { return len(s) }),
		binary("u8", "text, offset", "The octet at an offset, or -1 if there is none.",
			func(s string, at int) int { return littleEndian(s, at, 1) }),
		binary("u16", "text, offset", "The little-endian 16-bit number at an offset, or -1.",
			func(s string, at int) int { return littleEndian(s, at, 2) }),
		binary("u32", "text, offset", "The little-endian 32-bit number at an offset, or -1.",
			func(s string, at int) int { return littleEndian(s, at, 4) }),
		binary("skip", "text, n", "What follows the first n octets.",
			func(s string, n int) string { return s[min(max(n, 0), len(s)):] }),
		unary("crc32", "text", "The CRC of Annex C.", func(s string) int { return int(crc32.ChecksumIEEE([]byte(s))) }),
		unary("validUTF8", "text", "Whether the octets are UTF-8 by RFC 3629.", utf8.ValidString),
		unary("isASCII", "text", "Whether every octet is below 0x80.", isASCII),
		unary("isToken", "text", "Whether the text is a token of RFC 2045.", IsToken),
		unary("firstControl", "text", "The first control character, or -1: 0x00 to 0x1F, 0x7F, and in UTF-8 text U+0080 to U+009F.", dase.FirstControl),
		binary("firstSymbol", "text, allowed", "The first character that is no ASCII letter or digit and is not among those allowed, "+
			"in words, such as `a space` or `\"é\" (U+00E9)`; otherwise empty.", firstSymbol),
		unary("fold", "text", "The text case-folded, for comparing without regard to case.", dase.Fold),
		binary("hasSegment", "pathname, name",
			"Whether the name is one of the parts between slashes or backslashes.", hasSegment),
		binary("sameSegments", "pathname, other", "Whether two pathnames are equal but for slashes in place of backslashes.",
			func(x, y string) bool { return strings.ReplaceAll(x, `\`, "/") == strings.ReplaceAll(y, `\`, "/") }),
		binary("glob", "pathname, pattern", "Whether the pathname matches a pattern, as in a waiver.",
			func(name, pattern string) bool { return glob.Match(pattern, name, glob.Exact) }),
		binary("looseGlob", "pathname, pattern",
			"Whether the pathname or a folder above it matches in any letter case, as in a remedy's `exclude`.",
			func(name, pattern string) bool { return glob.Match(pattern, name, glob.Loose) }),
		unary("isMediaType", "text", "Whether the text is a media type of RFC 2045, such as `text/xml; charset=utf-8`, whose type is registered or starts with `x-`.", IsMediaType),
		unary("tags", "text", "The identifiers in a run of extensions, or of any blocks with a 16-bit tag and length.",
			func(s string) []int { return blocks(s, func(x dase.Extension) int { return int(x.Identifier) }) }),
		unary("lengths", "text", "The declared lengths of those blocks.",
			func(s string) []int { return blocks(s, func(x dase.Extension) int { return int(x.DataLength) }) }),
		binary("tagLengths", "text, tag", "The declared lengths of those blocks that have the tag.", tagLengths),
		unary("wholeBlocks", "text", "Whether the text is a whole number of such blocks.",
			func(s string) bool { return dase.ExtensionField{Octets: s}.Whole() }),
		binary("hasTag", "text, tag", "Whether one of those blocks has the tag.", func(s string, tag int) bool {
			_, found := dase.ExtensionField{Octets: s}.Find(uint16(tag))
			return found && tag>>16 == 0
		}),
		unary("distinct", "numbers", "How many different numbers the list has.",
			func(list []int) int { return len(slices.Compact(slices.Sorted(slices.Values(list)))) }),
		binary("allEqual", "numbers, n", "Whether every number in the list is n.", func(list []int, n int) bool {
			return !slices.ContainsFunc(list, func(v int) bool { return v != n })
		}),
		unary("hex", "number", "The number in hexadecimal, with 0x.",
			func(v int) string { return fmt.Sprintf("%#02x", v) }),
		unary("hexOctets", "text", "The octets in hexadecimal.",
			func(s string) string { return hex.EncodeToString([]byte(s)) }),
		unary("quote", "text", "The text in quotation marks, made readable, and shortened if it is long.",
			phrase.Quote),
		binary("contrast", "text, other", "Where two texts differ, octet for octet, if their quotations might not show it; otherwise empty.",
			dase.Contrast),
		binary("plural", "n, noun", "A count with its noun: `1 octet`, `2 octets`.", phrase.Plural),
		unary("methodName", "method", "A compression method's number with its name, if it has one.", methodName),
		unary("describe", "kind", "A kind of gap or file in words.",
			func(kind string) string { return dase.Kind(kind).Describe() }),
	}
})

func subfield(v, mask int) int { return (v & mask) >> bits.TrailingZeros(uint(mask)) }

func daysInMonth(year, month int) int {
	return time.Date(year, time.Month(month)+1, 0, 0, 0, 0, 0, time.UTC).Day()
}

func littleEndian(s string, at, width int) (v int) {
	if at < 0 || at > len(s)-width {
		return -1
	}
	for i := range width {
		v |= int(s[at+i]) << (8 * i)
	}
	return v
}

func isASCII(s string) bool {
	var all byte
	for i := range len(s) {
		all |= s[i]
	}
	return all < utf8.RuneSelf
}

// IsToken reports whether s is a token of RFC 2045.
func IsToken(s string) bool {
	return s != "" && !strings.ContainsFunc(s,
		func(r rune) bool { return r <= ' ' || r >= 0x7f || strings.ContainsRune(`()<>@,;:\"/[]?=`, r) })
}

func firstSymbol(text, allowed string) string {
	at := strings.IndexFunc(text, func(r rune) bool {
		isAlphanumeric := ('a' <= r|0x20 && r|0x20 <= 'z') || ('0' <= r && r <= '9')
		return !isAlphanumeric && !strings.ContainsRune(allowed, r)
	})
	if at < 0 {
		return ""
	}
	switch r, length := utf8.DecodeRuneInString(text[at:]); {
	case r == ' ':
		return "a space"
	case r == utf8.RuneError && length == 1:
		return fmt.Sprintf("the octet 0x%02x", text[at])
	case unicode.IsMark(r):
		return fmt.Sprintf("the combining accent %U", r)
	case !unicode.IsPrint(r):
		return fmt.Sprintf("the invisible character %U", r)
	case r < utf8.RuneSelf:
		return fmt.Sprintf(`"%c"`, r)
	default:
		return fmt.Sprintf(`"%c" (%U)`, r, r)
	}
}

func hasSegment(pathname, name string) bool {
	start := 0
	for i := range len(pathname) {
		if pathname[i] == '/' || pathname[i] == '\\' {
			if pathname[start:i] == name {
				return true
			}
			start = i + 1
		}
	}
	return pathname[start:] == name
}

func blocks(s string, pick func(dase.Extension) int) (list []int) {
	for x := range (dase.ExtensionField{Octets: s}).All() {
		list = append(list, pick(x))
	}
	return list
}

func tagLengths(s string, tag int) (list []int) {
	for x := range (dase.ExtensionField{Octets: s}).All() {
		if int(x.Identifier) == tag {
			list = append(list, int(x.DataLength))
		}
	}
	return list
}

func methodName(method int) string {
	if name := codec.Method(method).String(); name != "unknown" && method>>16 == 0 {
		return fmt.Sprintf("%d (%s)", method, name)
	}
	return fmt.Sprint(method)
}
