package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// The results by which a batch is counted and filtered. A verdict is one too.
const (
	resultRejected  = "rejected"
	resultPerson    = "person"
	resultMendable  = "mendable"
	resultUndecided = "undecided"
	resultMended    = "mended"
	resultAccepted  = "accepted"
	resultWaived    = "waived"
	resultRegressed = "regressed"
)

// results returns the filters under which an archive shows.
func (g *agenda) results() []string {
	verdict := string(g.Verdict)
	switch {
	case g.acceptedByWaiver():
		return []string{verdict, resultAccepted, resultWaived}
	case g.sound():
		return []string{verdict, resultAccepted}
	case g.outcome() == OutcomeMended:
		return []string{verdict, resultMended}
	case g.mendWorks():
		return []string{verdict, resultRejected, resultMendable}
	case g.undecided():
		return []string{verdict, resultRejected, resultUndecided}
	}
	return []string{verdict, resultRejected, resultPerson}
}

// batchTotals counts the archives of a batch by result and cause. It does not grow with the batch.
type batchTotals struct {
	results map[string]int
	causes  [remedies]causeTally
	gate    gateTally
	// ledger says that some archive is a watch folder's delivery.
	ledger bool
	mend   batchMend
	// stops counts the records of runs that did not finish, and stop is the cause of the last.
	stops int
	stop  string
}

// batchView is the top of a batch's page.
type batchView struct {
	Outcome outcome
	// Results has those that some archive has, and Filters what the list can be narrowed to.
	Results, Filters    []resultCount
	ChangesLead         string
	Changes, Directions []changeCount
	Causes              []causeSection
	Trends              *trendsView
	// Gate is set if there is one on regressions.
	Gate *gateTally
	// Lines counts the deliveries that have a line in place of a row, and Unlisted those with neither.
	Lines, Unlisted int
}

type resultCount struct {
	Result, Words, Tone string
	Count               int
}

// causeSection is the causes of a batch that have one remedy, commonest first.
type causeSection struct {
	Heading string
	Remarks bool
	Causes  []causeRow
}

// causeRow is one cause over a batch.
type causeRow struct {
	ID, Title, Rules, Advice, Class, Unchecked string
	Archives                                   int
}

func causeID(r remedy, c *causeTotal) string { return fmt.Sprintf("c%d-%d", r, c.number) }

// count adds an archive, and returns what the filters are to find in it.
func (b *batchTotals) count(g *agenda, gate bool) filterKeys {
	if b.results == nil {
		b.results = map[string]int{}
	}
	var results, ids []string
	if g.Stopped {
		b.stops, b.stop = b.stops+1, g.Error
	} else {
		results = g.results()
	}
	if b.gate.count(g.Archive); gate && g.Regressed() {
		results = append(results, resultRegressed)
	}
	for _, result := range results {
		b.results[result]++
	}
	b.mend.add(g)
	b.ledger = b.ledger || g.Delivery != nil
	sorted := g.causesByRemedy()
	for r := range remedies {
		for _, c := range sorted[r] {
			ids = append(ids, causeID(r, b.causes[r].count(c)))
		}
	}
	return filterKeys{
		Result: strings.Join(results, " "), Causes: strings.Join(ids, " "),
		Change: Inert(g.changeKind()), Direction: Inert(string(g.direction())), Words: searchWords(g.Archive, sorted),
	}
}

func (b *batchTotals) view(head *Report, style *Style) *batchView {
	v := &batchView{Outcome: b.outcome(head), Results: b.resultCounts(), Filters: b.filters(), Causes: b.causeSections()}
	if !style.Supplier && b.stops == 0 {
		v.Outcome.Offer, v.Outcome.Commands = b.mend.offer()
	}
	if s := head.Baseline; s != nil {
		v.ChangesLead, v.Changes, v.Directions = s.lead(b.ledger), s.kinds(), s.directions()
	}
	if style.FailOnRegression {
		v.Gate = &b.gate
	}
	if head.Trends != nil && head.Trends.Totals.Deliveries > 0 {
		v.Trends = newTrendsView(head.Trends)
		if b.stops == 0 {
			v.Trends.lead(&v.Outcome, b.mend.count)
		}
	}
	return v
}

func (b *batchTotals) causeSections() (sections []causeSection) {
	for r := range remedies {
		section := causeSection{Heading: capital(r.heading()), Remarks: r == remedyNone}
		for _, c := range b.causes[r].commonest() {
			row := causeRow{
				ID: causeID(r, c), Title: c.title, Rules: ruleIDs(c.rules), Advice: c.advice,
				Class: c.class(), Unchecked: c.unchecked, Archives: c.archives,
			}
			if r == remedyMendable || r == remedyMended {
				row.Class = resultMendable
			}
			section.Causes = append(section.Causes, row)
		}
		slices.SortStableFunc(section.Causes, func(x, y causeRow) int { return cmp.Compare(y.Archives, x.Archives) })
		if len(section.Causes) > 0 {
			sections = append(sections, section)
		}
	}
	return sections
}

func (c cause) class() string {
	switch {
	case c.unchecked != "":
		return string(NotChecked)
	case c.standing == excused:
		return resultWaived
	case c.standing == advisory:
		return string(c.severity)
	}
	return string(Error)
}

func (b *batchTotals) resultCounts() []resultCount {
	needs := "need a person"
	if b.results[resultPerson] == 1 {
		needs = "needs a person"
	}
	all := []resultCount{
		{Result: resultPerson, Words: needs, Tone: toneRejected},
		{Result: resultMendable, Words: "can be mended", Tone: resultMendable},
		{Result: resultUndecided, Words: "not fully checked", Tone: toneUndecided},
		{Result: resultMended, Words: "mended", Tone: toneMended},
		{Result: resultAccepted, Words: "accepted", Tone: toneAccepted},
		{Result: resultWaived, Words: "of them accepted by waiver", Tone: resultWaived},
	}
	return b.counted(all)
}

func (b *batchTotals) filters() []resultCount {
	return b.counted([]resultCount{
		{Result: resultRegressed, Words: "Fails the gate"},
		{Result: resultRejected, Words: "Not accepted"},
		{Result: resultPerson, Words: "Needs a person"},
		{Result: resultMendable, Words: "Mendable"},
		{Result: resultUndecided, Words: "Not fully checked"},
		{Result: resultMended, Words: "Mended"},
		{Result: resultAccepted, Words: "Accepted"},
		{Result: resultWaived, Words: "Accepted by waiver"},
		{Result: string(Conformant), Words: "Conformant"},
		{Result: string(Nonconformant), Words: "Not conformant"},
		{Result: string(Inconclusive), Words: "Inconclusive"},
		{Result: string(Unreadable), Words: "Unreadable"},
	})
}

// counted gives each result its count, and leaves out those that no archive has.
func (b *batchTotals) counted(all []resultCount) []resultCount {
	for i := range all {
		all[i].Count = b.results[all[i].Result]
	}
	return slices.DeleteFunc(all, func(r resultCount) bool { return r.Count == 0 })
}

func (b *batchTotals) outcome(head *Report) outcome {
	all, rejected := head.Summary.Archives-b.stops, b.results[resultRejected]
	o := outcome{Tone: toneRejected, Mends: b.mend.count > 0}
	if head.Profile != nil {
		o.Reason = "Checked against the standard and the profile “" + Inert(head.Profile.Name) + "”."
	}
	switch {
	case b.stops > 0:
		return outcome{
			Tone: toneRejected, Headline: "The check did not finish", Reason: stoppedReason + Inert(b.stop),
			Next: fmt.Sprintf("%s Of the archives that were checked, %d of %d are accepted.",
				stoppedAdvice, head.Summary.Accepted, all),
		}
	case all == 0:
		return outcome{
			Tone: toneUndecided, Headline: "No archive was checked", Next: "Give the check at least one archive.",
		}
	case rejected == 0:
		o.Tone, o.Headline, o.Next = toneAccepted, "All "+number(all)+" archives accepted", "Nothing has to change."
		if all == 1 {
			o.Headline = "1 archive accepted"
		}
	default:
		o.Headline = number(rejected) + " of " + number(all) + " archives not accepted"
		b.firstStep(&o)
	}
	if rejected > 0 && rejected == b.results[resultUndecided] {
		o.Tone = toneUndecided
	}
	if head.Baseline != nil && len(head.Baseline.Missing) > 0 && rejected == 0 {
		o.Next = "Ask for the deliveries that the baseline has and this run lacks."
	}
	return o
}

// firstStep offers the commonest blocker. The commonest finding is often one that mending removes.
func (b *batchTotals) firstStep(o *outcome) {
	blocker, mendable := b.causes[remedyPerson].commonestBlocker(), b.results[resultMendable]
	if blocker == nil && mendable < b.results[resultRejected] {
		o.Next = "Open the archives below that are not accepted."
		return
	}
	if blocker == nil {
		o.Next = "dasecheck can mend every archive that was not accepted. " +
			"It writes new archives, and leaves these as they are."
		return
	}
	o.Next = "Start with the commonest blocker, in " + plural(blocker.archives, "archive", "archives") +
		": “" + blocker.title + "”."
	o.Then = []string{blocker.advice}
	if mendable > 0 {
		o.Then = append(o.Then, "dasecheck can mend "+plural(mendable, "other archive", "other archives")+" by itself.")
	}
}

// BaselineName is empty if there is no baseline, or it has no name.
func (p pageTop) BaselineName() string {
	if p.Baseline == nil {
		return ""
	}
	return p.Baseline.names()
}

func (p pageTop) PolicyNotices() []string { return p.Baseline.notices() }
