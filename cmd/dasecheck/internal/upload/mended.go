package upload

import (
	"path"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
)

// Mended tells a person what came of mending. Its text is inert.
type Mended struct {
	// Name is a name to save the archive under.
	Name string `json:"name"`
	// Changes, Notices and Reasons have a line for each kind, with repeats grouped.
	Changes []string `json:"changes"`
	Notices []string `json:"notices"`
	// Reasons are those for a refusal.
	Reasons      []string `json:"reasons,omitempty"`
	InputSHA256  string   `json:"inputSHA256"`
	OutputSHA256 string   `json:"outputSHA256"`
}

// Describe words the outcome of mending the delivery with a name.
func Describe(name string, o *preflight.Outcome) Mended {
	m := Mended{
		Name: mendedName(name), Changes: lines(o.Changes), Notices: lines(o.Notices), Reasons: lines(o.Blockers),
		InputSHA256: o.Before.Archives[0].SHA256,
	}
	if o.After != nil {
		m.OutputSHA256 = o.After.Archives[0].SHA256
	}
	return m
}

// DescribeForPage is [Describe] for a supplier, who has no flags to give.
func DescribeForPage(name string, o *preflight.Outcome) Mended {
	plain := *o
	plain.Notices, plain.Blockers = withoutFlags(o.Notices), withoutFlags(o.Blockers)
	return Describe(name, &plain)
}

func withoutFlags(notes []mend.Note) (plain []mend.Note) {
	for _, n := range notes {
		if !strings.HasPrefix(n.Text, "--") { // such a note is all about the flag
			plain = append(plain, mend.Note{Pathname: n.Pathname, Text: reports.WithoutFlags(n.Text)})
		}
	}
	return plain
}

// mendedName keeps an archive's own ending. Any other, such as .exe, would now be untrue.
func mendedName(name string) string {
	base := name[strings.LastIndexAny(name, `/\`)+1:]
	ending := ".zip"
	if conformance.HasArchiveEnding(base) {
		ending = path.Ext(base)
	}
	return reports.Inert(strings.TrimSuffix(base, path.Ext(base))) + "-fixed" + ending
}

func lines(notes []mend.Note) []string {
	inert := []string{}
	for _, line := range repack.Summarize(notes) {
		inert = append(inert, reports.Inert(line))
	}
	return inert
}
