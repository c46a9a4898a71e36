// Package preflight is the one job that a delivery goes through, whichever way it came:
// check it, mend it, check it again, and say what became of it. The command, the watch
// folder, the service and the offline page only carry files in and results out.
package preflight

import (
	"cmp"
	"context"
	"errors"
	"fmt"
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
	if profile != nil {
		return reports.Warning
	}
	return reports.Error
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
	// that was written, which is conformant and accepted, or nil if none was.
	Before, After *reports.Report
	// Changes are those that were made. Notices tell of choices that the user may want to
	// make otherwise, and Blockers are the reasons for a refusal.
	Changes, Notices, Blockers []mend.Note
	// Hints are those of the rules among the blockers. They may give commands.
	Hints []string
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
	if o.Mend != Never {
		if err := j.mend(ctx); err != nil {
			return nil, err
		}
	}
	return &j.outcome, nil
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
	d, err := draft.New(ctx, x.Archive, x.Results, request)
	if err != nil {
		return err
	}

	faulty := !a.Accepted || a.Counts.Errors+a.Counts.Warnings > 0
	needless := j.Mend == IfNeeded && (len(d.Changes) == 0 || !faulty && !request.MayAlter(x.Archive))
	if len(d.Refusals) > 0 || needless {
		j.outcome.Status = Unchanged
		return j.conclude(ctx, d, nil)
	}
	file, err := j.Output.create()
	if err != nil {
		return err
	}
	defer file.Discard()
	mended, err := j.writeAndCheck(ctx, d, file)
	if err != nil {
		return err
	}
	if err := j.conclude(ctx, d, mended); err != nil || j.outcome.Status == Refused {
		return err
	}
	j.succeed(d, mended.Report)
	return file.Commit()
}

// giveUp ends a job whose archive could not be read, or was over the limit on input.
func (j *job) giveUp(a *reports.Archive) error {
	if a.Verdict == reports.Unreadable && j.Mend == Always {
		return fmt.Errorf("cannot read %s: %s", a.Path, a.Error)
	}
	for _, b := range a.Blockers {
		j.outcome.Status, j.outcome.Blockers = Refused, append(j.outcome.Blockers, mend.Note{Text: b.Text})
	}
	return nil
}

// writeAndCheck judges the draft by what can be read back. It returns nil if the draft is
// refused before that. The mended archive is judged under the name of the delivery, since
// rules and waivers may depend on that.
func (j *job) writeAndCheck(ctx context.Context, d *draft.Draft, file scratch) (*conformance.Examination, error) {
	size, err := d.Write(ctx, file)
	if errors.Is(err, errOverLimit) {
		d.Refuse(err.Error())
	} else if err != nil {
		return nil, err
	}
	if len(d.Refusals) > 0 {
		return nil, nil
	}
	o := j.Validation
	o.Name, o.OpenSegment, o.SegmentName, o.Progress = j.delivery.Name, nil, nil, j.RecheckProgress
	mended, err := conformance.Examine(ctx, file, size, o)
	if err != nil {
		return nil, err
	}
	if mended.Archive == nil {
		return nil, fmt.Errorf("cannot read back the mended %s: %s", o.Name, mended.Report.Archives[0].Error)
	}
	if mended.Report.Archives[0].Verdict == reports.Conformant {
		d.Compare(mended.Archive, mended.Results)
	}
	return mended, nil
}

// conclude completes the report on the delivery, and notes any refusal.
func (j *job) conclude(ctx context.Context, d *draft.Draft, mended *conformance.Examination) error {
	blockers, err := j.before.Conclude(ctx, d, mended)
	j.outcome.Notices = d.Notices
	if err != nil || len(blockers) == 0 {
		return err
	}
	j.outcome.Status, j.outcome.Blockers, j.outcome.Hints = Refused, blockers.Notes(), blockers.Hints()
	if mended == nil || len(d.Refusals) > 0 || !j.turnsOnSize(blockers) {
		return nil
	}
	return j.suggestSmallest(ctx, d, mended)
}

func (j *job) succeed(d *draft.Draft, after *reports.Report) {
	j.outcome.Status, j.outcome.Changes, j.outcome.After = Mended, d.Changes, after
	if len(d.Changes) == 0 {
		j.outcome.Status = Unchanged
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
