package mend

import (
	"strings"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/dase"
)

// MendedPathname returns the pathname that an entry is to have.
func MendedPathname(e *dase.Entry) string {
	name := e.Header.Pathname
	if !strings.Contains(name, `\`) {
		return mendPathname(name, "")
	}
	x, found := e.Header.Extensions().Find(dase.UnicodePathIdentifier)
	if !found && e.Listing != nil {
		x, _ = e.Listing.Extensions().Find(dase.UnicodePathIdentifier)
	}
	readable, _ := x.UnicodePath(name)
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
func describeRename(from, to string) Note {
	if from == "./"+to {
		return Note{Text: `took "./" off the front of the pathname`}
	}
	return Notef("renamed to %q", dase.Readable(to))
}

// appendUnicodePath carries x over to the new name of the entry in hand.
func (p *planner) appendUnicodePath(b []byte, field string, x *dase.Extension, name string) []byte {
	readable, current := x.UnicodePath(p.pathname)
	if !current {
		p.change("dropped the Unicode path extension, which is for some other name, from %s", field)
		return b
	}
	p.change("updated the Unicode path extension in %s", field)
	updated := dase.NewUnicodePath(name, mendPathname(readable, ""))
	return dase.Append(b, &updated)
}
