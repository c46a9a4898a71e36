package repack

import (
	"context"
	"io"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// FixOptions adjust [Fix] and [FixStream].
//
// Deprecated: Use [preflight.Options].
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

	// Profile, if set, has its remedies applied, and must then accept the output.
	Profile *rules.Profile
	// FailOn is the least severity that the output may not have. The default is
	// warning under a profile, and otherwise error.
	FailOn reports.Severity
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
//
// Deprecated: Use [preflight.Edits].
type Edits struct {
	// ContentType gives each entry that lacks a Content-Type one, from its ending.
	ContentType bool
	// Headers replace any MIME headers of the same names.
	Headers []Header
	// Exclude has patterns, for [rules.Match], of files and folders to leave out.
	Exclude []string
	// StripFolder takes off a top folder that all the files share.
	StripFolder bool
	// Smallest compresses each entry anew where that makes it smaller.
	Smallest bool
}

// Check returns the first mistake in a header or a pattern.
func (e *Edits) Check() error { return e.forJob().Check() }

// forJob takes nil for no edits.
func (e *Edits) forJob() preflight.Edits {
	if e == nil {
		return preflight.Edits{}
	}
	edits := preflight.Edits{
		ContentType: e.ContentType, Exclude: e.Exclude, StripFolder: e.StripFolder, Smallest: e.Smallest,
	}
	for _, h := range e.Headers {
		edits.Headers = append(edits.Headers, rules.Header(h))
	}
	return edits
}

// Input is an archive that need not be in a file.
//
// Deprecated: Use [preflight.FromReader].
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
//
// Deprecated: Use [preflight.Run], which every command and the service use.
func Fix(ctx context.Context, output, input string, o FixOptions) (*Result, error) {
	delivery := preflight.FromPath(input)
	if input == "-" && o.Stdin != nil {
		delivery = preflight.FromStream(input, o.Stdin)
	}
	return o.run(ctx, delivery, preflight.Output{Path: output, Replace: o.Force, DryRun: o.DryRun}, nil)
}

// FixStream is [Fix] without a file system. It holds the new archive in memory,
// and writes nothing to dst until every check has passed.
//
// Deprecated: Use [preflight.Run], which every command and the service use.
func FixStream(ctx context.Context, dst io.Writer, in Input, o FixOptions) (*Result, error) {
	if dst == nil {
		dst = io.Discard // a dry run needs none
	}
	output := preflight.Output{Writer: dst, Limit: o.MaxOutput, DryRun: o.DryRun}
	return o.run(ctx, preflight.FromReader(in.Name, in.Reader, in.Size), output, in.OpenSegment)
}

func (o *FixOptions) run(ctx context.Context, delivery preflight.Delivery, output preflight.Output,
	openSegment func(number int) (io.ReaderAt, int64, error),
) (*Result, error) {
	outcome, err := preflight.Run(ctx, delivery, preflight.Options{
		Mend: preflight.Always, Edits: o.Edits.forJob(), Unlisted: o.Unlisted, Output: output,
		Validation: conformance.Options{
			Password: o.Password, Profile: o.Profile, FailOn: o.FailOn, OpenSegment: openSegment,
			MaxDecoded: o.MaxDecoded, MaxEntries: o.MaxEntries, MaxInput: o.MaxInput,
		},
	})
	if err != nil {
		return nil, err
	}
	inputSHA256 := outcome.Before.Archives[0].SHA256
	if outcome.Status == preflight.Refused {
		return nil, &RefusalError{
			Reasons: outcome.Blockers, Hints: outcome.Hints, Notices: outcome.Notices, InputSHA256: inputSHA256,
		}
	}
	result := &Result{
		Notes: outcome.Changes, Notices: outcome.Notices,
		InputSHA256: inputSHA256, OutputSHA256: outcome.After.Archives[0].SHA256,
	}
	if !o.DryRun {
		result.Report = outcome.After
	}
	return result, nil
}
