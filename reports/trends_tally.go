package reports

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"
	"time"
)

// trendTally counts deliveries as they come. It grows with the groups and the days, and
// not with the deliveries.
type trendTally struct {
	groupBy string
	totals  Outcomes
	groups  map[string]*groupTally
	// folders has the archives that no watch folder named, by their whole folder. Which
	// part of it is the supplier is known only at the end.
	folders map[string]*groupTally
	days    map[string]*Outcomes
	undated int
	causes  causeTally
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
	return &trendTally{
		groupBy: groupBy, groups: map[string]*groupTally{}, folders: map[string]*groupTally{},
		days: map[string]*Outcomes{},
	}
}

// entryOf returns the value for a key, and adds a zero one if there is none.
func entryOf[T groupTally | Outcomes](m map[string]*T, key string) *T {
	if m[key] == nil {
		m[strings.Clone(key)] = new(T)
	}
	return m[key]
}

func (t *trendTally) add(g *agenda) {
	if g.Stopped {
		return
	}
	outcome, group := g.outcome(), t.groupOf(g.Archive)
	t.totals.count(outcome)
	group.totals.count(outcome)
	if when, ok := g.arrival(); ok {
		entryOf(t.days, when.Format(time.DateOnly)).count(outcome)
	} else {
		t.undated++
	}
	if outcome == OutcomeAccepted {
		return
	}
	// A supplier is to avoid a fault whether or not it could be mended.
	causes := standingCauses(g.causes())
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
		return entryOf(t.groups, a.Labels[t.groupBy])
	case a.Delivery != nil:
		return entryOf(t.groups, topFolder(a.Delivery.Name))
	}
	return entryOf(t.folders, folderOf(comparablePath(a.Path)))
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

// groupFolders takes the first folder in which the paths differ for the supplier, so that
// in/acme/may/app.zip and in/zeta/app.zip belong to acme and zeta.
func (t *trendTally) groupFolders() {
	folders := slices.Sorted(maps.Keys(t.folders))
	if len(folders) == 0 {
		return
	}
	shared := sharedFolder(folders[0], folders[len(folders)-1]) // sorted, so these two differ most
	for _, folder := range folders {
		name := topFolder(folder[len(shared):])
		if name == "" && strings.Trim(shared, "/") != "" {
			name = path.Base(shared)
		}
		group := entryOf(t.groups, name)
		group.totals.add(t.folders[folder].totals)
		for _, c := range t.folders[folder].causes {
			group.count(c)
		}
		delete(t.folders, folder)
	}
}

func (t *trendTally) result() *Trends {
	t.groupFolders()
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
		trends.Days = append(trends.Days, TrendDay{day, *t.days[day]})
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
