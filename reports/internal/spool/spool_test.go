package spool

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestASpoolGivesBackWhatItTook(t *testing.T) {
	folder := t.TempDir()
	content := bytes.Repeat([]byte("0123456789"), inMemory/5)
	for temporary, wantFile := range map[string]bool{folder: true, filepath.Join(folder, "absent"): false} {
		t.Setenv("TMPDIR", temporary)
		t.Setenv("TMP", temporary)
		s := New()
		_, _ = s.Write(content[:100])
		_, _ = s.Write(content[100:])
		var all bytes.Buffer
		if _, err := s.WriteTo(&all); err != nil || !bytes.Equal(all.Bytes(), content) {
			t.Errorf("%d octets came back, %v", all.Len(), err)
		}
		section, err := s.Section(13, 3)
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := io.ReadAll(section); string(got) != "345" || (s.store.file != nil) != wantFile {
			t.Errorf("in %s: the section is %q, and the file %v", temporary, got, s.store.file)
		}
		s.Discard()
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("%v is left", left)
	}
}
