// Package staged writes a file whole or not at all, and makes the other temporary files.
package staged

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// File is a temporary file whose content reaches its path on Commit.
type File struct {
	*os.File
	path    string
	replace bool
	// stream says that path is a pipe or a device. It is written to, not replaced.
	stream bool
}

// Create starts a file for path. If something is there already and replace is
// false, the error matches [fs.ErrExist]. Only a regular file is ever replaced,
// and it keeps its permissions. A link is followed, even if it leads to a file
// that does not exist yet.
func Create(path string, replace bool) (*File, error) {
	if _, err := os.Lstat(path); err == nil && !replace {
		return nil, exists(path)
	}
	// Stat comes first, so that we follow only the links that the system would.
	old, err := os.Stat(path)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return nil, cannotWrite(path, err)
	case err == nil && !old.Mode().IsRegular():
		return nil, fmt.Errorf("%s is not a regular file, and will not be replaced", path)
	}
	target, err := followLinks(path)
	if err != nil {
		return nil, cannotWrite(path, err)
	}
	permissions := fs.FileMode(0o666) // the umask narrows it
	if old != nil {
		permissions = old.Mode().Perm()
	}
	// Split leaves "link/.." for the system to resolve. Dir would cut it out.
	folder, _ := filepath.Split(target)
	f, err := createTemporary(folder, permissions)
	if err != nil {
		return nil, cannotWrite(path, err)
	}
	if old != nil {
		keepOwner(f, old)
		_ = f.Chmod(permissions) // not every file system has permissions
	}
	return &File{File: f, path: target, replace: replace}, nil
}

// CreateAny is [Create] with replace set, for a path that may also lead to a
// named pipe, a device, or an open descriptor such as /dev/stdout. Those stay as
// they are, and Commit writes the content to them.
func CreateAny(path string) (*File, error) {
	if !isStream(path) {
		return Create(path, true)
	}
	f, err := createTemporary(os.TempDir()+string(filepath.Separator), 0o600)
	if err != nil {
		return nil, fmt.Errorf("cannot make a temporary file for %s: %w", path, err)
	}
	return &File{File: f, path: path, stream: true}, nil
}

func exists(path string) error { return fmt.Errorf("%s: %w", path, fs.ErrExist) }

// cannotWrite names the user's path in place of our temporary one.
func cannotWrite(path string, err error) error {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// Destination returns the absolute path, free of links, that the file will take.
// Two files with the same destination would replace each other.
func (f *File) Destination() string {
	folder, name := filepath.Split(f.path)
	if resolved, err := realFolder(folder); err == nil {
		return filepath.Join(resolved, name)
	}
	return f.path
}

// Commit closes the file and gives it its path, in one step.
func (f *File) Commit() error {
	defer f.Discard()
	if f.stream {
		if err := f.feedStream(); err != nil {
			return cannotWrite(f.path, err)
		}
		return nil
	}
	if err := errors.Join(f.Sync(), f.Close()); err != nil {
		return cannotWrite(f.path, err)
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
	if err := os.Rename(f.Name(), f.path); err != nil {
		return cannotWrite(f.path, err)
	}
	return nil
}

// feedStream waits for a reader if the stream is a named pipe, as a shell would.
func (f *File) feedStream() error {
	if _, err := f.Seek(0, io.SeekStart); err != nil {
		return err
	}
	if standard := standardStream(f.path); standard != nil {
		_, err := io.Copy(standard, f.File)
		return err
	}
	stream, err := os.OpenFile(f.path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	if _, err := io.Copy(stream, f.File); err != nil {
		_ = stream.Close()
		return err
	}
	return stream.Close()
}

// Discard removes the temporary file. After Commit it does nothing.
func (f *File) Discard() { removeTemporary(f.File) }
