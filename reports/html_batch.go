package reports

import (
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
	causes  causeTally
	mend    batchMend
	// stops counts the records of runs that did not finish, and stop is the cause of the last.
	stops int
	stop  string
}

// batchView is the top of a batch's page.
type batchView struct {
	Outcome outcome
	// Results has those that some archive has.
	Results           []resultCount
	Changes           []changeCount
	Blocking, Remarks []causeRow
	Trends            *trendsView
	// Lines counts the deliveries that have a line in place of a row, and Unlisted those with neither.
	Lines, Unlisted int
}

type resultCount struct {
	Result, Words, Tone string
	Count               int
}

// causeRow is one cause over a batch.
type causeRow struct {
	ID, Title, Advice, Class, Unchecked string
	Archives                            int
	NeedsYou, Mendable                  bool
}

func (c *causeTotal) id() string { return fmt.Sprint("c", c.number) }

// count adds an archive, and returns the ids of its causes.
func (b *batchTotals) count(g *agenda, causes []cause) string {
	if g.Stopped {
		b.stops, b.stop = b.stops+1, g.Error
		return ""
	}
	if b.results == nil {
		b.results = map[string]int{}
	}
	for _, result := range g.results() {
		b.results[result]++
	}
	b.mend.add(g)
	ids := make([]string, len(causes))
	for i, c := range causes {
		ids[i] = b.causes.count(c).id()
	}
	return strings.Join(ids, " ")
}

func (b *batchTotals) view(head *Report, forSupplier bool) *batchView {
	v := &batchView{Outcome: b.outcome(head), Results: b.resultCounts()}
	if !forSupplier && b.stops == 0 {
		v.Outcome.Offer, v.Outcome.Commands = b.mend.offer()
	}
	if head.Baseline != nil {
		v.Changes = head.Baseline.kinds()
	}
	if head.Trends != nil && head.Trends.Totals.Deliveries > 0 {
		v.Trends = newTrendsView(head.Trends)
		if b.stops == 0 {
			v.Trends.lead(&v.Outcome, b)
		}
	}
	for _, c := range b.causes.commonest() {
		row := causeRow{
			ID: c.id(), Title: c.title, Advice: c.advice, Class: c.class(), Unchecked: c.unchecked,
			Archives: c.archives, NeedsYou: c.standing == needsPerson, Mendable: c.standing == mendable,
		}
		if c.standing <= mendable {
			v.Blocking = append(v.Blocking, row)
		} else {
			v.Remarks = append(v.Remarks, row)
		}
	}
	return v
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
	blocker, mendable := b.causes.commonestBlocker(), b.results[resultMendable]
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
