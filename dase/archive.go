package dase

import (
	"io"
	"slices"
	"sort"
)

// Archive is everything that [Parse] found. As an [io.ReaderAt] it reads the
// archive's octets, through all of its segments.
type Archive struct {
	io.ReaderAt
	Size     int64
	Segments []Segment // one, unless the archive is segmented

	Entries   []*Entry          // in the order of the file, listed or not
	Directory []*DirectoryEntry // in the order of the file
	Signature *DirectoryDigitalSignature
	Zip64     *Zip64Trailer
	Trailer   *DirectoryTrailer
	// Gaps are the octets that belong to none of the above.
	Gaps []Gap

	// DirectorySpan runs from the first directory entry to the end of the last,
	// or of the signature. Without a directory it is empty, at the end of the file.
	DirectorySpan Span
	// DirectoryDrift is [Entry.Drift] for the start of the directory.
	DirectoryDrift int64

	// Strict says that the file is laid out exactly as section 4.1 says. If it is
	// not, the structures above are those that recovery found, and the fields from
	// Foreign on say why, where recovery could tell.
	Strict bool
	// RivalTrailer is another directory trailer under which the file also reads
	// strictly. Its length is zero if there is none.
	RivalTrailer Span

	// Departure says in words where the file first departs from section 4.1. It is empty
	// if the file does not, or if a limit or a missing segment leaves that in doubt.
	Departure string

	// Foreign is what the file is instead, if it is no ZIP archive.
	Foreign Kind
	// LineEnds is "LF to CR LF", "CR LF to LF" or "LF to CR" if the file bears the
	// marks of that conversion. The last keeps every length, so only decoding shows it.
	LineEnds string
	// Recoded says that it bears the marks of being read as text and saved as UTF-8.
	Recoded bool
	// LostAtStart counts the octets that the directory shows to be missing from
	// the start of the file, if an entry is lost with them.
	LostAtStart int64
	// SecondDirectory is the offset of a further directory that shares the trailer
	// of the first, or zero.
	SecondDirectory int64
	// Framing is [KindHTTPChunks] or [KindFormData] if the framing of a transfer was
	// saved with the archive. Frames are its octets, in order.
	Framing Kind
	Frames  []Span
	// ConcatenatedSegments counts the segments that were joined into this file, or is zero.
	ConcatenatedSegments int
	// DirectoryEncrypted says that the directory cannot be read because it is encrypted.
	DirectoryEncrypted bool

	// EntryLimitReached says that parsing stopped at [Options.MaxEntries].
	EntryLimitReached bool
	// TrailerLimitReached says that more than [MaxTrailerCandidates] runs of octets could
	// each be the directory trailer, so that the file was not read strictly.
	TrailerLimitReached bool
	// RecoveryLimitReached says that recovery gave up, having done as much work as the
	// size of the file allows. The archive then has no structures.
	RecoveryLimitReached bool

	// overwritten says that the gap at the end is what is left of a longer archive.
	overwritten bool
	// restartedAt is where the archive starts, after copies of its own start, or zero.
	restartedAt int64
}

// Entry is the entry structure of section 4.2.
type Entry struct {
	Index   int // in Archive.Entries
	Header  EntryHeader
	Data    Span
	Trailer *EntryTrailer
	// Listing is the first directory entry for this entry, if there is one.
	Listing *DirectoryEntry

	// Missing is how far the declared compressed size exceeds the octets before
	// the next structure.
	Missing int64
	// Overlap counts the octets shared with entries that start earlier.
	Overlap int64
	// Drift is the error that deOffset has if it merely ignores the stray or
	// missing octets, and repeats the wrong offset, that come before this entry.
	Drift int64
	// Cut says that the file ends, or a missing segment starts, before the end
	// of the data or of its trailer.
	Cut bool
	// Joined marks an entry of a further archive, after the first one's directory.
	Joined bool
}

// Span returns the octets of header, data and trailer.
func (e *Entry) Span() Span {
	end := e.Data.End()
	if e.Trailer != nil {
		end = max(end, e.Trailer.End())
	}
	return Span{e.Header.Offset, end - e.Header.Offset}
}

// Declarations appends what the entry's structures declare of its content: the
// directory entry, the trailer, and the header unless it defers to a trailer.
// A damaged structure declares nothing.
func (e *Entry) Declarations(list []Declared) []Declared {
	if e.Listing != nil && !e.Listing.Damaged {
		list = append(list, e.Listing.Declared())
	}
	if e.Trailer != nil && !e.Trailer.Damaged {
		list = append(list, e.Trailer.Declared())
	}
	if e.Header.Flags&FlagTrailer == 0 && !e.Header.Damaged {
		if d := e.Header.Declared(); d != (Declared{}) || e.Trailer == nil {
			list = append(list, d)
		}
	}
	return list
}

// Gap is a run of octets that belongs to no structure.
type Gap struct {
	Span
	Kind Kind
}

// GapBefore returns the gap that ends at offset. Its length is zero if there is none.
func (a *Archive) GapBefore(offset int64) Gap {
	i := sort.Search(len(a.Gaps), func(i int) bool { return a.Gaps[i].End() >= offset })
	if i < len(a.Gaps) && a.Gaps[i].End() == offset {
		return a.Gaps[i]
	}
	return Gap{Span: Span{Offset: offset}}
}

// GapAfter returns the gap that starts at offset. Its length is zero if there is none.
func (a *Archive) GapAfter(offset int64) Gap {
	i := sort.Search(len(a.Gaps), func(i int) bool { return a.Gaps[i].Offset >= offset })
	if i < len(a.Gaps) && a.Gaps[i].Offset == offset {
		return a.Gaps[i]
	}
	return Gap{Span: Span{Offset: offset}}
}

// MIMEHeaders returns the entry's legible MIME headers: those of its header, and
// then those that only its directory entry has.
func (e *Entry) MIMEHeaders() []MIMEExtension {
	if e.Header.Extension == "" && (e.Listing == nil || e.Listing.Extension == "") {
		return nil
	}
	headers := slices.Collect(e.Header.Extensions().MIMEHeaders())
	if e.Listing == nil || e.Listing.Extension == e.Header.Extension {
		return headers
	}
	var inHeader map[[2]string]bool
	for m := range e.Listing.Extensions().MIMEHeaders() {
		if inHeader == nil {
			inHeader = make(map[[2]string]bool, len(headers))
			for _, h := range headers {
				inHeader[[2]string{Fold(h.Name), h.Value}] = true
			}
		}
		if !inHeader[[2]string{Fold(m.Name), m.Value}] {
			headers = append(headers, m)
		}
	}
	return headers
}
