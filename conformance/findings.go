package conformance

import (
	"cmp"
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
	// fixable has the failed rules that say that rewriting the archive mends a breach.
	fixable map[string]bool
}

func (b *builder) build(e *rules.Evaluation) error {
	b.describeContents()
	b.Rules = make([]reports.RuleResult, 0, len(e.Standard)+len(e.Profile))
	for i := range e.Standard {
		b.addOutcome(&e.Standard[i], reports.FromStandard)
	}
	for i := range e.Profile {
		b.addOutcome(&e.Profile[i], reports.FromProfile)
	}
	slices.SortStableFunc(b.Findings, func(x, y reports.Finding) int { return cmp.Compare(weight(&x), weight(&y)) })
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
	for i := range b.Unchecked {
		u := &b.Unchecked[i]
		u.Advice = cmp.Or(u.Advice, uncheckedAdvice(u.Reason))
	}
	return b.addExcerpts()
}

func weight(f *reports.Finding) int {
	if f.Waived {
		return 3
	}
	return slices.Index([]reports.Severity{reports.Error, reports.Warning, reports.Info}, f.Severity)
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
	if standing > 0 && b.couldReject(r) {
		b.RejectedBy = append(b.RejectedBy, r.ID)
	}
	b.breached = b.breached || (source == reports.FromStandard && isMandatory(r))
	b.concluded = b.concluded || r.Conclusive
	b.fixable[r.ID] = r.Fixable

	template := reports.Finding{
		Rule: r.ID, Source: source, Severity: severity, OriginalSeverity: reports.Severity(r.Severity),
		Level: r.Level, Clause: r.Clause, Hint: r.Hint, Action: reports.ActionNone,
	}
	repeats := map[string]int{}
	for i := range o.Failures {
		f := newFinding(template, &o.Failures[i], repeats)
		f.Advice = r.AdviceFor(o.Failures[i].Pathname)
		if rejects(&b.Archive, &f) {
			f.Action = reports.ActionDecide // unless the forecast finds that mending removes it
		}
		b.Findings = append(b.Findings, f)
	}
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

// addExcerpts reads whole lines of 16 octets: one before the finding, and on
// to one after it, four at most.
func (b *builder) addExcerpts() error {
	var buf [64]byte
	for i := range b.Findings {
		f := &b.Findings[i]
		from := max(min(f.Offset, b.archive.Size)&^15-16, 0)
		octets := buf[:min(int64(len(buf)), (f.Offset+f.Length+31)&^15-from, b.archive.Size-from)]
		if len(octets) > 0 {
			if n, err := b.archive.ReadAt(octets, from); n < len(octets) {
				return fmt.Errorf("reading at offset %d: %w", from, err)
			}
		}
		f.Excerpt = reports.Excerpt{Offset: from, Hex: hex.EncodeToString(octets)}
	}
	return nil
}
