package reports

import (
	"fmt"
	"slices"
)

const excerptsPerRule = 3

// card shows the findings that share a cause and a standing.
type card struct {
	ID, Title string
	// Message is that of the first finding, where it adds to the title.
	Message  string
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
	group    group
}

type occurrence struct {
	*Finding
	Place, Waiver string
	Dump          []dumpLine
}

// cards groups the findings by cause, in the order of the agenda.
func (s sheet) cards() []card {
	var cards []card
	places := map[causeKey]int{}
	for _, g := range s.shownGroups() {
		if g.isHarmlessHabit() {
			continue
		}
		f := &g.findings[0]
		if _, known := places[g.key()]; !known {
			places[g.key()] = len(cards)
			c := card{
				ID: fmt.Sprintf("%s-%d", s.ID, len(cards)+1), key: g.key(), Title: g.title(),
				Mends: s.offersMend && !f.Waived,
			}
			if !g.dropped && (g.standing != mendable || g.rule.own == nil) {
				c.Message = g.rule.quote(f.Message)
			}
			cards = append(cards, c)
		}
		c := &cards[places[g.key()]]
		c.Breaches = append(c.Breaches, s.breach(g))
		c.Mends = c.Mends && !slices.ContainsFunc(g.findings, func(f Finding) bool { return !f.mends() })
		if f.Waived {
			c.Advice = append(c.Advice, g.waivers()...)
		} else {
			c.Advice = append(c.Advice, g.advice())
		}
	}
	for i := range cards {
		c := &cards[i]
		c.Advice, c.Affected = distinct(c.Advice), c.affected(s.Counts.Entries)
		if s.Bulk && !c.NeedsYou() {
			c.Affected.Rest = nil // a long batch has room only for the files that must be changed
		}
	}
	return cards
}

// Habits has a line for each harmless habit.
func (s sheet) Habits() (lines []string) {
	for _, g := range s.groups {
		if g.isHarmlessHabit() {
			lines = append(lines, g.habitLine()+" ("+authority(g.findings[0].Clause)+" "+Inert(g.rule.ID)+")")
		}
	}
	return lines
}

func (s sheet) breach(g group) breach {
	b := breach{Finding: &g.findings[0], Total: g.total, Unlisted: g.total - len(g.findings), group: g}
	b.Summary = g.rule.Summary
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
				Title: c.title, Message: sentence(u.withParts().PlainMessage), Advice: c.advice, Unchecked: c.unchecked,
				NeedsYou: slices.ContainsFunc(s.needs(), func(need cause) bool { return need.causeKey == c.causeKey }),
			})
		}
	}
	return notes
}

// shownBlockerCards bounds the cards for blockers, since each entry may give a reason of its own.
const shownBlockerCards = 20

func (s sheet) BlockerNotes() (notes []note) {
	for _, o := range s.blockerGroups[:min(len(s.blockerGroups), shownBlockerCards)] {
		var names []string
		for i := range o {
			names = append(names, o[i].Pathname)
		}
		a, c := newAffected(names, 0), s.blockerCause(o)
		if s.unlistedBlockers != "" {
			a.More, a.Unnamed = "and more", "The report leaves out some more."
		}
		notes = append(notes, note{Title: c.title, Message: c.message, Advice: c.advice, Affected: a, NeedsYou: true})
	}
	if more := len(s.blockerGroups) - len(notes); more > 0 {
		notes[len(notes)-1].Message += " The report leaves out " + plural(more, "more reason.", "more reasons.")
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
func (c card) Dropped() bool  { return c.key.name == filesDropped }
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
