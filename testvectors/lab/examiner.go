package lab

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/dasecheck/dasecheck/testvectors"
)

// shutdownLag is how much sooner than lab itself a receiver may hear of a shutdown.
const shutdownLag = 2 * time.Second

// observer finds out what the receiver makes of a vector.
type observer func(context.Context, *testvectors.Vector) (Case, error)

// examiner takes a receiver through the vectors.
type examiner struct {
	observe observer
	sound   *testvectors.Vector
	journal *journal // nil unless the run can be resumed

	mutex sync.Mutex
	// troubled has the misses on which the command did not end well, in the order of their ends.
	troubled []endedCase
}

type endedCase struct {
	index int
	end   time.Time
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
	x, suiteHash := &examiner{observe: observe, sound: &sound}, testvectors.Hash(o.Suite)
	if o.Resume != "" {
		if x.journal, err = openJournal(o.Resume, newJournalHead(suiteHash, command, &o)); err != nil {
			return nil, err
		}
		defer x.journal.file.Close() //nolint:errcheck // each line was synced
		o.Date = x.journal.date
	}

	cases, resumed, err := x.examineAll(ctx, vectors, &o)
	var probes []Case
	if err == nil {
		probes, _, err = x.examineAll(ctx, plainVectorsFor(cases), &Options{Jobs: o.Jobs})
	}
	interrupted, rigDown := err != nil && ctx.Err() != nil, errors.Is(err, errRigDown)
	if err != nil && !interrupted && !rigDown {
		return nil, err
	}
	report := newReport(cases, filter(probes, (*Case).wasObserved), suiteHash, &o)
	report.Resumed, report.Interrupted, report.RigDown = resumed, interrupted, rigDown
	if err != nil {
		report.Result, report.Passed = RunIncomplete, false
	}
	if interrupted {
		return report, ctx.Err()
	}
	return report, nil
}

// examineAll returns a case for each vector, even with an error, and how many are from the journal.
func (x *examiner) examineAll(ctx context.Context, vectors []testvectors.Vector, o *Options,
) (cases []Case, resumed int, err error) {
	cases, x.troubled = make([]Case, len(vectors)), nil
	jobs := max(o.Jobs, 1)
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(jobs)
	for i := range vectors {
		v := &vectors[i]
		earlier, isDone := x.journal.recall(v)
		switch {
		case v.Unsafe:
			cases[i] = newCase(v, Skipped)
		case isDone:
			cases[i], resumed = earlier, resumed+1
		default:
			cases[i] = noResult(v, "the run was interrupted before this vector was done")
			group.Go(func() error {
				defer o.advance()
				c, err := x.examineOne(groupCtx, v)
				if err != nil {
					return err
				}
				// A vector without a result is left for the next start.
				if cases[i] = c; c.Missing {
					return nil
				}
				x.noteEnd(i, &c)
				return x.journal.keep(&c)
			})
			continue
		}
		o.advance()
	}
	if err = group.Wait(); ctx.Err() == nil {
		return cases, resumed, err
	}
	// A receiver can catch the signal of a shutdown, and give up with any exit code.
	// So the misses that could have been running when it came are taken back.
	for _, late := range x.troubled[max(len(x.troubled)-jobs, 0):] {
		if time.Since(late.end) < shutdownLag {
			cases[late.index] = noResult(&vectors[late.index], "the command gave up just as the run was interrupted")
			err = errors.Join(ctx.Err(), x.journal.keep(&cases[late.index]))
		}
	}
	return cases, resumed, err
}

func (x *examiner) noteEnd(index int, c *Case) {
	endedBadly := c.ExitCode != 0 || c.Proof != nil && c.Proof.ExitCode != 0
	if c.missed() && c.Outcome != Hung && endedBadly {
		x.mutex.Lock()
		defer x.mutex.Unlock()
		x.troubled = append(x.troubled, endedCase{index, time.Now()})
	}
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
	// The should provisions are all of shrink, and a generated vector can be missed for something else.
	mayBeShrink := !c.Generated || c.FaultyMethod == "shrink"
	if c.Outcome == Failed && c.Level == testvectors.Should && mayBeShrink {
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
		c.Outcome, c.Signalled = Failed, c.Signalled || proof.Signalled
		c.fault(symptomStopped, fmt.Sprintf("nothing shows that it still works: on the sound vector %s, %s",
			proof.Vector, proof.Problems[0]))
	}
}

func newCase(v *testvectors.Vector, outcome Outcome) Case {
	return Case{
		Vector: v.Name, Clause: v.Clause, Method: v.Method, Provisions: append([]int{}, v.Provisions...),
		Level: v.Level, Purpose: v.Purpose, Outcome: outcome, Problems: []string{}, Remarks: []string{},
		Size: v.Size, Digest: v.Digest, Needs: append([]string{}, v.Needs...), Generated: v.IsGenerated(),
	}
}

// noResult is the case for a vector whose result should be there, and is not.
func noResult(v *testvectors.Vector, why string) Case {
	c := newCase(v, NotTested)
	c.Missing, c.Problems = true, []string{why}
	return c
}
