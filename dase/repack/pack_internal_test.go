package repack

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack/internal/writer"
	"github.com/dasecheck/dasecheck/rules"
)

// Windows gives a junction the irregular mode, and a file in OneDrive too. A symbolic link
// stands in for the junction here, since what tells the two apart is that it has a target.
func TestAJunctionIsALink(t *testing.T) {
	folder := t.TempDir()
	junction := filepath.Join(folder, "junction")
	if err := os.Symlink(folder, junction); err != nil {
		t.Skip(err)
	}
	if !isLink(junction, fs.ModeIrregular) || isLink(folder, fs.ModeDir|fs.ModeIrregular) {
		t.Error("an irregular file is a link exactly when it has a target")
	}
}

func TestAFileThatChangesIsNotPacked(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log.txt")
	if err := os.WriteFile(path, []byte("12345"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, sizeWhenListed := range []int64{0, 4, 6, 3 * writer.PieceSize} {
		files := []file{{path: path, pathname: "log.txt", size: sizeWhenListed}}
		_, err := writeAndProve(t.Context(), path+".zip", files, new(PackOptions))
		if err == nil || !strings.Contains(err.Error(), "log.txt changed while") {
			t.Errorf("listed with %d octets: %v", sizeWhenListed, err)
		}
	}
}

func TestPackAndBroadcastFindTheSameStrays(t *testing.T) {
	pathnames := []string{"index.xml", "lib.jar", "environment.js", "a/keys.xml", "git/config", "#", "a._b"}
	for i, s := range strays {
		for _, name := range s.names {
			name = strings.TrimSuffix(strings.ReplaceAll(name, "*", "x"), "/")
			prefix := string(rune('a' + i))
			pathnames = append(pathnames, prefix+"/"+strings.ToUpper(name), prefix+prefix+"/"+name+"/in.txt")
		}
	}
	var files []file
	empty := filepath.Join(t.TempDir(), "empty")
	for _, pathname := range pathnames {
		files = append(files, file{path: empty, pathname: pathname})
	}
	broadcast, err := rules.LoadProfile("broadcast", 0)
	if err := errors.Join(err, os.WriteFile(empty, nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	archive := empty + ".zip"
	if _, err := writeAndProve(t.Context(), archive, files, new(PackOptions)); err != nil {
		t.Fatal(err)
	}
	report, err := conformance.ValidateFile(t.Context(), archive, conformance.Options{Profile: broadcast})
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range strays {
		var want []string
		for _, f := range report.Archives[0].Findings {
			if f.Rule == s.rule {
				want = append(want, *f.Pathname)
			}
		}
		if got := s.find(files); len(got) < len(s.names) || !slices.Equal(got, want) {
			t.Errorf("%s: pack finds %v,\nand broadcast %v", s.rule, got, want)
		}
	}
}
