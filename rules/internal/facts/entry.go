package facts

import (
	"slices"

	"github.com/dasecheck/dasecheck/dase"
)

func hasEntry(s *Scope) bool { return s.need(s.entry != nil) }

// damage makes the fact for a structure whose octets may not read as one.
func damage(name, structure string, find func(*Scope) (span dase.Span, damaged bool)) *Field {
	doc := "Octets in the place of the " + structure + " whose fields make no sense; 0 if it could be read."
	return fact(name, doc, func(s *Scope) int {
		if !s.damaged {
			return 0
		}
		if span, damaged := find(s); damaged {
			return int(span.Length)
		}
		return 0
	}).at(func(s *Scope) dase.Span { span, _ := find(s); return span })
}

func entryGroup() *Group {
	const table = "Table 1."
	header := func(s *Scope) dase.Span { return s.entry.Header.Span }
	pathname := func(s *Scope) dase.Span {
		return dase.Span{
			Offset: s.entry.Header.Offset + dase.EntryHeaderSize, Length: int64(len(s.entry.Header.Pathname)),
		}
	}
	other := func(name, doc string, pick func(clash) entryNumber) *Field {
		return fact(name, doc, func(s *Scope) string {
			if e := pick(s.clashOf(s.entry)); e.exists() {
				return s.entries[e.index()].Header.Pathname
			}
			return ""
		}).at(pathname)
	}
	fields := []*Field{
		fact("ehMarker", table, func(s *Scope) int { return int(s.entry.Header.Marker) }).shown(asMarker),
		fact("ehVersionDecoder", table, func(s *Scope) int { return int(s.entry.Header.VersionDecoder) }),
		fact("ehFlags", table, func(s *Scope) int { return int(s.entry.Header.Flags) }).shown(asBits),
		fact("ehMethod", "The compression method, such as 0 for store and 8 for deflate: Table 1.", func(s *Scope) int { return int(s.entry.Header.Method) }),
		fact("ehLastModTime", table, func(s *Scope) int { return int(s.entry.Header.LastModTime) }).shown(asTime),
		fact("ehLastModDate", table, func(s *Scope) int { return int(s.entry.Header.LastModDate) }).shown(asDate),
		fact("ehCRC32", "Table 1. Zero with flag bit 3.",
			func(s *Scope) int { return int(s.entry.Header.CRC32) }).shown(asCRC),
		fact("ehSizeCompressed", "Table 1. Zero with flag bit 3; see `dataLength`.",
			func(s *Scope) int { return int(s.entry.Header.SizeCompressed) }),
		fact("ehSizeUncompressed", "Table 1. Zero with flag bit 3; see `size`.",
			func(s *Scope) int { return int(s.entry.Header.SizeUncompressed) }),
		fact("ehPathnameLength", table, func(s *Scope) int { return int(s.entry.Header.PathnameLength) }),
		fact("ehExtensionLength", table, func(s *Scope) int { return int(s.entry.Header.ExtensionLength) }),
		fact("ehPathname", "The entry's pathname: Table 1.", func(s *Scope) string { return s.entry.Header.Pathname }),
		fact("ehExtension", table, func(s *Scope) string { return s.entry.Header.Extension }),

		fact("entryIndex", "The entry's place in the file, from 0.", func(s *Scope) int { return s.entry.Index }),
		fact("headerSegment", "The segment in which the header starts.",
			func(s *Scope) int { return s.segment(s.entry.Header.Offset) }),
		fact("headerEndSegment", "The segment in which it ends.",
			func(s *Scope) int { return s.segment(s.entry.Header.End() - 1) }),
		fact("headerOffset", "Where in its segment the header starts.",
			func(s *Scope) int { return s.within(s.entry.Header.Offset) }),
		fact("headerDrift", "The error that `deOffset` has if it only ignores stray or missing octets, or repeats a wrong offset, from earlier in the file.",
			func(s *Scope) int { return int(s.entry.Drift) }),
		fact("overlap", "Octets that the entry shares with earlier entries.",
			func(s *Scope) int { return int(s.entry.Overlap) }).
			at(func(s *Scope) dase.Span { return dase.Span{Offset: s.entry.Header.Offset, Length: s.entry.Overlap} }),
		fact("pastDirectory", "Octets of the entry that lie after the start of the directory.", func(s *Scope) int {
			return int(max(s.entry.Span().End()-max(s.archive.DirectorySpan.Offset, s.entry.Header.Offset), 0))
		}).at(header),
		damage("damagedHeader", "header",
			func(s *Scope) (dase.Span, bool) { return s.entry.Header.Span, s.entry.Header.Damaged }),
		damage("damagedTrailer", "entry trailer", func(s *Scope) (dase.Span, bool) {
			if t := s.entry.Trailer; t != nil {
				return t.Span, t.Damaged
			}
			return dase.Span{}, false
		}),
		damage("damagedDirectoryEntry", "directory entry", func(s *Scope) (dase.Span, bool) {
			if d := s.entry.Listing; d != nil {
				return d.Span, d.Damaged
			}
			return dase.Span{}, false
		}),
		fact("listed", "Whether a directory entry leads to this entry.",
			func(s *Scope) bool { return s.entry.Listing != nil || !s.need(s.allListings) }).at(header),
		fact("hasTrailer", "Whether an entry trailer was found.",
			func(s *Scope) bool { return s.entry.Trailer != nil || !s.need(!s.entry.Cut) }).
			at(func(s *Scope) dase.Span { return dase.Span{Offset: s.entry.Data.End()} }),
		fact("startsRepository", "The `.git`, `.svn`, `.hg` or `.bzr` folder in which this is the first file; otherwise empty.",
			func(s *Scope) string { return s.repositories.announcedBy(s.entry, s.entries) }),
		fact("firstWithPathname", "The `entryIndex` of the first entry with this pathname.", func(s *Scope) int {
			if first := s.clashOf(s.entry).same; first.exists() {
				return first.index()
			}
			return s.entry.Index
		}).at(pathname),
		other("pathnameInOtherCase", "An earlier pathname that differs only in letter case; empty if there is none.",
			func(c clash) entryNumber { return c.sameFolded }),
		other("pathnameOfFolder", "Another entry's pathname that is also a folder of this one; empty if there is none.", func(c clash) entryNumber { return c.asFolder }),
		fact("mimeNames", "The names of the entry's MIME headers, from both fields, case-folded.",
			func(s *Scope) []string {
				return s.mimeParts(func(m dase.MIMEExtension) string { return dase.Fold(m.Name) })
			}),
		fact("mimeValues", "Their values, in the same order.",
			func(s *Scope) []string { return s.mimeParts(func(m dase.MIMEExtension) string { return m.Value }) }),
		fact("contentType", "The value of the entry's Content-Type header; empty if it has none.",
			func(s *Scope) string {
				if headers := s.entryHeaders(); s.typeHeader >= 0 {
					return headers[s.typeHeader].Value
				}
				s.need(s.entry.Listing != nil || s.allListings)
				return ""
			}),
	}
	return &Group{
		Title: "The entry and its header", present: hasEntry,
		structure: func(s *Scope) dase.Structure { return &s.entry.Header },
		Fields: slices.Concat(fields, exchangeFacts(),
			gapFacts("gapBeforeData", "between the header and the data", func(s *Scope) dase.Gap {
				if s.entry.Data.Offset == s.entry.Header.End() {
					return dase.Gap{}
				}
				return s.archive.GapAfter(s.entry.Header.End())
			}),
			gapFacts("gapAfterEntry", "between the entry and the next structure",
				func(s *Scope) dase.Gap { return s.archive.GapAfter(s.entry.Span().End()) })),
	}
}

func (s *Scope) mimeParts(pick func(dase.MIMEExtension) string) (list []string) {
	s.need(s.entry.Listing != nil || s.allListings)
	for _, m := range s.entryHeaders() {
		list = append(list, pick(m))
	}
	return list
}

func entryTrailerGroup() *Group {
	const table = "Table 2."
	return &Group{
		Title: "The entry trailer",
		present: func(s *Scope) bool {
			if hasEntry(s) && s.entry.Trailer == nil && s.need(!s.entry.Cut) {
				s.Lack |= Absent
			}
			return s.entry != nil && s.entry.Trailer != nil && s.need(!s.entry.Trailer.Damaged)
		},
		structure: func(s *Scope) dase.Structure { return s.entry.Trailer },
		Fields: append([]*Field{
			fact("etMarker", "Table 2. Zero in a trailer that has no marker.",
				func(s *Scope) int { return int(s.entry.Trailer.Marker) }).shown(asMarker),
			fact("etCRC32", table, func(s *Scope) int { return int(s.entry.Trailer.CRC32) }).shown(asCRC),
			fact("etSizeCompressed", table,
				func(s *Scope) int { return int(s.entry.Trailer.Declared().SizeCompressed) }),
			fact("etSizeUncompressed", table,
				func(s *Scope) int { return int(s.entry.Trailer.Declared().SizeUncompressed) }),
			fact("trailerLength", "16; or 12 without a marker, and 8 more with 64-bit sizes.",
				func(s *Scope) int { return int(s.entry.Trailer.Length) }).
				at(func(s *Scope) dase.Span { return s.entry.Trailer.Span }),
		}, gapFacts("gapBeforeTrailer", "between the data and the trailer", func(s *Scope) dase.Gap {
			if s.entry.Trailer.Offset <= s.entry.Data.End() {
				return dase.Gap{}
			}
			return s.archive.GapBefore(s.entry.Trailer.Offset)
		})...),
	}
}

func directoryEntryGroup() *Group {
	const table = "Table 3."
	record := func(s *Scope) dase.Span { return s.listing.Span }
	fields := []*Field{
		fact("deMarker", table, func(s *Scope) int { return int(s.listing.Marker) }).shown(asMarker),
		fact("deVersionEncoder", table, func(s *Scope) int { return int(s.listing.VersionEncoder) }),
		fact("deVersionDecoder", table, func(s *Scope) int { return int(s.listing.VersionDecoder) }),
		fact("deFlags", table, func(s *Scope) int { return int(s.listing.Flags) }).shown(asBits),
		fact("deMethod", table, func(s *Scope) int { return int(s.listing.Method) }),
		fact("deLastModTime", table, func(s *Scope) int { return int(s.listing.LastModTime) }).shown(asTime),
		fact("deLastModDate", table, func(s *Scope) int { return int(s.listing.LastModDate) }).shown(asDate),
		fact("deCRC32", table, func(s *Scope) int { return int(s.listing.CRC32) }).shown(asCRC),
		fact("deSizeCompressed", table, func(s *Scope) int { return int(s.listing.SizeCompressed) }),
		fact("deSizeUncompressed", table, func(s *Scope) int { return int(s.listing.SizeUncompressed) }),
		fact("dePathnameLength", table, func(s *Scope) int { return int(s.listing.PathnameLength) }),
		fact("deExtensionLength", table, func(s *Scope) int { return int(s.listing.ExtensionLength) }),
		fact("deCommentLength", table, func(s *Scope) int { return int(s.listing.CommentLength) }),
		fact("deSegment", table, func(s *Scope) int { return int(s.listing.Segment) }),
		fact("deAttributesInternal", table,
			func(s *Scope) int { return int(s.listing.AttributesInternal) }).shown(asBits),
		fact("deAttributesExternal", table,
			func(s *Scope) int { return int(s.listing.AttributesExternal) }).shown(asMarker),
		fact("deOffset", table, func(s *Scope) int { return int(s.listing.HeaderOffset) }),
		fact("dePathname", table, func(s *Scope) string { return s.listing.Pathname }),
		fact("deExtension", table, func(s *Scope) string { return s.listing.Extension }),
		fact("deComment", table, func(s *Scope) string { return s.listing.Comment }),

		fact("hasEntry", "Whether the entry that it lists was found.",
			func(s *Scope) bool { return s.entry != nil || !s.need(s.uninterrupted) }),
		fact("repeated", "Whether an earlier directory entry lists the same entry.",
			func(s *Scope) bool { return s.entry != nil && s.entry.Listing != s.listing }).at(record),
		fact("recordTimeExchanged", "Whether it repeats a time and date that `headerTimeExchanged` holds for.",
			sharesExchange),
		fact("recordSegment", "The segment in which the directory entry starts.",
			func(s *Scope) int { return s.segment(s.listing.Offset) }),
		fact("recordEndSegment", "The segment in which it ends.",
			func(s *Scope) int { return s.segment(s.listing.End() - 1) }),
	}
	return &Group{
		Title:     "The directory entry",
		present:   func(s *Scope) bool { return s.need(s.listing != nil && !s.listing.Damaged) },
		structure: func(s *Scope) dase.Structure { return s.listing },
		Fields: append(fields, gapFacts("gapBeforeRecord", "between the previous directory entry and this one",
			func(s *Scope) dase.Gap { return s.gapInDirectory(s.listing.Offset) })...),
	}
}
