package repack_test

import (
	"bytes"
	"errors"
	"slices"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
)

// FuzzFix holds fix to what the report promises, and to the content of its input.
func FuzzFix(f *testing.F) {
	vectors, err := testvectors.Core()
	if err != nil {
		f.Fatal(err)
	}
	for _, v := range vectors {
		if v.Size < 1500 && v.Verdict == reports.Nonconformant {
			f.Add(v.Octets)
		}
	}
	const limit = 1 << 20
	validate := func(t *testing.T, file []byte) *reports.Archive {
		r, err := conformance.Validate(t.Context(), bytes.NewReader(file), int64(len(file)), conformance.Options{MaxDecoded: limit})
		if err != nil {
			t.Fatal(err)
		}
		return &r.Archives[0]
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		before := validate(t, file)
		var output bytes.Buffer
		input := repack.Input{Name: "fuzzed.zip", Reader: bytes.NewReader(file), Size: int64(len(file))}
		_, err := repack.FixStream(t.Context(), &output, input, repack.FixOptions{MaxDecoded: limit})
		if _, refused := errors.AsType[*repack.RefusalError](err); refused {
			if slices.ContainsFunc(before.Findings, func(f reports.Finding) bool { return f.Fixable }) {
				t.Fatalf("a finding among %v is fixable, but %v", before.RejectedBy, err)
			}
			return
		} else if err != nil {
			t.Fatal(err)
		}
		after := validate(t, output.Bytes())
		if after.Verdict != reports.Conformant {
			t.Fatalf("the output is %s by %v", after.Verdict, after.RejectedBy)
		}
		if was, is := contentCRCs(before), contentCRCs(after); !slices.Equal(was, is) {
			t.Fatalf("the content had the CRCs %v, and has %v", was, is)
		}
	})
}

// contentCRCs leaves out the entries with no content, since fix drops folders.
func contentCRCs(a *reports.Archive) (crcs []reports.CRC32) {
	for _, e := range a.Entries {
		if e.SizeUncompressed > 0 {
			crcs = append(crcs, e.CRC32)
		}
	}
	return crcs
}
