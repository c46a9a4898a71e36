package conformance

import (
	"context"
	"slices"

	"github.com/dasecheck/dasecheck/dase/repack/draft"
	"github.com/dasecheck/dasecheck/reports"
)

// forecast is the last step of a validation: it tells the report what fix would do.
func (x *Examination) forecast(ctx context.Context) error {
	o, a := x.options, &x.Report.Archives[0]
	if o.OmitForecast {
		return nil
	}
	request := draft.Request{Profile: o.Profile, Password: o.Password, Brief: true}
	if a.Accepted && len(a.Findings) == 0 && !request.MayAlter(x.Archive) {
		a.Blockers = []reports.Blocker{}
		return nil
	}
	d, err := draft.New(ctx, x.Archive, x.Results, request)
	if err == nil {
		_, err = x.Conclude(ctx, d, nil)
	}
	return err
}

// Conclude sets the report's blockers, and each finding's Action and Fixable, from what becomes
// of a draft of the archive. It returns the blockers. mended is the examination of the draft as
// it was written, or nil to have that foretold. Validation itself ends with this step, unless
// [Options.OmitForecast] is set.
func (x *Examination) Conclude(ctx context.Context, d *draft.Draft, mended *Examination) (Objections, error) {
	a := &x.Report.Archives[0]
	unchanged := len(d.Changes)+len(d.Refusals) == 0 && a.Accepted && a.Verdict == reports.Conformant
	if mended == nil && !unchanged && x.needsSketch(d) {
		var err error
		if mended, err = x.judgeSketch(ctx, d); err != nil {
			return nil, err
		}
	}

	p := newProspect(x, d, mended)
	fixSucceeds := p.succeedsByDefault()
	for i := range a.Findings {
		f := &a.Findings[i]
		removed := !unchanged && p.removes(f)
		if removed {
			f.Action = reports.ActionMend
		}
		// Under a profile, fix by default writes nothing unless every error and warning goes.
		mustGo := x.options.Profile != nil && !f.Waived && f.Severity.AtLeast(reports.Warning)
		f.Fixable = fixSucceeds && !unchanged && (mustGo || x.fixable[f.Rule])
	}

	var objections Objections
	if len(d.Refusals) > 0 {
		objections = explainRefusals(a, d.Refusals)
	} else if mended != nil {
		objections = mended.Objections()
	}
	for i, o := range objections {
		if o.entry != nil { // a person knows the file by the name that it has in the input
			objections[i].Pathname = d.Sources[*o.entry].Header.Pathname
		}
	}
	a.Blockers = listBlockers(objections, x.options.MaxFindings)
	return objections, nil
}

// needsSketch reports whether the rules must be put to the draft. Mostly they need not:
// a plan meets the standard, and the standard's rules say which findings it removes.
func (x *Examination) needsSketch(d *draft.Draft) bool {
	a := &x.Report.Archives[0]
	if x.options.Profile != nil || a.FailOn != reports.Error {
		return true
	}
	return len(d.Changes) > 0 && slices.ContainsFunc(a.Findings, func(f reports.Finding) bool {
		inDoubt := f.Severity != reports.Error && !x.fixable[f.Rule]
		return inDoubt && (f.Entry == nil || d.Keeps(*f.Entry))
	})
}

// judgeSketch returns nil if the draft cannot be sketched.
func (x *Examination) judgeSketch(ctx context.Context, d *draft.Draft) (*Examination, error) {
	sketch, results, err := d.Sketch(ctx)
	if sketch == nil {
		return nil, err
	}
	o := *x.options
	o.OmitEntries = true
	if o.MaxFindings > 0 {
		o.MaxFindings = max(o.MaxFindings, DefaultMaxFindings)
	}
	b, err := judge(ctx, sketch, results, x.contents.Sketched(sketch, d.Sources), &o)
	if err != nil {
		return nil, err
	}
	return b.examination(), nil
}
