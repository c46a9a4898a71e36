package reports

import (
	"cmp"
	"slices"
	"strings"
)

// forSupplier returns a copy of the report for [Style.Supplier]. It puts the part that a
// supplier can use in the place of each text that may name a flag or a file of ours.
// Its profiles still have all their waivers; [Profile.forSupplier] takes those out.
func (r *Report) forSupplier() *Report {
	plain := *r
	plain.Ruleset.Rules = slices.Clone(r.Ruleset.Rules)
	for i := range plain.Ruleset.Rules {
		rule := &plain.Ruleset.Rules[i]
		rule.Hint = adviceOn(&Finding{Rule: rule.ID, Source: rule.Source, Advice: rule.Advice, Hint: rule.Hint})
	}
	plain.Skipped = slices.Clone(r.Skipped)
	for i := range plain.Skipped {
		plain.Skipped[i] = plain.Skipped[i].withoutFlag()
	}
	plain.Archives = slices.Clone(r.Archives)
	for i := range plain.Archives {
		plain.Archives[i].rewordForSupplier()
	}
	return &plain
}

// rewordForSupplier does not change the lists that a shares with other copies.
func (a *Archive) rewordForSupplier() {
	a.Findings = withAdviceForHints(a.Findings)
	if a.Baseline != nil {
		a.Baseline = new(*a.Baseline)
		a.Baseline.Gone = withAdviceForHints(a.Baseline.Gone)
	}
	a.Unchecked, a.Blockers = slices.Clone(a.Unchecked), slices.Clone(a.Blockers)
	for i, u := range a.Unchecked {
		u = u.withParts()
		u.Message, u.Hint = u.PlainMessage, u.Advice
		a.Unchecked[i] = u
	}
	for i, b := range a.Blockers {
		b = b.withParts()
		b.Text, b.Flag = b.Message, ""
		a.Blockers[i] = b
	}
	if strings.ContainsAny(a.Error, `/\`) { // the system's error may have a path of the checker's
		a.Error = "the system that checks it had a failure"
	}
}

func withAdviceForHints(findings []Finding) []Finding {
	findings = slices.Clone(findings)
	for i := range findings {
		findings[i].Hint = adviceOn(&findings[i])
	}
	return findings
}

// adviceOn returns what anyone can do about a finding. It is empty if a user's rule does not say.
func adviceOn(f *Finding) string {
	if f.Advice != "" {
		return f.Advice
	}
	return cmp.Or(f.builtinRule().AdviceFor(f.Pathname), adviceFromHint(f.Hint))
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
