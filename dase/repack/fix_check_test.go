package repack

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

// storedArchive returns an archive that has the same content under each pathname.
func storedArchive(t *testing.T, content string, pathnames ...string) []byte {
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	for _, name := range pathnames {
		entry, err := w.CreateHeader(&zip.FileHeader{Name: name})
		if err == nil {
			_, err = entry.Write([]byte(content))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestFixStreamGivesWhatFixDoes(t *testing.T) {
	// The entries cross the blocks of the file in memory, and their headers are rewritten.
	long := strings.Repeat("0123456789", 10_000)
	input, folder := storedArchive(t, long, "./a", "b"), t.TempDir()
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
		renamed := mend.Notef("renamed to %q", name)
		renamed.Pathname = name
		notes = append(notes, mend.Note{Pathname: name, Text: "decrypted"}, renamed)
	}
	lines := Summarize(append(notes, mend.Note{Text: "joined 2 segments"}))
	want := []string{"12 entries (a, b, c, d, e, ...): decrypted", `j: renamed to "j"`, "and 2 more like the last", "joined 2 segments"}
	if len(lines) != 13 || !slices.Equal(append(lines[:1:1], lines[10:]...), want) {
		t.Errorf("the lines are %q", lines)
	}
}
