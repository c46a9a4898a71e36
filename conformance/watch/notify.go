package watch

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// reportVariable gives the program of [Options.Notify] the path of the HTML report.
const reportVariable = "DASECHECK_REPORT"

// notifier tells the program of each notice in the queue. It has a goroutine of its own, so
// that no program holds up the sorting.
type notifier struct {
	*watcher
	retry retry
}

// sortAndNotify returns when both the sorting and the notifier have ended.
func (w *watcher) sortAndNotify(ctx context.Context) error {
	ctx, stop := context.WithCancel(ctx)
	sorted, ended := make(chan struct{}), make(chan struct{})
	var untold error
	go func() {
		defer close(ended)
		untold = (&notifier{watcher: w}).run(ctx, sorted)
	}()
	defer func() {
		stop()
		<-ended
	}()
	err := w.sort(ctx)
	close(sorted)
	<-ended
	return errors.Join(err, untold)
}

// logUntold is for a run that has no program to tell of what an earlier run left.
func (w *watcher) logUntold() {
	if left, _ := w.queue.list(); len(left) > 0 {
		detail := fmt.Sprintf("%d of the deliveries are still untold, and wait for a run with --notify", len(left))
		w.log(Event{Outcome: NotifyFailed, Name: ".", Detail: detail})
	}
}

// run goes on until ctx ends. Once sorted is closed, it ends at the first failure or
// when the queue is empty.
func (n *notifier) run(ctx context.Context, sorted <-chan struct{}) error {
	for {
		lastRound := isClosed(sorted)
		err := n.tellAll(ctx)
		var added <-chan struct{}
		var due <-chan time.Time
		switch {
		case isClosed(ctx.Done()):
			return nil
		case err != nil && isClosed(sorted):
			left, _ := n.queue.list()
			return fmt.Errorf("%s has not been told of %d of the deliveries; the next run tries again", n.Notify, len(left))
		case err != nil:
			due = time.After(time.Until(n.retry.notBefore))
		case lastRound:
			return nil
		default:
			added = n.queue.added
		}
		select {
		case <-ctx.Done():
		case <-sorted:
		case <-added:
		case <-due:
		}
	}
}

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

// tellAll stops at the first failure, and logs it, since the later deliveries have to wait their turn.
func (n *notifier) tellAll(ctx context.Context) error {
	folders, err := n.queue.list()
	name := "."
	for i := 0; i < len(folders) && err == nil && ctx.Err() == nil; i++ {
		name, err = n.tell(ctx, folders[i])
	}
	if err != nil && ctx.Err() == nil {
		n.postpone(&n.retry, Event{Outcome: NotifyFailed, Name: name, Detail: err.Error()})
	}
	return err
}

// tell returns the name of the notice's delivery.
func (n *notifier) tell(ctx context.Context, folder string) (name string, err error) {
	about, err := readNotice(folder)
	if errors.Is(err, fs.ErrNotExist) {
		return ".", removeNotice(folder)
	} else if err != nil {
		return ".", err
	}
	line, err := os.Open(filepath.Join(folder, noticeLine))
	if err != nil {
		return about.Name, err
	}
	ctx, cancel := withGrace(ctx)
	defer cancel()
	err = runProgram(ctx, n.Notify, n.NotifyTimeout, line, reportVariable+"="+n.inOutput(about.Report))
	_ = line.Close() // it was only read
	if err != nil {
		return about.Name, err
	}
	if n.retry.said.Outcome == NotifyFailed {
		n.log(Event{Outcome: Notified, Name: about.Name})
	}
	n.retry = retry{}
	return about.Name, removeNotice(folder)
}
