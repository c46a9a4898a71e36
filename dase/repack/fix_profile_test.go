package repack_test

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/dase/repack/forecast"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/testvectors"
)

// exacting has remedies of each kind, and rules that turn on what they do to sizes and offsets.
const exacting = `
name: exacting
remedies:
  methods: [implode]
  headers: [{entries: "*.txt", name: Cache-Control, value: no-cache}]
rules:
  - {id: imploded, severity: error, subject: entryHeader, assert: ehMethod == 6, message: not imploded}
  - {id: even, severity: warning, subject: directoryTrailer, assert: dtOffset % 2 == 0, message: odd offset}
`

// Under a profile, a report promises mending exactly where fix then succeeds, and
// what fix writes is accepted with no warning.
func TestReportsPromiseWhatFixDoes(t *testing.T) {
	vectors, err := testvectors.Core()
	broadcast, err1 := rules.ShippedProfile("broadcast")
	small, err2 := rules.ShippedProfile("small-receiver")
	own, err3 := rules.ParseProfile("exacting.yaml", []byte(exacting))
	if err := errors.Join(err, err1, err2, err3); err != nil {
		t.Fatal(err)
	}
	for _, profile := range []*rules.Profile{broadcast, small, own} {
		outcomes := map[bool]int{}
		for _, v := range vectors {
			if len(v.Segments) > 0 || len(v.Octets) > 20_000 {
				continue
			}
			t.Run(profile.Name+"/"+v.Name, func(t *testing.T) {
				outcomes[checkPromise(t, v.Octets, v.Password, profile)]++
			})
		}
		if outcomes[true] < 20 || outcomes[false] < 20 {
			t.Errorf("under %s, %d were mended and %d refused", profile.Name, outcomes[true], outcomes[false])
		}
	}
}

func checkPromise(t *testing.T, input []byte, password string, profile *rules.Profile) (mended bool) {
	t.Helper()
	in := repack.Input{Reader: bytes.NewReader(input), Size: int64(len(input))}
	x, err := conformance.Examine(t.Context(), in.Reader, in.Size, conformance.Options{Profile: profile, Password: password})
	if err != nil {
		t.Fatal(err)
	}
	foreseen, err := forecast.Succeeds(t.Context(), x.Archive, x.Results, forecast.Options{Profile: profile, Password: password})
	if err != nil {
		t.Fatal(err)
	}
	result, err := repack.FixStream(t.Context(), io.Discard, in, repack.FixOptions{Profile: profile, Password: password})
	if _, refused := errors.AsType[*repack.RefusalError](err); err != nil && (!refused || strings.Contains(err.Error(), "the output would")) {
		t.Fatal(err)
	}
	promised := slices.ContainsFunc(x.Report.Archives[0].Findings, func(f reports.Finding) bool { return f.Fixable })
	if mended = err == nil; mended != foreseen || promised && !mended {
		t.Errorf("foreseen is %t and promised is %t, but fix gave %v", foreseen, promised, err)
	}
	if mended {
		if a := result.Report.Archives[0]; !a.Accepted || a.Counts.Warnings > 0 {
			t.Errorf("the output has the findings %v", a.Findings)
		}
	}
	return mended
}
