package rules

import "github.com/dasecheck/dasecheck/rules/internal/glob"

// Match reports whether a pathname matches a pattern, in which * and ? stay
// within a segment, ** crosses segments, and [a-z] and {a,b} give choices. A
// pattern without a slash is also tried on the last segment.
func Match(pattern, pathname string) bool { return glob.Match(pattern, pathname) }

// CheckPattern returns an error if [Match] cannot use the pattern.
func CheckPattern(pattern string) error { return glob.Check(pattern) }
