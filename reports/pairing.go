package reports

import (
	"cmp"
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
	for !strings.HasPrefix(path, folder) {
		folder = folderOf(folder[:len(folder)-1])
	}
	return folder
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
		for rest, more := p, true; more; _, rest, more = strings.Cut(rest, "/") {
			if b.byPath[b.folder+rest] != nil {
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

func (b *Baseline) candidates(path string) []*earlier {
	found := b.byPath[path]
	if found != nil {
		return found
	}
	if b.runFolder != nil && strings.HasPrefix(path, *b.runFolder) {
		return b.byPath[b.folder+path[len(*b.runFolder):]]
	}
	if b.folder != "" && strings.HasPrefix(path, b.folder) {
		return nil // the delivery is where it was, so another path is another archive
	}
	for more := true; found == nil && more; _, path, more = strings.Cut(path, "/") {
		found = b.byPath[b.folder+path]
	}
	if len(found) == 1 && found[0].compared {
		return nil // it already has a successor
	}
	return found
}

// closest chooses among archives with one path, as in a merge of several sites:
// the one that shares most labels, then the same file, then the latest.
func closest(candidates []*earlier, a *Archive) *earlier {
	var best *earlier
	bestScore := 0
	for _, e := range candidates {
		score := 0
		for key, value := range a.Labels {
			if theirs, ok := e.labels[key]; ok && theirs == value {
				score += 2
			}
		}
		if e.sha256 == a.SHA256 {
			score++
		}
		if score >= bestScore {
			best, bestScore = e, score
		}
	}
	return best
}
