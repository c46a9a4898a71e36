package reports

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/reports/internal/wording"
)

// cause is one reason why an archive is not accepted, or one remark on it. Its text is inert.
type cause struct {
	causeKey
	title, advice string
	// generalTitle and generalAdvice suit any archive with the cause. They may be empty.
	generalTitle, generalAdvice string
	// message is that of a profile's rule, which may say more than its title does. brief is the
	// same for a row of a list, and is set only if the rule has neither a title nor a summary.
	message, brief string
	// pathname is that of the first file concerned, if there is one. adviceNamesIt says that
	// the advice has it, and hasOthers that it is not the only one.
	pathname      string
	adviceNamesIt bool
	hasOthers     bool
	rules         []string
	// unchecked is the reason, if the cause is something unchecked.
	unchecked string
	severity  Severity
}

// causeKey tells causes apart: by their title, or failing that by their rule.
type causeKey struct {
	name     string
	standing standing
}

const (
	unreadableAdvice = "See that the file exists and that you may open it, or ask for a new copy."
	lastResortAdvice = "Put this right in the original files, and make the archive again."
	likewise         = " Do the same for the others."
	mendBlocked      = "Something keeps the archive from being mended"
	filesDropped     = "Files that mending leaves out"
	droppedAdvice    = "These need no correction. Have the archive mended, if it can be, or make it again without them."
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
	for _, o := range g.blockerGroups {
		list = append(list, g.blockerCause(o))
	}
	slices.SortStableFunc(list, func(x, y cause) int { return cmp.Compare(x.standing, y.standing) })
	return mergeCauses(list)
}

func mergeCauses(list []cause) []cause {
	var merged []cause
	places := map[causeKey]int{}
	for _, c := range list {
		if i, known := places[c.causeKey]; known {
			merged[i].rules = append(merged[i].rules, c.rules...)
		} else {
			places[c.causeKey], merged = len(merged), append(merged, c)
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

func (one group) title() string {
	if one.dropped {
		return filesDropped
	}
	return one.rule.heading()
}

func (one group) key() causeKey {
	if one.dropped {
		return causeKey{filesDropped, one.standing}
	}
	return causeKey{cmp.Or(one.rule.Title, one.rule.ID), one.standing}
}

func (g *agenda) groupCause(one group) cause {
	f := &one.findings[0]
	c := cause{
		causeKey: one.key(), title: one.title(), advice: one.advice(), generalAdvice: Inert(one.rule.Advice),
		severity: f.Severity, pathname: Inert(abridge(f.culprit(), 80)), rules: []string{f.Rule},
		adviceNamesIt: one.rule.Advice != "" && one.rule.adviceOn(f) != one.rule.Advice,
	}
	if c.hasOthers = one.files() > 1; f.Source == FromProfile && !one.dropped {
		c.message = one.rule.quote(f.Message)
	}
	if one.rule.Title+one.rule.Summary == "" {
		// Its heading is only an id, so a list of many archives needs the message too, where they share it.
		c.generalAdvice = cmp.Or(c.generalAdvice, c.advice)
		c.brief = Inert(abridge(f.Message, 120))
		c.message, c.advice = "", strings.TrimSpace(c.message+" "+c.advice)
	}
	if f.Waived {
		c.advice, c.generalAdvice = "Waived: "+f.waiver(), "The profile waives this."
	}
	return c
}

func (g *agenda) blockerCause(o blockerGroup) cause {
	b, rule := &o[0], g.rules[o[0].Rule]
	c := cause{
		causeKey: causeKey{name: mendBlocked}, title: "Mending is blocked: " + Inert(abridge(b.Message, 300)),
		advice: g.blockerAdvice(o), generalTitle: mendBlocked, generalAdvice: lastResortAdvice,
		pathname: Inert(abridge(b.Pathname, 80)),
	}
	if b.Rule != "" {
		c.name, c.rules, c.title = b.Rule, []string{b.Rule}, "Mending is blocked. "+rule.heading()
		c.message, c.generalAdvice = rule.quote(b.Message), Inert(rule.Advice)
		c.adviceNamesIt = rule.Advice != "" && b.Advice != rule.Advice
	}
	return c
}

func (u *Unchecked) cause() cause {
	title := wording.AboutUnchecked(u.withParts().Reason).Title
	return cause{causeKey: causeKey{name: title}, title: title, advice: u.advice(), unchecked: Inert(u.Reason)}
}

// advice returns what a person does about a group, by the example of its first file or folder.
func (one group) advice() string {
	first := &one.findings[0]
	advice := one.rule.adviceOn(first)
	switch {
	case one.dropped:
		advice = droppedAdvice
	case advice == "" && one.standing == needsPerson:
		advice = lastResortAdvice
	case one.rule.Advice == "" || advice == one.rule.Advice || one.files() < 2: // it names no file, or the only one
	case first.mends(): // one mend deals with them all
		advice = one.rule.Advice
	default:
		advice = abridge(advice, longestAdvice) + likewise
		// Files whose own names are at fault are listed first, and a folder needs other words.
		if at := slices.IndexFunc(one.findings, func(f Finding) bool { return f.Folder != "" }); at > 0 {
			advice += " " + one.findings[at].Advice
		}
	}
	return Inert(abridge(advice, 2*longestAdvice))
}

func (g *agenda) blockerAdvice(o blockerGroup) string {
	advice := abridge(cmp.Or(o[0].Advice, adviceFromHint(g.rules[o[0].Rule].Hint), lastResortAdvice), longestAdvice)
	if slices.ContainsFunc(o, func(b Blocker) bool { return b.Advice != o[0].Advice }) {
		advice += likewise
	}
	return Inert(advice)
}

func (u *Unchecked) advice() string      { return Inert(u.plainAdvice()) }
func (u *Unchecked) plainAdvice() string { return u.withParts().Advice }

// label is such as "File names are not valid (a b.png)". Only a person needs to know the file.
func (c cause) label() string {
	about := []string{c.brief}
	if c.standing == needsPerson {
		about = []string{c.pathname, c.brief}
	}
	if about = distinct(about); len(about) == 0 {
		return c.title
	}
	return c.title + " (" + strings.Join(about, ": ") + ")"
}

// step says what is wrong and what to do, and names the file once.
func (c cause) step() string {
	what := c.title + "."
	switch {
	case c.adviceNamesIt || c.pathname == "":
	case c.hasOthers:
		what = c.title + " (" + c.pathname + ", and others)."
	default:
		what = c.title + " (" + c.pathname + ")."
	}
	if c.message != "" {
		what += " " + c.message
	}
	return what + " " + c.advice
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
	hasRule          map[string]bool
}

// count adds one archive to the total of a cause, and returns that total.
func (t *causeTally) count(c cause) *causeTotal {
	total := t.byKey[c.causeKey]
	if total == nil {
		if t.byKey == nil {
			t.byKey = map[causeKey]*causeTotal{}
		}
		total = &causeTotal{cause: c, number: len(t.totals) + 1, hasRule: map[string]bool{}}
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
		if !total.hasRule[id] {
			total.rules, total.hasRule[id] = append(total.rules, id), true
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
