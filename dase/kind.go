package dase

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"
)

// Kind is what a gap, or a file that is no archive, seems to hold.
type Kind string

// The kinds that say something about the archive around them. The others name
// a file type, such as "gzip".
const (
	KindUnknown        Kind = "unknown"
	KindNothing        Kind = "nothing"
	KindZeros          Kind = "zeros"
	KindSpanningMarker Kind = "spanning-marker"
	KindEntryHeader    Kind = "entry-header"
	KindEntryTrailer   Kind = "entry-trailer"
	KindDirectory      Kind = "directory"
	KindArchive        Kind = "archive"
	// KindContinuation is the rest, or the start, of a structure whose other
	// part is in a missing segment.
	KindContinuation Kind = "continuation"
)

// kinds has each kind in words, and the octets that give it away. A container
// may hold a ZIP archive as it is, and is still not one.
var kinds = []struct {
	kind      Kind
	words     string
	at        int
	magic     []string
	container bool
}{
	{kind: KindUnknown, words: "unidentified data"},
	{kind: KindNothing, words: "empty"},
	{kind: KindZeros, words: "zero padding"},
	{kind: KindSpanningMarker, words: "a spanning marker"},
	{kind: KindArchive, words: "a second archive, joined on"},
	{kind: KindContinuation, words: "part of a structure in a missing segment"},
	{kind: KindEntryHeader, words: "part of an entry header", magic: []string{"PK\x03\x04"}},
	{kind: KindEntryTrailer, words: "an entry trailer", magic: []string{"PK\x07\x08"}},
	{kind: KindDirectory, words: "part of a directory", magic: []string{"PK\x01\x02", "PK\x05\x05", "PK\x05\x06", "PK\x06\x06", "PK\x06\x07"}},
	{kind: "gzip", words: "gzip data", magic: []string{"\x1f\x8b\x08"}, container: true},
	{kind: "7z", words: "a 7z archive", magic: []string{"7z\xbc\xaf\x27\x1c"}, container: true},
	{kind: "rar", words: "a RAR archive", magic: []string{"Rar!\x1a\x07"}, container: true},
	{kind: "tar", words: "a tar archive", at: 257, magic: []string{"ustar"}, container: true},
	{kind: "xz", words: "xz data", magic: []string{"\xfd7zXZ\x00"}, container: true},
	{kind: "bzip2", words: "bzip2 data", at: 4, magic: []string{"1AY&SY"}, container: true},
	{kind: "zstd", words: "Zstandard data", magic: []string{"\x28\xb5\x2f\xfd"}, container: true},
	{kind: "cab", words: "a Microsoft cabinet", magic: []string{"MSCF\x00"}, container: true},
	{kind: "mpeg-ts", words: "an MPEG-2 transport stream", container: true},
	{kind: "program", words: "a program, such as a self-extractor", magic: []string{"MZ", "\x7fELF", "\xcf\xfa\xed\xfe"}},
	{kind: "script", words: "a shell script", magic: []string{"#!"}},
	{kind: "pdf", words: "a PDF document", magic: []string{"%PDF-"}},
	{kind: "image", words: "an image", magic: []string{"\x89PNG", "\xff\xd8\xff", "GIF8"}},
	{kind: "http", words: "an HTTP response header", magic: []string{"HTTP/1."}},
	{kind: "base64", words: "a ZIP archive in Base64 text", magic: []string{"UEsDB"}},
	{kind: "git-lfs", words: "a Git LFS pointer", magic: []string{"version https://git-lfs"}},
	{kind: "apk-signature", words: "an APK signing block"},
	{kind: "html", words: "an HTML page"},
	{kind: "xml", words: "an XML document"},
	{kind: "text", words: "text"},
}

// Describe returns the kind in words, such as "zero padding".
func (k Kind) Describe() string {
	for _, known := range kinds {
		if known.kind == k {
			return known.words
		}
	}
	return string(k)
}

func (k Kind) container() bool {
	for _, known := range kinds {
		if known.kind == k {
			return known.container
		}
	}
	return false
}

func (a *Archive) gapKind(s *source, gap Span) Kind {
	i, _ := slices.BinarySearchFunc(a.Segments, gap.Offset, func(s Segment, offset int64) int { return int(min(max(s.Offset-offset, -1), 1)) })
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
	case gap.End() == a.Size && len(a.Entries) > 0 && a.Entries[len(a.Entries)-1].Joined:
		return KindArchive
	case gap.Length >= 32 && s.holds(gap.End()-16, "APK Sig Block 42"):
		return "apk-signature"
	case gap.Length == 12 && s.holds(gap.Offset-12, s.text(gap.Offset, 12)) && !s.zeros(gap):
		return KindEntryTrailer // an unmarked one, doubled
	}
	return s.identify(gap)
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
	switch {
	case strings.HasPrefix(start, "<") && slices.ContainsFunc([]string{"<html", "<!doctype html", "<head", "<body", "<h1", "<br", "<div", "<script"},
		func(tag string) bool { return strings.Contains(start, tag) }):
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
