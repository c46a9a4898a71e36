package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"dasecheck": main}) }

// TestScripts runs the scripts in testdata, with the vectors in $V.
func TestScripts(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "v")
	vectors, err := testvectors.All()
	if err == nil {
		err = testvectors.WriteSuite(t.Context(), folder, vectors, false)
	}
	if err != nil {
		t.Fatal(err)
	}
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
	for line, want := range map[string]string{"dasecheck va": "validate", "dasecheck fix --dr": "--dry-run", "dasecheck pack --method sh": "shrink", "dasecheck validate x": ""} {
		cmd := exec.CommandContext(t.Context(), bash, "-c", completion(newApp(), bashScript)+`COMP_WORDS=($1); COMP_CWORD=$((${#COMP_WORDS[@]}-1)); _dasecheck; echo "${COMPREPLY[*]}"`, "bash", line)
		cmd.Stderr = os.Stderr
		if out, err := cmd.Output(); err != nil || strings.TrimSpace(string(out)) != want {
			t.Errorf("%q completes to %q (error: %v)", line, out, err)
		}
	}
}
