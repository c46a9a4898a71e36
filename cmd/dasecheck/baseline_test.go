package main

import (
	"bytes"
	"testing"

	"github.com/dasecheck/dasecheck/reports"
)

// Each release wrote its report on some of the vectors, under the same profile.
func TestReportsOfBothReleasesServeAsBaselines(t *testing.T) {
	for _, name := range []string{"report.json.gz", "report.ndjson.gz", "../baseline-79e4a22.json.gz"} {
		stored := releaseFile(t, name)
		out, _ := runAmongVectors(t, stored, "validate", "4.2.1-pathname-folder.zip", "4.1-application.zip",
			"--profile", releaseProfile(t), "--baseline", "-", "--format", "json")
		r, err := reports.Read(bytes.NewReader(out))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		for _, a := range r.Archives {
			if c := a.Baseline; c.Change != reports.ArchiveSame || !*c.FilesCompared || len(c.Files) > 0 {
				t.Errorf("%s: %s: %+v", name, a.Path, c)
			}
		}
		if r.Baseline.Same != 2 || len(r.Baseline.Missing) == 0 {
			t.Errorf("%s: %+v", name, r.Baseline)
		}
	}
}
