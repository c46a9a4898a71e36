package lab

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack/staged"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/lab/internal/minimiser"
)

// DefaultMinimiseRuns is the most runs that cutting down one cause takes, unless another limit is set.
const DefaultMinimiseRuns = 200

// LeastMinimiseRuns covers the checks before and after the search, and leaves a few runs for it.
const LeastMinimiseRuns = 10

const (
	// runsPerTry is what one archive can take, since some are followed by the sound vector.
	runsPerTry = 2
	// confirmations is how often the result must be missed, if there are runs to spare. A receiver
	// that fails at random half of the time would get past a single try as often as not.
	confirmations = 5
)

// The values of [Minimised.Status].
const (
	cutConfirmed   = "confirmed"
	cutFlaky       = "flaky"
	cutStopped     = "receiver-stopped"
	cutRigDown     = "rig-down"
	cutInterrupted = "interrupted"
)

// prepareToMinimise finds a bad folder or limit before a long run, and not after it.
func prepareToMinimise(o *Options) error {
	if o.Minimise == "" {
		return nil
	}
	if o.MinimiseRuns = cmp.Or(o.MinimiseRuns, DefaultMinimiseRuns); o.MinimiseRuns < LeastMinimiseRuns {
		return fmt.Errorf("to minimise takes at least %d runs for a cause, not %d", LeastMinimiseRuns, o.MinimiseRuns)
	}
	err := os.MkdirAll(o.Minimise, 0o777) //nolint:gosec // the umask narrows it
	if err == nil {
		var trial *staged.File
		if trial, err = staged.Create(within(o.Minimise, ".dasecheck-trial"), true); err == nil {
			trial.Discard()
		}
	}
	if err != nil {
		return fmt.Errorf("cannot write minimised archives to %s: %w", o.Minimise, err)
	}
	return nil
}

// within does not use [filepath.Join], which would shorten link/.. to another folder.
func within(folder, name string) string {
	return strings.TrimSuffix(folder, string(os.PathSeparator)) + string(os.PathSeparator) + name
}

// minimiseCauses sets Minimised in each cause. try runs the command just once.
func minimiseCauses(ctx context.Context, r *Report, vectors []testvectors.Vector, try observer, o *Options) error {
	sound, err := buildSoundVector(nil)
	if err != nil {
		return err
	}
	hasWorked := count(slices.Concat(r.Cases, r.Probes), func(c *Case) bool { return c.Outcome == Passed }) > 0
	var failures []error
	for i := range r.Causes {
		cause := &r.Causes[i]
		// The cases are in the order of the vectors.
		at := slices.IndexFunc(r.Cases, func(c Case) bool { return c.Vector == cause.Smallest })
		c := &cutter{miss: &r.Cases[at], try: try, sound: &sound, hasWorked: hasWorked, options: o}
		c.showProgress = func() {
			if o.MinimiseProgress != nil {
				o.MinimiseProgress(i+1, len(r.Causes), c.result)
			}
		}
		switch err := c.cut(ctx, &vectors[at]); {
		case err == nil:
		case ctx.Err() != nil:
			c.result.Status = cutInterrupted
		case errors.Is(err, errRigDown):
			c.result.Status = cutRigDown
		default:
			failures = append(failures, fmt.Errorf("cannot minimise %s: %w", cause.Smallest, err))
			continue
		}
		if c.result.Status != cutConfirmed {
			c.result = Minimised{Status: c.result.Status, Runs: c.result.Runs, SizeBefore: c.result.SizeBefore}
		}
		cause.Minimised = &c.result
		c.showProgress()
	}
	return errors.Join(append(failures, ctx.Err())...)
}

// cutter cuts down one miss.
type cutter struct {
	miss  *Case
	try   observer
	sound *testvectors.Vector
	// hasWorked says that the receiver has passed some vector, so that it should pass the sound one.
	hasWorked    bool
	options      *Options
	showProgress func()

	result Minimised
}

func (c *cutter) cut(ctx context.Context, outline *testvectors.Vector) error {
	original, err := outline.Build()
	if err != nil {
		return err
	}
	c.result.SizeBefore, c.result.Size = sizeOf(&original), sizeOf(&original)
	if c.result.Status, err = c.confirm(ctx, &original, 1); err != nil || c.result.Status != cutConfirmed {
		return err
	}
	c.result.Status = ""

	found, err := minimiser.Cut(ctx, minimiser.Job{
		Vector: &original, Need: c.miss.Lacks, Runs: c.options.MinimiseRuns,
		StillFails: func(v *testvectors.Vector) (bool, error) {
			const lastChecks = runsPerTry + 1 // the result, and the sound vector
			if c.runsLeft() < runsPerTry+lastChecks {
				return false, minimiser.ErrSpent
			}
			now, err := c.examine(ctx, v)
			isSame := err == nil && failsAlike(&now, c.miss)
			if isSame {
				c.result.Size = sizeOf(v)
			}
			return isSame, err
		},
	})
	if err != nil {
		return err
	}
	v, files, err := nameFreely(found, c.options.Minimise)
	if err != nil {
		return err
	}
	status, err := c.confirm(ctx, v, confirmations)
	if c.result.Status = status; err != nil || status != cutConfirmed {
		return err
	}
	recipe := files[len(files)-1]
	c.result.Size, c.result.Exhausted, c.result.Recipe = sizeOf(v), found.Exhausted, string(recipe.Octets)
	c.result.Archive = dase.Readable(within(c.options.Minimise, v.Path))
	c.result.RecipeFile = dase.Readable(within(c.options.Minimise, recipe.Path))
	return writeNew(c.options.Minimise, files)
}

func (c *cutter) runsLeft() int { return c.options.MinimiseRuns - c.result.Runs }

// examine judges a vector as a run does, but gives no second tries, and counts the runs.
func (c *cutter) examine(ctx context.Context, v *testvectors.Vector) (Case, error) {
	x := examiner{sound: c.sound, observe: func(ctx context.Context, v *testvectors.Vector) (Case, error) {
		if !canHold(v) {
			return beyondHost(v), nil
		}
		now, err := c.try(ctx, v)
		if now.Ran {
			c.result.Runs++
			c.showProgress()
		}
		return now, err
	}}
	return x.examineOne(ctx, v)
}

// insist is examine, and tries again after a fault of the rig for as long as there are runs.
func (c *cutter) insist(ctx context.Context, v *testvectors.Vector) (Case, error) {
	for {
		now, err := c.examine(ctx, v)
		switch {
		case err != nil || !now.Missing:
			return now, err
		case c.runsLeft() <= runsPerTry:
			return now, errRigDown
		}
	}
}

// confirm returns the status that a vector deserves. The receiver must deliver the sound
// vector first: one that has stopped fails on any archive, and would let every cut stand.
func (c *cutter) confirm(ctx context.Context, v *testvectors.Vector, tries int) (status string, err error) {
	if c.hasWorked && c.miss.Lacks != "store" && c.miss.Vector != soundVector {
		if control, err := c.insist(ctx, c.sound); err != nil || control.Outcome != Passed {
			return cutStopped, err
		}
	}
	for n := 0; n == 0 || n < tries && c.runsLeft() >= runsPerTry; n++ {
		now, err := c.insist(ctx, v)
		if err != nil || !failsAlike(&now, c.miss) {
			return cutFlaky, err
		}
		c.result.Case = &now
		if now.Outcome == Hung {
			break // each further try would take the whole time limit
		}
	}
	return cutConfirmed, nil
}

// failsAlike reports whether two cases have the same outcome, symptom, exit code and kind of crash.
func failsAlike(now, then *Case) bool {
	// A report of a crash has addresses and sizes in it, which change with the archive.
	kind := func(crash string) []string {
		return slices.DeleteFunc(strings.Fields(crash), func(word string) bool {
			return strings.ContainsFunc(word, unicode.IsDigit)
		})
	}
	// A result from the resume file of an earlier release does not say how it crashed.
	isSameCrash := then.Crash == "" || slices.Equal(kind(now.Crash), kind(then.Crash))
	return now.Outcome == then.Outcome && now.Symptom == then.Symptom && now.ExitCode == then.ExitCode && isSameCrash
}

// nameFreely returns the result and its files, the recipe last. They have the name of the original,
// with -2 or more after it if the folder has other files of that name, as from an earlier firmware.
func nameFreely(found minimiser.Result, folder string) (*testvectors.Vector, []testvectors.File, error) {
	for n, suffix := 1, ""; ; n, suffix = n+1, fmt.Sprint("-", n+1) {
		v, recipe, err := found.Build(suffix)
		if err != nil {
			return nil, nil, err
		}
		files := append(v.Files(), testvectors.File{Path: v.Name + ".yaml", Octets: recipe})
		if !slices.ContainsFunc(files, func(f testvectors.File) bool { return isTaken(within(folder, f.Path), f.Octets) }) {
			return v, files, nil
		}
	}
}

// isTaken reports whether something other than a file of these octets is at a path.
func isTaken(path string, octets []byte) bool {
	info, err := os.Lstat(path)
	if err != nil {
		return false
	}
	if !info.Mode().IsRegular() || info.Size() != int64(len(octets)) {
		return true
	}
	there, err := os.ReadFile(path)
	return err != nil || !bytes.Equal(there, octets)
}

// writeNew writes the files that are not in the folder already.
func writeNew(folder string, files []testvectors.File) error {
	for _, f := range files {
		path := within(folder, f.Path)
		file, err := staged.Create(path, false)
		if errors.Is(err, fs.ErrExist) && !isTaken(path, f.Octets) {
			continue
		} else if err != nil {
			return err
		}
		if _, err = file.Write(f.Octets); err == nil {
			err = file.Commit()
		}
		if file.Discard(); err != nil {
			return err
		}
	}
	return nil
}
