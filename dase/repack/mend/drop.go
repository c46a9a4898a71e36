package mend

import (
	"slices"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/reports"
)

// leaveOut drops the entry if it is not wanted, and reports whether it did. It
// comes before every other check, since faults in such an entry do not matter.
func (p *planner) leaveOut(e *dase.Entry, r *content.Result) bool {
	var change Note
	if name := MendedPathname(e); isFolder(e.Header.Pathname, name) && isEmpty(e, r) {
		change.Text = "dropped the folder entry"
		p.checkNothingWithin(e, "the folder entry")
	} else if isFiller(e) {
		change = Notef("dropped the filler entry of %d octets at 0x%04x", e.Span().Length, e.Header.Offset)
		p.checkNothingWithin(e, "the filler entry")
	} else if why := p.excluded(name); why != "" {
		change.Text = "left out, " + why
	} else if e.Listing == nil && p.options.Unlisted == DropUnlisted && p.directoryWhole() {
		change.Text = "left out, since the directory does not list it"
	} else {
		return false
	}
	p.dropped[e], change.Effect, change.Entry = true, Dropped, e
	p.record(change)
	return true
}

// isFiller reports whether the entry is only padding, as Android's packers write.
func isFiller(e *dase.Entry) bool {
	return e.Listing == nil && e.Header.Pathname == "" && e.Data.Length == 0
}

// checkNothingWithin refuses to drop an empty entry whose lengths take in another.
func (p *planner) checkNothingWithin(e *dase.Entry, what string) {
	span, known := e.Span(), int64(dase.EntryHeaderSize+len(e.Header.Pathname))
	p.checkDroppable(dase.Span{Offset: span.Offset + known, Length: span.Length - known}, what)
}

func (p *planner) excluded(name string) (why string) {
	if p.options.Exclude == nil || name == "" {
		return ""
	}
	return p.options.Exclude(name)
}

// wouldDrop reports whether an entry that is as d describes it would be left out.
func (p *planner) wouldDrop(d *dase.DirectoryEntry) bool {
	name := mendPathname(d.Pathname, "")
	return isFolder(d.Pathname, name) && d.SizeUncompressed == 0 || p.excluded(name) != ""
}

// isEmpty reports whether an entry has no content. Some writers encrypt folder
// entries, or give them a method that we lack. Those count as empty if they are
// declared so, and have no more data than it takes to encode nothing.
func isEmpty(e *dase.Entry, r *content.Result) bool {
	switch {
	case r.Size > 0:
		return false
	case r.Status == content.Verified:
		return true
	case slices.ContainsFunc(e.Declarations(nil), func(d dase.Declared) bool { return d.SizeUncompressed != 0 }):
		return false
	}
	var room int64
	switch method := codec.Method(e.Header.Method); {
	case method == codec.Deflate || method == codec.Deflate64:
		room = 5 // an empty stored block
	case !method.Decodable():
		room = 64 // the framing of AES, bzip2, LZMA, XZ or Zstandard
	}
	if e.Header.Flags&dase.FlagEncrypted != 0 {
		room += codec.CipherHeaderSize
	}
	return e.Data.Length <= room
}

// directoryWhole reports whether the directory has all that its writer put in
// it. Only then can an entry's absence from it mean that the entry was deleted.
func (p *planner) directoryWhole() bool {
	if p.whole == nil {
		a := p.archive
		p.whole = new(a.Trailer != nil &&
			(a.Zip64 != nil || len(a.Directory) >= int(a.Trailer.Entries)) &&
			!slices.ContainsFunc(a.Directory, func(d *dase.DirectoryEntry) bool {
				return d.Entry == nil || d.Entry.Listing != d
			}))
	}
	return *p.whole
}

// admitUnlisted lists the entry in hand, which the directory leaves out, if
// that is allowed.
func (p *planner) admitUnlisted() {
	const leftOut = "the directory leaves it out, so it may have been deleted on purpose"
	switch keep := p.options.Unlisted == KeepUnlisted; {
	case keep && p.directoryWhole():
		p.notice(reports.Reason{Message: leftOut + "; it is kept", Flag: "--unlisted drop would leave it out"})
	case keep:
		p.notice(reports.Reason{
			Message: "what is left of the directory does not list it; it is kept, though it may have been deleted on purpose",
			Flag:    "see --unlisted",
		})
	case p.directoryWhole():
		p.blockFor(reports.Reason{Message: leftOut, Flag: "choose --unlisted keep or --unlisted drop"})
	default:
		p.blockFor(reports.Reason{
			Message: "the directory is damaged, so it cannot tell whether this unlisted entry was deleted on purpose",
			Flag:    "--unlisted keep keeps it",
		})
	}
	p.change("added to the directory")
}
