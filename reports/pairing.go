package reports

import (
	"cmp"
	"iter"
	"path"
	"strings"
)

// This file finds the archive of a baseline that an archive of the run is compared with.

// comparablePath spells a path alike whichever system the report was made on.
func comparablePath(path string) string {
	return strings.TrimPrefix(strings.ReplaceAll(path, `\`, "/"), "./")
}

// folderOf returns a comparable path up to and with its last slash.
func folderOf(path string) string { return path[:strings.LastIndex(path, "/")+1] }

// sharedFolder shortens a folder, which is empty or ends in a slash, until it holds the path.
func sharedFolder(folder, path string) string {
	same := 0
	for same < min(len(folder), len(path)) && folder[same] == path[same] {
		same++
	}
	return folderOf(folder[:same])
}

// A stored report can hold any path, and each try at pairing one costs its length. So a run's
// folder stands for the baseline's only within these limits.
const (
	deepestFolder = 64
	longestFolder = 4096
)

// endsOf yields a path, and then what is left as each leading folder is taken off.
func endsOf(path string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for depth, more := 0, true; more && depth <= deepestFolder && yield(path); depth++ {
			_, path, more = strings.Cut(path, "/")
		}
	}
}

// below returns the archives at a path within the baseline's folder, or nil.
func (b *Baseline) below(path string) *namesakes {
	if len(b.folder) > longestFolder {
		return nil
	}
	return b.byPath[b.folder+path]
}

// Expect gives the paths of the whole run before any is marked. The baseline can then tell
// which folder of the run stands for its own, and does not take june/extra/app.zip for
// the successor of may/app.zip.
func (b *Baseline) Expect(paths []string) {
	matches := map[string]int{}
	for _, p := range paths {
		p = comparablePath(p)
		if b.byPath[p] != nil {
			return // the deliveries are where they were
		}
		for rest := range endsOf(p) {
			if b.below(rest) != nil {
				matches[p[:len(p)-len(rest)]]++
			}
		}
	}
	namesake := func(folder string) int {
		if path.Base(folder) == path.Base(b.folder) {
			return 1
		}
		return 0
	}
	for folder := range matches {
		best := b.runFolder
		if best == nil || cmp.Or(
			cmp.Compare(matches[folder], matches[*best]), cmp.Compare(namesake(folder), namesake(*best)),
			cmp.Compare(len(*best), len(folder)), cmp.Compare(*best, folder),
		) > 0 {
			b.runFolder = &folder
		}
	}
}

// candidates returns nil if the baseline has no archive that a path may stand for.
func (b *Baseline) candidates(path string) *namesakes {
	if found := b.byPath[path]; found != nil {
		return found
	}
	if b.runFolder != nil && strings.HasPrefix(path, *b.runFolder) {
		return b.below(path[len(*b.runFolder):])
	}
	if b.folder != "" && strings.HasPrefix(path, b.folder) {
		return nil // the delivery is where it was, so another path is another archive
	}
	for rest := range endsOf(path) {
		switch found := b.below(rest); {
		case found == nil:
		case len(found.all) == 1 && found.compared:
			return nil // it already has a successor
		default:
			return found
		}
	}
	return nil
}
