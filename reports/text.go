package reports

import (
	"fmt"
	"io"
	"slices"
)

// shownPerRule is how many findings of a rule the brief style shows.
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

func (t text) line(s string) { _, _ = io.WriteString(t.out, s+"\n") }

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
		t.line("\n  " + t.paint(yellow, "not checked") + "  " + Inert(u.Reason))
		t.line(indent + Inert(u.Message))
		t.line(indent + "fix: " + Inert(u.Hint))
	}
	if advice := fixAdvice(a); advice != "" {
		t.line("\n  " + advice)
	}
	if t.Verbose && len(a.Rules) > 0 {
		t.checklist(a)
	}
	if len(groups)+len(a.Unchecked) > 0 || t.Verbose {
		t.line("")
	}
}

func (t text) headline(a *Archive) {
	path := t.paint(bold, Inert(a.Path)) + ": "
	switch a.Verdict {
	case Unreadable:
		t.line(path + t.paint(red, a.Verdict.phrase()) + " (" + Inert(a.Error) + ")")
	case Conformant:
		t.line(path + t.paint(green, a.Verdict.phrase()) + " to ATSC A/100-5 (" + a.tally() + ")")
	case Nonconformant:
		t.line(path + t.paint(red, a.Verdict.phrase()) + " to ATSC A/100-5 (" + a.tally() + ")")
	default:
		t.line(path + t.paint(yellow, a.Verdict.phrase()) + " under ATSC A/100-5 (" + a.tally() + ")")
	}
	if policy := a.policy(); policy != "" && a.Accepted {
		t.line("  " + t.paint(green, policy))
	} else if policy != "" {
		t.line("  " + t.paint(red, policy))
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
		t.line(head + a.place(first))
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
		shown = shown[:min(len(shown), shownPerRule)]
	}
	alike := !slices.ContainsFunc(shown, func(f Finding) bool { return f.Message != shown[0].Message })
	if alike {
		t.line(indent + Inert(shown[0].Message))
	}
	for i := range shown {
		if alike {
			t.line(indent + "  " + a.place(&shown[i]))
		} else {
			t.line(indent + a.place(&shown[i]) + ": " + Inert(shown[i].Message))
		}
	}
	if more := g.total - len(shown); more > 0 {
		flags := "--verbose"
		if g.total > len(g.findings) {
			flags += " --max-findings 0"
		}
		t.line(indent + t.paint(faint, fmt.Sprintf("  and %d more (%s lists all)", more, flags)))
	}
}

func fixAdvice(a *Archive) string {
	var fixable, other bool
	for i := range a.Findings {
		if f := &a.Findings[i]; f.Severity != Info && !f.Waived {
			fixable, other = fixable || f.Fixable, other || (!f.Fixable && f.Severity == Error)
		}
	}
	switch {
	case !fixable:
		return ""
	case other || a.Counts.Errors == 0:
		return `"dasecheck fix" can mend some of this; --dry-run shows what it would change.`
	}
	return `"dasecheck fix" can mend every error here.`
}

func (t text) checklist(a *Archive) {
	t.line("")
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
		t.line(fmt.Sprintf("  %s  %-7s %-34s %d checked, %d failed",
			t.paint(colour, fmt.Sprintf("%-14s", Inert(string(r.Status)))), authority(r.Clause), Inert(r.ID), r.Checked, r.Failed))
	}
}

func (t text) summary(r *Report) {
	if r.Profile != nil && !t.Quiet {
		t.line(Inert(fmt.Sprintf("profile %s, SHA-256 %s", r.Profile.Name, r.Profile.SHA256)))
	}
	for _, notice := range r.Profile.notices() {
		t.line(t.paint(yellow, "notice") + ": " + notice)
	}
	if r.Summary.Archives > 1 {
		t.line(t.paint(bold, r.Summary.phrase()))
	}
}
