// Package process runs a receiver's command under a time limit, says how it ended,
// and leaves none of its children running.
package process

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"sync"
	"time"
)

// lingering is how long a child may hold the output open after the command ends.
const lingering = 200 * time.Millisecond

// Ending is how a run ended.
type Ending struct {
	// Code is the exit code, or -1 if a signal ended the command.
	Code int
	Hung bool
	// Crash describes the crash, if there was one.
	Crash string
	// Signalled says that it was told to stop from outside, as at a shutdown.
	Signalled bool
	// Took is the time from its start to its end.
	Took time.Duration
	// Output is the end of both streams, and ErrorOutput that of standard error.
	Output, ErrorOutput string
}

// Supervisor runs commands, from any goroutine.
type Supervisor struct {
	mutex   sync.Mutex
	running int
	guard   *guard
	orphans *orphanage // nil unless it adopts them
}

// NewSupervisor takes whether the program may adopt, and end, every process that is
// orphaned below it. Only Linux offers that.
func NewSupervisor(adoptOrphans bool) *Supervisor {
	s := &Supervisor{guard: startGuard()} // first, so that it is not taken for an orphan
	if adoptOrphans {
		s.orphans = openOrphanage()
	}
	return s
}

// Close dismisses the guard, and stops adopting orphans.
func (s *Supervisor) Close() {
	s.guard.stop()
	if s.orphans != nil {
		s.orphans.close()
	}
}

func (s *Supervisor) begin() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.running++
}

// finish ends the orphans only between runs, since it cannot tell whose they are.
func (s *Supervisor) finish() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.running--; s.running == 0 && s.orphans != nil {
		s.orphans.endAll()
	}
}

// Run runs a command without input. It is an error if it cannot start, or if ctx ends.
func (s *Supervisor) Run(ctx context.Context, args []string, timeout time.Duration) (Ending, error) {
	s.begin()
	defer s.finish()
	limited, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	var (
		output, errorOutput transcript
		end                 Ending
	)
	cmd := exec.CommandContext(limited, args[0], args[1:]...) //nolint:gosec // running the user's command is the job
	cmd.Stdout, cmd.Stderr = &output, io.MultiWriter(&output, &errorOutput)
	cmd.WaitDelay = lingering
	cmd.Cancel = func() error {
		end.Hung = true
		return cmd.Process.Kill()
	}
	start := time.Now()
	endFamily, err := startFamily(cmd, s.guard)
	if err != nil {
		if cause := errors.Unwrap(err); cause != nil {
			err = cause
		}
		return end, fmt.Errorf("cannot start %s: %w", args[0], err)
	}
	err = cmd.Wait()
	end.Took = time.Since(start)
	endFamily()
	if ctx.Err() != nil || cmd.ProcessState == nil {
		return end, errors.Join(ctx.Err(), err)
	}
	end.Code, end.Crash = cmd.ProcessState.ExitCode(), crash(cmd.ProcessState)
	end.Signalled = !end.Hung && wasSignalled(cmd.ProcessState)
	if end.Crash == "" {
		end.Crash = errorOutput.crashReport()
	}
	end.Output, end.ErrorOutput = output.ending(), errorOutput.ending()
	return end, nil
}
