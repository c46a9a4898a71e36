package conformance

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/dasecheck/dasecheck/conformance/internal/naming"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
)

// blockersOfAKind is how many like blockers a report lists, unless it is to list more findings
// than that. Every entry may give one, and the report would then run to megabytes.
const blockersOfAKind = 1000

// listBlockers ends a list that it cuts short with a count of the rest.
func listBlockers(objections Objections, maxFindings int) []reports.Blocker {
	list, seen := []reports.Blocker{}, map[string]int{}
	for _, o := range objections {
		kind := cmp.Or(o.Rule, kindOf(o.Text))
		if seen[kind]++; maxFindings < 0 || seen[kind] <= max(maxFindings, blockersOfAKind) {
			b := reports.Blocker{Text: o.Text, Rule: o.Rule, Advice: o.Advice}
			b.Pathname, b.PathnameHex = naming.Readable(o.Pathname)
			list = append(list, b)
		}
	}
	if more := len(objections) - len(list); more > 0 {
		list = append(list, reports.Blocker{Text: fmt.Sprintf("and %d more like these", more)})
	}
	return list
}

// kindOf returns a reason up to its first number or quoted name, where like reasons begin to differ.
func kindOf(reason string) string {
	if at := strings.IndexAny(reason, `"0123456789`); at >= 0 {
		return reason[:at]
	}
	return reason
}

// explainRefusals gives each refusal of a plan the rule and the advice of the finding that is its likely cause.
func explainRefusals(a *reports.Archive, refusals []mend.Note) Objections {
	byPathname, unlisted := map[string]*reports.Finding{}, map[string]int{}
	for _, r := range a.Rules {
		unlisted[r.ID] = r.Failed
	}
	for i := range a.Findings {
		f := &a.Findings[i]
		unlisted[f.Rule]--
		name := pathnameOf(f)
		if f.Action == reports.ActionDecide && f.Source == reports.FromStandard && byPathname[name] == nil {
			byPathname[name] = f
		}
	}
	otherwise := remakeAdvice
	if len(a.Unchecked) > 0 {
		otherwise = a.Unchecked[0].Advice
	}

	list := make(Objections, 0, len(refusals))
	// ruleOfKind is for the refusals whose own findings are beyond the limit on findings.
	ruleOfKind := map[string]string{}
	for _, r := range refusals {
		o := Objection{Pathname: r.Pathname, Text: r.Text, Rule: ruleOfKind[kindOf(r.Text)], Advice: otherwise}
		if f := byPathname[r.Pathname]; f != nil {
			o.Rule, o.Advice = f.Rule, f.Advice
			if unlisted[f.Rule] > 0 {
				ruleOfKind[kindOf(r.Text)] = f.Rule
			}
		}
		list = append(list, o)
	}
	for _, u := range a.Unchecked {
		if u.Reason == "missing-segment" { // the plan knows no file names
			list = append(list, Objection{Text: u.Message, Advice: u.Advice})
		}
	}
	return list
}
