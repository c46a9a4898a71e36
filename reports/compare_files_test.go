package reports_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

func baselineOf(t *testing.T, r *reports.Report) *reports.Baseline {
	t.Helper()
	b := reports.NewBaseline()
	t.Cleanup(b.Discard)
	if err := b.Add(r); err != nil {
		t.Fatal(err)
	}
	return b
}

func TestFilesAreTheSameOnlyIfThatIsKnown(t *testing.T) {
	of := func(entries ...string) *reports.Report { return named(t, "a.zip", conformance.Options{}, entries...) }
	with := func(r *reports.Report, change func(e *reports.Entry)) *reports.Report {
		r.Archives[0].SHA256 = ""
		change(&r.Archives[0].Entries[0])
		return r
	}
	headers := func(pairs ...string) *reports.Report {
		return with(of("a"), func(e *reports.Entry) {
			e.MIME = nil
			for pair := range slices.Chunk(pairs, 2) {
				e.MIME = append(e.MIME, reports.MIMEHeader{Name: pair[0], Value: pair[1]})
			}
		})
	}
	locked := func(e *reports.Entry) { e.Data, e.ComputedCRC32 = "encrypted", nil }
	cut := func(entries ...string) *reports.Report {
		return named(t, "a.zip", conformance.Options{MaxEntries: 1}, entries...)
	}
	whole := emptyEntries([]string{"a", "b"}, "x")
	for name, c := range map[string]struct {
		before, now *reports.Report
		want        string
	}{
		"another order":        {of("a", "b"), of("b", "a"), "same true"},
		"folders are no files": {of("d/", "d/a"), of("d/a"), "now-accepted true"},
		"letter case":          {of("a"), of("A"), "changed true added:A removed:a"},
		"a repeated name":      {of("a", "a"), of("a"), "changed true removed:a"},
		"headers reordered":    {headers("A", "1", "B", "2"), headers("b", "2", "a", "1", "a", "1"), "same true"},
		"a header's value":     {headers("A", "x"), headers("A", "X"), "changed true changed:a"},
		"content not decoded":  {with(of("a"), locked), with(of("a"), locked), "changed false"},
		"this list is cut":     {of("a", "b"), cut("c", "b"), "now-rejected false added:c"},
		"that list was cut":    {cut("a", "b"), of("b"), "now-accepted false removed:a"},
		"truncated":            {of("a", "b"), validate(t, whole[:50], conformance.Options{}), "now-rejected false"},
		"entries not kept":     {of("a"), named(t, "a.zip", conformance.Options{OmitEntries: true}, "b"), "changed false"},
	} {
		if err := baselineOf(t, c.before).Mark(c.now, true); err != nil {
			t.Fatal(err)
		}
		b := c.now.Archives[0].Baseline
		got := []string{fmt.Sprint(b.Change, " ", *b.FilesCompared)}
		for _, f := range b.Files {
			got = append(got, string(f.Change)+":"+f.Pathname)
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %v, want %s", name, got, c.want)
		}
	}
}

func TestANamesakeInANewFolderIsNew(t *testing.T) {
	var o conformance.Options
	b := baselineOf(t, merged(named(t, "may/a.zip", o, "a"), named(t, "may/b.zip", o, "a"), named(t, "may/c.zip", o, "a")))
	paths := []string{"june/0/a.zip", "june/a.zip", "june/b.zip"}
	b.Expect(paths)
	run := new(reports.Report)
	for _, path := range paths {
		run.Merge(named(t, path, o, "a"))
	}
	if err := b.Mark(run, false); err != nil {
		t.Fatal(err)
	}
	b.MarkMissing(run)
	if s := run.Baseline; run.Archives[0].Baseline.Change != reports.ArchiveNew || s.Same != 2 ||
		!slices.Equal(s.Missing, []string{"may/c.zip"}) {
		t.Errorf("%+v", s)
	}
}
