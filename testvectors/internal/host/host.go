// Package host knows which pathnames the folders of this computer can hold.
package host

import (
	"path/filepath"
	"runtime"
	"strings"
)

// CanHold reports whether a file here can have a pathname that section 4.2.1
// allows. Only Windows has names that it refuses or changes.
func CanHold(pathname string) bool {
	if runtime.GOOS != "windows" {
		return true
	}
	for name := range strings.SplitSeq(pathname, "/") {
		isDevice := !filepath.IsLocal(name)
		if isDevice || strings.ContainsAny(name, `"*:<>?\|`) || strings.TrimRight(name, ". ") != name {
			return false
		}
	}
	return true
}
