package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
)

// causesPerGroup is how many of a supplier's causes text and HTML show under each heading.
const causesPerGroup = 3

// percent never rounds to all or none, since either would claim more than is so.
func percent(part, whole int) string {
	if whole == 0 {
		return "–"
	}
	share := (200*part + whole) / (2 * whole)
	switch {
	case share == 100 && part < whole:
		return ">99%"
	case share == 0 && part > 0:
		return "<1%"
	}
	return fmt.Sprintf("%d%%", share)
}

func deliveriesPhrase(n int) string {
	if n == 1 {
		return "1 delivery"
	}
	return number(n) + " deliveries"
}

// headline is such as "10 of 120 deliveries rejected (8%)".
func (o Outcomes) headline() string {
	return fmt.Sprintf("%s of %s rejected (%s)",
		number(o.Rejected), deliveriesPhrase(o.Deliveries), percent(o.Rejected, o.Deliveries))
}

// phrase is such as "120 deliveries: 10 rejected (8%), 20 mended, 90 sound on arrival".
func (o Outcomes) phrase() string {
	return fmt.Sprintf("%s: %s rejected (%s), %s mended, %s sound on arrival", deliveriesPhrase(o.Deliveries),
		number(o.Rejected), percent(o.Rejected, o.Deliveries), number(o.Mended), number(o.Sound))
}

// shareAndCount is such as "8% (10 of 120)". It counts the rejected.
func (o Outcomes) shareAndCount() string {
	return fmt.Sprintf("%s (%s of %s)", percent(o.Rejected, o.Deliveries), number(o.Rejected), number(o.Deliveries))
}

// groupName gives the group of deliveries with no folder or label a name.
func (t *Trends) groupName(name string) string {
	if t.GroupBy == GroupByFolder {
		return Inert(cmp.Or(abridge(name, 80), "(no folder)"))
	}
	return Inert(cmp.Or(abridge(name, 80), "(no label)"))
}

// startPhrase words StartWith, which must be set. It says so if the supplier does not stand out.
func (t *Trends) startPhrase() string {
	start := t.StartWith
	words := fmt.Sprintf("Start with %s: %s of its deliveries were rejected",
		t.groupName(start.Name), start.Totals.shareAndCount())
	others := Outcomes{
		Deliveries: t.Totals.Deliveries - start.Totals.Deliveries, Rejected: t.Totals.Rejected - start.Totals.Rejected,
	}
	against := ", against " + percent(t.Totals.Rejected, t.Totals.Deliveries) + " overall"
	switch {
	case others.Deliveries == 0:
	case t.excess(start.Totals) <= 0:
		words = "No supplier is above the average. " + words
	case zScore(others, start.Totals) <= criticalZ:
		words += against + ", though chance could explain that"
	default:
		words += against
	}
	if start.Title == "" {
		return words + "."
	}
	return fmt.Sprintf("%s. The cause in %s of those: “%s”%s.",
		words, number(start.Rejected), start.Title, ruleAside(start.Rules))
}

// ruleIDs is such as "pathname-folder, pathname-empty".
func ruleIDs(ids []string) string { return Inert(abridge(strings.Join(ids, ", "), 200)) }

func ruleAside(ids []string) string {
	if len(ids) == 0 {
		return ""
	}
	return " (" + ruleIDs(ids) + ")"
}

// byShareRejected returns the groups in the order in which people see them.
func byShareRejected(groups []TrendGroup) []TrendGroup {
	return slices.SortedStableFunc(slices.Values(groups), func(x, y TrendGroup) int {
		return cmp.Or(cmp.Compare(y.Totals.shareRejected(), x.Totals.shareRejected()),
			cmp.Compare(y.Totals.Rejected, x.Totals.Rejected))
	})
}

// causeList is the commonest causes of a supplier under one heading.
type causeList struct {
	Heading string
	Causes  []countedCause
}

type countedCause struct {
	Count int
	Title string
	rules []string
}

func (c countedCause) Rules() string { return ruleIDs(c.rules) }

// causeLists leaves out the headings that have no cause.
func (g *TrendGroup) causeLists() (lists []causeList) {
	for r := range remedyNone {
		var causes []countedCause
		for _, c := range g.Causes {
			if n := [...]int{remedyPerson: c.NeedsPerson, remedyMendable: c.Mendable, remedyMended: c.Mended}[r]; n > 0 {
				causes = append(causes, countedCause{n, c.Title, c.Rules})
			}
		}
		slices.SortStableFunc(causes, func(x, y countedCause) int { return cmp.Compare(y.Count, x.Count) })
		if len(causes) > 0 {
			lists = append(lists, causeList{r.heading(), causes[:min(len(causes), causesPerGroup)]})
		}
	}
	return lists
}

// notices point out a grouping that is of no use, as by a misspelt label.
func (t *Trends) notices() []string {
	switch {
	case t == nil:
	case len(t.Groups) > mostGroups:
		return []string{"there are over " + number(mostGroups) + " groups, so the later ones count as " + otherGroups}
	case t.GroupBy != GroupByFolder && len(t.Groups) == 1 && t.Groups[0].Name == "":
		return []string{"no archive has the label " + Inert(t.GroupBy) + ", so all are in one group"}
	}
	return nil
}

func (d TrendDay) date() time.Time {
	date, _ := time.Parse(time.DateOnly, d.Day) // the tally wrote it
	return date
}

func (d TrendDay) daysUntil(later TrendDay) int {
	const secondsPerDay = 24 * 60 * 60
	return int((later.date().Unix() - d.date().Unix()) / secondsPerDay)
}

// phrase is such as "mended at 2026-05-31T09:00:00Z, with 3 changes, and sorted to accepted/app.zip".
func (d *Delivery) phrase() string {
	words := string(d.Outcome) + " at " + d.Time
	if n := len(d.Changes) + d.Cut.Changes; n > 0 {
		words += ", with " + plural(n, "change", "changes")
	}
	if d.Path != "" {
		words += ", and sorted to " + d.Path
	}
	return Inert(words)
}
