package staged_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/dasecheck/dasecheck/dase/repack/staged"
)

func TestCommitKeepsAFileThatAppearsMeanwhile(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "out")
	f, err := staged.Create(path, false)
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte("theirs"), 0o600); err != nil {
		t.Fatal(err)
	}
	err = f.Commit()
	kept, _ := os.ReadFile(path)
	if left, _ := os.ReadDir(folder); !errors.Is(err, fs.ErrExist) || string(kept) != "theirs" || len(left) != 1 {
		t.Errorf("error %v, content %q, %d files", err, kept, len(left))
	}
}

func TestOnlyRegularFilesAreReplaced(t *testing.T) {
	if _, err := staged.Create(t.TempDir(), true); err == nil {
		t.Error("a folder was accepted")
	}
}
