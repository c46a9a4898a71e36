// Package draft holds the plan of what mending would write. A plan is carried out for fix, or
// only laid out for a report that says what fix will do. The two therefore cannot disagree.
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

// Request is what is wanted of a plan.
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

// Draft is the name that [Plan] had.
//
// Deprecated: Use [Plan].
type Draft = Plan

// Plan is an archive as mending would leave it, with the profile's remedies and the user's edits.
type Plan struct {
	// Changes, Notices and Refusals are as in [mend.Plan]. Refusals are the blockers, and a
	// plan that has one is not written.
	Changes, Notices, Refusals []mend.Note
	// Sources has the entry of the input for each entry that was written or laid out.
	Sources []*dase.Entry

	request Request
	source  remedy.Source
	mending remedy.Plan
	fates   []remedy.Fate
	// deflated is set if the smallest archive is wanted. It is indexed like the input's entries.
	deflated []deflated
}

// New plans the mending of an archive whose entries decoded to results.
// The only errors are those of reading and of ctx.
func New(ctx context.Context, a *dase.Archive, results []content.Result, r Request) (*Plan, error) {
	p := &Plan{request: r, source: remedy.Source{Archive: a, Results: results, Password: r.Password}}
	var err error
	if p.mending, err = remedy.NewPlan(ctx, a, results, p.remedy(ctx)); err != nil {
		return nil, err
	}
	// Compressing is slow, so the first plan says whether it is worth it, and for which entries.
	if r.Edits.Smallest && len(p.mending.Refusals) == 0 {
		if err := p.planSmallest(ctx); err != nil {
			return nil, err
		}
	}
	p.Changes, p.Notices, p.Refusals = p.mending.Changes, p.mending.Notices, p.mending.Refusals
	p.fates = p.mending.Fates(a)
	return p, nil
}

// remedy returns the request, with the means to look at the input's files.
func (p *Plan) remedy(ctx context.Context) remedy.Request {
	request, s := p.request.remedy(), p.source
	request.Extract = func(dst io.Writer, e *dase.Entry) error {
		return content.Extract(ctx, dst, s.Archive, e, &s.Results[e.Index], s.Password)
	}
	return request
}

// Drops reports whether the input's entry of this index is left out.
func (p *Plan) Drops(index int) bool { return p.fates[index] == remedy.Dropped }

// TopFolder returns the folder, with its slash, that all the planned files lie under, or "".
// It must be called before Write.
func (p *Plan) TopFolder() string { return p.mending.SharedFolder(p.source.Archive) }

// Keeps reports whether that entry is kept. A blocked plan may neither keep nor drop it.
func (p *Plan) Keeps(index int) bool { return p.fates[index] == remedy.Kept }

// Refuse adds a blocker that concerns the archive as a whole.
func (p *Plan) Refuse(reason string) { p.Refusals = append(p.Refusals, mend.Note{Text: reason}) }

func (p *Plan) setSources(items []*mend.Item) {
	p.Sources = make([]*dase.Entry, len(items))
	for i, item := range items {
		p.Sources[i] = item.Source
	}
}

// File is what a plan is written to.
type File interface {
	io.WriteSeeker
	io.WriterAt
	Truncate(size int64) error
}

// Write writes the archive to an empty file, and returns its size. It may add a blocker instead.
// It lets go of the items, which are as large as the input's structures, so it can be called once.
func (p *Plan) Write(ctx context.Context, file File) (size int64, err error) {
	if len(p.Refusals) > 0 || p.mending.Plan == nil {
		return 0, errors.New("the plan is blocked, or is written already")
	}
	w := writer.New(ctx, file)
	if err = p.write(ctx, w); errors.Is(err, writer.ErrTooLarge) {
		p.Refuse(err.Error())
		err = nil
	}
	p.setSources(p.mending.Items)
	p.mending.Plan = nil
	return w.Size(), err
}

func (p *Plan) write(ctx context.Context, w *writer.Writer) error {
	for _, item := range p.mending.Items {
		if err := w.Add(item.Header, &item.Listing, func() error { return p.writeData(ctx, w, item) }); err != nil {
			return err
		}
	}
	directory := make([]*dase.DirectoryEntry, len(p.mending.Directory))
	for i, item := range p.mending.Directory {
		directory[i] = &item.Listing
	}
	return w.Finish(directory, p.mending.Signature, p.mending.Comment)
}

// Compare adds a blocker unless the archive that was written and read back has the files
// of the input, but for the listed changes.
func (p *Plan) Compare(written *dase.Archive, results []content.Result) {
	input := compare.Side{Archive: p.source.Archive, Results: p.source.Results, Folder: p.mending.Folder()}
	if err := compare.Files(input, compare.Side{Archive: written, Results: results}, p.Changes); err != nil {
		p.Refuse("the output would not have the files of the input: " + err.Error())
	}
}
