// Package glob matches pathnames against patterns. Waivers, remedies, rules and
// the flags of the commands all use it, so a pattern means the same everywhere.
//
// The syntax is doublestar's, and that library checks it. Its matcher is not used:
// it reads "**.exe" as "*.exe", lets [!a] match a slash, and takes all octets that
// are not UTF-8 to be equal. Each pattern becomes regular expressions instead,
// which also match in linear time.
package glob

import (
	"fmt"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/bmatcuk/doublestar/v4"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// Mode says how strictly a pattern is matched.
type Mode uint8

const (
	// Exact tells letter cases apart.
	Exact Mode = iota
	// AnyCase does not.
	AnyCase
	// Loose is AnyCase, also matches all that is in a matching folder, and takes a
	// backslash in the pathname as a slash.
	Loose
)

// Check returns an error if a pattern is malformed.
func Check(pattern string) error {
	switch {
	case pattern == "" || !doublestar.ValidatePattern(pattern):
		return fmt.Errorf("%q is not a valid pattern: it is empty, ends in a backslash, "+
			"or has a bracket or brace that is not closed", pattern)
	case strings.Count(pattern, "{") > 4: // each multiplies the choices
		return fmt.Errorf("%q has more than four sets of braces", pattern)
	}
	return nil
}

// Pattern is a compiled pattern. It is safe for concurrent use.
type Pattern struct {
	mode Mode
	// verbatim is the pattern taken as a pathname, so that "a[1].png" matches itself.
	verbatim string
	// octets says that the pattern names octets above 0x7f, and not characters.
	octets  bool
	choices []choice
}

// Compile prepares a pattern. One that fails [Check] matches only itself.
func Compile(pattern string, mode Mode) *Pattern {
	p := &Pattern{mode: mode}
	unescaped := unescapeCodes(pattern)
	p.octets = !utf8.ValidString(unescaped)
	p.verbatim = p.spell(pattern)
	if Check(pattern) == nil {
		texts := expandBraces(characters(unescaped, p.octets))
		p.choices = make([]choice, len(texts))
		for i, text := range texts {
			p.choices[i] = newChoice(text, mode)
		}
	}
	return p
}

// Match reports whether the pattern matches a pathname. That of a folder ends in a slash.
func (p *Pattern) Match(pathname string) bool {
	name := p.spell(pathname)
	if name == p.verbatim {
		return true
	}
	for i := range p.choices {
		if p.choices[i].match(name) {
			return true
		}
	}
	return false
}

// spell returns a pathname in the form that the choices are matched against.
func (p *Pattern) spell(pathname string) string {
	name := characters(pathname, p.octets)
	if p.mode != Exact {
		name = strings.ToLower(name)
	}
	if p.mode == Loose {
		name = strings.ReplaceAll(name, `\`, "/")
	}
	for len(name) > 2 && strings.HasPrefix(name, "./") { // as bsdtar writes them
		name = name[2:]
	}
	return name
}

// characters returns text as a report shows it: in code page 437 unless it is
// UTF-8. Accents are composed, since macOS writes them apart and they look the same.
func characters(text string, asOctets bool) string {
	if !asOctets && utf8.ValidString(text) {
		return norm.NFC.String(text)
	}
	var b strings.Builder
	for i := range len(text) {
		b.WriteRune(charmap.CodePage437.DecodeByte(text[i]))
	}
	return b.String()
}

type cacheKey struct {
	pattern string
	mode    Mode
}

// cache keeps compiled patterns for callers that have only their text.
var cache struct {
	sync.RWMutex
	patterns map[cacheKey]*Pattern
}

// Match reports whether a pattern matches a pathname.
func Match(pattern, pathname string, mode Mode) bool { return Cached(pattern, mode).Match(pathname) }

// Cached is [Compile] for a pattern that is likely to be asked for again.
func Cached(pattern string, mode Mode) *Pattern {
	const mostCached = 1 << 15 // more waivers than a profile of the usual limit can hold
	key := cacheKey{pattern, mode}
	cache.RLock()
	p := cache.patterns[key]
	cache.RUnlock()
	if p == nil {
		p = Compile(pattern, mode)
		cache.Lock()
		if cache.patterns == nil || len(cache.patterns) >= mostCached {
			cache.patterns = map[cacheKey]*Pattern{}
		}
		cache.patterns[key] = p
		cache.Unlock()
	}
	return p
}
