package spool

import (
	"crypto/rand"
	"os"
	"path/filepath"
)

// deleteOnClose is FILE_FLAG_DELETE_ON_CLOSE, which os.OpenFile passes to Windows.
const deleteOnClose = 0x04000000

// createNameless returns a temporary file that goes when it is closed, even if
// the process is killed. It returns nil if none can be made.
func createNameless() *os.File {
	name := filepath.Join(os.TempDir(), "dasecheck-spool-"+rand.Text())
	f, err := os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL|deleteOnClose, 0o600)
	if err != nil {
		return nil
	}
	return f
}
