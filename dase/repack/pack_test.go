package repack_test

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/reports/reporttest"
)

func tree(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, text := range files {
		path := filepath.Join(folder, name)
		err := os.MkdirAll(filepath.Dir(path), 0o700)
		if target, isLink := strings.CutPrefix(text, "-> "); isLink {
			err = errors.Join(err, os.Symlink(target, path))
		} else {
			err = errors.Join(err, os.WriteFile(path, []byte(text), 0o600))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

// randomText is long enough, at a few hundred thousand octets, for many partial clears.
func randomText(size, alphabet int) string {
	random, b := rand.New(rand.NewPCG(uint64(size), 5)), make([]byte, size)
	for i := range b {
		b[i] = byte('a' + random.IntN(alphabet))
	}
	return string(b)
}

func TestOtherToolsExtractOurOutput(t *testing.T) {
	files := map[string]string{
		"empty": "", "one": "x", "dir/words.txt": randomText(400_000, 6), "dir/noise.bin": randomText(150_000, 256),
		"runs": strings.Repeat("a", 100_000) + strings.Repeat("abc", 50_000),
	}
	folder := tree(t, files)
	modes := []repack.PackOptions{{}, {Method: new(codec.Store)}, {Method: new(codec.Shrink)}, {Method: new(codec.Deflate)}}
	for _, flags := range []uint16{0, 2, 4, 6} {
		modes = append(modes, repack.PackOptions{Method: new(codec.Implode), ImplodeFlags: flags})
	}
	for i, o := range modes {
		o.ContentType = true
		archive := filepath.Join(t.TempDir(), "out.zip")
		result, err := repack.Pack(t.Context(), archive, folder, o)
		if err != nil {
			t.Fatal(err)
		}
		for _, e := range reporttest.Check(t, result.Report).Entries {
			if stored := e.Method == 0; (o.Method != nil && e.Method != uint16(*o.Method)) || (o.Method == nil && stored == (e.Pathname == "runs" || e.Pathname == "dir/words.txt")) {
				t.Errorf("mode %d: %s has method %d", i, e.Pathname, e.Method)
			}
		}
		for _, tool := range [][]string{{"unzip", "-q"}, {"7zz", "x"}} {
			cmd := exec.CommandContext(t.Context(), reporttest.Tool(t, tool[0]), tool[1], archive)
			cmd.Dir = t.TempDir()
			if out, err := cmd.CombinedOutput(); err != nil {
				t.Fatalf("mode %d: %s: %v\n%s", i, tool[0], err, out)
			}
			for name, want := range files {
				if string(read(t, filepath.Join(cmd.Dir, name))) != want {
					t.Errorf("mode %d: %s extracts other content for %s", i, tool[0], name)
				}
			}
		}
	}
}

func TestPackIsReproducibleAndSkipsItsOutput(t *testing.T) {
	folder := tree(t, map[string]string{"b.txt": "b", "a/z.txt": "z", "a.txt": "a", "link": "-> a/z.txt", ".git/x": "x", "a/old.bak": "x"})
	o := repack.PackOptions{Exclude: []string{".git/", "*.bak"}, Modified: time.Unix(1e9, 0), Force: true}
	output := filepath.Join(folder, "out.zip")
	var outputs [2][]byte
	for i := range outputs {
		result, err := repack.Pack(t.Context(), output, folder, o)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, e := range reporttest.Check(t, result.Report).Entries {
			got = append(got, e.Pathname)
		}
		if want := []string{"a.txt", "a/z.txt", "b.txt", "link"}; !slices.Equal(got, want) {
			t.Errorf("packed %v", got)
		}
		outputs[i] = read(t, output)
		if err := errors.Join(os.Chtimes(filepath.Join(folder, "a.txt"), time.Unix(5e8, 0), time.Unix(5e8, 0)), os.Chmod(filepath.Join(folder, "b.txt"), 0o700)); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(outputs[0], outputs[1]) {
		t.Error("the two archives differ")
	}
}

// The files reach each way into the archive: whole, joined from pieces, and taken back to be stored.
func TestPackGivesTheSameOctetsForAnyNumberOfWorkers(t *testing.T) {
	const piece = 1 << 20
	files := map[string]string{
		"exactly one piece": strings.Repeat("\x00", piece),
		"two pieces":        strings.Repeat(randomText(20_000, 26), piece/20_000+2),
		"noise":             randomText(piece+1, 256),
	}
	for i := range 20 {
		files[fmt.Sprint("small/", i)] = randomText(i*i*20, 2+i)
	}
	folder := tree(t, files)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(5))
	sizes := map[bool]int{}
	for _, smallest := range []bool{false, true} {
		var outputs [][]byte
		for _, jobs := range []int{1, 5} {
			output := filepath.Join(t.TempDir(), "out.zip")
			result, err := repack.Pack(t.Context(), output, folder, repack.PackOptions{Jobs: jobs, Smallest: smallest})
			if err != nil {
				t.Fatal(err)
			}
			archive := reporttest.Check(t, result.Report)
			if len(archive.Findings) > 0 {
				t.Errorf("smallest %v: %+v", smallest, archive.Findings)
			}
			outputs = append(outputs, read(t, output))
		}
		if !bytes.Equal(outputs[0], outputs[1]) {
			t.Errorf("smallest %v: the archives differ", smallest)
		}
		checkContent(t, outputs[0], files)
		sizes[smallest] = len(outputs[0])
	}
	if sizes[true] >= sizes[false] {
		t.Errorf("the smallest has %d octets, and the usual %d", sizes[true], sizes[false])
	}
}

// checkContent reads an archive with the standard library, and wants no entry to have grown.
func checkContent(t *testing.T, archive []byte, files map[string]string) {
	t.Helper()
	r, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil || len(r.File) != len(files) {
		t.Fatalf("%+v: %v", r, err)
	}
	for _, f := range r.File {
		content, err := fs.ReadFile(r, f.Name)
		if err != nil || string(content) != files[f.Name] || f.CompressedSize64 > f.UncompressedSize64 {
			t.Errorf("%s: %d octets from %d: %v", f.Name, len(content), f.CompressedSize64, err)
		}
	}
}

func TestPackStreamsALargeFileByAnotherMethod(t *testing.T) {
	files := map[string]string{"a": "first", "b": strings.Repeat("large", 1<<18), "c": "last"}
	output := filepath.Join(t.TempDir(), "out.zip")
	if _, err := repack.Pack(t.Context(), output, tree(t, files), repack.PackOptions{Method: new(codec.Store)}); err != nil {
		t.Fatal(err)
	}
	checkContent(t, read(t, output), files)
}

func TestPackRefusesByName(t *testing.T) {
	for want, files := range map[string]map[string]string{
		"a\tb: its name has a control character": {"a\tb": "x"},
		"a/up: it is a link that loops":          {"a/up": "-> ..", "f": "x"},
		"self: it is a link that loops":          {"self": "-> self"},
		"a/b/a: it is a link that loops":         {"a/b": "-> ../b", "b/a": "-> ../a"},
		"out: it is a link that leads out":       {"out": "-> .."},
		"gone: it is a link that leads to noth":  {"gone": "-> nowhere"},
		"in: it is a link that leads to nothing": {"in": "-> f/x", "f": "x"},
		"there are no files":                     {},
		"huge: it is 4 GiB":                      {"huge": ""},
	} {
		folder, out := tree(t, files), t.TempDir()
		if _, sparse := files["huge"]; sparse && os.Truncate(filepath.Join(folder, "huge"), 4<<30) != nil {
			t.Fatal("cannot make a sparse file")
		}
		_, err := repack.Pack(t.Context(), filepath.Join(out, "out.zip"), folder, repack.PackOptions{})
		if _, refused := errors.AsType[*repack.RefusalError](err); !refused || !strings.Contains(err.Error(), want) || len(names(t, out)) > 0 {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestPackRefusesTooManyEntries(t *testing.T) {
	files := map[string]string{}
	for i := range 256 { // 256 files, seen once directly and through 255 links
		files[fmt.Sprint("d/", i)] = ""
		if i > 0 {
			files[fmt.Sprint("link", i)] = "-> d"
		}
	}
	_, err := repack.Pack(t.Context(), filepath.Join(t.TempDir(), "out.zip"), tree(t, files), repack.PackOptions{})
	if err == nil || !strings.Contains(err.Error(), "more than 65535 files") {
		t.Error(err)
	}
}

func TestParseHeader(t *testing.T) {
	for text, want := range map[string]repack.Header{
		"*.xml=Cache-Control: no-cache, max-age=0": {Pattern: "*.xml", Name: "Cache-Control", Value: "no-cache, max-age=0"},
		"a=b.txt=X:http://h/?q=1":                  {Pattern: "a=b.txt", Name: "X", Value: "http://h/?q=1"},
		"X: y":                                     {}, "*=X:": {}, "*=A B: c": {}, "[=X: y": {}, "*=X: a\nb": {}, "*=X: \xff": {},
		"*=content-type: banana": {}, "*=Content-Type: text/": {}, "*=Content-Type: text/html; charset": {},
	} {
		got, err := repack.ParseHeader(text)
		if (err != nil) != (want == repack.Header{}) || (err == nil && !cmp.Equal(got, want)) {
			t.Errorf("%q: %+v, %v", text, got, err)
		}
	}
}

func ExamplePack() {
	folder, err := os.MkdirTemp("", "example")
	if err == nil {
		err = os.WriteFile(filepath.Join(folder, "index.xml"), []byte("<html/>"), 0o600)
	}
	if err != nil {
		log.Fatal(err)
	}
	result, err := repack.Pack(context.Background(), filepath.Join(folder, "app.zip"), folder, repack.PackOptions{
		ContentType: true,
		Headers:     []repack.Header{{Pattern: "*.xml", Name: "Content-Language", Value: "en"}},
	})
	if err := errors.Join(err, os.RemoveAll(folder)); err != nil {
		log.Fatal(err)
	}
	archive := result.Report.Archives[0]
	fmt.Println(archive.Verdict, archive.Entries[0].MIME)
	// Output: conformant [{Content-Type text/xml} {Content-Language en}]
}
