package main

import (
	"os"
	"path/filepath"
	"strings"
)

// expandWildcards does for a path what a Unix shell would have done. The shells of
// Windows pass *.zip on as it is.
//
// [filepath.Glob] does not suit Windows. It minds letter case, so *.zip would pass
// over APP.ZIP in silence, and it gives a meaning to "[", which names may contain.
// A pattern that matches nothing is returned as it is, and is then reported as a
// file that cannot be read.
func expandWildcards(pattern string) []string {
	if paths := matchingPaths(pattern); len(paths) > 0 {
		return paths
	}
	return []string{pattern}
}

func matchingPaths(pattern string) []string {
	start := len(filepath.VolumeName(pattern)) // the "?" of \\?\C: is no wildcard
	at := strings.IndexAny(pattern[start:], "*?")
	if at < 0 {
		if _, err := os.Lstat(pattern); os.IsNotExist(err) {
			return nil
		}
		return []string{pattern}
	}
	folder, _ := filepath.Split(pattern[:start+at])
	name, rest := pattern[len(folder):], ""
	if end := strings.IndexAny(name, "/"+string(filepath.Separator)); end >= 0 {
		name, rest = name[:end], name[end:]
	}
	list, err := os.ReadDir(folder + ".")
	if os.IsNotExist(err) {
		return nil
	} else if err != nil {
		return []string{pattern} // archives may be hidden there, so let it be reported
	}
	var paths []string
	for _, item := range list {
		path := folder + item.Name()
		switch {
		case !matchesName(name, item.Name()):
		case rest == "":
			paths = append(paths, path)
		case isFolder(path):
			paths = append(paths, matchingPaths(path+rest)...)
		}
	}
	return paths
}

func matchesName(pattern, name string) bool {
	if pattern == "*.*" { // on Windows, this also matches a name without a dot
		return true
	}
	pattern = strings.ReplaceAll(pattern, "[", "[[]")
	matches, _ := filepath.Match(strings.ToUpper(pattern), strings.ToUpper(name))
	return matches
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
