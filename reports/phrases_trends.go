package reports

import (
	"cmp"
	"fmt"
	"time"
)

// causesPerGroup is how many of a supplier's causes text and HTML show.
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

// phrase is such as "120 deliveries: 75% sound on arrival, 20 mended, 10 rejected".
func (o Outcomes) phrase() string {
	return fmt.Sprintf("%s: %s sound on arrival, %d mended, %d rejected",
		plural(o.Deliveries, "delivery", "deliveries"), percent(o.Sound, o.Deliveries), o.Mended, o.Rejected)
}

// groupName gives the group of deliveries with no folder or label a name.
func (t *Trends) groupName(g *TrendGroup) string {
	if t.GroupBy == GroupByFolder {
		return Inert(cmp.Or(abridge(g.Name, 80), "(no folder)"))
	}
	return Inert(cmp.Or(abridge(g.Name, 80), "(no label)"))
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

// direction compares the last seven days of deliveries with the seven before. It is
// empty unless both have some.
func (t *Trends) direction() string {
	if len(t.Days) == 0 {
		return ""
	}
	last := t.Days[len(t.Days)-1]
	var weeks [2]Outcomes
	for _, d := range t.Days {
		if age := d.daysUntil(last); age < 7*len(weeks) {
			weeks[age/7].add(d.Totals)
		}
	}
	now, before := weeks[0], weeks[1]
	if before.Deliveries == 0 {
		return ""
	}
	shareNow, shareBefore := percent(now.Sound, now.Deliveries), percent(before.Sound, before.Deliveries)
	change := "down from " + shareBefore
	if shareNow == shareBefore {
		change = "as"
	} else if now.Sound*before.Deliveries > before.Sound*now.Deliveries {
		change = "up from " + shareBefore
	}
	return fmt.Sprintf("In the 7 days to %s, %s were sound on arrival, %s in the 7 days before.",
		last.Day, shareNow, change)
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
	if len(d.Changes) > 0 {
		words += ", with " + plural(len(d.Changes), "change", "changes")
	}
	if d.Path != "" {
		words += ", and sorted to " + d.Path
	}
	return Inert(words)
}
