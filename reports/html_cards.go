package reports

import (
	"fmt"
	"slices"
)

const (
	excerptsPerRule = 3
	namesPerCard    = 4
	faultsPerCard   = 10
)

// card shows the findings that share a cause and a standing.
type card struct {
	ID, Title string
	// Plain says that the title is in everyday words, and not the message of a finding.
	Plain    bool
	Breaches []breach
	// Advice has what to do, or the reasons for the waivers, each of them once.
	Advice   []string
	Affected affected
	// Mends says that mending works now, and removes everything on the card.
	Mends bool
	key   causeKey
}

// breach is the findings of one rule on a card.
type breach struct {
	*Finding // the first
	Summary  string
	Total    int
	Unlisted int
	Shown    []occurrence // with their octets
	Folded   []occurrence
}

type occurrence struct {
	*Finding
	Place, Waiver string
	Dump          []dumpLine
}

// cards groups the findings by cause, in the order of the agenda.
func (s sheet) cards() []card {
	var cards []card
	for _, g := range s.groups {
		f := &g.findings[0]
		i := slices.IndexFunc(cards, func(c card) bool { return c.key == g.key() })
		if i < 0 {
			i = len(cards)
			cards = append(cards, card{
				ID: fmt.Sprintf("%s-%d", s.ID, i+1), key: g.key(),
				Title: f.title(), Plain: plainCause(f) != "", Mends: s.offersMend && !f.Waived,
			})
		}
		c := &cards[i]
		c.Breaches = append(c.Breaches, s.breach(g))
		c.Mends = c.Mends && !slices.ContainsFunc(g.findings, func(f Finding) bool { return !f.mends() })
		if !f.Waived {
			c.advise(s.advice(g))
			continue
		}
		for j := range g.findings {
			c.advise(g.findings[j].waiver())
		}
	}
	for i := range cards {
		cards[i].Affected = cards[i].affected(s.Counts.Entries)
	}
	return cards
}

func (c *card) advise(text string) {
	if text != "" && !slices.Contains(c.Advice, text) {
		c.Advice = append(c.Advice, text)
	}
}

func (s sheet) breach(g group) breach {
	b := breach{Finding: &g.findings[0], Total: g.total, Unlisted: g.total - len(g.findings)}
	b.Summary = s.RuleSummary(b.Rule)
	for i := range g.findings {
		f := &g.findings[i]
		o := occurrence{Finding: f, Place: s.place(f), Waiver: f.waiver()}
		if i == 0 || (i < excerptsPerRule && !s.Bulk) {
			o.Dump = dump(f)
			b.Shown = append(b.Shown, o)
		} else {
			b.Folded = append(b.Folded, o)
		}
	}
	return b
}

// ForPerson, Mendable and Remarks return the cards of each part of the sheet.
func (s sheet) ForPerson() []card { return s.cardsOf(needsPerson) }
func (s sheet) Mendable() []card  { return s.cardsOf(mendable) }
func (s sheet) Remarks() []card   { return append(s.cardsOf(advisory), s.cardsOf(excused)...) }

func (s sheet) cardsOf(wanted standing) []card {
	return slices.DeleteFunc(slices.Clone(s.Cards), func(c card) bool { return c.key.standing != wanted })
}

// note is a card for something that is no finding: something unchecked, or a blocker.
type note struct {
	Title, Message, Advice string
	Affected               affected
	// Unchecked is the reason, if the note is about something unchecked.
	Unchecked string
	NeedsYou  bool
}

// UncheckedNotes returns those that come before the findings, or the others.
func (s sheet) UncheckedNotes(first bool) (notes []note) {
	for i := range s.Unchecked {
		if u := &s.Unchecked[i]; u.comesFirst() == first {
			c := u.cause()
			notes = append(notes, note{
				Title: c.title, Message: sentence(WithoutFlags(u.Message)), Advice: c.advice, Unchecked: c.unchecked,
				NeedsYou: slices.ContainsFunc(s.needs(), func(need cause) bool { return need.causeKey == c.causeKey }),
			})
		}
	}
	return notes
}

// shownObstacles bounds the cards for blockers, since each entry may give a reason of its own.
const shownObstacles = 20

func (s sheet) ObstacleNotes() (notes []note) {
	for _, o := range s.obstacles[:min(len(s.obstacles), shownObstacles)] {
		var names []string
		for i := range o {
			names = append(names, o[i].Pathname)
		}
		a, distinct := firstNames(names)
		a.More = andMore(distinct - len(a.Names))
		if s.unlistedBlockers != "" {
			a.More = "and more"
		}
		notes = append(notes, note{Title: o.title(), Advice: s.obstacleAdvice(o), Affected: a, NeedsYou: true})
	}
	if more := len(s.obstacles) - len(notes); more > 0 {
		notes[len(notes)-1].Message = "The report leaves out " + plural(more, "more reason.", "more reasons.")
	}
	return notes
}

// Class is the severity, unless the findings are waived.
func (b breach) Class() string {
	if b.Waived {
		return "waived"
	}
	return string(b.Severity)
}

func (c card) NeedsYou() bool { return c.key.standing == needsPerson }
func (c card) Blocks() bool   { return c.key.standing <= mendable }
func (c card) Waived() bool   { return c.key.standing == excused }
func (c card) warns() bool    { return c.Class() == string(Warning) }

// Class is that of the gravest breach, which comes first. A warning that keeps the archive
// from being accepted looks like an error.
func (c card) Class() string {
	if c.Blocks() {
		return string(Error)
	}
	return c.Breaches[0].Class()
}

// News says how the findings on the card stand to the baseline, if there is one.
func (c card) News() string {
	states, all := map[BaselineState]int{}, 0
	for _, b := range c.Breaches {
		all += b.Total
		for _, o := range b.listed() {
			states[o.BaselineState]++
		}
	}
	switch {
	case states[BaselineNew] > 0:
		return fmt.Sprintf("%d new", states[BaselineNew])
	case states[BaselineUnchanged] == all:
		return "unchanged"
	}
	return ""
}

func (b breach) listed() []occurrence { return slices.Concat(b.Shown, b.Folded) }

// faultList is the first few findings of a card, and words for the rest.
type faultList struct {
	Faults []fault
	More   string
}

type fault struct{ Name, Message string }

// Faults returns nil unless each finding needs its own words, as each dead link does. The messages
// of the standard's rules are for engineers, and stay folded away.
func (c card) Faults() *faultList {
	b := c.Breaches[0]
	listed := b.listed()
	differs := slices.ContainsFunc(listed, func(o occurrence) bool { return o.Message != b.Message })
	if !c.NeedsYou() || len(c.Breaches) > 1 || b.Clause != "" || !differs {
		return nil
	}
	list := new(faultList)
	for _, o := range listed[:min(len(listed), faultsPerCard)] {
		list.Faults = append(list.Faults, fault{Inert(abridge(o.pathname(), 120)), o.Message})
	}
	list.More = andMore(b.Total - len(list.Faults))
	return list
}

// affected is the first few pathnames on a card, and words for the rest.
type affected struct {
	Names []string
	More  string
}

// affected counts files where it can tell how many there are, and otherwise findings.
func (c card) affected(entries int) affected {
	var names []string
	var findings, unlisted int
	everyEntry := false
	for _, b := range c.Breaches {
		start := len(names)
		for _, o := range b.listed() {
			names = append(names, o.pathname())
		}
		findings, unlisted = findings+b.Total, unlisted+b.Unlisted
		_, distinct := firstNames(names[start:])
		everyEntry = everyEntry || (b.Total == entries && distinct == len(names)-start)
	}
	a, distinct := firstNames(names)
	switch oneToAFile := len(c.Breaches) == 1 && distinct == len(names); {
	case unlisted == 0:
		a.More = andMore(distinct - len(a.Names))
	case oneToAFile:
		a.More = andMore(findings - len(a.Names))
	case everyEntry:
		a.More = andMore(entries - len(a.Names))
	default:
		a.More = "and more, with " + thousands(int64(findings)) + " findings in all"
	}
	return a
}

// firstNames also returns how many different pathnames there are.
func firstNames(pathnames []string) (a affected, distinct int) {
	seen := map[string]bool{}
	for _, name := range pathnames {
		if name == "" || seen[name] {
			continue
		}
		if seen[name] = true; len(a.Names) < namesPerCard {
			a.Names = append(a.Names, Inert(abridge(name, 120)))
		}
	}
	return a, len(seen)
}

func andMore(n int) string {
	if n <= 0 {
		return ""
	}
	return "and " + thousands(int64(n)) + " more"
}
