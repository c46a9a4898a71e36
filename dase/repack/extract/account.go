package extract

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/reports"
)

// accountForArchive names what may be lost although no entry stands for it.
func (t *extractor) accountForArchive() {
	a := t.x.Archive
	lose := func(text string) { t.LeftOut = append(t.LeftOut, Note{Text: text}) }
	switch {
	case a.Size == 0:
		lose("everything: the file is empty")
		return
	case a.Foreign != "" && len(a.Entries) == 0:
		lose("everything: the file is " + a.Foreign.Describe() + ", not a ZIP archive")
		return
	}
	if names := missingSegments(&t.x.Report.Archives[0]); names != "" {
		lose("any entries in the segments that are missing: " + names)
	}
	if a.EntryLimitReached {
		lose(fmt.Sprintf("any entries after the first %d: that is the limit (--max-entries)", len(a.Entries)))
		return // the rest of the file was not looked at
	}
	if a.RecoveryLimitReached {
		lose("everything: so much of the file is out of place that the search for its entries was stopped")
		return
	}
	if declared := declaredEntries(a); a.Trailer == nil {
		lose("any entries in the lost part: the archive has no directory trailer, so it may be cut short")
	} else if found := max(len(a.Entries), len(a.Directory)); declared > int64(found) {
		lose(fmt.Sprintf("any entries that were not found: the directory trailer counts %d, and there are %d",
			declared, found))
	}
	for _, g := range a.Gaps {
		if mayHoldEntry(g) {
			lose(fmt.Sprintf("the %d octets at 0x%04x (%s): they belong to no entry that could be read",
				g.Length, g.Offset, g.Kind.Describe()))
		}
	}
	for _, d := range a.Directory {
		t.accountForListing(d)
	}
}

func (t *extractor) accountForListing(d *dase.DirectoryEntry) {
	if d.Entry == nil {
		t.leaveOutNamed(d.Pathname, d.Offset, "the directory lists it, but the entry is missing")
		return
	}
	used, other := pathnameOf(d.Entry), d.Pathname
	if other == used {
		other = d.Entry.Header.Pathname
	}
	if other != used {
		reason := fmt.Sprintf("header and directory disagree on its pathname, and it is taken as %q", dase.Readable(used))
		if contrast := dase.Contrast(other, used); contrast != "" {
			reason += ": " + contrast
		}
		t.leaveOutNamed(other, d.Offset, reason)
	}
}

// missingSegments names only the first few, since a damaged trailer can claim 65,535.
func missingSegments(a *reports.Archive) string {
	const named = 20
	var names []string
	for _, s := range a.Segments {
		if s.Missing {
			names = append(names, s.Name)
		}
	}
	if len(names) > named {
		names = append(names[:named], fmt.Sprintf("and %d more", len(names)-named))
	}
	return strings.Join(names, ", ")
}

func declaredEntries(a *dase.Archive) int64 {
	switch {
	case a.Zip64 != nil:
		return a.Zip64.Entries
	case a.Trailer != nil:
		return int64(a.Trailer.Entries)
	}
	return 0
}

// mayHoldEntry lets off only padding, copies of what follows, and runs too short for an entry header.
func mayHoldEntry(g dase.Gap) bool {
	if g.Kind == dase.KindEntryHeader || g.Kind == dase.KindContinuation {
		return true
	}
	return g.Length > dase.EntryHeaderSize && g.Kind != dase.KindZeros && g.Kind != dase.KindEarlierAttempt
}

// checkContent says why an entry's content is not to be written, if that is so.
func checkContent(e *dase.Entry, r *content.Result, allMethods bool) error {
	for _, method := range []codec.Method{codec.Method(e.Header.Method), r.Reading.Method} {
		if method.Standard() || method > codec.DCLImplode {
			continue
		}
		ignored := fmt.Sprintf("a receiver must ignore method %d (%s)", method, method)
		if !method.Decodable() {
			return errors.New(ignored + ", and there is no decoder for it")
		} else if !allMethods {
			return errors.New(ignored + "; --all-methods extracts it")
		}
	}
	if r.Status == content.Verified {
		return nil
	}
	why := reports.WhyUnverified(e, r, 0)
	if r.Obstacle == content.NoPassword {
		why.Flag = "--password"
	}
	return errors.New(why.ForTerminal())
}

// mimeHeaders returns the headers that the headers file can hold, and names the others.
func (t *extractor) mimeHeaders(e *dase.Entry) []reports.MIMEHeader {
	wanted := t.options.HeadersFile != ""
	if wanted && (hasDamagedHeader(e.Header.Extensions()) ||
		e.Listing != nil && hasDamagedHeader(e.Listing.Extensions())) {
		t.leaveOut(e, "a MIME header: its extension is damaged")
	}
	var headers []reports.MIMEHeader
	for _, m := range e.MIMEHeaders() {
		if utf8.ValidString(m.Name) && utf8.ValidString(m.Value) {
			headers = append(headers, reports.MIMEHeader{Name: m.Name, Value: m.Value})
		} else if wanted {
			t.leaveOut(e, fmt.Sprintf("the MIME header %q: it is not UTF-8", m.Name))
		}
	}
	return headers
}

func hasDamagedHeader(field dase.ExtensionField) bool {
	for x := range field.All() {
		m, readsAsHeader := x.MIME()
		isMarked := x.Identifier == dase.MIMEIdentifier
		if (isMarked || readsAsHeader) && (!isMarked || !m.Legible()) {
			return true
		}
	}
	return false
}

// noteSurprises remarks on a file that was written.
func (t *extractor) noteSurprises(e *dase.Entry, name string) {
	pathname := pathnameOf(e)
	note := func(text string) { t.Notes = append(t.Notes, Note{pathname, text}) }
	if name != strings.TrimPrefix(pathname, "./") {
		note(fmt.Sprintf("written as %q", dase.Readable(name)))
	}
	if strings.Contains(name, `\`) {
		note("the backslash is part of the file's name, as on a receiver; dasecheck fix makes it a slash")
	}
	if spare := t.x.Results[e.Index].Spare; spare > 1 {
		note(fmt.Sprintf("its data goes on for %d octets after the content that its CRC covers", spare))
	}
	switch {
	case e.Joined:
		note("it comes after the end of the archive, where a receiver does not look")
	case e.Listing == nil && t.x.Archive.Trailer != nil:
		note("the directory does not list it, so it may have been deleted")
	case e.Listing != nil && isLink(e.Listing):
		note("it is a link, and was written as a plain file that holds the link's target")
	}
}

// isLink reads the Unix file type, which Unix and macOS put in the top four bits.
func isLink(d *dase.DirectoryEntry) bool {
	const unix, macOS, link = 3, 19, 0xa
	system := d.VersionEncoder >> 8
	return (system == unix || system == macOS) && d.AttributesExternal>>28 == link
}

// noteWhatOnlyArchivesHold warns of what packing the folder would not bring back.
func (t *extractor) noteWhatOnlyArchivesHold() {
	a := t.x.Archive
	note := func(text string) { t.Notes = append(t.Notes, Note{Text: text}) }
	hasHeaders := func(e *dase.Entry) bool { return len(e.MIMEHeaders()) > 0 }
	if t.options.HeadersFile == "" && slices.ContainsFunc(a.Entries, hasHeaders) {
		note("the MIME headers were not saved; --headers FILE saves them")
	}
	hasComment := func(d *dase.DirectoryEntry) bool { return d.Comment != "" }
	if a.Trailer != nil && a.Trailer.Comment != "" || slices.ContainsFunc(a.Directory, hasComment) {
		note("a folder has no place for the archive's comments; dasecheck inspect shows them")
	}
	if a.Signature != nil {
		note("a folder has no place for the archive's digital signature")
	}
}
