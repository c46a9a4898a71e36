package extract

import (
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
)

// maxPathname is the longest path that Linux opens. A deeper file could be
// made, but few programs could read or remove it.
const maxPathname = 4095

// isRooted reports whether a pathname starts at a root or a drive on some system.
func isRooted(pathname string) bool {
	first := pathname[0]
	isLetter := 'A' <= first && first <= 'Z' || 'a' <= first && first <= 'z'
	return first == '/' || first == '\\' || (isLetter && strings.HasPrefix(pathname[1:], ":"))
}

// pathnameOf takes the header's pathname, unless only the directory has a usable one.
func pathnameOf(e *dase.Entry) string {
	if d := e.Listing; d != nil && d.Pathname != e.Header.Pathname {
		_, headerErr := fileName(e.Header.Pathname)
		if _, err := fileName(d.Pathname); err == nil && headerErr != nil {
			return d.Pathname
		}
	}
	return e.Header.Pathname
}

// fileName returns the slash-separated name within the folder that a pathname
// stands for, which is "" for the folder itself.
//
// A pathname that could lead outside on any system is refused on all of them,
// since the folder may be packed or copied to another.
func fileName(pathname string) (string, error) {
	switch {
	case pathname == "":
		return "", errors.New("it has no pathname")
	case isRooted(pathname):
		return "", errors.New("its pathname starts at a root or a drive, outside the folder")
	case climbs(pathname):
		return "", errors.New(`its pathname has "..", which could lead outside the folder`)
	case dase.FirstControl(pathname) >= 0:
		return "", errors.New("its pathname has a control character")
	case len(pathname) > maxPathname:
		return "", fmt.Errorf("its pathname is longer than %d octets", maxPathname)
	}
	name := withoutIdleSteps(pathname)
	if _, err := filepath.Localize(dase.Readable(name)); err != nil && name != "" {
		return "", errors.New("this system allows no file of that name")
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return dase.Readable(name), nil // their file names must be Unicode
	}
	return name, nil
}

func climbs(pathname string) bool {
	isSeparator := func(r rune) bool { return r == '/' || r == '\\' }
	return strings.Contains(pathname, "..") && slices.Contains(strings.FieldsFunc(pathname, isSeparator), "..")
}

// withoutIdleSteps drops "." and empty names from a relative pathname with no "..".
func withoutIdleSteps(pathname string) string {
	if name := path.Clean(pathname); name != "." {
		return name
	}
	return ""
}

func namesFolder(pathname string) bool {
	last := pathname[strings.LastIndexByte(pathname, '/')+1:]
	return last == "" || last == "."
}
