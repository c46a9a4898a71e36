//go:build !windows

package repack

import (
	"os"
	"path/filepath"
)

// realPath returns the absolute path, free of links, that the system takes path to mean.
// [filepath.Abs] will not do: it drops "link/.." as text, and starts from a working folder
// that may itself be named through a link.
func realPath(path string) (string, error) {
	if !filepath.IsAbs(path) {
		working, err := os.Getwd()
		if err != nil {
			return "", err
		}
		path = working + "/" + path
	}
	return filepath.EvalSymlinks(path)
}
