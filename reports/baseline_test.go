package reports_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

// against marks now against before, which is stored in brief, and returns it.
func against(t *testing.T, before, now *reports.Report) *reports.Report {
	t.Helper()
	stored := styled(t, reports.NDJSON, reports.Style{Brief: true}, before)
	baseline, err := reports.ReadBaseline(bytes.NewReader(stored))
	if err != nil {
		t.Fatal(err)
	}
	defer baseline.Discard()
	if err := baseline.Mark(now, len(now.Archives) == 1); err != nil {
		t.Fatal(err)
	}
	return now
}

func TestAFindingIsGoneOnlyIfItWasLookedFor(t *testing.T) {
	var o conformance.Options
	cut, limited := conformance.Options{MaxFindings: 1}, conformance.Options{MaxEntries: 1}
	policy := underProfile(t, "rules: [{id: never, subject: entryHeader, assert: ehMethod == 8, message: m, severity: error}]")
	of := func(o conformance.Options, entries ...string) *reports.Report {
		return named(t, "a.zip", o, entries...)
	}
	unreadable, err := conformance.ValidateFile(t.Context(), "absent.zip", o)
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		before, now *reports.Report
		want        string // new, unchanged, gone, unknown
	}{
		"a change":             {of(o, "a/", "b/"), of(o, "x", "b/", "c/"), "1 1 1 0"},
		"all mended":           {of(o, "a/", "b/"), of(o, "x"), "0 0 2 0"},
		"waived since":         {of(o, "a/"), of(underProfile(t, waiveFolders), "a/"), "0 1 0 0"},
		"this list is cut":     {of(o, "a/", "b/"), of(cut, "a/", "b/"), "0 1 0 1"},
		"that list was cut":    {of(cut, "a/", "b/"), of(o, "a/", "b/"), "0 1 0 2"},
		"not all was read":     {of(o, "a/", "b/"), of(limited, "a/", "b/"), "0 1 0 1"},
		"the file is missing":  {of(o, "a/"), unreadable, "0 0 0 1"},
		"the rule was dropped": {of(policy, "a"), of(o, "a"), "0 0 0 1"},
	} {
		was := c.now.Archives[0]
		a := against(t, c.before, c.now).Archives[0]
		if got := fmt.Sprint(a.Baseline.New, a.Baseline.Unchanged, len(a.Baseline.Gone), a.Baseline.Unknown); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
		if a.Verdict != was.Verdict || a.Accepted != was.Accepted || a.Counts != was.Counts {
			t.Errorf("%s: the result has changed", name)
		}
	}
}

func TestBaselinePairsArchives(t *testing.T) {
	run := func(paths ...string) *reports.Report {
		all := new(reports.Report)
		for _, path := range paths {
			all.Merge(named(t, path, conformance.Options{}, "d/"))
		}
		return all
	}
	for _, c := range []struct{ before, now, want []string }{
		{[]string{"v1.zip"}, []string{"v2.zip"}, []string{"v1.zip"}},
		{[]string{"a.zip"}, []string{"b.zip", "./a.zip", "sub/a.zip"}, []string{"", "a.zip", ""}},
		{[]string{`may\a.zip`, `may\x\a.zip`}, []string{"june/x/a.zip", "june/a.zip"}, []string{`may\x\a.zip`, `may\a.zip`}},
		{[]string{"in/a.zip", "in/b.zip"}, []string{"in/0/a.zip", "in/a.zip"}, []string{"", "in/a.zip"}},
	} {
		var got []string
		for _, a := range against(t, run(c.before...), run(c.now...)).Archives {
			got = append(got, a.Baseline.Path)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%q against %q: got %q", c.now, c.before, got)
		}
	}

	site := func(name, entry string) *reports.Report {
		return named(t, "a.zip", conformance.Options{Labels: reports.Labels{"site": name}}, entry)
	}
	r := against(t, merged(site("east", "e/"), site("west", "w/")), site("east", "w/"))
	if c := r.Archives[0].Baseline; c.New != 1 || len(c.Gone) != 1 {
		t.Errorf("a site is not compared with itself: %+v", c)
	}
}
