package conformance_test

import (
	"bytes"
	"context"
	"io"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/inspect"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/testvectors"
)

func drawSound(t *rapid.T) []byte {
	sound := slices.DeleteFunc(slices.Clone(vectors()), func(v testvectors.Vector) bool {
		return v.Verdict != reports.Conformant || len(v.Segments) > 0 || v.Password != "" || len(v.Entries) == 0
	})
	return slices.Clone(sound[rapid.IntRange(0, len(sound)-1).Draw(t, "vector")].Octets)
}

func examine(t testing.TB, file []byte) *conformance.Examination {
	x, err := conformance.Examine(context.Background(), bytes.NewReader(file), int64(len(file)), conformance.Options{MaxDecoded: 1 << 20})
	if err != nil || x.Archive == nil {
		t.Fatal(err, x)
	}
	reporttest.Check(t, x.Report)
	return x
}

func TestNoTruncationIsConformant(outer *testing.T) {
	rapid.Check(outer, func(t *rapid.T) {
		file := drawSound(t)
		file = file[:len(file)-rapid.IntRange(1, len(file)).Draw(t, "lost")]
		if a := examine(outer, file).Report.Archives[0]; a.Verdict != reports.Nonconformant || len(a.RejectedBy) > 3 {
			t.Fatalf("%s, rejected by %v", a.Verdict, a.RejectedBy)
		}
	})
}

func contents(t *rapid.T, x *conformance.Examination) (all []string) {
	for i, e := range x.Archive.Entries {
		var text bytes.Buffer
		if err := content.Extract(context.Background(), &text, x.Archive, e, &x.Results[i], ""); err != nil {
			t.Fatal(err)
		}
		all = append(all, text.String())
	}
	return all
}

// Some bits of compressed data, such as padding, do not bear on the content.
func TestChangeToContentIsNeverMissed(outer *testing.T) {
	rapid.Check(outer, func(t *rapid.T) {
		file := drawSound(t)
		before := examine(outer, slices.Clone(file))
		data := before.Archive.Entries[0].Data
		if data.Length == 0 {
			t.Skip("no data")
		}
		file[rapid.Int64Range(data.Offset, data.End()-1).Draw(t, "at")] ^= rapid.ByteRange(1, 255).Draw(t, "bits")
		if after := examine(outer, file); after.Report.Archives[0].Verdict == reports.Conformant && !slices.Equal(contents(t, before), contents(t, after)) {
			t.Fatal("the content changed, and the archive is conformant")
		}
	})
}

func TestOneWrongFieldBreaksAtMostThreeRules(outer *testing.T) {
	rapid.Check(outer, func(t *rapid.T) {
		file := slices.Clone(vector(rapid.SampledFrom([]string{"4.1-application", "4.2.3-trailer-on-some", "4.3.2-signature-short"}).Draw(t, "vector")))
		var fields []dase.Field
		sound := examine(outer, slices.Clone(file))
		for part := range sound.Archive.Parts() {
			if part.Structure != nil {
				fields = append(fields, slices.DeleteFunc(dase.Fields(part.Structure), func(f dase.Field) bool { return !f.IsNumber })...)
			}
		}
		f := rapid.SampledFrom(fields).Draw(t, "field")
		file[rapid.Int64Range(f.Offset, f.End()-1).Draw(t, "at")] ^= 1 << rapid.IntRange(0, 7).Draw(t, "bit")
		if a := examine(outer, file).Report.Archives[0]; len(a.RejectedBy) > 3 || a.Counts.Verified != len(sound.Archive.Entries) {
			t.Fatalf("rejected by %v, with %+v", a.RejectedBy, a.Counts)
		}
	})
}

// FuzzValidate takes any file through the rules, the mending plan and inspection.
func FuzzValidate(f *testing.F) {
	for i, v := range vectors() {
		if v.Size < 1500 && i%4 == 0 {
			f.Add(v.Octets)
		}
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		x := examine(t, file)
		a := x.Report.Archives[0]
		if slices.ContainsFunc(a.Unchecked, func(u reports.Unchecked) bool { return u.Reason == "not-verified" || u.Reason == "rule-error" }) {
			t.Errorf("no rule accounts for the file: %+v", a.Unchecked)
		}
		if err := inspect.New(x).WriteText(io.Discard); err != nil {
			t.Error(err)
		}
		if err := reports.Write(io.Discard, reports.HTML, x.Report); err != nil {
			t.Error(err)
		}
	})
}
