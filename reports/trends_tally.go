package reports

import (
	"cmp"
	"maps"
	"slices"
)

// trendTally counts deliveries as they come. It grows with the groups and the days, and
// not with the deliveries.
type trendTally struct {
	groups *grouping
	// all counts every delivery, by day too.
	all    groupTally
	causes causeTally
}

func newTrendTally(groupBy string) *trendTally {
	return &trendTally{groups: newGrouping(groupBy), all: groupTally{days: map[string]Outcomes{}}}
}

func (t *trendTally) add(g *agenda) {
	if g.Stopped {
		return
	}
	outcome, group := g.outcome(), t.groups.of(g.Archive)
	t.all.totals.count(outcome)
	t.all.countDay(g.day(), outcome)
	group.totals.count(outcome)
	if outcome == OutcomeAccepted {
		return
	}
	sorted := g.causesByRemedy()
	counts := map[*causeTotal]causeCount{}
	for r := range remedyNone {
		for _, c := range sorted[r] {
			c.standing = needsPerson // a supplier is to avoid the fault, whoever deals with it
			total := t.causes.count(c)
			count := counts[total]
			count.deliveries = 1
			// What mending could remove is to blame for a rejection only where nothing needs a person.
			if r != remedyMendable || len(sorted[remedyPerson]) == 0 {
				count.byRemedy[r] = 1
			}
			counts[total] = count
		}
	}
	for total, count := range counts {
		group.countCause(total, count)
	}
}

func (t *trendTally) result() *Trends {
	groups := t.groups.result()
	trends := &Trends{
		GroupBy: t.groups.by, Totals: t.all.totals, Undated: t.all.days[""].Deliveries,
		Groups: make([]TrendGroup, 0, len(groups)), Days: make([]TrendDay, 0, len(t.all.days)),
	}
	for name, g := range groups {
		trends.Groups = append(trends.Groups, TrendGroup{name, g.totals, g.commonest()})
	}
	slices.SortFunc(trends.Groups, func(x, y TrendGroup) int {
		return cmp.Or(cmp.Compare(y.Totals.unsound(), x.Totals.unsound()), cmp.Compare(x.Name, y.Name))
	})
	for _, day := range slices.Sorted(maps.Keys(t.all.days)) {
		if day != "" {
			trends.Days = append(trends.Days, TrendDay{day, t.all.days[day]})
		}
	}
	trends.findDirection()
	if worst := trends.furthestAboveAverage(); worst != nil {
		trends.StartWith = &TrendStart{Name: worst.Name, Totals: worst.Totals}
		groups[worst.Name].nameRejectingCause(trends.StartWith)
	}
	return trends
}

func (g *groupTally) commonest() []TrendCause {
	causes := make([]TrendCause, 0, len(g.causes))
	for c, n := range g.causes {
		causes = append(causes, TrendCause{
			Title: c.title, Rules: orEmpty(c.rules), Deliveries: n.deliveries,
			NeedsPerson: n.byRemedy[remedyPerson], Mendable: n.byRemedy[remedyMendable], Mended: n.byRemedy[remedyMended],
		})
	}
	slices.SortFunc(causes, func(x, y TrendCause) int {
		return cmp.Or(cmp.Compare(y.Deliveries, x.Deliveries), cmp.Compare(x.Title, y.Title), slices.Compare(x.Rules, y.Rules))
	})
	return causes
}

// furthestAboveAverage returns the group with the most rejections beyond what the overall share would
// give it. So neither the largest supplier is picked for its size, nor the smallest for one bad day.
// It returns nil if nothing was rejected.
func (t *Trends) furthestAboveAverage() *TrendGroup {
	var worst *TrendGroup
	for i := range t.Groups {
		g := &t.Groups[i]
		if g.Totals.Rejected == 0 || (g.Name == otherGroups && len(t.Groups) > mostGroups) {
			continue
		}
		if worst == nil || cmp.Or(
			cmp.Compare(t.excess(g.Totals), t.excess(worst.Totals)), cmp.Compare(g.Totals.Rejected, worst.Totals.Rejected),
		) > 0 {
			worst = g
		}
	}
	return worst
}

// excess is a group's rejections beyond the average, times the number of all deliveries, which keeps it whole.
func (t *Trends) excess(group Outcomes) int64 {
	return int64(group.Rejected)*int64(t.Totals.Deliveries) - int64(t.Totals.Rejected)*int64(group.Deliveries)
}

func (g *groupTally) nameRejectingCause(start *TrendStart) {
	var worst *causeTotal
	for c, n := range g.causes {
		if worst == nil || cmp.Or(cmp.Compare(n.rejected(), g.causes[worst].rejected()), cmp.Compare(worst.number, c.number)) > 0 {
			worst = c
		}
	}
	if start.Rules = []string{}; worst != nil && g.causes[worst].rejected() > 0 {
		start.Title, start.Advice, start.Rules = worst.title, worst.advice, orEmpty(worst.rules)
		start.Rejected = g.causes[worst].rejected()
	}
}
