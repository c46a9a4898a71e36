//go:build unix

package lab_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/testvectors/lab"
)

func TestOnlyARegressionFails(t *testing.T) {
	t.Parallel()
	const long, empty = "4.4.1-store-long", "4.4.1-store-empty"
	all := []string{sound, long, empty}
	earlier := run(t, `case $1 in *long*) ;; *) deliver; esac`, all...)
	for _, c := range []struct {
		name, cases string
		only        []string
		result      lab.Result
		junit       string
	}{
		{"an old miss", `*long*) ;;`, all, lab.RunPassed, `failures="0" errors="0"`},
		{"a new miss", `*long*|*empty*) ;;`, all, lab.RunFailed, `failures="1" errors="0"`},
		{"a pass without a result", `*empty*) exit 75;;`, all, lab.RunIncomplete, `failures="0" errors="1"`},
		{"a miss without a result", `*long*) exit 75;;`, all, lab.RunPassed, `failures="0" errors="0"`},
		{"both", `*empty*) exit 75;; *plain*) ;;`, all, lab.RunFailed, `failures="1" errors="1"`},
		{"a pass that is left out", ``, []string{sound}, lab.RunIncomplete, `failures="0" errors="1"`},
		{"nothing in common", ``, []string{"C-check-value"}, lab.RunIncomplete, `failures="0" errors="1"`},
	} {
		now := run(t, `case $1 in `+c.cases+` *) deliver; esac`, c.only...)
		now.CompareWith(earlier, "old.json")
		now.Baseline.FailOnRegression = true
		junit := render(t, now, reports.JUnit)
		if top := strings.Split(junit, "\n")[1]; now.Baseline.Result() != c.result || !strings.Contains(top, c.junit) {
			t.Errorf("%s: %s, %+v, %s", c.name, now.Baseline.Result(), now.Baseline, top)
		}
		reporttest.CheckJUnit(t, []byte(junit))
		expectSchema(t, now)
	}
}

func TestEachVectorHasItsTime(t *testing.T) {
	t.Parallel()
	r := run(t, "sleep 0.05; deliver", sound)
	if r.Cases[0].Seconds < 0.05 {
		t.Errorf("it took %g s", r.Cases[0].Seconds)
	}
	r.Cases[0].Seconds = 12.345
	expectInEveryFormat(t, r, "12.345")
}

func TestCauseAgreesWithTheMatrix(t *testing.T) {
	t.Parallel()
	// The lack of reduce leaves the provisions on trailers untested, but deflate fails them.
	r := run(t, `case $1 in *reduce*|*trailer*) ;; *) deliver; esac`,
		"4.4.3-reduce1-plain", "4.4.3-reduce1-trailer", "4.4.5-deflate-plain", "4.4.5-deflate-trailer")
	if statusOf(r.Provisions, "9") != lab.GroupFailed || slices.Contains(r.Causes[0].NotTested, 9) {
		t.Errorf("%+v", r.Causes)
	}
	r.Causes[0].NotTested = []int{9} // as the last release stored it
	if cause, _, _ := strings.Cut(render(t, r, reports.Text), "FAIL "); strings.Contains(cause, "tested") {
		t.Error(cause)
	}
}

func TestPageLeadsWithWhatMatters(t *testing.T) {
	t.Parallel()
	r := run(t, "true", sound, "4.2.1")
	page := render(t, r, reports.HTML)
	_, page, _ = strings.Cut(page, "<main>")
	top, _, _ := strings.Cut(page, "<h2>")
	if !strings.Contains(top, "FAILED") || !strings.Contains(top, "Partial run") {
		t.Error(top)
	}
	others := r.Causes[0].Others
	last := strings.Index(page, "<li>"+others[len(others)-1]+"</li>")
	if last < strings.Index(page, "By section") || !strings.Contains(page[:last], "<details>") {
		t.Errorf("the %d names are not folded away after the tables", len(others))
	}
}
