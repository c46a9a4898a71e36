package reports

import (
	"fmt"
	"slices"
	"strings"
)

// shownPerRule is how many findings of a rule are shown unless the style is verbose.
const shownPerRule = 5

// tasks lists what needs a person, then what can be mended, and then the rest. The
// parts have headings where a reader could take one for another.
func (t text) tasks(g *agenda) {
	heading := func(words string) {
		if g.waitsToMend() {
			t.line("\n  " + t.paint(bold, words+":"))
		}
	}
	heading("This needs a person")
	t.unchecked(g, true)
	t.groups(g, needsPerson)
	t.unchecked(g, false)
	t.blockers(g)
	heading(restCanBeMended)
	t.groups(g, mendable)
	if g.has(advisory) || g.has(excused) {
		heading("Also worth knowing")
	}
	t.groups(g, advisory)
	t.groups(g, excused)
}

func (t text) unchecked(g *agenda, first bool) {
	for i := range g.Unchecked {
		if u := &g.Unchecked[i]; u.comesFirst() == first {
			t.line("")
			t.line("  " + t.paint(yellow, "not checked") + "  " + Inert(u.Reason) + t.mark(u.BaselineState))
			t.line(indent + Inert(u.Message))
			t.line(indent + "fix: " + Inert(u.Hint))
		}
	}
}

func (t text) blockers(g *agenda) {
	shown := g.blockerGroups
	if !t.Verbose {
		shown = shown[:min(len(shown), shownPerRule)]
	}
	for _, o := range shown {
		t.line(strings.TrimRight("\n  "+t.paint(red, "blocks mending")+"  "+t.paint(bold, Inert(o[0].Rule)), " "))
		for i := range o {
			if i == shownPerRule && !t.Verbose {
				t.andMore(len(o)-i, "--verbose")
				break
			}
			reason := Reason{Message: o[i].phrase()}
			if t.commands() {
				reason.Flag = Inert(o[i].Flag)
			}
			t.line(indent + reason.ForTerminal())
		}
		t.line(indent + "fix: " + g.blockerAdvice(o))
	}
	if more := len(g.blockerGroups) - len(shown); more > 0 {
		t.andMore(more, "--verbose")
	}
	if len(shown) > 0 && g.unlistedBlockers != "" {
		t.line(indent + g.unlistedBlockers)
	}
}

func (t text) groups(g *agenda, s standing) {
	for _, one := range g.groups {
		if one.standing == s {
			t.group(g, one)
		}
	}
}

func (t text) group(g *agenda, one group) {
	first := &one.findings[0]
	label := t.paint([...]string{red, yellow, cyan}[first.Severity.rank()], Inert(string(first.Severity)))
	if first.Waived {
		label = t.paint(faint, "waived")
	}
	head := "\n  " + label + "  " + t.paint(bold, Inert(first.Rule)) + "  " + authority(first.Clause) + "  "
	if one.isHarmlessHabit() && !t.Verbose {
		t.line(head + one.habitLine())
		return
	}
	switch {
	case one.dropped:
		t.line(head + plural(one.total, "finding", "findings") + " on what mending leaves out")
		t.repeats(g.Archive, one)
	case one.total == 1:
		t.line(head + g.place(first) + t.mark(first.BaselineState))
		t.line(indent + Inert(first.Message))
	default:
		t.line(fmt.Sprintf("%s%d findings", head, one.total))
		t.repeats(g.Archive, one)
	}
	if !first.Waived {
		t.remedy(one)
		return
	}
	for _, reason := range one.waivers() {
		t.line(indent + "waived: " + reason)
	}
}

// remedy says what to do about a group. For findings that mending removes, the report says so
// once at its end, and here only how to avoid them.
func (t text) remedy(one group) {
	first, advice, hint := &one.findings[0], one.advice(), t.hint(one)
	usersHintIsAll := one.rule.own == nil && first.Advice == "" && hint != ""
	hintRepeatsAdvice := hint == advice || first.Source == FromStandard && !first.builtinRule().Tip
	switch {
	case one.dropped || first.Folder != "": // a hint speaks of correcting the file
		hint = ""
	case one.standing == mendable || usersHintIsAll:
		advice, hint = hint, ""
	case hintRepeatsAdvice:
		hint = ""
	}
	if advice != "" {
		t.line(indent + "fix: " + advice)
	}
	if hint != "" {
		t.line(indent + "tip: " + hint)
	}
}

// hint returns the group's hint, if it suits the reader. That of a shipped rule with a flag is a
// fix command which is the same for every archive, and which may refuse this one.
func (t text) hint(one group) string {
	first, own := &one.findings[0], one.rule.own
	switch {
	case t.Supplier:
	case own == nil && t.embedded:
		return Inert(adviceFromHint(first.Hint))
	case own == nil:
		return Inert(first.Hint)
	case first.Source == FromStandard && (!own.Tip || !t.embedded):
		return Inert(own.Hint)
	case !t.embedded && own.Flag == "" && first.Action != ActionMend && !first.Fixable:
		return Inert(first.Hint)
	}
	return ""
}

// repeats lists the findings of a group, with the message once if they share it.
func (t text) repeats(a *Archive, g group) {
	shown := g.findings
	if !t.Verbose {
		shown = newFirst(shown)[:min(len(shown), shownPerRule)]
	}
	alike := g.dropped || !slices.ContainsFunc(shown, func(f Finding) bool { return f.Message != shown[0].Message })
	if alike && !g.dropped { // what is wrong with such a file does not matter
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
