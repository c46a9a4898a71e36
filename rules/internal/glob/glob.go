// Package glob matches pathnames against patterns.
package glob

import (
	"fmt"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// Match reports whether a pathname matches a pattern, in which * and ? stay
// within a segment, ** crosses segments, and [a-z] and {a,b} give choices. A
// pattern without a slash is also tried on the last segment.
func Match(pattern, pathname string) bool {
	if doublestar.MatchUnvalidated(pattern, pathname) {
		return true
	}
	if strings.Contains(pattern, "/") {
		return false
	}
	pathname = strings.TrimSuffix(pathname, "/")
	return doublestar.MatchUnvalidated(pattern, pathname[strings.LastIndexByte(pathname, '/')+1:])
}

// Check returns an error if [Match] cannot use the pattern.
func Check(pattern string) error {
	switch {
	case pattern == "" || !doublestar.ValidatePattern(pattern):
		return fmt.Errorf("%q is not a valid pattern: it is empty, or has a bracket or brace that is not closed", pattern)
	case strings.Count(pattern, "{") > 4:
		return fmt.Errorf("%q has more than four sets of braces", pattern) // each multiplies the time to match
	}
	return nil
}
