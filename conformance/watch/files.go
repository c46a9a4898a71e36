package watch

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"time"
)

// openRegular opens a file that others may swap for a link or a pipe meanwhile.
// That gives errChanged.
func openRegular(path string) (*os.File, fs.FileInfo, error) {
	named, err := os.Lstat(path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && !named.Mode().IsRegular() {
		return nil, nil, errChanged
	} else if err != nil {
		return nil, nil, err
	}
	f, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil, errChanged
	} else if err != nil {
		return nil, nil, err
	}
	opened, err := f.Stat()
	if err == nil && !os.SameFile(named, opened) {
		err = errChanged
	}
	if err != nil {
		return nil, nil, errors.Join(err, f.Close())
	}
	return f, opened, nil
}

func openUnchanged(path string, seen stamp) (*os.File, error) {
	f, info, err := openRegular(path)
	if err == nil && stampOf(info) != seen {
		return nil, errors.Join(errChanged, f.Close())
	}
	return f, err
}

func hashFile(ctx context.Context, path string) (string, error) {
	f, _, err := openRegular(path)
	if err != nil {
		return "", err
	}
	defer f.Close() //nolint:errcheck // it is only read
	return copyAndHash(ctx, io.Discard, f)
}

// copyFile copies src to a new file, with its time, and returns its SHA-256.
func copyFile(ctx context.Context, path string, src *os.File) (sum string, err error) {
	err = writeFile(path, func(w io.Writer) error {
		sum, err = copyAndHash(ctx, w, src)
		return err
	})
	if info, statErr := src.Stat(); err == nil && statErr == nil {
		_ = os.Chtimes(path, time.Time{}, info.ModTime()) // not every file system allows it
	}
	return sum, err
}

func copyAndHash(ctx context.Context, dst io.Writer, src io.Reader) (string, error) {
	const betweenChecks = 4 << 20
	hash := sha256.New()
	for ctx.Err() == nil {
		if _, err := io.CopyN(io.MultiWriter(dst, hash), src, betweenChecks); errors.Is(err, io.EOF) {
			return hex.EncodeToString(hash.Sum(nil)), nil
		} else if err != nil {
			return "", err
		}
	}
	return "", ctx.Err()
}

func removeIfThere(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// writeFile has fill write a new file, and waits until it is on the disk. A
// full disk may show only then.
func writeFile(path string, fill func(io.Writer) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666) //nolint:gosec // the umask narrows it
	if err != nil {
		return err
	}
	if err = fill(f); err == nil {
		err = f.Sync()
	}
	return errors.Join(err, f.Close())
}

// makeFolder is [os.MkdirAll] for folders that must outlast a power cut.
func makeFolder(path string) error {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil
	}
	parent := filepath.Dir(path)
	if parent != path {
		if err := makeFolder(parent); err != nil {
			return err
		}
	}
	if err := os.MkdirAll(path, 0o777); err != nil { //nolint:gosec // the umask narrows it
		return err
	}
	return syncFolder(parent)
}

// syncFolder waits until the names in a folder are on the disk, where the system
// offers that. Windows and some network file systems do not.
func syncFolder(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	f, err := os.Open(path)
	if err == nil {
		err = errors.Join(f.Sync(), f.Close())
	}
	for _, harmless := range []error{errors.ErrUnsupported, syscall.EINVAL, fs.ErrPermission, fs.ErrNotExist} {
		if errors.Is(err, harmless) {
			return nil
		}
	}
	return err
}

// renameNew is a rename that replaces nothing. If to exists, the error matches [fs.ErrExist].
func renameNew(from, to string) error {
	if err := renameExclusive(from, to); !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	// A link also fails if the name is taken.
	if err := os.Link(from, to); err == nil {
		return os.Remove(from)
	}
	// The file system may have no links. Looking first is then the best there is.
	if taken, err := exists(to); err != nil {
		return err
	} else if taken {
		return &fs.PathError{Op: "rename", Path: to, Err: fs.ErrExist}
	}
	return os.Rename(from, to)
}

func writeOctets(path string, octets []byte) error {
	return writeFile(path, func(w io.Writer) error {
		_, err := w.Write(octets)
		return err
	})
}
