//go:build unix

package staged_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/dasecheck/dasecheck/dase/repack/staged"
)

func check(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, path, content string) {
	t.Helper()
	f, err := staged.CreateAny(path)
	check(t, err)
	if name := filepath.Base(f.Name()); !staged.IsTemporary(name) {
		t.Errorf("%s is not recognised as temporary", name)
	}
	_, err = f.WriteString(content)
	check(t, err, f.Commit())
}

func TestLinksAreFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, os.MkdirAll("far/deep", 0o700), os.Mkdir("far/out", 0o700), os.WriteFile("far/old", nil, 0o600),
		os.Symlink("far/deep", "folder"), os.Symlink("../new", "far/deep/dangling"), os.Symlink("folder/dangling", "chain"),
		os.Symlink("far/old", "existing"), os.Symlink("loop", "loop"))

	for path, target := range map[string]string{"chain": "far/new", "existing": "far/old", "folder/../out/x": "far/out/x"} {
		write(t, path, path)
		if content, err := os.ReadFile(target); string(content) != path {
			t.Errorf("writing %s left %q in %s (error: %v)", path, content, target, err)
		}
	}
	if info, err := os.Stat("far/old"); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the permissions were not kept: %v, %v", info, err)
	}
	for _, path := range []string{"loop", "absent/", "absent/x"} {
		if _, err := staged.Create(path, true); err == nil {
			t.Errorf("%s was accepted", path)
		}
	}

	one, err := staged.Create("chain", true)
	check(t, err)
	defer one.Discard()
	other, err := staged.Create("./far/new", true)
	check(t, err)
	defer other.Discard()
	if one.Destination() != other.Destination() {
		t.Errorf("%s and %s are the same file", one.Destination(), other.Destination())
	}
}

func TestANamedPipeIsFedAndKept(t *testing.T) {
	path := filepath.Join(t.TempDir(), "r.json")
	check(t, syscall.Mkfifo(path, 0o600))
	received := make(chan []byte, 1)
	go func() {
		content, _ := os.ReadFile(path)
		received <- content
	}()
	write(t, path, "whole")
	if info, err := os.Lstat(path); err != nil || info.Mode().Type() != fs.ModeNamedPipe {
		t.Fatalf("the pipe is gone: %v", err)
	}
	if content := <-received; string(content) != "whole" {
		t.Errorf("the reader got %q", content)
	}
}

func TestAUsersFileIsNotTemporary(t *testing.T) {
	for _, name := range []string{".dasecheck-notes.tmp", ".dasecheck-ABCDE-GH2345.tmp", "ABCDEFGH2345.tmp", ".dasecheck-ABCDEFGH2345"} {
		if staged.IsTemporary(name) {
			t.Errorf("%s is taken for a temporary file", name)
		}
	}
}
