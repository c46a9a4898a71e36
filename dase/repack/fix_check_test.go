package repack

import (
	"bytes"
	"errors"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack/internal/edit"
	"github.com/dasecheck/dasecheck/dase/repack/internal/remedy"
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
func TestWrongOutputNeverTakesItsName(t *testing.T) {
	language := edit.Field([]edit.MIME{{Name: "Content-Language", Value: "en"}})
	spelling := dase.Append(nil, new(dase.NewExtension(0x7075, "\x01\x7c\xcd\xbf\x8b"+`img\меню.txt`)))
	input := storedArchive(
		[3]string{"a.txt", "first", language}, [3]string{"b.txt", "second", ""},
		[3]string{"img/", "", ""}, [3]string{"img\\\xac\xa5\xad\xee.txt", "third", string(spelling)})
	x, err := conformance.Examine(t.Context(), bytes.NewReader(input), int64(len(input)), conformance.Options{})
	if err != nil {
		t.Fatal(err)
	}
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
		plan := remedy.Plan(x.Archive, x.Results, remedy.Request{ContentType: true})
		c.spoil(plan)
		folder := t.TempDir()
		j := new(FixOptions).job(t.Context(), x, plan)
		j.name = filepath.Join(folder, "out.zip")
		_, err := j.toFile(t.Context(), false)
		left, _ := os.ReadDir(folder)
		if c.want == "" {
			if err != nil || len(left) != 1 {
				t.Errorf("a sound plan gave %v", err)
			}
		} else if _, refused := errors.AsType[*RefusalError](err); !refused || !strings.Contains(err.Error(), c.want) || len(left) > 0 {
			t.Errorf("%s: the error is %v, and %d files are left", c.fault, err, len(left))
		}
	}
}

func TestFixStreamGivesWhatFixDoes(t *testing.T) {
	// The entries cross the blocks of the file in memory, and their headers are rewritten.
	long := strings.Repeat("0123456789", blockSize/7)
	input, folder := storedArchive([3]string{"./a", long, ""}, [3]string{"b", long, ""}), t.TempDir()
	in := Input{Name: "x.zip", Reader: bytes.NewReader(input), Size: int64(len(input))}
	o := FixOptions{Stdin: bytes.NewReader(input), Edits: &Edits{ContentType: true}}
	onDisk, err := Fix(t.Context(), filepath.Join(folder, "x.zip"), "-", o)
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	inMemory, err := FixStream(t.Context(), &out, in, o)
	written, _ := os.ReadFile(filepath.Join(folder, "x.zip"))
	if err != nil || !bytes.Equal(out.Bytes(), written) || inMemory.OutputSHA256 != onDisk.OutputSHA256 {
		t.Fatalf("the outputs differ (error: %v)", err)
	}

	o.MaxOutput = int64(out.Len() - 1)
	out.Reset()
	if _, err := FixStream(t.Context(), &out, in, o); err == nil || out.Len() > 0 {
		t.Errorf("over the limit, it gave %v and wrote %d octets", err, out.Len())
	}
}

func TestSummarize(t *testing.T) {
	var notes []mend.Note
	for _, name := range strings.Split("abcdefghijkl", "") {
		notes = append(notes, mend.Note{Pathname: name, Text: "decrypted"}, mend.Note{Pathname: name, Text: `renamed to "` + name + `"`})
	}
	lines := Summarize(append(notes, mend.Note{Text: "joined 2 segments"}))
	want := []string{"12 entries (a, b, c, d, e, ...): decrypted", `j: renamed to "j"`, "and 2 more like the last", "joined 2 segments"}
	if len(lines) != 13 || !slices.Equal(append(lines[:1:1], lines[10:]...), want) {
		t.Errorf("the lines are %q", lines)
	}
}
