package facts

import (
	"strings"
	"sync"

	"github.com/dasecheck/dasecheck/dase"
)

// repositoryIndex is made when a rule first asks for it.
type repositoryIndex struct {
	once    sync.Once
	byEntry map[*dase.Entry]string
}

// announcedBy returns the repository in which e is the first file, or "".
func (x *repositoryIndex) announcedBy(e *dase.Entry, all []*dase.Entry) string {
	x.once.Do(func() { x.byEntry = findRepositories(all) })
	return x.byEntry[e]
}

// repositoryOf returns the outermost folder of a pathname in which a version control system
// keeps its history, or "". Letter case does not count, and a backslash counts as a slash.
func repositoryOf(pathname string) string {
	for start := 0; ; {
		length := strings.IndexAny(pathname[start:], `/\`)
		if length < 0 {
			return ""
		}
		if name := pathname[start : start+length]; length <= len(".git") && strings.HasPrefix(name, ".") {
			switch strings.ToLower(name) {
			case ".git", ".svn", ".hg", ".bzr":
				return pathname[:start+length]
			}
		}
		start += length + 1
	}
}

// findRepositories returns each such folder by the first file in it, or by its own entry if it has no file.
func findRepositories(entries []*dase.Entry) map[*dase.Entry]string {
	isFolder := func(e *dase.Entry) bool { return strings.HasSuffix(e.Header.Pathname, "/") }
	first := map[string]*dase.Entry{}
	for _, e := range entries {
		folder := repositoryOf(e.Header.Pathname)
		if folder != "" && (first[folder] == nil || (isFolder(first[folder]) && !isFolder(e))) {
			first[folder] = e
		}
	}
	byEntry := make(map[*dase.Entry]string, len(first))
	for folder, e := range first {
		byEntry[e] = folder
	}
	return byEntry
}
