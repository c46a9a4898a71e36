package repack

import (
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// realPath returns the absolute path, free of links, that the system takes path to mean.
// It asks the system, since filepath.EvalSymlinks does not follow junctions.
func realPath(path string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close() //nolint:errcheck // it is not even read
	const (
		longestPath   = 1 << 15
		byDriveLetter = 0 // VOLUME_NAME_DOS
	)
	name, handle := make([]uint16, longestPath), windows.Handle(f.Fd())
	if _, err = windows.GetFinalPathNameByHandle(handle, &name[0], longestPath, byDriveLetter); err == nil {
		return windows.UTF16ToString(name), nil
	}
	// Some RAM disks have no answer. A plain folder on one can still be packed.
	if info, statErr := os.Lstat(path); statErr == nil && !isLink(path, info.Mode()) {
		return filepath.Abs(path)
	}
	return "", &os.PathError{Op: "resolve", Path: path, Err: err}
}
