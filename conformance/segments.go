package conformance

import (
	"context"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/dasecheck/dasecheck/dase"
)

// neighbours finds the segments that lie beside an archive. It remembers the last folder
// that it listed, since every damaged archive of a batch has it look for a first segment.
type neighbours struct {
	sync.Mutex
	folder string
	groups map[string]FileGroup // only those that have segments
}

// find returns the path of an earlier segment of the archive at path, or "" if there is none.
func (n *neighbours) find(path string, number int) string {
	usual := SegmentPath(path, number)
	if usual == path {
		return ""
	}
	if _, err := os.Lstat(usual); !os.IsNotExist(err) {
		return usual // which is also the first choice of Group
	}
	folder, name := filepath.Split(path)
	n.Lock()
	defer n.Unlock()
	if n.groups == nil || n.folder != folder {
		n.folder, n.groups = folder, groupsIn(folder)
	}
	if segment := n.groups[name].Segment(number); segment != "" {
		return folder + segment
	}
	return ""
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
func (t Target) Segments() (paths []string) {
	beside := new(neighbours)
	find := func(number int) string { return beside.find(t.Path, number) }
	for number := range countEarlierSegments(context.Background(), t.Path, find) {
		paths = append(paths, find(number))
	}
	return slices.DeleteFunc(paths, func(path string) bool { return path == "" })
}

// countEarlierSegments reads the structures of the archive at path. Missing segments count too.
func countEarlierSegments(ctx context.Context, path string, find func(number int) string) int {
	var files openFiles
	defer files.Close() //nolint:errcheck // it never fails
	r, size, err := files.open(path)
	if err != nil {
		return 0
	}
	o := dase.Options{MaxEntries: DefaultMaxEntries, OpenSegment: files.segmentOpener(find)}
	a, err := dase.Parse(ctx, r, size, o)
	if err != nil {
		return 0
	}
	return len(a.Segments) - 1
}
