// Package draft holds the mended form of an archive before it is judged. A draft is written
// out for fix, or sketched for a report that foretells what fix will do. Both come from one
// plan, so they cannot disagree.
//
// It passes no judgement, and what it writes is not yet proved. To mend an archive, use
// conformance/preflight.
package draft

import (
	"context"
	"errors"
	"io"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/dase/repack/internal/compare"
	"github.com/dasecheck/dasecheck/dase/repack/internal/edit"
	"github.com/dasecheck/dasecheck/dase/repack/internal/remedy"
	"github.com/dasecheck/dasecheck/dase/repack/internal/writer"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/rules"
)

// Edits are changes beyond mending. They are made after the profile's remedies.
type Edits struct {
	// ContentType gives each entry that lacks a Content-Type one, from its ending.
	ContentType bool
	// Headers replace any MIME headers of the same names.
	Headers []rules.Header
	// Exclude has patterns, for [rules.Match], of files and folders to leave out.
	Exclude []string
	// StripFolder takes off a top folder that all the files share.
	StripFolder bool
	// Smallest compresses each entry anew where that makes it smaller.
	Smallest bool
}

// Check returns the first mistake in a header or a pattern.
func (e Edits) Check() error { return edit.Check(e.headers(), e.Exclude) }

func (e Edits) headers() (list []edit.Header) {
	for _, h := range e.Headers {
		list = append(list, edit.Header(h))
	}
	return list
}

// Request is what is wanted of a draft.
type Request struct {
	// Profile, if set, has its remedies applied.
	Profile  *rules.Profile
	Edits    Edits
	Unlisted mend.Unlisted
	Password string
	// Brief saves memory by keeping only the first change and notice.
	Brief bool
}

// Check returns the first mistake in the request.
func (r Request) Check() error {
	if r.Edits.Smallest && !r.allowsDeflate() {
		return errors.New("the smallest archive is made with deflate, which the profile does not allow")
	}
	return r.Edits.Check()
}

// MayAlter reports whether the request could change an archive that needs no mending.
func (r Request) MayAlter(a *dase.Archive) bool { return r.Edits.Smallest || r.remedy().MayAlter(a) }

func (r Request) remedy() remedy.Request {
	return remedy.Request{
		Profile: r.Profile, Unlisted: r.Unlisted, Brief: r.Brief, ContentType: r.Edits.ContentType,
		Headers: r.Edits.headers(), Exclude: r.Edits.Exclude, StripFolder: r.Edits.StripFolder,
	}
}

// Draft is an archive as mending would leave it.
type Draft struct {
	// Changes, Notices and Refusals are as in [mend.Plan]. A draft with a refusal is not written.
	Changes, Notices, Refusals []mend.Note
	// Sources has the entry of the input for each entry that was written or sketched.
	Sources []*dase.Entry

	request Request
	source  remedy.Source
	plan    remedy.Plan
	fates   []remedy.Fate
	// deflated is set if the smallest archive is wanted. It is indexed like the input's entries.
	deflated []deflated
}

// New plans the mending of an archive whose entries decoded to results.
// The only errors are those of reading and of ctx.
func New(ctx context.Context, a *dase.Archive, results []content.Result, r Request) (*Draft, error) {
	d := &Draft{request: r, source: remedy.Source{Archive: a, Results: results, Password: r.Password}}
	d.plan = remedy.NewPlan(a, results, d.remedy(ctx))
	// Compressing is slow, so the first plan says whether it is worth it, and for which entries.
	if r.Edits.Smallest && len(d.plan.Refusals) == 0 {
		if err := d.planSmallest(ctx); err != nil {
			return nil, err
		}
	}
	d.Changes, d.Notices, d.Refusals = d.plan.Changes, d.plan.Notices, d.plan.Refusals
	d.fates = d.plan.Fates(a)
	return d, nil
}

// remedy returns the request, with the means to look at the input's files.
func (d *Draft) remedy(ctx context.Context) remedy.Request {
	request, s := d.request.remedy(), d.source
	request.Extract = func(dst io.Writer, e *dase.Entry) error {
		return content.Extract(ctx, dst, s.Archive, e, &s.Results[e.Index], s.Password)
	}
	return request
}

// Drops reports whether the input's entry of this index is left out.
func (d *Draft) Drops(index int) bool { return d.fates[index] == remedy.Dropped }

// Keeps reports whether that entry is kept. A draft with a refusal may neither keep nor drop it.
func (d *Draft) Keeps(index int) bool { return d.fates[index] == remedy.Kept }

// Refuse adds a refusal that concerns the archive as a whole.
func (d *Draft) Refuse(reason string) { d.Refusals = append(d.Refusals, mend.Note{Text: reason}) }

func (d *Draft) setSources(items []*mend.Item) {
	d.Sources = make([]*dase.Entry, len(items))
	for i, item := range items {
		d.Sources[i] = item.Source
	}
}

// File is what a draft is written to.
type File interface {
	io.WriteSeeker
	io.WriterAt
	Truncate(size int64) error
}

// Write writes the archive to an empty file, and returns its size. It may add a refusal instead.
// It lets go of the plan, which is as large as the input's structures, so it can be called once.
func (d *Draft) Write(ctx context.Context, file File) (size int64, err error) {
	if len(d.Refusals) > 0 || d.plan.Plan == nil {
		return 0, errors.New("the draft is refused, or is written already")
	}
	w := writer.New(ctx, file)
	if err = d.write(ctx, w); errors.Is(err, writer.ErrTooLarge) {
		d.Refuse(err.Error())
		err = nil
	}
	d.setSources(d.plan.Items)
	d.plan.Plan = nil
	return w.Size(), err
}

func (d *Draft) write(ctx context.Context, w *writer.Writer) error {
	for _, item := range d.plan.Items {
		if err := w.Add(item.Header, &item.Listing, func() error { return d.writeData(ctx, w, item) }); err != nil {
			return err
		}
	}
	directory := make([]*dase.DirectoryEntry, len(d.plan.Directory))
	for i, item := range d.plan.Directory {
		directory[i] = &item.Listing
	}
	return w.Finish(directory, d.plan.Signature, d.plan.Comment)
}

// Compare adds a refusal unless the archive that was written and read back has the files
// of the input, but for the listed changes.
func (d *Draft) Compare(written *dase.Archive, results []content.Result) {
	input := compare.Side{Archive: d.source.Archive, Results: d.source.Results, Folder: d.plan.Folder()}
	if err := compare.Files(input, compare.Side{Archive: written, Results: results}, d.Changes); err != nil {
		d.Refuse("the output would not have the files of the input: " + err.Error())
	}
}
