package reports

import (
	"strconv"
	"strings"
)

// sheet is one archive's part of the page.
type sheet struct {
	*agenda
	ID string
	// Bulk says that the archive comes after the full sheets of a batch.
	Bulk bool
	// supplier is [Style.Supplier].
	supplier    bool
	Outcome     outcome
	Cards       []card
	causes      []cause
	definitions map[string]*Rule
}

func (d *htmlDocument) sheet(g *agenda, number int, bulk bool) sheet {
	s := sheet{agenda: g, ID: "a" + strconv.Itoa(number), Bulk: bulk, causes: g.causes(), definitions: d.definitions}
	s.supplier = d.style.Supplier
	s.Cards = s.cards()
	s.Outcome = s.outcome()
	return s
}

// Gone returns what the baseline found and this check did not.
func (s sheet) Gone() []string {
	var titles []string
	for _, f := range s.goneFindings() {
		title := s.rules[f.Rule].heading()
		if f.Pathname != nil {
			title += ": " + Inert(abridge(*f.Pathname, 120))
		}
		titles = append(titles, title+" ("+Inert(f.Rule)+")")
	}
	return titles
}

// fileRow is a file that changed since the baseline.
type fileRow struct{ Change, Pathname, Detail string }

// drawnFiles is how many changed files a sheet lists.
const drawnFiles = 200

func (s sheet) ChangedFiles() []fileRow {
	if s.Baseline == nil {
		return nil
	}
	var rows []fileRow
	for i := range s.Baseline.Files[:min(len(s.Baseline.Files), drawnFiles)] {
		f := &s.Baseline.Files[i]
		rows = append(rows, fileRow{Inert(string(f.Change)), Inert(abridge(f.Pathname, 200)), f.detail()})
	}
	return rows
}

func (s sheet) MoreFiles() string { return andMore(len(s.Baseline.Files) - drawnFiles) }

// Why names on the archive's row everything that stands in its way, or what was waived.
func (s sheet) Why() string {
	var labels []string
	for _, c := range s.causes {
		if c.standing <= mendable {
			labels = append(labels, c.label())
		} else if c.standing == excused && s.acceptedByWaiver() {
			labels = append(labels, "Waived: "+c.title)
		}
	}
	if s.Verdict == Unreadable {
		return strings.Join(labels, "") + ": " + Inert(abridge(s.Error, 200))
	}
	return strings.Join(labels, " · ")
}

func (s sheet) Tag() string {
	_, headline := s.standingWords()
	return headline
}

// when is the time of a delivery, to the minute.
func (a *Archive) when() string {
	if when, ok := a.arrival(); ok && a.Delivery != nil {
		return when.Format("2006-01-02 15:04 UTC")
	}
	return ""
}

func (s sheet) When() string          { return s.when() }
func (s sheet) RemarkLines() []string { return s.remarks() }
func (s sheet) MendWorks() bool       { return s.mendWorks() }
func (s sheet) BriefWords() string    { return briefNotice }
func (s sheet) CountWords() string    { return s.tally() }
func (s sheet) PolicyWords() string   { return s.policy(false) }
