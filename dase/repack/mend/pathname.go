package mend

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"strings"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/dase"
)

// mendedName returns the pathname that the entry is to have.
func mendedName(e *dase.Entry) string {
	name := e.Header.Pathname
	if !strings.Contains(name, `\`) {
		return mendPathname(name, "")
	}
	x, found := e.Header.Extensions().Find(unicodePath)
	if !found && e.Listing != nil {
		x, _ = e.Listing.Extensions().Find(unicodePath)
	}
	readable, _ := unicodeName(&x, name)
	return mendPathname(name, readable)
}

// mendPathname turns backslashes into slashes, and takes out the segments that
// name no folder: empty ones, and ".".
//
// In a name that is not UTF-8, a backslash after a high octet may be half of a
// Shift JIS or GBK character. It stays, unless the name's readable spelling has
// as many separators, which shows that each is one.
func mendPathname(name, readable string) string {
	if strings.Contains(name, `\`) {
		allSeparate := utf8.ValidString(name) || separators(name) == separators(readable)
		b := []byte(name)
		for i, c := range b {
			if c == '\\' && (allSeparate || i == 0 || name[i-1] < utf8.RuneSelf) {
				b[i] = '/'
			}
		}
		name = string(b)
	}
	var mended strings.Builder
	mended.Grow(len(name))
	for segment := range strings.SplitAfterSeq(name, "/") {
		if segment != "/" && segment != "./" {
			mended.WriteString(segment)
		}
	}
	return mended.String()
}

func separators(name string) int { return strings.Count(name, "/") + strings.Count(name, `\`) }

// isFolder reports whether a pathname, with its mended form, is that of a folder.
func isFolder(name, mended string) bool {
	return strings.HasSuffix(mended, "/") || mended == "" && name != ""
}

// describeRename words the commonest rename alike for every entry, so that the
// repeats can be grouped.
func describeRename(from, to string) string {
	if from == "./"+to {
		return `took "./" off the front of the pathname`
	}
	return fmt.Sprintf("renamed to %q", dase.Readable(to))
}

// unicodePath is Info-ZIP's extension for a second spelling of the pathname. It
// holds a version (1), the CRC of the pathname that it spells, and the spelling
// in UTF-8.
const unicodePath = 0x7075

func unicodePathPrefix(pathname string) string {
	return string(binary.LittleEndian.AppendUint32([]byte{1}, crc32.ChecksumIEEE([]byte(pathname))))
}

// unicodeName returns the spelling in x, if x is for the pathname. Readers ignore
// one that has the CRC of another.
func unicodeName(x *dase.Extension, pathname string) (string, bool) {
	return strings.CutPrefix(x.Data, unicodePathPrefix(pathname))
}

// appendUnicodePath carries x over to the new name of the entry in hand.
func (p *planner) appendUnicodePath(b []byte, field string, x *dase.Extension, name string) []byte {
	readable, current := unicodeName(x, p.pathname)
	if !current {
		p.change("dropped the Unicode path extension, which is for some other name, from " + field)
		return b
	}
	p.change("updated the Unicode path extension in " + field)
	updated := dase.NewExtension(unicodePath, unicodePathPrefix(name)+mendPathname(readable, ""))
	return dase.Append(b, &updated)
}
