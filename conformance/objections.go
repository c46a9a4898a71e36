package conformance

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
)

// Objection is a reason not to let out an archive that we have made.
type Objection struct {
	// Pathname is that of the entry concerned, or "" for the archive as a whole.
	Pathname, Text string
	// Rule is set if a rule is the reason. Advice is for anyone, and Hint may give a command.
	Rule, Advice, Hint string

	entry *int
	// isMinor marks a warning or a note, which a higher threshold would let pass.
	isMinor bool
}

// Objections are all the reasons against one archive.
type Objections []Objection

// Notes returns the objections as fix and pack give them.
func (list Objections) Notes() (notes []mend.Note) {
	for _, o := range list {
		notes = append(notes, mend.Note{Pathname: o.Pathname, Text: o.Text})
	}
	return notes
}

// Hints returns, once each, the hints that the texts do not have already.
func (list Objections) Hints() (hints []string) {
	allMinor := len(list) > 0
	for _, o := range list {
		allMinor = allMinor && o.isMinor
		if !strings.Contains(o.Text, o.Hint) && !slices.Contains(hints, o.Hint) {
			hints = append(hints, o.Hint)
		}
	}
	if allMinor {
		hints = append(hints, "None of these is an error, so --fail-on error lets them pass.")
	}
	return hints
}

// Objections says why the archive may not be the output of fix or pack. There is none if it
// is accepted and also conformant: a waiver is for what others make, and not for what we do.
func (x *Examination) Objections() (list Objections) {
	a := &x.Report.Archives[0]
	if a.Verdict != reports.Conformant {
		return Objections{{Text: fmt.Sprintf("the output would be %s (%s)", a.Verdict, firstCause(a))}}
	}
	// The reasons are the same however many findings a report is to list.
	listed := map[string]int{}
	for i := range a.Findings {
		if f := &a.Findings[i]; rejects(a, f) && listed[f.Rule] < DefaultMaxFindings {
			listed[f.Rule]++
			list = append(list, objectionTo(f))
		}
	}
	more := -len(list)
	for _, r := range a.Rules {
		if listed[r.ID] > 0 {
			more += r.Failed - r.Waived
		}
	}
	if more > 0 {
		text := fmt.Sprintf("and %d more under the same rules", more)
		list = append(list, Objection{Text: text, isMinor: a.Counts.Errors == 0})
	}
	for _, u := range a.Unchecked {
		list = append(list, Objection{Text: u.Message, Hint: u.Hint, Advice: u.Advice})
	}
	return list
}

// rejects reports whether the finding keeps the archive from being accepted.
func rejects(a *reports.Archive, f *reports.Finding) bool {
	return !f.Waived && slices.Contains(a.RejectedBy, f.Rule)
}

func objectionTo(f *reports.Finding) Objection {
	text := fmt.Sprintf("%s (%s %s). %s", f.Message, f.Severity, f.Rule, cmp.Or(f.Advice, f.Hint))
	return Objection{
		Pathname: pathnameOf(f), Text: strings.TrimSpace(text),
		Rule: f.Rule, Hint: f.Hint, Advice: f.Advice, entry: f.Entry, isMinor: f.Severity != reports.Error,
	}
}

// pathnameOf returns the octets of the finding's pathname, or "" if it has none.
func pathnameOf(f *reports.Finding) string {
	if octets, err := hex.DecodeString(f.PathnameHex); err == nil && len(octets) > 0 {
		return string(octets)
	}
	if f.Pathname == nil {
		return ""
	}
	return *f.Pathname
}

func firstCause(a *reports.Archive) string {
	for _, f := range a.Findings {
		if f.Source == reports.FromStandard && f.OriginalSeverity == reports.Error {
			return f.Rule + ": " + f.Message
		}
	}
	if len(a.Unchecked) > 0 {
		return a.Unchecked[0].Message
	}
	return "no cause is known"
}
