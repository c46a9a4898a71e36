package service

import (
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/rules"
)

// An edit costs something for every entry, so a short query could otherwise ask for much.
const (
	// maxPatterns bounds those of exclude and header together, counting each choice in braces.
	maxPatterns      = 256
	maxPatternLength = 1024
)

// readEdits finds a bad pattern or header before the upload.
func readEdits(q *query) preflight.Edits {
	edits := preflight.Edits{
		ContentType: q.isOn("content-type"), StripFolder: q.isOn("strip-folder"), Exclude: q.all("exclude"),
	}
	patterns := slices.Clone(edits.Exclude)
	for _, text := range q.all("header") {
		header, err := repack.ParseHeader(text)
		if err != nil {
			q.refuse("header: %.200v", err)
		}
		edits.Headers, patterns = append(edits.Headers, rules.Header(header)), append(patterns, header.Pattern)
	}
	choices := 0
	for _, pattern := range patterns {
		if choices += mostChoices(pattern); len(pattern) > maxPatternLength {
			q.refuse("a pattern is longer than %d octets", maxPatternLength)
		}
	}
	if choices > maxPatterns {
		q.refuse("exclude and header have more than %d patterns, counting each choice in braces", maxPatterns)
	} else if err := (&preflight.Options{Edits: edits}).Check(); err != nil {
		q.refuse("%v", err)
	}
	return edits
}

// mostChoices is at least the number of patterns that the braces in one stand for, unless that is
// over maxPatterns.
func mostChoices(pattern string) int {
	choices := 1
	for _, afterBrace := range strings.Split(pattern, "{")[1:] {
		choices = min(choices*(strings.Count(afterBrace, ",")+1), maxPatterns+1)
	}
	return choices
}
