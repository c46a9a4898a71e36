package engine

import "github.com/dasecheck/dasecheck/rules/internal/facts"

// Screen tries many rules at once on the structure in scope. It is Go code that is
// generated from the built-in rules, and several times as fast as their closures.
//
// A screen settles only the plain cases: a rule passes, fails or does not apply, and no
// value is lacking. Any other case it leaves to the rule itself.
type Screen func(*facts.Scope, *Screening)

// Screens has the screens of a job's standard rules.
type Screens struct {
	// Conclusive is for the conclusive rules, and On for the others.
	Conclusive Screen
	On         [facts.SubjectCount]Screen
}

// Screening is what screens have found. They know a rule by its place in the job.
type Screening struct {
	passed    []int // by rule
	breached  []int // the rules that the structure in scope fails
	unsettled []int // the rules to apply to the structure in scope
}

// Note takes the value of a rule's assertion, where the rule applies.
func (v *Screening) Note(rule int, s *facts.Scope, holds bool) {
	switch {
	case s.Lack != 0:
		v.Leave(rule)
	case holds:
		v.passed[rule]++
	default:
		v.breached = append(v.breached, rule)
	}
}

// Skip notes that a rule's when is false.
func (v *Screening) Skip(rule int, s *facts.Scope) {
	if s.Lack != 0 {
		v.Leave(rule)
	}
}

// Leave notes that a rule is not settled.
func (v *Screening) Leave(rule int) { v.unsettled = append(v.unsettled, rule) }

// applyTo applies the rules of one subject to the structure in scope.
func (p *pass) applyTo(id facts.SubjectID) {
	if p.screens == nil || p.screens.On[id] == nil {
		for _, t := range p.on[id] {
			p.apply(t)
		}
		return
	}
	p.screening.breached, p.screening.unsettled = p.screening.breached[:0], p.screening.unsettled[:0]
	p.screens.On[id](&p.scope, &p.screening)
	for _, rule := range p.screening.breached {
		t := &p.tallies[rule]
		p.scope.Lack, p.scope.Steps, p.scope.Cause = 0, t.steps, ""
		t.Checked++
		p.recordFailure(t)
	}
	for _, rule := range p.screening.unsettled {
		p.apply(&p.tallies[rule])
	}
}

// screenConclusive reports whether a screen has passed all the conclusive rules.
func (p *pass) screenConclusive() bool {
	if p.screens == nil || p.screens.Conclusive == nil {
		return false
	}
	p.screens.Conclusive(&p.scope, &p.screening)
	if len(p.screening.breached)+len(p.screening.unsettled) > 0 {
		clear(p.screening.passed) // they are applied again, and only up to the first breach
		return false
	}
	return true
}

// countScreened adds what the screens have passed to the tallies.
func (p *pass) countScreened() {
	for rule, n := range p.screening.passed {
		p.tallies[rule].Checked += n
	}
	clear(p.screening.passed)
}
