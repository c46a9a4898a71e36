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
	if slices.ContainsFunc(g.shownGroups(), func(one group) bool { return one.standing >= advisory }) {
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
	var dropped []group
	for _, one := range g.shownGroups() {
		switch {
		case one.standing != s:
		case one.dropped:
			dropped = append(dropped, one)
		default:
			t.group(g, one)
		}
	}
	if len(dropped) > 0 {
		t.dropped(dropped)
	}
}

// dropped shows the findings on files that mending leaves out as one. What is wrong with
// such a file does not matter.
func (t text) dropped(groups []group) {
	var ids, names []string
	cut := false
	for _, one := range groups {
		ids, cut = append(ids, Inert(one.rule.ID)), cut || one.total > len(one.findings)
		for i := range one.findings {
			names = append(names, Inert(abridge(one.findings[i].pathname(), 200)))
		}
	}
	t.line("\n  " + t.label(&groups[0].findings[0]) + "  " + t.paint(bold, filesDropped) + "  (" + strings.Join(ids, ", ") + ")")
	names = distinct(names)
	if !t.Verbose && len(names) > shownPerRule {
		names, cut = names[:shownPerRule], true
	}
	if cut {
		names = append(names, t.paint(faint, "and more"))
	}
	for _, name := range names {
		t.line(indent + "  " + name)
	}
	t.line(indent + "fix: " + droppedAdvice)
}

func (t text) label(f *Finding) string {
	if f.Waived {
		return t.paint(faint, "waived")
	}
	return t.paint([...]string{red, yellow, cyan}[f.Severity.rank()], Inert(string(f.Severity)))
}

func (t text) group(g *agenda, one group) {
	first := &one.findings[0]
	head := "\n  " + t.label(first) + "  " + t.paint(bold, Inert(first.Rule)) + "  " + authority(first.Clause) + "  "
	switch {
	case one.dropped:
		t.dropped([]group{one})
		return
	case one.isHarmlessHabit() && !t.Verbose:
		t.line(head + one.habitLine())
		return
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
	case first.Folder != "": // a hint speaks of correcting the file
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
	shown, unlisted := g.findings, g.total-len(g.findings)
	if !t.Verbose {
		shown, unlisted = g.oncePerFolder()
		unlisted += max(len(shown)-shownPerRule, 0)
		shown = newFirst(shown)[:min(len(shown), shownPerRule)]
	}
	alike := !slices.ContainsFunc(shown, func(f Finding) bool { return f.Message != shown[0].Message })
	if alike {
		t.line(indent + Inert(shown[0].Message))
	}
	for i := range shown {
		f := &shown[i]
		place := a.place(f)
		if f.Folder != "" && !t.Verbose {
			place = "all that is in " + Inert(abridge(f.Folder, 200))
		}
		if alike {
			t.line(indent + "  " + place + t.mark(f.BaselineState))
		} else {
			t.line(indent + place + ": " + Inert(f.Message) + t.mark(f.BaselineState))
		}
	}
	if unlisted > 0 {
		flags := "--verbose"
		if g.total > len(g.findings) {
			flags += " --max-findings 0"
		}
		t.andMore(unlisted, flags)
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
