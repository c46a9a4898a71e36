package conformance_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
)

func validateFile(t *testing.T, path, password string) *reports.Archive {
	t.Helper()
	r, err := conformance.ValidateFile(t.Context(), path, conformance.Options{Password: password})
	if err != nil {
		t.Fatal(err)
	}
	return reporttest.Check(t, r)
}

func TestCorpus(t *testing.T) {
	for _, s := range reporttest.Corpus(t) {
		a := validateFile(t, s.File, s.Password)
		if string(a.Verdict) != s.Verdict || a.Counts.Entries != s.Entries || a.Counts.Verified < s.Verified {
			t.Errorf("%s: %s with %+v, but labelled %+v", s.File, a.Verdict, a.Counts, s)
		}
		for _, fault := range s.Faults {
			clause, _, _ := strings.Cut(fault, ":")
			if !slices.ContainsFunc(a.Findings, func(f reports.Finding) bool { return f.Clause == clause && f.Severity == reports.Error }) {
				t.Errorf("%s: no error for %q", s.File, fault)
			}
		}
	}
}

func TestArchivesOfOtherTools(t *testing.T) {
	for _, c := range []struct {
		command  string
		rejected []string
	}{
		{"zip -qrD ../out.zip .", nil},
		{"zip -qrD -0 ../out.zip .", nil},
		{"zip -qr ../out.zip .", []string{"pathname-folder"}},
		{"zip -qrD -s 64k ../out.zip .", []string{"spanning-marker"}},
		{"zip -qrD -fz ../out.zip .", []string{"entry-header-zip64", "directory-entry-zip64", "directory-trailer-zip64"}},
		{"zip -qrD -P secret ../out.zip .", []string{"entry-header-not-zero"}},
		{"7zz a -tzip ../out.zip index.xml img/noise.bin", nil},
		{"7zz a -tzip -psecret ../out.zip index.xml img/noise.bin", nil},
		{"7zz a -tzip -mm=Deflate64 ../out.zip index.xml img/noise.bin", []string{"method-not-supported"}},
	} {
		t.Run(c.command, func(t *testing.T) {
			args, root := strings.Fields(c.command), t.TempDir()
			folder := filepath.Join(root, "app")
			if err := os.MkdirAll(filepath.Join(folder, "img"), 0o700); err != nil {
				t.Fatal(err)
			}
			for name, text := range map[string][]byte{"index.xml": []byte(strings.Repeat("<p>news</p>", 500)), "img/noise.bin": vector("4.4.1-store-long")} {
				if err := os.WriteFile(filepath.Join(folder, name), text, 0o600); err != nil {
					t.Fatal(err)
				}
			}
			cmd := exec.CommandContext(t.Context(), reporttest.Tool(t, args[0]), args[1:]...)
			cmd.Dir = folder
			if out, err := cmd.CombinedOutput(); err != nil {
				t.Fatalf("%v: %s", err, out)
			}
			a := validateFile(t, filepath.Join(root, "out.zip"), "secret")
			if !slices.Equal(a.RejectedBy, c.rejected) || a.Accepted != (c.rejected == nil) || a.Counts.Verified != a.Counts.Entries || a.Counts.Entries < 2 {
				t.Errorf("rejected by %v with %+v, want %v", a.RejectedBy, a.Counts, c.rejected)
			}
		})
	}
}
