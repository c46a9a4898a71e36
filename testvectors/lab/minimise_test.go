//go:build unix

package lab_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/lab"
)

const haystack = `
- {name: fine, clause: "4.1", purpose: Two entries are stored.}
- name: haystack
  clause: "4.1"
  purpose: One name has a needle in it.
  comment: a comment
  entries: [{}, {name: some/needle.txt, method: deflate}, {}]
`

// minimise runs a script around UnZip. In it, $0 is a folder of its own, and $calls counts its runs.
func minimise(t *testing.T, folder string, runs int, script string) (r *lab.Report, calls int) {
	t.Helper()
	reporttest.Tool(t, "unzip")
	suite, err := testvectors.FromRecipes("own.yaml", []byte(haystack))
	if err != nil {
		t.Fatal(err)
	}
	const prelude = `echo >> "$0/log"; calls=$(wc -l < "$0/log"); `
	state := t.TempDir()
	command := []string{"sh", "-c", prelude + script + `; unzip -qq "$1" -d "$2"`, state, "{archive}", "{dir}"}
	r, err = lab.Run(t.Context(), command, suite, lab.Options{
		Suite: suite, Recipes: "own.yaml", Timeout: time.Minute, Minimise: folder, MinimiseRuns: runs,
	})
	if err != nil || len(r.Causes) != 1 {
		t.Fatalf("%+v, %v", r, err)
	}
	log, _ := os.ReadFile(filepath.Join(state, "log"))
	return r, len(log) - len(suite)
}

const failsOnNeedle = `grep -q needle "$1" && exit 9`

func TestMinimisedMissRunsFromItsRecipe(t *testing.T) {
	t.Parallel()
	folder := filepath.Join(t.TempDir(), "new")
	// An archive without the folder's name fails too, but in another way.
	r, calls := minimise(t, folder, 0, `grep -q some "$1" && `+failsOnNeedle+`; grep -q needle "$1" && exit 8`)
	m := r.Causes[0].Minimised
	if m.Status != "confirmed" || m.Runs != calls || !strings.Contains(m.Recipe, "- name: someneedle\n      text: a\n") {
		t.Fatalf("%d calls: %+v", calls, m)
	}
	recipe, _ := os.ReadFile(filepath.Join(folder, "4.1-haystack.yaml"))
	archive, _ := os.ReadFile(filepath.Join(folder, "4.1-haystack.zip"))
	again, err := testvectors.FromRecipes("", recipe)
	if err != nil || string(recipe) != m.Recipe || string(again[0].Octets) != string(archive) || m.Size != len(archive) {
		t.Errorf("the recipe does not make the archive: %v", err)
	}
	expectInEveryFormat(t, r, "name: someneedle", m.RecipeFile)
	expectSchema(t, r)
}

func TestMinimiseReplacesNoFile(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	write(t, folder, "4.1-haystack.yaml", "my notes")
	for range 2 {
		r, calls := minimise(t, folder, 12, failsOnNeedle)
		if m := r.Causes[0].Minimised; filepath.Base(m.Archive) != "4.1-haystack-2.zip" || !m.Exhausted || calls > 12 {
			t.Errorf("%d calls: %+v", calls, m)
		}
	}
	if notes, _ := os.ReadFile(filepath.Join(folder, "4.1-haystack.yaml")); string(notes) != "my notes" {
		t.Errorf("the file now has %q", notes)
	}
}

func TestMinimiseBlamesNoArchiveForChance(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ name, script, status string }{
		{"it failed just once", `[ $calls -eq 2 ] && exit 9`, "flaky"},
		{"it fails at every other run",
			`case $1 in *haystack*) [ $((calls % 2)) -eq 0 ] && exit 9; esac`, "flaky"},
		{"it dies on the way", failsOnNeedle + `; [ $calls -gt 5 ] && exit 9`, "receiver-stopped"},
		{"the rig dies on the way", `[ $calls -gt 5 ] && exit 75; ` + failsOnNeedle, "rig-down"},
	} {
		folder := t.TempDir()
		r, _ := minimise(t, folder, 30, c.script)
		files, _ := os.ReadDir(folder)
		if m := r.Causes[0].Minimised; m.Status != c.status || m.Recipe != "" || len(files) > 0 {
			t.Errorf("%s: %+v, and the files %v", c.name, m, files)
		}
		if text := render(t, r, reports.Text); !strings.Contains(text, "Not cut down: ") {
			t.Error(text)
		}
	}
}

func TestShouldThatIsCutToAShallIsSaid(t *testing.T) {
	t.Parallel()
	reporttest.Tool(t, "unzip")
	suite, err := testvectors.FromRecipes("", []byte(`[{name: both, clause: "4.4", purpose: Widening and a needle.,
                entries: [{name: needle}, {method: shrink, program: "literal 3; widen; literal 3"}]}]`))
	if err != nil {
		t.Fatal(err)
	}
	command := []string{"sh", "-c", failsOnNeedle + `; unzip -qq "$1" -d "$2"`, "sh", "{archive}", "{dir}"}
	r, err := lab.Run(t.Context(), command, suite, lab.Options{Suite: suite, Timeout: time.Minute, Minimise: t.TempDir()})
	if err != nil || r.Cases[0].Level != testvectors.Should ||
		!strings.Contains(render(t, r, reports.Text), "cause 1, cut down, is the miss of a mandatory case") {
		t.Errorf("%+v, %v", r, err)
	}
}
