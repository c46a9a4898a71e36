package reports

import (
	"bufio"
	"fmt"

	"github.com/dasecheck/dasecheck/reports/internal/spool"
)

// namedChanges is how many archives of each kind of change are named unless the style is verbose.
const namedChanges = 20

// textDocument renders a run as text: each archive as it comes, and then a summary.
// Under a baseline the archives wait, since the text opens with what changed.
type textDocument struct {
	text
	newSpool func() *spool.Spool
	held     *spool.Spool
	changed  map[string][]string // lines of the opening, by kind of change

	archives int
	stops    int // records of stopped runs, which are no archives
	// rejected counts the archives that are unreadable, or that a rule rejects.
	rejected, byWaiver, mended int
	causes                     causeTally
	mend                       batchMend
}

func (t *textDocument) add(head *Report, a *Archive) error {
	if t.archives++; t.archives == 1 && head.Baseline != nil {
		t.held, t.changed = t.newSpool(), map[string][]string{}
		t.out = t.held
	}
	g := newAgenda(a, head.Ruleset.Rules)
	if !t.trendsOnly() || a.Stopped {
		t.archive(g)
	}
	t.count(g)
	return nil
}

// trendsOnly reports whether the archives are left out, so that they do not bury the table.
func (t *textDocument) trendsOnly() bool { return t.GroupBy != "" && !t.Verbose }

func (t *textDocument) count(g *agenda) {
	switch {
	case g.Stopped:
		t.stops++
	case g.acceptedByWaiver():
		t.byWaiver++
	case g.outcome() == OutcomeMended && !g.Accepted:
		t.mended++
	case g.outcome() == OutcomeRejected:
		if !g.undecided() {
			t.rejected++
		}
		for _, c := range standingCauses(g.causes()) {
			t.causes.count(c)
		}
		t.mend.add(g)
	}
	kind := g.changeKind()
	if t.held != nil && kind != "" && g.change() != ArchiveSame && (t.Verbose || len(t.changed[kind]) < namedChanges) {
		t.changed[kind] = append(t.changed[kind], Inert(g.Path)+": "+g.changeDetail())
	}
}

func (t *textDocument) finish(out *bufio.Writer, head *Report) error {
	t.out = out
	// One archive's own first lines say what changed in it.
	if head.Baseline != nil && (t.archives > 1 || t.trendsOnly() || len(head.Baseline.Missing) > 0) {
		t.changes(head.Baseline)
	}
	if t.held != nil {
		if _, err := t.held.WriteTo(out); err != nil {
			return err
		}
	}
	if p := head.Profile; p != nil && !t.Quiet {
		t.line(Inert(fmt.Sprintf("profile %s, SHA-256 %s", p.Name, p.SHA256)))
	}
	for _, notice := range head.notices() {
		t.line(t.paint(yellow, "notice") + ": " + notice)
	}
	if t.archives-t.stops > 1 {
		t.firstSteps()
		if !t.trendsOnly() || t.stops > 0 {
			t.totals(head.Summary)
		}
	}
	if head.Trends != nil {
		t.trends(head.Trends)
	}
	return nil
}

func (t *textDocument) changes(s *BaselineSummary) {
	t.line(t.paint(bold, "Since the baseline: "+s.phrase()))
	for _, kind := range s.kinds() {
		lines := t.changed[kind.Kind]
		if kind.Kind == kindMissing {
			lines = t.missing(s.Missing)
		}
		for _, line := range lines {
			t.line(fmt.Sprintf("  %-12s  %s", kind.Words, line))
		}
		if more := kind.Count - len(lines); more > 0 {
			t.andMore(more, "--verbose")
		}
	}
	t.line("")
}

func (t *textDocument) missing(paths []string) (lines []string) {
	if !t.Verbose {
		paths = paths[:min(len(paths), namedChanges)]
	}
	for _, path := range paths {
		lines = append(lines, Inert(path)+": only the baseline has it")
	}
	return lines
}

func (t *textDocument) firstSteps() {
	if c := t.causes.commonestBlocker(); c != nil {
		t.line("The commonest blocker, in " + plural(c.archives, "archive", "archives") + ": " + c.title + ".")
		t.line("  " + c.advice)
	}
	if words, commands := t.mend.offer(); len(commands) > 0 && t.commands() {
		t.line(words)
		for _, command := range commands {
			t.line("  " + t.paint(bold, command))
		}
	}
}

func (t *textDocument) totals(s Summary) {
	s.Archives, s.Unreadable = s.Archives-t.stops, s.Unreadable-t.stops
	words, colour := s.phrase(), red
	if t.byWaiver > 0 {
		words += fmt.Sprintf(", %d of them by waiver", t.byWaiver)
	}
	if t.mended > 0 {
		words += fmt.Sprintf(", and %d more once mended", t.mended)
	}
	if t.rejected == 0 {
		colour = yellow
	}
	switch refused := s.Archives - s.Accepted - t.mended; {
	case t.stops > 0:
		t.line(t.paint(red, "INCOMPLETE, after "+words))
	case refused == 0:
		t.line(t.paint(green, words))
	case s.Accepted < s.Conformant:
		// The count of conformant archives would read as good news.
		t.line(t.paint(colour, fmt.Sprintf("%d of %d NOT ACCEPTED", refused, s.Archives)))
		t.line(words)
	default:
		t.line(t.paint(colour, words))
	}
}

func (t *textDocument) trends(trends *Trends) {
	t.line("")
	t.line(t.paint(bold, trends.Totals.phrase()))
	if direction := trends.direction(); direction != "" {
		t.line(direction)
	}
	t.line("")
	t.line("  deliveries  sound  mended  rejected  " + Inert(trends.GroupBy))
	for i := range trends.Groups {
		g := &trends.Groups[i]
		n := g.Totals
		t.line(fmt.Sprintf("  %10d  %5s  %6s  %8s  %s", n.Deliveries, percent(n.Sound, n.Deliveries),
			percent(n.Mended, n.Deliveries), percent(n.Rejected, n.Deliveries), t.paint(bold, trends.groupName(g))))
		for _, c := range g.Causes[:min(len(g.Causes), causesPerGroup)] {
			t.line(fmt.Sprintf("%41s%d: %s", "", c.Deliveries, c.Title))
		}
	}
}
