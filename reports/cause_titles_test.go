package reports

import (
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/rules"
)

func TestShippedCausesNameShippedRules(t *testing.T) {
	var ids []string
	for _, name := range rules.ShippedProfiles() {
		profile, err := rules.ShippedProfile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, r := range profile.Rules {
			ids = append(ids, r.ID)
		}
	}
	for _, c := range shippedCauses {
		if !slices.Contains(ids, c.rules) {
			t.Errorf("no shipped profile has the rule %s", c.rules)
		}
	}
}

func TestPlainCausesNameEachRuleOnce(t *testing.T) {
	seen := map[string]bool{}
	for _, c := range plainCauses {
		for _, id := range strings.Fields(c.rules) {
			known := slices.ContainsFunc(rules.Builtin().Rules, func(r *rules.Rule) bool { return r.ID == id })
			if !known || seen[id] {
				t.Errorf("%s is no rule, or has two causes", id)
			}
			seen[id] = true
		}
	}
}
