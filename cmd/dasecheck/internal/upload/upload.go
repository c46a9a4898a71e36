// Package upload words the results for files that a person or a program has handed over.
// The service and the offline page share it, and it needs no file system.
package upload

import (
	"context"
	"errors"
	"io"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/reports"
)

// Check checks each delivery, and passes its report to use.
func Check(
	ctx context.Context, deliveries []preflight.Delivery, o conformance.Options,
	use func(preflight.Delivery, *reports.Report) error,
) error {
	for _, d := range deliveries {
		outcome, err := preflight.Run(ctx, d, preflight.Options{Validation: o})
		if err != nil {
			return err
		}
		if err := use(d, outcome.Before); err != nil {
			return err
		}
	}
	return nil
}

// PageReport writes what the page shows and offers after a check: one report for a supplier,
// in two formats.
type PageReport struct {
	html, json *reports.Writer
	// Archives has each archive that was added.
	Archives []Archive
}

// Archive tells the page which files to hand over in order to mend an archive.
type Archive struct {
	// Name is the archive's path in the report.
	Name  string   `json:"name"`
	Files []string `json:"files"`
}

// NewPageReport starts a report. The caller defers [PageReport.Discard].
func NewPageReport(ctx context.Context, html, json io.Writer) *PageReport {
	style := reports.Style{Supplier: true}
	return &PageReport{
		html: reports.NewWriterContext(ctx, html, reports.HTML, style),
		json: reports.NewWriterContext(ctx, json, reports.JSON, style),
	}
}

// Add adds the report on a delivery.
func (p *PageReport) Add(d preflight.Delivery, r *reports.Report) error {
	a, group := &r.Archives[0], d.Group()
	files := []string{group.Archive}
	used, _ := group.Split(a)
	for _, segment := range used {
		files = append(files, segment.Name)
	}
	p.Archives = append(p.Archives, Archive{Name: a.Path, Files: files})
	return errors.Join(p.html.Add(r), p.json.Add(r))
}

// Close writes the end of both formats.
func (p *PageReport) Close() error { return errors.Join(p.html.Close(), p.json.Close()) }

// Discard frees what an unfinished report holds.
func (p *PageReport) Discard() {
	p.html.Discard()
	p.json.Discard()
}
