package watch

import (
	"errors"
	"io/fs"
	"os"
	"strings"

	"golang.org/x/sys/unix"
)

// renameExclusive renames in one step unless to exists, or gives [errors.ErrUnsupported].
func renameExclusive(from, to string) error {
	switch err := unix.Renameat2(unix.AT_FDCWD, from, unix.AT_FDCWD, to, unix.RENAME_NOREPLACE); {
	case err == nil:
		return nil
	case errors.Is(err, unix.EINVAL), errors.Is(err, unix.EPERM): // from NFS, and from old sandboxes
		return errors.ErrUnsupported
	default:
		return &fs.PathError{Op: "rename", Path: to, Err: err}
	}
}

// bootID changes whenever the system starts. It is "" where that cannot be told.
func bootID() string {
	id, _ := os.ReadFile("/proc/sys/kernel/random/boot_id")
	return strings.TrimSpace(string(id))
}
