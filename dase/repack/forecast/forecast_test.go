package forecast_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack/forecast"
	"github.com/dasecheck/dasecheck/rules"
)

// BenchmarkSucceeds is what a report costs more when each of many entries needs a remedy.
func BenchmarkSucceeds(b *testing.B) {
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	for i := range 20_000 {
		if _, err := w.CreateRaw(&zip.FileHeader{Name: fmt.Sprintf("pages/%d.xml", i)}); err != nil {
			b.Fatal(err)
		}
	}
	profile, err := rules.ShippedProfile("broadcast")
	if err := errors.Join(err, w.Close()); err != nil {
		b.Fatal(err)
	}
	x, err := conformance.Examine(b.Context(), bytes.NewReader(file.Bytes()), int64(file.Len()), conformance.Options{})
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for b.Loop() {
		if ok, err := forecast.Succeeds(b.Context(), x.Archive, x.Results, forecast.Options{Profile: profile}); !ok {
			b.Fatal("fix would not succeed:", err)
		}
	}
}
