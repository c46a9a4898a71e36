package reports

import (
	"bufio"
	"slices"
)

// ndjsonLines writes a whole report for each archive, on a line of its own.
type ndjsonLines struct {
	out      *bufio.Writer
	expected *int // see [Writer.Expect]
	lines    int
	skipped  int // how many of the skipped files are on earlier lines
	missing  int // and how many of the baseline's missing paths
}

func (n *ndjsonLines) add(head *Report, a *Archive) error {
	var line Report
	line.mergeHead(&Report{
		Tool:     head.Tool,
		Ruleset:  lineRuleset(head.Ruleset, a),
		Archives: []Archive{*a},
		Skipped:  head.Skipped[n.skipped:],
	})
	n.skipped = len(head.Skipped)
	if head.Baseline != nil && len(head.Baseline.Missing) > n.missing {
		line.changes().Missing = head.Baseline.Missing[n.missing:]
		n.missing = len(head.Baseline.Missing)
	}
	if n.lines++; *n.expected > 0 {
		line.Line = &Line{Number: n.lines, Last: n.lines == *n.expected}
	}
	if a.Brief {
		line.Profile = nil // the archive has it too
	}
	j := jsonWriter{out: n.out}
	j.head(&line)
	j.archive(a)
	j.tail(&line)
	return j.err
}

func (*ndjsonLines) finish(*bufio.Writer, *Report) error { return nil }

// lineRuleset keeps a line short. A reader has the built-in rules already, so the
// line defines only those that have findings, and the profile's.
func lineRuleset(all Ruleset, a *Archive) Ruleset {
	var listed listedRules
	listed.note(a)
	groups := a.byRule()
	ruleset := Ruleset{Standard: all.Standard, SHA256: all.SHA256}
	for _, rule := range all.Rules {
		hasFindings := slices.ContainsFunc(groups, func(g group) bool {
			return g.findings[0].Rule == rule.ID
		})
		if hasFindings || (rule.fromProfile() && listed.has(rule.ID)) {
			ruleset.Rules = append(ruleset.Rules, rule)
		}
	}
	// A merge of lines has its rules in the order in which it met them.
	builtIn := slices.DeleteFunc(slices.Clone(ruleset.Rules), Rule.fromProfile)
	own := slices.DeleteFunc(ruleset.Rules, func(r Rule) bool { return !r.fromProfile() })
	ruleset.Rules = slices.Concat(builtIn, own)
	return ruleset
}

func (r Rule) fromProfile() bool { return r.Source == FromProfile }
