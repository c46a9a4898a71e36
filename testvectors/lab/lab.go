// Package lab scores a receiver on the vectors: by running its extractor, or
// from results that were collected by hand.
package lab

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
)

// DefaultTimeout is the usual time limit of one run.
const DefaultTimeout = 10 * time.Second

// soundVector is the plainest vector. A receiver that delivers it is working.
const soundVector = "4.4.1-store-plain"

// Options adjust [Run] and [ScoreResults].
type Options struct {
	// Timeout limits each run. The default is [DefaultTimeout].
	Timeout time.Duration
	// Jobs is the most runs at once. The default is one, as a device needs.
	Jobs int
	// Progress, if set, is told of each vector done, from any goroutine.
	Progress func(vectors int64)

	// Suite is what the vectors were selected from. The default is [testvectors.All].
	Suite []testvectors.Vector
	// Recipes names the file that Suite was built from, if it is a lab's own.
	Recipes string
	// Only is the terms that were given to [Select], for the record.
	Only []string
	// Labels name the device, the firmware, the operator and the like.
	Labels reports.Labels
	// Date is the time on the record. The default is the start of the run.
	Date time.Time
	// AdoptOrphans lets Run end, on Linux, even a child that has left its session and
	// cleared its environment. Set it only if the program starts nothing else meanwhile.
	AdoptOrphans bool
}

// Select returns the vectors that match any of the terms, or all if there are
// none. A term is a clause with its subclauses, a method, a level or a vector's name.
func Select(vectors []testvectors.Vector, terms []string) ([]testvectors.Vector, error) {
	for _, term := range terms {
		if !slices.ContainsFunc(vectors, func(v testvectors.Vector) bool { return matches(&v, term) }) {
			return nil, fmt.Errorf("no vector matches %q: give a clause such as 4.4.2, "+
				"a method such as shrink, a level such as shall, or a vector's name", term)
		}
	}
	return slices.DeleteFunc(slices.Clone(vectors), func(v testvectors.Vector) bool {
		return len(terms) > 0 && !slices.ContainsFunc(terms, func(term string) bool { return matches(&v, term) })
	}), nil
}

func matches(v *testvectors.Vector, term string) bool {
	term = strings.ToLower(strings.TrimSpace(term))
	isClause := strings.HasPrefix(strings.ToLower(v.Clause)+".", term+".")
	isName := strings.EqualFold(v.Name, strings.TrimSuffix(term, ".zip"))
	isMethod := v.Method != "" && (term == v.Method || term == strings.TrimRight(v.Method, "1234"))
	return isClause || isName || isMethod || term == string(v.Level)
}

// observer finds out what the receiver makes of a vector.
type observer func(context.Context, *testvectors.Vector) (Case, error)

// examine scores the vectors that are safe to extract.
func examine(ctx context.Context, vectors []testvectors.Vector, o Options, observe observer) (*Report, error) {
	if !slices.ContainsFunc(vectors, func(v testvectors.Vector) bool { return !v.Unsafe }) {
		return nil, errors.New("there is no vector to run: those that could write outside {dir} are left out")
	}
	if o.Date.IsZero() {
		o.Date = time.Now()
	}
	var err error
	if o.Suite == nil {
		if o.Suite, err = testvectors.All(); err != nil {
			return nil, err
		}
	}
	sound, err := findSoundVector(o.Suite)
	if err != nil {
		return nil, err
	}

	cases := make([]Case, len(vectors))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(max(o.Jobs, 1))
	for i := range vectors {
		group.Go(func() (err error) {
			cases[i], err = examineOne(ctx, &vectors[i], sound, observe)
			if o.Progress != nil {
				o.Progress(1)
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return newReport(cases, &o), nil
}

func findSoundVector(suite []testvectors.Vector) (*testvectors.Vector, error) {
	isSound := func(v testvectors.Vector) bool { return v.Name == soundVector && deliversSomething(&v) }
	if i := slices.IndexFunc(suite, isSound); i >= 0 {
		return &suite[i], nil
	}
	core, err := testvectors.Core()
	if err != nil {
		return nil, err
	}
	return &core[slices.IndexFunc(core, isSound)], nil
}

func deliversSomething(v *testvectors.Vector) bool {
	isDelivered := func(e testvectors.Entry) bool { return e.Action == testvectors.Deliver }
	return v.Level != testvectors.Survive && slices.ContainsFunc(v.Entries, isDelivered)
}

func examineOne(ctx context.Context, v, sound *testvectors.Vector, observe observer) (Case, error) {
	if v.Unsafe || ctx.Err() != nil {
		return newCase(v, Skipped), ctx.Err()
	}
	c, err := observe(ctx, v)
	if err == nil && c.Outcome == Passed && !deliversSomething(v) {
		// A dead device delivers nothing too, and neither crashes nor hangs.
		var proof Case
		proof, err = observe(ctx, sound)
		c.weigh(&proof)
	}
	if c.Outcome == Failed && c.Level == testvectors.Should {
		c.Cost = v.Cost
	}
	return c, err
}

// weigh lets a pass stand only if the receiver also delivered the sound vector.
func (c *Case) weigh(proof *Case) {
	c.Proof = &Proof{proof.Vector, proof.Outcome, proof.ExitCode, proof.Output}
	switch proof.Outcome {
	case Passed:
	case NotTested:
		c.Outcome, c.Missing = NotTested, true
		c.Problems = []string{"there is no result for " + proof.Vector + " to show that the receiver works"}
	default:
		c.Outcome = Failed
		c.Problems = []string{fmt.Sprintf("nothing shows that it still works: on the sound vector %s, %s",
			proof.Vector, proof.Problems[0])}
	}
}

func newCase(v *testvectors.Vector, outcome Outcome) Case {
	return Case{
		Vector: v.Name, Clause: v.Clause, Method: v.Method, Provisions: append([]int{}, v.Provisions...),
		Level: v.Level, Purpose: v.Purpose, Outcome: outcome, Problems: []string{}, Remarks: []string{},
	}
}
