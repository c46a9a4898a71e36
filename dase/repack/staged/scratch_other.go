//go:build !windows

package staged

import "os"

func createNameless(folder string) (*os.File, error) {
	f, err := os.CreateTemp(folder, "dasecheck-*")
	if err == nil {
		_ = os.Remove(f.Name()) // the open file stays usable
	}
	return f, err
}
