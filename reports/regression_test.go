package reports_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

func TestDirectionAndRegression(t *testing.T) {
	t.Parallel()
	var o conformance.Options
	cut, limited := conformance.Options{MaxFindings: 1}, conformance.Options{MaxEntries: 1}
	strict, house, waiving := conformance.Options{FailOn: reports.Warning}, underProfile(t, shortNames), underProfile(t, waiveFolders)
	of := func(o conformance.Options, entries ...string) *reports.Report {
		return named(t, "a.zip", o, entries...)
	}
	noZip := func(text string) *reports.Report { return validate(t, []byte(text), o) }
	unreadable, err := conformance.ValidateFile(t.Context(), "absent.zip", o)
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		before, now *reports.Report
		want        string
	}{
		"old faults":                {of(o, "a/", "b/"), of(o, "b/", "a/", "x"), "same none"},
		"one is gone":               {of(o, "a/", "b/"), of(o, "a/"), "better none"},
		"one is new":                {of(o, "a/"), of(o, "a/", "b/"), "worse new-finding"},
		"one for another":           {of(o, "a/"), of(o, "b/"), "mixed new-finding"},
		"a warning is new":          {of(o, "a/"), of(o, "a/", `b\c`), "worse none"},
		"and is at the threshold":   {of(strict, "a/"), of(strict, "a/", `b\c`), "worse new-finding"},
		"the threshold is lowered":  {of(o, `b\c`), of(strict, `b\c`), "same newly-rejecting"},
		"a waiver has ended":        {of(waiving, "a/"), of(o, "a/"), "same newly-rejecting"},
		"a new one is waived":       {of(waiving, "x"), of(waiving, "a/"), "same none"},
		"a rule is new":             {of(o, "long"), of(house, "long"), "unknown new-finding"},
		"this list is cut":          {of(o, "a/", "b/"), of(cut, "a/", "c/"), "unknown list-cut"},
		"that list was cut":         {of(cut, "a/", "b/"), of(o, "a/", "c/"), "unknown list-cut"},
		"cut, but all are found":    {of(cut, "a/", "b/"), of(o, "a/"), "unknown none"},
		"cut, and all are gone":     {of(cut, "a/", "b/"), of(o, "x"), "better none"},
		"cut, and all are new":      {of(o, "x"), of(cut, "a/", "b/"), "worse new-finding"},
		"not all was read":          {of(limited, "a/", "b"), of(limited, "a/", "c/"), "unknown unchecked"},
		"still no archive":          {noZip("one text"), noZip("another"), "unknown unchecked"},
		"sound, and now no archive": {of(o, "a"), noZip("text"), "worse new-finding"},
		"sound at last":             {noZip("text"), of(o, "a"), "better none"},
		"the file is missing":       {of(o, "a/"), unreadable, "unknown unchecked"},
		"no counterpart":            {merged(named(t, "x.zip", o, "a/"), named(t, "y.zip", o, "a/")), of(o, "a/"), "unknown no-counterpart"},
		"none, but accepted":        {merged(named(t, "x.zip", o, "a/"), named(t, "y.zip", o, "a/")), of(o, "a"), "unknown none"},
	} {
		a := against(t, c.before, c.now).Archives[0]
		if got := fmt.Sprint(a.Baseline.Direction, " ", a.Baseline.Regression); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
		junit := string(styled(t, reports.JUnit, reports.Style{FailOnRegression: true}, c.now))
		passes := strings.Contains(junit, `failures="0" errors="0">`)
		if want := strings.HasSuffix(c.want, "none"); passes != want || a.Regressed() == want {
			t.Errorf("%s: JUnit passes: %t, and regressed: %t", name, passes, a.Regressed())
		}
	}
}

// everyDirection has each direction and each kind of change but "not compared".
func everyDirection(t *testing.T) *reports.Report {
	t.Helper()
	var o conformance.Options
	before, now := new(reports.Report), new(reports.Report)
	for _, line := range []string{
		"better: a/ b/ > a/", "accepted: a/ > a", "worse: a/ > a/ b/", "rejected: a > a/", "mixed: a/ > b/",
		"edited: a > b", "same: a > a", "missing: a >", "new: > a",
	} {
		name, entries, _ := strings.Cut(line, ":")
		old, current, _ := strings.Cut(entries, ">")
		if list := strings.Fields(old); len(list) > 0 {
			before.Merge(named(t, "may/"+name+".zip", o, list...))
		}
		if list := strings.Fields(current); len(list) > 0 {
			now.Merge(named(t, "june/"+name+".zip", o, list...))
		}
	}
	b := baselineOf(t, before)
	b.Name = "may.json"
	if err := b.Mark(now, false); err != nil {
		t.Fatal(err)
	}
	b.MarkMissing(now)
	return now
}

func TestARowSaysWhetherItGotBetterAndThanWhat(t *testing.T) {
	t.Parallel()
	r := everyDirection(t)
	if want := (reports.DirectionCounts{Better: 2, Worse: 2, Mixed: 1, Same: 2, Unknown: 1}); r.Baseline.Directions != want {
		t.Errorf("%+v", r.Baseline.Directions)
	}
	inOrder(t, words(t, reports.Text, reports.Style{}, r), "Baseline: may.json", "2 worse, 1 mixed, 2 better",
		"june/better.zip: better; 0 new findings, 1 gone", "compared with may/better.zip")
	pageSays(t, r, "<code>may.json</code>", ">2 better</a>", `june/better.zip</span><span class="change better">`,
		"0 new findings, 1 gone", "june/same.zip", "Compared with may/same.zip")
}

func TestEveryFormatSaysThatTheBaselineHadAnotherPolicy(t *testing.T) {
	t.Parallel()
	strict := underProfile(t, shortNames)
	strict.FailOn = reports.Warning
	const want = "aseline was made under no profile and the threshold “error”, and this run under the profile “p” and the threshold “warning”"
	for _, paths := range [][]string{{"a.zip"}, {"a.zip", "b.zip"}} {
		before, now := new(reports.Report), new(reports.Report)
		for _, path := range paths {
			before.Merge(named(t, path, conformance.Options{}, "long"))
			now.Merge(named(t, path, strict, "long"))
		}
		for _, format := range []reports.Format{reports.Text, reports.HTML, reports.JUnit, reports.SARIF} {
			if n := strings.Count(string(render(t, format, against(t, before, now))), want); n != 1 {
				t.Errorf("%s on %d archives says it %d times", format, len(paths), n)
			}
		}
	}
}

// The archives are too many to be compared one by one, and must be paired as a few would be.
func TestManyNamesakesArePairedByLabelsThenFileThenTime(t *testing.T) {
	t.Parallel()
	one := named(t, "a.zip", conformance.Options{}, "a")
	version := func(file int, labels ...string) *reports.Report {
		r := merged(one)
		a := &r.Archives[0]
		a.SHA256, a.Labels = strconv.Itoa(file), reports.Labels{}
		for pair := range slices.Chunk(labels, 2) {
			a.Labels[pair[0]] = pair[1]
		}
		return r
	}
	before := new(reports.Report)
	for n := range 1000 {
		before.Merge(version(n, "site", strconv.Itoa(n%10), "service", strconv.Itoa(n/10%10), "build", strconv.Itoa(n)))
	}
	b := baselineOf(t, before)
	for _, c := range []struct {
		now  *reports.Report
		want string
	}{
		{version(-1), "999"},
		{version(5), "5"},
		{version(-1, "site", "3", "service", "4", "build", "next"), "943"},
		{version(143, "site", "3", "service", "4", "build", "next"), "143"},
		{version(5, "site", "3"), "993"},
		{version(-1, "site", "3", "service", "4", "build", "7"), "943"},
	} {
		if err := b.Mark(c.now, false); err != nil {
			t.Fatal(err)
		}
		if a := c.now.Archives[0]; a.Baseline.SHA256 != c.want {
			t.Errorf("file %s with %v is compared with %s, want %s", a.SHA256, a.Labels, a.Baseline.SHA256, c.want)
		}
	}
}

func BenchmarkBaselineOfOnePath(b *testing.B) {
	r := &reports.Report{Archives: make([]reports.Archive, 10_000)}
	for i := range r.Archives {
		r.Archives[i] = reports.Archive{Path: "a.zip", Labels: reports.Labels{"site": "east", "build": strconv.Itoa(i)}}
	}
	for b.Loop() {
		baseline := reports.NewBaseline()
		if err := baseline.Add(r); err != nil {
			b.Fatal(err)
		}
		if err := baseline.Mark(r, false); err != nil {
			b.Fatal(err)
		}
		baseline.Discard()
	}
}

func TestTheMendCommandKeepsSuppliersApart(t *testing.T) {
	t.Parallel()
	for paths, want := range map[string][]string{
		"in/acme/a.zip in/zeta/may/a.zip": {"a.zip --output-dir fixed/acme\n", "a.zip --output-dir fixed/zeta/may<"},
		"../x/a.zip /y/a.zip":             {"--output-dir fixed/x\n", "--output-dir fixed/y<"},
		"in/a.zip in/A.zip":               {"in/a.zip --output-dir fixed\n", "in/A.zip --output-dir fixed/2<"},
	} {
		r := new(reports.Report)
		for path := range strings.FieldsSeq(paths) {
			r.Merge(named(t, path, conformance.Options{}, "d/", "a"))
		}
		pageSays(t, r, want...)
	}
}
