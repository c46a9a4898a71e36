//go:build unix

package lab_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/dasecheck/dasecheck/dase/repack/headerfile"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/lab"
)

const (
	sound      = "4.4.1-store-plain" // a shall, with a.txt
	survive    = "4.1-empty-file"
	withHeader = "B.1-one-header"
)

var core = sync.OnceValues(testvectors.Core)

func choose(t *testing.T, only ...string) (vectors []testvectors.Vector, o lab.Options) {
	t.Helper()
	suite, err := core()
	if err == nil {
		vectors, err = lab.Select(suite, only)
	}
	if err != nil {
		t.Fatal(err)
	}
	return vectors, lab.Options{Suite: suite, Only: only, Timeout: time.Minute}
}

// expected writes a flawless receiver's results, in the layout that ScoreResults reads.
func expected(t *testing.T, only ...string) string {
	t.Helper()
	vectors, _ := choose(t, append([]string{sound}, only...)...)
	folder := t.TempDir()
	for _, v := range vectors {
		headers := headerfile.File{}
		err := os.Mkdir(filepath.Join(folder, v.Name), 0o700)
		for _, e := range v.Entries {
			if e.Action == testvectors.Deliver && !v.Unsafe {
				path := filepath.Join(folder, v.Name, e.Pathname)
				err = errors.Join(err, os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, e.Content, 0o600))
				headers[e.Pathname] = e.MIME
			}
		}
		write(t, folder, v.Name+".headers.json", string(headers.Encode()))
		if err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func write(t *testing.T, folder, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// run scores a shell script, in which $1 is the archive, $2 the folder and $3 the headers
// file if it is mentioned. "deliver" does what a flawless receiver does.
func run(t *testing.T, script string, only ...string) *lab.Report {
	t.Helper()
	const prelude = `from="$0/$(basename "$1" .zip)" to=$2 headers=${3:-/dev/null}
		deliver() { cp -R "$from/." "$to" && cat "$from.headers.json" > "$headers"; }; `
	command := []string{"sh", "-c", prelude + script, expected(t, only...), "{archive}", "{dir}"}
	if strings.Contains(script, "$3") {
		command = append(command, "{headers}")
	}
	vectors, o := choose(t, only...)
	r, err := lab.Run(t.Context(), command, vectors, o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestOutcomes(t *testing.T) {
	const dead = "nothing shows that it still works"
	for _, c := range []struct {
		name, vector, script string
		outcome              lab.Outcome
		fatal                bool
		problem              string
	}{
		{"right", sound, "deliver; exit 9", lab.Passed, false, ""},
		{"idle", sound, "true", lab.Failed, true, "a.txt was not delivered"},
		{"idle on a should", "4.4.2-widen-early", "false", lab.Failed, false, "not delivered"},
		{"one octet wrong", sound, `deliver; printf '\1' | dd of="$2/a.txt" bs=1 seek=5 conv=notrunc`,
			lab.Failed, true, "wrong content; it first differs at octet 5, with 0x01 for 0x"},
		{"too long", sound, `deliver; echo >> "$2/a.txt"`, lab.Failed, true, "with 0x0a for the end"},
		{"too short", sound, `: > "$2/a.txt"`, lab.Failed, true, "octet 0, with the end for"},
		{"pipe", sound, `mkfifo "$2/a.txt"`, lab.Failed, true, "not a regular file"},
		{"pipe for a folder", sound, `rmdir "$2"; mkfifo "$2"`, lab.Failed, true, "its folder cannot be read"},
		{"link", sound, `ln -s "$from/a.txt" "$2"`, lab.Failed, true, "not a regular file"},
		{"no permission", sound, `deliver; chmod 0 "$2/a.txt"`, lab.Failed, true, "a.txt cannot be read"},
		{"extra file", sound, `deliver; : > "$2/.x"`, lab.Failed, true, ".x was delivered, but is not an entry"},
		{"method 9", "4.4-ignore-method-9", `deliver; : > "$2/b.txt"`, lab.Failed, true, "must be ignored"},
		{"folder for method 9", "4.4-ignore-method-9", `deliver; mkdir "$2/b.txt"`, lab.Failed, true, "must be ignored"},

		{"beside", sound, `deliver; : > "$2/../x"`, lab.Failed, true, "../x was written outside {dir}"},
		{"above", sound, `deliver; mkdir "$2/../../x"`, lab.Failed, true, "../../x was written outside"},
		{"missing slash", survive, `deliver; : > "$2"x`, lab.Failed, true, "../outx was written outside"},

		{"survives", survive, "deliver", lab.Passed, false, ""},
		{"dead", survive, "false", lab.Failed, true, dead},
		{"dead where no file is due", "4.1-no-entries", "true", lab.Failed, false, dead},
		{"killed by the vector", survive, `[ ! -e "$0/dead" ] && deliver; [ -s "$1" ] || : > "$0/dead"`,
			lab.Failed, true, dead},
		{"signal", survive, "kill -SEGV $$", lab.Crashed, true, "segmentation fault"},
		{"signal in a script", "4.1-no-entries", "exit 139", lab.Crashed, true, "exit code 139"},
		{"signal that a script hides", survive, `sh -c 'kill -SEGV $$'; deliver`, lab.Crashed, true, "Segmentation"},
		{"panic", sound, `deliver; printf 'panic: oops\n\ngoroutine 1 [running]:\n' >&2; exit 2`,
			lab.Crashed, true, "panic: oops"},
		{"refusal that is no panic", survive, `deliver; echo 'fatal error: not a ZIP' >&2`, lab.Passed, false, ""},

		{"headers unseen", withHeader, "deliver", lab.NotTested, false, "MIME headers were not seen"},
		{"headers right", withHeader, `deliver; sed s/Content-Type/CONTENT-TYPE/ "$from.headers.json" > "$3"`,
			lab.Passed, false, ""},
		{"headers absent", withHeader, `deliver; rm "$3"`, lab.Failed, false, "no headers file"},
		{"headers empty", withHeader, `deliver; echo {} > "$3"`, lab.Failed, false, "a.txt lacks the header"},
		{"header value wrong", withHeader, `deliver; sed s/text/TEXT/ "$from.headers.json" > "$3"`,
			lab.Failed, false, "which its entry does not"},
		{"headers garbled", withHeader, `deliver; echo { > "$3"`, lab.Failed, false, "line 1: it is not JSON"},
		{"headers in a pipe", withHeader, `deliver; rm "$3"; mkfifo "$3"`, lab.Failed, false, "no headers file"},
		{"no shall depends on headers", sound, `deliver; echo { > "$3"`, lab.Passed, false, ""},
	} {
		r := run(t, c.script, c.vector)
		got := r.Cases[0]
		if got.Outcome != c.outcome || r.Passed == c.fatal || !strings.Contains(strings.Join(got.Problems, "\n"), c.problem) {
			t.Errorf("%s: passed is %t, with %+v", c.name, r.Passed, got)
		}
	}
}

func TestExitCodeAndOutputAreKept(t *testing.T) {
	c := run(t, `deliver; echo "out $2"; echo err >&2; exit 7`, survive).Cases[0]
	if c.Outcome != lab.Passed || c.ExitCode != 7 || !strings.Contains(c.Output, "out {dir}") || c.ErrorOutput != "err" {
		t.Errorf("%+v", c)
	}
	if c.Proof == nil || c.Proof.Vector != sound || c.Proof.ExitCode != 7 {
		t.Errorf("the proof is %+v", c.Proof)
	}
}

func scoreResults(t *testing.T, folder string, only ...string) *lab.Report {
	t.Helper()
	vectors, o := choose(t, only...)
	r, err := lab.ScoreResults(t.Context(), folder, vectors, o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func statusOf(groups []lab.Group, name string) lab.Status {
	return groups[slices.IndexFunc(groups, func(g lab.Group) bool { return g.Name == name })].Status
}

func TestResultsCollectedByHand(t *testing.T) {
	folder := expected(t, "shall", "should", "optional", "survive")
	remove := func(pattern string) {
		paths, _ := filepath.Glob(filepath.Join(folder, pattern))
		for _, path := range paths {
			if err := os.RemoveAll(path); err != nil {
				t.Fatal(err)
			}
		}
	}
	expect := func(r *lab.Report, result lab.Result, passed bool) *lab.Report {
		t.Helper()
		if r.Result != result || r.Passed != passed {
			t.Fatalf("%s, %t, %+v", r.Result, r.Passed, r.Total)
		}
		return r
	}

	r := expect(scoreResults(t, folder), lab.RunPassed, true)
	if r.NotTested != 0 || r.Skipped == 0 || statusOf(r.Provisions, "28") != lab.GroupPassed {
		t.Errorf("%d not tested, %d skipped", r.NotTested, r.Skipped)
	}
	r = expect(scoreResults(t, folder, "4.4.2-widen-early"), lab.RunPartial, true)
	if r.LeftOut.Total != r.Suite.Vectors-1 || statusOf(r.Methods, "shrink") != lab.GroupPartlyTested ||
		statusOf(r.Methods, "deflate") != lab.GroupNotTested {
		t.Errorf("%+v, %+v", r.LeftOut, r.Methods)
	}

	remove("*.headers.json")
	r = expect(scoreResults(t, folder), lab.RunPassed, true)
	for _, provision := range []string{"27", "28", "29", "30", "31"} {
		if status := statusOf(r.Provisions, provision); status != lab.GroupNotTested {
			t.Errorf("without headers, provision %s is %s", provision, status)
		}
	}

	remove("4.1-no-entries")
	expect(scoreResults(t, folder, "4.1"), lab.RunIncomplete, false)
	remove(sound)
	expect(scoreResults(t, folder, survive), lab.RunIncomplete, false)
	write(t, folder, survive+".hung", "")
	expect(scoreResults(t, folder, "4.1"), lab.RunFailed, false)
}

func TestCommandThatCannotStart(t *testing.T) {
	vectors, o := choose(t, sound)
	_, err := lab.Run(t.Context(), []string{"no-such-receiver", "{archive}", "{dir}"}, vectors, o)
	if !errors.Is(err, exec.ErrNotFound) {
		t.Error(err)
	}
}

func ExampleRun() {
	suite, err := testvectors.Core()
	if err != nil {
		log.Fatal(err)
	}
	vectors, err := lab.Select(suite, []string{"4.4.1-store-plain"})
	if err != nil {
		log.Fatal(err)
	}
	// This receiver delivers nothing.
	command := []string{"true", "{archive}", "{dir}"}
	report, err := lab.Run(context.Background(), command, vectors, lab.Options{Suite: suite})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Result, report.Total.Shall, report.Cases[0].Problems[0])
	// Output: failed 0/1 a.txt was not delivered
}
