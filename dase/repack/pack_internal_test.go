package repack

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/dase/repack/internal/writer"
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

func TestPackWarnsOfWhatBroadcastTakesForStrays(t *testing.T) {
	t.Parallel()
	var files []file
	for _, pathname := range []string{
		"index.xml", "lib.jar", "environment.js", "git/config", "a._b",
		"a/.DS_Store", ".git/objects/0a/1b", ".git/config", "a/ID_RSA", "x.bak", "old.zip",
	} {
		files = append(files, file{pathname: pathname})
	}
	warnings, err := strayWarnings(t.Context(), files, nil)
	var got []string
	for _, w := range warnings {
		got = append(got, w.Pathname)
	}
	want := []string{"a/.DS_Store", ".git/config", ".git/objects/0a/1b", "a/ID_RSA", "x.bak", "old.zip"}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q and %v, want %q", got, err, want)
	}
}
