package watch

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/reports"
)

// writeLine words the job's line for the ledger: the brief report on the archive as it arrived.
func (w *watcher) writeLine(ctx context.Context, j *job, outcome *preflight.Outcome) error {
	now := time.Now()
	if w.Now != nil {
		now = w.Now()
	}
	delivery := &reports.Delivery{
		Time: now.UTC().Format(time.RFC3339), Name: readablePath(j.Event.Name), Outcome: reports.OutcomeAccepted,
		Path: readablePath(j.Event.Path), SHA256: j.Event.SHA256,
		Changes: preflight.Describe("", "", outcome, nil).Changes,
	}
	if j.Event.Outcome == Rejected {
		delivery.Outcome = reports.OutcomeRejected
	} else if j.Event.Original != "" {
		delivery.Outcome = reports.OutcomeMended
	}
	line := *outcome.Before
	line.Archives = slices.Clone(line.Archives)
	line.Archives[0].Delivery = delivery
	line.Archives[0].Baseline = outcome.Final().Archives[0].Baseline // what goes on air is the mended copy
	w.nameProfileFile(&line)
	return writeFile(j.path(lineCopy), func(dst io.Writer) error { return render(ctx, dst, &line, reports.NDJSON, true) })
}

func readablePath(path string) string { return dase.Readable(filepath.ToSlash(path)) }

func (w *watcher) nameProfileFile(r *reports.Report) {
	if p := r.Archives[0].Profile; p != nil {
		p.File = strings.ToValidUTF8(w.ProfileFile, "\ufffd")
	}
}

// render does not number a line of NDJSON, since a ledger that is rotated has no first and no last.
func render(ctx context.Context, dst io.Writer, r *reports.Report, format reports.Format, brief bool) error {
	w := reports.NewWriterContext(ctx, dst, format, reports.Style{Brief: brief})
	defer w.Discard()
	if err := w.Add(r); err != nil {
		return err
	}
	return w.Close()
}

// addReports writes the reports on the archive that is to be sorted, under the name that it will have.
func (p *preparation) addReports(ctx context.Context, outcome *preflight.Outcome) error {
	report := outcome.Final()
	preflight.Rename(report, filepath.ToSlash(p.name))
	p.nameProfileFile(report)
	a := &report.Archives[0]
	for number := range a.Segments {
		name := p.name
		if number < len(a.Segments)-1 {
			name = conformance.SegmentPath(name, number)
		}
		a.Segments[number].Name = dase.Readable(filepath.Base(name))
	}
	if outcome.After != nil {
		a.Labels["original"] = readablePath(p.job.Event.Original)
		a.Labels["originalSHA256"] = outcome.Before.Archives[0].SHA256
		report.Labels = maps.Clone(a.Labels)
	}

	if outcome.Status == preflight.Mended || outcome.Status == preflight.Refused {
		if err := p.addToReports(fixEnding, func(w io.Writer) error { return writeFixNotes(w, outcome) }); err != nil {
			return err
		}
	}
	as := func(format reports.Format) func(io.Writer) error {
		return func(w io.Writer) error { return render(ctx, w, report, format, p.Brief) }
	}
	if err := p.addToReports(jsonEnding, as(reports.JSON)); err != nil {
		return err
	}
	if err := p.addToReports(htmlEnding, as(reports.HTML)); err != nil || p.Notify == "" || !p.KeepNames {
		return err
	}
	return p.addLastingReport(as(reports.HTML))
}

// addLastingReport gives the HTML report a second name, which no later delivery takes. Under its
// usual name, the program of [Options.Notify] might find the report on a replacement.
func (p *preparation) addLastingReport(fill func(io.Writer) error) error {
	lasting := place{reports: filepath.Join(reportsFolder, notifiedFolder)}
	name, err := p.freeName(lasting, p.delivery.name, nil)
	if err != nil {
		return err
	}
	const second = reportCopy + "-lasting" + htmlEnding
	p.job.send(second, lasting.reports, name+htmlEnding)
	if os.Link(p.job.path(reportCopy+htmlEnding), p.job.path(second)) == nil {
		return nil
	}
	return writeFile(p.job.path(second), fill) // not every file system has links
}

func (p *preparation) addToReports(ending string, fill func(io.Writer) error) error {
	p.job.send(reportCopy+ending, reportsFolder, p.name+ending)
	return writeFile(p.job.path(reportCopy+ending), fill)
}

func writeFixNotes(dst io.Writer, outcome *preflight.Outcome) error {
	heading, notes := "Changes:", outcome.Changes
	if outcome.Status == preflight.Refused {
		heading, notes = "It was not mended:", outcome.Blockers
	}
	out := bufio.NewWriter(dst)
	fmt.Fprintln(out, heading)
	for _, n := range notes {
		fmt.Fprintln(out, "  "+reports.Inert(n.String()))
	}
	for _, n := range outcome.Notices {
		fmt.Fprintln(out, "notice: "+reports.Inert(n.String()))
	}
	return out.Flush()
}

// detail is what the log says of a delivery beyond where it went.
func (p *preparation) detail(outcome *preflight.Outcome, changes string) string {
	final := &outcome.Final().Archives[0]
	if !final.Accepted {
		return objection(final, p.Fix)
	}
	var remarks []string
	if changes != "" {
		remarks = append(remarks, changes)
	}
	notes := filepath.ToSlash(filepath.Join(reportsFolder, p.name+fixEnding))
	if outcome.Status == preflight.Refused {
		remarks = append(remarks, "it could not be mended, as "+notes+" explains")
	} else if outcome.Status == preflight.Mended && len(outcome.Notices) > 0 {
		remarks = append(remarks, "there are notices in "+notes)
	}
	if final.Counts.Warnings > 0 {
		remarks = append(remarks, "the report has warnings")
	}
	return strings.Join(remarks, "; ")
}

// objection names what needs a person, each rule with the first file that breaks it.
// What mending would remove comes after that, unless this watch folder mends.
func objection(a *reports.Archive, mends bool) string {
	var reasons, named []string
	name := func(rule, pathname string) {
		if rule == "" || slices.Contains(named, rule) {
			return
		}
		if named = append(named, rule); pathname != "" {
			rule = fmt.Sprintf("%s (%.200s)", rule, pathname)
		}
		reasons = append(reasons, rule)
	}
	for _, f := range a.Findings {
		if f.Action == reports.ActionDecide && f.Pathname != nil {
			name(f.Rule, *f.Pathname)
		} else if f.Action == reports.ActionDecide {
			name(f.Rule, "")
		}
	}
	for _, b := range a.Blockers {
		name(b.Rule, b.Pathname)
	}
	for _, u := range a.Unchecked {
		reasons = append(reasons, "not checked: "+u.Reason)
	}
	if len(reasons) == 0 && len(a.Blockers) > 0 {
		reasons = append(reasons, fmt.Sprintf("%.300s", a.Blockers[0].Text))
	}
	if !mends {
		for _, rule := range a.RejectedBy {
			name(rule, "")
		}
	}
	return strings.Join(reasons, ", ")
}
