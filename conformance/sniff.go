package conformance

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
	"strings"
)

// appleDoubleMagic starts an AppleDouble header file (RFC 1740, appendix B).
const appleDoubleMagic = "\x00\x05\x16\x07"

// isSidecar needs both the name and the content, so that an archive cannot go
// unchecked just by being called ._app.zip.
func isSidecar(path, name string) bool {
	return strings.HasPrefix(name, "._") && string(peek(path, 0, len(appleDoubleMagic))) == appleDoubleMagic
}

// archiveMagics start the files that a supplier may have meant as a delivery.
var archiveMagics = []string{
	"PK\x03\x04", "PK\x05\x06", "PK\x07\x08", "PK00", // ZIP: an entry, no entries, two marks of splitting
	"7z\xbc\xaf\x27\x1c", "Rar!\x1a\x07", "\x1f\x8b\x08", "\xfd7zXZ\x00", "\x28\xb5\x2f\xfd", // 7z, RAR, gzip, xz, zstd
}

// A tar file has its magic within the first header.
const (
	tarMagic       = "ustar"
	tarMagicOffset = 257
)

// looksLikeArchive is a quick guess, which only decides whether a skipped file is named.
func looksLikeArchive(path string, size int64) bool {
	head := string(peek(path, 0, tarMagicOffset+len(tarMagic)))
	if slices.ContainsFunc(archiveMagics, func(magic string) bool { return strings.HasPrefix(head, magic) }) {
		return true
	}
	if len(head) > tarMagicOffset && head[tarMagicOffset:] == tarMagic {
		return true
	}
	return endsInTrailer(path, size)
}

// endsInTrailer finds a ZIP archive behind something else, such as a self-extractor.
func endsInTrailer(path string, size int64) bool {
	const trailerLength = 22 // without the comment, whose length is its last field
	length := min(size, trailerLength+math.MaxUint16)
	tail := peek(path, size-length, int(length))
	for {
		at := bytes.Index(tail, []byte("PK\x05\x06"))
		if at < 0 || len(tail)-at < trailerLength {
			return false
		}
		tail = tail[at:]
		commentLength := binary.LittleEndian.Uint16(tail[trailerLength-2:])
		if int(commentLength) == len(tail)-trailerLength {
			return true
		}
		tail = tail[1:]
	}
}

// peek returns as many of the octets asked for as can be read.
func peek(path string, offset int64, length int) []byte {
	var files openFiles
	defer files.Close() //nolint:errcheck // it never fails
	r, _, err := files.open(path)
	if err != nil {
		return nil
	}
	octets := make([]byte, length)
	n, _ := r.ReadAt(octets, offset)
	return octets[:n]
}
