package watch

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/reports"
)

func (s *site) sortOne(o Options, octets []byte) {
	s.deliver("acme/x.zip", octets)
	check(s.once(o, nil))
}

func (s *site) remove(paths ...string) {
	for _, path := range paths {
		check(os.RemoveAll(filepath.Join(s.output, path)))
	}
}

// wantChanges checks that the last delivery's reports, log line and ledger line all give the changed files.
func (s *site) wantChanges(files, words string) {
	s.Helper()
	made, lines := s.sorted(reportsFolder), s.ledgerArchives()
	stored := must(reports.Read(bytes.NewReader(made["acme/x.zip.json"]))).Archives[0]
	for where, c := range map[string]*reports.Comparison{"report": stored.Baseline, "ledger": lines[len(lines)-1].Baseline} {
		if c == nil {
			s.Fatalf("the %s has no comparison", where)
		}
		var got []string
		for _, f := range c.Files {
			got = append(got, fmt.Sprint(f.Pathname, " ", f.Change))
		}
		if strings.Join(got, ", ") != files {
			s.Errorf("the %s has %q, not %q", where, got, files)
		}
	}
	if e := s.events[len(s.events)-1]; !strings.Contains(e.Detail, words) || e.Change != stored.Baseline.Change {
		s.Errorf("the log has %+v", e)
	}
	if !bytes.Contains(made["acme/x.zip.html"], []byte(words)) {
		s.Errorf("the HTML report does not say %q", words)
	}
}

func TestReplacementSaysWhatChanged(t *testing.T) {
	t.Parallel()
	brief := Options{Fix: true, KeepNames: true, Brief: true}
	ownReports := filepath.Join(workFolder, lastFolder)
	for name, c := range map[string]struct {
		first Options
		gone  []string
	}{
		"all is there":                           {keepNames, nil},
		"playout has taken it":                   {keepNames, []string{"accepted/acme"}},
		"its reports are brief":                  {brief, []string{"accepted/acme"}},
		"its reports are cleared away":           {keepNames, []string{"accepted/acme", "reports/acme"}},
		"an earlier release left a report":       {keepNames, []string{"accepted/acme", ownReports}},
		"an earlier release left a brief report": {brief, []string{ownReports}},
		"it was sorted without keeping names":    {Options{}, []string{"accepted/acme"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newSite(t)
			s.sortOne(c.first, archive("index.html", "a.js", "b.js"))
			if s.events[0].Detail != "" || s.ledgerArchives()[0].Baseline != nil {
				t.Errorf("the first of its name was compared: %+v", s.events[0])
			}
			s.remove(c.gone...)
			s.sortOne(keepNames, []byte("a rejected one replaces nothing"))
			s.sortOne(brief, archive("d/", "index.html", "c.js")) // it is the mended copy that counts
			s.wantChanges("a.js removed, b.js removed, c.js added", "1 file added, 2 files removed")
			s.sortOne(keepNames, archive("index.html", "c.js"))
			s.wantChanges("", "no file differs")
		})
	}
}

func TestReplacementThatCannotBeComparedSaysSo(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.sortOne(Options{Brief: true}, archive("a"))
	s.remove("accepted/acme")
	s.sortOne(keepNames, archive("b"))
	s.wantChanges("", "the files could not be compared")

	s.remove("accepted/acme", filepath.Join(workFolder, lastFolder))
	check(os.WriteFile(filepath.Join(s.output, "reports/acme/x.zip.json"), []byte("{"), 0o666))
	s.sortOne(keepNames, archive("c"))
	if e := s.events[len(s.events)-1]; e.Outcome != Accepted || !strings.Contains(e.Detail, "could not be compared") {
		t.Errorf("the log has %+v", e)
	}
}

func TestComparisonSurvivesACrashAtEachStep(t *testing.T) {
	atEachStep(t, keepNames, func(s *site) {
		s.sortOne(keepNames, archive("a"))
		s.deliver("acme/x.zip", archive("b"))
	}, func(*site) { panic(crash) }, func(s *site) {
		check(s.once(keepNames, nil))
		s.wantChanges("a removed, b added", "1 file added, 1 file removed")
		s.remove("accepted/acme", "reports/acme")
		s.sortOne(keepNames, archive("b", "c"))
		s.wantChanges("c added", "1 file added")
	})
}
