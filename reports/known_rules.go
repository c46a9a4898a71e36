package reports

import (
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
