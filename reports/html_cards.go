package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

const (
	excerptsPerRule = 3
	namesPerCard    = 4
)

// standing is what a finding does to the acceptance of its archive.
type standing int

const (
	blocking standing = iota
	advisory
	excused // by a waiver
)

// card shows the findings that share a cause and a standing.
type card struct {
	ID, Title string
	// Plain says that the title is one of plainCauses, and not the message of a finding.
	Plain    bool
	Breaches []breach
	key      causeKey
}

// causeKey tells causes apart: by their plain title, or failing that by their rule.
type causeKey struct {
	name     string
	standing standing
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

// cards groups the findings by cause. Those that stand in the way come first.
func (s sheet) cards() []card {
	var cards []card
	for _, g := range s.groups() {
		f := &g.findings[0]
		title := plainCause(f)
		key := causeKey{cmp.Or(title, f.Rule), s.standingOf(f)}
		i := slices.IndexFunc(cards, func(c card) bool { return c.key == key })
		if i < 0 {
			i = len(cards)
			cards = append(cards, card{
				ID: fmt.Sprintf("%s-%d", s.ID, i+1), key: key,
				Title: cmp.Or(title, capital(abridge(f.Message, 300))), Plain: title != "",
			})
		}
		cards[i].Breaches = append(cards[i].Breaches, s.breach(g))
	}
	slices.SortStableFunc(cards, func(x, y card) int { return cmp.Compare(x.key.standing, y.key.standing) })
	return cards
}

func (s sheet) standingOf(f *Finding) standing {
	switch {
	case f.Waived:
		return excused
	case slices.Contains(s.RejectedBy, f.Rule):
		return blocking
	}
	return advisory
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

// Blocking returns the cards that keep the archive from being accepted.
func (s sheet) Blocking() []card { return s.Cards[:s.countBlocking()] }

// Remarks returns the other cards.
func (s sheet) Remarks() []card { return s.Cards[s.countBlocking():] }

func (s sheet) countBlocking() int {
	n := 0
	for n < len(s.Cards) && s.Cards[n].Blocks() {
		n++
	}
	return n
}

// Class is the severity, unless the findings are waived.
func (b breach) Class() string {
	if b.Waived {
		return "waived"
	}
	return string(b.Severity)
}

func (c card) Blocks() bool { return c.key.standing == blocking }
func (c card) Waived() bool { return c.key.standing == excused }

// Class is that of the gravest breach, which comes first. A warning that keeps the archive
// from being accepted looks like an error.
func (c card) Class() string {
	if c.Blocks() {
		return string(Error)
	}
	return c.Breaches[0].Class()
}

// Fixable reports whether the fix command mends everything on the card.
func (c card) Fixable() bool {
	for f := range c.findings {
		if !f.Fixable {
			return false
		}
	}
	return true
}

// News says how the findings on the card stand to the baseline, if there is one.
func (c card) News() string {
	var fresh, unchanged, all int
	for f := range c.findings {
		if all++; f.BaselineState == BaselineNew {
			fresh++
		} else if f.BaselineState == BaselineUnchanged {
			unchanged++
		}
	}
	switch {
	case fresh > 0:
		return fmt.Sprintf("%d new", fresh)
	case unchanged == all && !c.isCut():
		return "unchanged"
	}
	return ""
}

// isCut reports whether some of the findings are counted but not listed.
func (c card) isCut() bool {
	return slices.ContainsFunc(c.Breaches, func(b breach) bool { return b.Unlisted > 0 })
}

func (c card) findings(yield func(*Finding) bool) {
	for _, b := range c.Breaches {
		for _, o := range slices.Concat(b.Shown, b.Folded) {
			if !yield(o.Finding) {
				return
			}
		}
	}
}

// Advice returns the hints, or the reasons for the waivers, each of them once.
func (c card) Advice() []string {
	var list []string
	for f := range c.findings {
		text := Inert(f.Hint)
		if f.Waived {
			text = f.waiver()
		} else if f.Fixable {
			text = withoutFixCommand(text)
		}
		if text != "" && !slices.Contains(list, text) {
			list = append(list, text)
		}
	}
	return list
}

// withoutFixCommand drops the sentences of a hint that send the reader to the fix command.
// The page has given the whole command already, or a button in its place.
func withoutFixCommand(hint string) string {
	kept := slices.DeleteFunc(strings.SplitAfter(hint, ". "), func(sentence string) bool {
		return strings.Contains(sentence, "dasecheck fix")
	})
	return strings.TrimSpace(strings.Join(kept, ""))
}

// affected is the first few pathnames on a card, and words for the rest.
type affected struct {
	Names []string
	More  string
}

func (c card) Affected() affected {
	var a affected
	seen := map[string]bool{}
	for f := range c.findings {
		if f.Pathname == nil || *f.Pathname == "" || seen[*f.Pathname] {
			continue
		}
		if seen[*f.Pathname] = true; len(a.Names) < namesPerCard {
			a.Names = append(a.Names, Inert(abridge(*f.Pathname, 120)))
		}
	}
	more := len(seen) - len(a.Names)
	switch cut := c.isCut(); {
	case cut && more > 0:
		a.More = fmt.Sprintf("and at least %d more", more)
	case cut:
		a.More = "and perhaps more"
	case more > 0:
		a.More = fmt.Sprintf("and %d more", more)
	}
	return a
}

// capital starts a message with a capital letter, unless its first word is a name, such as
// ehPathname or index.xml, that has to keep its case.
func capital(message string) string {
	message = Inert(message)
	word, _, _ := strings.Cut(message, " ")
	if word == "" || strings.ContainsFunc(word, func(r rune) bool { return r < 'a' || r > 'z' }) {
		return message
	}
	return string(unicode.ToUpper(rune(word[0]))) + message[1:]
}

// sentence makes a message into a sentence.
func sentence(message string) string { return strings.TrimSuffix(capital(message), ".") + "." }
