package facts

import (
	"strings"

	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// startPage is what the archive has of the pages that the profile lets an application start with.
type startPage struct {
	// found is the first that is there with some content, and empty the first with none.
	found, empty string
	near         nearMiss
}

func (v *Survey) findStartPage() (start startPage) {
	for _, pathname := range v.delivery.Start {
		switch e := v.names.files()[pathname]; {
		case e == nil:
		case v.size(e) > 0:
			return startPage{found: pathname}
		case start.empty == "":
			start.empty = pathname
		}
	}
	for _, pathname := range v.delivery.Start {
		if start != (startPage{}) || v.Cancelled() {
			break
		}
		if start.near = v.nearMiss(pathname, ""); start.near.otherFolder != "" {
			start.near.otherFolder = v.shallowest(pathname, start.near.otherFolder)
		}
	}
	return start
}

// shallowest returns the file that lies the fewest folders below where the pathname would be, as when
// the folder of an application was packed in place of its files. If there is none, it returns otherwise.
func (v *Survey) shallowest(pathname, otherwise string) string {
	best, fewest, key := otherwise, -1, endingKey(pathname)
	for _, file := range v.names.byEnding() {
		depth := strings.Count(file.key, "/")
		if strings.HasPrefix(file.key, key) && (fewest < 0 || depth < fewest) {
			best, fewest = file.pathname, depth
		}
	}
	return best
}

func startGroup() *Group {
	return &Group{Title: "The start page", Fields: []*Field{
		fact("startPages", "The pathnames under the profile's `start`.",
			func(s *Scope) []string { return s.delivery.Start }),
		fact("startPagesText", "The same in words, each in quotation marks.", func(s *Scope) string {
			var quoted []string
			for _, pathname := range s.delivery.Start {
				quoted = append(quoted, phrase.Quote(pathname))
			}
			return strings.Join(quoted, " or ")
		}),
		fact("startPage", "The first of them that is a file with some content, or empty.", func(s *Scope) string {
			found := s.startPage().found
			s.need(found != "" || s.allEntries)
			return found
		}),
		fact("startEmpty", "Failing that, the first that is an empty file.",
			func(s *Scope) string { return s.startPage().empty }),
		fact("startInOtherCase", "Failing that, a pathname that differs from one only in letter case.",
			func(s *Scope) string { return s.startPage().near.otherCase }),
		fact("startInOtherForm", "Or only in Unicode normalisation.",
			func(s *Scope) string { return s.startPage().near.otherForm }),
		fact("startInOtherFolder", "Or that of a file of the same name in another folder.",
			func(s *Scope) string { return s.startPage().near.otherFolder }),
	}}
}
