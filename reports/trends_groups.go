package reports

import (
	"maps"
	"path"
	"slices"
	"strings"
)

const (
	// mostGroups bounds memory where a label, such as a build number, differs for every
	// delivery. Later groups are counted as one, under the name otherGroups.
	mostGroups  = 5000
	otherGroups = "(others)"
)

// grouping finds the supplier of each delivery. See [Style.GroupBy].
type grouping struct {
	by      string
	groups  groupTallies
	folders folderGroups
}

type groupTallies map[string]*groupTally

// folderGroups groups the archives that no watch folder named, by the first folder in which
// their paths differ. So in/acme/may/app.zip and in/zeta/app.zip belong to acme and zeta.
type folderGroups struct {
	// shared is the folder that holds every archive so far, and groups goes by the folders in it.
	shared string
	groups groupTallies
}

// groupTally counts the deliveries of one supplier.
type groupTally struct {
	totals Outcomes
	causes map[*causeTotal]causeCount
	// days is kept only for CSV. Deliveries with no time are under "".
	days map[string]Outcomes
}

// causeCount counts the deliveries that had a cause.
type causeCount struct {
	deliveries int
	byRemedy   [remedies]int
}

func (n causeCount) rejected() int { return n.byRemedy[remedyPerson] + n.byRemedy[remedyMendable] }

func newGrouping(by string) *grouping { return &grouping{by: by, groups: groupTallies{}} }

func (g *grouping) of(a *Archive) *groupTally {
	switch {
	case g.by != GroupByFolder:
		return g.groups.named(a.Labels[g.by])
	case a.Delivery != nil:
		return g.groups.named(topFolder(a.Delivery.Name))
	}
	return g.folders.groupOf(comparablePath(a.Path))
}

// result names the archives that lie in the shared folder itself after that folder.
func (g *grouping) result() groupTallies {
	f := &g.folders
	for _, name := range slices.Sorted(maps.Keys(f.groups)) {
		tally := f.groups[name]
		if name == "" && strings.Trim(f.shared, "/") != "" {
			name = path.Base(f.shared)
		}
		g.groups.named(name).merge(tally)
	}
	f.groups = nil
	return g.groups
}

// named returns a group, and adds it if it is new.
func (all groupTallies) named(name string) *groupTally {
	if all[name] == nil && len(all) >= mostGroups {
		name = otherGroups
	}
	if all[name] == nil {
		all[strings.Clone(name)] = &groupTally{causes: map[*causeTotal]causeCount{}, days: map[string]Outcomes{}}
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

func topFolder(path string) string {
	if top, _, ok := strings.Cut(strings.TrimLeft(path, "/"), "/"); ok {
		return top
	}
	return ""
}

func (g *groupTally) countDay(day string, outcome Outcome) {
	totals := g.days[day]
	totals.count(outcome)
	g.days[day] = totals
}

func (g *groupTally) countCause(cause *causeTotal, more causeCount) {
	sum := g.causes[cause]
	sum.deliveries += more.deliveries
	for r, n := range more.byRemedy {
		sum.byRemedy[r] += n
	}
	g.causes[cause] = sum
}

func (g *groupTally) merge(other *groupTally) {
	g.totals.add(other.totals)
	for cause, count := range other.causes {
		g.countCause(cause, count)
	}
	for day, totals := range other.days {
		totals.add(g.days[day])
		g.days[day] = totals
	}
}
