package expression

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser/lexer"
)

// Fields are octets, which need not be UTF-8. expr and Go's regular expressions
// work on characters, and read \x82 as U+0082. This file gives it back its meaning.

// escapes finds each escape. One longer than two characters names an octet above 0x7f.
var escapes = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)\\(?:x[89a-fA-F][[:xdigit:]]|[23][0-7][0-7]|.)`)
})

// splitAtOctets returns the text around the escapes of octets above 0x7f, and those octets.
func splitAtOctets(text string) (pieces []string, octets []byte) {
	start := 0
	for _, at := range escapes().FindAllStringIndex(text, -1) {
		escape := text[at[0]:at[1]]
		if len(escape) == len(`\x80`) && isASCII(escape) {
			octet, _, _, _ := strconv.UnquoteChar(escape, 0) // the pattern has checked its form
			pieces, octets = append(pieces, text[start:at[0]]), append(octets, byte(octet))
			start = at[1]
		}
	}
	return append(pieces, text[start:]), octets
}

// withOctets returns the value of a quoted literal, with its escapes as octets.
func withOctets(typed, value string) string {
	if !strings.Contains(typed, `\`) || typed[0] == '`' {
		return value
	}
	quote := typed[:1]
	pieces, octets := splitAtOctets(typed[1 : len(typed)-1])
	var b strings.Builder
	for i, piece := range pieces {
		tokens, err := lexer.Lex(file.NewSource(quote + piece + quote))
		if err != nil { // the whole has been read, so no part can fail
			return value
		}
		b.WriteString(tokens[0].Value)
		if i < len(octets) {
			b.WriteByte(octets[i])
		}
	}
	return b.String()
}

// standIn returns the character that stands for an octet above 0x7f. It is one for
// private use, so that (?i) and \pL do not take it for a letter.
func standIn(octet byte) rune { return 0xe000 + rune(octet) }

// withStandIns returns text with one character for each octet.
func withStandIns(text string) string {
	if isASCII(text) {
		return text
	}
	b := make([]byte, 0, 2*len(text))
	for _, c := range []byte(text) {
		if c < utf8.RuneSelf {
			b = append(b, c)
		} else {
			b = utf8.AppendRune(b, standIn(c))
		}
	}
	return string(b)
}

// matchOctets makes a regular expression that names octets match octet by octet.
func (x *expression) matchOctets(n *ast.BinaryNode) {
	pattern, ok := n.Right.(*ast.StringNode)
	if !ok {
		return
	}
	typed := x.typed(pattern)
	pieces, octets := splitAtOctets(pattern.Value)
	_, inLiteral := splitAtOctets(typed)
	if len(octets) == 0 && len(inLiteral) == 0 {
		return
	}
	if !isASCII(typed) {
		x.doubt(fmt.Sprintf("the pattern %s names both octets and characters, so each character "+
			"counts as its UTF-8 octets, even in [ ]; use two patterns", typed))
	}
	var b strings.Builder
	for i, piece := range pieces {
		b.WriteString(withStandIns(piece))
		if i < len(octets) {
			b.WriteRune(standIn(octets[i]))
		}
	}
	pattern.Value, n.Left = b.String(), call("$octets", n.Left)
}

// changeCase changes only the ASCII letters of octets that are not UTF-8, where
// the strings package would turn every other octet into U+FFFD.
func changeCase(change func(string) string) func(string) string {
	return func(text string) string {
		if utf8.ValidString(text) {
			return change(text)
		}
		b := []byte(text)
		for i, c := range b {
			if c < utf8.RuneSelf {
				b[i] = change(text[i : i+1])[0]
			}
		}
		return string(b)
	}
}

// hiddenFunctions are what a normalized tree calls. A rule cannot name them.
var hiddenFunctions = sync.OnceValue(func() []*function {
	return []*function{
		unary("$octets", "", "", withStandIns),
		unary("$lower", "", "", changeCase(strings.ToLower)),
		unary("$upper", "", "", changeCase(strings.ToUpper)),
	}
})
