package reports

import (
	"fmt"
	"io"
	"strings"
)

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
	// embedded says that the text is part of another format.
	embedded bool
}

// commands reports whether the text may give commands and flags: only a report for a terminal does.
func (t text) commands() bool { return !t.embedded && !t.Supplier }

func (t text) line(s string) { _, _ = io.WriteString(t.out, withoutLogCommands(s)+"\n") }

func (t text) paint(colour, s string) string {
	if !t.Colour {
		return s
	}
	return "\x1b[" + colour + "m" + s + "\x1b[0m"
}

func (t text) archive(g *agenda) {
	a := g.Archive
	if t.Quiet && a.Accepted {
		return
	}
	t.headline(g)
	t.files(a.Baseline)
	t.tasks(g)
	gone := a.goneFindings()
	t.gone(gone)
	t.nextStep(g)
	if t.Verbose {
		t.checklist(a)
	}
	if len(g.groups)+len(a.Unchecked)+len(gone) > 0 || t.Verbose {
		t.line("")
	}
}

// colourOf follows acceptance: green only if accepted, and yellow if all that
// stands in the way is something unchecked.
func colourOf(a *Archive) string {
	switch {
	case a.Accepted:
		return green
	case a.undecided():
		return yellow
	}
	return red
}

// headline leads with the policy's decision wherever the verdict alone would
// not give it, and puts the verdict beside it.
func (t text) headline(g *agenda) {
	a := g.Archive
	colour, policy := colourOf(a), g.policy(t.commands())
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
	for _, line := range a.remarks() {
		t.line("  " + line)
	}
}

// shownFiles is how many changed files of an archive are shown unless the style is verbose.
const shownFiles = 20

func (t text) files(c *Comparison) {
	if c == nil {
		return
	}
	for i := range c.Files {
		if i == shownFiles && !t.Verbose {
			t.andMore(len(c.Files)-i, "--verbose")
			break
		}
		f := &c.Files[i]
		t.line(fmt.Sprintf("    %-7s  %s  %s",
			Inert(string(f.Change)), Inert(abridge(f.Pathname, 200)), t.paint(faint, f.detail())))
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

func (t text) andMore(n int, flags string) {
	words := fmt.Sprintf("  and %d more", n)
	if t.commands() {
		words += " (" + flags + " lists all)"
	}
	t.line(indent + t.paint(faint, words))
}

func (t text) nextStep(g *agenda) {
	var what string
	switch {
	case !g.offersMend && (!g.mendWorks() || g.outcome() != OutcomeRejected):
		return
	case g.Accepted:
		what = "some of this"
	case g.Counts.Errors > 0 && g.FailOn == Error:
		what = "every error here"
	default:
		what = "everything that keeps this archive from being accepted"
	}
	t.line("")
	if !t.commands() || !g.offersMend {
		t.line("  " + capital(what) + " can be mended.")
		return
	}
	command, note := g.fixCommand()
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
