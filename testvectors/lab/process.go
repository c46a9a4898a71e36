package lab

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"

	"github.com/dasecheck/dasecheck/dase"
)

const (
	keptOutput = 2000
	// lingering is how long a child may hold the output open after the command ends.
	lingering = 200 * time.Millisecond
)

// ending is how a run ended.
type ending struct {
	code   int
	hung   bool
	crash  string
	output string
}

// tail keeps the end of what is written to it.
type tail struct{ octets []byte }

func (t *tail) Write(p []byte) (int, error) {
	t.octets = append(t.octets, p[max(len(p)-keptOutput, 0):]...)
	t.octets = t.octets[max(len(t.octets)-keptOutput, 0):]
	return len(p), nil
}

// execute runs a command without input, and leaves none of its children running.
func execute(ctx context.Context, args []string, timeout time.Duration) (ending, error) {
	limited, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	var (
		output tail
		end    ending
	)
	cmd := exec.CommandContext(limited, args[0], args[1:]...) //nolint:gosec // running the user's command is the job
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &output, &output, lingering
	cmd.Cancel = func() error {
		end.hung = true
		return killFamily(cmd.Process)
	}
	isolate(cmd)
	if err := cmd.Start(); err != nil {
		if cause := errors.Unwrap(err); cause != nil {
			err = cause
		}
		return end, fmt.Errorf("cannot start %s: %w", args[0], err)
	}
	err := cmd.Wait()
	killOrphans(cmd.Process)
	if ctx.Err() != nil || cmd.ProcessState == nil {
		return end, errors.Join(ctx.Err(), err)
	}
	end.code, end.crash = cmd.ProcessState.ExitCode(), crash(cmd.ProcessState)
	end.output = strings.TrimSpace(dase.Readable(string(output.octets)))
	return end, nil
}
