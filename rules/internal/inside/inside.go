// Package inside gathers facts about the files in an archive: what each is, whether it is
// whole, its markup, links and keys, and the archives within. It gathers only what is asked for.
package inside

import (
	"context"
	"sync/atomic"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/rules/internal/framing"
	"github.com/dasecheck/dasecheck/rules/internal/markup"
	"github.com/dasecheck/dasecheck/rules/internal/media"
	"github.com/dasecheck/dasecheck/rules/internal/secrets"
)

// Needs is a set of the facts to gather.
type Needs uint16

// The facts.
const (
	NeedKind Needs = 1 << iota
	NeedLeading
	NeedSHA256
	NeedMD5
	NeedSize
	NeedMarkup
	NeedLinks
	NeedNested
	NeedNestedVerdict
	NeedFraming
	NeedSecrets
	NeedClassVersion
)

// LeadingLength is the most octets in [File.Leading].
const LeadingLength = 256

// File is what is known of a verified entry's content. What was not asked for may be zero.
type File struct {
	// Type is what it was read as.
	Type media.Type
	Kind media.Kind
	// LabelFault says why its headers keep it from being read as its type, or is empty.
	LabelFault string
	Leading    string
	// SHA256 and MD5 are in hex.
	SHA256, MD5 string
	Size        media.Size
	// Framing is nil unless the file has a framing that can be checked.
	Framing *framing.Result
	// ClassVersion is 0 unless the file is a Java class.
	ClassVersion int
	Key          secrets.Key
	// OnlyCertificates is gathered along with Key.
	OnlyCertificates bool
	markup.Document
	// Nested is nil unless the file is a ZIP archive, or is given as one.
	Nested *Nested

	format markup.Format // what it was read as
}

// Options say what to gather. A limit that is not positive is none.
type Options struct {
	Needs      Needs
	Password   string
	MaxDecoded int64
	MaxEntries int
	Jobs       int
	// Verdict judges a nested archive by the standard. It may be nil.
	Verdict func(context.Context, *dase.Archive, []content.Result) (string, error)
}

// Files has a [File] for each verified entry of one archive.
type Files struct {
	Options
	archive *dase.Archive
	results []content.Result
	list    []*File // by entry

	// If the archive is only planned and has no data, its content is that of these entries of origin.
	origin  *Files
	sources []*dase.Entry

	rows            *framing.Budget
	links, linkText atomic.Int64
	complete        bool
}

// New starts on an archive that is about to be decoded, or has been.
func New(a *dase.Archive, o Options) *Files {
	return &Files{Options: o, archive: a, list: make([]*File, len(a.Entries)), rows: framing.NewBudget(a.Size)}
}

// Planned starts on the archive that mending would write, whose entries have the content of sources.
func (fs *Files) Planned(planned *dase.Archive, sources []*dase.Entry) *Files {
	files := New(planned, fs.Options)
	files.origin, files.sources, files.rows = fs, sources, fs.rows
	return files
}

// Of returns the facts about an entry's content, or nil if there are none. fs may be nil.
func (fs *Files) Of(e *dase.Entry) *File {
	if fs == nil {
		return nil
	}
	return fs.list[e.Index]
}

// Complete gathers what [Files.Observe] has not, by decoding again. It goes through the entries
// in order, so that nothing depends on the number of workers. Its errors are those of reading and of ctx.
func (fs *Files) Complete(ctx context.Context, results []content.Result) error {
	if fs.complete {
		return nil
	}
	fs.complete = true
	return fs.finish(ctx, results, newAllowance(fs.Options, results))
}

func (fs *Files) finish(ctx context.Context, results []content.Result, left *allowance) error {
	fs.results = results
	for i, e := range fs.archive.Entries {
		if holder, source := fs.sourceOf(e); holder.results[source.Index].Status != content.Verified {
			fs.list[i] = nil
		} else if err := fs.finishFile(ctx, e, left); err != nil {
			return err
		}
	}
	fs.dropLinksOverLimit()
	fs.dropFramingOverBudget()
	return ctx.Err()
}

// sourceOf returns where an entry's content can be read.
func (fs *Files) sourceOf(e *dase.Entry) (*Files, *dase.Entry) {
	if fs.origin != nil {
		return fs.origin, fs.sources[e.Index]
	}
	return fs, e
}

func (fs *Files) finishFile(ctx context.Context, e *dase.Entry, left *allowance) error {
	fs.inherit(e)
	if fs.list[e.Index] == nil {
		o := fs.newObserver(e)
		err := fs.extract(ctx, o, e)
		if o.End(err == nil); err != nil {
			return err
		}
	}
	f := fs.list[e.Index]
	if f.Salvageable {
		if err := fs.salvage(ctx, e, f); err != nil {
			return err
		}
	}
	if fs.Needs&(NeedNested|NeedNestedVerdict|NeedClassVersion) == 0 || (f.Kind != media.ZIP && !f.Type.IsZIP()) {
		f.Nested = nil
		return nil
	}
	err := fs.openNested(ctx, e, f, left)
	if (f.Kind == media.Text || f.Kind == media.Binary) && len(f.Nested.Pathnames) > 0 && f.Nested.Fault == "" {
		f.Kind = media.ZIP // what stands before its first entry is longer than the start that was looked at
	}
	return err
}

// inherit takes over what was found in the input, unless mending has the entry read as something else.
func (fs *Files) inherit(e *dase.Entry) {
	if fs.origin == nil || fs.origin.linkLimit() != "" {
		return
	}
	known, t := fs.origin.Of(fs.sources[e.Index]), TypeOf(e)
	if known == nil || !t.ReadsAs(known.Type) {
		return
	}
	f := new(*known)
	f.Type, fs.list[e.Index] = t, f
	fs.countLinks(e, f)
}
