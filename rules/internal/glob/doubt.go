package glob

import (
	"regexp"
	"sync"
)

// slips are the ways in which a pattern tends to say something other than was meant.
var slips = sync.OnceValue(func() []slip {
	return []slip{
		{regexp.MustCompile(`^!`), "starts with !, which is taken as a character and negates nothing; " +
			`name what should match, or write \! for the character`},
		{regexp.MustCompile(`^\^|\$$|\.[*+]\\\.|\|`), "looks like a regular expression; " +
			"write * for any characters of a name, ** to cross folders and {a,b} for a choice"},
		{regexp.MustCompile(`[\w*]\\\*`), `has \*, which is a plain star; separate folders with /`},
		{regexp.MustCompile(`^[^{]*([,;] |[,; ]\*)|\{[^}]*, `), "looks like a list; " +
			"write the choices as {a,b}, with no spaces"},
		{regexp.MustCompile(`\{\w+\.\.\w+\}|\[\[:\w+:\]`), "has a shell's {1..9} or [[:digit:]], " +
			"which is taken as it stands; write a class such as [1-9]"},
		{regexp.MustCompile(`^[“”‘’]|[“”‘’]$`), "has curly quotation marks, which are taken as part " +
			"of the name; use straight ones"},
		{regexp.MustCompile(`^[\s\pZ]|[\s\pZ]$|[\x{a0}\x{200b}\x{feff}]`), "has a space or an unseen " +
			"character that is taken as part of the name; remove it"},
	}
})

type slip struct {
	sign *regexp.Regexp
	text string
}

// Doubt says why a well-formed pattern may not mean what it reads as, and what to
// write instead. It returns "" if there is no reason to think so.
func Doubt(pattern string) string {
	for _, s := range slips() {
		if s.sign.MatchString(pattern) {
			return `the pattern "` + pattern + `" ` + s.text
		}
	}
	return ""
}
