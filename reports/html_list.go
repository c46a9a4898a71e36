package reports

import (
	"html"
	"io"
	"strings"

	"github.com/dasecheck/dasecheck/reports/internal/spool"
)

const (
	// fullSheets is how many accepted archives of a batch are shown in full, and how many
	// others. Later ones go without the map and the checklist, so that a browser can still
	// open a batch of thousands.
	fullSheets = 50
	// trendRows is the same for the rows of a page of trends, which may cover a year. Later
	// deliveries get a line of text if they are rejected or changed, and are otherwise only counted.
	trendRows = 100
)

// rank is the place of an archive in the list of a batch. What needs doing comes first.
type rank int

const (
	rankNowRejected rank = iota
	rankNeedsPerson
	rankMendable
	rankUndecided
	rankChanged // this and the ranks below were accepted
	rankWaived
	rankMended
	rankAccepted
	ranks
)

func (g *agenda) rank() rank {
	switch change := g.change(); {
	case g.outcome() == OutcomeMended:
		return rankMended
	case g.sound() && change != "" && change != ArchiveSame:
		return rankChanged
	case g.acceptedByWaiver():
		return rankWaived
	case g.sound():
		return rankAccepted
	case change == ArchiveNowRejected:
		return rankNowRejected
	case g.mendWorks():
		return rankMendable
	case g.undecided():
		return rankUndecided
	}
	return rankNeedsPerson
}

// archiveList holds the rows of a batch by rank, until the top of the page is written.
type archiveList struct {
	rows [ranks]*spool.Spool
	// accepted and others count the rows so far.
	accepted, others int
	// lines has the deliveries that get a line in place of a row. Unlisted counts those that get neither.
	lines               *spool.Spool
	lineCount, unlisted int
}

func (d *htmlDocument) addRow(g *agenda, number int) error {
	l, place := &d.list, g.rank()
	drawn := &l.others
	if place > rankChanged || (place == rankChanged && d.style.GroupBy == "") {
		drawn = &l.accepted
	}
	if d.style.GroupBy != "" && *drawn >= trendRows && !g.Stopped {
		d.addLine(g, place)
		return nil
	}
	*drawn++
	s := d.sheet(g, number, *drawn > fullSheets)
	s.CauseIDs = d.totals.count(g, s.causes)
	if l.rows[place] == nil {
		l.rows[place] = d.newSpool()
	}
	return execute(l.rows[place], "row", s)
}

// addLine lists a delivery as plain text, which costs a browser next to nothing until it is shown.
func (d *htmlDocument) addLine(g *agenda, place rank) {
	l, causes := &d.list, g.causes()
	d.totals.count(g, causes)
	if place > rankChanged {
		l.unlisted++
		return
	}
	if l.lineCount++; l.lines == nil {
		l.lines = d.newSpool()
	}
	s := sheet{agenda: g, causes: causes}
	words := []string{s.Tag(), s.ChangeMark(), s.When(), Inert(abridge(g.Path, 300)) + ":", s.Why()}
	line := strings.Join(strings.Fields(strings.Join(words, " ")), " ")
	_, _ = l.lines.WriteString(html.EscapeString(line) + "\n") // the spool keeps its first error
}

// writeTo puts the lines and the missing deliveries after the rows that are not accepted.
func (l *archiveList) writeTo(out io.Writer, top pageTop) error {
	for place, rows := range l.rows {
		if rank(place) == rankChanged {
			if err := l.writeBetween(out, top); err != nil {
				return err
			}
		}
		if rows == nil {
			continue
		}
		if _, err := rows.WriteTo(out); err != nil {
			return err
		}
	}
	return nil
}

func (l *archiveList) writeBetween(out io.Writer, top pageTop) error {
	if l.lines != nil {
		if err := execute(out, "lines", top); err != nil {
			return err
		}
		// The template has opened these two elements.
		if _, err := l.lines.WriteString("</pre></details>"); err != nil {
			return err
		}
		if _, err := l.lines.WriteTo(out); err != nil {
			return err
		}
	}
	return execute(out, "missing", top)
}
