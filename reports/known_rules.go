package reports

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/dasecheck/dasecheck/rules"
)

// ruleKey tells a built-in rule from a profile's rule of the same id.
type ruleKey struct {
	id     string
	source Source
}

// ownRules has the built-in rules and those of the shipped profiles.
var ownRules = sync.OnceValue(func() map[ruleKey]*rules.Rule {
	byKey := map[ruleKey]*rules.Rule{}
	for _, r := range rules.Builtin().Rules {
		byKey[ruleKey{r.ID, FromStandard}] = r
	}
	for _, name := range rules.ShippedProfiles() {
		profile, _ := rules.ShippedProfile(name) // the name is one that it gave
		for _, r := range profile.Rules {
			byKey[ruleKey{r.ID, FromProfile}] = r
		}
	}
	return byKey
})

// knownRule is what a report, and this release, know of a rule.
type knownRule struct {
	Rule
	// own is set if the rule is one of ours, and not a user's.
	own *rules.Rule
}

// knowRules looks up the rules that an archive's findings and blockers name.
func knowRules(a *Archive, defined []Rule) map[string]*knownRule {
	known := map[string]*knownRule{}
	want := func(id string, source Source) {
		if known[id] == nil {
			known[id] = &knownRule{Rule: Rule{ID: id, Source: source}}
		}
	}
	for _, findings := range [][]Finding{a.Findings, a.goneFindings()} {
		for i := range findings {
			want(findings[i].Rule, findings[i].Source)
		}
	}
	for i := range a.Blockers {
		want(a.Blockers[i].Rule, FromStandard)
	}
	if len(known) == 0 {
		return nil
	}
	for i := range defined {
		if r := known[defined[i].ID]; r != nil {
			r.Rule = defined[i]
		}
	}
	hasTitles := slices.ContainsFunc(defined, func(r Rule) bool { return r.Title != "" })
	for _, r := range known {
		r.recognise(hasTitles)
	}
	return known
}

// recognise finds the rule among our own, for the words that a report of an earlier release
// lacks. Where a report has titles, they tell a user's rule from a shipped one of the same id.
func (r *knownRule) recognise(reportHasTitles bool) {
	own := ownRules()[ruleKey{r.ID, r.Source}]
	if own == nil || r.Source == FromProfile && reportHasTitles && r.Title != own.Title && r.Summary != own.Summary {
		return
	}
	r.own, r.Title, r.Advice = own, cmp.Or(r.Title, own.Title), cmp.Or(r.Advice, own.AdviceFor(nil))
}

// heading names the cause of any breach of the rule. A summary says what must hold, so by
// itself it would read as good news.
func (r *knownRule) heading() string {
	if r.Title != "" {
		return Inert(abridge(r.Title, 300))
	}
	return "A rule is not met: " + Inert(abridge(strings.TrimSuffix(cmp.Or(r.Summary, r.ID), "."), 300))
}

// adviceOn gives a finding of the first release, which has no advice, that of today's rule.
func (r *knownRule) adviceOn(f *Finding) string {
	if f.Advice == "" && r.own != nil {
		return r.own.AdviceFor(f.Pathname)
	}
	return adviceOn(f)
}

// quote makes a sentence of one of the rule's messages. A user's words stay as they are.
func (r *knownRule) quote(message string) string {
	if message = abridge(message, longestAdvice); r.own != nil {
		return sentence(message)
	}
	return "The rule says: " + Inert(strings.TrimSuffix(message, ".")) + "."
}

// builtinRule returns the rule of the standard that the finding breaks, or a blank rule.
func (f Finding) builtinRule() *rules.Rule {
	if r := ownRules()[ruleKey{f.Rule, f.Source}]; r != nil && f.Source == FromStandard {
		return r
	}
	return new(rules.Rule)
}

// isHabit reports whether some common ZIP program gives the finding to every archive that it makes.
func (f Finding) isHabit() bool { return f.builtinRule().Habit }

// losesEntries reports whether the archive may have more entries than were found.
func (f Finding) losesEntries() bool { return f.builtinRule().LosesEntries }
