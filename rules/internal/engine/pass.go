package engine

import (
	"cmp"
	"context"
	"fmt"

	"github.com/dasecheck/dasecheck/rules/internal/facts"
	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// pass applies some rules to some of an archive's structures, and keeps count.
type pass struct {
	scope   facts.Scope
	ctx     context.Context
	job     *Job
	rules   []*Rule
	tallies []Tally
	matches []int // by waiver

	// A pass has either screens, or its tallies by subject.
	screens   *Screens
	screening Screening
	on        [facts.SubjectCount][]*Tally
}

// newPass takes the rules' screens, or nil.
func newPass(ctx context.Context, v *facts.Survey, job *Job, screens *Screens) *pass {
	return &pass{
		scope: facts.Scope{Survey: v}, ctx: ctx, job: job, screens: screens, matches: make([]int, len(job.Waivers)),
	}
}

// start takes a zeroed tally for each rule, and the steps that each rule may take.
func (p *pass) start(rules []*Rule, tallies []Tally, steps int) {
	p.rules, p.tallies = rules, tallies
	for i, r := range rules {
		t := &tallies[i]
		t.rule, t.steps = r, steps
		if p.screens == nil && !r.Conclusive {
			p.on[r.Subject.ID] = append(p.on[r.Subject.ID], t)
		}
	}
	if p.screens != nil {
		p.screening.passed = make([]int, len(rules))
	}
}

// apply applies a rule to the structure in scope.
func (p *pass) apply(t *Tally) {
	s, r := &p.scope, t.rule
	s.Lack, s.Steps, s.Cause = 0, t.steps, ""
	applies := r.When == nil || r.When(s)
	// A when that has no value settles the matter: an absent field in assert must not hide it.
	holds := !applies || s.Lack != 0 || s.Err != nil || r.Assert(s)
	t.steps = s.Steps
	switch {
	case s.Lack != 0 || s.Err != nil:
		p.recordTrouble(t)
	case !holds:
		t.Checked++
		p.recordFailure(t)
	case applies:
		t.Checked++
	}
}

// recordTrouble notes a rule that neither passed nor failed. An error that comes
// of a missing value is no fault of the expression.
func (p *pass) recordTrouble(t *Tally) {
	s := &p.scope
	t.Incomplete = t.Incomplete || s.Lack&facts.Absent == 0
	if s.Lack == 0 && t.Err == nil {
		t.Err = s.Err
		if pathname := s.Pathname(t.rule.Subject.ID); pathname != nil {
			t.Err = fmt.Errorf("%w (on %s)", s.Err, phrase.Quote(*pathname))
		}
	}
	if s.Lack == facts.Unknown {
		t.Cause = cmp.Or(t.Cause, s.Cause)
	}
	if s.Lack == facts.Unknown && t.Unknown == "" && t.rule.Fields != nil {
		t.Unknown = p.firstUnknown(t.rule)
	}
	s.Err = nil
}

// firstUnknown names the first of a rule's fields that is unknown in the scope.
func (p *pass) firstUnknown(r *Rule) string {
	s, name := &p.scope, "a field"
	for _, f := range r.Fields() {
		s.Lack = 0
		if r.Subject.Read(f).Boxed(s); s.Lack == facts.Unknown {
			name = f.Name
			break
		}
	}
	if pathname := s.Pathname(r.Subject.ID); pathname != nil {
		return name + " is unknown for " + phrase.Quote(*pathname)
	}
	return name + " is unknown"
}

func (p *pass) recordFailure(t *Tally) {
	f := Failure{Pathname: p.scope.Pathname(t.rule.Subject.ID), Waiver: -1}
	for i, w := range p.job.Waivers {
		if !w.Covers(t.rule.ID, f.Pathname) {
			continue
		}
		p.matches[i]++
		if f.Waiver < 0 && !w.Expired {
			f.Waiver = i
			t.Waived++
		}
	}
	t.Failed++
	if t.admit(&f, p.job.MaxFailures) {
		p.describe(t.rule, &f)
		t.Failures = append(t.Failures, f)
	}
}

// admit reports whether there is room to list the failure. Waived failures have
// room of their own, so that they cannot crowd out the others.
func (t *Tally) admit(f *Failure, most int) bool {
	n := &t.described[0]
	if f.Waiver >= 0 {
		n = &t.described[1]
	}
	*n++
	return *n <= most
}

func (p *pass) describe(r *Rule, f *Failure) {
	s := &p.scope
	f.Entry, f.Within = s.EntryIndex(r.Subject.ID), s.Within(r.Subject.ID)
	f.Field, f.Span = r.Subject.Name, r.Subject.Place(s)

	w, err := r.Wording()
	if err != nil { // the tests, and loading a profile, rule this out
		f.Message = err.Error()
		return
	}
	var at *facts.Field
	if w.At != nil {
		at = w.At(s)
		if span, ok := at.Locate(s); ok {
			f.Field, f.Span = cmp.Or(at.Label(), f.Field), span
		}
	}
	f.Message = w.Message(s)
	if position, target := s.Where(r.Subject.ID, at); position.Line > 0 {
		f.Line, f.Column, f.Target = int(position.Line), int(position.Column), target
		f.Message = fmt.Sprintf("line %d, column %d: %s", f.Line, f.Column, f.Message)
	}
	if f.Compared = w.Expected != nil && w.Actual != nil; f.Compared {
		f.Expected, f.Actual = w.Expected(s), w.Actual(s)
	}
	s.Err = nil
}

// absorb adds the counts of a pass over later structures.
func (p *pass) absorb(later *pass) {
	for i := range p.tallies {
		t, more := &p.tallies[i], &later.tallies[i]
		t.Checked += more.Checked
		t.Failed += more.Failed
		t.Waived += more.Waived
		t.Incomplete = t.Incomplete || more.Incomplete
		if t.Err == nil {
			t.Err = more.Err
		}
		for _, f := range more.Failures {
			if t.admit(&f, p.job.MaxFailures) {
				t.Failures = append(t.Failures, f)
			}
		}
	}
	for i, n := range later.matches {
		p.matches[i] += n
	}
}
