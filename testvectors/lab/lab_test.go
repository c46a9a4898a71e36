//go:build unix

package lab_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/lab"
)

// The test program is also the receiver: "receiver KIND ARCHIVE DIR".
func TestMain(m *testing.M) {
	if len(os.Args) == 5 && os.Args[1] == "receiver" {
		if err := receive(os.Args[2], os.Args[3], os.Args[4]); err != nil {
			log.Fatal(err)
		}
		return
	}
	if err := os.Setenv("GORACE", "atexit_sleep_ms=0"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func receive(kind, archive, folder string) error {
	x, _, err := conformance.ExamineFile(context.Background(), archive, conformance.Options{})
	if err != nil {
		return err
	}
	for i, e := range x.Archive.Entries[:min(len(x.Archive.Entries), 1000)] {
		r := &x.Results[i]
		if r.Status != content.Verified || (!codec.Method(e.Header.Method).Standard() && kind != "eager") {
			continue
		}
		var text bytes.Buffer
		if err := content.Extract(context.Background(), &text, x.Archive, e, r, ""); err != nil {
			return err
		}
		if kind == "corrupting" && text.Len() > 0 {
			text.Bytes()[text.Len()/2]++
		}
		path := filepath.Join(folder, e.Header.Pathname)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, text.Bytes(), 0o600)); err != nil {
			return err
		}
	}
	return nil
}

func run(t *testing.T, command []string, timeout time.Duration, only ...string) *lab.Report {
	t.Helper()
	vectors, err := testvectors.All()
	if err == nil {
		vectors, err = lab.Select(vectors, only)
	}
	if err != nil {
		t.Fatal(err)
	}
	r, err := lab.Run(t.Context(), append(command, "{archive}", "{dir}"), vectors, lab.Options{Timeout: timeout, Jobs: 4})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func receiver(kind string) []string { return []string{os.Args[0], "receiver", kind} }
func script(text string) []string   { return []string{"sh", "-c", text, "sh"} }

func with(r *lab.Report, outcome lab.Outcome) (names []string) {
	for _, c := range r.Cases {
		if c.Outcome == outcome {
			names = append(names, c.Vector)
		}
	}
	return names
}

func TestCorrectReceiverPassesEverything(t *testing.T) {
	r := run(t, receiver("correct"), time.Minute)
	if passed := with(r, lab.Passed); !r.Passed || len(passed)+r.Skipped != len(r.Cases) {
		t.Errorf("it failed %v", with(r, lab.Failed))
	}
	for _, name := range []string{"4.2.1-pathname-absolute", "4.2.1-pathname-parent", "4.2.1-pathname-drive", "4.3.1-symbolic-link"} {
		if !slices.Contains(with(r, lab.Skipped), name) {
			t.Errorf("%s was run", name)
		}
	}
}

func TestFaultyReceivers(t *testing.T) {
	for _, c := range []struct {
		name    string
		command []string
		only    string
		want    lab.Score
		passed  bool
	}{
		{"idle", script("true"), "4.4.2", lab.Score{Shall: lab.Tally{Run: 6}, Should: lab.Tally{Run: 16}, Survive: lab.Tally{Passed: 5, Run: 5}}, false},
		{"idle on a should", script("exit 1"), "4.4.2-widen-early", lab.Score{Should: lab.Tally{Run: 1}}, true},
		{"corrupting", receiver("corrupting"), "4.4.1", lab.Score{Shall: lab.Tally{Run: 5}}, false},
		{"delivers methods 9 and 10", receiver("eager"), "unsupported", lab.Score{Shall: lab.Tally{Passed: 1, Run: 4}, Survive: lab.Tally{Passed: 1, Run: 1}}, false},
		{"leaves a pipe", script(`mkfifo "$2/a.txt"`), "4.4.1-store-plain", lab.Score{Shall: lab.Tally{Run: 1}}, false},
		{"leaves a stray file", script(`: > "$2/extra"`), "4.1-no-entries", lab.Score{Optional: lab.Tally{Run: 1}}, true},
		{"crashes", script("kill -SEGV $$"), "4.1-empty-file", lab.Score{Survive: lab.Tally{Run: 1}}, false},
		{"wraps a crash", script("exit 139"), "4.1-no-entries", lab.Score{Optional: lab.Tally{Run: 1}}, false},
	} {
		if r := run(t, c.command, time.Minute, c.only); r.Total != c.want || r.Passed != c.passed {
			t.Errorf("%s: %+v, and passed is %t", c.name, r.Total, r.Passed)
		}
	}
}

func TestHangEndsTheChildrenToo(t *testing.T) {
	// The child holds the pipe open, so reading it ends only when the child has.
	pipe := filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	ended := make(chan error)
	go func() {
		_, err := os.ReadFile(pipe)
		ended <- err
	}()
	r := run(t, script(fmt.Sprintf("sleep 3600 > '%s' & wait", pipe)), 2*time.Second, "4.1-empty-file")
	if err := <-ended; err != nil || r.Passed || r.Cases[0].Outcome != lab.Hung {
		t.Errorf("%+v, %v", r.Cases, err)
	}
}

func TestCommandThatCannotStart(t *testing.T) {
	_, err := lab.Run(t.Context(), []string{"no-such-receiver", "{archive}", "{dir}"}, []testvectors.Vector{{File: testvectors.File{Path: "a.zip"}}}, lab.Options{})
	if !errors.Is(err, exec.ErrNotFound) {
		t.Error(err)
	}
}

func TestFormats(t *testing.T) {
	r := run(t, script(`printf '<b>\033[2J\377'; : > "$2/$(printf 'x\033y')"`), time.Minute, "4.2.1")
	outputs := map[reports.Format]*bytes.Buffer{}
	for _, format := range lab.Formats() {
		outputs[format] = new(bytes.Buffer)
		if err := r.Write(outputs[format], format); err != nil || strings.Contains(outputs[format].String(), "\x1b") {
			t.Errorf("%s has a raw escape, or the error %v", format, err)
		}
	}
	var back lab.Report
	if err := json.Unmarshal(outputs[reports.JSON].Bytes(), &back); err != nil || back.Total != r.Total {
		t.Errorf("the JSON reads back as %+v, %v", back.Total, err)
	}
	reporttest.CheckJUnit(t, outputs[reports.JUnit].Bytes())
}

func ExampleRun() {
	vectors, err := testvectors.All()
	if err == nil {
		vectors, err = lab.Select(vectors, []string{"4.4.1"})
	}
	if err != nil {
		log.Fatal(err)
	}
	// This receiver delivers nothing.
	report, err := lab.Run(context.Background(), []string{"true", "{archive}", "{dir}"}, vectors, lab.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Passed, report.Total.Shall, report.Cases[0].Problems[0])
	// Output: false 0/5 a.txt was not delivered
}
