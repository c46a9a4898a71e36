package reports_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

func TestABriefLineOfACleanArchiveIsUnder1KB(t *testing.T) {
	var names []string
	for i := range 500 {
		names = append(names, fmt.Sprint(i))
	}
	o := underProfile(t, "rules: [{id: stored, subject: entryHeader, assert: ehMethod == 0, message: m, severity: error}]")
	o.Name = "deliveries/2026-12/evening/application.zip"
	r := validate(t, emptyEntries(names, strings.Repeat("comment ", 100)), o)
	line := styled(t, reports.NDJSON, reports.Style{Brief: true}, r)
	if len(line) > 950 || !r.Archives[0].Accepted || len(r.Archives[0].Entries) != 500 {
		t.Errorf("%d octets: %s", len(line), line)
	}
}

func TestAStoredBriefReportInventsNothing(t *testing.T) {
	full, brief := threeArchives(t), reports.Style{Brief: true, Verbose: true}
	stored, err := reports.Read(bytes.NewReader(styled(t, reports.NDJSON, brief, full)))
	if err != nil {
		t.Fatal(err)
	}
	stored.Define(conformance.Ruleset())
	for _, format := range []reports.Format{reports.Text, reports.JSON, reports.NDJSON, reports.JUnit, reports.SARIF, reports.HTML} {
		out := styled(t, format, reports.Style{Verbose: true}, stored)
		if !bytes.Equal(out, styled(t, format, brief, full)) {
			t.Errorf("%s differs from that of the run", format)
		}
		if bytes.Contains(out, []byte("entry-header-marker")) || !bytes.Contains(out, []byte("pathname-folder")) {
			t.Errorf("%s lists a rule that passed, or lacks one that failed", format)
		}
		if format != reports.HTML && !bytes.Contains(bytes.ToLower(out), []byte("brief")) {
			t.Errorf("%s does not say that it is brief", format)
		}
	}
}
