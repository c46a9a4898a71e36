package extract

import (
	"errors"
	"io"
	"os"
	"strconv"
	"strings"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// These use the system calls themselves, since package os makes several more for each file.

const hasNamelessFiles = true

// namelessFile is the descriptor of a file made with O_TMPFILE; see open(2).
type namelessFile int

func createNameless(folder *os.File) (namelessFile, error) {
	fd, err := unix.Openat(int(folder.Fd()), ".", unix.O_TMPFILE|unix.O_WRONLY|unix.O_CLOEXEC, 0o666)
	return namelessFile(fd), err
}

func (f namelessFile) write(p []byte) error {
	for len(p) > 0 {
		n, err := unix.Write(int(f), p)
		if err != nil {
			return err
		}
		if n == 0 {
			return io.ErrShortWrite
		}
		p = p[n:]
	}
	return nil
}

// name fails if something has the name already. A zero time leaves the file's own.
func (f namelessFile) name(in *folderCursor, base string, modified time.Time) error {
	if !modified.IsZero() {
		// This is futimens(3), which package unix lacks. Not every file system keeps times.
		times := [2]unix.Timespec{{Nsec: unix.UTIME_OMIT}, unix.NsecToTimespec(modified.UnixNano())}
		_, _, _ = unix.Syscall6(unix.SYS_UTIMENSAT, uintptr(f), 0, uintptr(unsafe.Pointer(&times)), 0, 0, 0) //nolint:gosec // the call's own form
	}
	if !in.needsProc {
		err := unix.Linkat(int(f), "", in.here(), base, unix.AT_EMPTY_PATH)
		// Before Linux 6.10, that way takes a privilege.
		if in.needsProc = errors.Is(err, unix.ENOENT); !in.needsProc {
			return err
		}
	}
	return unix.Linkat(unix.AT_FDCWD, "/proc/self/fd/"+strconv.Itoa(int(f)), in.here(), base, unix.AT_SYMLINK_FOLLOW)
}

func (f namelessFile) close() error { return unix.Close(int(f)) }

// folderCursor keeps a subfolder open, with those above it, for the next file.
type folderCursor struct {
	top       int
	name      string
	steps     []string
	open      []int // one for each step
	needsProc bool
}

func (c *folderCursor) here() int {
	if len(c.open) == 0 {
		return c.top
	}
	return c.open[len(c.open)-1]
}

// enter makes the subfolder if need be, and passes through no link.
func (c *folderCursor) enter(top *os.File, name string) error {
	const deepest = 32 // so that no archive can use up the descriptors
	if c.top = int(top.Fd()); name == c.name {
		return nil
	}
	steps := strings.FieldsFunc(name, func(r rune) bool { return r == '/' })
	if len(steps) > deepest {
		return unix.ENAMETOOLONG
	}
	shared := 0
	for shared < min(len(steps), len(c.steps)) && steps[shared] == c.steps[shared] {
		shared++
	}
	c.climbTo(shared)
	for _, step := range steps[shared:] {
		_ = unix.Mkdirat(c.here(), step, 0o777) // it may be there, and opening it tells
		fd, err := unix.Openat(c.here(), step, unix.O_PATH|unix.O_DIRECTORY|unix.O_NOFOLLOW|unix.O_CLOEXEC, 0)
		if err != nil {
			c.close()
			return err
		}
		c.steps, c.open = append(c.steps, step), append(c.open, fd)
	}
	c.name = name
	return nil
}

// remove reports no error, since a file that stays is then found to be in the way.
func (c *folderCursor) remove(base string) { _ = unix.Unlinkat(c.here(), base, 0) }

func (c *folderCursor) climbTo(depth int) {
	for _, fd := range c.open[depth:] {
		_ = unix.Close(fd) // nothing was written to it
	}
	c.steps, c.open = c.steps[:depth], c.open[:depth]
}

func (c *folderCursor) close() {
	c.climbTo(0)
	c.name = ""
}
