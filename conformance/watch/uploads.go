package watch

import (
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/dasecheck/dasecheck/reports"
)

// signs are the files beside a delivery that may belong to its transfer.
type signs struct {
	// checkpoints show that the delivery's own files are being written.
	checkpoints []*file
	// workFiles may be renamed to one of the delivery's files.
	workFiles []*file
	// strangers are named after one of the delivery's files, in a way that we do not know.
	strangers []*file
}

// writers is what the system can tell of programs that have a file open for writing.
type writers uint8

const (
	writersUnknown writers = iota
	noWriter
	someWriter
)

func (w *watcher) writersOf(path string) writers {
	if w.askWriters != nil {
		return w.askWriters(path)
	}
	return writersOf(path)
}

const openForWriting = "a program still has it open for writing"

// signOfUpload says why a delivery that has settled is not to be taken yet, or returns "".
// An archive that is sound for the moment may still be added to, so this comes before any verdict.
func (w *watcher) signOfUpload(d *delivery) string {
	switch {
	case len(d.checkpoints) > 0 && !w.outlived(d.files(), d.checkpoints):
		return fmt.Sprintf("%s beside it shows that a transfer is in progress", filepath.Base(d.checkpoints[0].name))
	case d.orphan && !w.givesUp(d):
		return "it is a segment, and the .zip file that ends its archive has not come"
	case len(d.workFiles) > 0 && d.stamp.Size == 0:
		return "it is empty, and an upload of that name is in progress"
	}
	for _, f := range d.files() {
		if w.writersOf(w.inbox.path(f.name)) == someWriter {
			return openForWriting
		}
	}
	return ""
}

// looksCutShort reports whether an archive may be an upload that has stalled. Programs that send
// several parts at once leave holes, so an archive that has its end may still be unfinished.
func looksCutShort(a *reports.Archive) bool {
	isGap := func(r reports.Region) bool { return r.Kind == "gap" }
	hasEnd := len(a.Layout) > 0 && a.Layout[len(a.Layout)-1].Kind == "trailer"
	return !hasEnd || slices.ContainsFunc(a.Layout, isGap) || a.Counts.Verified < a.Counts.Entries
}

// signOfStall says why to wait for the rest of an archive that looks cut short, or returns "".
// The files that it goes by are too weak a sign to hold back an archive that is whole.
func (w *watcher) signOfStall(d *delivery) string {
	beside := slices.Concat(d.strangers, d.workFiles)
	if len(beside) == 0 || w.outlived(d.files(), beside) {
		return ""
	}
	return fmt.Sprintf("it looks cut short, and %s beside it may belong to its transfer", filepath.Base(beside[0].name))
}

// givesUp reports whether the wait for the rest of a delivery is over.
func (w *watcher) givesUp(d *delivery) bool {
	return w.SegmentWait > 0 && len(d.workFiles) == 0 && time.Since(d.lastChange()) >= w.SegmentWait
}

// outlived reports whether files are left from a transfer that is over: neither they nor
// those beside them have changed within the limit.
func (w *watcher) outlived(files, beside []*file) bool {
	return w.SegmentWait > 0 && !slices.ContainsFunc(slices.Concat(files, beside), func(f *file) bool {
		changed := f.changed
		// A single run is too short to see that for itself, and has to trust the file system's clock.
		if w.Once && f.stamp.Changed != 0 && changed.Equal(f.first) {
			changed = time.Unix(0, f.stamp.Changed)
		}
		return time.Since(changed) < w.SegmentWait
	})
}
