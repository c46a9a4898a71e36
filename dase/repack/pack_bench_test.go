package repack_test

import (
	"go/build"
	"path/filepath"
	"testing"

	"github.com/dasecheck/dasecheck/dase/repack"
)

func benchmarkPack(b *testing.B, folder string, o repack.PackOptions) {
	b.Helper()
	output := filepath.Join(b.TempDir(), "out.zip")
	o.Force = true
	for b.Loop() {
		result, err := repack.Pack(b.Context(), output, filepath.Join(build.Default.GOROOT, folder), o)
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(result.Report.Archives[0].Size), "octets")
	}
}

func BenchmarkPack(b *testing.B) { benchmarkPack(b, "src", repack.PackOptions{}) }

func BenchmarkPackSmallest(b *testing.B) {
	benchmarkPack(b, "src/net/http", repack.PackOptions{Smallest: true})
}
