package mend

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"io"

	"github.com/dasecheck/dasecheck/dase"
)

const (
	directoryTrailerSize = 22
	// nameSample is how much of a pathname is looked at to tell it from other octets.
	nameSample = 32
	// longestLook is the most octets that it takes to recognise a structure.
	longestLook = dase.DirectoryEntrySize + nameSample
)

// findStructure names the first entry header, directory entry or directory trailer
// within the span, or returns "". A marker alone does not count, since the code of
// a self-extractor has markers in it.
func findStructure(ctx context.Context, file io.ReaderAt, span dase.Span) (string, error) {
	const step = 64 << 10
	if span.Length < directoryTrailerSize {
		return "", nil
	}
	buf := make([]byte, min(span.Length, step+longestLook))
	for pos := span.Offset; pos < span.End(); pos += step {
		block := buf[:min(int64(len(buf)), span.End()-pos)]
		if n, err := file.ReadAt(block, pos); n < len(block) || ctx.Err() != nil {
			return "", cmp.Or(ctx.Err(), err)
		}
		for rest := block; ; rest = rest[1:] {
			skipped := bytes.Index(rest, []byte("PK"))
			if skipped < 0 {
				break
			}
			rest = rest[skipped:]
			if name := structureAt(rest); name != "" {
				return name, nil
			}
		}
	}
	return "", nil
}

// structureAt names the structure that b starts with. The offsets are those of
// Tables 1, 3 and 5.
func structureAt(b []byte) string {
	if len(b) < directoryTrailerSize {
		return ""
	}
	field := func(at int) int { return int(binary.LittleEndian.Uint16(b[at:])) }
	switch binary.LittleEndian.Uint32(b) {
	case dase.EntryHeaderMarker:
		if len(b) >= dase.EntryHeaderSize && namesFile(field(8), field(26), b[dase.EntryHeaderSize:]) {
			return "entry header"
		}
	case dase.DirectoryEntryMarker:
		if len(b) >= dase.DirectoryEntrySize && namesFile(field(10), field(28), b[dase.DirectoryEntrySize:]) {
			return "directory entry"
		}
	case dase.DirectoryTrailerMarker:
		oneSegment, entries, size := field(4) == 0 && field(6) == 0, field(10), field(12)|field(14)<<16
		if oneSegment && field(8) == entries && entries > 0 && size >= entries*dase.DirectoryEntrySize {
			return "directory trailer"
		}
	}
	return ""
}

// namesFile reports whether a record has a method that exists, and a pathname.
func namesFile(method, pathnameLength int, rest []byte) bool {
	const lastMethod = 99
	n := min(pathnameLength, nameSample)
	return method <= lastMethod && n > 0 && n <= len(rest) && dase.FirstControl(string(rest[:n])) < 0
}
