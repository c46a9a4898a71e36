package glob

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// token returns the first element of a pattern that is not empty: an escape, a
// class in brackets, a run of stars, or one character.
func token(pattern string) string {
	switch pattern[0] {
	case '\\':
		_, n := utf8.DecodeRuneInString(pattern[1:])
		return pattern[:1+n]
	case '*':
		return pattern[:len(pattern)-len(strings.TrimLeft(pattern, "*"))]
	case '[':
		i := 1
		if i < len(pattern) && (pattern[i] == '!' || pattern[i] == '^') {
			i++
		}
		for first := i; i < len(pattern); i++ {
			if pattern[i] == '\\' {
				i++
			} else if pattern[i] == ']' && i > first { // a ] that comes first is a member
				return pattern[:i+1]
			}
		}
	}
	_, n := utf8.DecodeRuneInString(pattern)
	return pattern[:n]
}

func tokens(pattern string) []string {
	list := make([]string, 0, len(pattern))
	for pattern != "" {
		t := token(pattern)
		list, pattern = append(list, t), pattern[len(t):]
	}
	return list
}

// unescapeCodes replaces \x01 and \u202e, which is how reports show characters
// that cannot be printed. The codes of printable ASCII are left, as no report has
// them and "bin\x64" is a path from Windows.
func unescapeCodes(pattern string) string {
	var b strings.Builder
	for pattern != "" {
		n, text := 1, pattern[:1]
		if pattern[0] == '\\' && len(pattern) > 1 {
			n, text = 2, pattern[:2]
			if end, decoded := code(pattern); end > 0 {
				n, text = end, decoded
			}
		}
		b.WriteString(text)
		pattern = pattern[n:]
	}
	return b.String()
}

// code decodes the escape at the start of s, and returns its length or 0.
func code(s string) (length int, text string) {
	if s[1] != 'x' && s[1] != 'u' && s[1] != 'U' {
		return 0, ""
	}
	r, isCharacter, rest, err := strconv.UnquoteChar(s, 0)
	switch {
	case err != nil || (r >= ' ' && r <= '~'):
		return 0, ""
	case isCharacter:
		return len(s) - len(rest), string(r)
	}
	return len(s) - len(rest), string([]byte{byte(r)})
}

const mostChoices = 256

// expandBraces returns a pattern for each choice in braces, so that each is
// anchored or not by its own slashes. Past a limit, the braces that are left
// stay in the patterns.
func expandBraces(pattern string) []string {
	list := []string{pattern}
	for {
		var next []string
		for _, p := range list {
			if next = append(next, expandFirst(p)...); len(next) > mostChoices {
				return list
			}
		}
		if slices.Equal(next, list) {
			return list
		}
		list = next
	}
}

// expandFirst expands the first set of braces, if there is one.
func expandFirst(pattern string) []string {
	if !strings.Contains(pattern, "{") {
		return []string{pattern}
	}
	var (
		before           string
		choices          []string
		depth, at, start int
	)
	for _, t := range tokens(pattern) {
		switch {
		case t == "{":
			if depth++; depth == 1 {
				before, start = pattern[:at], at+1
			}
		case t == "," && depth == 1:
			choices, start = append(choices, pattern[start:at]), at+1
		case t == "}" && depth > 1:
			depth--
		case t == "}" && depth == 1:
			choices = append(choices, pattern[start:at])
			if len(choices) > mostChoices {
				return []string{pattern}
			}
			for i, c := range choices {
				choices[i] = before + c + pattern[at+1:]
			}
			return choices
		}
		at += len(t)
	}
	return []string{pattern}
}
