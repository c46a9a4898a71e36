package reports_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/reports"
)

func TestALedgerLineStaysWithin64KBAndItsCountsStayTrue(t *testing.T) {
	t.Parallel()
	var manyRules strings.Builder
	for i := range 80 {
		fmt.Fprintf(&manyRules, "{id: r%d, subject: entryHeader, assert: ehMethod == 8, message: m, severity: error},", i)
	}
	for name, c := range map[string]struct {
		profile, stem string
		files         int
	}{
		"many files":     {shortNames, "é", 300},
		"long pathnames": {shortNames, strings.Repeat("<\x01", 10_000), 3},
		"many rules":     {"rules: [" + manyRules.String() + "]", "a", 3},
	} {
		of := func(ending string) *reports.Report {
			var names []string
			for i := range c.files {
				names = append(names, fmt.Sprint(c.stem, i, ending))
			}
			return named(t, "a.zip", underProfile(t, c.profile), names...)
		}
		r := of(".new")
		if err := baselineOf(t, of(".old")).Mark(r, true); err != nil {
			t.Fatal(err)
		}
		whole := &r.Archives[0]
		changes := slices.Repeat([]reports.Change{{Pathname: c.stem, Text: "added a header"}}, 3*c.files)
		whole.Delivery = &reports.Delivery{Outcome: reports.OutcomeRejected, Changes: changes}
		before := render(t, reports.JSON, r)

		line := styled(t, reports.NDJSON, reports.Style{Brief: true}, r)
		stored, err := reports.Read(bytes.NewReader(line))
		if err != nil || len(line) > 64_000 {
			t.Fatalf("%s: %d octets, %v", name, len(line), err)
		}
		if got, want := trueCounts(&stored.Archives[0]), trueCounts(whole); got != want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, want)
		}
		if !bytes.Equal(before, render(t, reports.JSON, r)) {
			t.Errorf("%s: the report itself was cut", name)
		}
	}
}

// trueCounts adds what each list has to what it counts.
func trueCounts(a *reports.Archive) string {
	blockers, decide := 0, 0
	for _, b := range a.Blockers {
		blockers += max(b.Count, 1)
	}
	for _, f := range a.Findings {
		if f.Action == reports.ActionDecide {
			decide++
		}
	}
	for _, u := range a.Unlisted {
		decide += u.Decide
	}
	return fmt.Sprint(a.Counts, a.RejectedBy, blockers, decide, len(a.Delivery.Changes)+a.Delivery.Cut.Changes,
		len(a.Baseline.Gone)+a.Baseline.GoneUnlisted, a.ChangeSummary())
}
