package edit

import (
	"fmt"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/rules"
)

// glob is a pattern that remembers how it fared, so that a likely slip can be pointed out.
type glob struct {
	pattern string
	matched bool
	// missed counts the pathnames that would match but for letter case.
	missed      int
	firstMissed string
}

// match reports whether the pattern matches any of the names, which all stand for the first.
func (g *glob) match(names ...string) bool {
	nearly := false
	for _, name := range names {
		if rules.Match(g.pattern, name) {
			g.matched = true
			return true
		}
		nearly = nearly || rules.MatchAnyCase(g.pattern, name)
	}
	if nearly {
		if g.missed++; g.missed == 1 {
			g.firstMissed = names[0]
		}
	}
	return false
}

// notices says what looks wrong with the pattern, in a sentence about subject.
func (g *glob) notices(subject, ifUnmatched string) []mend.Note {
	if g.missed == 0 && g.matched {
		return nil
	}
	if g.missed == 0 {
		return []mend.Note{{Text: subject + " " + ifUnmatched}}
	}
	missed := dase.Readable(g.firstMissed)
	if g.missed > 1 {
		missed += fmt.Sprintf(" and %d more", g.missed-1)
	}
	return []mend.Note{{Text: fmt.Sprintf("%s misses %s only by letter case", subject, missed)}}
}

// Excluder decides which pathnames to leave out.
type Excluder struct{ globs []glob }

// NewExcluder takes patterns for [rules.Match].
func NewExcluder(patterns []string) *Excluder {
	x := new(Excluder)
	for _, pattern := range patterns {
		x.globs = append(x.globs, glob{pattern: pattern})
	}
	return x
}

// Excludes reports whether a pattern matches the pathname, or a folder above it.
// The pathname of a folder ends in a slash.
func (x *Excluder) Excludes(pathname string) (excluded bool) {
	if len(x.globs) == 0 {
		return false
	}
	names := []string{pathname}
	for rest := pathname; strings.Contains(rest, "/"); {
		rest = rest[:strings.LastIndexByte(rest, '/')]
		names = append(names, rest, rest+"/")
	}
	for i := range x.globs { // all of them, so that each knows that it matched
		excluded = x.globs[i].match(names...) || excluded
	}
	return excluded
}

// Notices names the patterns that matched nothing, or missed a file only by letter case.
func (x *Excluder) Notices() (notes []mend.Note) {
	for _, g := range x.globs {
		subject := fmt.Sprintf("the pattern %q", g.pattern)
		notes = append(notes, g.notices(subject, "excludes nothing")...)
	}
	return notes
}
