// Package remedy adds to the mending of an archive what a profile or the user asks
// for: files left out, MIME headers, methods, and a top folder taken off.
package remedy

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/dase/repack/internal/edit"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// Request is what is wanted beyond conformance.
type Request struct {
	// Profile may be nil. Its remedies apply first, so that the user has the last word.
	Profile     *rules.Profile
	Unlisted    mend.Unlisted
	ContentType bool
	Headers     []edit.Header
	Exclude     []string
	StripFolder bool
	// Extract writes an entry's content, which decides its type where its ending has two meanings.
	Extract func(io.Writer, *dase.Entry) error
	// Last, if set, makes a further edit to each item, after all the others.
	Last func(*mend.Item) []mend.Note
	// Brief is as in [mend.Options], but every blocker is kept.
	Brief bool
}

type editor struct {
	remedies rules.Remedies
	// The profile's headers have a labeller of their own, since a pattern of the
	// profile's that matches nothing is no slip worth a notice.
	byProfile, byUser *edit.Labeller
	excluder          *edit.Excluder
	// folder is the top folder to take off, with its slash, or "".
	folder  string
	extract func(io.Writer, *dase.Entry) error
	last    func(*mend.Item) []mend.Note
	notices []mend.Note
}

func newEditor(r Request, folder string) *editor {
	e := &editor{excluder: edit.NewExcluder(r.Exclude), folder: folder, extract: r.Extract, last: r.Last}
	if r.Profile != nil {
		e.remedies = r.Profile.Remedies
	}
	var headers []edit.Header
	for _, h := range e.remedies.Headers {
		headers = append(headers, edit.Header(h))
	}
	e.byProfile = edit.NewLabeller(headers, false)
	e.byUser = edit.NewLabeller(r.Headers, r.ContentType || e.remedies.ContentType)
	return e
}

// Plan is the plan of mending, with the request carried out.
type Plan struct {
	*mend.Plan
	editor *editor
}

// NewPlan plans the rewriting of an archive whose entries decoded to results. Its only error is that of ctx.
func NewPlan(ctx context.Context, a *dase.Archive, results []content.Result, r Request) (Plan, error) {
	planWith := func(folder string, brief bool) (Plan, error) {
		e := newEditor(r, folder)
		o := mend.Options{Unlisted: r.Unlisted, Exclude: e.exclude, Edit: e.edit, Brief: brief, AllRefusals: true}
		plan, err := mend.NewContext(ctx, a, results, o)
		return Plan{plan, e}, err
	}
	var folder string
	if r.stripsFolder() { // only a plan tells which files are kept, and under what names
		whole, err := planWith("", true)
		if err != nil {
			return whole, err
		}
		folder = whole.SharedFolder(a)
	}
	plan, err := planWith(folder, r.Brief)
	if err != nil {
		return plan, err
	}
	e := plan.editor
	plan.Notices = slices.Concat(plan.Notices, e.notices, e.excluder.Notices(), e.byUser.Notices())
	if r.StripFolder && len(plan.Refusals) == 0 {
		plan.Notices = append(plan.Notices, plan.folderNotices(a)...)
	}
	return plan, nil
}

// MayAlter reports whether the request could change an archive that needs no mending.
// It is much quicker than a plan.
func (r Request) MayAlter(a *dase.Archive) bool {
	var remedies rules.Remedies
	if r.Profile != nil {
		remedies = r.Profile.Remedies
	}
	if r.stripsFolder() || len(r.Headers)+len(r.Exclude)+len(remedies.Headers)+len(remedies.DropExtensions) > 0 {
		return true
	}
	wantsType := r.ContentType || remedies.ContentType
	if !wantsType && len(remedies.Exclude)+len(remedies.Methods) == 0 {
		return false
	}
	return slices.ContainsFunc(a.Entries, func(e *dase.Entry) bool {
		return wantsType && !hasContentType(e) ||
			!remedies.Allows(codec.Method(e.Header.Method)) || remedies.Excludes(e.Header.Pathname)
	})
}

func hasContentType(e *dase.Entry) bool {
	for m := range e.Header.Extensions().MIMEHeaders() {
		if m.Name == edit.ContentType {
			return true
		}
	}
	return slices.ContainsFunc(e.MIMEHeaders(), func(m dase.MIMEExtension) bool {
		return dase.Fold(m.Name) == dase.Fold(edit.ContentType)
	})
}

// exclude also tries the name that the file would have without the top folder.
func (e *editor) exclude(pathname string) (why string) {
	switch {
	case e.excluder.Excludes(pathname):
		return "since it matches --exclude"
	case e.remedies.Excludes(pathname):
		return "since the profile excludes it"
	}
	if inner, within := strings.CutPrefix(pathname, e.folder); within && inner != pathname {
		return (&editor{excluder: e.excluder, remedies: e.remedies}).exclude(inner)
	}
	return ""
}

func (e *editor) edit(item *mend.Item) []mend.Note {
	changes := slices.Concat(e.stripFolder(item), e.dropExtensions(item), e.setHeaders(item), e.setMethod(item))
	if e.last != nil {
		changes = append(changes, e.last(item)...)
	}
	return changes
}

func (e *editor) dropExtensions(item *mend.Item) (changes []mend.Note) {
	for _, identifier := range e.remedies.DropExtensions {
		if rewriteExtensions(item, "", func(x *dase.Extension) bool { return x.Identifier == identifier }) {
			changes = append(changes, mend.Notef("dropped extension 0x%04x, as the profile asks", identifier))
		}
	}
	return changes
}

// setHeaders leaves each header that keeps its value just where it is.
func (e *editor) setHeaders(item *mend.Item) (changes []mend.Note) {
	if e.byProfile.Idle() && e.byUser.Idle() {
		return nil
	}
	var have []edit.MIME
	values := map[string]string{} // by folded name: an entry may have too many to search for each
	for _, m := range (&dase.Entry{Header: item.Header, Listing: &item.Listing}).MIMEHeaders() {
		have = append(have, edit.MIME{Name: m.Name, Value: m.Value})
		values[dase.Fold(m.Name)] = m.Value // mending has left each name one value
	}
	copyContent := func(dst io.Writer) error { return e.extract(dst, item.Source) }
	want, _ := e.byProfile.Label(item.Header.Pathname, copyContent, have)
	want, guessed := e.byUser.Label(item.Header.Pathname, copyContent, want)
	if guessed {
		e.notices = append(e.notices, mend.NoteOf(item.Source.Header.Pathname, reports.Reason{
			Message: "the ending is not in the table, so the Content-Type is " + edit.UnknownType,
			Flag:    "--header sets another",
		}))
	}
	for _, h := range want {
		old, had := values[dase.Fold(h.Name)]
		if had && old == h.Value {
			continue
		}
		change := mend.Notef("added %s %q", h.Name, h.Value)
		if had {
			change = mend.Notef("changed %s from %q to %q", h.Name, old, h.Value)
		}
		rewriteExtensions(item, edit.Field([]edit.MIME{h}), func(x *dase.Extension) bool {
			m, isMIME := x.MIME()
			return isMIME && dase.Fold(m.Name) == dase.Fold(h.Name)
		})
		change.Effect, change.Entry, change.Name, change.Value = mend.HeaderSet, item.Source, h.Name, h.Value
		changes = append(changes, change)
	}
	return changes
}

// rewriteExtensions takes the unwanted extensions out of both fields, and puts
// added at the end of each. It reports whether any was taken out.
func rewriteExtensions(item *mend.Item, added string, unwanted func(*dase.Extension) bool) (found bool) {
	rewrite := func(field dase.ExtensionField) (string, uint16) {
		var kept []byte
		for x := range field.All() {
			if unwanted(&x) {
				found = true
			} else {
				kept = dase.Append(kept, &x)
			}
		}
		// The planner refuses a field that is too long for its length.
		return string(kept) + added, uint16(len(kept) + len(added))
	}
	h, d := &item.Header, &item.Listing
	h.Extension, h.ExtensionLength = rewrite(h.Extensions())
	d.Extension, d.ExtensionLength = rewrite(d.Extensions())
	return found
}

func (e *editor) setMethod(item *mend.Item) []mend.Note {
	old, method := codec.Method(item.Header.Method), codec.Deflate
	if e.remedies.Allows(old) {
		return nil
	}
	if !e.remedies.Allows(method) {
		method = e.remedies.Methods[0]
	}
	Recompress(item, method)
	return []mend.Note{mend.Notef("recompressed by %s, since the profile does not allow %s", method, old)}
}

// Recompress has the item's content compressed anew by the method.
func Recompress(item *mend.Item, method codec.Method) {
	item.Recompress = true
	for _, p := range []*dase.Properties{&item.Header.Properties, &item.Listing.Properties} {
		p.Method, p.VersionDecoder = uint16(method), 10
		p.CRC32, p.SizeUncompressed = item.Listing.CRC32, item.Listing.SizeUncompressed
		p.Flags &= dase.FlagUTF8 // the rest belong to the old data, and its trailer
		if method == codec.Deflate {
			p.VersionDecoder = 20
		}
	}
}
