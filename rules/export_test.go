package rules

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/rules/internal/expression"
)

// ParsedSet returns the built-in rules as their files give them, without screens.
func ParsedSet() *Set {
	set := new(Set)
	names, _ := filepath.Glob("builtin/*.yaml")
	for _, name := range names {
		var rules []*Rule
		text, err := os.ReadFile(name)
		if err = errors.Join(err, yaml.Unmarshal(text, &rules)); err != nil {
			panic(err)
		}
		set.Rules = append(set.Rules, rules...)
	}
	for _, r := range set.Rules {
		r.mustCompile()
	}
	set.compiled = compiled(set.Rules)
	return set
}

// Evaluate is the function of that name, with the set for the built-in rules.
func (s *Set) Evaluate(ctx context.Context, a *dase.Archive, r []content.Result, o Options) (*Evaluation, error) {
	return s.evaluate(ctx, a, r, o)
}

// MoveToMachine makes the expr VM run the rule's conditions.
func (r *Rule) MoveToMachine() (err error) {
	c := r.compiled
	c.Assert, err = expression.MachineCondition(r.Assert, c.Subject)
	if err == nil && r.When != "" {
		c.When, err = expression.MachineCondition(r.When, c.Subject)
	}
	return err
}

// ForgetReservedIDs makes every built-in rule count as a new one, for one test.
func ForgetReservedIDs(t *testing.T) {
	saved := reservedIDs
	reservedIDs = ""
	t.Cleanup(func() { reservedIDs = saved })
}
