package rules

import "github.com/dasecheck/dasecheck/rules/internal/glob"

// Match reports whether a pathname matches a pattern, in which * and ? stay
// within a name, ** crosses folders, and [a-z] and {a,b} give choices.
//
// A pattern matches at any depth unless it has a slash before its end, as
// "./index.xml" has. One that ends in a slash matches a folder and all that is in
// it. The pathname of a folder ends in a slash. A pathname that is not UTF-8 is
// matched as reports show it, in code page 437.
func Match(pattern, pathname string) bool { return glob.Match(pattern, pathname, glob.Exact) }

// MatchAnyCase is [Match] without regard to letter case.
func MatchAnyCase(pattern, pathname string) bool {
	return glob.Match(pattern, pathname, glob.AnyCase)
}

// CheckPattern returns an error if [Match] cannot use the pattern.
func CheckPattern(pattern string) error { return glob.Check(pattern) }
