package rules

import (
	"fmt"
	"sync"

	"github.com/dasecheck/dasecheck/rules/internal/engine"
)

//go:generate go run ./internal/generate

// Builtin returns the rules of the standard. The first call loads them.
func Builtin() *Set { return builtinSet() }

var builtinSet = sync.OnceValue(loadSet)

// loadSet takes the rules from the code that was generated from builtin/*.yaml, which
// spares each run the parsing. A test fails if that code is out of date.
func loadSet() *Set {
	set := &Set{
		SHA256: generatedSHA256, screens: generatedScreens(new(binder)),
		Rules: make([]*Rule, len(generatedRules)), compiled: make([]*engine.Rule, len(generatedRules)),
	}
	for i := range generatedRules {
		r := &generatedRules[i]
		set.Rules[i], set.compiled[i] = r, compileLazily(r, binder{}.subject(r.Subject))
	}
	return set
}

// mustCompile is for our own rules. The tests compile them all, so a mistake is a fault of the program.
func (r *Rule) mustCompile() {
	if key, err := r.compile(); err != nil {
		panic(fmt.Sprintf("built-in rule %s: %s: %v", r.ID, key, err))
	}
}
