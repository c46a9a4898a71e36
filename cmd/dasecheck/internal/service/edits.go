package service

import (
	"cmp"
	"context"
	"io"
	"io/fs"
	"net/http"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/rules"
)

// An edit costs something for every entry, so a short query could otherwise ask for much.
const (
	// maxPatterns bounds those of exclude and header together, counting each choice in braces.
	maxPatterns      = 256
	maxPatternLength = 1024
	// maxAddedHeaders is the most octets that header may add to an archive, beyond as many as
	// were uploaded.
	maxAddedHeaders = 16 << 20
	// headerOverhead is counted for each header on each entry, for the note of that change.
	headerOverhead = 128
)

// readEdits finds a bad pattern or header before the upload.
func readEdits(q *query) preflight.Edits {
	edits := preflight.Edits{
		ContentType: q.isOn("content-type"), StripFolder: q.isOn("strip-folder"), Exclude: q.all("exclude"),
	}
	patterns := slices.Clone(edits.Exclude)
	for _, text := range q.all("header") {
		header, err := repack.ParseHeader(text)
		if err != nil {
			q.refuse("header: %.200v", err)
		}
		edits.Headers, patterns = append(edits.Headers, rules.Header(header)), append(patterns, header.Pattern)
	}
	choices := 0
	for _, pattern := range patterns {
		if choices += mostChoices(pattern); len(pattern) > maxPatternLength {
			q.refuse("a pattern is longer than %d octets", maxPatternLength)
		}
	}
	if choices > maxPatterns {
		q.refuse("exclude and header have more than %d patterns, counting each choice in braces", maxPatterns)
	} else if err := (&preflight.Options{Edits: edits}).Check(); err != nil {
		q.refuse("%v", err)
	}
	return edits
}

// mostChoices is at least the number of patterns that the braces in one stand for, unless that is
// over maxPatterns.
func mostChoices(pattern string) int {
	choices := 1
	for _, afterBrace := range strings.Split(pattern, "{")[1:] {
		choices = min(choices*(strings.Count(afterBrace, ",")+1), maxPatterns+1)
	}
	return choices
}

// checkAddedHeaders refuses headers that would swell the archive, before memory is spent on them.
func checkAddedHeaders(ctx context.Context, in *received, o preflight.Options) error {
	cost := func(h rules.Header) int64 { return int64(len(h.Name) + len(h.Value) + headerOverhead) }
	var forEachEntry int64
	for _, h := range o.Edits.Headers {
		forEachEntry += cost(h)
	}
	const smallestEntry = 30
	allowed := maxAddedHeaders + in.spool.size
	if forEachEntry*(in.spool.size/smallestEntry) <= allowed {
		return nil // there cannot be enough entries, so they need not be read
	}
	archive, err := in.parse(ctx, o.Validation.MaxEntries)
	if err != nil {
		return err
	}
	var added int64
	for _, e := range archive.Entries {
		for _, h := range o.Edits.Headers {
			if rules.Match(h.Pattern, e.Header.Pathname) {
				added += cost(h)
			}
		}
		if added > allowed {
			return refuse(http.StatusRequestEntityTooLarge, "header would add more than %d octets to this "+
				"archive, counting %d more for each header on each entry: set fewer or shorter ones", allowed, headerOverhead)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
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
