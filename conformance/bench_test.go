package conformance_test

import (
	"os"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

// BenchmarkValidate checks the file or folder that DASECHECK_WORKLOAD names. It
// is the way to take a profile of a workload of make bench.
func BenchmarkValidate(b *testing.B) {
	path := os.Getenv("DASECHECK_WORKLOAD")
	if path == "" {
		b.Skip("DASECHECK_WORKLOAD is not set")
	}
	b.ReportAllocs()
	for b.Loop() {
		err := conformance.ValidateAll(b.Context(), conformance.Find(path), conformance.Options{OmitSHA256: true}, func(r *reports.Report) error {
			if a := r.Archives[0]; !a.Accepted {
				b.Errorf("%s is %s", a.Path, a.Verdict)
			}
			return nil
		})
		if err != nil {
			b.Fatal(err)
		}
	}
}
