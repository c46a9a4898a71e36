package repack

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

const (
	namesInLine = 5  // the most pathnames that one line of a summary gives
	linesOfKind = 10 // the most lines that differ only in their particulars
)

// repeat is one text, and the entries that it was said of.
type repeat struct {
	text      string
	pathnames []string
}

// Summarize words the notes for a person. Those with the same text share a line,
// and a long run of lines of one Kind is cut short with a count. The lines quote the
// archive, so they are to be escaped for wherever they are shown.
func Summarize(notes []mend.Note) []string {
	var kinds []string
	byKind := map[string][]*repeat{}
	byText := map[string]*repeat{}
	for _, n := range notes {
		r := byText[n.Text]
		if r == nil {
			r = &repeat{text: n.Text}
			byText[n.Text] = r
			kind := cmp.Or(n.Kind, n.Text)
			if byKind[kind] == nil {
				kinds = append(kinds, kind)
			}
			byKind[kind] = append(byKind[kind], r)
		}
		if n.Pathname != "" {
			r.pathnames = append(r.pathnames, n.Pathname)
		}
	}
	var lines []string
	for _, kind := range kinds {
		more := 0
		for i, r := range byKind[kind] {
			if i < linesOfKind {
				lines = append(lines, r.String())
			} else {
				more += max(len(r.pathnames), 1)
			}
		}
		if more > 0 {
			lines = append(lines, fmt.Sprintf("and %d more like the last", more))
		}
	}
	return lines
}

func (r *repeat) String() string {
	if len(r.pathnames) == 0 {
		return r.text
	}
	var names []string
	for _, pathname := range r.pathnames[:min(len(r.pathnames), namesInLine)] {
		names = append(names, dase.Readable(pathname))
	}
	list := strings.Join(names, ", ")
	if len(names) < len(r.pathnames) {
		list = fmt.Sprintf("%d entries (%s, ...)", len(r.pathnames), list)
	}
	return list + ": " + r.text
}
