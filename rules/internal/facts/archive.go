package facts

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"sort"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// trailerLength is that of Table 5 without its comment.
const trailerLength = 22

func archiveGroup() *Group {
	start := func(s *Scope) dase.Span { return dase.Span{Length: min(s.archive.Size, 4)} }
	fields := []*Field{
		fact("archiveSize", "Octets in the archive, through all of its segments.",
			func(s *Scope) int { return int(s.archive.Size) }),
		fact("entryCount", "Entries found, listed or not.", func(s *Scope) int {
			s.need(s.allEntries)
			return len(s.entries)
		}),
		fact("directoryEntryCount", "Directory entries found.", func(s *Scope) int {
			s.need(s.allListings)
			return len(s.archive.Directory)
		}),
		fact("segmentCount", "Files that the archive is made of.",
			func(s *Scope) int { return len(s.archive.Segments) }),
		fact("totalSize", "The sum of every entry's `size`.", func(s *Scope) int {
			s.need(s.allEntries)
			return s.totalSize()
		}),
		fact("pathnames", "Every entry's pathname, in the order of the file.", func(s *Scope) []string {
			s.need(s.allEntries)
			return s.pathnames()
		}),
		fact("fileKind", "`zip`, or the kind of file that this is instead.",
			func(s *Scope) string { return cmp.Or(string(s.archive.Foreign), "zip") }).at(start),
		fact("lineEnds", "`LF to CR LF`, `CR LF to LF` or `LF to CR` if the file bears the marks of that conversion; otherwise empty.",
			func(s *Scope) string { return s.archive.LineEnds }),
		fact("recoded", "Whether the file bears the marks of having been read as text and saved as UTF-8.",
			func(s *Scope) bool { return s.archive.Recoded }),
		fact("lostAtStart", "Octets that the directory shows to be lost, with an entry, from the start of the file.",
			func(s *Scope) int { return int(s.archive.LostAtStart) }).at(func(s *Scope) dase.Span { return s.archive.GapAfter(0).Span }),
		fact("secondDirectory",
			"The offset of a further directory that shares the trailer of the first; 0 if there is none.",
			func(s *Scope) int { return int(s.archive.SecondDirectory) }).
			at(func(s *Scope) dase.Span { return dase.Span{Offset: s.archive.SecondDirectory} }),
		fact("rivalTrailer",
			"The offset of another directory trailer under which the whole file also reads; -1 if there is none.",
			func(s *Scope) int {
				if s.archive.RivalTrailer.Length == 0 {
					return -1
				}
				return int(s.archive.RivalTrailer.Offset)
			}).at(func(s *Scope) dase.Span { return s.archive.RivalTrailer }),
		damage("damagedDirectoryTrailer", "directory trailer", func(s *Scope) (dase.Span, bool) {
			if t := s.archive.Trailer; t != nil {
				return t.Span, t.Damaged
			}
			return dase.Span{}, false
		}),
		fact("hasSignature", "Whether the directory has a digital signature.",
			func(s *Scope) bool { return s.archive.Signature != nil || !s.need(s.allListings) }),
		fact("hasDirectoryTrailer", "Whether a directory trailer was found.",
			func(s *Scope) bool { return s.archive.Trailer != nil || !s.need(!s.stopped) }).
			at(func(s *Scope) dase.Span { return dase.Span{Offset: s.archive.Size} }),
		fact("ending", "Where in the structure the file ends, in words.", ending),
	}
	return &Group{Title: "The archive", Fields: slices.Concat(fields, causeFacts(),
		gapFacts("gapAtStart", "before the first structure", func(s *Scope) dase.Gap { return s.archive.GapAfter(0) }),
		gapFacts("gapAtEnd", "after the last structure",
			func(s *Scope) dase.Gap { return s.archive.GapBefore(s.archive.Size) }))}
}

func ending(s *Scope) string {
	a := s.archive
	tail := a.GapBefore(a.Size)
	var last *dase.Entry
	if len(s.entries) > 0 {
		last = s.entries[len(s.entries)-1]
	}
	switch {
	case a.Trailer != nil:
		return "with the directory trailer"
	case last != nil && last.Cut && last.Missing > 0:
		return fmt.Sprintf("%s short of the end of the data of %s",
			phrase.Plural(int(last.Missing), "octet"), phrase.Quote(last.Header.Pathname))
	case last != nil && last.Cut:
		return "in the data or trailer of " + phrase.Quote(last.Header.Pathname)
	case tail.Kind == dase.KindEntryHeader:
		return "in an entry header"
	case startsTrailer(a, tail.Span):
		return phrase.Plural(trailerLength-int(tail.Length), "octet") +
			" short of the end of one, as when final zeros are trimmed"
	case tail.Length > 64 && tail.Kind != dase.KindDirectory:
		return fmt.Sprintf("with %s of %s", phrase.Plural(int(tail.Length), "octet"), tail.Kind.Describe())
	case tail.Kind == dase.KindDirectory || len(a.Directory) > 0:
		return "in the directory"
	case last != nil:
		return "after the entry " + phrase.Quote(last.Header.Pathname)
	}
	return "before the end of its first structure"
}

// startsTrailer reports whether the span is the first part of a directory trailer.
func startsTrailer(a *dase.Archive, span dase.Span) bool {
	var marker [4]byte
	n, _ := a.ReadAt(marker[:], span.Offset) // too few octets are no marker
	return span.Length < trailerLength && n == len(marker) &&
		binary.LittleEndian.Uint32(marker[:]) == dase.DirectoryTrailerMarker
}

func signatureGroup() *Group {
	return &Group{
		Title: "The digital signature",
		present: func(s *Scope) bool {
			if s.archive.Signature == nil && s.need(s.allListings) {
				s.Lack |= Absent
			}
			return s.archive.Signature != nil
		},
		structure: func(s *Scope) dase.Structure { return s.archive.Signature },
		Fields: append([]*Field{
			fact("ddsMarker", "Table 4.",
				func(s *Scope) int { return int(s.archive.Signature.Marker) }).shown(asMarker),
			fact("ddsSignatureLength", "Table 4.",
				func(s *Scope) int { return int(s.archive.Signature.SignatureLength) }),
			fact("ddsSignature", "Table 4.", func(s *Scope) string { return s.archive.Signature.Signature }),
		}, gapFacts("gapBeforeSignature", "between the last directory entry and the signature",
			func(s *Scope) dase.Gap { return s.gapInDirectory(s.archive.Signature.Offset) })...),
	}
}

// gapInDirectory returns the gap before a directory record other than the first.
func (s *Scope) gapInDirectory(offset int64) dase.Gap {
	if offset <= s.archive.DirectorySpan.Offset {
		return dase.Gap{}
	}
	return s.archive.GapBefore(offset)
}

func directoryTrailerGroup() *Group {
	number := func(name string, get func(*dase.DirectoryTrailer) int) *Field {
		return fact(name, "Table 5.", func(s *Scope) int { return get(s.archive.Trailer) })
	}
	// measured makes a fact that a missing segment or a limit leaves unknown.
	measured := func(name, doc string, get func(*Scope) int) *Field {
		return fact(name, doc, func(s *Scope) int { s.need(s.allListings); return get(s) })
	}
	fields := []*Field{
		number("dtMarker", func(t *dase.DirectoryTrailer) int { return int(t.Marker) }).shown(asMarker),
		number("dtSegmentTrailer", func(t *dase.DirectoryTrailer) int { return int(t.SegmentTrailer) }),
		number("dtSegmentDirectory", func(t *dase.DirectoryTrailer) int { return int(t.SegmentDirectory) }),
		number("dtEntriesLast", func(t *dase.DirectoryTrailer) int { return int(t.EntriesLast) }),
		number("dtEntries", func(t *dase.DirectoryTrailer) int { return int(t.Entries) }),
		number("dtSize", func(t *dase.DirectoryTrailer) int { return int(t.Size) }),
		number("dtOffset", func(t *dase.DirectoryTrailer) int { return int(t.DirectoryOffset) }),
		number("dtCommentLength", func(t *dase.DirectoryTrailer) int { return int(t.CommentLength) }),
		fact("dtComment", "Table 5.", func(s *Scope) string { return s.archive.Trailer.Comment }),
		measured("directorySegment", "The segment in which the directory starts.",
			func(s *Scope) int { return s.segment(s.archive.DirectorySpan.Offset) }),
		measured("directoryOffset", "Where in that segment it starts.",
			func(s *Scope) int { return s.within(s.archive.DirectorySpan.Offset) }),
		measured("directoryDrift", "Like `headerDrift`, for the start of the directory.",
			func(s *Scope) int { return int(s.archive.DirectoryDrift) }),
		measured("directorySize", "Octets in the directory entries and the signature.",
			func(s *Scope) int { return int(s.archive.DirectorySpan.Length) }),
		measured("directoryGaps", "Runs of stray octets between the start of the directory and its trailer.",
			directoryGaps),
		measured("directoryTrailerSegment", "The segment in which the directory trailer starts.",
			func(s *Scope) int { return s.segment(s.archive.Trailer.Offset) }),
		measured("directoryTrailerEndSegment", "The segment in which it ends.",
			func(s *Scope) int { return s.segment(s.archive.Trailer.End() - 1) }),
		measured("directoryEntriesLast", "Directory entries that start in the same segment as the trailer.",
			func(s *Scope) int {
				list, last := s.archive.Directory, s.segment(s.archive.Trailer.Offset)
				return len(list) - sort.Search(len(list), func(i int) bool { return s.segment(list[i].Offset) >= last })
			}),
		fact("zip64Length", "Octets of ZIP64 end records before the trailer.",
			func(s *Scope) int { return int(zip64Span(s).Length) }).at(zip64Span),
	}
	return &Group{
		Title:     "The directory trailer",
		present:   func(s *Scope) bool { return s.need(s.archive.Trailer != nil && !s.archive.Trailer.Damaged) },
		structure: func(s *Scope) dase.Structure { return s.archive.Trailer },
		Fields: append(fields, gapFacts("gapBeforeDirectoryTrailer",
			"between the rest of the directory and its trailer", func(s *Scope) dase.Gap {
				if gap := s.gapInDirectory(s.archive.Trailer.Offset); gap.Length > 0 || s.archive.Zip64 == nil {
					return gap
				}
				return s.gapInDirectory(s.archive.Zip64.Offset)
			})...),
	}
}

func zip64Span(s *Scope) dase.Span {
	if s.archive.Zip64 == nil {
		return dase.Span{}
	}
	return s.archive.Zip64.Span
}

func directoryGaps(s *Scope) int {
	before := func(offset int64) int {
		return sort.Search(len(s.archive.Gaps), func(i int) bool { return s.archive.Gaps[i].Offset >= offset })
	}
	return before(s.archive.Trailer.Offset) - before(s.archive.DirectorySpan.Offset)
}
