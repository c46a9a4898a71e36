package conformance

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/dasecheck/dasecheck/conformance/internal/naming"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// builder turns an evaluation into an archive's part of a report.
type builder struct {
	reports.Archive
	archive  *dase.Archive
	results  []content.Result
	options  *Options
	contents *rules.Contents

	breached  bool // a rule of the standard gave an error
	concluded bool // a conclusive rule failed, so the others were not applied

	evaluation *rules.Evaluation
	failed     map[string]*failedRule // by id
}

// failedRule is a rule that has findings.
type failedRule struct {
	*rules.Outcome
	source   reports.Source
	severity reports.Severity // under the profile
	// rejects says that its findings keep the archive from being accepted.
	rejects bool
	// adviceFitsDropped says that its advice holds for a file that mending leaves out.
	adviceFitsDropped bool
	// names is set if the rule has advice for a folder.
	names *rules.PathnameTest
}

// folderAtFault returns the folder of a pathname whose name breaks the rule, or "".
func (failed *failedRule) folderAtFault(pathname *string) string {
	if failed.names == nil || pathname == nil {
		return ""
	}
	return failed.names.FolderAtFault(*pathname)
}

func (b *builder) build(ctx context.Context, e *rules.Evaluation) (err error) {
	b.evaluation, b.failed = e, map[string]*failedRule{}
	b.describeContents()
	b.Rules = make([]reports.RuleResult, 0, len(e.Standard)+len(e.Profile))
	for i := range e.Standard {
		b.addOutcome(&e.Standard[i], reports.FromStandard)
	}
	for i := range e.Profile {
		b.addOutcome(&e.Profile[i], reports.FromProfile)
	}
	for i, n := range e.Matches {
		w := &b.Profile.Waivers[i]
		if w.Matches = n; n > 0 && w.Status == reports.Unused {
			w.Status = reports.Applied
		}
	}
	if e.Links != nil {
		b.Links = &reports.Links{Found: e.Links.Found, NotFollowed: e.Links.NotFollowed}
	}
	b.decide(e)
	b.Findings, err = b.describeFindings(ctx, e)
	return err
}

// byWeight returns the findings with the gravest first, of those the ones that need a person,
// and the waived ones last. Otherwise they keep their order.
func byWeight(findings []reports.Finding) []reports.Finding {
	sorted := make([]reports.Finding, 0, len(findings))
	take := func(wanted func(*reports.Finding) bool) {
		for i := range findings {
			if wanted(&findings[i]) {
				sorted = append(sorted, findings[i])
			}
		}
	}
	for _, s := range []reports.Severity{reports.Error, reports.Warning, reports.Info} {
		take(func(f *reports.Finding) bool { return f.Severity == s && f.Action == reports.ActionDecide })
		take(func(f *reports.Finding) bool { return f.Severity == s && f.Action != reports.ActionDecide && !f.Waived })
	}
	take(func(f *reports.Finding) bool { return f.Waived })
	return sorted
}

func status(o *rules.Outcome) reports.Status {
	switch {
	case o.Failed > 0:
		return reports.Failed
	case o.Incomplete || o.Err != nil:
		return reports.NotChecked
	case o.Checked > 0:
		return reports.Passed
	}
	return reports.NotApplicable
}

func (b *builder) addOutcome(o *rules.Outcome, source reports.Source) {
	r := o.Rule
	b.Rules = append(b.Rules, reports.RuleResult{
		ID: r.ID, Clause: r.Clause, Status: status(o), Checked: o.Checked, Failed: o.Failed, Waived: o.Waived,
	})
	if o.Failed == 0 {
		return
	}
	severity, standing := reports.Severity(b.options.Profile.Severity(r)), o.Failed-o.Waived
	switch b.Counts.Waived += o.Waived; severity {
	case reports.Error:
		b.Counts.Errors += standing
	case reports.Warning:
		b.Counts.Warnings += standing
	case reports.Info:
		b.Counts.Infos += standing
	}
	failed := &failedRule{
		Outcome: o, source: source, severity: severity, rejects: standing > 0 && b.couldReject(r),
		adviceFitsDropped: r.Fixable || r.Habit,
	}
	if r.FolderAdvice != "" {
		failed.names = r.PathnameTest()
	}
	if b.failed[r.ID] = failed; failed.rejects {
		b.RejectedBy = append(b.RejectedBy, r.ID)
	}
	b.breached = b.breached || (source == reports.FromStandard && isMandatory(r))
	b.concluded = b.concluded || r.Conclusive
}

// describeFindings returns a finding for each failure that the evaluation describes.
func (b *builder) describeFindings(ctx context.Context, e *rules.Evaluation) ([]reports.Finding, error) {
	var findings []reports.Finding
	for _, outcomes := range [][]rules.Outcome{e.Standard, e.Profile} {
		for i := range outcomes {
			if o := &outcomes[i]; len(o.Failures) > 0 {
				findings = b.failed[o.Rule.ID].appendFindings(ctx, slices.Grow(findings, len(o.Failures)), o.Failures)
			}
		}
	}
	findings = byWeight(findings)
	return findings, cmp.Or(ctx.Err(), b.addExcerpts(ctx, findings))
}

func (failed *failedRule) appendFindings(
	ctx context.Context, findings []reports.Finding, failures []rules.Failure,
) []reports.Finding {
	r, repeats := failed.Rule, map[string]int{}
	template := reports.Finding{
		Rule: r.ID, Source: failed.source, Severity: failed.severity, OriginalSeverity: reports.Severity(r.Severity),
		Level: r.Level, Clause: r.Clause, Hint: r.Hint, Action: reports.ActionNone,
	}
	for i := 0; i < len(failures) && ctx.Err() == nil; i++ {
		f := newFinding(template, &failures[i], repeats)
		f.Advice = r.AdviceFor(failures[i].Pathname)
		if folder := failed.folderAtFault(failures[i].Pathname); folder != "" {
			f.Folder, f.Advice = dase.Readable(folder), r.AdviceForFolder(folder)
		}
		if failed.rejects && !f.Waived {
			f.Action = reports.ActionDecide // unless the plan turns out to remove it
		}
		findings = append(findings, f)
	}
	return findings
}

func newFinding(f reports.Finding, failure *rules.Failure, repeats map[string]int) reports.Finding {
	f.Field, f.Offset, f.Length = failure.Field, failure.Offset, failure.Length
	f.Message = dase.Readable(failure.Message)
	f.Line, f.Column, f.Target = failure.Line, failure.Column, dase.Readable(failure.Target)
	if failure.Entry >= 0 {
		f.Entry = new(failure.Entry)
	}
	pathname := ""
	if failure.Pathname != nil {
		pathname, f.Pathname = *failure.Pathname, new(string)
		*f.Pathname, f.PathnameHex = naming.Readable(pathname)
	}
	if failure.Compared {
		f.Expected, f.Actual = new(dase.Readable(failure.Expected)), new(dase.Readable(failure.Actual))
	}
	if w := failure.Waiver; w != nil {
		f.Waived, f.WaiverReason, f.WaiverExpires = true, w.Reason, w.Expires
	}
	// Dashboards keep fingerprints, so this recipe is part of the report format.
	identity := fmt.Sprintf("%s %x %s %x", f.Rule, pathname, f.Field, failure.Within)
	sum := sha256.Sum256(fmt.Appendf(nil, "%s %d", identity, repeats[identity]))
	repeats[identity]++
	f.Fingerprint = hex.EncodeToString(sum[:16])
	return f
}
