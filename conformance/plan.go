package conformance

import (
	"context"
	"slices"

	"github.com/dasecheck/dasecheck/dase/repack/draft"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// plan is the last step of a validation: it tells the report what fix would do.
func (x *Examination) plan(ctx context.Context) error {
	o, a := x.builder.options, &x.Report.Archives[0]
	if o.OmitForecast {
		return x.listFolders(ctx)
	}
	request := draft.Request{Profile: o.Profile, Password: o.Password, Brief: true}
	if a.Accepted && len(a.Findings) == 0 && !request.MayAlter(x.Archive) {
		a.Blockers = []reports.Blocker{}
		return nil
	}
	plan, err := draft.New(ctx, x.Archive, x.Results, request)
	if err == nil {
		_, err = x.Settle(ctx, plan, nil)
	}
	return err
}

// Settle decides from a plan who deals with each finding, and lists the report's findings and
// blockers accordingly. It returns all the blockers. mended is the examination of the plan as it
// was written, or nil to have that worked out. Validation itself ends with this step, unless
// [Options.OmitForecast] is set.
func (x *Examination) Settle(ctx context.Context, plan *draft.Plan, mended *Examination) ([]mend.Note, error) {
	a, after := &x.Report.Archives[0], mended
	t := newTriage(x)
	if unchanged := len(plan.Changes)+len(plan.Refusals) == 0 && a.Accepted && a.Verdict == reports.Conformant; !unchanged {
		if after == nil && x.needsPlannedArchive(plan) {
			var err error
			if after, err = x.judgePlanned(ctx, plan); err != nil {
				return nil, err
			}
		}
		t.follow(plan, after)
	}
	if err := t.settle(ctx); err != nil {
		return nil, err
	}

	var blockers []mend.Note
	if len(plan.Refusals) > 0 {
		blockers = t.explain(plan.Refusals)
	} else if after != nil {
		blockers = after.blockers(plan.Sources)
	}
	a.Blockers = listBlockers(blockers, x.builder.options.MaxFindings)
	if mended != nil && len(blockers) == 0 {
		return nil, newTriage(mended).settle(ctx) // its report says what remains
	}
	return blockers, nil
}

// needsPlannedArchive reports whether the rules must be put to the planned archive. Mostly they
// need not: a plan meets the standard, and the standard's rules say which findings it removes.
func (x *Examination) needsPlannedArchive(plan *draft.Plan) bool {
	if x.builder.options.Profile != nil || x.builder.options.FailOn != reports.Error {
		return true
	}
	return len(plan.Changes) > 0 && slices.ContainsFunc(x.builder.evaluation.Standard, func(o rules.Outcome) bool {
		mayRemain := func(where rules.Tally) bool { return where.Entry < 0 || !plan.Drops(where.Entry) }
		return !isMandatory(o.Rule) && !o.Rule.Fixable && slices.ContainsFunc(o.ByEntry, mayRemain)
	})
}

// judgePlanned returns nil if the format cannot hold what is planned.
func (x *Examination) judgePlanned(ctx context.Context, plan *draft.Plan) (*Examination, error) {
	planned, results, err := plan.Planned(ctx)
	if planned == nil {
		return nil, err
	}
	o := *x.builder.options
	o.OmitEntries = true
	if o.MaxFindings > 0 {
		o.MaxFindings = max(o.MaxFindings, DefaultMaxFindings)
	}
	b, err := judge(ctx, planned, results, x.builder.contents.Planned(planned, plan.Sources), &o)
	if err != nil {
		return nil, err
	}
	after := b.examination()
	return after, after.listFolders(ctx)
}
