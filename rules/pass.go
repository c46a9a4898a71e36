package rules

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/dasecheck/dasecheck/dase"
)

// pass applies some rules to some of an archive's structures, and keeps count.
type pass struct {
	scope
	ctx     context.Context
	options *Options
	rules   []*Rule
	tallies []tally
	on      [subjectCount][]*tally
	matches []int // by waiver
}

type tally struct {
	when, assert getter[bool]
	steps        int
	Outcome
	described [2]int // failures that stand, and waived ones
}

// passes spares a batch of small archives most of its allocation.
var passes = sync.Pool{New: func() any { return new(pass) }}

func (p *pass) release() {
	clear(p.tallies)
	*p = pass{tallies: p.tallies[:0]}
	passes.Put(p)
}

func newPass(ctx context.Context, rules []*Rule, v *survey, o *Options, steps int) *pass {
	p := passes.Get().(*pass)
	p.ctx, p.options, p.rules, p.survey, p.matches = ctx, o, rules, v, make([]int, len(o.Profile.Waivers))
	p.tallies = slices.Grow(p.tallies, len(rules))[:len(rules)]
	var counts [subjectCount]int
	for _, r := range rules {
		counts[r.subject.id]++
	}
	room := make([]*tally, len(rules))
	for id, n := range counts {
		p.on[id], room = room[:0:n], room[n:]
	}
	for i, r := range rules {
		t := &p.tallies[i]
		if t.Rule, t.when, t.assert, t.steps = r, r.when, r.assert, steps; !r.Conclusive {
			p.on[r.subject.id] = append(p.on[r.subject.id], t)
		}
	}
	return p
}

// apply applies rules to the structure in scope.
func (p *pass) apply(tallies []*tally) {
	s := &p.scope
	for _, t := range tallies {
		s.lack, s.steps = 0, t.steps
		applies := t.when == nil || t.when(s)
		holds := !applies || t.assert(s)
		t.steps = s.steps
		switch {
		case s.lack != 0 || s.err != nil:
			p.recordTrouble(t)
		case !holds:
			t.Checked++
			p.recordFailure(t)
		case applies:
			t.Checked++
		}
	}
}

// recordTrouble notes a rule that neither passed nor failed. An error that comes
// of a missing value is no fault of the expression.
func (p *pass) recordTrouble(t *tally) {
	t.Incomplete = t.Incomplete || p.lack&absent == 0
	if p.lack == 0 && t.Err == nil {
		t.Err = p.err
		if pathname := p.pathname(t.Rule); pathname != nil {
			t.Err = fmt.Errorf("%w (on %s)", p.err, quote(*pathname))
		}
	}
	p.err = nil
}

func (p *pass) pathname(r *Rule) *string {
	switch id := r.subject.id; {
	case id == onArchive || id == onSignature || id == onDirectoryTrailer:
		return nil
	case p.entry != nil && (p.listing == nil || p.listing == p.entry.Listing):
		return &p.entry.Header.Pathname
	}
	return &p.listing.Pathname
}

func (p *pass) recordFailure(t *tally) {
	f := Failure{Entry: -1, Pathname: p.pathname(t.Rule)}
	for i := range p.options.Profile.Waivers {
		if w := &p.options.Profile.Waivers[i]; w.covers(t.Rule, f.Pathname) {
			if p.matches[i]++; f.Waiver == nil && !w.Expired(p.options.Today) {
				f.Waiver = w
				t.Waived++
			}
		}
	}
	if t.Failed++; t.admit(&f, p.options.MaxFailures) {
		p.describe(t.Rule, &f)
		t.Failures = append(t.Failures, f)
	}
}

// admit reports whether there is room to list the failure. Waived failures have
// room of their own, so that they cannot crowd out the others.
func (t *tally) admit(f *Failure, most int) bool {
	n := &t.described[0]
	if f.Waiver != nil {
		n = &t.described[1]
	}
	*n++
	return *n <= most
}

func (p *pass) describe(r *Rule, f *Failure) {
	s := &p.scope
	if f.Pathname != nil && s.entry != nil {
		f.Entry = s.entry.Index
	}
	if id := r.subject.id; id >= onExtensionField {
		f.Within = s.fieldName()
		if id >= onExtension {
			f.Within += " " + asBits(int(s.extension.Identifier))
		}
		if id == onMIME {
			f.Within += " " + dase.Fold(s.mime.Name)
		}
	}
	f.Field, f.Span = r.subject.name, r.subject.place(s)

	w, err := r.wording()
	if err != nil { // the tests, and loading a profile, rule this out
		f.Message = r.Message
		return
	}
	if w.at != nil {
		at := w.at(s)
		if span, ok := at.locate(s); ok {
			if f.Span = span; at.place == nil {
				f.Field = at.name
			} else if strings.HasPrefix(at.name, "gap") {
				f.Field = "gap"
			}
		}
	}
	f.Message = w.message(s)
	if f.Compared = w.expected != nil && w.actual != nil; f.Compared {
		f.Expected, f.Actual = w.expected(s), w.actual(s)
	}
	s.err = nil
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
			if t.admit(&f, p.options.MaxFailures) {
				t.Failures = append(t.Failures, f)
			}
		}
	}
	for i, n := range later.matches {
		p.matches[i] += n
	}
}

func (p *pass) outcomes() []Outcome {
	list := make([]Outcome, len(p.tallies))
	for i := range p.tallies {
		list[i] = p.tallies[i].Outcome
	}
	return list
}
