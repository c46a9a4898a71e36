//go:build !windows

package spool

import "os"

// createNameless returns a temporary file that goes when it is closed, even if
// the process is killed. It returns nil if none can be made.
func createNameless() *os.File {
	f, err := os.CreateTemp("", "dasecheck-spool-")
	if err != nil {
		return nil
	}
	_ = os.Remove(f.Name()) // the open file stays usable
	return f
}
