package watch

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
)

func (w *watcher) retireAll(ctx context.Context, j *job) error {
	for i, in := range j.Inputs {
		w.checkpoint()
		if err := w.retire(ctx, in, j.hiddenBeside(in.path(), i)); err != nil {
			return fmt.Errorf("it is sorted, but cannot be removed from the inbox: %w", err)
		}
	}
	return nil
}

// retire takes an input out of the inbox. A new upload may replace it at any moment, so it is
// first moved aside, where no program can open it anew. It is deleted only if no program has it
// open for writing, it proves to be what was copied, and it looks whole. The last is because the
// system can be wrong about writers: an NFS server holds no file open for an upload that has stalled.
func (w *watcher) retire(ctx context.Context, in input, aside string) error {
	moved, err := exists(aside)
	if err != nil {
		return err
	}
	if !moved {
		// The change time does not count here: a change of owner or mode makes no new delivery.
		info, err := os.Lstat(in.path())
		if errors.Is(err, fs.ErrNotExist) || err == nil && !in.Stamp.sameSizeAndTime(stampOf(info)) {
			return nil // it is gone, or is a new delivery
		} else if err != nil {
			return err
		}
		w.checkpoint()
		if err := os.Rename(in.path(), aside); err != nil {
			return err
		}
		w.checkpoint()
	}
	writers := w.writersOf(aside) // before the hash, or a last write could fall between the two
	sum, err := hashFile(ctx, aside)
	switch {
	case err != nil && !errors.Is(err, errChanged):
		return err
	case sum != in.SHA256 || writers == someWriter:
		err = putBack(aside, in.path())
	case writers == noWriter && !in.CutShort:
		err = os.Remove(aside)
	default:
		err = w.keep(ctx, in, aside)
	}
	return errors.Join(err, syncFolder(filepath.Dir(aside)))
}

func (s stamp) sameSizeAndTime(other stamp) bool {
	return s.Size == other.Size && s.Modified == other.Modified
}

func putBack(aside, path string) error {
	for n := 1; ; n++ {
		if err := renameNew(aside, numbered(path, n)); !errors.Is(err, fs.ErrExist) {
			return err
		}
	}
}

// keep renames an input that a program may still be writing, so that what it writes is not lost.
// The input takes the place of our copy of it, if there is one.
func (w *watcher) keep(ctx context.Context, in input, aside string) error {
	if to := w.inOutput(in.Keep); in.Keep != "" && w.makeWayTo(in.Keep) == nil {
		err := renameNew(aside, to)
		if errors.Is(err, fs.ErrExist) && checkSame(ctx, aside, to) == nil {
			err = os.Rename(aside, to)
		}
		if err == nil {
			return syncFolder(filepath.Dir(to))
		} else if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return w.keepInInbox(in, aside)
}

const (
	// keptFolder is at the top of the inbox, for inputs that no rename can take to the output. A copy
	// would not get what is written later. Each has a folder there, whose name starts with its SHA-256.
	keptFolder = ".dasecheck-kept"
	// changedPrefix marks the folder of one that was written to after all.
	changedPrefix = "changed-"
	// keptFor is how long an upload may stall, and still be finished there.
	keptFor    = 24 * time.Hour
	sweepEvery = time.Hour
)

// keepInInbox works through a root, since whoever uploads could make keptFolder a link.
func (w *watcher) keepInInbox(in input, aside string) error {
	root, err := os.OpenRoot(w.inbox.root)
	if err != nil {
		return err
	}
	defer root.Close() //nolint:errcheck // it holds nothing
	from, err := filepath.Rel(w.inbox.root, aside)
	if err != nil {
		return err
	}
	folder := filepath.Join(keptFolder, in.SHA256+filepath.Base(aside))
	if err := root.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	return root.Rename(from, filepath.Join(folder, filepath.Base(in.path())))
}

// sweepKept deletes the kept inputs that no program has written to in all that time, and logs
// the others. What it cannot do is left for the next sweep.
func (w *watcher) sweepKept(ctx context.Context) {
	if time.Since(w.swept) < sweepEvery {
		return
	}
	w.swept = time.Now()
	root, err := os.OpenRoot(w.inbox.root)
	if err != nil {
		return
	}
	defer root.Close() //nolint:errcheck // it holds nothing
	folders, _ := fs.ReadDir(root.FS(), keptFolder)
	for _, folder := range folders {
		if ctx.Err() != nil {
			return
		}
		info, err := folder.Info()
		if err == nil && time.Since(info.ModTime()) >= keptFor && !strings.HasPrefix(folder.Name(), changedPrefix) {
			w.sweepFolder(ctx, root, folder.Name())
		}
	}
}

func (w *watcher) sweepFolder(ctx context.Context, root *os.Root, name string) {
	folder := filepath.Join(keptFolder, name)
	files, _ := fs.ReadDir(root.FS(), filepath.ToSlash(folder))
	for _, f := range files {
		path := filepath.Join(folder, f.Name())
		sum, err := hashFile(ctx, w.inbox.path(path))
		marked := filepath.Join(keptFolder, changedPrefix+name)
		switch {
		case err != nil:
		case strings.HasPrefix(name, sum):
			_ = root.Remove(path)
		case root.Rename(folder, marked) == nil:
			w.log(Event{
				Outcome: Ignored, Name: filepath.Join(marked, f.Name()),
				Detail: "it was written to after it was sorted; move it into the inbox to have it sorted again",
			})
		}
	}
	_ = root.Remove(folder) // only if it is empty
}
