package reports

import (
	"fmt"
	"io"
	"slices"
	"strings"
)

// shownPerRule is how many findings of a rule are shown unless the style is verbose.
const shownPerRule = 5

const indent = "         "

// The parameters of the terminal's "select graphic rendition" sequence.
const (
	bold   = "1"
	faint  = "2"
	red    = "1;31"
	green  = "1;32"
	yellow = "1;33"
	cyan   = "36"
)

// text renders for people. Its writer keeps the first error.
type text struct {
	out io.Writer
	Style
}

func (t text) line(s string) { _, _ = io.WriteString(t.out, withoutLogCommands(s)+"\n") }

func (t text) paint(colour, s string) string {
	if !t.Colour {
		return s
	}
	return "\x1b[" + colour + "m" + s + "\x1b[0m"
}

func (t text) archive(a *Archive) {
	if t.Quiet && a.Accepted {
		return
	}
	t.headline(a)
	groups := a.groups()
	for _, g := range groups {
		t.group(a, g)
	}
	for _, u := range a.Unchecked {
		t.line("")
		t.line("  " + t.paint(yellow, "not checked") + "  " + Inert(u.Reason) + t.mark(u.BaselineState))
		t.line(indent + Inert(u.Message))
		t.line(indent + "fix: " + Inert(u.Hint))
	}
	gone := a.goneFindings()
	t.gone(gone)
	t.nextStep(a)
	if t.Verbose {
		t.checklist(a)
	}
	if len(groups)+len(a.Unchecked)+len(gone) > 0 || t.Verbose {
		t.line("")
	}
}

// colourOf follows acceptance: green only if accepted, and yellow if all that
// stands in the way is something unchecked.
func colourOf(a *Archive) string {
	switch {
	case a.Accepted:
		return green
	case len(a.RejectedBy) > 0 || a.Verdict == Unreadable:
		return red
	}
	return yellow
}

// headline leads with the policy's decision wherever the verdict alone would
// not give it, and puts the verdict beside it.
func (t text) headline(a *Archive) {
	colour, policy := colourOf(a), a.policy()
	outcome := t.paint(colour, a.Verdict.phrase())
	switch {
	case a.Stopped:
		outcome = t.paint(colour, "STOPPED")
	case a.Accepted && a.Verdict != Conformant:
		outcome = t.paint(colour, "ACCEPTED") + ", though " + a.Verdict.phrase()
	case !a.Accepted && a.Verdict == Conformant:
		outcome = t.paint(colour, "NOT ACCEPTED") + ", though " + a.Verdict.phrase()
	case !a.Accepted && policy != "":
		outcome = t.paint(colour, "NOT ACCEPTED") + ", and " + a.Verdict.phrase()
	}
	switch a.Verdict {
	case Unreadable:
		outcome += " (" + Inert(strings.ReplaceAll(a.Error, "\n", "; ")) + ")"
	case Conformant, Nonconformant:
		outcome += " to ATSC A/100-5 (" + a.tally() + ")"
	default:
		outcome += " under ATSC A/100-5 (" + a.tally() + ")"
	}
	t.line(t.paint(bold, Inert(a.Path)) + ": " + outcome)
	if policy != "" {
		t.line("  " + t.paint(colour, policy))
	}
	if a.Baseline != nil {
		t.line("  " + a.Baseline.phrase())
	}
}

// mark is such as "  [new]", or empty without a baseline.
func (t text) mark(state BaselineState) string {
	switch state {
	case "":
		return ""
	case BaselineNew:
		return "  " + t.paint(bold, "[new]")
	default:
		return "  " + t.paint(faint, "["+Inert(string(state))+"]")
	}
}

func (t text) group(a *Archive, g group) {
	first := &g.findings[0]
	label := t.paint([...]string{red, yellow, cyan}[first.Severity.rank()], Inert(string(first.Severity)))
	if first.Waived {
		label = t.paint(faint, "waived")
	}
	head := "\n  " + label + "  " + t.paint(bold, Inert(first.Rule)) + "  " + authority(first.Clause) + "  "
	if g.total == 1 {
		t.line(head + a.place(first) + t.mark(first.BaselineState))
		t.line(indent + Inert(first.Message))
	} else {
		t.line(fmt.Sprintf("%s%d findings", head, g.total))
		t.repeats(a, g)
	}
	if !first.Waived {
		if first.Hint != "" {
			t.line(indent + "fix: " + Inert(first.Hint))
		}
		return
	}
	var reasons []string
	for i := range g.findings {
		if reason := g.findings[i].waiver(); !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
			t.line(indent + "waived: " + reason)
		}
	}
}

// repeats lists the findings of a group, with the message once if they share it.
func (t text) repeats(a *Archive, g group) {
	shown := g.findings
	if !t.Verbose {
		shown = newFirst(shown)[:min(len(shown), shownPerRule)]
	}
	alike := !slices.ContainsFunc(shown, func(f Finding) bool { return f.Message != shown[0].Message })
	if alike {
		t.line(indent + Inert(shown[0].Message))
	}
	for i := range shown {
		if f := &shown[i]; alike {
			t.line(indent + "  " + a.place(f) + t.mark(f.BaselineState))
		} else {
			t.line(indent + a.place(f) + ": " + Inert(f.Message) + t.mark(f.BaselineState))
		}
	}
	if more := g.total - len(shown); more > 0 {
		flags := "--verbose"
		if g.total > len(g.findings) {
			flags += " --max-findings 0"
		}
		t.andMore(more, flags)
	}
}

// newFirst puts the new findings before the others, since only a few are shown.
func newFirst(findings []Finding) []Finding {
	if findings[0].BaselineState == "" {
		return findings
	}
	var fresh, rest []Finding
	for _, f := range findings {
		if f.BaselineState == BaselineNew {
			fresh = append(fresh, f)
		} else {
			rest = append(rest, f)
		}
	}
	return append(fresh, rest...)
}

// gone lists the findings of the baseline that the archive no longer has.
func (t text) gone(findings []Finding) {
	if len(findings) == 0 {
		return
	}
	t.line("")
	ofRule := 0
	for i := range findings {
		f := &findings[i]
		if ofRule++; t.Verbose || ofRule <= shownPerRule {
			line := "  " + t.paint(faint, "gone") + "  " + Inert(f.Rule) + "  " + authority(f.Clause)
			if f.Pathname != nil {
				line += "  " + Inert(abridge(*f.Pathname, 200))
			}
			t.line(line)
		}
		if i+1 < len(findings) && findings[i+1].Rule == f.Rule {
			continue
		}
		if !t.Verbose && ofRule > shownPerRule {
			t.andMore(ofRule-shownPerRule, "--verbose")
		}
		ofRule = 0
	}
}

func (t text) andMore(n int, flags string) {
	t.line(indent + t.paint(faint, fmt.Sprintf("  and %d more (%s lists all)", n, flags)))
}

func (t text) nextStep(a *Archive) {
	var what string
	switch reach := a.fixReach(); {
	case reach == mendsNothing:
		return
	case reach == mendsSome || a.Accepted:
		what = "some of this"
	case a.Counts.Errors > 0 && a.FailOn == Error:
		what = "every error here"
	default:
		what = "everything that keeps this archive from being accepted"
	}
	command, note := a.fixCommand()
	t.line("")
	t.line(`  "dasecheck fix" can mend ` + what + ". This writes a mended copy:")
	t.line("    " + t.paint(bold, command))
	if note != "" {
		t.line("  " + note)
	}
}

func (t text) checklist(a *Archive) {
	if len(a.Rules) > 0 || a.Brief {
		t.line("")
	}
	if a.Brief {
		t.line("  " + t.paint(faint, briefNotice))
	}
	for _, r := range a.Rules {
		colour := faint
		switch r.Status {
		case Failed:
			colour = red
		case NotChecked:
			colour = yellow
		case Passed:
			colour = green
		case NotApplicable:
		}
		status := t.paint(colour, fmt.Sprintf("%-14s", Inert(string(r.Status))))
		t.line(fmt.Sprintf("  %s  %-7s %-34s %d checked, %d failed",
			status, authority(r.Clause), Inert(r.ID), r.Checked, r.Failed))
	}
}
