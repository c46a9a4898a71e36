package conformance

import (
	"context"
	"sync"

	"github.com/dasecheck/dasecheck/reports"
)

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
