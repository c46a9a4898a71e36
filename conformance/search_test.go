package conformance_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
)

func writeFile(t *testing.T, path string, octets []byte) {
	t.Helper()
	if err := os.WriteFile(path, octets, 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestSearchAccountsForEveryFile(t *testing.T) {
	t.Chdir(t.TempDir())
	const split = "4.1-segments-within-data"
	for _, v := range vectors() {
		if v.Name == split {
			if err := testvectors.WriteSuite(t.Context(), "suite", []testvectors.Vector{v}, false); err != nil {
				t.Fatal(err)
			}
		}
	}
	archive := vector("4.1-application")
	for name, octets := range map[string][]byte{
		"app.ZIP":                     archive,
		"app.z01":                     archive, // app.ZIP is whole, and does not use it
		"._app.zip":                   []byte("\x00\x05\x16\x07\x00\x02\x00\x00Mac OS X"),
		"._disguised.zip":             archive,
		"delivery_7":                  archive,
		"setup.exe":                   slices.Concat([]byte("MZ"), archive),
		"site.tgz":                    []byte("\x1f\x8b\x08\x00"),
		"empty":                       nil,
		".dasecheck-ABCDEFGH2345.tmp": archive,
	} {
		writeFile(t, name, octets)
	}
	if err := os.Symlink("suite", "linked.zip"); err != nil {
		t.Skip(err)
	}

	const checked = ""
	want := map[string]conformance.SkipReason{
		"app.ZIP": checked, "._disguised.zip": checked, "suite/" + split + ".zip": checked,
		"app.z01": conformance.SkipSegment, "._app.zip": conformance.SkipSidecar, "linked.zip": conformance.SkipFolderLink,
		"delivery_7": conformance.SkipArchive, "setup.exe": conformance.SkipArchive, "site.tgz": conformance.SkipArchive,
		"empty": conformance.SkipEnding, ".dasecheck-ABCDEFGH2345.tmp": conformance.SkipTemporary,
	}
	for _, all := range []bool{false, true} {
		found, err := conformance.Search(t.Context(), ".", conformance.SearchOptions{All: all})
		if err != nil {
			t.Fatal(err)
		}
		got := map[string]conformance.SkipReason{}
		for _, target := range found.Targets {
			got[filepath.ToSlash(target.Path)] = checked
		}
		for _, s := range found.Skipped {
			got[filepath.ToSlash(s.Path)] = s.Reason
		}
		for path := range got {
			if strings.HasPrefix(path, "suite/") && !strings.Contains(path, split) {
				delete(got, path) // the suite's manifest and README
			}
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("All is %t:\n%s", all, diff)
		}
		for _, name := range []string{"app.z01", "delivery_7", "setup.exe", "site.tgz", "empty"} {
			want[name] = checked
		}
	}

	segments := conformance.Target{Path: "suite/" + split + ".zip"}.Segments()
	if diff := cmp.Diff([]string{"suite/" + split + ".z01", "suite/" + split + ".z02"}, segments); diff != "" {
		t.Error(diff)
	}
}

func TestAFileThatGrowsMeanwhileIsNotConformant(t *testing.T) {
	path, archive := filepath.Join(t.TempDir(), "app.zip"), vector("4.1-application")
	writeFile(t, path, archive)
	grow := sync.OnceValue(func() error { return os.WriteFile(path, slices.Concat(archive, []byte("more")), 0o600) })
	r, err := conformance.ValidateFile(t.Context(), path, conformance.Options{Progress: func(int64) { _ = grow() }})
	if err != nil || grow() != nil {
		t.Fatal(err, grow())
	}
	if a := r.Archives[0]; a.Verdict != reports.Unreadable || !strings.Contains(a.Error, "changed while") {
		t.Errorf("%s: %q", a.Verdict, a.Error)
	}
}

// A batch lists a folder sooner than a single run does, which must change no result.
func TestSegmentsInOtherCaseAreFoundAloneAndInABatch(t *testing.T) {
	t.Chdir(t.TempDir())
	const split = "4.1-segments-within-data"
	at := slices.IndexFunc(vectors(), func(v testvectors.Vector) bool { return v.Name == split })
	if err := testvectors.WriteSuite(t.Context(), "suite", vectors()[at:at+1], false); err != nil {
		t.Fatal(err)
	}
	parts, _ := filepath.Glob(filepath.Join("suite", split+".z*"))
	for _, part := range parts {
		octets, err := os.ReadFile(part)
		if err != nil {
			t.Fatal(err)
		}
		if ending := filepath.Ext(part); ending == ".zip" {
			writeFile(t, "split.zip", octets)
		} else {
			writeFile(t, "SPLIT"+ending, octets)
			writeFile(t, "WHOLE"+ending, octets)
		}
	}
	writeFile(t, "whole.zip", []byte(appZip(appFile{pathname: "a.txt"})))

	wantSegments := map[string]int{"whole.zip": 0, "split.zip": len(parts)}
	check := func(r *reports.Report) error {
		if a := &r.Archives[0]; a.Verdict != reports.Conformant || len(a.Segments) != wantSegments[a.Path] {
			t.Errorf("%s is %s, with %d segments", a.Path, a.Verdict, len(a.Segments))
		}
		return nil
	}
	whole, segmented := conformance.Target{Path: "whole.zip"}, conformance.Target{Path: "split.zip"}
	for _, targets := range [][]conformance.Target{
		{whole}, {segmented}, append(slices.Repeat([]conformance.Target{whole}, 60), segmented),
	} {
		if err := conformance.ValidateAll(t.Context(), targets, conformance.Options{}, check); err != nil {
			t.Fatal(err)
		}
	}
}
