// Package conformance checks archives against ATSC A/100-5.
//
// [Validate] parses an archive, decodes every entry, applies the rules and
// returns a report. All functions are safe for concurrent use.
package conformance

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/dase/repack/staged"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// Validate checks the size octets of r, and returns a report on one archive.
//
// No content causes an error, and a failure to read gives the verdict
// [reports.Unreadable]. The only errors are that of ctx, a bad option, and
// [staged.ErrScratch], which is a failure of this machine and not of the archive.
func Validate(ctx context.Context, r io.ReaderAt, size int64, o Options) (*reports.Report, error) {
	x, err := Examine(ctx, r, size, o)
	if err != nil {
		return nil, err
	}
	return x.Report, nil
}

// Examination is a report with the facts behind it.
type Examination struct {
	Report *reports.Report
	// Archive and Results are nil if the archive is unreadable.
	Archive *dase.Archive
	Results []content.Result

	builder *builder // nil if the archive is unreadable
}

// Examine is [Validate] for callers that go on to use the archive.
func Examine(ctx context.Context, r io.ReaderAt, size int64, o Options) (*Examination, error) {
	o = o.withDefaults()
	switch {
	case o.FailOn != reports.Error && o.FailOn != reports.Warning && o.FailOn != reports.Info:
		return nil, fmt.Errorf("FailOn is %q, not error, warning or info", o.FailOn)
	case size < 0:
		return nil, fmt.Errorf("the size is %d", size)
	}
	x, err := examine(ctx, r, size, &o)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, staged.ErrScratch):
		return nil, err
	case err != nil:
		x = &Examination{Report: unreadable(err, &o)}
	}
	return x, nil
}

func examine(ctx context.Context, r io.ReaderAt, size int64, o *Options) (*Examination, error) {
	ctx, cancel := context.WithCancel(ctx)
	sum := startHash(ctx, io.NewSectionReader(r, 0, size), o)
	defer func() {
		cancel()
		_, _ = sum() // r is not read after we return
	}()

	a, err := dase.Parse(ctx, r, size, dase.Options{MaxEntries: o.MaxEntries, OpenSegment: o.OpenSegment})
	if err != nil {
		return nil, err
	}
	contents := newContents(a, o)
	observe := contents.Observe
	if o.Observe != nil {
		observe = o.Observe(a) // the rules then decode again whatever they look inside
	}
	results, err := content.Decode(ctx, a, content.Options{
		Password: o.Password, Limit: o.MaxDecoded, Jobs: o.Jobs, Progress: o.Progress, Observe: observe,
	})
	if err != nil {
		return nil, err
	}
	b, err := judge(ctx, a, results, contents, o)
	if err != nil {
		return nil, err
	}
	b.Size = size
	b.explainLoneSegment()
	if b.SHA256, err = sum(); err != nil {
		return nil, err
	}
	if err := b.describeSegments(ctx); err != nil {
		return nil, err
	}
	x := b.examination()
	return x, x.plan(ctx)
}

// Judge is [Examine] for an archive that is parsed and decoded already. The report
// has no hashes and no segments. The only errors are those of reading and of ctx.
//
// Deprecated: Use [Examine], whose report has the blockers.
func Judge(ctx context.Context, a *dase.Archive, results []content.Result, o Options) (*Examination, error) {
	o = o.withDefaults()
	b, err := judge(ctx, a, results, newContents(a, &o), &o)
	if err != nil {
		return nil, err
	}
	x := b.examination()
	return x, x.plan(ctx)
}

// newContents returns nil unless the profile looks inside the files.
func newContents(a *dase.Archive, o *Options) *rules.Contents {
	verdict := func(ctx context.Context, nested *dase.Archive, results []content.Result) (string, error) {
		alone := Options{MaxFindings: 1, OmitEntries: true, Jobs: o.Jobs}.withDefaults()
		b, err := judge(ctx, nested, results, nil, &alone)
		if err != nil {
			return "", err
		}
		return string(b.Verdict), nil
	}
	return rules.NewContents(a, o.Profile, rules.ContentOptions{
		Password: o.Password, MaxDecoded: o.MaxDecoded, MaxEntries: o.MaxEntries, Jobs: o.Jobs, Verdict: verdict,
	})
}

// judge applies the rules, and decides.
func judge(
	ctx context.Context, a *dase.Archive, results []content.Result, contents *rules.Contents, o *Options,
) (*builder, error) {
	b := &builder{archive: a, results: results, options: o, contents: contents, Archive: newArchive(o)}
	evaluation, err := b.evaluate(ctx, nil)
	if err != nil {
		return nil, err
	}
	b.Size = a.Size
	return b, b.build(ctx, evaluation)
}

// evaluate takes a ranking of the failures, or nil.
func (b *builder) evaluate(ctx context.Context, ranking rules.Ranking) (*rules.Evaluation, error) {
	o := b.options
	return rules.Evaluate(ctx, b.archive, b.results, rules.Options{
		Profile: o.Profile, Today: o.Today, MaxFailures: o.MaxFindings, Jobs: o.Jobs,
		Delivery: &rules.Delivery{Path: o.Name, Labels: o.Labels}, Contents: b.contents, Ranking: ranking,
	})
}

func (b *builder) examination() *Examination {
	return &Examination{Report: newReport(b.Archive, b.options), Archive: b.archive, Results: b.results, builder: b}
}
