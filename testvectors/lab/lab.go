// Package lab scores a receiver on the vectors: by running its extractor, or
// from results that were collected by hand.
package lab

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
)

// DefaultTimeout is the least time limit of one run, unless another is set. The
// limit grows by a second for each 10,000 octets of a vector and its content.
const DefaultTimeout = 10 * time.Second

// soundVector is the plainest vector. A receiver that delivers it is working.
const soundVector = "4.4.1-store-plain"

// Options adjust [Run] and [ScoreResults].
type Options struct {
	// Timeout limits each run. By default the limit grows with the vector, from [DefaultTimeout].
	Timeout time.Duration
	// Jobs is the most runs at once. The default is one, as a device needs.
	Jobs int
	// Progress, if set, is told of each vector done, from any goroutine.
	Progress func(vectors int64)

	// Suite is what the vectors were selected from. The default is [testvectors.List].
	Suite []testvectors.Vector
	// Recipes names the file that Suite was built from, if it is a lab's own.
	Recipes string
	// Only and Skip are the terms that were given to [SelectExcept], for the record.
	Only, Skip []string
	// Resume names a file in which [Run] keeps each result as it comes. The vectors
	// that it already has are not run again. It must be of this suite, command and labels.
	Resume string
	// Labels name the device, the firmware, the operator and the like.
	Labels reports.Labels
	// Date is the time on the record. The default is the start of the run.
	Date time.Time
	// AdoptOrphans lets Run end, on Linux, even a child that has left its session and
	// cleared its environment. Set it only if the program starts nothing else meanwhile.
	AdoptOrphans bool
}

// observer finds out what the receiver makes of a vector.
type observer func(context.Context, *testvectors.Vector) (Case, error)

// examiner takes a receiver through the vectors.
type examiner struct {
	observe observer
	sound   *testvectors.Vector
	journal *journal // nil unless the run can be resumed
}

// examine scores the vectors that are safe to extract. If ctx ends, it returns the
// incomplete record together with the error.
func examine(ctx context.Context, vectors []testvectors.Vector, command []string, o Options, observe observer,
) (*Report, error) {
	if !slices.ContainsFunc(vectors, func(v testvectors.Vector) bool { return !v.Unsafe }) {
		return nil, errors.New("there is no vector to run: those that could write outside {dir} are left out")
	}
	if o.Date.IsZero() {
		o.Date = time.Now()
	}
	if o.Suite == nil {
		o.Suite = testvectors.List()
	}
	sound, err := buildSoundVector(o.Suite)
	if err != nil {
		return nil, err
	}
	x, suiteHash := examiner{observe: observe, sound: &sound}, testvectors.Hash(o.Suite)
	if o.Resume != "" {
		if x.journal, err = openJournal(o.Resume, journalHead{1, suiteHash, command, o.Labels, o.Date}); err != nil {
			return nil, err
		}
		defer x.journal.file.Close() //nolint:errcheck // each line was synced
		o.Date = x.journal.date
	}

	cases, resumed, err := x.examineAll(ctx, vectors, &o)
	interrupted := err != nil && ctx.Err() != nil
	if err != nil && !interrupted {
		return nil, err
	}
	report := newReport(cases, suiteHash, &o)
	if report.Resumed = resumed; interrupted {
		report.Result, report.Passed, report.Interrupted = RunIncomplete, false, true
		return report, ctx.Err()
	}
	return report, nil
}

// examineAll returns a case for each vector, even with an error, and how many are from the journal.
func (x *examiner) examineAll(ctx context.Context, vectors []testvectors.Vector, o *Options,
) (cases []Case, resumed int, err error) {
	cases = make([]Case, len(vectors))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(max(o.Jobs, 1))
	for i := range vectors {
		v := &vectors[i]
		earlier, isDone := x.recall(v)
		switch {
		case v.Unsafe:
			cases[i] = newCase(v, Skipped)
		case isDone:
			cases[i], resumed = earlier, resumed+1
		default:
			cases[i] = noResult(v, "the run was interrupted before this vector was done")
			group.Go(func() error {
				defer o.advance()
				c, err := x.examineOne(ctx, v)
				if err != nil {
					return err
				}
				// A vector without a result is left for the next start.
				if cases[i] = c; x.journal == nil || c.Missing {
					return nil
				}
				return x.journal.keep(&c)
			})
			continue
		}
		o.advance()
	}
	return cases, resumed, group.Wait()
}

func (o *Options) advance() {
	if o.Progress != nil {
		o.Progress(1)
	}
}

func (x *examiner) recall(v *testvectors.Vector) (Case, bool) {
	if x.journal == nil {
		return Case{}, false
	}
	c, found := x.journal.earlier[v.Name]
	return c, found && c.Digest == v.Digest && c.Level == v.Level
}

func buildSoundVector(suite []testvectors.Vector) (testvectors.Vector, error) {
	isNamed := func(v testvectors.Vector) bool { return v.Name == soundVector }
	if i := slices.IndexFunc(suite, isNamed); i >= 0 {
		if v, err := suite[i].Build(); err != nil || deliversSomething(&v) {
			return v, err
		}
	}
	builtin := testvectors.List()
	return builtin[slices.IndexFunc(builtin, isNamed)].Build()
}

func deliversSomething(v *testvectors.Vector) bool {
	isDelivered := func(e testvectors.Entry) bool { return e.Action == testvectors.Deliver }
	return v.Level != testvectors.Survive && slices.ContainsFunc(v.Entries, isDelivered)
}

func (x *examiner) examineOne(ctx context.Context, outline *testvectors.Vector) (Case, error) {
	if err := ctx.Err(); err != nil {
		return Case{}, err
	}
	v, err := outline.Build()
	if err != nil {
		return Case{}, err
	}
	c, err := x.observe(ctx, &v)
	if err == nil && c.Outcome == Passed && !deliversSomething(&v) {
		// A device that has stopped working delivers nothing too, and neither crashes nor hangs.
		var proof Case
		if proof, err = x.observe(ctx, x.sound); err == nil {
			c.weigh(&proof)
		}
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
		c.fault(symptomStopped, fmt.Sprintf("nothing shows that it still works: on the sound vector %s, %s",
			proof.Vector, proof.Problems[0]))
	}
}

func newCase(v *testvectors.Vector, outcome Outcome) Case {
	return Case{
		Vector: v.Name, Clause: v.Clause, Method: v.Method, Provisions: append([]int{}, v.Provisions...),
		Level: v.Level, Purpose: v.Purpose, Outcome: outcome, Problems: []string{}, Remarks: []string{},
		Size: v.Size, Digest: v.Digest, Needs: append([]string{}, v.Needs...),
	}
}

// noResult is the case for a vector whose result should be there, and is not.
func noResult(v *testvectors.Vector, why string) Case {
	c := newCase(v, NotTested)
	c.Missing, c.Problems = true, []string{why}
	return c
}
