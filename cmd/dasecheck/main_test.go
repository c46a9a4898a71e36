package main

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
)

func TestMain(m *testing.M) { testscript.Main(suite{m}, map[string]func(){"dasecheck": main}) }

// suite runs the tests, and then removes the folder of the vectors.
type suite struct{ *testing.M }

func (s suite) Run() int {
	// Under the race detector, each run of the command would wait a second at its end.
	if err := os.Setenv("GORACE", "atexit_sleep_ms=0"); err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(writtenVectors) }()
	return s.M.Run()
}

var writtenVectors string

var writeVectors = sync.OnceValue(func() error {
	vectors, err := testvectors.Core()
	if err != nil {
		return err
	}
	if writtenVectors, err = os.MkdirTemp("", "vectors"); err != nil {
		return err
	}
	return testvectors.WriteSuite(context.Background(), writtenVectors, vectors, false)
})

// vectorFolder returns a folder with the core vectors. All tests share it, and only read it.
func vectorFolder(t *testing.T) string {
	t.Helper()
	if err := writeVectors(); err != nil {
		t.Fatal(err)
	}
	return writtenVectors
}

// TestScripts runs the scripts in testdata, with the vectors in $V.
func TestScripts(t *testing.T) {
	folder := vectorFolder(t)
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("V", folder)
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// exits CODE ARG... runs dasecheck and checks its exit code. Any JSON report on
// its standard output is checked against the schema.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code, err := 0, ts.Exec("dasecheck", args[1:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code, err = exit.ExitCode(), nil
	}
	if ts.Check(err); strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d", code)
	}
	if out := ts.ReadFile("stdout"); strings.HasPrefix(out, "{") && strings.Contains(out, `"archives":[`) {
		_, err := reports.Read(strings.NewReader(out))
		ts.Check(err)
	}
}

func TestBashCompletion(t *testing.T) {
	bash, err := exec.LookPath("bash")
	if err != nil {
		t.Skip(err)
	}
	for line, want := range map[string]string{
		"dasecheck va":                      "validate",
		"dasecheck lic":                     "licenses",
		"dasecheck fix --dr":                "--dry-run",
		"dasecheck pack --method sh":        "shrink",
		"dasecheck validate x":              "",
		"dasecheck validate -f s":           "sarif",
		"dasecheck validate --fail-on = wa": "warning", // bash splits a word at "="
		"dasecheck lab --format j":          "json junit",
		"dasecheck schema pro":              "profile",
	} {
		cmd := exec.CommandContext(t.Context(), bash, "-c", completion(newApp(), bashScript)+`COMP_WORDS=($1); COMP_CWORD=$((${#COMP_WORDS[@]}-1)); _dasecheck; echo "${COMPREPLY[*]}"`, "bash", line)
		cmd.Stderr = os.Stderr
		if out, err := cmd.Output(); err != nil || strings.TrimSpace(string(out)) != want {
			t.Errorf("%q completes to %q (error: %v)", line, out, err)
		}
	}
}
