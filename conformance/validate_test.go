package conformance_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/testvectors"
)

func TestFindingPointsAtItsField(t *testing.T) {
	f := validate(t, vector("4.2.1-header-uncompressed-size-deflate"), conformance.Options{}).Findings[0]
	if f.Field != "ehSizeUncompressed" || f.Offset != 22 || f.Length != 4 || *f.Entry != 0 || *f.Pathname != "a.txt" ||
		*f.Expected != "300" || *f.Actual != "299" || !f.Fixable || !strings.HasPrefix(f.Excerpt.Hex, "504b0304") {
		t.Errorf("%+v", f)
	}
}

func TestLimits(t *testing.T) {
	file := vector("4.1-application")
	for reason, o := range map[string]conformance.Options{"decoded-limit": {MaxDecoded: 2999}, "entry-limit": {MaxEntries: 2}, "input-limit": {MaxInput: int64(len(file) - 1)}} {
		r, err := conformance.ValidateStream(t.Context(), bytes.NewReader(file), o)
		if err != nil {
			t.Fatal(err)
		}
		if a := reporttest.Check(t, r); a.Verdict != reports.Inconclusive || a.Accepted || a.Unchecked[0].Reason != reason {
			t.Errorf("%s: %s, %+v, %v", reason, a.Verdict, a.Unchecked, a.RejectedBy)
		}
	}
	if a := validate(t, file, conformance.Options{MaxDecoded: 3000, MaxEntries: 3}); !a.Accepted {
		t.Errorf("an archive just within the limits is %s: %+v", a.Verdict, a.Unchecked)
	}
}

func TestListingIsCappedAndCountsStayTrue(t *testing.T) {
	for most, listed := range map[int]int{0: 100, 7: 7, -1: 1999} {
		a := validate(t, vector("4.3-listed-2000-times"), conformance.Options{MaxFindings: most})
		if len(a.Findings) != listed || a.Counts.Errors != 1999 {
			t.Errorf("MaxFindings %d: %d listed of %d", most, len(a.Findings), a.Counts.Errors)
		}
	}
}

func TestFingerprintSurvivesARebuild(t *testing.T) {
	find := func(file []byte, name string) reports.Finding {
		all := validate(t, file, conformance.Options{Name: name}).Findings
		return all[slices.IndexFunc(all, func(f reports.Finding) bool { return f.Rule == "pathname-folder" })]
	}
	file := vector("4.2.1-pathname-folder")
	first, moved := find(file, "one.zip"), find(append([]byte("moved"), file...), "two.zip")
	if first.Offset == moved.Offset || first.Fingerprint != moved.Fingerprint {
		t.Errorf("%+v\n%+v", first, moved)
	}
	if other := find(bytes.ReplaceAll(file, []byte("img/"), []byte("pic/")), "one.zip"); other.Fingerprint == first.Fingerprint {
		t.Error("another pathname gives the same fingerprint")
	}
}

func TestReportDoesNotDependOnWorkers(t *testing.T) {
	folder := t.TempDir()
	if err := testvectors.WriteSuite(t.Context(), folder, vectors(), false); err != nil {
		t.Fatal(err)
	}
	var (
		outputs [3]bytes.Buffer
		runs    sync.WaitGroup
	)
	for i, jobs := range []int{1, 2, 9} {
		runs.Go(func() {
			w := reports.NewWriter(&outputs[i], reports.JSON, reports.Style{})
			if err := errors.Join(conformance.ValidateAll(t.Context(), conformance.Find(folder), conformance.Options{Jobs: jobs}, w.Add), w.Close()); err != nil {
				t.Error(err)
			}
		})
	}
	runs.Wait()
	if !bytes.Equal(outputs[0].Bytes(), outputs[1].Bytes()) || !bytes.Equal(outputs[0].Bytes(), outputs[2].Bytes()) {
		t.Error("the reports differ")
	}
	if r, err := reports.Read(&outputs[0]); err != nil || r.Summary.Archives != len(vectors()) {
		t.Error("not all archives are in the report:", err)
	}
}

type failingReader struct{}

func (failingReader) ReadAt([]byte, int64) (int, error) { return 0, errors.New("disk fault") }

func TestFailureToReadIsAVerdict(t *testing.T) {
	for want, r := range map[string]io.ReaderAt{"disk fault": failingReader{}, "shorter than its size": strings.NewReader("PK")} {
		report, err := conformance.Validate(t.Context(), r, 1000, conformance.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if a := reporttest.Check(t, report); a.Verdict != reports.Unreadable || !strings.Contains(a.Error, want) {
			t.Errorf("%s: %q", a.Verdict, a.Error)
		}
	}
}

func TestCancellingLeavesNoSpool(t *testing.T) {
	spool := t.TempDir()
	t.Setenv("TMPDIR", spool)
	ctx, cancel := context.WithCancel(t.Context())
	blocked, feed := io.Pipe()
	t.Cleanup(func() { _ = feed.Close() })
	go func() {
		_, _ = feed.Write([]byte("PK"))
		cancel()
	}()
	_, err := conformance.ValidateStream(ctx, blocked, conformance.Options{})
	if left, _ := os.ReadDir(spool); !errors.Is(err, context.Canceled) || len(left) > 0 {
		t.Errorf("error %v, and %d files left", err, len(left))
	}
}

func TestProfileDecidesAcceptanceAndNeverTheVerdict(t *testing.T) {
	type outcome struct {
		Verdict           reports.Verdict
		Accepted          bool
		Waiver, Unchecked string
		Errors, Waived    int
	}
	const folder, sound, waive = "4.2.1-pathname-folder", "4.1-two-entries", "waivers: [{rule: pathname-folder, reason: known, "
	for _, c := range []struct {
		vector, profile string
		want            outcome
	}{
		{folder, waive + "expires: 2020-06-01}]", outcome{Verdict: reports.Nonconformant, Accepted: true, Waiver: "applied", Waived: 1}},
		{folder, waive + "expires: 2020-05-31}]", outcome{Verdict: reports.Nonconformant, Waiver: "expired", Errors: 1}},
		{folder, waive + "entries: 'css/**'}]", outcome{Verdict: reports.Nonconformant, Waiver: "unused", Errors: 1}},
		{folder, "severity: {pathname-folder: info}", outcome{Verdict: reports.Nonconformant, Accepted: true}},
		{"4.2.1-pathname-case", "severity: {pathname-case-clash: error}", outcome{Verdict: reports.Conformant, Errors: 1}},
		{"4.1-file-is-gzip", "severity: {file-not-zip: info}", outcome{Verdict: reports.Nonconformant, Unchecked: "not-verified"}},
		{sound, "rules: [{id: r, subject: entry, assert: size < 10, message: big, severity: error}]", outcome{Verdict: reports.Conformant, Errors: 2}},
		{sound, "rules: [{id: r, subject: entry, assert: '[1][size] == 1', message: m, severity: info}]", outcome{Verdict: reports.Conformant, Unchecked: "rule-error"}},
		{sound, "rules: [{id: r, subject: archive, assert: 'all(1..9000, all(1..9000, all(1..9000, # > 0)))', message: m, severity: error}]", outcome{Verdict: reports.Conformant, Unchecked: "rule-error"}},
	} {
		profile, err := rules.ParseProfile("p.yaml", []byte("name: p\n"+c.profile))
		if err != nil {
			t.Fatal(err)
		}
		a := validate(t, vector(c.vector), conformance.Options{Profile: profile, Today: time.Date(2020, 6, 1, 23, 0, 0, 0, time.UTC)})
		got := outcome{Verdict: a.Verdict, Accepted: a.Accepted, Errors: a.Counts.Errors, Waived: a.Counts.Waived}
		for _, w := range a.Profile.Waivers {
			got.Waiver += string(w.Status)
		}
		for _, u := range a.Unchecked {
			got.Unchecked += u.Reason
		}
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%s:\n%s", c.profile, diff)
		}
	}
}
