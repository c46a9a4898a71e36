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
	"slices"
	"strconv"
	"strings"
)

// A job goes through five steps, and can be cut off anywhere among them.
//
//  1. Prepare: the archive is copied to the job's folder, where its reports and
//     any mended archive are written. Cut off here, the job is thrown away, and
//     the archive is taken afresh from the inbox.
//  2. Commit: the archive is claimed, and the journal, which lists all that is
//     left to do, takes its name. From here on the job is carried out, if need
//     be by the next run.
//  3. Publish: each file is renamed into place, the archive last. A file that
//     has left the job's folder is thereby known to be published.
//  4. Record: the delivery's line is added to the ledger.
//  5. Retire: the input is taken out of the inbox, if it still has the octets
//     that were copied. Then the delivery's notice, if any, joins the queue.
type job struct {
	journal
	folder string
	retry  retry
}

// journal is all that a later run needs to carry out a job. It is stored as JSON.
type journal struct {
	// Version is zero in the journals of the release that kept no ledger.
	Version   int
	Displaced []displacement
	Moves     []move
	Inputs    []input
	// Claim is the file in the inbox that keeps other watchers from the archive.
	Claim exactPath
	Event Event
}

// move takes a file from the job's folder to a path within the output.
type move struct {
	From string
	To   exactPath
	// Replaces, if set, is where a copy has been put of the file that is at To.
	Replaces exactPath
	// Overwrites says that a file at To is our own, and no longer needed.
	Overwrites bool
}

// displacement takes a file that holds the job's name to another path. Both are within the output.
type displacement struct {
	From, To exactPath
	// Stays leaves the file at From too, until a move replaces it. Playout then never finds the name empty.
	Stays bool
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
	// Keep is where in the output the file goes if a program may still be writing it.
	Keep exactPath
	// CutShort says that the archive looks like an upload that has stalled.
	CutShort bool

	copy string // its name in the job's folder, while the job is prepared
}

const (
	journalName    = "journal"
	draftName      = journalName + ".new"
	journalVersion = 1
)

var errChanged = errors.New("the file changed while it was being taken")

func (in *input) path() string { return string(in.Path) }

// checkUnchanged opens the file, which has a network file system ask its server anew.
func (in *input) checkUnchanged() error {
	f, err := openUnchanged(in.path(), in.Stamp)
	if err != nil {
		return err
	}
	return f.Close()
}

func (w *watcher) newJob(name string) (*job, error) {
	j := &job{folder: filepath.Join(w.output, workFolder, rand.Text()[:12])}
	j.Version, j.Event.Name = journalVersion, name
	return j, makeFolder(j.folder)
}

// id differs for every job of every watcher.
func (j *job) id() string { return filepath.Base(j.folder) }

func (j *job) path(name string) string { return filepath.Join(j.folder, name) }

// hiddenBeside returns a name for the job to use in the folder of path. It is
// the same in every run, so that a later one finds what an earlier one left.
func (j *job) hiddenBeside(path string, n int) string {
	return filepath.Join(filepath.Dir(path), fmt.Sprintf(".dasecheck-%s-%d", j.id(), n))
}

// send adds a move.
func (j *job) send(from, folder, name string) {
	j.Moves = append(j.Moves, move{From: from, To: exactPath(filepath.Join(folder, name))})
}

// remove takes the journal first. One that outlived its files would pass them off as published.
func (j *job) remove() error {
	if err := j.release(); err != nil {
		return err
	}
	err := os.Remove(j.path(journalName))
	if err == nil {
		err = syncFolder(j.folder)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return os.RemoveAll(j.folder)
}

// commit drafts the journal before it makes the claim, so that the next run can find a claim that a kill has left.
func (w *watcher) commit(j *job) error {
	j.Claim = claimPath(j.Inputs[0])
	if err := j.draftJournal(); err != nil {
		return err
	}
	w.checkpoint()
	if err := w.claim(j); err != nil {
		j.Claim = "" // it is not ours to release
		return err
	}
	for _, in := range j.Inputs {
		if err := in.checkUnchanged(); err != nil {
			return err
		}
		if w.writersOf(in.path()) == someWriter {
			return &waitError{openForWriting}
		}
	}
	w.checkpoint()
	return j.adoptDraft()
}

func (j *job) draftJournal() error {
	_ = os.Remove(j.path(draftName)) // an earlier try may have left it
	err := writeFile(j.path(draftName), func(w io.Writer) error { return json.NewEncoder(w).Encode(j.journal) })
	if err != nil {
		return err
	}
	return syncFolder(j.folder)
}

func (j *job) adoptDraft() error {
	if err := os.Rename(j.path(draftName), j.path(journalName)); err != nil {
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
		if !item.IsDir() || item.Name() == queueFolder || item.Name() == lastFolder {
			continue
		}
		j := &job{folder: filepath.Join(w.output, workFolder, item.Name())}
		switch err := j.readJournal(journalName); {
		case errors.Is(err, fs.ErrNotExist):
			_ = j.readJournal(draftName) // if the job has made a claim, its draft is whole and names it
			if err := j.remove(); err != nil {
				return nil, err
			}
		case err != nil:
			return nil, fmt.Errorf("cannot read the unfinished work in %s: %w", j.folder, err)
		case j.hasTriedLedger():
			jobs = slices.Insert(jobs, 0, j) // its line may be in the ledger, so its notice must come next
		default:
			jobs = append(jobs, j)
		}
	}
	return jobs, nil
}

func (j *job) readJournal(name string) error {
	f, err := os.Open(j.path(name))
	if err != nil {
		return err
	}
	defer f.Close() //nolint:errcheck // it is only read
	return json.NewDecoder(f).Decode(&j.journal)
}

// carryOut publishes, records and retires. It may be called again after any failure.
func (w *watcher) carryOut(ctx context.Context, j *job) error {
	if err := w.upgrade(ctx, j); err != nil {
		return err
	}
	if err := w.publishAll(ctx, j); errors.Is(err, errTaken) {
		return w.abandon(j)
	} else if err != nil {
		return err
	}
	if err := w.record(j); err != nil {
		return fmt.Errorf("it is sorted, but cannot be entered in %s: %w", ledgerName, err)
	}
	err := w.retireAll(ctx, j)
	if err == nil {
		w.log(j.Event) // a line twice after a crash is better than none
	}
	// An input that cannot be removed is no reason to leave its delivery untold.
	w.checkpoint()
	if err := errors.Join(err, w.queue.add(j)); err != nil {
		return err
	}
	w.checkpoint()
	return j.remove()
}

// abandon gives up a job whose name was taken meanwhile. The input is still in the inbox, and will be
// taken again under another name. The reports that were published would be about no archive, so they go.
func (w *watcher) abandon(j *job) error {
	var published []string
	for _, m := range j.Moves {
		if pending, err := exists(j.path(m.From)); err == nil && !pending && strings.HasPrefix(m.From, reportCopy) {
			published = append(published, w.inOutput(m.To))
		}
	}
	if err := j.remove(); err != nil {
		return err
	}
	for _, path := range published {
		_ = os.Remove(path) // a report too many does no harm
	}
	return nil
}
