package reports

import (
	"cmp"
	"slices"
	"strings"
)

// standing is what a finding does to the acceptance of its archive, and who deals with it.
type standing int

const (
	needsPerson standing = iota
	mendable             // it rejects the archive, and mending removes it
	advisory
	excused // by a waiver
)

// agenda is who must do what about one archive. Every format that people read is made
// from it, so they all lead with the same thing.
type agenda struct {
	*Archive
	// groups has the findings by standing, and then in the order of the report.
	groups []group
	// obstacles has the blockers that no finding or unchecked item stands for.
	obstacles []obstacle
	// unlistedBlockers is the closing blocker of a long list, which only counts the rest.
	unlistedBlockers string
	// offersMend says that mending works now, and is worth doing.
	offersMend bool
	defined    []Rule
}

// group is the listed findings of one rule that have one standing.
type group struct {
	findings []Finding
	total    int // listed or not
	standing standing
}

// obstacle is the blockers that come from one rule, or that give one reason.
type obstacle []Blocker

// newAgenda takes the definitions of the rules, for advice that suits several files at once.
func newAgenda(a *Archive, defined []Rule) *agenda {
	g := &agenda{Archive: a, defined: defined}
	for _, whole := range a.byRule() {
		g.groups = append(g.groups, a.splitByStanding(whole)...)
	}
	slices.SortStableFunc(g.groups, func(x, y group) int { return cmp.Compare(x.standing, y.standing) })
	if a.outcome() == OutcomeRejected {
		g.findObstacles()
	}
	g.offersMend = g.mendWorks() && a.Delivery == nil // a watch folder has moved the archive on
	return g
}

// byRule groups the findings of each rule that are all waived, or all not. It relies on
// the order of the findings, in which those are together.
func (a *Archive) byRule() []group {
	var list []group
	for rest := a.Findings; len(rest) > 0; {
		first, n := &rest[0], 1
		for n < len(rest) && rest[n].Rule == first.Rule && rest[n].Waived == first.Waived {
			n++
		}
		g := group{findings: rest[:n], total: n}
		for _, r := range a.Rules {
			if r.ID == first.Rule && first.Waived {
				g.total = max(r.Waived, n)
			} else if r.ID == first.Rule {
				g.total = max(r.Failed-r.Waived, n)
			}
		}
		list, rest = append(list, g), rest[n:]
	}
	return list
}

// splitByStanding parts the findings of a rule that mending removes from those that it does not.
func (a *Archive) splitByStanding(g group) []group {
	first := &g.findings[0]
	stays := func(f Finding) bool { return !f.mends() }
	switch {
	case first.Waived:
		g.standing = excused
	case !slices.Contains(a.RejectedBy, first.Rule):
		g.standing = advisory
	case !slices.ContainsFunc(g.findings, stays):
		g.standing = mendable
	case slices.ContainsFunc(g.findings, Finding.mends):
		going := slices.DeleteFunc(slices.Clone(g.findings), stays)
		staying := slices.DeleteFunc(slices.Clone(g.findings), Finding.mends)
		// Nothing says that mending removes the unlisted ones, so they need a person.
		return []group{{staying, g.total - len(going), needsPerson}, {going, len(going), mendable}}
	default:
		g.standing = needsPerson
	}
	return []group{g}
}

// mends reports whether mending removes the finding. A report of an earlier release has only Fixable.
func (f Finding) mends() bool { return f.Action == ActionMend || (f.Action == "" && f.Fixable) }

func (g *agenda) has(s standing) bool {
	return slices.ContainsFunc(g.groups, func(one group) bool { return one.standing == s })
}

// rejectingRules is RejectedBy, starting with the rules whose findings need a person.
func (g *agenda) rejectingRules() []string {
	place := func(id string) standing {
		if i := slices.IndexFunc(g.groups, func(one group) bool { return one.findings[0].Rule == id }); i >= 0 {
			return g.groups[i].standing
		}
		return needsPerson
	}
	return slices.SortedStableFunc(slices.Values(g.RejectedBy), func(x, y string) int {
		return cmp.Compare(place(x), place(y))
	})
}

func (g *agenda) findObstacles() {
	type subject struct{ rule, pathname string }
	shown, cut := map[subject]bool{}, map[string]bool{}
	for _, one := range g.groups {
		if one.standing != needsPerson {
			break
		}
		cut[one.findings[0].Rule] = one.total > len(one.findings)
		for i := range one.findings {
			f := &one.findings[i]
			shown[subject{f.Rule, f.pathname()}], shown[subject{"", f.pathname()}] = true, true
		}
	}
	places := map[string]int{}
	for _, b := range g.Blockers {
		if strings.HasPrefix(b.Text, "and ") && b.Rule+b.Pathname == "" {
			g.unlistedBlockers = Inert(b.Text)
			continue
		}
		// A blocker with no rule, beside something unchecked, would only say that again.
		if shown[subject{b.Rule, b.Pathname}] || cut[b.Rule] || (b.Rule == "" && len(g.Unchecked) > 0) {
			continue
		}
		key := cmp.Or(b.Rule, b.Text)
		if _, known := places[key]; !known {
			places[key] = len(g.obstacles)
			g.obstacles = append(g.obstacles, nil)
		}
		g.obstacles[places[key]] = append(g.obstacles[places[key]], b)
	}
}

func (g *agenda) mendWorks() bool {
	switch {
	case len(g.Blockers) > 0 || g.has(needsPerson):
		return false
	case g.Blockers == nil && !slices.ContainsFunc(g.Findings, func(f Finding) bool { return f.Fixable }):
		return false // nothing has shown that it would
	case g.Accepted:
		return slices.ContainsFunc(g.Findings, func(f Finding) bool {
			return f.mends() && !f.Waived && f.Severity != Info
		})
	}
	// An empty list of blockers is proof. Without one, something unchecked may stand in the way.
	return g.has(mendable) && (g.Blockers != nil || len(g.Unchecked) == 0)
}

// waitsToMend reports whether some findings can be mended, but only once a person has acted.
// Of an archive that could not be opened, nothing is promised.
func (g *agenda) waitsToMend() bool { return g.has(mendable) && !g.mendWorks() && !g.unopened() }

// unopened reports whether a password or a segment is lacking.
func (a *Archive) unopened() bool {
	return slices.ContainsFunc(a.Unchecked, func(u Unchecked) bool { return u.comesFirst() })
}

// acceptedByWaiver reports whether a waiver covers something that would reject the archive.
func (a *Archive) acceptedByWaiver() bool {
	return a.sound() && slices.ContainsFunc(a.Findings, func(f Finding) bool {
		return f.Waived && f.Severity.AtLeast(a.FailOn)
	})
}

// undecided reports whether all that keeps the archive from being accepted is something unchecked.
func (a *Archive) undecided() bool {
	return !a.Accepted && len(a.RejectedBy) == 0 && a.Verdict != Unreadable
}

// comesFirst reports whether something unchecked must be seen to before any finding,
// since the findings may change once the whole archive can be read.
func (u *Unchecked) comesFirst() bool {
	switch u.Reason {
	case "no-password", "wrong-password", "other-cipher", "missing-segment":
		return true
	}
	return false
}

// pathname returns the pathname concerned, or "" if there is none.
func (f *Finding) pathname() string {
	if f.Pathname == nil {
		return ""
	}
	return *f.Pathname
}
