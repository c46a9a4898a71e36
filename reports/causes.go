package reports

import (
	"cmp"
	"slices"
	"strings"
)

// cause is one reason why an archive is not accepted, or one remark on it. Its text is inert.
type cause struct {
	causeKey
	title, advice string
	// generalTitle and generalAdvice suit any archive with the cause. They may be empty.
	generalTitle, generalAdvice string
	// pathname is that of the first file concerned, if there is one.
	pathname string
	rules    []string
	// unchecked is the reason, if the cause is something unchecked.
	unchecked string
	severity  Severity
}

// causeKey tells causes apart: by their plain title, or failing that by their rule.
type causeKey struct {
	name     string
	standing standing
}

const (
	unreadableAdvice = "See that the file exists and that you may open it, or ask for a new copy."
	lastResortAdvice = "Put this right in the original files, and make the archive again."
	forEachFile      = "For each of the files: "
	mendBlocked      = "Something keeps the archive from being mended"
	// longestAdvice bounds advice that quotes a pathname, which can have 65,535 octets.
	longestAdvice = 700
)

// causes returns each cause once, in the order in which to deal with them.
func (g *agenda) causes() []cause {
	var list []cause
	if g.Verdict == Unreadable && !g.Stopped {
		const title = "The file could not be read"
		list = append(list, cause{causeKey: causeKey{name: title}, title: title, advice: unreadableAdvice})
	}
	for i := range g.Unchecked {
		if u := &g.Unchecked[i]; u.comesFirst() {
			list = append(list, u.cause())
		}
	}
	for _, one := range g.groups {
		list = append(list, g.groupCause(one))
	}
	// Anything else unchecked mostly follows from the faults that were found.
	if !g.has(needsPerson) && !g.unopened() && !g.mendWorks() {
		for i := range g.Unchecked {
			if u := &g.Unchecked[i]; !u.comesFirst() {
				list = append(list, u.cause())
			}
		}
	}
	for _, o := range g.obstacles {
		list = append(list, g.obstacleCause(o))
	}
	slices.SortStableFunc(list, func(x, y cause) int { return cmp.Compare(x.standing, y.standing) })
	return mergeCauses(list)
}

func mergeCauses(list []cause) []cause {
	var merged []cause
	for _, c := range list {
		if i := slices.IndexFunc(merged, func(m cause) bool { return m.causeKey == c.causeKey }); i >= 0 {
			merged[i].rules = append(merged[i].rules, c.rules...)
		} else {
			merged = append(merged, c)
		}
	}
	return merged
}

// standingCauses returns the causes that keep the archive from being accepted.
func standingCauses(causes []cause) []cause {
	if end := slices.IndexFunc(causes, func(c cause) bool { return c.standing > mendable }); end >= 0 {
		return causes[:end]
	}
	return causes
}

func (one group) key() causeKey {
	return causeKey{cmp.Or(plainCause(&one.findings[0]), one.findings[0].Rule), one.standing}
}

func (g *agenda) groupCause(one group) cause {
	f := &one.findings[0]
	c := cause{
		causeKey: one.key(), title: f.title(), advice: g.advice(one), severity: f.Severity,
		pathname: Inert(abridge(f.pathname(), 80)), rules: []string{f.Rule},
	}
	c.generalTitle, c.generalAdvice = g.generalWords(f.Rule)
	if f.Waived {
		c.advice, c.generalAdvice = "Waived: "+f.waiver(), "The profile waives this."
	}
	return c
}

func (g *agenda) obstacleCause(o obstacle) cause {
	b := &o[0]
	c := cause{
		causeKey: causeKey{name: cmp.Or(b.Rule, mendBlocked)}, title: o.title(), advice: g.obstacleAdvice(o),
		generalTitle: mendBlocked, generalAdvice: lastResortAdvice, pathname: Inert(abridge(b.Pathname, 80)),
	}
	if b.Rule != "" {
		c.rules = []string{b.Rule}
		c.generalTitle, c.generalAdvice = g.generalWords(b.Rule)
	}
	return c
}

func (u *Unchecked) cause() cause {
	title := u.title()
	return cause{causeKey: causeKey{name: title}, title: title, advice: u.advice(), unchecked: Inert(u.Reason)}
}

func (g *agenda) definition(id string) *Rule {
	if i := slices.IndexFunc(g.defined, func(r Rule) bool { return r.ID == id }); i >= 0 {
		return &g.defined[i]
	}
	return &Rule{ID: id}
}

// generalWords describe a breach of a rule without the names and values of any one finding.
func (g *agenda) generalWords(id string) (title, advice string) {
	rule := g.definition(id)
	title = "A rule is not met: " + Inert(strings.TrimSuffix(cmp.Or(rule.Summary, id), "."))
	return title, Inert(rule.Advice)
}

// advice returns what a person does about a group. It names the file if there is only one.
func (g *agenda) advice(one group) string {
	first := &one.findings[0]
	advice := first.Advice
	if slices.ContainsFunc(one.findings, func(f Finding) bool { return f.Advice != first.Advice }) {
		if first.Action == ActionMend { // one mend deals with them all
			advice = cmp.Or(g.definition(first.Rule).Advice, advice)
		} else {
			advice = g.adviceForEach(first.Rule, advice)
		}
	}
	if advice == "" {
		advice = withoutSentences(first.Hint, namesOurCommand)
	}
	if advice == "" && one.standing == needsPerson {
		advice = lastResortAdvice
	}
	return Inert(abridge(advice, longestAdvice))
}

// adviceForEach words a rule's advice for several files. Failing that, the first file's serves as an example.
func (g *agenda) adviceForEach(id, first string) string {
	if general := g.definition(id).Advice; general != "" {
		return forEachFile + general
	}
	return first
}

func (g *agenda) obstacleAdvice(o obstacle) string {
	_, advice := o[0].parts()
	if slices.ContainsFunc(o, func(b Blocker) bool { return b.Advice != o[0].Advice }) {
		advice = g.adviceForEach(o[0].Rule, advice)
	}
	return Inert(abridge(cmp.Or(advice, lastResortAdvice), longestAdvice))
}

func (o obstacle) title() string {
	return "Mending is blocked: " + Inert(abridge(strings.TrimSuffix(WithoutFlags(o[0].reason()), "."), 300))
}

func (u *Unchecked) advice() string { return Inert(u.plainAdvice()) }

// plainAdvice makes do with the hint for a report of an earlier release.
func (u *Unchecked) plainAdvice() string {
	if u.Advice == "" && u.Reason == "no-password" {
		return "Give the password, or make the archive again without one."
	}
	return cmp.Or(u.Advice, withoutSentences(u.Hint, namesTooling), "Ask whoever runs the check to look at this.")
}

// label is such as "File names are not valid (a b.png)". Only a person needs to know the file.
func (c cause) label() string {
	if c.pathname == "" || c.standing != needsPerson {
		return c.title
	}
	return c.title + " (" + c.pathname + ")"
}

// step says what is wrong and what to do, and names the file once.
func (c cause) step() string {
	if strings.Contains(c.advice, c.pathname) || strings.HasPrefix(c.advice, forEachFile) {
		return c.title + ". " + c.advice
	}
	return c.label() + ". " + c.advice
}

// lead says in a few lines what needs a person, and then that the rest can be mended.
func (g *agenda) lead() []string {
	var lines []string
	for _, c := range g.causes() {
		if c.standing == needsPerson {
			lines = append(lines, "Needs a person: "+c.step())
		}
	}
	switch {
	case g.outcome() != OutcomeRejected:
	case g.waitsToMend():
		lines = append(lines, restCanBeMended+".")
	case g.mendWorks():
		lines = append(lines, "Everything that keeps the archive from being accepted can be mended.")
	}
	return lines
}

const restCanBeMended = "Once that is done, the rest can be mended"

// causeTally counts archives by cause. It grows with the rules, and not with the archives.
type causeTally struct {
	totals []*causeTotal
	byKey  map[causeKey]*causeTotal
}

// causeTotal is one cause over many archives.
type causeTotal struct {
	cause
	number, archives int
}

// count adds one archive to the total of a cause, and returns that total.
func (t *causeTally) count(c cause) *causeTotal {
	total := t.byKey[c.causeKey]
	if total == nil {
		if t.byKey == nil {
			t.byKey = map[causeKey]*causeTotal{}
		}
		total = &causeTotal{cause: c, number: len(t.totals) + 1}
		total.rules = nil
		t.totals, t.byKey[c.causeKey] = append(t.totals, total), total
	}
	total.archives++
	// Words that differ between archives name a file or a value, and would mislead here.
	if total.title != c.title {
		total.title = cmp.Or(c.generalTitle, total.title)
	}
	if total.advice != c.advice {
		total.advice = cmp.Or(c.generalAdvice, total.advice)
	}
	for _, id := range c.rules {
		if !slices.Contains(total.rules, id) {
			total.rules = append(total.rules, id)
		}
	}
	return total
}

// commonest returns the totals by standing, and then by their number of archives.
func (t *causeTally) commonest() []*causeTotal {
	return slices.SortedStableFunc(slices.Values(t.totals), func(x, y *causeTotal) int {
		return cmp.Or(cmp.Compare(x.standing, y.standing), cmp.Compare(y.archives, x.archives))
	})
}

// commonestBlocker returns the cause that needs a person in most archives, or nil.
func (t *causeTally) commonestBlocker() *causeTotal {
	if all := t.commonest(); len(all) > 0 && all[0].standing == needsPerson {
		return all[0]
	}
	return nil
}
