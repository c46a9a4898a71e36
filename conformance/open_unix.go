//go:build unix

package conformance

import (
	"os"
	"syscall"
)

// O_NONBLOCK does nothing to a regular file. Asking for it spares the runtime the
// system calls that set and clear it, which count in a batch of small archives.
const readingFlags = os.O_RDONLY | syscall.O_NONBLOCK
