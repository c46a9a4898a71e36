package conformance

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase/repack/staged"
)

// ErrNoArchives is the cause that a report gives for a folder without archives.
var ErrNoArchives = errors.New("no .zip or .jar file was found in this folder")

// errNoFiles is that cause when every file was wanted, whatever its name.
var errNoFiles = errors.New("no file to check was found in this folder")

// Target is a path to validate.
type Target struct {
	Path string
	// Size is that of the file, or zero if it is not known.
	Size int64
	// Err is why a folder gave no archives, or only some.
	Err error
}

// SkipReason is why a search passed over something.
type SkipReason string

// The reasons. [SearchOptions.All] takes in the files of the first three.
const (
	// SkipEnding is a file whose name ends in neither .zip nor .jar.
	SkipEnding SkipReason = "ending"
	// SkipArchive is such a file whose content looks like an archive.
	SkipArchive SkipReason = "looks-like-archive"
	// SkipSegment is a file named like x.z01 that no archive beside it uses.
	SkipSegment SkipReason = "stray-segment"
	// SkipSidecar is an AppleDouble file, in which macOS keeps another file's metadata.
	SkipSidecar SkipReason = "sidecar"
	// SkipFolderLink is a link to a folder, or a Windows junction.
	SkipFolderLink SkipReason = "folder-link"
	// SkipTemporary is an unfinished output of dasecheck itself.
	SkipTemporary SkipReason = "temporary"
)

// Skipped is something in a folder that a search did not make a target.
type Skipped struct {
	Path   string
	Reason SkipReason
}

// SearchOptions adjust [Search].
type SearchOptions struct {
	// All makes a target of every file, whatever the ending of its name.
	All bool
}

// Found accounts for every file in a folder. Each is a target, is skipped, or is
// one of a target's [Target.Segments].
type Found struct {
	Targets []Target
	Skipped []Skipped
}

// Find returns the targets of a [Search] with the default options.
func Find(path string) []Target {
	found, _ := Search(context.Background(), path, SearchOptions{}) // only the context can fail it
	return found.Targets
}

// Search returns path itself as the target, unless it is a folder. Then it returns
// the .zip and .jar files within, in any letter case and in sorted order. It
// follows links to files, but not links to further folders.
//
// There is always a target: what cannot be read, and a folder without archives,
// give one with Err set. The only error is that of ctx.
func Search(ctx context.Context, path string, o SearchOptions) (Found, error) {
	info, err := os.Stat(path)
	if err != nil {
		return Found{Targets: []Target{{Path: path}}}, nil //nolint:nilerr // validation reports it
	}
	if !info.IsDir() {
		return Found{Targets: []Target{{Path: path, Size: info.Size()}}}, nil
	}
	s := searcher{all: o.All}
	if s.searchFolder(ctx, path); ctx.Err() != nil {
		return Found{}, ctx.Err()
	}
	if len(s.Targets) == 0 && o.All {
		s.Targets = []Target{{Path: path, Err: errNoFiles}}
	} else if len(s.Targets) == 0 {
		s.Targets = []Target{{Path: path, Err: ErrNoArchives}}
	}
	return s.Found, nil
}

type searcher struct {
	Found
	all bool
}

func (s *searcher) searchFolder(ctx context.Context, folder string) {
	list, err := os.ReadDir(folder)
	if err != nil {
		s.Targets = append(s.Targets, Target{Path: folder, Err: err})
	}
	prefix := folderPrefix(folder)
	inUse := s.segmentsAmong(ctx, prefix, list)
	for _, item := range list {
		switch path := prefix + item.Name(); {
		case ctx.Err() != nil:
			return
		case item.IsDir():
			s.searchFolder(ctx, path)
		case !inUse[item.Name()]:
			s.sortFile(path, item.Name())
		}
	}
}

// folderPrefix returns what goes before a name to give its path in the folder.
// It tidies the folder's path unless that has a "..". Cleaning would cut out
// "link/..", which the system takes to be the parent of where the link leads.
func folderPrefix(folder string) string {
	if !slices.Contains(strings.Split(filepath.ToSlash(folder), "/"), "..") {
		return strings.TrimSuffix(filepath.Join(folder, "x"), "x")
	}
	if os.IsPathSeparator(folder[len(folder)-1]) {
		return folder
	}
	return folder + string(filepath.Separator)
}

// wants reports whether a file of this name is to be checked.
func (s *searcher) wants(name string) bool { return s.all || HasArchiveEnding(name) }

// sortFile makes a target of a file or a link, or records why not.
func (s *searcher) sortFile(path, name string) {
	info, err := os.Stat(path)
	regular := err == nil && info.Mode().IsRegular()
	skip := func(reason SkipReason) { s.Skipped = append(s.Skipped, Skipped{path, reason}) }
	switch {
	case err == nil && info.IsDir():
		skip(SkipFolderLink)
	case staged.IsTemporary(name):
		skip(SkipTemporary)
	case regular && isSidecar(path, name):
		skip(SkipSidecar)
	case s.wants(name) && regular:
		s.Targets = append(s.Targets, Target{Path: path, Size: info.Size()})
	case s.wants(name):
		if err == nil {
			err = &fs.PathError{Op: "open", Path: path, Err: errIrregular}
		}
		s.Targets = append(s.Targets, Target{Path: path, Err: err})
	case isSegmentName(name):
		skip(SkipSegment)
	case regular && looksLikeArchive(path, info.Size()):
		skip(SkipArchive)
	default:
		skip(SkipEnding)
	}
}

// segmentsAmong is [SegmentsInUse] for the files of a folder.
func (s *searcher) segmentsAmong(ctx context.Context, prefix string, list []fs.DirEntry) map[string]bool {
	return SegmentsInUse(Group(fileNames(list), s.wants), func(g FileGroup) []string {
		beside := neighbours{folder: prefix, groups: map[string]FileGroup{g.Archive: g}}
		paths := beside.earlierSegments(ctx, prefix+g.Archive)
		names := make([]string, len(paths))
		for number := range paths {
			names[number] = g.Segment(number)
		}
		return names
	})
}
