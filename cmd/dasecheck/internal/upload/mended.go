package upload

import (
	"path"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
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

// PageMended is [Mended] for a supplier, who has no flags to give, and must hear what is left.
type PageMended struct {
	Mended
	// NameMatters says that the profile might not accept the archive under another name.
	NameMatters bool `json:"nameMatters"`
	// Remains has the causes of the warnings on the mended archive.
	Remains []reports.Cause `json:"remains"`
	// TopFolder is the folder that all of its files still lie under, or "".
	TopFolder string `json:"topFolder"`
	// InputSize and OutputSize are in octets.
	InputSize  int64 `json:"inputSize"`
	OutputSize int64 `json:"outputSize"`
}

// Describe words the outcome of mending the delivery with a name, by the options o.
func Describe(name string, o preflight.Options, outcome *preflight.Outcome) Mended {
	m := Mended{
		Changes: lines(outcome.Changes), Notices: lines(outcome.Notices), Reasons: lines(outcome.Blockers),
		InputSHA256: outcome.Before.Archives[0].SHA256,
	}
	m.Name, _ = nameToSave(name, "-fixed", o.Validation.Profile)
	if outcome.After != nil {
		m.OutputSHA256 = outcome.After.Archives[0].SHA256
	}
	return m
}

// DescribeForPage is [Describe] for the page.
func DescribeForPage(name string, o preflight.Options, outcome *preflight.Outcome) PageMended {
	plain := *outcome
	plain.Notices, plain.Blockers = mend.ForSupplier(outcome.Notices), mend.ForSupplier(outcome.Blockers)
	m := PageMended{
		Mended: Describe(name, o, &plain), Remains: []reports.Cause{},
		TopFolder: reports.Inert(outcome.TopFolder), InputSize: outcome.InputSize, OutputSize: outcome.OutputSize,
	}
	if outcome.After != nil {
		for _, cause := range outcome.After.Causes() {
			if cause.Severity.AtLeast(reports.Warning) {
				m.Remains = append(m.Remains, cause)
			}
		}
	}
	suffix := "-fixed"
	if o.Edits.StripFolder { // the page has just saved the same archive with its folder
		suffix = "-fixed-no-folder"
	}
	m.Name, m.NameMatters = nameToSave(name, suffix, o.Validation.Profile)
	return m
}

// nameToSave adds a suffix to the delivery's name, so that the two files are not mixed up. The
// mended archive was judged under the delivery's name, though, and keeps it if that may matter.
func nameToSave(delivery, suffix string, profile *rules.Profile) (name string, matters bool) {
	at := strings.LastIndexAny(delivery, `/\`) + 1
	folder, base := delivery[:at], delivery[at:]
	// Any other ending than an archive's, such as .exe, would now be untrue.
	ending := ".zip"
	if conformance.HasArchiveEnding(base) {
		ending = path.Ext(base)
	}
	name = strings.TrimSuffix(base, path.Ext(base)) + suffix + ending
	if profile.MayTellApart(delivery, folder+name) {
		return reports.Inert(base), true
	}
	return reports.Inert(name), false
}

func lines(notes []mend.Note) []string {
	inert := []string{}
	for _, line := range repack.Summarize(notes) {
		inert = append(inert, reports.Inert(line))
	}
	return inert
}
