package reports

import (
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/rules"
)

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
