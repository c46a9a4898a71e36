package service

import (
	"cmp"
	"context"
	"io"
	"io/fs"
	"net/http"
	"path"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/rules"
)

// What edits cost depends on the archive too, so these bounds grow with the upload.
const (
	// maxAddedHeaders is the most octets that header may add, beyond as many as were uploaded.
	maxAddedHeaders = 16 << 20
	// A header goes into both records of an entry, and twice into the note of that change.
	headerCopies = 4
	// noteOverhead is counted for that note, with the pathname.
	noteOverhead = 128

	// maxMatching is the most octets of pathnames that patterns may be tried on, beyond
	// matchingPerOctet for each that was uploaded.
	maxMatching      = 16 << 20
	matchingPerOctet = 32
)

// checkCost refuses edits that would take much time or memory on this archive, before either is spent.
func checkCost(ctx context.Context, in *received, o preflight.Options) error {
	if len(o.Edits.Headers)+len(o.Edits.Exclude) == 0 {
		return nil
	}
	archive, err := in.parse(ctx, o.Validation.MaxEntries)
	if err != nil {
		return err
	}
	if err := checkMatching(archive, o.Edits, maxMatching+matchingPerOctet*in.spool.size); err != nil {
		return err
	}
	return checkAddedHeaders(ctx, archive, o.Edits.Headers, maxAddedHeaders+in.spool.size)
}

func checkMatching(archive *dase.Archive, edits preflight.Edits, allowed int64) error {
	var forHeaders, forExclude, tried int64
	for _, h := range edits.Headers {
		forHeaders += int64(mostChoices(h.Pattern))
	}
	for _, pattern := range edits.Exclude {
		forExclude += int64(mostChoices(pattern))
	}
	for _, e := range archive.Entries {
		name := e.Header.Pathname
		// A pattern of exclude is also tried on each folder above the file.
		folders := int64(strings.Count(name, "/") + strings.Count(name, `\`))
		if tried += int64(len(name)) * (forHeaders + forExclude*(1+folders)); tried > allowed {
			return refuse(http.StatusRequestEntityTooLarge, "the patterns of exclude and header would be tried on "+
				"more than %d octets of this archive's pathnames: give fewer", allowed)
		}
	}
	return nil
}

func checkAddedHeaders(ctx context.Context, archive *dase.Archive, headers []rules.Header, allowed int64) error {
	sizes := make([]int, len(headers))
	for i, h := range headers {
		sizes[i] = headerCopies * len(encode(h.Name+h.Value)) // as JSON, where "<" takes six octets
	}
	var added int64
	for _, e := range archive.Entries {
		names, note := mendedNames(e.Header.Pathname), noteOverhead+len(encode(e.Header.Pathname))
		for i, h := range headers {
			if slices.ContainsFunc(names, func(name string) bool { return rules.Match(h.Pattern, name) }) {
				added += int64(sizes[i] + note)
			}
		}
		if added > allowed {
			return refuse(http.StatusRequestEntityTooLarge, "header would add more than %d octets to this "+
				"archive and the record of its changes: set fewer or shorter ones", allowed)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// mendedNames returns the pathnames that an entry may have by the time that headers are set:
// its own, that with its slashes put right, and that without a top folder.
func mendedNames(pathname string) []string {
	tidy := path.Clean("/" + strings.ReplaceAll(pathname, `\`, "/"))[1:]
	return slices.Compact([]string{pathname, tidy, tidy[strings.IndexByte(tidy, '/')+1:]})
}

// parse reads the structures of the only archive, and decodes nothing.
func (in *received) parse(ctx context.Context, maxEntries int) (*dase.Archive, error) {
	group := in.deliveries[0].Group()
	open := func(name string) (io.ReaderAt, int64, error) {
		for _, f := range in.files {
			if f.Name == name {
				return f.Content, f.Content.Size(), nil
			}
		}
		return nil, 0, fs.ErrNotExist
	}
	last, size, err := open(group.Archive)
	if err != nil {
		return nil, err
	}
	return dase.Parse(ctx, last, size, dase.Options{
		MaxEntries:  cmp.Or(maxEntries, conformance.DefaultMaxEntries),
		OpenSegment: func(number int) (io.ReaderAt, int64, error) { return open(group.Segment(number)) },
	})
}
