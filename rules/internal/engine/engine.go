// Package engine applies compiled rules to the structures of an archive, and
// counts and describes their failures.
package engine

import (
	"context"
	"math"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/rules/internal/expression"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
)

// A worker takes this many entries or directory entries at a time, or fewer if their
// extensions would come to more than about this many octets.
const (
	shareRecords = 4096
	shareOctets  = 1 << 20
)

// Rule is a compiled rule. It holds no state, so that evaluations can share it.
type Rule struct {
	ID      string
	Subject *facts.Subject
	// When may be nil.
	When, Assert facts.Getter[bool]
	// Wording is called only at a breach.
	Wording func() (*expression.Wording, error)
	// Fields returns those that When and Assert name. It may be nil.
	Fields func() []*facts.Field
	// Conclusive says that after a breach no other rule can be trusted.
	Conclusive bool
}

// Job is what to apply to an archive.
type Job struct {
	// Standard rules are trusted to end. Custom ones have a limit on their steps.
	Standard, Custom []*Rule
	// Screens are for the standard rules. It may be nil.
	Screens *Screens
	Waivers []Waiver
	// MaxFailures is the most failures to describe for each rule, and the most
	// waived ones. Zero describes all.
	MaxFailures int
	// Rank is as in rules.Options. It may be nil.
	Rank func(rule string, where Tallied) int
	// Jobs is the most workers to use.
	Jobs int
	// Links is the number of links in the archive.
	Links int
}

// Tally is how one rule fared. The fields are those of rules.Outcome.
type Tally struct {
	Checked, Failed, Waived int
	Incomplete              bool
	Unknown, Cause          string
	Damaged                 bool
	Err                     error
	Failures                []Failure
	ByEntry                 []Tallied

	rule      *Rule
	steps     int
	waivers   *waiverSearch  // nil until the first failure
	described [Ranks + 1]int // by rank, and last the waived ones
}

// Ranks is how many ranks of failures there can be.
const Ranks = 5

// Tallied counts the failures of a rule in one entry. It is rules.Tally.
type Tallied struct {
	Entry          int
	Pathname       *string
	Failed, Waived int
}

// Failure is one breach. The fields are those of rules.Failure.
type Failure struct {
	Entry         int
	Pathname      *string
	Within, Field string
	dase.Span
	Line, Column     int
	Target           string
	Message          string
	Compared         bool
	Expected, Actual string
	// Waiver is an index into the job's, or -1.
	Waiver int

	rank int
}

// Result has a tally for each rule of a job, and a count of matches for each waiver.
type Result struct {
	Standard, Custom []Tally
	Matches          []int
}

// Release lets a later job use the memory of the tallies, which for a small archive is much of the work.
func (r Result) Release() {
	clear(r.Standard)
	spareTallies.Put(&r.Standard)
}

var spareTallies sync.Pool

// standardTallies returns zeroed tallies for the standard rules, which are many and always the same.
func standardTallies(count int) []Tally {
	if spare, ok := spareTallies.Get().(*[]Tally); ok && len(*spare) == count {
		return *spare
	}
	return make([]Tally, count)
}

// Run does a job. Its only error is that of ctx.
func Run(ctx context.Context, v *facts.Survey, job Job) (Result, error) {
	if job.MaxFailures <= 0 {
		job.MaxFailures = math.MaxInt
	}
	standard := newPass(ctx, v, &job, job.Screens)
	standard.start(job.Standard, standardTallies(len(job.Standard)), math.MaxInt)
	steps := expression.BaseSteps + expression.EntrySteps*(v.EntryCount()+v.CountNested()+job.Links)
	custom := newPass(ctx, v, &job, nil)
	custom.start(job.Custom, make([]Tally, len(job.Custom)), steps)
	if standard.concluded() {
		custom.abandon(nil)
	} else {
		if err := standard.visitAll(job.Jobs); err != nil {
			return Result{}, err
		}
		// With more workers, the step count would depend on how the work was shared out.
		if err := custom.visitAll(1); err != nil {
			return Result{}, err
		}
	}
	if err := ctx.Err(); err != nil { // facts that were cut short must not count
		return Result{}, err
	}
	for i, n := range custom.matches {
		standard.matches[i] += n
	}
	return Result{standard.tallies, custom.tallies, standard.matches}, nil
}

// concluded applies the conclusive rules up to the first that fails.
func (p *pass) concluded() bool {
	if p.screenConclusive() {
		return false
	}
	for i := range p.tallies {
		if t := &p.tallies[i]; t.rule.Conclusive {
			if p.apply(t); t.Failed > 0 {
				p.abandon(t)
				return true
			}
		}
	}
	return false
}

// abandon leaves unchecked every rule but one that has not yet been applied.
func (p *pass) abandon(except *Tally) {
	for i := range p.tallies {
		if t := &p.tallies[i]; t != except && t.Checked == 0 {
			t.Incomplete = true
		}
	}
}

// visitAll goes through the archive, its entries and then its directory entries.
func (p *pass) visitAll(jobs int) error {
	if len(p.rules) == 0 {
		return nil
	}
	defer p.countScreened()
	p.scope.VisitArchive(p.applyTo)
	for i := range p.tallies {
		t := &p.tallies[i]
		t.Incomplete = t.Incomplete || p.scope.MayBeUnseen(t.rule.Subject.ID)
		if t.Cause == "" {
			t.Cause, t.Damaged = p.scope.WhyUnseen(t.rule.Subject.ID)
		}
	}
	records := p.scope.RecordCount()
	heavyShares := int(p.scope.ExtensionOctets() / shareOctets)
	shareLength := min(shareRecords, records/(heavyShares+1)+1)
	if jobs <= 1 || records <= shareLength {
		return p.visit(0, records)
	}
	var group errgroup.Group
	group.SetLimit(jobs + 1)
	group.Go(func() error { p.scope.Prepare(); return nil })
	// The directory's rules need not wait for what is being prepared, so they go first.
	shares := make([]*pass, (records+shareLength-1)/shareLength)
	for i := len(shares) - 1; i >= 0; i-- {
		group.Go(func() error {
			shares[i] = newPass(p.ctx, p.scope.Survey, p.job, p.screens)
			shares[i].start(p.rules, make([]Tally, len(p.rules)), math.MaxInt)
			defer shares[i].countScreened()
			return shares[i].visit(i*shareLength, min((i+1)*shareLength, records))
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	p.makeRoomFor(shares)
	for _, share := range shares {
		p.absorb(share)
	}
	return nil
}

func (p *pass) visit(from, to int) error {
	applyTo := p.applyTo
	for i := from; i < to; i++ {
		if p.ctx.Err() != nil {
			return p.ctx.Err()
		}
		p.scope.VisitRecord(i, applyTo)
	}
	return p.ctx.Err()
}
