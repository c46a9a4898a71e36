package watch

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/dasecheck/dasecheck/conformance"
)

// The folders within the output.
const (
	acceptedFolder  = "accepted"
	rejectedFolder  = "rejected"
	originalsFolder = "originals"
	reportsFolder   = "reports"
	workFolder      = ".dasecheck-watch" // the lock, and the jobs in hand
)

// The endings that an archive's name takes in reportsFolder.
const (
	jsonEnding = ".json"
	htmlEnding = ".html"
	fixEnding  = ".fix.txt"
)

// open makes the folders, and returns the lock that keeps other processes out of them.
func (w *watcher) open(inboxPath, outputPath string) (lock *os.File, err error) {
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
	names := []string{"", acceptedFolder, rejectedFolder, originalsFolder, reportsFolder, workFolder}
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
	return w.lock(outputPath)
}

func (w *watcher) lock(outputPath string) (*os.File, error) {
	path := filepath.Join(w.output, workFolder, "lock")
	f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666) //nolint:gosec // the umask narrows it
	if err != nil {
		return nil, err
	}
	switch taken, err := tryLock(f); {
	case err != nil:
		return nil, errors.Join(fmt.Errorf("cannot lock %s: %w", f.Name(), err), f.Close())
	case taken:
		return nil, errors.Join(fmt.Errorf("another watch is using the output %s", outputPath), f.Close())
	}
	return f, nil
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

// longestName leaves room for the endings of the reports within the 255 octets
// that file systems allow.
const longestName = 255 - len(fixEnding)

// numbered returns the nth name for a file: x.zip, x-2.zip, x-3.zip and so on.
func numbered(name string, n int) string {
	folder, base := filepath.Split(name)
	ending := filepath.Ext(base)
	if len(ending) > longestName/2 {
		ending = ""
	}
	stem := strings.TrimSuffix(base, ending)
	if n > 1 {
		ending = fmt.Sprintf("-%d%s", n, ending)
	}
	if room := longestName - len(ending); len(stem) > room {
		stem = strings.ToValidUTF8(stem[:room], "")
	}
	return folder + stem + ending
}

// freeName returns a name for the delivery that is in use nowhere in the output.
// A name may come thousands of times, so it finds the end of the run by halving.
func (w *watcher) freeName(d *delivery) (string, error) {
	used, free := 0, 0
	for n := 1; free != used+1; {
		switch taken, err := w.inUse(numbered(d.name, n), d); {
		case err != nil:
			return "", err
		case taken:
			used = n
		default:
			free = n
		}
		if n = (used + free) / 2; free == 0 {
			n = 2 * used
		}
	}
	return numbered(d.name, free), nil
}

func (w *watcher) inUse(name string, d *delivery) (bool, error) {
	var paths []string
	for _, ending := range []string{jsonEnding, htmlEnding, fixEnding} {
		paths = append(paths, filepath.Join(reportsFolder, name+ending))
	}
	for _, folder := range []string{acceptedFolder, rejectedFolder, originalsFolder} {
		paths = append(paths, filepath.Join(folder, name))
		for _, s := range d.earlierSegments() {
			paths = append(paths, filepath.Join(folder, conformance.SegmentPath(name, s.number)))
		}
	}
	for _, path := range paths {
		if found, err := exists(filepath.Join(w.output, path)); found || err != nil {
			return found, err
		}
	}
	return false, nil
}

func exists(path string) (bool, error) {
	_, err := os.Lstat(path)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
		return false, nil
	}
	return err == nil, err
}
