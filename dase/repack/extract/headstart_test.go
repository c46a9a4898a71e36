package extract_test

import (
	"bytes"
	"io/fs"
	"path/filepath"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/dasecheck/dasecheck/dase/repack/extract"
	"github.com/dasecheck/dasecheck/testvectors"
)

// attributes has the mode of everything under the folder, and the time of each file that has an old one.
func attributes(t *testing.T, folder string) map[string]string {
	t.Helper()
	found := map[string]string{}
	_ = filepath.WalkDir(folder, func(path string, d fs.DirEntry, err error) error {
		if err != nil {
			return err // nothing was written, so there is no folder
		}
		info, err := d.Info()
		if err != nil {
			t.Fatal(err)
		}
		found[path[len(folder):]] = info.Mode().String()
		if time.Since(info.ModTime()).Abs() > time.Hour {
			found[path[len(folder):]] += info.ModTime().String()
		}
		return nil
	})
	return found
}

func TestWhileGivesWhatToGives(t *testing.T) {
	archives := map[string][]byte{
		"one name twice":        archive("a", "b", "a"),
		"two spellings":         archive("./d/a", "d/a", "d//b", "d/b"),
		"a file, then a folder": archive("a", "a/b", "c/d/e", "c/d", "f/", "f"),
		"two cases":             archive("a", "A", "d/a", "D/b"),
		"the headers file":      archive("a", "headers.json", "d/headers.json"),
	}
	vectors, err := testvectors.Core()
	if err != nil {
		t.Fatal(err)
	}
	for _, v := range vectors {
		if v.Size < 5000 {
			archives[v.Name] = v.Octets
		}
	}
	for name, octets := range archives {
		slow, fast := filepath.Join(t.TempDir(), "out"), filepath.Join(t.TempDir(), "out")
		x := examine(t, bytes.NewReader(octets), len(octets))
		want, err := extract.To(t.Context(), slow, x, extract.Options{HeadersFile: filepath.Join(slow, "headers.json")})
		if err != nil {
			t.Fatal(name, err)
		}
		got := extractTo(t, fast, octets, extract.Options{HeadersFile: filepath.Join(fast, "headers.json")})
		diff := cmp.Diff(want, got) + cmp.Diff(attributes(t, slow), attributes(t, fast))
		if want.Files > 0 {
			diff += cmp.Diff(tree(t, slow), tree(t, fast))
		}
		if diff != "" {
			t.Errorf("%s: To (-) and While (+) differ:\n%s", name, diff)
		}
	}
}
