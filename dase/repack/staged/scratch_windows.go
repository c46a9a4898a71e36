package staged

import (
	"crypto/rand"
	"os"
	"path/filepath"
)

// deleteOnClose is FILE_FLAG_DELETE_ON_CLOSE, which os.OpenFile passes to Windows.
const deleteOnClose = 0x04000000

// createNameless leaves the removal to Windows, where an open file cannot lose its name.
func createNameless(folder string) (*os.File, error) {
	name := filepath.Join(folder, "dasecheck-"+rand.Text())
	return os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL|deleteOnClose, 0o600)
}
