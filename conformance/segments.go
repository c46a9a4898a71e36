package conformance

import (
	"context"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/dasecheck/dasecheck/conformance/internal/naming"
	"github.com/dasecheck/dasecheck/dase"
)

// neighbours finds the segments that lie beside an archive. It remembers the last folder
// that it listed, since every damaged archive of a batch has it look for a first segment.
type neighbours struct {
	sync.Mutex
	folder string
	groups map[string]FileGroup // only those that have segments
	asked  atomic.Int64         // by how many archives
}

// manyArchives is where listing a folder once costs less than reading each archive to avoid that.
const manyArchives = 50

// finder returns a function that gives the path of an earlier segment of the archive at path,
// or "" if there is none. r has the archive's own file.
func (n *neighbours) finder(ctx context.Context, path string, r io.ReaderAt, size int64) func(number int) string {
	folder, name := filepath.Split(path)
	inBatch := n.asked.Add(1) > manyArchives
	// A last segment can also read as an archive by itself, if a comment holds one.
	isWhole := sync.OnceValue(func() bool { return !hasSegmentInEitherCase(path) && isSmallAndWhole(ctx, r, size) })
	return func(number int) string {
		usual := SegmentPath(path, number)
		if usual == path {
			return ""
		}
		if _, err := os.Lstat(usual); !os.IsNotExist(err) {
			return usual // which is also the first choice of Group
		}
		// A name in another letter case shows only in a list of the folder, and that
		// can take far longer than the archive does. A whole archive has no need of it.
		groups := n.listed(folder)
		if groups == nil && (inBatch || !isWhole()) {
			groups = n.list(folder)
		}
		if segment := groups[name].Segment(number); segment != "" && !isWhole() {
			return folder + segment
		}
		return ""
	}
}

func hasSegmentInEitherCase(path string) bool {
	return slices.ContainsFunc([]string{".z01", ".Z01"}, func(ending string) bool {
		_, err := os.Lstat(naming.Stem(path) + ending)
		return err == nil
	})
}

// isSmallAndWhole reports whether a file reads strictly with no other segment. It does not read a
// larger file, for which the parser asks for a segment only if it has a reason to.
func isSmallAndWhole(ctx context.Context, r io.ReaderAt, size int64) bool {
	if size > int64(len(smallFile{})) {
		return false
	}
	a, err := dase.Parse(ctx, r, size, dase.Options{})
	return err == nil && a.Strict
}

// listed returns nil unless the folder is the one that was listed last.
func (n *neighbours) listed(folder string) map[string]FileGroup {
	n.Lock()
	defer n.Unlock()
	if n.folder != folder {
		return nil
	}
	return n.groups
}

func (n *neighbours) list(folder string) map[string]FileGroup {
	n.Lock()
	defer n.Unlock()
	if n.groups == nil || n.folder != folder {
		n.folder, n.groups = folder, groupsIn(folder)
	}
	return n.groups
}

func groupsIn(folder string) map[string]FileGroup {
	list, _ := os.ReadDir(folder + ".") // a folder that cannot be listed shows no segments
	groups := map[string]FileGroup{}
	for _, g := range Group(fileNames(list), nil) {
		if len(g.Segments) > 0 {
			groups[g.Archive] = g
		}
	}
	return groups
}

func fileNames(list []fs.DirEntry) []string {
	names := make([]string, 0, len(list))
	for _, item := range list {
		if !item.IsDir() {
			names = append(names, item.Name())
		}
	}
	return names
}

// segmentOpener returns an [Options.OpenSegment] that opens the paths that find gives.
func (f *openFiles) segmentOpener(find func(number int) string) func(int) (io.ReaderAt, int64, error) {
	return func(number int) (io.ReaderAt, int64, error) {
		if path := find(number); path != "" {
			return f.open(path)
		}
		return nil, 0, fs.ErrNotExist
	}
}

// Segments returns the paths of the files beside the target that validation reads
// as its earlier segments, in order. Most archives have none.
func (t Target) Segments() []string {
	paths := new(neighbours).earlierSegments(context.Background(), t.Path)
	return slices.DeleteFunc(paths, func(path string) bool { return path == "" })
}

// earlierSegments reads the structures of the archive at path, and returns the path of each
// earlier segment. That of a missing one is "".
func (n *neighbours) earlierSegments(ctx context.Context, path string) (paths []string) {
	var files openFiles
	defer files.Close() //nolint:errcheck // it never fails
	r, size, err := files.open(path)
	if err != nil {
		return nil
	}
	find := n.finder(ctx, path, r, size)
	a, err := dase.Parse(ctx, r, size, dase.Options{MaxEntries: DefaultMaxEntries, OpenSegment: files.segmentOpener(find)})
	if err != nil {
		return nil
	}
	for number := range len(a.Segments) - 1 {
		paths = append(paths, find(number))
	}
	return paths
}
