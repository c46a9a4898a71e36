package watch

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

var errTaken = errors.New("another file has taken the name")

// displacingMark is in a job's folder until the files that held its name are out of the way.
// Nothing is published before that, so while it is there, whatever has the name is old.
const displacingMark = "displacing"

func (w *watcher) inOutput(path exactPath) string { return filepath.Join(w.output, string(path)) }

func (w *watcher) publishAll(ctx context.Context, j *job) error {
	if err := w.displaceAll(ctx, j); err != nil {
		return err
	}
	for i, m := range j.Moves {
		w.checkpoint()
		if err := w.publish(ctx, j.path(m.From), m, j.hiddenBeside(w.inOutput(m.To), i)); err != nil {
			return err
		}
	}
	return nil
}

// publish moves a file into the output, in such a way that it appears there whole.
// It goes by way of nearby if a rename cannot take it there.
func (w *watcher) publish(ctx context.Context, from string, m move, nearby string) error {
	to := w.inOutput(m.To)
	if pending, err := exists(from); !pending {
		return errors.Join(err, syncFolder(filepath.Dir(to)))
	}
	if err := w.makeWayTo(m.To); err != nil {
		return err
	}
	rename := renameNew
	if m.Overwrites || m.Replaces != "" && checkSame(ctx, w.inOutput(m.Replaces), to) == nil {
		rename = os.Rename // what is there is not needed, or is safe elsewhere
	}
	err := rename(from, to)
	if err != nil && !errors.Is(err, fs.ErrExist) { // as between file systems
		err = w.copyOver(ctx, from, to, nearby, rename)
	}
	return w.finishMove(ctx, from, to, err)
}

// finishMove removes from, given how it went to put its content at to.
func (w *watcher) finishMove(ctx context.Context, from, to string, err error) error {
	if err := confirm(ctx, from, to, err); err != nil {
		return err
	}
	w.checkpoint()
	return removeIfThere(from)
}

// confirm returns nil once the content of from is at to for good.
func confirm(ctx context.Context, from, to string, err error) error {
	if errors.Is(err, fs.ErrExist) {
		err = checkSame(ctx, from, to) // it is if we were cut off just after putting it there
	}
	if err != nil {
		return err
	}
	return syncFolder(filepath.Dir(to))
}

// makeWayTo makes the folders of a path in the output.
func (w *watcher) makeWayTo(path exactPath) error {
	folder := filepath.Dir(string(path))
	for above := folder; filepath.Dir(above) != "."; above = filepath.Dir(above) {
		if isNoFolder(filepath.Join(w.output, above)) {
			return errTaken
		}
	}
	return makeFolder(filepath.Join(w.output, folder))
}

func (w *watcher) displaceAll(ctx context.Context, j *job) error {
	if pending, err := exists(j.path(displacingMark)); !pending {
		return err
	}
	for i, d := range j.Displaced {
		w.checkpoint()
		if err := w.displace(ctx, d, j.hiddenBeside(w.inOutput(d.To), i)); err != nil {
			return err
		}
	}
	w.checkpoint()
	if err := os.Remove(j.path(displacingMark)); err != nil {
		return err
	}
	return syncFolder(j.folder)
}

func (w *watcher) displace(ctx context.Context, d displacement, nearby string) error {
	from, to := w.inOutput(d.From), w.inOutput(d.To)
	if there, err := exists(from); !there {
		return err // it is done, or playout has taken the file
	}
	if err := w.makeWayTo(d.To); err != nil {
		return err
	}
	err := os.Link(from, to)
	if err != nil && !errors.Is(err, fs.ErrExist) {
		err = w.copyOver(ctx, from, to, nearby, renameNew)
	}
	if d.Stays {
		return confirm(ctx, from, to, err)
	}
	return errors.Join(w.finishMove(ctx, from, to, err), syncFolder(filepath.Dir(from)))
}

func (w *watcher) copyOver(ctx context.Context, from, to, nearby string, rename func(from, to string) error) error {
	src, err := os.Open(from)
	if err != nil {
		return err
	}
	defer src.Close()     //nolint:errcheck // it is only read
	_ = os.Remove(nearby) // an earlier try may have left it
	if _, err = copyFile(ctx, nearby, src); err == nil {
		w.checkpoint()
		err = rename(nearby, to)
	}
	_ = os.Remove(nearby) // after a rename it is gone already
	return err
}

func checkSame(ctx context.Context, ours, theirs string) error {
	info, err := os.Lstat(theirs)
	if err == nil && !info.Mode().IsRegular() {
		return errTaken
	}
	want, err := hashFile(ctx, ours)
	if err != nil {
		return err
	}
	got, err := hashFile(ctx, theirs)
	if err == nil && got != want {
		return errTaken
	}
	return err
}
