package reports

import (
	"cmp"
	"html"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/reports/internal/spool"
)

// fullSheets is how many accepted archives of a batch are shown in full, and how many
// others. Later ones go without the map and the checklist, so that a browser can still
// open a batch of thousands.
const fullSheets = 50

// rank is the place of an archive in the list of a batch. What needs doing comes first.
type rank int

const (
	rankWorse rank = iota
	rankNeedsPerson
	rankMendable
	rankUndecided
	rankChanged // this and the ranks below were accepted
	rankMended
	rankWaived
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
	case change == ArchiveNowRejected || g.direction() == DirectionWorse || g.direction() == DirectionMixed ||
		(g.Baseline != nil && g.Baseline.Regression == RegressionNewFinding):
		return rankWorse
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
	// newest chooses the rows of a page of trends.
	newest newestRows
	// lines has the deliveries that get a line in place of a row, and lineKeys what the filters look for in each.
	lines, lineKeys *spool.Spool
	// unlisted counts the deliveries that get neither.
	lineCount, unlisted int
}

// row is an archive in the list of a batch.
type row struct {
	sheet
	Keys filterKeys
}

// filterKeys is what the filters of a batch look for. Each is a list with spaces between.
type filterKeys struct{ Result, Causes, Change, Direction, Words string }

func (d *htmlDocument) addRow(g *agenda, number int) error {
	keys := d.totals.count(g, d.style.FailOnRegression)
	if d.style.GroupBy == "" {
		return d.drawRow(g, number, keys)
	}
	dropped, err := d.list.newest.add(g, number, keys, d.newSpool)
	if dropped != nil {
		d.addLine(dropped)
	}
	return err
}

func (d *htmlDocument) drawRow(g *agenda, number int, keys filterKeys) error {
	l, place := &d.list, g.rank()
	drawn := &l.others
	if place >= rankChanged {
		drawn = &l.accepted
	}
	*drawn++
	if l.rows[place] == nil {
		l.rows[place] = d.newSpool()
	}
	return execute(l.rows[place], "row", row{d.sheet(g, number, *drawn > fullSheets), keys})
}

// drawNewest draws the rows that a page of trends has kept.
func (d *htmlDocument) drawNewest() error {
	for _, class := range d.list.newest.classes {
		for _, held := range slices.Backward(class) {
			a, err := d.list.newest.archiveOf(held)
			if err != nil {
				return err
			}
			if err := d.drawRow(d.book.agendaOf(a), held.number, held.keys); err != nil {
				return err
			}
		}
	}
	return nil
}

// addLine lists a delivery as plain text, which costs a browser next to nothing until it is shown.
func (d *htmlDocument) addLine(held *heldRow) {
	l, keys := &d.list, held.keys
	if held.line == "" {
		l.unlisted++
		return
	}
	if l.lineCount++; l.lines == nil {
		l.lines, l.lineKeys = d.newSpool(), d.newSpool()
	}
	fields := []string{keys.Result, keys.Causes, keys.Change, keys.Direction, keys.Words}
	// The spools keep their first error.
	_, _ = l.lines.WriteString(html.EscapeString(held.line) + "\n")
	_, _ = l.lineKeys.WriteString(html.EscapeString(strings.Join(fields, "\t")) + "\n")
}

// line is what stands for the archive if it gets no row.
func (g *agenda) line() string {
	r := row{sheet: sheet{agenda: g, causes: g.causes()}}
	words := []string{r.When(), r.Tag(), r.Mark(), Inert(abridge(g.Path, 300)) + ":", cmp.Or(r.Why(), r.Changes())}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}

// searchWords is what the search finds beyond the text of a row: rule ids, labels and remarks.
func searchWords(a *Archive, sorted [remedies][]cause) string {
	var words []string
	for r, causes := range sorted {
		for _, c := range causes {
			if words = append(words, c.rules...); remedy(r) == remedyNone {
				words = append(words, c.title)
			}
		}
	}
	for _, key := range slices.Sorted(maps.Keys(a.Labels)) {
		words = append(words, key+"="+a.Labels[key])
	}
	return Inert(strings.Join(words, " "))
}

// Mark is on the row of an archive that is not the same as in the baseline. A plain change
// goes without it if the archive got better or worse, since that says more.
func (r row) Mark() string {
	if r.change() == ArchiveSame || (r.changeKind() == string(ArchiveChanged) && r.DirectionMark() != "") {
		return ""
	}
	return changeWords(r.changeKind())
}

// DirectionMark is left off a row that is new or the same, where it would add nothing.
func (r row) DirectionMark() string {
	switch direction := r.direction(); {
	case r.change() == ArchiveNew || direction == DirectionSame:
		return ""
	case direction == DirectionUnknown && r.change() == ArchiveSame:
		return ""
	case direction == DirectionUnknown:
		return "direction unknown"
	default:
		return direction.words()
	}
}

// Changes says what changed in the archive, and what it was compared with.
func (r row) Changes() string {
	if r.change() == "" || r.change() == ArchiveNew {
		return ""
	}
	return capital(r.changeLine())
}

// Regression says why the archive fails the gate on regressions, if there is one.
func (r row) Regression() string {
	if !strings.Contains(r.Keys.Result, resultRegressed) {
		return ""
	}
	return "Fails the gate: " + r.regressionWords()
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
		// The template has opened the details and the first pre. The spools keep their first error.
		_, _ = l.lines.WriteString("</pre><pre hidden>")
		_, _ = l.lineKeys.WriteString("</pre></details>")
		for _, part := range []*spool.Spool{l.lines, l.lineKeys} {
			if _, err := part.WriteTo(out); err != nil {
				return err
			}
		}
	}
	return execute(out, "missing", top)
}
