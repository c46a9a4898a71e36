package watch

import (
	"context"
	"errors"
	"testing"
)

func TestStopAtEachStep(t *testing.T) {
	var stop context.CancelFunc
	atEachStep(t, Options{Fix: true}, func(s *site) {
		s.ctx, stop = context.WithCancel(t.Context())
		s.deliver("x.zip", archive("d/", "d/a"))
	}, func(*site) { stop() }, func(s *site) {
		s.ctx = t.Context()
		check(s.once(Options{Fix: true}, nil))
		s.want("", "")
		s.want(workFolder, "lock")
		s.wantLedger("mended x.zip accepted/x.zip")
		if len(s.events) != 1 {
			t.Errorf("a stop is no failure, but the log is %v", s.events)
		}
	})
}

// A committed job reads its whole input again, which takes seconds for a large one.
func TestCommittedJobCanBeStopped(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.deliver("x.zip", archive("a"))
	w := &watcher{checkpoint: func() {}}
	locks := must(w.open(s.inbox, s.output))
	j := must(w.prepare(t.Context(), must(w.inbox.scan(t.Context()))[0]))
	ended, stop := context.WithCancel(t.Context())
	stop()
	if err := w.carryOut(ended, j); !errors.Is(err, context.Canceled) {
		t.Errorf("the job ended with %v", err)
	}
	locks.release()

	check(s.once(Options{}, nil))
	s.want("", "")
	s.wantLedger("accepted x.zip accepted/x.zip")
}
