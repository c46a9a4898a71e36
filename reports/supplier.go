package reports

import (
	"cmp"
	"slices"
	"strings"
)

// This file makes the report of [Style.Supplier]. It rewrites only our own words and a
// profile's: a pathname or a message that looks like a flag is the supplier's own text.

func namesOurCommand(text string) bool { return strings.Contains(text, "dasecheck ") }

// namesTooling reports whether text names our command, a variable of ours, or any program's flag.
func namesTooling(text string) bool {
	return namesOurCommand(text) || strings.Contains(text, "DASECHECK_") ||
		slices.ContainsFunc(strings.Fields(text), isFlag)
}

func isFlag(word string) bool {
	name, dashed := strings.CutPrefix(strings.TrimPrefix(word, "("), "-")
	name = strings.ToLower(strings.TrimPrefix(name, "-"))
	return dashed && name != "" && name[0] >= 'a' && name[0] <= 'z'
}

func withoutSentences(text string, unwanted func(sentence string) bool) string {
	return strings.TrimSpace(strings.Join(slices.DeleteFunc(strings.SplitAfter(text, ". "), unwanted), ""))
}

// WithoutFlags cuts from a reason that dasecheck gives the aside or the closing clause that names a
// flag, as in "the limit was reached (--max-entries)". It leaves quoted names alone.
func WithoutFlags(reason string) string {
	quoted, clause := false, -1
	for i := 0; i < len(reason); i++ {
		rest := reason[i:]
		switch {
		case quoted && rest[0] == '\\':
			i++
		case rest[0] == '"':
			quoted = !quoted
		case quoted:
		case strings.HasPrefix(rest, " (--") || strings.HasPrefix(rest, " (see --"):
			_, after, _ := strings.Cut(rest, ")")
			return reason[:i] + WithoutFlags(after)
		case strings.HasPrefix(rest, "). "): // a rule's own hint may follow its id
			return strings.TrimSpace(reason[:i] + "). " + withoutSentences(rest[len("). "):], namesTooling))
		case strings.HasPrefix(rest, ": ") || strings.HasPrefix(rest, "; "):
			clause = i
		case clause >= 0 && (strings.HasPrefix(rest, " --") || strings.HasPrefix(rest, " DASECHECK_")):
			return reason[:clause]
		}
	}
	return reason
}

// plainHint returns the advice, or failing that what a supplier can use of the hint.
func plainHint(advice, hint string) string {
	if advice != "" {
		return advice
	}
	return withoutSentences(hint, namesTooling)
}

// forSupplier returns a copy of the report in words for a supplier. Its profiles still have all
// their waivers, so that reports can be merged; [Profile.forSupplier] takes those out.
func (r *Report) forSupplier() *Report {
	plain := *r
	plain.Ruleset.Rules = slices.Clone(r.Ruleset.Rules)
	for i := range plain.Ruleset.Rules {
		rule := &plain.Ruleset.Rules[i]
		rule.Hint = plainHint(rule.Advice, rule.Hint)
	}
	plain.Skipped = slices.Clone(r.Skipped)
	for i := range plain.Skipped {
		plain.Skipped[i].Reason = WithoutFlags(plain.Skipped[i].Reason)
	}
	plain.Archives = slices.Clone(r.Archives)
	for i := range plain.Archives {
		plain.Archives[i].rewordForSupplier()
	}
	return &plain
}

// rewordForSupplier does not change the lists that a shares with other copies.
func (a *Archive) rewordForSupplier() {
	a.Findings = withPlainHints(a.Findings)
	if a.Baseline != nil {
		a.Baseline = new(*a.Baseline)
		a.Baseline.Gone = withPlainHints(a.Baseline.Gone)
	}
	a.Unchecked, a.Blockers = slices.Clone(a.Unchecked), slices.Clone(a.Blockers)
	for i := range a.Unchecked {
		u := &a.Unchecked[i]
		u.Message, u.Hint = WithoutFlags(u.Message), u.plainAdvice()
	}
	for i := range a.Blockers {
		a.Blockers[i].Text = WithoutFlags(a.Blockers[i].Text)
	}
	a.Error = withoutPaths(WithoutFlags(a.Error))
}

func withPlainHints(findings []Finding) []Finding {
	findings = slices.Clone(findings)
	for i := range findings {
		findings[i].Hint = plainHint(findings[i].Advice, findings[i].Hint)
	}
	return findings
}

// withoutPaths drops the parts of a system's error, such as "open /var/spool/x", that name a path.
func withoutPaths(message string) string {
	if message == "" {
		return ""
	}
	parts := slices.DeleteFunc(strings.Split(message, ": "), func(part string) bool {
		return strings.ContainsAny(strings.ReplaceAll(part, "input/output", ""), `/\`)
	})
	return cmp.Or(strings.Join(parts, ": "), "the file is out of reach")
}

// forSupplier leaves out the profile's file, and the waivers that match nothing in the
// supplier's archives. Both are the broadcaster's own business.
func (p *Profile) forSupplier() *Profile {
	if p == nil {
		return nil
	}
	waivers := slices.DeleteFunc(slices.Clone(p.Waivers), func(w Waiver) bool { return w.Matches == 0 })
	return &Profile{Name: p.Name, SHA256: p.SHA256, Waivers: waivers}
}
