package watch

import (
	"errors"
	"io/fs"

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

// openForWriting reports whether a process is known to have the file open for
// writing, as when an upload has stalled. The system refuses a read lease on
// such a file. It answers only the file's owner, or a holder of CAP_LEASE.
func openForWriting(path string) bool {
	f, _, err := openRegular(path)
	if err != nil {
		return false
	}
	defer f.Close() //nolint:errcheck // this also ends the lease
	var system unix.Statfs_t
	if unix.Fstatfs(int(f.Fd()), &system) != nil {
		return false
	}
	// Network file systems also refuse leases for reasons of their own.
	switch uint32(system.Type) {
	case unix.EXT4_SUPER_MAGIC, unix.XFS_SUPER_MAGIC, unix.BTRFS_SUPER_MAGIC,
		unix.TMPFS_MAGIC, unix.OVERLAYFS_SUPER_MAGIC:
		_, err := unix.FcntlInt(f.Fd(), unix.F_SETLEASE, unix.F_RDLCK)
		return errors.Is(err, unix.EAGAIN)
	}
	return false
}
