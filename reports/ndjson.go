package reports

import (
	"bufio"
	"slices"
)

// ndjsonLines writes a whole report for each archive, on a line of its own.
type ndjsonLines struct {
	out      *bufio.Writer
	rules    *ruleBook
	expected *int // see [Writer.Expect]
	lines    int

	// These are on earlier lines: so many of the skipped files and of the baseline's missing paths.
	skipped, missing int
	selection        *Selection
}

func (n *ndjsonLines) add(head *Report, a *Archive) error {
	line := new(Report)
	line.mergeHead(&Report{
		Tool:     head.Tool,
		Ruleset:  Ruleset{Standard: head.Ruleset.Standard, SHA256: head.Ruleset.SHA256, Rules: n.rulesFor(a)},
		Archives: []Archive{*a},
		Skipped:  head.Skipped[n.skipped:],
	})
	n.skipped = len(head.Skipped)
	if head.Baseline != nil && len(head.Baseline.Missing) > n.missing {
		line.changes().Missing = head.Baseline.Missing[n.missing:]
		n.missing = len(head.Baseline.Missing)
	}
	if line.Baseline != nil {
		line.Baseline.Names = head.Baseline.Names
	}
	if head.Selection != n.selection {
		line.Selection, n.selection = head.Selection.minus(n.selection), head.Selection
	}
	if n.lines++; *n.expected > 0 {
		line.Line = &Line{Number: n.lines, Last: n.lines == *n.expected}
	}
	if a.Brief {
		line.Profile = nil // the archive has it too
	}
	if a.Brief && a.Delivery != nil {
		return writeLedgerLine(n.out, line, a)
	}
	return writeLine(n.out, line, a)
}

func writeLine(out *bufio.Writer, line *Report, a *Archive) error {
	j := jsonWriter{out: out}
	j.head(line)
	j.archive(a)
	j.tail(line)
	return j.err
}

func (*ndjsonLines) finish(*bufio.Writer, *Report) error { return nil }

// rulesFor keeps a line short. A reader has the built-in rules already, so the
// line defines only those that have findings, and then the profile's.
func (n *ndjsonLines) rulesFor(a *Archive) []Rule {
	var builtIn, own []int
	note := func(id string, hasFindings bool) {
		switch place, defined := n.rules.place[id]; {
		case defined && n.rules.rules[place].Source == FromProfile:
			own = append(own, place)
		case defined && hasFindings:
			builtIn = append(builtIn, place)
		}
	}
	for i := range a.Findings {
		note(a.Findings[i].Rule, true)
	}
	for i := range a.Rules {
		note(a.Rules[i].ID, false)
	}
	if a.Verdict == Unreadable && a.Profile != nil { // it lists no rule, but the line still says what the profile asks
		own = append(own, n.rules.ofProfiles...)
	}
	slices.Sort(builtIn)
	slices.Sort(own)
	var rules []Rule
	for _, place := range slices.Compact(slices.Concat(builtIn, own)) {
		rules = append(rules, n.rules.rules[place])
	}
	return rules
}
