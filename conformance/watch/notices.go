package watch

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"sync"
)

// A notice is a folder with all that the program of [Options.Notify] is told of one delivery.
// A job writes it before the line goes into the ledger, and afterwards renames it into the queue.
// It leaves the queue only when the program has succeeded, so no kill loses it.
const (
	noticeCopy  = "notice" // within a job's folder
	queueFolder = "untold" // within workFolder
	// The line has a file to itself, which becomes the program's standard input. Through a
	// pipe, the program would get half a line if we were killed.
	noticeLine  = "line"
	noticeAbout = "about"
)

// notice is the file noticeAbout, as JSON.
type notice struct {
	Name   string    // of the delivery, for the log
	Report exactPath // within the output
}

// writeNotice replaces what an earlier try may have left half written.
func (w *watcher) writeNotice(j *job, line []byte) error {
	folder := j.path(noticeCopy)
	if err := os.RemoveAll(folder); err != nil || w.Notify == "" {
		return err
	}
	n := notice{Name: j.Event.Name}
	for _, m := range j.Moves {
		if filepath.Ext(m.From) == htmlEnding {
			n.Report = m.To // the last, since that is the lasting copy if there is one
		}
	}
	about, err := json.Marshal(n)
	if err != nil {
		return err
	}
	if err := makeFolder(folder); err != nil {
		return err
	}
	return errors.Join(
		writeOctets(filepath.Join(folder, noticeLine), line),
		writeOctets(filepath.Join(folder, noticeAbout), about),
		syncFolder(folder))
}

// queue is a folder of notices, whose names are their numbers in the order of the ledger.
// One goroutine adds to it, and another takes from it.
type queue struct {
	folder string
	// added is ready after each addition.
	added chan struct{}
	// adding keeps a listing from showing a notice without the one before it.
	adding sync.Mutex
	// last is the number of the newest notice, or zero until this run has added one.
	last int
}

func newQueue(output string) *queue {
	return &queue{folder: filepath.Join(output, workFolder, queueFolder), added: make(chan struct{}, 1)}
}

// list returns the folders of the notices, oldest first.
func (q *queue) list() (paths []string, err error) {
	q.adding.Lock()
	defer q.adding.Unlock()
	items, err := os.ReadDir(q.folder)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	for _, item := range items {
		if _, err := strconv.Atoi(item.Name()); err == nil {
			paths = append(paths, filepath.Join(q.folder, item.Name()))
		}
	}
	return paths, err
}

// add takes the job's notice, if it has one.
func (q *queue) add(j *job) error {
	if pending, err := exists(j.path(noticeCopy)); !pending {
		return err
	}
	if err := makeFolder(q.folder); err != nil {
		return err
	}
	if q.last == 0 { // an earlier run may have left notices
		paths, err := q.list()
		if err != nil {
			return err
		} else if len(paths) > 0 {
			q.last, _ = strconv.Atoi(filepath.Base(paths[len(paths)-1])) // list gives only numbers
		}
	}
	q.adding.Lock()
	defer q.adding.Unlock()
	q.last++
	if err := os.Rename(j.path(noticeCopy), filepath.Join(q.folder, fmt.Sprintf("%012d", q.last))); err != nil {
		return err
	}
	select {
	case q.added <- struct{}{}:
	default:
	}
	return syncFolder(q.folder)
}

func readNotice(folder string) (n notice, err error) {
	about, err := os.ReadFile(filepath.Join(folder, noticeAbout))
	if err != nil {
		return n, err
	}
	if err := json.Unmarshal(about, &n); err != nil {
		return n, fmt.Errorf("%s is damaged: %w", folder, err)
	}
	return n, nil
}

// removeNotice takes noticeAbout first, so that what a kill leaves is known to be told.
func removeNotice(folder string) error {
	if err := removeIfThere(filepath.Join(folder, noticeAbout)); err != nil {
		return err
	}
	return os.RemoveAll(folder)
}
