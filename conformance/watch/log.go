package watch

import (
	"errors"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/dasecheck/dasecheck/dase/repack/staged"
)

// retry spaces out the tries at something, and keeps it from filling the log.
type retry struct {
	notBefore time.Time
	pause     time.Duration
	said      Event
}

func (w *watcher) postpone(r *retry, e Event) {
	r.pause = min(max(2*r.pause, w.Poll), longestPause)
	r.notBefore = time.Now().Add(r.pause)
	w.logOnce(r, e)
}

func (w *watcher) logOnce(r *retry, e Event) {
	if r.said != e {
		r.said = e
		w.log(e)
	}
}

func (w *watcher) log(e Event) {
	if w.Log != nil {
		e.Name, e.Path = filepath.ToSlash(e.Name), filepath.ToSlash(e.Path)
		e.Original = filepath.ToSlash(e.Original)
		w.logging.Lock()
		defer w.logging.Unlock()
		w.Log(e)
	}
}

// failure leaves out the names of our own files, which differ at each try.
func failure(name string, err error) Event {
	detail := err.Error()
	if errors.Is(err, staged.ErrScratch) {
		return Event{Outcome: Failed, Name: name, Detail: detail} // it names its own folder
	}
	if cause, ok := errors.AsType[syscall.Errno](err); ok && strings.Contains(detail, workFolder) {
		detail = "cannot write to the output folder: " + cause.Error()
	}
	return Event{Outcome: Failed, Name: name, Detail: detail}
}
