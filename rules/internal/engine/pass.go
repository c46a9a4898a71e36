package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"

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
	if s.Lack == facts.Unknown && t.Cause == "" {
		t.Cause, t.Damaged = s.Cause, s.Damaged()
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
	subject := t.rule.Subject.ID
	f := Failure{Entry: p.scope.EntryIndex(subject), Pathname: p.scope.Pathname(subject), Waiver: -1}
	here := t.talliedFor(&f)
	if t.waivers == nil {
		t.waivers = newWaiverSearch(p.job.Waivers, t.rule.ID)
	}
	for _, w := range t.waivers.covering(&p.scope, subject) {
		p.matches[w.index]++
		if f.Waiver < 0 && !p.job.Waivers[w.index].Expired {
			f.Waiver = w.index
			t.Waived++
			here.Waived++
		}
	}
	t.Failed++
	here.Failed++
	if f.Waiver >= 0 {
		f.rank = Ranks
	} else if p.job.Rank != nil {
		f.rank = min(max(p.job.Rank(t.rule.ID, *here), 0), Ranks-1)
	}
	if t.admit(&f, p.job.MaxFailures) {
		p.describe(t.rule, &f)
		t.Failures = append(t.Failures, f)
	}
}

// talliedFor returns the count for the entry of a failure. The failures in one entry come together.
func (t *Tally) talliedFor(f *Failure) *Tallied {
	if last := len(t.ByEntry) - 1; last < 0 || t.ByEntry[last].Pathname != f.Pathname {
		t.ByEntry = append(t.ByEntry, Tallied{Entry: f.Entry, Pathname: f.Pathname})
	}
	return &t.ByEntry[len(t.ByEntry)-1]
}

// admit reports whether there is room to list the failure. Each rank has room of its own,
// and so have the waived failures, so that none can crowd out another.
func (t *Tally) admit(f *Failure, most int) bool {
	t.described[f.rank]++
	return t.described[f.rank] <= most
}

func (p *pass) describe(r *Rule, f *Failure) {
	s := &p.scope
	f.Within = s.Within(r.Subject.ID)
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

// makeRoomFor sizes each list of counts once. One that grew with each later pass would leave
// several times its size as garbage.
func (p *pass) makeRoomFor(later []*pass) {
	for i := range p.tallies {
		more := 0
		for _, share := range later {
			more += len(share.tallies[i].ByEntry)
		}
		p.tallies[i].ByEntry = slices.Grow(p.tallies[i].ByEntry, more)
	}
}

// absorb adds the counts of a pass over later structures.
func (p *pass) absorb(later *pass) {
	for i := range p.tallies {
		t, more := &p.tallies[i], &later.tallies[i]
		t.Checked += more.Checked
		t.Failed += more.Failed
		t.Waived += more.Waived
		t.ByEntry = append(t.ByEntry, more.ByEntry...)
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
