package draft

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/dase/repack/internal/edit"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

// storedArchive returns an archive of the given pathnames, contents and extensions.
func storedArchive(entries ...[3]string) []byte {
	var file, directory []byte
	for _, e := range entries {
		name, data, extension := e[0], e[1], e[2]
		p := dase.Properties{
			LastModDate: 0x21, CRC32: crc32.ChecksumIEEE([]byte(data)),
			SizeCompressed: uint32(len(data)), SizeUncompressed: uint32(len(data)),
		}
		directory = dase.Append(directory, new(dase.NewDirectoryEntry(p, uint32(len(file)), name, extension, "")))
		file = append(dase.Append(file, new(dase.NewEntryHeader(p, name, extension))), data...)
	}
	span := dase.Span{Offset: int64(len(file)), Length: int64(len(directory))}
	return dase.Append(append(file, directory...), new(dase.NewDirectoryTrailer(uint16(len(entries)), span, "")))
}

func setNames(item *mend.Item, pathname, extension string) {
	item.Header = dase.NewEntryHeader(item.Header.Properties, pathname, extension)
	item.Listing = dase.NewDirectoryEntry(item.Listing.Properties, 0, pathname, extension, "")
}

func unlist(p *mend.Plan, effect mend.Effect) {
	p.Changes = slices.DeleteFunc(p.Changes, func(n mend.Note) bool { return n.Effect == effect })
}

// Each fault in the plan gives a conformant archive, so only the comparison can catch it.
func TestWrongOutputIsRefused(t *testing.T) {
	language := edit.Field([]edit.MIME{{Name: "Content-Language", Value: "en"}})
	spelling := dase.Append(nil, new(dase.NewExtension(0x7075, "\x01\x7c\xcd\xbf\x8b"+`img\меню.txt`)))
	input := storedArchive(
		[3]string{"a.txt", "first", language}, [3]string{"b.txt", "second", ""},
		[3]string{"img/", "", ""}, [3]string{"img\\\xac\xa5\xad\xee.txt", "third", string(spelling)})
	a, results := read(t, bytes.NewReader(input), int64(len(input)))
	for _, c := range []struct {
		fault, want string
		spoil       func(p *mend.Plan)
	}{
		{"none", "", func(*mend.Plan) {}},
		{"last file lost", "it is missing", func(p *mend.Plan) { p.Items, p.Directory = p.Items[:2], p.Directory[:2] }},
		{"first file lost", "is in its place", func(p *mend.Plan) { p.Items, p.Directory = p.Items[1:], p.Directory[1:] }},
		{"name cut", "is in its place", func(p *mend.Plan) { setNames(p.Items[1], "b.tx", "") }},
		{"name cut, and listed", "names another file", func(p *mend.Plan) {
			setNames(p.Items[1], "b.tx", "")
			p.Changes = append(p.Changes, mend.Note{Effect: mend.Renamed, Entry: p.Items[1].Source, Name: "b.tx"})
		}},
		{"file added", "the input has no such file", func(p *mend.Plan) {
			extra := *p.Items[1]
			setNames(&extra, "c.txt", "")
			p.Items, p.Directory = append(p.Items, &extra), append(p.Directory, &extra)
		}},
		{"other content", "with the CRC", func(p *mend.Plan) {
			*p.Items[0] = *p.Items[1]
			setNames(p.Items[0], "a.txt", language)
		}},
		{"header lost", "MIME headers differ", func(p *mend.Plan) { setNames(p.Items[0], "a.txt", "") }},
		{"readable name lost", "readable name", func(p *mend.Plan) {
			item := p.Items[2]
			setNames(item, item.Header.Pathname, edit.Field([]edit.MIME{{Name: "Content-Type", Value: "text/plain"}}))
		}},
		{"header not listed", "MIME headers differ", func(p *mend.Plan) { unlist(p, mend.HeaderSet) }},
		{"drop not listed", "is in its place", func(p *mend.Plan) { unlist(p, mend.Dropped) }},
		{"rename not listed", "is in its place", func(p *mend.Plan) { unlist(p, mend.Renamed) }},
	} {
		d, err := New(t.Context(), a, results, Request{Edits: Edits{ContentType: true}})
		if err != nil {
			t.Fatal(err)
		}
		c.spoil(d.mending.Plan)
		d.Changes = d.mending.Changes
		file, err := os.Create(filepath.Join(t.TempDir(), "out.zip"))
		if err != nil {
			t.Fatal(err)
		}
		size, err := d.Write(t.Context(), file)
		if err != nil {
			t.Fatal(err)
		}
		d.Compare(read(t, file, size))
		if got := fmt.Sprint(d.Refusals); (c.want == "") != (d.Refusals == nil) || !strings.Contains(got, c.want) {
			t.Errorf("%s: the refusals are %s", c.fault, got)
		}
		_ = file.Close()
	}
}

func read(t *testing.T, r io.ReaderAt, size int64) (*dase.Archive, []content.Result) {
	t.Helper()
	a, err := dase.Parse(t.Context(), r, size, dase.Options{})
	if err != nil {
		t.Fatal(err)
	}
	results, err := content.Decode(t.Context(), a, content.Options{Limit: -1, Jobs: 1})
	if err != nil {
		t.Fatal(err)
	}
	return a, results
}
