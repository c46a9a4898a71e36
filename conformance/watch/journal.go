package watch

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
)

// A job goes through four steps, and can be cut off anywhere among them.
//
//  1. Prepare: the archive is copied to the job's folder, where its reports and
//     any mended archive are written. Cut off here, the job is thrown away, and
//     the archive is taken afresh from the inbox.
//  2. Commit: the journal, which lists all that is left to do, takes its name.
//     From here on the job is carried out, if need be by the next run.
//  3. Publish: each file is renamed into place, the archive last. A file that
//     has left the job's folder is thereby known to be published.
//  4. Retire: the input is removed from the inbox, if it still has the octets
//     that were copied.
type job struct {
	journal
	folder string
	retry  retry
}

// journal is all that a later run needs to carry out a job. It is stored as JSON.
type journal struct {
	Moves  []move
	Inputs []input
	Event  Event
}

// move takes a file from the job's folder to a path within the output.
type move struct {
	From string
	To   exactPath
}

// exactPath is stored with escapes, since JSON alone would alter a name that is not UTF-8.
type exactPath string

func (p exactPath) MarshalText() ([]byte, error) { return strconv.AppendQuote(nil, string(p)), nil }

func (p *exactPath) UnmarshalText(text []byte) error {
	path, err := strconv.Unquote(string(text))
	*p = exactPath(path)
	return err
}

// input is a file in the inbox, as it was when it was copied.
type input struct {
	Path   exactPath
	Stamp  stamp
	SHA256 string
}

const journalName = "journal"

var errChanged = errors.New("the file changed while it was being taken")

func (in *input) path() string { return string(in.Path) }

func (in *input) checkUnchanged() error {
	info, err := os.Lstat(in.path())
	if errors.Is(err, fs.ErrNotExist) || err == nil && stampOf(info) != in.Stamp {
		return errChanged
	}
	return err
}

func (w *watcher) newJob(name string) (*job, error) {
	j := &job{folder: filepath.Join(w.output, workFolder, rand.Text()[:12])}
	j.Event.Name = name
	return j, makeFolder(j.folder)
}

func (j *job) path(name string) string { return filepath.Join(j.folder, name) }

// hiddenBeside returns a name for the job to use in the folder of path. It is
// the same in every run, so that a later one finds what an earlier one left.
func (j *job) hiddenBeside(path string, n int) string {
	return filepath.Join(filepath.Dir(path), fmt.Sprintf(".dasecheck-%s-%d", filepath.Base(j.folder), n))
}

// send adds a move, and returns where it leads.
func (j *job) send(from, folder, name string) string {
	to := filepath.Join(folder, name)
	j.Moves = append(j.Moves, move{from, exactPath(to)})
	return to
}

// remove takes the journal first. One that outlived its files would pass them off as published.
func (j *job) remove() error {
	err := os.Remove(j.path(journalName))
	if err == nil {
		err = syncFolder(j.folder)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return os.RemoveAll(j.folder)
}

func (w *watcher) commit(j *job) error {
	for _, in := range j.Inputs {
		if err := in.checkUnchanged(); err != nil {
			return err
		}
	}
	draft := j.path(journalName + ".new")
	err := writeFile(draft, func(w io.Writer) error { return json.NewEncoder(w).Encode(j.journal) })
	if err != nil {
		return err
	}
	if err := syncFolder(j.folder); err != nil {
		return err
	}
	w.checkpoint()
	if err := os.Rename(draft, j.path(journalName)); err != nil {
		return err
	}
	return syncFolder(j.folder)
}

// recoverJobs returns the jobs that an earlier run committed, and throws away the rest.
func (w *watcher) recoverJobs() (jobs []*job, err error) {
	list, err := os.ReadDir(filepath.Join(w.output, workFolder))
	if err != nil {
		return nil, err
	}
	for _, item := range list {
		if !item.IsDir() {
			continue
		}
		j := &job{folder: filepath.Join(w.output, workFolder, item.Name())}
		switch err := j.readJournal(); {
		case errors.Is(err, fs.ErrNotExist):
			if err := j.remove(); err != nil {
				return nil, err
			}
		case err != nil:
			return nil, fmt.Errorf("cannot read the unfinished work in %s: %w", j.folder, err)
		default:
			jobs = append(jobs, j)
		}
	}
	return jobs, nil
}

func (j *job) readJournal() error {
	f, err := os.Open(j.path(journalName))
	if err != nil {
		return err
	}
	defer f.Close() //nolint:errcheck // it is only read
	return json.NewDecoder(f).Decode(&j.journal)
}

// carryOut publishes and retires. It may be called again after any failure.
func (w *watcher) carryOut(j *job) error {
	for i, m := range j.Moves {
		w.checkpoint()
		to := filepath.Join(w.output, string(m.To))
		err := w.publish(j.path(m.From), to, j.hiddenBeside(to, i))
		if errors.Is(err, errTaken) {
			// The input is still in the inbox, and will be taken again under another name.
			return j.remove()
		} else if err != nil {
			return err
		}
	}
	for i, in := range j.Inputs {
		w.checkpoint()
		if err := w.retire(in, j.hiddenBeside(in.path(), i)); err != nil {
			return fmt.Errorf("it is sorted, but cannot be removed from the inbox: %w", err)
		}
	}
	w.log(j.Event) // a line twice after a crash is better than none
	w.checkpoint()
	return j.remove()
}

var errTaken = errors.New("another file has taken the name")

// publish moves a file to a path where there is none, in such a way that it
// appears there whole. It goes by way of nearby if a rename cannot take it there.
func (w *watcher) publish(from, to, nearby string) error {
	if pending, err := exists(from); !pending {
		return errors.Join(err, syncFolder(filepath.Dir(to)))
	}
	if err := makeFolder(filepath.Dir(to)); err != nil {
		return err
	}
	err := renameNew(from, to)
	if err != nil && !errors.Is(err, fs.ErrExist) { // as between file systems
		err = w.copyOver(from, to, nearby)
	}
	if errors.Is(err, fs.ErrExist) {
		err = checkSame(from, to) // it is if we were cut off just before removing ours
	}
	if err != nil {
		return err
	}
	if err := syncFolder(filepath.Dir(to)); err != nil {
		return err
	}
	w.checkpoint()
	if err := os.Remove(from); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func (w *watcher) copyOver(from, to, nearby string) error {
	src, err := os.Open(from)
	if err != nil {
		return err
	}
	defer src.Close()     //nolint:errcheck // it is only read
	_ = os.Remove(nearby) // an earlier try may have left it
	if _, err = copyFile(context.Background(), nearby, src); err == nil {
		w.checkpoint()
		err = renameNew(nearby, to)
	}
	_ = os.Remove(nearby) // after a rename it is gone already
	return err
}

func checkSame(ours, theirs string) error {
	info, err := os.Lstat(theirs)
	if err == nil && !info.Mode().IsRegular() {
		return errTaken
	}
	want, err := hashFile(ours)
	if err != nil {
		return err
	}
	got, err := hashFile(theirs)
	if err == nil && got != want {
		return errTaken
	}
	return err
}

// retire removes an input. A new upload may replace it at any moment, so it is
// first moved aside, and removed only if it then proves to be what was copied.
func (w *watcher) retire(in input, aside string) error {
	moved, err := exists(aside)
	if err != nil {
		return err
	}
	if !moved {
		if err := in.checkUnchanged(); errors.Is(err, errChanged) {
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
	sum, err := hashFile(aside)
	switch {
	case err != nil && !errors.Is(err, errChanged):
		return err
	case sum == in.SHA256:
		err = os.Remove(aside)
	default:
		err = putBack(aside, in.path())
	}
	return errors.Join(err, syncFolder(filepath.Dir(aside)))
}

func putBack(aside, path string) error {
	for n := 1; ; n++ {
		if err := renameNew(aside, numbered(path, n)); !errors.Is(err, fs.ErrExist) {
			return err
		}
	}
}
