package reports_test

import (
	"testing"

	"github.com/dasecheck/dasecheck/reports"
)

// asOfTheLastRelease takes out of a report what earlier releases did not write.
func asOfTheLastRelease(r *reports.Report) *reports.Report {
	r.Ruleset.Rules = append([]reports.Rule{}, r.Ruleset.Rules...)
	for i := range r.Ruleset.Rules {
		r.Ruleset.Rules[i].Title = ""
	}
	a := &r.Archives[0]
	a.Unlisted = nil
	for i, b := range a.Blockers {
		a.Blockers[i] = reports.Blocker{Pathname: b.Pathname, Text: b.Text, Rule: b.Rule, Advice: b.Advice}
	}
	for i := range a.Unchecked {
		a.Unchecked[i].PlainMessage = ""
	}
	return r
}

func TestAnOldReportGetsTitlesAndParts(t *testing.T) {
	t.Parallel()
	o := underProfile(t, `
extends: broadcast
rules: [{id: no-scripts, subject: entry, severity: error, assert: 'not (contentType contains "javascript")', message: "no: never"}]`)
	pageSays(t, asOfTheLastRelease(named(t, "a.zip", o, "img/", "a b.png", "main.js")),
		"<h3>File names have spaces", "The rule says: no: never.", "<h3>Folders are stored as if they were files", "!(error no-scripts)")

	first := asOfTheLastRelease(named(t, "a.zip", o, "a b.png"))
	for i := range first.Archives[0].Findings {
		first.Archives[0].Findings[i].Advice = "" // the first release had only hints
	}
	pageSays(t, first, "Rename a b.png so that")

	o.MaxEntries = 1
	limited := asOfTheLastRelease(named(t, "a.zip", o, "a", "b"))
	limited.Archives[0].Unchecked[1] = reports.Unchecked{
		Reason: "content-limit", Message: "the header of the picture does not give its size", Advice: "Split the file.",
	}
	pageSays(t, limited, "too large", "limit of 1 entries.", "A fault in a file", "!--max-entries", "!Split the file")
}
