//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

const smallArchive = "../../docs/sample/app.zip"

func TestOnlyABriefCheckPutsOffCatchingSignals(t *testing.T) {
	for line, want := range map[string]bool{
		"validate FILE": true,
		"validate --profile broadcast FILE -f=xml": true,
		"validate FILE --report r.json":            false,
		"validate FILE --baseline r.json":          false,
		"validate FILE FILE":                       false,
		"validate .":                               false,
		"validate -":                               false,
		"validate " + os.DevNull:                   false,
		"validate":                                 false,
		"fix FILE":                                 false,
		"":                                         false,
	} {
		args := strings.Fields("dasecheck " + strings.ReplaceAll(line, "FILE", smallArchive))
		if got := isBriefCheck(appFor(args), args); got != want {
			t.Errorf("%q: got %t", line, got)
		}
	}
}

// briefCheck returns a brief check that writes to a pipe, and both ends of the pipe.
func briefCheck(t *testing.T) (cmd *exec.Cmd, reader, writer *os.File) {
	t.Helper()
	path, err := filepath.Abs(smallArchive)
	if err == nil {
		reader, writer, err = os.Pipe()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = reader.Close(), writer.Close() })
	cmd = commandInFolder(t, "dasecheck", "validate", path)
	cmd.Stdout = writer
	return cmd, reader, writer
}

func TestABriefCheckOutlivesAClosedPipe(t *testing.T) {
	cmd, reader, _ := briefCheck(t)
	_ = reader.Close()
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != int(exitTrouble) {
		t.Errorf("the run ended with %v", err)
	}
}

func TestABriefCheckThatBlocksCatchesSignals(t *testing.T) {
	t.Parallel()
	cmd, _, writer := briefCheck(t)
	_ = writer.SetWriteDeadline(time.Now().Add(100 * time.Millisecond))
	_, _ = writer.Write(make([]byte, 4<<20)) // fills the pipe
	err := cmd.Start()
	if err == nil {
		time.Sleep(2 * time.Second) // time to start and block, on a busy machine
		err = cmd.Process.Signal(syscall.SIGTERM)
	}
	if err != nil {
		t.Fatal(err)
	}
	checkInterrupted(t, cmd)
}
