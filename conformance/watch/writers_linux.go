package watch

import (
	"errors"

	"golang.org/x/sys/unix"
)

// zfsMagic is the type that OpenZFS gives its file systems.
const zfsMagic = 0x2fc12fc1

// writersOf asks for a read lease, which the system refuses on a file that is open for
// writing. It answers only the file's owner, or a holder of CAP_LEASE.
func writersOf(path string) writers {
	f, _, err := openRegular(path)
	if err != nil {
		return writersUnknown
	}
	defer f.Close() //nolint:errcheck // this also ends the lease
	var system unix.Statfs_t
	if unix.Fstatfs(int(f.Fd()), &system) != nil {
		return writersUnknown
	}
	// A network file system does not know of the writers on other machines.
	switch uint32(system.Type) {
	case unix.EXT4_SUPER_MAGIC, unix.XFS_SUPER_MAGIC, unix.BTRFS_SUPER_MAGIC, unix.F2FS_SUPER_MAGIC,
		unix.TMPFS_MAGIC, unix.OVERLAYFS_SUPER_MAGIC, zfsMagic:
		if _, err := unix.FcntlInt(f.Fd(), unix.F_SETLEASE, unix.F_RDLCK); err == nil {
			return noWriter
		} else if errors.Is(err, unix.EAGAIN) {
			return someWriter
		}
	}
	return writersUnknown
}
