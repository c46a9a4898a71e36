// Package phrase words the small parts of messages: counts, quotations and suggestions.
package phrase

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"github.com/dasecheck/dasecheck/dase"
)

// Quote returns the shortened text in quotation marks.
func Quote(s string) string { return `"` + Shorten(s) + `"` }

// Shorten makes octets readable, and keeps the two ends of a long text.
func Shorten(s string) string {
	const most = 200
	// Only the ends of a text are shown, so the middle of a very long one is not decoded.
	if ends := most * utf8.UTFMax; len(s) > 2*ends {
		head, tail := s[:ends], s[len(s)-ends:]
		if utf8.ValidString(s) {
			s = strings.ToValidUTF8(head, "") + strings.ToValidUTF8(tail, "") // without a character that is cut
		} else {
			s = head + "\xff" + tail // so that it is still read as code page 437
		}
	}
	if s = dase.Readable(s); utf8.RuneCountInString(s) <= most {
		return s
	}
	runes := []rune(s)
	return string(runes[:most*3/4]) + "…" + string(runes[len(runes)-most/4:])
}

// Plural returns a count with its noun.
func Plural(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "ry"):
		noun = strings.TrimSuffix(noun, "y") + "ies"
	default:
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Nearest returns the name that a mistyped one most resembles, or "".
func Nearest(typed string, names []string) string {
	typed = strings.ToLower(typed[:min(len(typed), 100)])
	best, least := "", len(typed)/2+1
	for _, name := range names {
		distance := levenshtein.ComputeDistance(typed, strings.ToLower(name))
		if len(typed) > 3 && strings.Contains(strings.ToLower(name), typed) {
			distance = min(distance, 3)
		}
		if distance < least {
			best, least = name, distance
		}
	}
	return best
}

// Suggestion returns " (did you mean NAME?)" for the [Nearest] name, or "".
func Suggestion(typed string, names []string) string {
	if name := Nearest(typed, names); name != "" {
		return " (did you mean " + name + "?)"
	}
	return ""
}
