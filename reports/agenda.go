package reports

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/reports/internal/wording"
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
	// blockerGroups has the blockers that no finding or unchecked item stands for.
	blockerGroups []blockerGroup
	// unlistedBlockers is the closing blocker of a long list, which only counts the rest.
	unlistedBlockers string
	// offersMend says that mending works now, and is worth doing.
	offersMend bool
	rules      map[string]*knownRule
}

// group is the listed findings of one rule that have one standing.
type group struct {
	findings []Finding
	total    int // listed or not
	standing standing
	// dropped says that mending leaves their files out.
	dropped bool
	// unlisted names the files of the findings that are not listed, if the report has them.
	unlisted *Unlisted
	rule     *knownRule
}

// blockerGroup is the blockers that come from one rule, or that give one reason.
type blockerGroup []Blocker

// newAgenda takes the definitions of the rules, for their titles and general advice.
func newAgenda(a *Archive, defined []Rule) *agenda {
	g := &agenda{Archive: a, rules: knowRules(a, defined)}
	rejecting, unlisted := map[string]bool{}, map[string]*Unlisted{}
	for _, id := range a.RejectedBy {
		rejecting[id] = true
	}
	for i := range a.Unlisted {
		unlisted[a.Unlisted[i].Rule] = &a.Unlisted[i]
	}
	for _, whole := range a.byRule() {
		id := whole.findings[0].Rule
		whole.rule = g.rules[id]
		g.groups = append(g.groups, whole.splitByStanding(rejecting[id], unlisted[id])...)
	}
	slices.SortStableFunc(g.groups, func(x, y group) int { return cmp.Compare(x.standing, y.standing) })
	if a.outcome() == OutcomeRejected {
		g.groupBlockers()
	}
	g.offersMend = g.mendWorks() && a.Delivery == nil // a watch folder has moved the archive on
	return g
}

// byRule groups the findings of each rule that are all waived, or all not.
func (a *Archive) byRule() []group {
	type key struct {
		rule   string
		waived bool
	}
	var list []group
	places := map[key]int{}
	for i := range a.Findings {
		k := key{a.Findings[i].Rule, a.Findings[i].Waived}
		if _, known := places[k]; !known {
			places[k], list = len(list), append(list, group{})
		}
		g := &list[places[k]]
		g.findings, g.total = append(g.findings, a.Findings[i]), g.total+1
	}
	for i := 0; i < len(a.Rules) && len(list) > 0; i++ {
		r := &a.Rules[i]
		if at, listed := places[key{r.ID, false}]; listed {
			list[at].total = max(list[at].total, r.Failed-r.Waived)
		}
		if at, listed := places[key{r.ID, true}]; listed {
			list[at].total = max(list[at].total, r.Waived)
		}
	}
	return list
}

// splitByStanding parts the findings of a rule into those that stay, those that mending
// removes, and those whose files it leaves out. unlisted may be nil.
func (one group) splitByStanding(rejects bool, unlisted *Unlisted) []group {
	if one.findings[0].Waived {
		one.standing = excused
		return []group{one}
	}
	staying := group{standing: advisory, rule: one.rule, unlisted: unlisted}
	going, dropped := group{standing: mendable, rule: one.rule}, group{standing: advisory, rule: one.rule, dropped: true}
	if rejects {
		staying.standing, dropped.standing = needsPerson, mendable
	}
	for _, f := range one.findings {
		part := &staying
		if f.Dropped {
			part = &dropped
		} else if rejects && f.mends() {
			part = &going
		}
		part.findings, part.total = append(part.findings, f), part.total+1
	}
	switch {
	case unlisted != nil:
		dropped.total += unlisted.Dropped
		if rejects {
			going.total += unlisted.Mend - unlisted.Dropped
		}
	case staying.total == 0: // an earlier release did not say, so the listed ones speak for the rest
		going.total = one.total - dropped.total
	}
	staying.total = max(one.total-going.total-dropped.total, staying.total)
	return slices.DeleteFunc([]group{staying, going, dropped}, func(g group) bool { return len(g.findings) == 0 })
}

// mends reports whether mending removes the finding. A report of an earlier release has only Fixable.
func (f Finding) mends() bool { return f.Action == ActionMend || (f.Action == "" && f.Fixable) }

func (g *agenda) has(s standing) bool {
	return slices.ContainsFunc(g.groups, func(one group) bool { return one.standing == s })
}

// rejectingRules is RejectedBy, starting with the rules whose findings need a person.
func (g *agenda) rejectingRules() []string {
	place := map[string]standing{}
	for _, one := range slices.Backward(g.groups) {
		place[one.rule.ID] = one.standing
	}
	return slices.SortedStableFunc(slices.Values(g.RejectedBy), func(x, y string) int {
		return cmp.Compare(place[x], place[y])
	})
}

func (g *agenda) groupBlockers() {
	type subject struct{ rule, pathname string }
	shown, cut := map[subject]bool{}, map[string]bool{}
	for _, one := range g.groups {
		if one.standing != needsPerson {
			break
		}
		cut[one.findings[0].Rule] = one.total > len(one.findings)
		for i := range one.findings {
			f := &one.findings[i]
			shown[subject{f.Rule, f.culprit()}] = true
			shown[subject{f.Rule, f.pathname()}], shown[subject{"", f.pathname()}] = true, true
		}
	}
	places := map[string]int{}
	for _, b := range g.Blockers {
		if b = b.withParts(); b.Count > 0 {
			g.unlistedBlockers = Inert(b.Message)
			continue
		}
		// A blocker with no rule, beside something unchecked, would only say that again.
		if shown[subject{b.Rule, b.Pathname}] || cut[b.Rule] || (b.Rule == "" && len(g.Unchecked) > 0) {
			continue
		}
		key := cmp.Or(b.Rule, b.Message)
		if _, known := places[key]; !known {
			places[key] = len(g.blockerGroups)
			g.blockerGroups = append(g.blockerGroups, nil)
		}
		g.blockerGroups[places[key]] = append(g.blockerGroups[places[key]], b)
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
func (u *Unchecked) comesFirst() bool { return wording.AboutUnchecked(u.Reason).ComesFirst }

// pathname returns the pathname concerned, or "" if there is none.
func (f *Finding) pathname() string {
	if f.Pathname == nil {
		return ""
	}
	return *f.Pathname
}

// culprit returns what a person has to change: the folder, if its name is at fault, or else the file.
func (f *Finding) culprit() string { return cmp.Or(f.Folder, f.pathname()) }

// isHarmlessHabit reports whether the group is notes that a ZIP program gives to every file,
// and that ask nothing of anyone. One line is enough for them all.
func (one group) isHarmlessHabit() bool {
	return one.standing == advisory && one.findings[0].Severity == Info && one.findings[0].isHabit()
}

func (one group) habitLine() string {
	return one.title() + " (" + plural(one.total, "entry", "entries") + "). This is a habit of the ZIP program."
}

// shownGroups returns the groups as text and HTML show them. Those on dropped files all get the
// standing of the gravest, so that they come together. Dropped folder entries are left out, since
// the folder itself stays and may still need a person.
func (g *agenda) shownGroups() (shown []group) {
	isFolder := func(f Finding) bool { return strings.HasSuffix(f.pathname(), "/") }
	gravest := advisory
	for _, one := range g.groups {
		if one.dropped {
			files := slices.DeleteFunc(slices.Clone(one.findings), isFolder)
			if len(files) == 0 {
				continue
			}
			gravest = min(gravest, one.standing)
			one.findings, one.total, one.standing = files, one.total-len(one.findings)+len(files), gravest
		}
		shown = append(shown, one)
	}
	return shown
}
