package reports_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

func TestABatchStartsWithWhatNeedsDoing(t *testing.T) {
	o := underProfile(t, shortNames+"\nwaivers: [{rule: short, entries: old, reason: agreed}]")
	unreadable, err := conformance.ValidateFile(t.Context(), "absent.zip", o)
	if err != nil {
		t.Fatal(err)
	}
	pageSays(t, merged(
		named(t, "sound.zip", o, "a"), named(t, "waived.zip", o, "old"),
		named(t, "m1.zip", o, "d/", "a"), named(t, "m2.zip", o, "d/", "a"), named(t, "m3.zip", o, "d/", "a"),
		named(t, "p1.zip", o, "long"), unreadable, named(t, "p2.zip", o, "d/", "longer"),
	),
		"6 of 8 archives not accepted", "<b>3</b> need a person", "<b>1</b> of them accepted by waiver",
		"commonest blocker, in 2 archives: “Too long”", "dasecheck fix m1.zip m2.zip m3.zip --output-dir fixed",
		"<h3>The file could not be read</h3>", "See that the file exists",
		`p1.zip</span>`, `"why">Too long (long)<`, "absent.zip</span>", `"why">The file could not be read: `,
		"p2.zip</span>", `"why">Too long (longer) · Folders are stored`, "m1.zip</span>",
		`Accepted by waiver</span><span class="path">waived.zip`, "sound.zip</span>")
}

func TestABatchThatIsOnlyUncheckedIsAmber(t *testing.T) {
	r := merged(named(t, "a.zip", conformance.Options{}, "a"), named(t, "b.zip", conformance.Options{MaxEntries: 1}, "a", "b"))
	pageSays(t, r, "outcome undecided", "1 of 2 archives not accepted", "too large to be checked")
	if out := string(styled(t, reports.Text, reports.Style{Colour: true}, r)); strings.Contains(out, "\x1b[1;31m") {
		t.Errorf("the text has red: %q", out)
	}
}

// ledger returns the lines of a watch folder that gets three deliveries a day from 1 May 2026.
// Acme's are sound, and the others' turn sound on the eighth day.
func ledger(t *testing.T, days int) *reports.Report {
	t.Helper()
	o := underProfile(t, shortNames)
	arrivals := map[reports.Outcome]*reports.Report{
		reports.OutcomeAccepted: named(t, "", o, "a"),
		reports.OutcomeMended:   named(t, "", o, "d/", "a"),
		reports.OutcomeRejected: named(t, "", o, "d/", "long"),
	}
	var lines bytes.Buffer
	deliver := func(day int, name string, outcome reports.Outcome) {
		if day >= 7 && day < 14 {
			outcome = reports.OutcomeAccepted
		}
		// The zone puts this on the next day in UTC.
		when := time.Date(2026, 4, 30+day, 23, 0, 0, 0, time.FixedZone("", -5*3600))
		a := &arrivals[outcome].Archives[0]
		a.Path, a.Delivery = name, &reports.Delivery{Time: when.Format(time.RFC3339), Name: name, Outcome: outcome}
		lines.Write(bytes.Replace(styled(t, reports.NDJSON, reports.Style{Brief: true}, arrivals[outcome]),
			[]byte(`"line":{"number":1,"last":true},`), nil, 1))
	}
	for day := range days {
		deliver(day, "acme/may/app.zip", reports.OutcomeAccepted)
		deliver(day, fmt.Sprintf("zeta/app%d.zip", day), reports.OutcomeRejected)
		deliver(day, "loose.zip", reports.OutcomeMended)
	}
	r, err := reports.Read(&lines)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestTrendsHaveTheSameTotalsInEveryFormat(t *testing.T) {
	r, style := ledger(t, 14), reports.Style{GroupBy: reports.GroupByFolder}
	stored, err := reports.Read(bytes.NewReader(styled(t, reports.JSON, style, r)))
	if err != nil {
		t.Fatal(err)
	}
	mended := reports.TrendCause{Title: "Folders are stored as if they were files", Rules: []string{"pathname-folder"}, Deliveries: 7, Mended: 7}
	folders := reports.TrendCause{Title: mended.Title, Rules: mended.Rules, Deliveries: 7}
	long := reports.TrendCause{Title: "Too long", Rules: []string{"short"}, Deliveries: 7, NeedsPerson: 7}
	want := []reports.TrendGroup{
		{Totals: reports.Outcomes{Deliveries: 14, Sound: 7, Mended: 7}, Causes: []reports.TrendCause{mended}},
		{Name: "zeta", Totals: reports.Outcomes{Deliveries: 14, Sound: 7, Rejected: 7}, Causes: []reports.TrendCause{folders, long}},
		{Name: "acme", Totals: reports.Outcomes{Deliveries: 14, Sound: 14}, Causes: []reports.TrendCause{}},
	}
	if diff := cmp.Diff(want, stored.Trends.Groups); diff != "" {
		t.Error(diff)
	}
	first := reports.TrendDay{Day: "2026-05-01", Totals: reports.Outcomes{Deliveries: 3, Sound: 1, Mended: 1, Rejected: 1}}
	if days := stored.Trends.Days; len(days) != 14 || days[0] != first {
		t.Errorf("%+v", days)
	}

	inOrder(t, words(t, reports.Text, style, r), "42 deliveries: 7 rejected (17%), 7 mended, 28 sound on arrival", "Getting better",
		"50%      0%    50%          14  zeta", "needs a person:           7  Too long (short)",
		"0%     50%    50%          14  (no folder)", "mended:           7  Folders")
	pageSays(t, r, "7 of 42 deliveries rejected (17%)", "Getting better", `<rect class="bar-rejected"`, "<th>zeta", "<b>50%</b> <small>7",
		"<th>2026-05-01</th><td>33%</td><td>1</td><td>1</td><td>1</td><td>3</td>", "zeta/app0.zip", ">Mended</span>", "!dasecheck fix")
}

func TestFoldersAreGroupedWhereTheyFirstDiffer(t *testing.T) {
	for paths, want := range map[string]string{
		"in/a/x/1.zip in/a/y/1.zip in/b/1.zip in/1.zip": "a=2 b=1 in=1",
		`a\1.zip ./a/2.zip 3.zip`:                       "=1 a=2",
		"/srv/in/a/1.zip /srv/in/a/2.zip":               "a=2",
		"/a/1.zip b/1.zip":                              "a=1 b=1",
	} {
		r := new(reports.Report)
		for path := range strings.FieldsSeq(paths) {
			r.Merge(named(t, path, conformance.Options{}, "a"))
		}
		stored, err := reports.Read(bytes.NewReader(styled(t, reports.JSON, reports.Style{GroupBy: "folder"}, r)))
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, g := range stored.Trends.Groups {
			got = append(got, fmt.Sprint(g.Name, "=", g.Totals.Deliveries))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, want %s", paths, got, want)
		}
	}
}

func TestALongLedgerNamesEveryRejectedDeliveryAndItsCause(t *testing.T) {
	page := words(t, reports.HTML, reports.Style{}, ledger(t, 400))
	rows, lines := strings.Count(page, `class="archive rejected"`), strings.Count(page, ".zip: Too long (long)")
	if rows != 200 || rows+lines != 393 {
		t.Errorf("there are %d rows and %d lines", rows, lines)
	}
	inOrder(t, page, "Earlier days are in the figures only", "A further 707 were", "zeta/app399.zip", "zeta/app200.zip", "older ones", "zeta/app199.zip")
}

// A watch folder applies the remedies of its profile even to an archive that it would accept.
func TestAnAcceptedDeliveryThatWasChangedCountsAsMended(t *testing.T) {
	r := named(t, "acme/a.zip", underProfile(t, "extends: broadcast\nseverity: {content-type-required: warning}"), "a.png")
	r.Archives[0].Delivery = &reports.Delivery{Name: "acme/a.zip", Outcome: reports.OutcomeMended}
	pageSays(t, r, "rejected (0%)", "<b>1</b> mended", "!Start with", "Files have no Content-Type",
		">Mended</span>", "!</b> accepted")
}

func TestGroupsAreBoundedAndStillAddUp(t *testing.T) {
	var out bytes.Buffer
	w := reports.NewWriter(&out, reports.Text, reports.Style{GroupBy: "build"})
	r := named(t, "a.zip", conformance.Options{}, "a")
	for i := range 5003 {
		r.Archives[0].Labels = reports.Labels{"build": fmt.Sprint(i)}
		if err := w.Add(r); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	inOrder(t, out.String(), "over 5,000 groups", "5,003 deliveries", "100%           3  (others)")
}
