// Package remedy adds to the mending of an archive what a profile or the user
// asks for: files left out, MIME headers, and methods. It never renames a file.
package remedy

import (
	"fmt"
	"slices"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/dase/repack/internal/edit"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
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
	// Brief is as in [mend.Options].
	Brief bool
}

type editor struct {
	remedies rules.Remedies
	// The profile's headers have a labeller of their own, since a pattern of the
	// profile's that matches nothing is no slip worth a notice.
	byProfile, byUser *edit.Labeller
	excluder          *edit.Excluder
	notices           []mend.Note
}

// Plan plans the rewriting of an archive whose entries decoded to results.
func Plan(a *dase.Archive, results []content.Result, r Request) *mend.Plan {
	e := editor{excluder: edit.NewExcluder(r.Exclude)}
	if r.Profile != nil {
		e.remedies = r.Profile.Remedies
	}
	var headers []edit.Header
	for _, h := range e.remedies.Headers {
		headers = append(headers, edit.Header(h))
	}
	e.byProfile = edit.NewLabeller(headers, false)
	e.byUser = edit.NewLabeller(r.Headers, r.ContentType || e.remedies.ContentType)

	plan := mend.NewWith(a, results,
		mend.Options{Unlisted: r.Unlisted, Exclude: e.exclude, Edit: e.edit, Brief: r.Brief})
	plan.Notices = slices.Concat(plan.Notices, e.notices, e.excluder.Notices(), e.byUser.Notices())
	return plan
}

func (e *editor) exclude(pathname string) (why string) {
	switch {
	case e.excluder.Excludes(pathname):
		return "since it matches --exclude"
	case e.remedies.Excludes(pathname):
		return "since the profile excludes it"
	}
	return ""
}

func (e *editor) edit(item *mend.Item) []mend.Note {
	return slices.Concat(e.dropExtensions(item), e.setHeaders(item), e.setMethod(item))
}

func (e *editor) dropExtensions(item *mend.Item) (changes []mend.Note) {
	for _, identifier := range e.remedies.DropExtensions {
		if rewriteExtensions(item, "", func(x *dase.Extension) bool { return x.Identifier == identifier }) {
			text := fmt.Sprintf("dropped extension 0x%04x, as the profile asks", identifier)
			changes = append(changes, mend.Note{Text: text})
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
	want, _ := e.byProfile.Label(item.Header.Pathname, have)
	want, guessed := e.byUser.Label(item.Header.Pathname, want)
	if guessed {
		e.notices = append(e.notices, mend.Note{
			Pathname: item.Source.Header.Pathname,
			Text: "the ending is not in the table, so the Content-Type is " +
				edit.UnknownType + " (--header sets another)",
		})
	}
	for _, h := range want {
		old, had := values[dase.Fold(h.Name)]
		if had && old == h.Value {
			continue
		}
		text := fmt.Sprintf("added %s %q", h.Name, h.Value)
		if had {
			text = fmt.Sprintf("changed %s from %q to %q", h.Name, old, h.Value)
		}
		rewriteExtensions(item, edit.Field([]edit.MIME{h}), func(x *dase.Extension) bool {
			m, isMIME := x.MIME()
			return isMIME && dase.Fold(m.Name) == dase.Fold(h.Name)
		})
		changes = append(changes, mend.Note{
			Text: text, Effect: mend.HeaderSet, Entry: item.Source, Name: h.Name, Value: h.Value,
		})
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
	item.Recompress = true
	for _, p := range []*dase.Properties{&item.Header.Properties, &item.Listing.Properties} {
		p.Method, p.VersionDecoder = uint16(method), 10
		p.CRC32, p.SizeUncompressed = item.Listing.CRC32, item.Listing.SizeUncompressed
		p.Flags &= dase.FlagUTF8 // the rest belong to the old data, and its trailer
		if method == codec.Deflate {
			p.VersionDecoder = 20
		}
	}
	text := fmt.Sprintf("recompressed by %s, since the profile does not allow %s", method, old)
	return []mend.Note{{Text: text}}
}
