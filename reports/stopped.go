package reports

import "strings"

// stoppedPath stands where an archive's path would, in the record of a stopped run.
const stoppedPath = "(the run)"

// Stopped returns the report of a run that did not finish, for the given cause.
//
// It holds one record, which is unreadable and not accepted. A report with no
// archives would pass any reader that asks whether all of them were accepted.
func Stopped(tool Tool, ruleset Ruleset, labels Labels, cause string) *Report {
	if labels == nil {
		labels = Labels{}
	}
	record := Archive{
		Path: stoppedPath, Verdict: Unreadable, Stopped: true, FailOn: Error, Labels: labels,
		Error:      strings.ToValidUTF8(cause, "\ufffd"),
		RejectedBy: []string{}, Segments: []Segment{}, Layout: []Region{}, Unchecked: []Unchecked{},
		Findings: []Finding{}, Rules: []RuleResult{}, Entries: []Entry{},
	}
	r := new(Report)
	r.Merge(&Report{Tool: tool, Ruleset: ruleset, Archives: []Archive{record}})
	return r
}
