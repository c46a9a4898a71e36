//go:build unix

package lab_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/internal/ability"
	"github.com/dasecheck/dasecheck/testvectors/lab"
)

func TestEveryNeedHasAPlainVector(t *testing.T) {
	suite, known := testvectors.List(), map[string]bool{}
	for _, a := range ability.All() {
		known[a.Name] = true
		i := slices.IndexFunc(suite, func(v testvectors.Vector) bool { return v.Name == a.Plain })
		if i < 0 || !slices.Contains(suite[i].Needs, a.Name) {
			t.Fatalf("%s does not need %s", a.Plain, a.Name)
		}
		if slices.ContainsFunc(suite[i].Needs, func(need string) bool { return !known[need] }) {
			t.Errorf("%s needs %q, of which one comes after %s", a.Plain, suite[i].Needs, a.Name)
		}
	}
	for _, v := range suite {
		if slices.ContainsFunc(v.Needs, func(need string) bool { return !known[need] }) {
			t.Errorf("%s needs %q", v.Name, v.Needs)
		}
	}
}

func TestMissingMethodIsOneCause(t *testing.T) {
	only := []string{"4.4.3-reduce?-plain", "4.4.3-reduce1-trailer", "4.4.5-deflate-plain", "4.4.5-deflate-trailer",
		"B-reserved-identifier", "B-unknown-in-header"}
	r := run(t, `case $1 in *reduce*|*reserved*) ;; *) deliver; esac`, only...)
	want := lab.Cause{
		Cause: "It does not decode reduce.", Fatal: true, Level: testvectors.Shall, Misses: 5,
		Lacks:   []string{"reduce1", "reduce2", "reduce3", "reduce4"},
		Clauses: []string{"4.4.3"}, Provisions: []int{}, NotTested: []int{8, 9, 11},
		Smallest: r.Causes[0].Smallest, Others: r.Causes[0].Others,
	}
	if diff := cmp.Diff(want, r.Causes[0]); diff != "" || len(r.Causes) != 2 || r.Result != lab.RunFailed {
		t.Errorf("%d causes: %s", len(r.Causes), diff)
	}
	// Provision 6 has an optional miss, and 8 has misses that only lack reduce.
	for _, provision := range []string{"6", "8"} {
		if status := statusOf(r.Provisions, provision); status != lab.GroupPartlyTested {
			t.Errorf("provision %s is %s", provision, status)
		}
	}
	if statusOf(r.Clauses, "4.4.3") != lab.GroupFailed || statusOf(r.Methods, "reduce2") != lab.GroupFailed {
		t.Errorf("%+v", r.Clauses)
	}
	expectInEveryFormat(t, r, want.Cause)
	if text := render(t, r, reports.Text); !strings.HasPrefix(text, "Cause 1: "+want.Cause) {
		t.Error(text)
	}
	if page := render(t, r, reports.HTML); strings.Contains(page, `class="n passed"`) {
		t.Error("a cell that is partly tested is green")
	}
}

func TestFaultyMethodCountsAgainstItsProvisions(t *testing.T) {
	r := run(t, `case $1 in *trailer*) ;; *) deliver; esac`, "4.4.3-reduce1-plain", "4.4.3-reduce1-trailer")
	if statusOf(r.Provisions, "9") != lab.GroupFailed || !strings.Contains(r.Causes[0].Cause, "entry trailer") {
		t.Errorf("%+v", r.Causes)
	}
}

func TestWrongCRCIsSaid(t *testing.T) {
	const vector = "C-wrong-store"
	vectors, _ := choose(t, vector)
	folder := expected(t, vector)
	for _, e := range vectors[0].Entries {
		write(t, folder, vector+"/"+e.Pathname, string(e.Content))
	}
	r := scoreResults(t, folder, vector)
	if c := r.Cases[0]; c.Outcome != lab.Passed || !slices.Equal(c.WrongCRC, []string{"a.txt"}) {
		t.Errorf("%+v", c)
	}
	expectInEveryFormat(t, r, "CRC")
	if err := os.Remove(filepath.Join(folder, vector, "a.txt")); err != nil {
		t.Fatal(err)
	}
	if c := scoreResults(t, folder, vector).Cases[0]; len(c.WrongCRC) > 0 {
		t.Errorf("%+v", c)
	}
}

func TestJUnitIsInertAndTellsWhy(t *testing.T) {
	text := render(t, run(t, `echo '[[ATTACHMENT|/etc/hosts]]'`, sound), reports.JUnit)
	if strings.Contains(text, "[[") || !strings.Contains(text, `classname="shall-4_4_1"`) ||
		!strings.Contains(text, "a.txt was not delivered&#xA;Likely cause") {
		t.Error(text)
	}
}

func TestBaseline(t *testing.T) {
	const changed, long, empty = "4.4-spare-octets-implode", "4.4.1-store-long", "4.4.1-store-empty"
	now := run(t, `case $1 in *long*) ;; *) deliver; esac`, changed, empty, long, sound, "C-check-value")
	outcomes := `"cases": [{"vector": "` + changed + `", "outcome": "failed"}, {"vector": "` + empty + `", "outcome": "hung"},
		{"vector": "` + long + `", "outcome": "passed"}, {"vector": "` + sound + `", "outcome": "passed"}]}`
	absent := lab.Uncompared{Vector: "C-check-value", Reason: "not-in-baseline"}
	for suite, want := range map[string]lab.Baseline{
		// The first release had other octets under one of the names.
		``: {
			Regressed: []string{long}, Repaired: []string{empty}, Same: 1,
			NotCompared: []lab.Uncompared{{Vector: changed, Reason: "vector-changed"}, absent},
		},
		`"suite": {"sha256": "f61634f86078634abe5c398177a25d015926ea407433d8ad15573fa07f48cfd6"},`: {
			Regressed: []string{long}, Repaired: []string{changed, empty}, Same: 1, NotCompared: []lab.Uncompared{absent},
		},
		`"suite": {"sha256": "00"},`: {
			Regressed: []string{}, Repaired: []string{},
			NotCompared: []lab.Uncompared{
				{Vector: changed, Reason: "vector-unknown"}, {Vector: empty, Reason: "vector-unknown"},
				{Vector: long, Reason: "vector-unknown"}, {Vector: sound, Reason: "vector-unknown"}, absent,
			},
		},
	} {
		earlier, err := lab.Read(strings.NewReader("\ufeff" + `{"schemaVersion": "1", ` + suite + outcomes))
		if err != nil {
			t.Fatal(err)
		}
		now.CompareWith(earlier, "")
		if diff := cmp.Diff(&want, now.Baseline); diff != "" {
			t.Errorf("%s: %s", suite, diff)
		}
	}
	expectInEveryFormat(t, now, "regressed")
	for _, text := range []string{"", "<html>", `{"schemaVersion": "1", "archives": []}`, `{"schemaVersion": "1", "cases": [`,
		`{"schemaVersion": "1", "cases": [{"vector": "a", "outcome": "fine"}]}`,
		`{"schemaVersion": "1", "passed": true, "cases": [{"vector": "a", "outcome": "hung"}]}`,
	} {
		if _, err := lab.Read(strings.NewReader(text)); err == nil {
			t.Errorf("%q is read as a record", text)
		}
	}
}
