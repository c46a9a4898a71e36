package watch

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/internal/naming"
)

// uploadEndings are those that transfer programs and browsers give a file until it is whole.
var uploadEndings = []string{
	".part", ".partial", ".filepart", ".crdownload", ".download", ".tmp", ".uploading",
}

// checkpointEndings are for Aspera and aria2, which write a file under its final name, and
// meanwhile keep beside it one of that name with such an ending added.
var checkpointEndings = []string{".aspx", ".aspera-ckpt", ".aria2"}

// systemFolders are where file servers keep what was deleted, earlier versions and previews.
// An archive in one has been withdrawn. They turn up at any depth, since shares can be nested.
var systemFolders = []string{
	"#recycle", "@recycle", "$recycle.bin", "recycler", "network trash folder",
	"~snapshot", "~snapsht", "#snapshot", "@recently-snapshot",
	"@eadir", "system volume information", "lost+found",
}

func inProgress(base string) bool {
	return strings.HasPrefix(base, ".") || slices.Contains(uploadEndings, strings.ToLower(filepath.Ext(base)))
}

func hasCheckpointEnding(name string) bool {
	return slices.Contains(checkpointEndings, strings.ToLower(filepath.Ext(name)))
}

func isSystemFolder(base string) bool { return slices.Contains(systemFolders, strings.ToLower(base)) }

// isPartOfArchive reports whether the name is that of an archive or of a segment.
func isPartOfArchive(name string) bool {
	return len(conformance.Group([]string{name}, conformance.HasArchiveEnding)) > 0
}

// stemKey is the same for all the files that may belong to one archive.
func stemKey(name string) string { return strings.ToLower(naming.Stem(name)) }

// writers is what the system can tell of programs that have a file open for writing.
type writers uint8

const (
	writersUnknown writers = iota
	noWriter
	someWriter
)

func (w *watcher) writersOf(path string) writers {
	if w.blind {
		return writersUnknown
	}
	return writersOf(path)
}

const openForWriting = "a program still has it open for writing"

// signOfUpload says why a delivery that has settled is not to be taken yet, or returns "".
// An archive that is sound for the moment may still be added to, so this comes before any verdict.
func (w *watcher) signOfUpload(d *delivery) string {
	switch {
	case len(d.checkpoints) > 0 && !w.outlived(d):
		return fmt.Sprintf("%s beside it shows that a transfer is in progress", filepath.Base(d.checkpoints[0].name))
	case d.orphan && !w.givesUp(d):
		return "it is a segment, and the .zip file that ends its archive has not come"
	case d.uploading && d.stamp.Size == 0:
		return "it is empty, and an upload of that name is in progress"
	}
	for _, f := range d.files() {
		if w.writersOf(w.inbox.path(f.name)) == someWriter {
			return openForWriting
		}
	}
	return ""
}

// givesUp reports whether the wait for the rest of a delivery is over.
func (w *watcher) givesUp(d *delivery) bool {
	return w.SegmentWait > 0 && !d.uploading && time.Since(d.lastChange()) >= w.SegmentWait
}

// outlived reports whether the delivery's checkpoints are left from a transfer that is over:
// neither they nor its files have changed within the limit.
func (w *watcher) outlived(d *delivery) bool {
	return w.SegmentWait > 0 && !slices.ContainsFunc(slices.Concat(d.files(), d.checkpoints), func(f *file) bool {
		changed := f.changed
		// A single run is too short to see that for itself, and has to trust the file system's clock.
		if w.Once && f.stamp.Changed != 0 && changed.Equal(f.first) {
			changed = time.Unix(0, f.stamp.Changed)
		}
		return time.Since(changed) < w.SegmentWait
	})
}
