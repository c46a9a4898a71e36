package reports

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"
	"time"
)

const (
	// mostGroups bounds memory where a label, such as a build number, differs for every
	// delivery. Later groups are counted as one, under the name otherGroups.
	mostGroups  = 5000
	otherGroups = "(others)"
)

// trendTally counts deliveries as they come. It grows with the groups and the days, and
// not with the deliveries.
type trendTally struct {
	groupBy string
	totals  Outcomes
	groups  groupTallies
	folders folderGroups
	days    map[string]Outcomes
	undated int
	causes  causeTally
}

type groupTallies map[string]*groupTally

// folderGroups groups the archives that no watch folder named, by the first folder in which
// their paths differ. So in/acme/may/app.zip and in/zeta/app.zip belong to acme and zeta.
type folderGroups struct {
	// shared is the folder that holds every archive so far, and groups goes by the folders in it.
	shared string
	groups groupTallies
}

type groupTally struct {
	totals Outcomes
	causes []causeCount
}

type causeCount struct {
	cause      *causeTotal
	deliveries int
}

func newTrendTally(groupBy string) *trendTally {
	return &trendTally{groupBy: groupBy, groups: groupTallies{}, days: map[string]Outcomes{}}
}

// named returns a group, and adds it if it is new.
func (all groupTallies) named(name string) *groupTally {
	if all[name] == nil && len(all) >= mostGroups {
		name = otherGroups
	}
	if all[name] == nil {
		all[strings.Clone(name)] = new(groupTally)
	}
	return all[name]
}

func (f *folderGroups) groupOf(path string) *groupTally {
	if f.groups == nil {
		f.shared, f.groups = folderOf(path), groupTallies{}
	}
	if shared := sharedFolder(f.shared, path); shared != f.shared {
		// Everything so far lies in one of the folders of the new shared one.
		regrouped := groupTallies{}
		one := regrouped.named(topFolder(f.shared[len(shared):]))
		for _, g := range f.groups {
			one.merge(g)
		}
		f.shared, f.groups = shared, regrouped
	}
	return f.groups.named(topFolder(path[len(f.shared):]))
}

// moveTo names the archives that lie in the shared folder itself after that folder.
func (f *folderGroups) moveTo(all groupTallies) {
	for _, name := range slices.Sorted(maps.Keys(f.groups)) {
		g := f.groups[name]
		if name == "" && strings.Trim(f.shared, "/") != "" {
			name = path.Base(f.shared)
		}
		all.named(name).merge(g)
	}
	f.groups = nil
}

func (t *trendTally) add(g *agenda) {
	if g.Stopped {
		return
	}
	outcome, group := g.outcome(), t.groupOf(g.Archive)
	t.totals.count(outcome)
	group.totals.count(outcome)
	if when, ok := g.arrival(); ok {
		day := when.Format(time.DateOnly)
		totals := t.days[day]
		totals.count(outcome)
		t.days[day] = totals
	} else {
		t.undated++
	}
	if outcome == OutcomeAccepted {
		return
	}
	// A supplier is to avoid a fault whether or not it could be mended.
	causes := standingCauses(g.causes())
	for _, one := range g.groups {
		if g.Accepted && one.standing == advisory && one.findings[0].mends() {
			causes = append(causes, g.groupCause(one)) // it rejected nothing, but it is why the archive was mended
		}
	}
	for i := range causes {
		causes[i].standing = needsPerson
	}
	for _, c := range mergeCauses(causes) {
		group.count(causeCount{t.causes.count(c), 1})
	}
}

func (t *trendTally) groupOf(a *Archive) *groupTally {
	switch {
	case t.groupBy != GroupByFolder:
		return t.groups.named(a.Labels[t.groupBy])
	case a.Delivery != nil:
		return t.groups.named(topFolder(a.Delivery.Name))
	}
	return t.folders.groupOf(comparablePath(a.Path))
}

func topFolder(path string) string {
	if top, _, ok := strings.Cut(strings.TrimLeft(path, "/"), "/"); ok {
		return top
	}
	return ""
}

// arrival returns the time of a delivery in UTC. Outside a ledger, a label may give it.
func (a *Archive) arrival() (time.Time, bool) {
	text := cmp.Or(a.Labels["time"], a.Labels["date"])
	if a.Delivery != nil {
		text = a.Delivery.Time
	}
	if text == "" {
		return time.Time{}, false
	}
	when, err := time.Parse(time.RFC3339, text)
	if err != nil {
		when, err = time.Parse(time.DateOnly, text)
	}
	return when.UTC(), err == nil
}

func (g *groupTally) count(more causeCount) {
	if i := slices.IndexFunc(g.causes, func(c causeCount) bool { return c.cause == more.cause }); i >= 0 {
		g.causes[i].deliveries += more.deliveries
	} else {
		g.causes = append(g.causes, more)
	}
}

func (g *groupTally) merge(other *groupTally) {
	g.totals.add(other.totals)
	for _, c := range other.causes {
		g.count(c)
	}
}

func (t *trendTally) result() *Trends {
	t.folders.moveTo(t.groups)
	trends := &Trends{
		GroupBy: t.groupBy, Totals: t.totals, Undated: t.undated,
		Groups: make([]TrendGroup, 0, len(t.groups)), Days: make([]TrendDay, 0, len(t.days)),
	}
	for name, g := range t.groups {
		trends.Groups = append(trends.Groups, TrendGroup{name, g.totals, g.commonest()})
	}
	slices.SortFunc(trends.Groups, func(x, y TrendGroup) int {
		return cmp.Or(cmp.Compare(y.Totals.unsound(), x.Totals.unsound()), cmp.Compare(x.Name, y.Name))
	})
	for _, day := range slices.Sorted(maps.Keys(t.days)) {
		trends.Days = append(trends.Days, TrendDay{day, t.days[day]})
	}
	return trends
}

func (g *groupTally) commonest() []TrendCause {
	causes := make([]TrendCause, len(g.causes))
	for i, c := range g.causes {
		causes[i] = TrendCause{c.cause.title, orEmpty(c.cause.rules), c.deliveries}
	}
	slices.SortFunc(causes, func(x, y TrendCause) int {
		return cmp.Or(cmp.Compare(y.Deliveries, x.Deliveries), cmp.Compare(x.Title, y.Title))
	})
	return causes
}
