// Package preflight is the one job that a delivery goes through, whichever way it came:
// check it, mend it, check it again, and say what became of it. The command, the watch
// folder, the service and the offline page only carry files in and results out.
package preflight

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/internal/naming"
	"github.com/dasecheck/dasecheck/dase/repack/draft"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// Mend says when a job mends.
type Mend uint8

// The choices.
const (
	// Never only checks. The report still says what mending would do.
	Never Mend = iota
	// IfNeeded mends an archive that has an error or a warning, or that the edits or the
	// profile's remedies change. It writes nothing for one that would come out the same.
	IfNeeded
	// Always writes an archive or refuses to, and fails if the input cannot be read.
	Always
)

// Edits are changes beyond mending.
type Edits = draft.Edits

// Options adjust [Run].
type Options struct {
	// Validation applies to the delivery and to its mended form alike. With [Always],
	// the default of its FailOn is [DefaultFailOn].
	Validation conformance.Options
	Mend       Mend
	Edits      Edits
	// Unlisted says what to do with an entry that the directory leaves out.
	Unlisted mend.Unlisted
	Output   Output
	// RecheckProgress is to the check of the mended archive what Validation.Progress is to the first.
	RecheckProgress func(octets int64)
}

// DefaultFailOn is the threshold of fix and pack. The profile may be nil.
func DefaultFailOn(profile *rules.Profile) reports.Severity {
	return reports.MendThreshold(profile != nil)
}

// Check returns the first mistake in the edits.
func (o *Options) Check() error { return o.request().Check() }

func (o *Options) request() draft.Request {
	v := &o.Validation
	return draft.Request{Profile: v.Profile, Password: v.Password, Edits: o.Edits, Unlisted: o.Unlisted}
}

// Status is what came of mending.
type Status string

// The states.
const (
	Checked   Status = "checked"   // mending was not tried
	Unchanged Status = "unchanged" // there was nothing to change
	Mended    Status = "mended"
	Refused   Status = "refused"
)

// Outcome is what became of a delivery.
type Outcome struct {
	Status Status
	// Before is the report on the archive as it arrived. After is that on the archive
	// that was written, which is conformant and accepted, or nil if none was. Its
	// [reports.Report.Causes] are what remains after the mend.
	//
	// Both go to whoever sent the archive, so they have only the waivers that match a finding in it.
	Before, After *reports.Report
	// Changes are those that were made. Notices tell of choices that the user may want to
	// make otherwise, and Blockers are the reasons for a refusal.
	Changes, Notices, Blockers []mend.Note
	// Hints are those of the rules among the blockers. They may give commands.
	Hints []string
	// InputSize is that of the archive as it arrived, with all its segments. OutputSize is that
	// of the archive that was written, or 0 if none was.
	InputSize, OutputSize int64
	// TopFolder is a folder, with its slash, that mending leaves every file under, and that
	// [Edits.StripFolder] would take off. It is "" if there is none, or mending was not tried.
	TopFolder string
}

// Final returns the report on the archive that is to go on: the mended one, if there is one.
func (o *Outcome) Final() *reports.Report { return cmp.Or(o.After, o.Before) }

// Run does the job for one delivery. No content causes an error, and a refusal is none.
func Run(ctx context.Context, d Delivery, o Options) (*Outcome, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	v := &o.Validation
	if o.Mend == Always {
		v.FailOn = cmp.Or(v.FailOn, DefaultFailOn(v.Profile))
	}
	if v.Today.IsZero() {
		v.Today = time.Now() // so that no waiver expires between the two checks
	}
	v.OmitForecast = v.OmitForecast || o.Mend != Never // mending itself will tell

	x, files, err := d.examine(ctx, *v)
	if err != nil {
		return nil, err
	}
	defer files.Close() //nolint:errcheck // they are only read
	j := job{Options: o, delivery: d, before: x, outcome: Outcome{Status: Checked, Before: x.Report}}
	if x.Archive != nil {
		j.outcome.InputSize = x.Archive.Size
	}
	if o.Mend != Never {
		if err := j.mend(ctx); err != nil {
			return nil, err
		}
	}
	keepOwnWaivers(j.outcome.Before)
	keepOwnWaivers(j.outcome.After)
	return &j.outcome, nil
}

// keepOwnWaivers takes out of a report, which may be nil, the waivers that are others' business.
func keepOwnWaivers(r *reports.Report) {
	if r == nil || r.Profile == nil {
		return
	}
	for _, p := range []*reports.Profile{r.Profile, r.Archives[0].Profile} {
		p.Waivers = slices.DeleteFunc(p.Waivers, func(w reports.Waiver) bool { return w.Matches == 0 })
	}
}

type job struct {
	Options
	delivery Delivery
	before   *conformance.Examination
	outcome  Outcome
}

func (j *job) mend(ctx context.Context) error {
	x, a := j.before, &j.before.Report.Archives[0]
	if x.Archive == nil {
		return j.giveUp(a)
	}
	if err := j.Output.checkApart(j.delivery, len(x.Archive.Segments)); err != nil {
		return err
	}
	request := j.request()
	plan, err := draft.New(ctx, x.Archive, x.Results, request)
	if err != nil {
		return err
	}
	j.outcome.Status, j.outcome.Notices, j.outcome.TopFolder = Unchanged, plan.Notices, plan.TopFolder()

	faulty := !a.Accepted || a.Counts.Errors+a.Counts.Warnings > 0
	needless := j.Mend == IfNeeded && (len(plan.Changes) == 0 || !faulty && !request.MayAlter(x.Archive))
	if len(plan.Refusals) > 0 || needless {
		err = j.settle(ctx, plan, nil)
	} else {
		err = j.carryOut(ctx, plan)
	}
	if errors.Is(err, errBlocked) {
		return nil // the outcome has the blockers
	}
	return err
}

var errBlocked = errors.New("the plan is blocked")

// giveUp ends a job whose archive could not be read, or was over the limit on input.
func (j *job) giveUp(a *reports.Archive) error {
	if a.Verdict == reports.Unreadable && j.Mend == Always {
		return fmt.Errorf("cannot read %s: %s", a.Path, a.Error)
	}
	for _, b := range a.Blockers {
		blocker := mend.Note{Text: b.Text, Reason: &reports.Reason{Message: b.Message, Advice: b.Advice}}
		j.outcome.Status, j.outcome.Blockers = Refused, append(j.outcome.Blockers, blocker)
	}
	return nil
}

// carryOut writes the plan, and lets the archive out unless something then blocks it. The mended
// archive is judged under the name of the delivery, since rules and waivers may depend on that.
func (j *job) carryOut(ctx context.Context, plan *draft.Plan) error {
	check := j.Validation
	check.Name, check.OpenSegment, check.SegmentName, check.Progress = j.delivery.Name, nil, nil, j.RecheckProgress
	write := func(file draft.File) (int64, error) {
		size, err := plan.Write(ctx, file)
		if errors.Is(err, errOverLimit) {
			plan.Refuse(err.Error())
		}
		if len(plan.Refusals) > 0 {
			err = j.settle(ctx, plan, nil)
		}
		return size, err
	}
	return j.Output.Produce(ctx, check, write, func(mended *conformance.Examination) error {
		if mended.Report.Archives[0].Verdict == reports.Conformant {
			plan.Compare(mended.Archive, mended.Results)
		}
		err := j.settle(ctx, plan, mended)
		if err == nil {
			j.succeed(plan, mended.Report)
		}
		return err
	})
}

// settle completes the report on the delivery. It returns errBlocked if there are blockers.
func (j *job) settle(ctx context.Context, plan *draft.Plan, mended *conformance.Examination) error {
	blockers, err := j.before.Settle(ctx, plan, mended)
	if err != nil || len(blockers) == 0 {
		return err
	}
	j.outcome.Status, j.outcome.Blockers, j.outcome.Hints = Refused, blockers, mend.Hints(blockers)
	if mended != nil && len(plan.Refusals) == 0 && j.turnsOnSize(blockers) {
		err = j.suggestSmallest(ctx, plan, mended)
	}
	return cmp.Or(err, errBlocked)
}

func (j *job) succeed(plan *draft.Plan, after *reports.Report) {
	j.outcome.Changes, j.outcome.After, j.outcome.OutputSize = plan.Changes, after, after.Archives[0].Size
	if len(plan.Changes) > 0 {
		j.outcome.Status = Mended
	}
	after.Archives[0].Blockers = []reports.Blocker{}
	if j.Output.Path != "" {
		Rename(after, j.Output.Path)
	}
}

// Rename has a report on one archive call it by the path that it is given afterwards.
func Rename(r *reports.Report, path string) {
	a := &r.Archives[0]
	a.Path, a.PathHex = naming.Readable(path)
}
