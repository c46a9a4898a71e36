package repack

import (
	"context"
	"fmt"
	"io"
	"os"

	"golang.org/x/sync/errgroup"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

// FixOptions adjust [Fix].
type FixOptions struct {
	// Password decrypts entries under the traditional cipher.
	Password string
	// MaxDecoded and MaxEntries are as in [conformance.Options].
	MaxDecoded int64
	MaxEntries int
	// DryRun returns the changes without writing. The output may then be "".
	DryRun bool
	// Force lets the output replace a file, though never the input.
	Force bool
}

// Fix rewrites the archive at input as a conformant one at output, with the same
// content. Where that would take a guess, the error is a [*RefusalError].
func Fix(ctx context.Context, output, input string, o FixOptions) (*Result, error) {
	x, files, err := conformance.ExamineFile(ctx, input, conformance.Options{
		Password: o.Password, MaxDecoded: o.MaxDecoded, MaxEntries: o.MaxEntries, MaxFindings: 1, OmitSHA256: true,
	})
	if err != nil {
		return nil, err
	}
	defer files.Close() //nolint:errcheck // they are only read
	checked := &x.Report.Archives[0]
	if x.Archive == nil && len(checked.Unchecked) > 0 {
		return nil, refusal("", checked.Unchecked[0].Message)
	} else if x.Archive == nil {
		return nil, fmt.Errorf("cannot read %s: %s", input, checked.Error)
	}
	if err := checkApart(output, input, len(x.Archive.Segments)); err != nil {
		return nil, err
	}
	plan := mend.New(x.Archive, x.Results)
	if len(plan.Refusals) > 0 {
		for _, u := range checked.Unchecked {
			if u.Reason == "missing-segment" { // the plan knows no file names
				plan.Refusals = append(plan.Refusals, mend.Note{Text: u.Message})
			}
		}
		return nil, &RefusalError{plan.Refusals}
	}
	result := &Result{Notes: plan.Changes}
	if o.DryRun {
		return result, nil
	}
	result.Report, err = produce(ctx, output, o.Force, func(w *archiveWriter) error { return w.rewrite(x, plan, o.Password) })
	if err != nil {
		return nil, err
	}
	return result, nil
}

// checkApart refuses an output that is the input, or one of its segments.
func checkApart(output, input string, segments int) error {
	existing, _ := os.Stat(output)
	for n := 0; existing != nil && n < segments; n++ {
		path := input
		if n > 0 {
			path = conformance.SegmentPath(input, n-1)
		}
		if info, err := os.Stat(path); err == nil && os.SameFile(existing, info) {
			return fmt.Errorf("the output %s is the input, which is never changed: choose another name", output)
		}
	}
	return nil
}

func (w *archiveWriter) rewrite(x *conformance.Examination, plan *mend.Plan, password string) error {
	for _, item := range plan.Items {
		e := item.Source
		r := &x.Results[e.Index]
		err := w.add(item.Header, &item.Listing, func() error {
			if !item.Recompress {
				return content.CopyStream(w.ctx, w, x.Archive, e, r, password)
			}
			var extracting errgroup.Group
			decoded, sink := io.Pipe()
			extracting.Go(func() error { return sink.CloseWithError(content.Extract(w.ctx, sink, x.Archive, e, r, password)) })
			err := w.encoder.Encode(w, decoded, codec.Deflate, 0)
			_ = decoded.Close()   // so that extraction cannot block
			_ = extracting.Wait() // its error came through the pipe
			return err
		})
		if err != nil {
			return err
		}
	}
	directory := make([]*dase.DirectoryEntry, len(plan.Directory))
	for i, item := range plan.Directory {
		directory[i] = &item.Listing
	}
	return w.finish(directory, plan.Signature, plan.Comment)
}
