// Package watch runs a watch folder. It takes each archive that arrives in an
// inbox, has [preflight.Run] check and mend it, and sorts it into accepted or
// rejected, with its reports and a line in the ledger.
//
// An archive stays in the inbox until all that comes of it is safely in place,
// so the process may be killed at any moment. The steps are in journal.go.
package watch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
)

// Options adjust [Run].
type Options struct {
	// Validation has the profile, the limits and the labels for every archive.
	Validation conformance.Options
	// ProfileFile is the path of the profile, if it is a file, for the commands
	// that the reports suggest.
	ProfileFile string
	// Fix has an archive mended if it has errors or warnings, or if the edits or the profile's
	// remedies change it. The mended archive must meet the same threshold as any other.
	Fix      bool
	Edits    preflight.Edits
	Unlisted mend.Unlisted
	// All takes every file for an archive, whatever the ending of its name.
	All bool
	// KeepNames gives an accepted archive the name that it came under. One that had the name is
	// moved to superseded, and the two are compared. Otherwise the newcomer gets a number.
	KeepNames bool
	// Brief is as in the style of a report, for those in the reports folder.
	Brief bool
	// Now gives the time for the ledger. The default is the clock.
	Now func() time.Time

	// Settle is how long a file must be seen unchanged before it is taken.
	Settle time.Duration
	// Poll is the time between looks at the inbox. The default is half of Settle,
	// but at least 50 ms and at most a second.
	Poll time.Duration
	// SegmentWait is how long an archive may lack a segment before it is rejected, and how
	// long a transfer's checkpoint holds back a file that does not change. Zero means for ever.
	SegmentWait time.Duration
	// Once has Run return when there is nothing more to take.
	Once bool

	// Notify, if set, is a program to run for each delivery, at least once and in the order of the
	// ledger. It gets no arguments, the ledger's line on standard input, and the path of the HTML
	// report in the variable DASECHECK_REPORT. It is tried again until it exits 0.
	Notify string
	// NotifyTimeout is how long the program may run. The default is [DefaultNotifyTimeout].
	NotifyTimeout time.Duration

	// Log, if set, is told what becomes of each file. No two calls overlap.
	Log func(Event)
}

// DefaultNotifyTimeout is the default of [Options.NotifyTimeout].
const DefaultNotifyTimeout = 30 * time.Second

// Outcome is what became of a file.
type Outcome string

// The outcomes. After the last three, the file is still in the inbox.
const (
	Accepted Outcome = "accepted"
	Rejected Outcome = "rejected"
	Waiting  Outcome = "waiting" // it is not all there yet
	Ignored  Outcome = "ignored" // it is not taken for an archive
	Failed   Outcome = "failed"  // reading or writing failed, and will be tried again
)

// The outcomes of telling [Options.Notify] of a file that has been sorted.
const (
	NotifyFailed Outcome = "notify-failed" // it will be tried again
	Notified     Outcome = "notified"      // this is logged only after a failure
)

// Event is one line of the log.
type Event struct {
	Outcome Outcome `json:"outcome"`
	// Name is the file's path within the inbox.
	Name string `json:"name"`
	// Path is where the archive went, within the output folder, and SHA256 is its hash.
	Path   string `json:"path"`
	SHA256 string `json:"sha256"`
	// Original is where the input went, if the archive was mended.
	Original string `json:"original"`
	Detail   string `json:"detail"`
	// Change is how the archive stands to the one that it replaces, if there was one.
	Change reports.ArchiveChange `json:"change,omitempty"`
}

const (
	// longestPause is the most time between tries at something that keeps failing.
	longestPause = time.Minute
	// oncePatience is how many times Settle a single run waits for a file that keeps changing.
	oncePatience = 12
	// grace is how long work that is nearly done may go on after a request to stop.
	grace = 400 * time.Millisecond
)

type watcher struct {
	Options
	inbox  *inbox
	output string
	queue  *queue
	// inboxLocked is false where the file system gives no lock on a folder.
	inboxLocked bool
	// logging is held while Log is called, since the notifier has its own goroutine.
	logging sync.Mutex
	// unfinished are the jobs that are committed, but could not be carried out yet.
	unfinished []*job
	scanning   retry
	// swept is when the inputs that are kept in the inbox were last looked through.
	swept time.Time
	// checkpoint is called between the steps that change files. Tests stop there.
	checkpoint func()
	// askWriters and noInboxLock let tests run as on a share, which tells less and may give no lock.
	askWriters  func(path string) writers
	noInboxLock bool
}

// Run sorts the archives in the inbox, and in the folders below it, into the
// output folder. It returns nil soon after ctx ends. Trouble with one file is logged
// and tried again later; with [Options.Once], it also gives an error at the end.
func Run(ctx context.Context, inbox, output string, o Options) error {
	return (&watcher{Options: o, checkpoint: func() {}}).run(ctx, inbox, output)
}

func (w *watcher) run(ctx context.Context, inbox, output string) error {
	if w.Settle < 0 || w.Poll < 0 || w.SegmentWait < 0 || w.NotifyTimeout < 0 {
		return errors.New("a time to wait cannot be negative")
	}
	w.Poll = cmp.Or(w.Poll, min(max(w.Settle/2, 50*time.Millisecond), time.Second))
	w.NotifyTimeout = cmp.Or(w.NotifyTimeout, DefaultNotifyTimeout)
	job := w.jobOptions()
	if err := job.Check(); err != nil {
		return err
	}
	if w.Notify != "" {
		if err := checkProgram(w.Notify); err != nil {
			return err
		}
	}
	locks, err := w.open(inbox, output)
	if err != nil {
		return err
	}
	defer locks.release()
	if w.unfinished, err = w.recoverJobs(); err != nil {
		return err
	}
	if w.Notify != "" {
		return w.sortAndNotify(ctx)
	}
	w.logUntold()
	return w.sort(ctx)
}

func (w *watcher) sort(ctx context.Context) error {
	for {
		more := w.round(ctx)
		if w.Once && !more && ctx.Err() == nil {
			return w.leftOver()
		}
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(w.Poll):
		}
	}
}

// round looks at the inbox once, and takes what is ready. It reports whether a
// single run has reason to look again.
func (w *watcher) round(ctx context.Context) (more bool) {
	held := w.finishJobs(ctx)
	w.sweepKept(ctx)
	now := time.Now()
	deliveries, err := w.inbox.scan(ctx)
	if err != nil {
		w.logOnce(&w.scanning, Event{Outcome: Failed, Name: ".", Detail: err.Error()})
	} else {
		w.scanning = retry{}
	}
	for _, d := range deliveries {
		switch {
		case ctx.Err() != nil:
			return false
		case held[w.inbox.path(d.name)]:
		case d.workFile:
			w.logIfLeftBehind(d)
		case d.ignored != "":
			w.logOnce(&d.retry, Event{Outcome: Ignored, Name: d.name, Detail: d.ignored})
		case w.Settle > 0 && now.Sub(d.lastChange()) < w.Settle:
			more = w.worthWaiting(d) || more
		case !w.due(d, now):
		case w.isBeingWritten(d):
		default:
			changed := w.take(ctx, d)
			more = !changed || w.worthWaiting(d) || more
		}
	}
	return more
}

func (w *watcher) logIfLeftBehind(d *delivery) {
	if w.outlived(d.files(), nil) {
		const why = "it is named like the work file of a transfer, and no longer changes; rename it if it is whole"
		w.logOnce(&d.retry, Event{Outcome: Ignored, Name: d.name, Detail: why})
	}
}

// worthWaiting reports whether to go on waiting for a delivery that is changing.
// A single run has to end, even beside an upload that does not.
func (w *watcher) worthWaiting(d *delivery) bool {
	if !w.Once || d.lastChange().Sub(d.first) <= oncePatience*max(w.Settle, w.Poll) {
		return true
	}
	w.logOnce(&d.retry, Event{Outcome: Waiting, Name: d.name, Detail: "it keeps changing"})
	return false
}

// due reports whether a settled delivery is worth a try. One that has changed
// since the last try always is.
func (w *watcher) due(d *delivery, now time.Time) bool {
	if !d.lastChange().Equal(d.tried) {
		return true
	}
	return !w.Once && now.After(d.retry.notBefore)
}

// isBeingWritten looks for signs that a settled delivery is not finished, and logs the first.
// They cost little, so it does not space out its tries.
func (w *watcher) isBeingWritten(d *delivery) bool {
	why := w.signOfUpload(d)
	if why != "" {
		w.logOnce(&d.retry, Event{Outcome: Waiting, Name: d.name, Detail: why})
	}
	return why != ""
}

// waitError says why a delivery is not all there.
type waitError struct{ why string }

func (e *waitError) Error() string { return e.why }

// take sorts a delivery if it can, and reports whether it changed meanwhile.
func (w *watcher) take(ctx context.Context, d *delivery) (changed bool) {
	d.tried = d.lastChange()
	j, err := w.prepare(ctx, d)
	wait, waiting := errors.AsType[*waitError](err)
	switch {
	case err == nil:
		w.inbox.forget(d)
		if !w.finish(ctx, j) {
			w.unfinished = append(w.unfinished, j)
		}
	case ctx.Err() != nil:
	case errors.Is(err, errChanged):
		d.changed = time.Now()
		return true
	case waiting:
		w.postpone(&d.retry, Event{Outcome: Waiting, Name: d.name, Detail: wait.why})
	default:
		w.postpone(&d.retry, failure(d.name, err))
	}
	return false
}

// finishJobs tries the unfinished jobs again. It returns the files in the inbox
// that belong to those that remain, and so must not be taken twice.
func (w *watcher) finishJobs(ctx context.Context) (held map[string]bool) {
	held = map[string]bool{}
	jobs := w.unfinished
	w.unfinished = nil
	for _, j := range jobs {
		if ctx.Err() == nil && time.Now().After(j.retry.notBefore) && w.finish(ctx, j) {
			continue
		}
		w.unfinished = append(w.unfinished, j)
		for _, input := range j.Inputs {
			held[input.path()] = true
		}
	}
	return held
}

// finish carries out a job, and reports whether it is over.
func (w *watcher) finish(ctx context.Context, j *job) bool {
	ctx, cancel := withGrace(ctx)
	defer cancel()
	err := w.carryOut(ctx, j)
	if err != nil && ctx.Err() == nil {
		w.postpone(&j.retry, failure(j.Event.Name, err))
	}
	return err == nil
}

// withGrace returns a context that ends a moment after ctx. That is time enough for most
// work that is nearly done. The next run takes up the rest.
func withGrace(ctx context.Context) (context.Context, context.CancelFunc) {
	later, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return later, func() {
		stop()
		cancel()
	}
}

// leftOver is the error of a single run that could not do all its work.
func (w *watcher) leftOver() error {
	if w.scanning.said.Outcome == Failed {
		return errors.New(w.scanning.said.Detail)
	}
	failed := len(w.unfinished)
	for _, f := range w.inbox.files {
		if f.retry.said.Outcome == Failed {
			failed++
		}
	}
	if failed > 0 {
		return fmt.Errorf("%d of the archives could not be sorted; the next run tries again", failed)
	}
	return nil
}
