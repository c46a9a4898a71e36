//go:build unix

package main

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// commandInFolder prepares a command that works, and keeps its temporary files, in
// a folder of its own. It is killed if it hangs.
func commandInFolder(t *testing.T, name string, args ...string) *exec.Cmd {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir = t.TempDir()
	cmd.Env = append(os.Environ(), "TMPDIR="+cmd.Dir)
	return cmd
}

// signalWhileSpooling starts cmd, and signals it while it reads its standard input.
func signalWhileSpooling(t *testing.T, cmd *exec.Cmd, signal os.Signal) (stdin io.Closer) {
	t.Helper()
	pipe, err := cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err == nil { // more than a pipe holds, so the command is spooling when this returns
		_, err = pipe.Write(make([]byte, 4<<20))
	}
	if err == nil {
		err = cmd.Process.Signal(signal)
	}
	if err != nil {
		t.Fatal(err)
	}
	return pipe
}

func checkInterrupted(t *testing.T, cmd *exec.Cmd) {
	t.Helper()
	err := cmd.Wait()
	if left, _ := os.ReadDir(cmd.Dir); cmd.ProcessState.ExitCode() != int(exitInterrupted) || len(left) > 0 {
		t.Errorf("%v, and these files are left: %v", err, left)
	}
}

func TestInterruptLeavesNothing(t *testing.T) {
	cmd := commandInFolder(t, "dasecheck", "validate", "-", "--format", "json", "--report", "r.json")
	var out bytes.Buffer
	cmd.Stdout = &out
	signalWhileSpooling(t, cmd, os.Interrupt)
	if checkInterrupted(t, cmd); out.Len() > 0 {
		t.Errorf("the output is %q", &out)
	}
}

func TestAnIgnoredHangUpStaysIgnored(t *testing.T) {
	cmd := commandInFolder(t, "sh", "-c", "trap '' HUP; exec dasecheck validate -") // as nohup does
	stdin := signalWhileSpooling(t, cmd, syscall.SIGHUP)
	time.Sleep(100 * time.Millisecond) // time for a wrong build to act on it
	err := errors.Join(stdin.Close(), cmd.Wait())
	if cmd.ProcessState.ExitCode() != int(exitRejected) {
		t.Errorf("the run did not reach its verdict: %v", err)
	}
}

func TestTerminationEndsABlockedRun(t *testing.T) {
	t.Parallel()
	cmd := commandInFolder(t, "dasecheck", "validate", vectorFolder(t), "--verbose", "--report", "r.json")
	unread, err := cmd.StdoutPipe()
	cmd.Stderr = cmd.Stdout
	if err == nil {
		err = cmd.Start()
	}
	if err == nil {
		_, err = unread.Read(make([]byte, 1))
	}
	if err == nil {
		time.Sleep(500 * time.Millisecond) // time to fill the pipe
		err = cmd.Process.Signal(syscall.SIGTERM)
	}
	if err != nil {
		t.Fatal(err)
	}
	checkInterrupted(t, cmd)
}

func TestReportThroughALinkToStandardOutput(t *testing.T) {
	script := `ln -s /dev/stdout r.xml && { echo before; dasecheck validate "$0" --report r.xml; echo after; } > log; cat log`
	out, err := commandInFolder(t, "sh", "-c", script, filepath.Join(vectorFolder(t), "4.1-application.zip")).Output()
	for _, want := range []string{"before\n", ": CONFORMANT", "<?xml", "</testsuites>", "after\n"} {
		if err != nil || !strings.Contains(string(out), want) {
			t.Errorf("%q is missing from the output (error: %v)", want, err)
		}
	}
}
