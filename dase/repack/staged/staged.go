// Package staged writes a file whole or not at all.
package staged

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// File is a temporary file beside the path that it will take on Commit.
type File struct {
	*os.File
	path    string
	replace bool
}

// Create starts a file for path. If something is there already and replace is
// false, the error matches [fs.ErrExist]. Only a regular file is ever replaced;
// a link to one is followed.
func Create(path string, replace bool) (*File, error) {
	if _, err := os.Lstat(path); err == nil && !replace {
		return nil, exists(path)
	}
	old, err := os.Stat(path)
	if err == nil {
		if !old.Mode().IsRegular() {
			return nil, fmt.Errorf("%s is not a regular file, and will not be replaced", path)
		}
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return nil, err
		}
	}
	temporary := filepath.Join(filepath.Dir(path), ".dasecheck-"+rand.Text()[:12]+".tmp")
	f, err := os.OpenFile(temporary, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666) //nolint:gosec // the umask narrows it
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // not every file system has permissions
	}
	return &File{f, path, replace}, nil
}

func exists(path string) error { return fmt.Errorf("%s: %w", path, fs.ErrExist) }

// Commit closes the file and gives it its path, in one step.
func (f *File) Commit() error {
	defer f.Discard()
	if err := errors.Join(f.Sync(), f.Close()); err != nil {
		return err
	}
	if !f.replace {
		// Unlike a rename, a link fails if a file has appeared meanwhile.
		if os.Link(f.Name(), f.path) == nil {
			return nil
		}
		if _, err := os.Lstat(f.path); err == nil {
			return exists(f.path)
		}
	}
	return os.Rename(f.Name(), f.path)
}

// Discard removes the temporary file. After Commit it does nothing.
func (f *File) Discard() {
	_ = f.Close()
	_ = os.Remove(f.Name())
}
