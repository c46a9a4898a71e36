package reports_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

var byFolder = reports.Style{GroupBy: reports.GroupByFolder}

// station makes ledgers whose first day is 1 May 2026.
type station struct {
	arrivals map[reports.Outcome]*reports.Report
	ledger   reports.Report
}

func newStation(t *testing.T) *station {
	t.Helper()
	o := underProfile(t, shortNames)
	return &station{arrivals: map[reports.Outcome]*reports.Report{
		reports.OutcomeAccepted: named(t, "", o, "a"),
		reports.OutcomeMended:   named(t, "", o, "d/", "a"),
		reports.OutcomeRejected: named(t, "", o, "d/", "long"),
	}}
}

func (s *station) deliver(day int, supplier string, outcome reports.Outcome, count int) {
	for range count {
		n := len(s.ledger.Archives)
		s.ledger.Merge(s.arrivals[outcome])
		a := &s.ledger.Archives[n]
		a.Path, a.Rules = fmt.Sprintf("%s/%d.zip", supplier, n), nil
		when := time.Date(2026, 5, 1+day, 0, 0, n, 0, time.UTC)
		a.Delivery = &reports.Delivery{Time: when.Format(time.RFC3339), Name: a.Path, Outcome: outcome}
	}
}

// shuffled returns the ledger in another order, as rotated files may be named.
func (s *station) shuffled() *reports.Report {
	all := s.ledger.Archives
	rand.New(rand.NewPCG(31, 1)).Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	return &s.ledger
}

func trendsOf(t *testing.T, r *reports.Report) *reports.Trends {
	t.Helper()
	stored, err := reports.Read(bytes.NewReader(styled(t, reports.JSON, reports.Style{GroupBy: "folder", Brief: true}, r)))
	if err != nil {
		t.Fatal(err)
	}
	return stored.Trends
}

func TestTrendsClaimOnlyWhatTheFiguresShow(t *testing.T) {
	t.Parallel()
	type day struct{ rejected, deliveries int }
	days := func(n, rejected, deliveries int) []day { return slices.Repeat([]day{{rejected, deliveries}}, n) }
	for name, c := range map[string]struct {
		days      []day
		direction reports.Direction
		sentence  string
	}{
		"better": {
			slices.Concat(days(3, 0, 5), days(7, 3, 5), days(7, 1, 5)), reports.DirectionBetter,
			"Getting better: 20% (7 of 35) were rejected from 2026-05-11 to 2026-05-17, down from 60% (21 of 35) from 2026-05-04 to 2026-05-10.",
		},
		"worse, as volume falls": {
			slices.Concat(days(7, 1, 10), days(7, 2, 4)), reports.DirectionWorse,
			"Getting worse: 50% (14 of 28) were rejected from 2026-05-08 to 2026-05-14, up from 10% (7 of 70)",
		},
		"one late delivery on an eighth date": {
			slices.Concat(days(1, 1, 1), days(3, 0, 10), days(4, 5, 10)), reports.DirectionWorse,
			"Getting worse: 50% (20 of 40) were rejected from 2026-05-05 to 2026-05-08, up from 3% (1 of 31)",
		},
		"exactly seven days": {
			slices.Concat(days(3, 5, 10), days(4, 1, 10)), reports.DirectionBetter,
			"Getting better: 10% (4 of 40) were rejected from 2026-05-04 to 2026-05-07, down from 50% (15 of 30)",
		},
		// z is 1.90 in this case, and 2.21 in the next.
		"just within chance": {
			[]day{{6, 20}, {12, 20}}, reports.DirectionSteady,
			"Steady: 60% (12 of 20) were rejected on 2026-05-02, against 30% (6 of 20) on 2026-05-01. Chance could",
		},
		"just beyond chance": {[]day{{6, 20}, {13, 20}}, reports.DirectionWorse, "Getting worse: 65% (13 of 20)"},
		"none rejected":      {days(14, 0, 3), reports.DirectionSteady, "Steady: 0% (0 of 21)"},
		"all rejected":       {days(14, 3, 3), reports.DirectionSteady, "Steady: 100% (21 of 21)"},
		"a quiet last week": {
			slices.Concat(days(7, 0, 5), days(7, 2, 2)), reports.DirectionUnknown,
			"Too few deliveries to tell: 100% (14 of 14) were rejected from 2026-05-08 to 2026-05-14, against 0% (0 of 35)",
		},
		"too small": {[]day{{0, 19}, {20, 20}}, reports.DirectionUnknown, "Too few deliveries to tell"},
		"one day":   {days(1, 10, 50), reports.DirectionUnknown, "No direction can be given"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newStation(t)
			for i, d := range c.days {
				s.deliver(i, "acme", reports.OutcomeRejected, d.rejected)
				s.deliver(i, "acme", reports.OutcomeMended, d.deliveries-d.rejected)
			}
			r := s.shuffled()
			trends := trendsOf(t, r)
			if trends.Direction != c.direction || !strings.HasPrefix(trends.Sentence, c.sentence) {
				t.Errorf("%s: %s", trends.Direction, trends.Sentence)
			}
			inOrder(t, words(t, reports.Text, byFolder, r), trends.Sentence)
			pageSays(t, r, trends.Sentence)
		})
	}
}

func TestStartWithNamesWhoIsAboveTheAverageAndWhatRejectsThem(t *testing.T) {
	t.Parallel()
	s := newStation(t)
	s.deliver(0, "large", reports.OutcomeRejected, 10)
	s.deliver(0, "large", reports.OutcomeMended, 70)
	s.deliver(0, "poor", reports.OutcomeRejected, 8)
	s.deliver(0, "poor", reports.OutcomeMended, 11)
	s.deliver(0, "tiny", reports.OutcomeRejected, 1)
	const want = "Start with poor: 42% (8 of 19) of its deliveries were rejected, against 19% overall. " +
		"The cause in 8 of those: “Too long” (short)."
	inOrder(t, words(t, reports.Text, byFolder, &s.ledger), want, "tiny", "poor", "large")
	pageSays(t, &s.ledger, want, "<h2>Needs a person", "<b>19</b>", ">short<", "<h2>Mended", "<b>81</b>", ">pathname-folder<")
}

func TestCappedRowsAreTheNewestAndSoundOnesGoFirst(t *testing.T) {
	t.Parallel()
	s := newStation(t)
	s.deliver(0, "old", reports.OutcomeMended, 30)
	s.deliver(0, "old", reports.OutcomeAccepted, 100)
	s.deliver(1, "new", reports.OutcomeAccepted, 270)
	s.ledger.Archives[0].Delivery.Changes = make([]reports.Change, 77) // too large to wait in memory
	page := words(t, reports.HTML, byFolder, s.shuffled())
	mended, older, newer := strings.Count(page, `class="archive mended"`), strings.Count(page, `"path">old/`), strings.Count(page, `"path">new/`)
	if mended != 30 || older != 30 || newer != 270 {
		t.Errorf("%d mended, %d older and %d newer rows", mended, older, newer)
	}
	inOrder(t, page, "A further 100 were", "old/29.zip", "old/0.zip", "with 77 changes", "new/399.zip")
}

func TestTextAndPageCountTheSameAsMended(t *testing.T) {
	t.Parallel()
	s := newStation(t)
	s.deliver(0, "acme", reports.OutcomeMended, 2)
	s.arrivals[reports.OutcomeMended] = named(t, "", conformance.Options{}, `a\b`) // accepted, with a warning
	s.deliver(0, "acme", reports.OutcomeMended, 1)
	inOrder(t, words(t, reports.Text, reports.Style{}, &s.ledger), "0 accepted, and 3 more once mended")
	pageSays(t, &s.ledger, "<b>3</b> mended")
}

func TestASelectorTakesBothDaysAndEachDeliveryOnce(t *testing.T) {
	t.Parallel()
	s := newStation(t)
	for day := range 5 {
		s.deliver(day, "acme", reports.OutcomeAccepted, 2)
	}
	s.ledger.Archives[1].Delivery.Time = "2026-05-01T23:30:00-01:00" // the next day in UTC
	undated := named(t, "a.zip", conformance.Options{}, "a").Archives
	selector := reports.NewSelector(time.Date(2026, 5, 2, 0, 0, 0, 0, time.UTC), time.Date(2026, 5, 4, 0, 0, 0, 0, time.UTC))
	taken := 0
	for _, a := range slices.Concat(s.ledger.Archives, s.ledger.Archives[4:6], undated) {
		if selector.Takes(&a) {
			taken++
		}
	}
	want := reports.Selection{Since: "2026-05-02", Until: "2026-05-04", Outside: 3, Undated: 1, Repeated: 2}
	if got := *selector.Selection(); taken != 7 || got != want {
		t.Errorf("took %d: %+v", taken, got)
	}
}

func TestALargeDeliveryKeepsItsRowWhileThousandsLoseTheirs(t *testing.T) {
	t.Parallel()
	s := newStation(t)
	s.deliver(0, "rejected", reports.OutcomeRejected, 1)
	s.deliver(0, "sound", reports.OutcomeAccepted, 1300)
	for i := range s.ledger.Archives {
		s.ledger.Archives[i].Delivery.Changes = make([]reports.Change, 40)
	}
	inOrder(t, words(t, reports.HTML, byFolder, &s.ledger), `"path">rejected/0.zip`, "sound/1300.zip", "sound/1002.zip")
}

func TestReplacementsComeAfterTheTrends(t *testing.T) {
	t.Parallel()
	s := newStation(t)
	s.deliver(0, "acme", reports.OutcomeAccepted, 2)
	s.ledger.Archives[1].Baseline = &reports.Comparison{Path: "acme/1.zip", Change: reports.ArchiveChanged}
	inOrder(t, words(t, reports.Text, byFolder, &s.ledger), "2 deliveries: 0 rejected", "Replacements: ", "acme/1.zip")
}

func TestStartWithSaysIfNoSupplierStandsOut(t *testing.T) {
	t.Parallel()
	for rejected, want := range map[int]string{
		5: "No supplier is above the average. Start with acme: 33% (5 of 15) of its deliveries were rejected.",
		6: "Start with zeta: 38% (6 of 16) of its deliveries were rejected, against 35% overall, though chance could",
	} {
		s := newStation(t)
		s.deliver(0, "acme", reports.OutcomeRejected, 5)
		s.deliver(0, "acme", reports.OutcomeAccepted, 10)
		s.deliver(0, "zeta", reports.OutcomeRejected, rejected)
		s.deliver(0, "zeta", reports.OutcomeAccepted, 10)
		inOrder(t, words(t, reports.Text, byFolder, &s.ledger), want)
	}
}
