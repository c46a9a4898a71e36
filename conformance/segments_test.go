package conformance_test

import (
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestLastSegmentThatIsAnArchiveFindsTheFirstInEitherCase(t *testing.T) {
	// The last segment is the comment of the archive in the first.
	first, last := fourEntries(t, shapes[0], 0), fourEntries(t, shapes[0], 1)
	binary.LittleEndian.PutUint16(first[len(first)-2:], uint16(len(last)))
	for _, name := range []string{"APP.Z01", "APP.z01"} {
		folder := t.TempDir()
		path := filepath.Join(folder, "APP.ZIP")
		if err := errors.Join(os.WriteFile(path, last, 0o600), os.WriteFile(filepath.Join(folder, name), first, 0o600)); err != nil {
			t.Fatal(err)
		}
		if a := validateFile(t, path, ""); len(a.Segments) != 2 {
			t.Errorf("beside %s, it has the segments %v", name, a.Segments)
		}
	}
}
