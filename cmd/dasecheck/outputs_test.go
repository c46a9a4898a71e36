//go:build unix

package main

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/dasecheck/dasecheck/reports"
)

func readReportFile(t *testing.T, path string) *reports.Report {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close() //nolint:errcheck // it is only read
	r, err := reports.Read(file)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestReportsOutliveAClosedPipe(t *testing.T) {
	good := filepath.Join(vectorFolder(t), "4.1-application.zip")
	bad := filepath.Join(vectorFolder(t), "4.2.1-pathname-folder.zip")
	cmd := commandInFolder(t, "dasecheck", "validate", good, good, bad, "--report", "r.ndjson")
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	cmd.Stdout = writer
	err = errors.Join(reader.Close(), cmd.Run(), writer.Close())
	r := readReportFile(t, filepath.Join(cmd.Dir, "r.ndjson"))
	if cmd.ProcessState.ExitCode() != int(exitRejected) || r.Summary.Archives != 3 {
		t.Errorf("%v, with %+v", err, r.Summary)
	}
}

func TestAnInterruptReplacesAnEarlierReport(t *testing.T) {
	cmd := commandInFolder(t, "dasecheck", "validate", "-", "--report", "r.json")
	path := filepath.Join(cmd.Dir, "r.json")
	if err := os.WriteFile(path, []byte("green"), 0o600); err != nil {
		t.Fatal(err)
	}
	signalWhileSpooling(t, cmd, syscall.SIGTERM)
	err := cmd.Wait()
	left, _ := os.ReadDir(cmd.Dir)
	if a := readReportFile(t, path).Archives[0]; !a.Stopped || a.Error != "interrupted" || len(left) != 1 {
		t.Errorf("%v, with %+v and the files %v", err, a, left)
	}
}
