package watch

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// The folders within the output.
const (
	acceptedFolder   = "accepted"
	rejectedFolder   = "rejected"
	originalsFolder  = "originals"
	supersededFolder = "superseded"
	reportsFolder    = "reports"
	notifiedFolder   = ".notified"        // within reportsFolder; no delivery has a hidden name
	workFolder       = ".dasecheck-watch" // the lock, and the jobs in hand
)

// The endings that an archive's name takes in reportsFolder.
const (
	jsonEnding = ".json"
	htmlEnding = ".html"
	fixEnding  = ".fix.txt"
)

// open makes the folders, and returns the locks that keep other watchers out of them.
func (w *watcher) open(inboxPath, outputPath string) (locks, error) {
	root, err := realPath(inboxPath)
	if err != nil {
		return nil, fmt.Errorf("cannot read the inbox: %w", err)
	}
	info, err := os.Stat(root)
	if err != nil || !info.IsDir() {
		return nil, fmt.Errorf("the inbox %s is not a folder", inboxPath)
	}
	if err := os.MkdirAll(outputPath, 0o777); err != nil { //nolint:gosec // the umask narrows it
		return nil, err
	}
	if w.output, err = realPath(outputPath); err != nil {
		return nil, err
	}
	w.inbox = &inbox{root: root, all: w.All, files: map[string]*file{}}
	names := []string{"", acceptedFolder, rejectedFolder, originalsFolder, supersededFolder, reportsFolder, workFolder}
	for _, name := range names {
		path := filepath.Join(w.output, name)
		if err := makeFolder(path); err != nil {
			return nil, err
		}
		own, err := os.Stat(path)
		if err != nil {
			return nil, err
		}
		if os.SameFile(own, info) || name != "" && isWithin(root, own) {
			return nil, fmt.Errorf("the inbox %s is where sorted archives go: choose another output", inboxPath)
		}
		w.inbox.avoid = append(w.inbox.avoid, own)
	}
	w.queue = newQueue(w.output)
	return w.lock(inboxPath, outputPath)
}

// locks are open files, each of which is locked.
type locks []*os.File

func (held locks) release() {
	for _, f := range held {
		unlock(f)
		_ = f.Close() // nothing was written to it
	}
}

func (w *watcher) lock(inboxPath, outputPath string) (locks, error) {
	path := filepath.Join(w.output, workFolder, "lock")
	output, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666) //nolint:gosec // the umask narrows it
	if err != nil {
		return nil, err
	}
	switch taken, err := tryLock(output); {
	case err != nil:
		return nil, errors.Join(fmt.Errorf("cannot lock %s: %w", path, err), output.Close())
	case taken:
		return nil, errors.Join(fmt.Errorf("another watch is using the output %s", outputPath), output.Close())
	}
	held := locks{output}
	if w.noInboxLock {
		return held, nil
	}
	// The folder itself is locked, since a file in it would be the uploaders' to delete.
	// Where that cannot be done, the claims of claim.go keep two watchers apart.
	inbox, err := os.Open(w.inbox.root)
	if err != nil {
		held.release()
		return nil, fmt.Errorf("cannot read the inbox: %w", err)
	}
	held = append(held, inbox)
	taken, err := tryLock(inbox)
	if taken {
		held.release()
		return nil, fmt.Errorf("another watch is using the inbox %s", inboxPath)
	}
	w.inboxLocked = err == nil
	return held, nil
}

// realPath returns an absolute path without links. Links are resolved first,
// since [filepath.Abs] alone would cut out "link/.." as text.
func realPath(path string) (string, error) {
	path, err := filepath.EvalSymlinks(path)
	if err != nil || filepath.IsAbs(path) {
		return path, err
	}
	if !strings.HasPrefix(path, "..") {
		return filepath.Abs(path)
	}
	here, err := os.Getwd()
	if err == nil {
		here, err = filepath.EvalSymlinks(here)
	}
	return filepath.Join(here, path), err
}

func isWithin(path string, folder fs.FileInfo) bool {
	for ; path != filepath.Dir(path); path = filepath.Dir(path) {
		if info, err := os.Stat(path); err == nil && os.SameFile(info, folder) {
			return true
		}
	}
	return false
}

func exists(path string) (bool, error) {
	_, err := os.Lstat(path)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
		return false, nil
	}
	return err == nil, err
}
