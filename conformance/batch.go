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
	if len(targets) == 1 { // starting a worker takes about as long as a small archive does
		report, err := validateTarget(ctx, targets[0], o)
		if err != nil {
			return err
		}
		return emit(report)
	}
	var running sync.WaitGroup
	defer running.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	workers := min(o.Jobs, len(targets))
	o.Jobs /= workers
	queue := make(chan *job, archivesAhead*workers)
	defer close(queue)
	for range workers {
		running.Go(func() {
			for j := range queue {
				j.report, j.err = validateTarget(ctx, j.target, o)
				close(j.done)
			}
		})
	}
	var pending backlog
	for len(targets) > 0 || len(pending.jobs) > 0 {
		for len(targets) > 0 && pending.hasRoom(workers) {
			queue <- pending.push(targets[0])
			targets = targets[1:]
		}
		j := pending.pop()
		if <-j.done; j.err != nil {
			return j.err
		}
		if err := emit(j.report); err != nil {
			return err
		}
	}
	return nil
}

// Each worker may run this far ahead of the report that is due. Finished reports
// wait in memory, and one can be larger than its archive, so octets count too.
const (
	archivesAhead = 8
	octetsAhead   = 2 << 20
)

// backlog holds, in order, the jobs that are started and not yet reported.
type backlog struct {
	jobs   []*job
	octets int64
}

func (b *backlog) hasRoom(workers int) bool {
	if len(b.jobs) <= workers {
		return true // no worker should be idle
	}
	return len(b.jobs) < archivesAhead*workers && b.octets < octetsAhead*int64(workers)
}

func (b *backlog) push(t Target) *job {
	j := &job{target: t, done: make(chan struct{})}
	b.jobs, b.octets = append(b.jobs, j), b.octets+t.Size
	return j
}

func (b *backlog) pop() *job {
	j := b.jobs[0]
	b.jobs[0] = nil // so that its report can be collected
	b.jobs, b.octets = b.jobs[1:], b.octets-j.target.Size
	return j
}

func validateTarget(ctx context.Context, t Target, o Options) (*reports.Report, error) {
	if t.Err != nil {
		o.Name = t.Path
		return unreadable(t.Err, &o), ctx.Err()
	}
	return ValidateFile(ctx, t.Path, o)
}
