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
	t.obstacles(g)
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

func (t text) obstacles(g *agenda) {
	shown := g.obstacles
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
			t.line(indent + o[i].phrase())
		}
		t.line(indent + "fix: " + g.obstacleAdvice(o))
	}
	if more := len(g.obstacles) - len(shown); more > 0 {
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
	if one.total == 1 {
		t.line(head + g.place(first) + t.mark(first.BaselineState))
		t.line(indent + Inert(first.Message))
	} else {
		t.line(fmt.Sprintf("%s%d findings", head, one.total))
		t.repeats(g.Archive, one)
	}
	if !first.Waived {
		t.remedy(g, one)
		return
	}
	var reasons []string
	for i := range one.findings {
		if reason := one.findings[i].waiver(); !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
			t.line(indent + "waived: " + reason)
		}
	}
}

// remedy never gives a hint that names the fix command. Such a hint is the same for every
// archive, and the command may refuse this one.
func (t text) remedy(g *agenda, one group) {
	first := &one.findings[0]
	advice, hint := g.advice(one), Inert(first.Hint)
	if strings.Contains(hint, "dasecheck fix") || t.Supplier || (t.embedded && namesTooling(hint)) {
		hint = ""
	}
	if first.Advice == "" && hint != "" {
		advice = hint
	}
	switch {
	case one.standing == mendable && hint != "":
		t.line(indent + "fix: " + hint) // how to avoid it, since the report says that it can be mended
	case one.standing != mendable && advice != "":
		t.line(indent + "fix: " + advice)
		if tip := tipIn(hint, first.Source); tip != "" && hint != advice {
			t.line(indent + "tip: " + tip)
		}
	}
}

// tipIn returns what a hint adds to a rule's advice: the sentences that name a command or an
// option. Otherwise a built-in hint says the same in other words, and a profile's may say anything.
func tipIn(hint string, source Source) string {
	if source == FromProfile && !namesTooling(hint) {
		return hint
	}
	return withoutSentences(hint, func(sentence string) bool { return !namesTooling(sentence) })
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
