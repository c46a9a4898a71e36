package conformance

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/dasecheck/dasecheck/reports"
)

// ErrNoArchives is the cause that a report gives for a folder without archives.
var ErrNoArchives = errors.New("no .zip or .jar file was found in this folder")

// Target is a path to validate.
type Target struct {
	Path string
	// Size is that of the file, or zero if it is not known.
	Size int64
	// Err is why a folder gave no archives, or only some.
	Err error
}

// Find returns path itself, unless it is a folder. Then it returns the .zip and
// .jar files within, in any letter case and in sorted order. It follows links to
// files, but not links to further folders.
func Find(path string) []Target {
	info, err := os.Stat(path)
	if err != nil {
		return []Target{{Path: path}}
	}
	if !info.IsDir() {
		return []Target{{Path: path, Size: info.Size()}}
	}
	if found := search(nil, path); len(found) > 0 {
		return found
	}
	return []Target{{Path: path, Err: ErrNoArchives}}
}

func search(found []Target, folder string) []Target {
	list, err := os.ReadDir(folder)
	if err != nil {
		found = append(found, Target{Path: folder, Err: err})
	}
	for _, item := range list {
		path, ending := filepath.Join(folder, item.Name()), strings.ToLower(filepath.Ext(item.Name()))
		if item.IsDir() {
			found = search(found, path)
			continue
		}
		if ending != ".zip" && ending != ".jar" {
			continue
		}
		switch info, err := os.Stat(path); {
		case err != nil:
			found = append(found, Target{Path: path, Err: err})
		case info.Mode().IsRegular():
			found = append(found, Target{Path: path, Size: info.Size()})
		case !info.IsDir():
			found = append(found, Target{Path: path, Err: &fs.PathError{Op: "open", Path: path, Err: errIrregular}})
		}
	}
	return found
}

// An archive of at least largeArchive octets has all the workers to itself.
// Smaller ones are checked side by side, one worker to each.
const largeArchive = 8 << 20

// ValidateAll checks the targets in parallel, and passes their reports to emit
// in the order of the targets. It stops at an error from emit or ctx.
func ValidateAll(ctx context.Context, targets []Target, o Options, emit func(*reports.Report) error) error {
	o = o.withDefaults()
	for len(targets) > 0 {
		n := 1
		for n < len(targets) && targets[0].Size < largeArchive && targets[n].Size < largeArchive {
			n++
		}
		if err := validateRun(ctx, targets[:n], o, emit); err != nil {
			return err
		}
		targets = targets[n:]
	}
	return nil
}

type job struct {
	target Target
	done   chan struct{}
	report *reports.Report
	err    error
}

func validateRun(ctx context.Context, targets []Target, o Options, emit func(*reports.Report) error) error {
	var running sync.WaitGroup
	defer running.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	workers := min(o.Jobs, len(targets))
	o.Jobs /= workers
	// Workers run only so far ahead of the report that is due, which bounds memory.
	ahead := 8 * workers
	queue := make(chan *job, ahead)
	defer close(queue)
	for range workers {
		running.Go(func() {
			for j := range queue {
				j.report, j.err = validateTarget(ctx, j.target, o)
				close(j.done)
			}
		})
	}
	var pending []*job
	for len(targets) > 0 || len(pending) > 0 {
		for ; len(targets) > 0 && len(pending) < ahead; targets = targets[1:] {
			pending = append(pending, &job{target: targets[0], done: make(chan struct{})})
			queue <- pending[len(pending)-1]
		}
		j := pending[0]
		pending[0], pending = nil, pending[1:]
		if <-j.done; j.err != nil {
			return j.err
		}
		if err := emit(j.report); err != nil {
			return err
		}
	}
	return nil
}

func validateTarget(ctx context.Context, t Target, o Options) (*reports.Report, error) {
	if t.Err != nil {
		o.Name = t.Path
		return unreadable(t.Err, &o), ctx.Err()
	}
	return ValidateFile(ctx, t.Path, o)
}
