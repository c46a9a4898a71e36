package inside

import (
	"fmt"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// javaReach is how far from the end of a file java.util.zip.ZipFile looks for the trailer.
// It means to allow for the longest comment, and reads on to the end of a block.
const javaReach = 65636

// javaFault says why Java would refuse to open an archive that is otherwise whole, or is empty.
// Its demands on names and methods are made only of a JAR, since other readers of ZIP files have none.
func javaFault(a *dase.Archive, isJAR bool) string {
	if fault := javaTrailerFault(a); fault != "" {
		return fault
	}
	for _, d := range a.Directory {
		if fault := javaListingFault(d, isJAR); fault != "" {
			return phrase.Quote(d.Pathname) + " " + fault
		}
	}
	return ""
}

func javaTrailerFault(a *dase.Archive) string {
	t := a.Trailer
	const trailerLength = 22 // without its comment
	end := t.Offset + trailerLength + int64(t.CommentLength)
	switch tail := a.Size - end; {
	case tail < 0:
		return fmt.Sprintf("its trailer declares a comment of %s, which is not all there",
			phrase.Plural(int(t.CommentLength), "octet"))
	case a.Size-t.Offset > javaReach:
		return fmt.Sprintf("%d octets follow its trailer, which is too many for Java to find its directory", tail)
	case tail > 0 && !confirmsTrailer(a):
		return phrase.Plural(int(tail), "stray octet") + " at its end keep Java from finding its directory"
	}
	return ""
}

// confirmsTrailer makes Java's test of a trailer that does not end the file: the directory
// must lie just before it, and the offsets must count from an entry.
func confirmsTrailer(a *dase.Archive) bool {
	hasMarker := func(offset int64, marker string) bool {
		var found [4]byte
		if offset >= 0 {
			_, _ = a.ReadAt(found[:], offset) // the same octets have been read before
		}
		return string(found[:]) == marker
	}
	directory := a.Trailer.Offset - int64(a.Trailer.Size)
	return hasMarker(directory, "PK\x01\x02") && hasMarker(directory-int64(a.Trailer.DirectoryOffset), "PK\x03\x04")
}

// javaListingFault completes a sentence that starts with the entry's pathname, or is empty.
func javaListingFault(d *dase.DirectoryEntry, isJAR bool) string {
	switch method := codec.Method(d.Method); {
	case (d.Flags^d.Entry.Header.Flags)&dase.FlagEncrypted != 0:
		return "is marked as encrypted in only one of its header and the directory"
	case hasOverrun(d.Extensions()):
		return "has an extension in the directory that runs past the end of its field"
	case !isJAR:
	case method != codec.Store && method != codec.Deflate:
		return fmt.Sprintf("has method %d (%s), which Java cannot decode", d.Method, method)
	case !utf8.ValidString(d.Pathname) || !utf8.ValidString(d.Comment):
		return "has a pathname or a comment that is not UTF-8, which Java demands"
	}
	return ""
}

// hasOverrun lets a field end with octets too few to be an extension, as Java does. Tools pad with them.
func hasOverrun(field dase.ExtensionField) bool {
	const headLength = 4
	rest := field.Octets
	for len(rest) >= headLength {
		length := headLength + int(rest[2]) + int(rest[3])<<8
		if length > len(rest) {
			return true
		}
		rest = rest[length:]
	}
	return false
}
