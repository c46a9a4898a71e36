package watch

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

const (
	// lingering is how long to wait for a child that the program has left holding its output.
	lingering = 100 * time.Millisecond
	// mostWords is how many octets of a program's output go into the log.
	mostWords = 300
	// passwordVariable has the archives' password, which a mailer has no use for.
	passwordVariable = "DASECHECK_PASSWORD" //nolint:gosec // a name, not a secret
)

// checkProgram gives the cause if the program cannot be run.
func checkProgram(program string) error {
	_, err := exec.LookPath(program)
	if err == nil {
		return nil
	}
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	if here, _ := exists(program); here && errors.Is(err, exec.ErrNotFound) {
		return fmt.Errorf("cannot run %s: for a program in this folder, write ./%[1]s", program)
	}
	return fmt.Errorf("cannot run %s: %w", program, err)
}

// runProgram runs a program with no shell and no arguments, and one more variable in its environment.
// The error has the end of what the program wrote.
func runProgram(ctx context.Context, program string, limit time.Duration, input *os.File, variable string) error {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	var said lastWords
	cmd := exec.CommandContext(ctx, program)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = input, &said, &said
	isPassword := func(setting string) bool { return strings.HasPrefix(setting, passwordVariable+"=") }
	cmd.Env, cmd.WaitDelay = append(slices.DeleteFunc(os.Environ(), isPassword), variable), lingering
	cancelWithChildren(cmd)
	err := cmd.Run()
	switch {
	case cmd.ProcessState == nil:
		return fmt.Errorf("cannot start the program: %w", err)
	case cmd.ProcessState.Success():
		return nil
	case ctx.Err() != nil:
		return fmt.Errorf("%s was killed, since it had not ended after %s%s", program, limit, said.aside())
	}
	return fmt.Errorf("%s ended with %s%s", program, cmd.ProcessState, said.aside())
}

// lastWords keeps the end of what is written to it.
type lastWords struct{ octets []byte }

func (w *lastWords) Write(more []byte) (int, error) {
	w.octets = append(w.octets, more[max(len(more)-mostWords, 0):]...)
	w.octets = w.octets[max(len(w.octets)-mostWords, 0):]
	return len(more), nil
}

// aside returns the words on one line, to follow a message.
func (w *lastWords) aside() string {
	words := strings.Fields(strings.ToValidUTF8(string(w.octets), "\ufffd"))
	if len(words) == 0 {
		return ""
	}
	return ": " + strings.Join(words, " ")
}
