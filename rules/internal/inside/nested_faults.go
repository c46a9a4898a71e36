package inside

import (
	"fmt"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// structureFault says why an ordinary reader of ZIP files could not reach all the entries. What
// the standard forbids but such a reader takes, like ZIP64 or a folder entry, is no fault here.
func structureFault(a *dase.Archive) string {
	switch {
	case a.Size == 0:
		return "it is empty"
	case a.Foreign != "":
		return "it is " + a.Foreign.Describe() + ", not a ZIP archive"
	case a.Trailer == nil:
		return "it has no directory trailer, so it seems to be cut short"
	case len(a.Segments) > 1 || (a.Zip64 == nil && a.Trailer.SegmentTrailer > 0):
		return "it is one segment of an archive that has several"
	case a.RecoveryLimitReached:
		return "it is too damaged to be read"
	case a.Trailer.Damaged || a.Trailer.Marker != dase.DirectoryTrailerMarker:
		return "its directory trailer is damaged"
	}
	next := a.DirectorySpan.Offset
	for _, d := range a.Directory {
		// Recovery finds records whose lengths are wrong, but a reader that trusts them does not.
		start := next
		next += dase.DirectoryEntrySize + int64(d.PathnameLength) + int64(d.ExtensionLength) + int64(d.CommentLength)
		switch {
		case d.Damaged || d.Marker != dase.DirectoryEntryMarker || d.Offset != start || d.End() != next:
			return "its directory is damaged"
		case d.Entry == nil:
			return "its directory lists " + phrase.Quote(d.Pathname) + ", which is not there"
		}
	}
	return placementFault(a)
}

// placementFault finds a directory that does not lead to what recovery found. Offsets may
// leave out what stands before the first entry, such as a script, since readers allow for that.
func placementFault(a *dase.Archive) string {
	const placeholder = 0xffffffff // the true value is in a ZIP64 record
	lead := a.GapAfter(0).Length
	leadsTo := func(declared uint32, offset int64) bool {
		return declared == placeholder || int64(declared) == offset || int64(declared)+lead == offset
	}
	t := a.Trailer
	if !leadsTo(t.DirectoryOffset, a.DirectorySpan.Offset) ||
		(t.Size != placeholder && int64(t.Size) != a.DirectorySpan.Length) {
		return "its directory is not where its trailer says"
	}
	// A reader looks for the directory from the end, and would find this other one.
	if tail := a.GapBefore(a.Size).Kind; tail == dase.KindDirectory || tail == dase.KindOverwritten {
		return "part of another archive follows it"
	}
	if a.Zip64 == nil && t.Entries != uint16(len(a.Directory)) {
		return fmt.Sprintf("its trailer counts %s, but its directory has %d",
			phrase.Plural(int(t.Entries), "entry"), len(a.Directory))
	}
	for _, d := range a.Directory {
		if !leadsTo(d.HeaderOffset, d.Entry.Header.Offset) {
			return phrase.Quote(d.Pathname) + " is not where the directory says"
		}
	}
	return ""
}

// entryFault completes a sentence that starts with the entry's pathname, or is empty.
func entryFault(e *dase.Entry, r *content.Result) string {
	h := &e.Header
	dataOffset := h.Offset + dase.EntryHeaderSize + int64(h.PathnameLength) + int64(h.ExtensionLength)
	switch {
	case h.Damaged || h.Marker != dase.EntryHeaderMarker || e.Data.Offset != dataOffset:
		return "has a damaged header"
	case e.Listing == nil && h.Pathname == "" && e.Data.Length == 0:
		return "" // some tools fill a hole with such an entry
	case e.Listing == nil || e.Joined:
		return "is not in the directory"
	case e.Listing.Pathname != e.Header.Pathname || e.Listing.Method != e.Header.Method:
		return "has another name or method in the directory"
	case r.Status == content.Encrypted:
		return "is encrypted"
	case r.Status == content.Unsupported:
		return fmt.Sprintf("has method %d (%s), which cannot be decoded", e.Header.Method, codec.Method(e.Header.Method))
	case r.Fault != nil:
		return "does not decode: " + r.Fault.Error()
	case r.Status == content.Mismatch:
		return "does not have the CRC that is declared for it"
	case r.Status != content.Verified || r.Guessed:
		return "cannot be verified as it is declared"
	}
	var buf [3]dase.Declared
	for _, d := range e.Declarations(buf[:0]) {
		if d.CRC32 != r.CRC32 || d.SizeUncompressed != r.Size || d.SizeCompressed != e.Data.Length {
			return "has a CRC or a size in one of its records that is not the true one"
		}
	}
	return ""
}
