//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestInterruptLeavesNothing(t *testing.T) {
	folder := t.TempDir()
	cmd := exec.CommandContext(t.Context(), "dasecheck", "validate", "-", "--format", "json", "--report", filepath.Join(folder, "r.json"))
	var out bytes.Buffer
	cmd.Env, cmd.Stdout = append(os.Environ(), "TMPDIR="+folder), &out
	stdin, err := cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err == nil { // more than a pipe holds, so the command is spooling when this returns
		_, err = stdin.Write(make([]byte, 4<<20))
	}
	if err == nil {
		err = cmd.Process.Signal(os.Interrupt)
	}
	if err != nil {
		t.Fatal(err)
	}
	err = cmd.Wait()
	if left, _ := os.ReadDir(folder); cmd.ProcessState.ExitCode() != int(exitInterrupted) || len(left) > 0 || out.Len() > 0 {
		t.Errorf("%v, with %d files left and the output %q", err, len(left), &out)
	}
}
