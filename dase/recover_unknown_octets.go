package dase

import (
	"bytes"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"
)

// Naming the octets that belong to no structure: a self-extractor, padding, a
// server's error page, or a whole file of another type.

// emptyArchive is how an archive with no entries starts: a trailer of zeros.
var emptyArchive = "PK\x05\x06" + strings.Repeat("\x00", 16)

func (a *Archive) gapKind(s *source, gap Span) Kind {
	i := sort.Search(len(a.Segments), func(i int) bool { return a.Segments[i].Offset >= gap.Offset })
	for _, segment := range a.Segments[i:] {
		if segment.Offset > gap.End() {
			break
		}
		if segment.Missing {
			return KindContinuation
		}
	}
	switch {
	case gap == Span{0, 4} && (s.holds(0, "PK\x07\x08") || s.holds(0, "PK00")):
		return KindSpanningMarker
	case gap == Span{0, a.restartedAt}:
		return KindEarlierAttempt
	case a.isFrame(gap):
		return a.Framing
	case gap.End() == a.Size && a.overwritten:
		return KindOverwritten
	case gap.End() == a.Size && len(a.Entries) > 0 && a.Entries[len(a.Entries)-1].Joined,
		gap.End() == a.Size && a.Trailer != nil && s.holds(gap.Offset, emptyArchive):
		return KindArchive
	case gap.Length >= 32 && s.holds(gap.End()-16, "APK Sig Block 42"):
		return "apk-signature"
	case gap.Length == 12 && s.holds(gap.Offset-12, s.text(gap.Offset, 12)) && !s.zeros(gap):
		return KindEntryTrailer // an unmarked one, doubled
	}
	return s.identify(gap)
}

func (a *Archive) isFrame(gap Span) bool {
	i := sort.Search(len(a.Frames), func(i int) bool { return a.Frames[i].Offset >= gap.Offset })
	return i < len(a.Frames) && a.Frames[i] == gap
}

// recogniseForeignFile drops what was found in a file that is no ZIP archive. That
// may be a whole archive, since tar and gzip can hold one as it is.
func (p *recovery) recogniseForeignFile(a *Archive) {
	if len(p.segments) > 1 || p.startsAsZip() || a.Framing != "" {
		return
	}
	kind := p.identify(Span{0, p.size})
	if kind.container() || (len(a.Entries) == 0 && len(a.Directory) == 0 && a.Trailer == nil) {
		*a = *p.newArchive()
		a.Foreign = kind
		a.layOut(p.source)
	}
}

func (p *recovery) startsAsZip() bool {
	spanned := p.holds(0, "PK\x07\x08") || p.holds(0, "PK00")
	return p.size > 0 && (spanned || p.structureFollows(0))
}

func (s *source) zeros(span Span) bool {
	zeros := true
	s.scan(span, func(b []byte) bool {
		zeros = bytes.Count(b, []byte{0}) == len(b)
		return zeros
	})
	return zeros
}

// identify names a run of octets by how it starts.
func (s *source) identify(span Span) Kind {
	if span.Length == 0 {
		return KindNothing
	}
	if s.zeros(span) {
		return KindZeros
	}
	head := s.peek(span.Offset, int(min(span.Length, 1024)))
	for _, k := range kinds {
		for _, magic := range k.magic {
			if len(head) > k.at && bytes.HasPrefix(head[k.at:], []byte(magic)) {
				return k.kind
			}
		}
	}
	if isTransportStream(head) {
		return "mpeg-ts"
	}
	return textKind(string(head))
}

// isTransportStream looks for the sync octet at the start of each packet, in
// plain packets and in those with a time stamp or a Reed-Solomon code.
func isTransportStream(head []byte) bool {
	for _, packet := range []struct{ start, length int }{{0, 188}, {4, 192}, {0, 204}} {
		synced := len(head) > packet.start+packet.length
		for i := packet.start; synced && i < len(head); i += packet.length {
			synced = head[i] == 0x47
		}
		if synced && bytes.Count(head, []byte{0x47}) < len(head)/2 {
			return true
		}
	}
	return false
}

func textKind(head string) Kind {
	start := strings.ToLower(strings.TrimLeft(head, "\ufeff \t\r\n"))
	htmlTags := []string{"<html", "<!doctype html", "<head", "<body", "<h1", "<br", "<div", "<script"}
	isInText := func(tag string) bool { return strings.Contains(start, tag) }
	switch {
	case strings.HasPrefix(start, "<") && slices.ContainsFunc(htmlTags, isInText):
		return "html"
	case strings.HasPrefix(start, "<?xml"):
		return "xml"
	}
	for i, r := range head {
		cutOff := len(head) > 512 && i > len(head)-utf8.UTFMax
		if (r == utf8.RuneError && !cutOff) || (r < ' ' && !strings.ContainsRune("\t\r\n", r)) {
			return KindUnknown
		}
	}
	return "text"
}
