package extract_test

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack/extract"
	"github.com/dasecheck/dasecheck/testvectors"
)

// archive stores, under each pathname, the entry's number. Folders are empty.
func archive(pathnames ...string) []byte {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for i, pathname := range pathnames {
		if entry, err := w.Create(pathname); err == nil && !strings.HasSuffix(pathname, "/") {
			fmt.Fprint(entry, i)
		}
	}
	_ = w.Close()
	return out.Bytes()
}

func examine(t *testing.T, r io.ReaderAt, size int) *conformance.Examination {
	t.Helper()
	x, err := conformance.Examine(t.Context(), r, int64(size), conformance.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func extractTo(t *testing.T, folder string, octets []byte, o extract.Options) *extract.Result {
	t.Helper()
	result, err := extract.While(t.Context(), folder, o, func(observe conformance.Observe) (*conformance.Examination, error) {
		return conformance.Examine(t.Context(), bytes.NewReader(octets), int64(len(octets)), conformance.Options{Observe: observe})
	})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// tree has the content of each file under the folder, and "link" for a link.
func tree(t *testing.T, folder string) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := filepath.WalkDir(folder, func(path string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() {
			return err
		}
		text := []byte("link")
		if d.Type().IsRegular() {
			text, err = os.ReadFile(path)
		}
		files[filepath.ToSlash(path[len(folder)+1:])] = string(text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func expectTree(t *testing.T, folder string, want map[string]string) {
	t.Helper()
	if diff := cmp.Diff(want, tree(t, folder)); diff != "" {
		t.Error(diff)
	}
}

func expectLeftOut(t *testing.T, result *extract.Result, want ...string) {
	t.Helper()
	if len(result.LeftOut) != len(want) {
		t.Fatalf("left out: %q", result.LeftOut)
	}
	for i, note := range result.LeftOut {
		if !strings.Contains(note.String(), want[i]) {
			t.Errorf("%.200q lacks %q", note, want[i])
		}
	}
}

func TestPathnames(t *testing.T) {
	base := t.TempDir()
	result := extractTo(t, filepath.Join(base, "out"), archive(
		"a", "./a", "a/b", "d/", "d", "d//e", "./", "../up", "d/../../up", `..\up`,
		filepath.ToSlash(base)+"/up", "C:up", "bell\a", "", strings.Repeat("n", 300),
		strings.Repeat("d/", 2048)+"f", "..a",
	), extract.Options{})
	expectTree(t, base, map[string]string{"out/a": "0", "out/d/e": "5", "out/..a": "16"})
	expectLeftOut(t, result, "./a: another entry has that pathname", `a/b: "a" is a file`,
		"d: a folder has that name", `".."`, `".."`, `".."`, "root", "drive", "control character",
		"nameless entry", "cannot be written", "longer than 4095")
}

func TestLinksInTheFolder(t *testing.T) {
	base := t.TempDir()
	out := filepath.Join(base, "out")
	link := func(target, name string) error { return os.Symlink(target, filepath.Join(out, name)) }
	if err := errors.Join(os.MkdirAll(filepath.Join(out, "real"), 0o700),
		os.WriteFile(filepath.Join(base, "kept"), []byte("kept"), 0o600),
		os.Link(filepath.Join(base, "kept"), filepath.Join(out, "hard")),
		link("..", "up"), link("real", "alias"), link("../kept", "file"), link("../new", "dangling"),
	); err != nil {
		t.Skip("links cannot be made here:", err)
	}
	octets := archive("up/kept", "real/x", "alias/x", "file", "dangling", "hard")
	expectLeftOut(t, extractTo(t, out, octets, extract.Options{}),
		"is a link", "is a link", "--force", "--force", "--force")
	expectLeftOut(t, extractTo(t, out, octets, extract.Options{Force: true}), "is a link", "is a link")
	expectTree(t, base, map[string]string{
		"kept": "kept", "out/up": "link", "out/alias": "link",
		"out/real/x": "1", "out/file": "3", "out/dangling": "4", "out/hard": "5",
	})
}

// A file that appears under an entry's name during the run is what a file system
// that ignores letter case shows for "a" and "A".
func TestForceReplacesOnlyWhatWasThereBefore(t *testing.T) {
	out := t.TempDir()
	alias := func(int64) { _ = os.Link(filepath.Join(out, "a"), filepath.Join(out, "b")) }
	octets := archive("a", "b")
	x := examine(t, bytes.NewReader(octets), len(octets))
	result, err := extract.To(t.Context(), out, x, extract.Options{Force: true, Progress: alias})
	if err != nil {
		t.Fatal(err)
	}
	expectLeftOut(t, result, "a file just written")
	expectTree(t, out, map[string]string{"a": "0", "b": "0"})
}

// meddler calls back before each read, once it is given a function.
type meddler struct {
	*bytes.Reader
	meddle func()
}

func (m *meddler) ReadAt(p []byte, offset int64) (int, error) {
	if m.meddle != nil {
		m.meddle()
	}
	return m.Reader.ReadAt(p, offset)
}

func TestNoPartOfAFileIsLeft(t *testing.T) {
	var long bytes.Buffer
	w := zip.NewWriter(&long)
	entry, err := w.CreateHeader(&zip.FileHeader{Name: "long"})
	if err == nil {
		_, err = entry.Write(make([]byte, 4<<20))
	}
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	file := &meddler{Reader: bytes.NewReader(long.Bytes())}
	x, out := examine(t, file, long.Len()), t.TempDir()

	ctx, interrupt := context.WithCancel(t.Context())
	file.meddle = interrupt
	_, err = extract.To(ctx, out, x, extract.Options{HeadersFile: filepath.Join(out, "h.json")})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupted run gives %v", err)
	}
	expectTree(t, out, map[string]string{})

	file.meddle = func() { long.Bytes()[3<<20] = 1 }
	result, err := extract.To(t.Context(), out, x, extract.Options{})
	if err != nil {
		t.Fatal(err)
	}
	expectLeftOut(t, result, "changed while")
	expectTree(t, out, map[string]string{})
}

// However an archive is cut, the result has every file or admits to a loss.
func TestCutArchiveIsNeverTakenAsWhole(t *testing.T) {
	whole := archive("a", "b", "c")
	for length := 0; length < len(whole); length += 7 {
		for _, part := range [][]byte{whole[:length], whole[length:]} {
			if result := extractTo(t, t.TempDir(), part, extract.Options{}); result.Files < 3 && len(result.LeftOut) == 0 {
				t.Errorf("%d octets give %+v", len(part), result)
			}
		}
	}
}

func TestEveryEntryOfTheVectorsIsWrittenOrNamed(t *testing.T) {
	vectors, err := testvectors.Core()
	if err != nil {
		t.Fatal(err)
	}
	for _, v := range vectors {
		if (v.Level != testvectors.Survive && !v.Unsafe) || v.Size > 100_000 {
			continue // the lab runs the sound ones
		}
		base, x := t.TempDir(), examine(t, bytes.NewReader(v.Octets), v.Size)
		result, err := extract.To(t.Context(), filepath.Join(base, "in", "out"), x, extract.Options{})
		if err != nil {
			t.Fatal(v.Name, err)
		}
		files, folders := tree(t, base), 0
		for name := range files {
			if !strings.HasPrefix(name, "in/out/") {
				t.Errorf("%s wrote %s", v.Name, name)
			}
		}
		for _, e := range x.Archive.Entries {
			if strings.HasSuffix(e.Header.Pathname, "/") {
				folders++
			}
		}
		if len(files) != result.Files || len(files)+folders+len(result.LeftOut) < len(x.Archive.Entries) {
			t.Errorf("%s: %d files, and %+v", v.Name, len(files), result)
		}
	}
}

func ExampleTo() {
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	ctx, file := context.Background(), bytes.NewReader(archive("index.xml", "../outside"))
	x, err := conformance.Examine(ctx, file, file.Size(), conformance.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := extract.To(ctx, folder, x, extract.Options{})
	if err := errors.Join(err, os.RemoveAll(folder)); err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Files, result.LeftOut)
	// Output: 1 [../outside: its pathname has "..", which could lead outside the folder]
}
