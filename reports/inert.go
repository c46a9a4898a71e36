package reports

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Inert returns text that is safe to show in a terminal, a page or XML. Control
// characters, characters that reorder or hide text, and octets that are not
// UTF-8 become escapes such as \x1b and \u202e.
func Inert(text string) string {
	if plain(text) {
		return text
	}
	var b strings.Builder
	for len(text) > 0 {
		r, n := utf8.DecodeRuneInString(text)
		switch {
		case n == 1 && (r == utf8.RuneError || active(r)):
			fmt.Fprintf(&b, `\x%02x`, text[0])
		case !active(r):
			b.WriteString(text[:n])
		case r > 0xffff:
			fmt.Fprintf(&b, `\U%08x`, r)
		default:
			fmt.Fprintf(&b, `\u%04x`, r)
		}
		text = text[n:]
	}
	return b.String()
}

func plain(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return true
}

// active reports whether a character does something other than show a glyph,
// or is one that XML forbids.
func active(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp, unicode.Noncharacter_Code_Point)
}

// InertLine is [Inert] for a whole line of output, which may end up in the log
// of a CI job. It also defuses the commands that CI servers look for there.
func InertLine(line string) string { return withoutLogCommands(Inert(line)) }

// withoutLogCommands defuses what a CI server would obey in a line of a job's log:
// "::error::" at its start, and "##vso[", "##teamcity[" or "##[" anywhere.
func withoutLogCommands(line string) string {
	if rest := strings.TrimLeft(line, " "); strings.HasPrefix(rest, "::") {
		line = line[:len(line)-len(rest)] + `\x3a` + rest[1:]
	}
	if strings.Contains(line, "##") {
		for _, command := range []string{"#vso[", "#teamcity[", "#["} {
			line = strings.ReplaceAll(line, "#"+command, `#\x23`+command[1:])
		}
	}
	return line
}

// abridge shortens long text in the middle, for formats that people read.
func abridge(text string, most int) string {
	if len(text) <= most {
		return text
	}
	runes := []rune(text)
	if len(runes) <= most {
		return text
	}
	return string(runes[:most*2/3]) + "…" + string(runes[len(runes)-most/3:])
}
