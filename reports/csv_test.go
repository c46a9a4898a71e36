package reports_test

import (
	"bytes"
	"encoding/csv"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

func TestCSVHasARowForEachArchiveAndNoFormula(t *testing.T) {
	t.Parallel()
	for path, want := range map[string]string{
		"=1+1.zip": "'=1+1.zip", "+a": "'+a", "-a": "'-a", "@a": "'@a", "\u00a0=a": "'\u00a0=a", "＝a": "'＝a",
		"\t=a": `\x09=a`, "a\r\n=b": `a\x0d\x0a=b`, "a;=b": "a;'=b", `a,"b"-c.zip`: `a,"b"-c.zip`,
	} {
		r := named(t, path, conformance.Options{}, "d/")
		rows, err := csv.NewReader(bytes.NewReader(render(t, reports.CSV, r))).ReadAll()
		if err != nil || len(rows) != 2 {
			t.Fatalf("%q: %q, %v", path, rows, err)
		}
		cells := map[string]string{}
		for i, column := range rows[0] {
			cells[column] = rows[1][i]
		}
		if cells["path"] != want || cells["errors"] != "1" || cells["rejectedBy"] != "pathname-folder" || cells["failOn"] != "error" {
			t.Errorf("%q: %q", path, cells)
		}
	}
}

func TestGroupedCSVHasARowForEachSupplierAndDay(t *testing.T) {
	t.Parallel()
	s := newStation(t)
	s.deliver(1, "zeta", reports.OutcomeAccepted, 1)
	s.deliver(0, "zeta", reports.OutcomeMended, 2)
	s.deliver(0, "zeta", reports.OutcomeRejected, 1)
	s.deliver(0, "=acme", reports.OutcomeRejected, 1)
	const want = "supplier,day,deliveries,rejected,mended,sound,shareRejected\n" +
		"'=acme,2026-05-01,1,1,0,0,1.0000\nzeta,2026-05-01,3,1,2,0,0.3333\nzeta,2026-05-02,1,0,0,1,0.0000\n"
	if got := string(styled(t, reports.CSV, byFolder, &s.ledger)); got != want {
		t.Error(got)
	}
}
