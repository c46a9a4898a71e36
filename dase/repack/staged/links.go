package staged

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// maxLinks is more links in a row than any system follows.
const maxLinks = 255

// readLink returns the path that a link leads to, or false if path is no link.
func readLink(path string) (string, bool) {
	target, err := os.Readlink(path)
	if err != nil || target == "" {
		return "", false
	}
	if filepath.IsAbs(target) || os.IsPathSeparator(target[0]) {
		return target, true
	}
	folder, _ := filepath.Split(path)
	return folder + target, true
}

// followLinks follows the last name in path until it is no link. Unlike
// [filepath.EvalSymlinks], it does not need the file at the end to exist.
func followLinks(path string) (string, error) {
	for range maxLinks {
		target, isLink := readLink(path)
		if isLink {
			path = target
			continue
		}
		if _, name := filepath.Split(path); name == "" {
			return "", errors.New("the path does not end in a file name")
		}
		return path, nil
	}
	return "", errors.New("too many links")
}

// realFolder returns a folder's absolute path, free of links.
func realFolder(folder string) (string, error) {
	var err error
	if runtime.GOOS == "windows" {
		folder, err = filepath.Abs(folder) // Windows itself resolves ".." as text
	} else if !filepath.IsAbs(folder) {
		var current string
		current, err = os.Getwd()
		folder = current + "/" + folder
	}
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(folder)
}

// isStream reports whether path leads to a pipe, a device or an open descriptor.
// A descriptor may stand for a regular file, as /dev/stdout does after "> log".
// Replacing that file would lose what else the descriptor has written.
func isStream(path string) bool {
	info, err := os.Stat(path)
	if err != nil || info.IsDir() {
		return false
	}
	if info.Mode()&(fs.ModeNamedPipe|fs.ModeCharDevice) != 0 {
		return true
	}
	for links, isLink := 0, true; isLink && links < maxLinks; links++ {
		if isDescriptor(path) {
			return true
		}
		path, isLink = readLink(path)
	}
	return false
}

// isDescriptor recognises /dev/fd/N, which on Linux is /proc/PID/fd/N.
func isDescriptor(path string) bool {
	folder, _ := filepath.Split(path)
	folder, err := realFolder(folder)
	if err != nil {
		return false
	}
	return folder == "/dev/fd" || (strings.HasPrefix(folder, "/proc/") && strings.HasSuffix(folder, "/fd"))
}

// standardStream returns standard output or standard error, if path leads to it.
// Opening the path again would give a second position in a redirected file, and
// the two would write over each other.
func standardStream(path string) *os.File {
	wanted, err := os.Stat(path)
	if err != nil {
		return nil
	}
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil && os.SameFile(info, wanted) {
			return stream
		}
	}
	return nil
}
