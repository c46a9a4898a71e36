package glob

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// choice is one of the patterns that a pattern's braces stand for.
type choice struct {
	pattern string
	mode    Mode
	// literal is text that every match holds. Looking for it first spares most
	// pathnames the regular expression, and most patterns its compiling.
	literal string
	// name, if it is not nil, is matched in place of the expression.
	name *namePattern

	compiling  sync.Once
	expression *regexp.Regexp
}

func (c *choice) match(name string) bool {
	if c.name != nil {
		return c.name.match(name, c.literal, c.mode)
	}
	if !strings.Contains(name, c.literal) {
		return false
	}
	c.compiling.Do(func() {
		c.expression, _ = regexp.Compile(translated(c.pattern, c.mode).source.String()) // nil only if it is vast
	})
	return c.expression != nil && c.expression.MatchString(name)
}

func newChoice(pattern string, mode Mode) choice {
	return choice{pattern: pattern, mode: mode, literal: literalOf(pattern, mode), name: newNamePattern(pattern, mode)}
}

// literalOf translates the pattern only if it has more than wildcards and plain characters.
func literalOf(pattern string, mode Mode) (longest string) {
	if strings.ContainsAny(pattern, `\[{`) {
		return translated(pattern, mode).longest
	}
	for run := range strings.FieldsFuncSeq(pattern, func(r rune) bool { return r == '*' || r == '?' || r == '/' }) {
		if len(run) > len(longest) && run != "." { // a leading ./ is not matched
			longest = run
		}
	}
	if mode != Exact {
		return strings.ToLower(longest)
	}
	return longest
}

func translated(pattern string, mode Mode) *translation {
	t := &translation{mode: mode}
	if mode != Exact {
		t.source.WriteString("(?i)")
	}
	t.translate(markSeparators(tokens(pattern)))
	t.endLiteral()
	return t
}

// separator is the token of a backslash that escapes nothing. It is how Windows
// separates folders, and how a report shows a pathname that has a backslash.
const separator = `\`

func markSeparators(list []string) (marked []string) {
	for _, t := range list {
		r, _ := utf8.DecodeRuneInString(t[1:])
		if t[0] == '\\' && (unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_') {
			marked = append(marked, separator, t[1:])
		} else {
			marked = append(marked, t)
		}
	}
	return marked
}

// translation turns the tokens of a pattern into a regular expression.
type translation struct {
	mode    Mode
	source  strings.Builder
	depth   int    // of braces
	literal []byte // the run of plain characters in hand
	longest string // of those runs
}

func isSlash(t string) bool      { return t == "/" || t == separator }
func isDoubleStar(t string) bool { return strings.HasPrefix(t, "**") }

func (t *translation) translate(list []string) {
	anchored := len(list) > 1 && slices.ContainsFunc(list[:len(list)-1], isSlash)
	start, whole := `(?s)^`, len(list)
	for len(list) > 1 && list[0] == "." && isSlash(list[1]) {
		list, anchored = list[2:], true
	}
	switch {
	case whole == 1 && list[0] == "/": // only absolute pathnames, lest a slip match all
	case len(list) == whole && whole > 0 && list[0] == "/":
		start, list = start+`/?`, list[1:] // the top, or an absolute pathname
	case !anchored:
		start = `(?s)(?:^|/)`
	}
	t.source.WriteString(start)

	for i := 0; i < len(list); i++ {
		startsName := i == 0 || isSlash(list[i-1])
		if startsName && isDoubleStar(list[i]) && i+2 < len(list) && list[i+1] == "/" {
			t.write(`(?:.*/)?`) // any folders, or none
			i++
		} else {
			t.add(list[i])
		}
	}

	switch {
	case whole > 0 && (len(list) == 0 || isSlash(list[len(list)-1])): // a folder, and all in it
	case t.mode == Loose:
		t.write(`(?:/|$)`)
	default:
		t.write(`/?$`)
	}
}

func (t *translation) add(token string) {
	switch {
	case isDoubleStar(token):
		t.write(`.*`)
	case token == "*":
		t.write(`[^/]*`)
	case token == "?":
		t.write(`[^/]`)
	case token == separator, token == `\\` && t.mode == Loose:
		t.write(`[/\\]`)
	case token == "{":
		t.write(`(?:`)
		t.depth++
	case token == "," && t.depth > 0:
		t.write(`|`)
	case token == "}" && t.depth > 0:
		t.write(`)`)
		t.depth--
	case token[0] == '[' && len(token) > 1:
		t.write(class(token))
	default:
		character := strings.TrimPrefix(token, `\`)
		if t.mode != Exact {
			character = strings.ToLower(character)
		}
		t.source.WriteString(regexp.QuoteMeta(character))
		if t.depth == 0 {
			t.literal = append(t.literal, character...)
		}
	}
}

// write adds what is not a plain character.
func (t *translation) write(source string) {
	t.endLiteral()
	t.source.WriteString(source)
}

func (t *translation) endLiteral() {
	if len(t.literal) > len(t.longest) {
		t.longest = string(t.literal)
	}
	t.literal = t.literal[:0]
}

// class translates characters and ranges in brackets. No class matches a slash.
func class(token string) string {
	members := []rune(token[1 : len(token)-1])
	negated := members[0] == '!' || members[0] == '^'
	if negated {
		members = members[1:]
	}
	next := func() rune {
		if members[0] == '\\' && len(members) > 1 {
			members = members[1:]
		}
		r := members[0]
		members = members[1:]
		return r
	}
	var ranges strings.Builder
	add := func(low, high rune) {
		if low <= high {
			fmt.Fprintf(&ranges, `\x{%x}-\x{%x}`, low, high)
		}
	}
	for len(members) > 0 {
		low := next()
		high := low
		if len(members) > 1 && members[0] == '-' {
			members = members[1:]
			high = max(next(), low)
		}
		add(low, min(high, '/'-1))
		add(max(low, '/'+1), high)
	}
	switch {
	case negated:
		return `[^/` + ranges.String() + `]`
	case ranges.Len() == 0:
		return `[^\x00-\x{10ffff}]`
	}
	return `[` + ranges.String() + `]`
}
