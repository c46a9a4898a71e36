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

// match reports whether the pattern matches the pathname. withFolders also tries the folders above it.
func (g *glob) match(pathname string, withFolders bool) bool {
	// With a slash at its end, a pattern matches all that is in a folder, in one pass.
	folder := g.pattern + "/"
	withFolders = withFolders && !strings.HasSuffix(g.pattern, "/")
	matchesBy := func(match func(pattern, pathname string) bool) bool {
		return match(g.pattern, pathname) || withFolders && match(folder, pathname)
	}
	// A pattern also matches a pathname that is spelled just as it is, such as "a[1]".
	if matchesBy(rules.Match) || withFolders && strings.HasPrefix(pathname, folder) {
		g.matched = true
		return true
	}
	if matchesBy(rules.MatchAnyCase) {
		if g.missed++; g.missed == 1 {
			g.firstMissed = pathname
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
	for i := range x.globs { // all of them, so that each knows that it matched
		excluded = x.globs[i].match(pathname, true) || excluded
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
