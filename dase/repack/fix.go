package repack

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack/internal/compare"
	"github.com/dasecheck/dasecheck/dase/repack/internal/edit"
	"github.com/dasecheck/dasecheck/dase/repack/internal/remedy"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/dase/repack/staged"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// FixOptions adjust [Fix] and [FixStream].
type FixOptions struct {
	// Password decrypts entries under the traditional cipher.
	Password string
	// MaxDecoded and MaxEntries are as in [conformance.Options].
	MaxDecoded int64
	MaxEntries int
	// DryRun does all the work and throws the archive away. The output may then be "".
	DryRun bool
	// Force lets the output replace a file, though never the input.
	Force bool

	// Profile, if set, has its remedies applied, and must then accept the output
	// with no warning.
	Profile *rules.Profile
	// Edits, if set, are made after the profile's remedies.
	Edits *Edits
	// Unlisted says what to do with an entry that the directory leaves out.
	Unlisted mend.Unlisted

	// Stdin, if set, is what [Fix] reads when the input is "-". It takes at most
	// MaxInput octets, as in [conformance.Options].
	Stdin    io.Reader
	MaxInput int64
	// MaxOutput is the most octets that [FixStream] holds. Zero means no limit.
	MaxOutput int64
}

// Edits are changes beyond mending.
type Edits struct {
	// ContentType gives each entry that lacks a Content-Type one, from its ending.
	ContentType bool
	// Headers replace any MIME headers of the same names.
	Headers []Header
	// Exclude has patterns, for [rules.Match], of files and folders to leave out.
	Exclude []string
}

// Check returns the first mistake in a header or a pattern.
func (e *Edits) Check() error { return edit.Check(editHeaders(e.Headers), e.Exclude) }

// Input is an archive that need not be in a file.
type Input struct {
	// Name is the archive's path in the report.
	Name   string
	Reader io.ReaderAt
	Size   int64
	// OpenSegment is as in [conformance.Options]. It may be nil.
	OpenSegment func(number int) (r io.ReaderAt, size int64, err error)
}

// Fix rewrites the archive at input as a conformant one at output. Before the
// output takes its name, its files are compared with the input's and the list of
// changes. Where mending would take a guess, or a decision that is a person's to
// make, the error is a [*RefusalError].
func Fix(ctx context.Context, output, input string, o FixOptions) (*Result, error) {
	request, err := o.request()
	if err != nil {
		return nil, err
	}
	x, files, err := o.examine(ctx, input)
	if err != nil {
		return nil, err
	}
	defer files.Close() //nolint:errcheck // they are only read
	if x.Archive != nil {
		if err := checkApart(output, input, len(x.Archive.Segments)); err != nil {
			return nil, err
		}
	}
	return o.fix(ctx, x, request, func(j job) (*reports.Report, error) {
		if j.name = output; o.DryRun {
			return j.rehearse(ctx)
		}
		return j.toFile(ctx, o.Force)
	})
}

// FixStream is [Fix] without a file system. It holds the new archive in memory,
// and writes nothing to dst until every check has passed.
func FixStream(ctx context.Context, dst io.Writer, in Input, o FixOptions) (*Result, error) {
	request, err := o.request()
	if err != nil {
		return nil, err
	}
	reading := o.reading()
	reading.Name, reading.OpenSegment = in.Name, in.OpenSegment
	x, err := conformance.Examine(ctx, in.Reader, in.Size, reading)
	if err != nil {
		return nil, err
	}
	return o.fix(ctx, x, request, func(j job) (*reports.Report, error) {
		file := &memoryFile{limit: o.MaxOutput}
		report, err := j.prove(ctx, file)
		if err == nil && !o.DryRun {
			_, err = io.Copy(dst, io.NewSectionReader(file, 0, file.size))
		}
		return report, err
	})
}

func (o *FixOptions) request() (remedy.Request, error) {
	r := remedy.Request{Profile: o.Profile, Unlisted: o.Unlisted}
	if e := o.Edits; e != nil {
		r.ContentType, r.Headers, r.Exclude = e.ContentType, editHeaders(e.Headers), e.Exclude
	}
	return r, edit.Check(r.Headers, r.Exclude)
}

func (o *FixOptions) reading() conformance.Options {
	return conformance.Options{
		Password: o.Password, MaxDecoded: o.MaxDecoded, MaxEntries: o.MaxEntries,
		MaxInput: o.MaxInput, MaxFindings: 1,
	}
}

func (o *FixOptions) examine(ctx context.Context, input string) (*conformance.Examination, io.Closer, error) {
	reading := o.reading()
	if input == "-" && o.Stdin != nil {
		reading.Name = input
		return conformance.ExamineStream(ctx, o.Stdin, reading)
	}
	return conformance.ExamineFile(ctx, input, reading)
}

// fix plans the new archive, and has deliver write it.
func (o *FixOptions) fix(ctx context.Context, x *conformance.Examination, request remedy.Request,
	deliver func(job) (*reports.Report, error),
) (*Result, error) {
	input := &x.Report.Archives[0]
	if x.Archive == nil && len(input.Unchecked) > 0 {
		return nil, refusal("", input.Unchecked[0].Message)
	} else if x.Archive == nil {
		return nil, fmt.Errorf("cannot read %s: %s", input.Path, input.Error)
	}
	plan := remedy.Plan(x.Archive, x.Results, request)
	if len(plan.Refusals) > 0 {
		for _, u := range input.Unchecked {
			if u.Reason == "missing-segment" { // the plan knows no file names
				plan.Refusals = append(plan.Refusals, mend.Note{Text: u.Message})
			}
		}
		return nil, &RefusalError{Reasons: plan.Refusals, InputSHA256: input.SHA256}
	}

	report, err := deliver(o.job(ctx, x, plan))
	if refused, ok := errors.AsType[*RefusalError](err); ok {
		refused.Notices, refused.InputSHA256 = plan.Notices, input.SHA256
	}
	if err != nil {
		return nil, err
	}
	result := &Result{
		Notes: plan.Changes, Notices: plan.Notices,
		InputSHA256: input.SHA256, OutputSHA256: report.Archives[0].SHA256,
	}
	if !o.DryRun {
		result.Report = report
	}
	return result, nil
}

// job is the writing of a plan, checked against the input.
func (o *FixOptions) job(ctx context.Context, x *conformance.Examination, plan *mend.Plan) job {
	source := &remedy.Source{Archive: x.Archive, Results: x.Results, Password: o.Password}
	return job{
		name: x.Report.Archives[0].Path, profile: o.Profile,
		fill: func(w *archiveWriter) error { return rewrite(ctx, w, plan, source) },
		check: func(written *conformance.Examination) error {
			err := compare.Files(
				compare.Side{Archive: x.Archive, Results: x.Results},
				compare.Side{Archive: written.Archive, Results: written.Results}, plan.Changes)
			if err != nil {
				return refusal("", "the output would not have the files of the input: "+err.Error())
			}
			return nil
		},
	}
}

func rewrite(ctx context.Context, w *archiveWriter, plan *mend.Plan, source *remedy.Source) error {
	for _, item := range plan.Items {
		err := w.add(item.Header, &item.Listing, func() error { return source.WriteData(ctx, w, item) })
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

// rehearse proves the archive in a temporary file, or in memory if none can be made.
func (j job) rehearse(ctx context.Context) (*reports.Report, error) {
	file, err := staged.CreateAny(os.DevNull)
	if err != nil {
		return j.prove(ctx, new(memoryFile))
	}
	defer file.Discard()
	return j.prove(ctx, file.File)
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
