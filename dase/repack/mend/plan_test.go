package mend

import (
	"archive/zip"
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
)

// stored is an entry to be written as it is. Its CRC and content size are zero,
// so it verifies only if it has no data.
type stored struct {
	name, data, extension, comment string
	flags, method                  uint16
	unlisted                       bool
}

func planFor(t *testing.T, o Options, entries ...stored) *Plan {
	t.Helper()
	var file, directory []byte
	var listed uint16
	for _, e := range entries {
		p := dase.Properties{Flags: e.flags, Method: e.method, LastModDate: 0x21, SizeCompressed: uint32(len(e.data))}
		if !e.unlisted {
			directory = dase.Append(directory, new(dase.NewDirectoryEntry(p, uint32(len(file)), e.name, e.extension, e.comment)))
			listed++
		}
		file = append(dase.Append(file, new(dase.NewEntryHeader(p, e.name, e.extension))), e.data...)
	}
	trailer := dase.NewDirectoryTrailer(listed, dase.Span{Offset: int64(len(file)), Length: int64(len(directory))}, "")
	file = dase.Append(append(file, directory...), &trailer)
	a, err := dase.Parse(t.Context(), bytes.NewReader(file), int64(len(file)), dase.Options{})
	if err != nil {
		t.Fatal(err)
	}
	results, err := content.Decode(t.Context(), a, content.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return NewWith(a, results, o)
}

func extension(identifier uint16, data string) string {
	return string(dase.Append(nil, new(dase.NewExtension(identifier, data))))
}

func TestWhichFilesAreKept(t *testing.T) {
	file, deleted := stored{name: "a"}, stored{name: "old", unlisted: true}
	cipherHeader := strings.Repeat("x", 12)
	noBackups := Options{Exclude: func(name string) string {
		if strings.HasSuffix(name, ".bak") {
			return "as asked"
		}
		return ""
	}}
	for name, c := range map[string]struct {
		options Options
		entry   stored
		want    string // the names kept, or "refused"
		notices int
	}{
		"encrypted folder":         {entry: stored{name: "d/", flags: 1}, want: "a"},
		"folder with cipher":       {entry: stored{name: "d/", flags: 1, data: cipherHeader}, want: "a"},
		"folder with hidden data":  {entry: stored{name: "d/", flags: 1, data: cipherHeader + "x"}, want: "refused"},
		"folder in another method": {entry: stored{name: "d/", method: 12, data: "BZh9\x17rE8P\x90\x00\x00\x00\x00"}, want: "a"},
		"this folder":              {entry: stored{name: "./"}, want: "a"},
		"dot segments":             {entry: stored{name: "././d/./.b"}, want: "d/.b a"},
		"same file twice":          {entry: stored{name: "./a"}, want: "refused"},
		"damaged":                  {entry: stored{name: "x.bak", method: zip.Deflate, data: "\xff"}, want: "refused"},
		"damaged and excluded":     {options: noBackups, entry: stored{name: "x.bak", method: zip.Deflate, data: "\xff"}, want: "a"},
		"unlisted":                 {entry: deleted, want: "old a", notices: 1},
		"unlisted, drop":           {options: Options{Unlisted: DropUnlisted}, entry: deleted, want: "a"},
		"unlisted, refuse":         {options: Options{Unlisted: RefuseUnlisted}, entry: deleted, want: "refused"},
		"unlisted folder, refuse":  {options: Options{Unlisted: RefuseUnlisted}, entry: stored{name: "d/", unlisted: true}, want: "a"},
		"superseded, drop":         {options: Options{Unlisted: DropUnlisted}, entry: stored{name: "a", flags: 1, data: cipherHeader, unlisted: true}, want: "a"},
	} {
		plan, kept := planFor(t, c.options, c.entry, file), []string{}
		for _, item := range plan.Items {
			kept = append(kept, item.Header.Pathname)
		}
		if len(plan.Refusals) > 0 {
			kept = []string{"refused"}
		}
		if got := strings.Join(kept, " "); got != c.want || len(plan.Notices) != c.notices {
			t.Errorf("%s: got %q, with the refusals %v and notices %v", name, got, plan.Refusals, plan.Notices)
		}
	}
}

func TestRenameKeepsTheReadableName(t *testing.T) {
	for _, c := range []struct{ name, readable, wantName, wantReadable string }{
		{"\xac\xa5\\a", `ме\a`, "\xac\xa5/a", "ме/a"},               // code page 866
		{"./d\\\x95\\.txt", `./d\表.txt`, "d/\x95\\.txt", "d/表.txt"}, // Shift JIS
	} {
		plan := planFor(t, Options{}, stored{name: c.name, extension: unicodePath(c.name, c.readable)})
		want := unicodePath(c.wantName, c.wantReadable)
		if item := plan.Items[0]; item.Header.Pathname != c.wantName || item.Header.Extension != want || item.Listing.Extension != want {
			t.Errorf("%q became %q, with the extension %q", c.name, item.Header.Pathname, item.Header.Extension)
		}
	}
}

func TestCommentsAndHostExtensions(t *testing.T) {
	others := extension(0x5455, "\x01time") + extension(0x000d, "12 octets...target")
	plan := planFor(t, Options{}, stored{
		name: "a", comment: "note\x00\x00",
		extension: extension(0x000a, "ntfs") + others + extension(0x000d, "12 octets..."),
	})
	if d := plan.Items[0].Listing; d.Comment != "note" || d.Extension != others {
		t.Errorf("the comment is %q and the extensions are %q", d.Comment, d.Extension)
	}
	if slices.ContainsFunc(plan.Changes, func(n Note) bool { return strings.HasPrefix(n.Text, "corrected") }) {
		t.Errorf("a change is listed twice: %v", plan.Changes)
	}
}

func TestBriefPlanHasTheSameItemsAndOneNote(t *testing.T) {
	header := func(name string) string {
		return extension(dase.MIMEIdentifier, string(dase.Append(nil, new(dase.NewMIMEExtension(name, "x")))))
	}
	repeats := stored{name: "a", extension: strings.Repeat(header("One")+header("two")+header("ONE"), 10)}
	want := header("One") + header("two")
	for brief, wantChanges := range map[bool]int{false: 2*28 + 1, true: 1} {
		plan := planFor(t, Options{Brief: brief}, repeats)
		if item := plan.Items[0]; item.Header.Extension != want || item.Listing.Extension != want {
			t.Errorf("brief %t: the fields are %q and %q", brief, item.Header.Extension, item.Listing.Extension)
		}
		if len(plan.Changes) != wantChanges {
			t.Errorf("brief %t: %d changes, not %d", brief, len(plan.Changes), wantChanges)
		}
	}
	if plan := planFor(t, Options{Brief: true}, stored{name: "a\x01"}, stored{name: "b\x01"}); len(plan.Refusals) != 1 {
		t.Errorf("the refusals are %v", plan.Refusals)
	}
}

func unicodePath(pathname, spelling string) string {
	return string(dase.Append(nil, new(dase.NewUnicodePath(pathname, spelling))))
}
