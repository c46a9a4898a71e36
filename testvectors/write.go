package testvectors

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"strings"
)

// writeFiles puts files in a folder, and never outside it. A path that ends in a
// slash is a folder. It looks at all of them before it writes any. They come in
// batches, each of which is asked for twice, so that only one is in memory.
func writeFiles(ctx context.Context, folder string, batches int, batch func(int) ([]File, error), replace bool) error {
	if err := os.MkdirAll(folder, 0o777); err != nil { //nolint:gosec // the umask narrows it
		return err
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return err
	}
	defer root.Close() //nolint:errcheck // nothing was written through it
	eachDue := func(do func(File) error) error {
		for n := range batches {
			files, err := batch(n)
			if err != nil {
				return err
			}
			for _, f := range files {
				if err := ctx.Err(); err != nil {
					return err
				}
				due, err := isDue(root, f, replace)
				if due {
					err = do(f)
				}
				if err != nil {
					return fmt.Errorf("%s/%s: %w", strings.TrimSuffix(folder, "/"), f.Path, err)
				}
			}
		}
		return nil
	}
	if err := eachDue(func(File) error { return nil }); err != nil {
		return err
	}
	return eachDue(func(f File) error { return writeFile(root, f) })
}

// isDue reports whether a file still has to be written. It is an error if
// something that must stay is in its way.
func isDue(root *os.Root, f File, replace bool) (bool, error) {
	name, isFolder := strings.CutSuffix(f.Path, "/")
	info, err := root.Lstat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return true, nil
	case err != nil:
		return false, err
	case isFolder && info.IsDir():
		return false, nil
	case isFolder:
		return false, errors.New("it is not a folder, and will not be replaced")
	case !info.Mode().IsRegular():
		return false, errors.New("it is not a regular file, and will not be replaced")
	}
	if info.Size() == int64(len(f.Octets)) {
		if octets, err := root.ReadFile(name); err == nil && bytes.Equal(octets, f.Octets) {
			return false, nil
		}
	}
	if !replace {
		return false, fmt.Errorf("%w, with other content", fs.ErrExist)
	}
	return true, nil
}

// writeFile writes a file whole or not at all. It does not wait for the disk, as
// package staged would: that takes minutes for thousands of files, all of which
// can be made again.
func writeFile(root *os.Root, f File) error {
	parent, name := path.Split(f.Path)
	if parent != "" {
		if err := root.MkdirAll(path.Clean(parent), 0o777); err != nil || name == "" {
			return err
		}
	}
	temporary := parent + ".dasecheck-" + rand.Text()[:12] + ".tmp"
	err := root.WriteFile(temporary, f.Octets, 0o666)
	if err == nil {
		err = root.Rename(temporary, f.Path)
	}
	if err != nil {
		_ = root.Remove(temporary) // it may never have been made
	}
	return err
}
