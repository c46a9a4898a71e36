package conformance

import (
	"context"
	"slices"

	"github.com/dasecheck/dasecheck/dase/repack/draft"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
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
	a.Blockers = make([]reports.Blocker, len(objections))
	for i := range objections {
		o, b := &objections[i], &a.Blockers[i]
		if o.entry != nil { // a person knows the file by the name that it has in the input
			o.Pathname = d.Sources[*o.entry].Header.Pathname
		}
		*b = reports.Blocker{Text: o.Text, Rule: o.Rule, Advice: o.Advice}
		b.Pathname, b.PathnameHex = readable(o.Pathname)
	}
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

// explainRefusals gives each refusal of a plan the advice of the finding that is its likely cause.
func explainRefusals(a *reports.Archive, refusals []mend.Note) (list Objections) {
	causes := map[string]*reports.Finding{}
	for i := range a.Findings {
		f := &a.Findings[i]
		if name := pathnameOf(f); f.Action == reports.ActionDecide && f.Source == reports.FromStandard {
			if causes[name] == nil {
				causes[name] = f
			}
		}
	}
	otherwise := remakeAdvice
	if len(a.Unchecked) > 0 {
		otherwise = a.Unchecked[0].Advice
	}
	list = make(Objections, 0, len(refusals))
	for _, r := range refusals {
		o := Objection{Pathname: r.Pathname, Text: r.Text, Advice: otherwise}
		if f := causes[r.Pathname]; f != nil {
			o.Rule, o.Advice = f.Rule, f.Advice
		}
		list = append(list, o)
	}
	for _, u := range a.Unchecked {
		if u.Reason == "missing-segment" { // the plan knows no file names
			list = append(list, Objection{Text: u.Message, Advice: u.Advice})
		}
	}
	return list
}
