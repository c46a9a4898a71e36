package reports

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/dasecheck/dasecheck/reports/internal/spool"
)

// namedChanges is how many archives of each kind of change are named unless the style is verbose.
const namedChanges = 20

// textDocument renders a run as text: each archive as it comes, and then a summary.
// Under a baseline the archives wait, since the text opens with what changed.
type textDocument struct {
	text
	book     *ruleBook
	newSpool func() *spool.Spool
	held     *spool.Spool
	changed  map[string][]string // lines of the opening, by kind of change

	// counterpart is the path with which the first archive was compared.
	counterpart string
	// ledger says that the first archive is a watch folder's delivery.
	ledger bool

	archives int
	stops    int // records of stopped runs, which are no archives
	// rejected counts the archives that are unreadable, or that a rule rejects.
	rejected, sound, byWaiver, mended int
	causes                            causeTally
	mend                              batchMend
	gate                              gateTally
	regressions                       []string // the first few, in words
	// listCut says that some archive fails the gate only because a list was cut.
	listCut bool
}

func (t *textDocument) add(head *Report, a *Archive) error {
	if t.archives++; t.archives == 1 {
		t.start(head, a)
	}
	g := t.book.agendaOf(a)
	if !t.trendsOnly() || a.Stopped {
		t.archive(g)
	}
	t.count(g)
	return nil
}

func (t *textDocument) start(head *Report, first *Archive) {
	t.ledger = first.Delivery != nil
	if first.Baseline != nil {
		t.counterpart = Inert(first.Baseline.Path)
	}
	if head.Baseline != nil {
		t.held = t.newSpool()
		t.out = t.held
	}
}

// trendsOnly reports whether the archives are left out, so that they do not bury the table.
func (t *textDocument) trendsOnly() bool { return t.GroupBy != "" && !t.Verbose }

func (t *textDocument) count(g *agenda) {
	switch outcome := g.outcome(); {
	case g.Stopped:
		t.stops++
	case outcome == OutcomeAccepted:
		if t.sound++; g.acceptedByWaiver() {
			t.byWaiver++
		}
	case outcome == OutcomeMended:
		t.mended++
	default:
		if !g.undecided() {
			t.rejected++
		}
		for _, c := range standingCauses(g.causes()) {
			t.causes.count(c)
		}
	}
	t.mend.add(g)
	t.countChange(g.Archive)
	if t.gate.count(g.Archive); t.FailOnRegression && g.Regressed() {
		t.listCut = t.listCut || (g.Baseline != nil && g.Baseline.Regression == RegressionListCut)
		if t.Verbose || len(t.regressions) < namedChanges {
			t.regressions = append(t.regressions, Inert(g.Path)+": "+g.regressionWords())
		}
	}
}

func (t *textDocument) countChange(a *Archive) {
	kind := a.changeKind()
	if kind == "" || a.change() == ArchiveSame || (!t.Verbose && len(t.changed[kind]) == namedChanges) {
		return
	}
	if t.changed == nil {
		t.changed = map[string][]string{}
	}
	line := a.changeLine()
	if d := a.direction(); d == DirectionBetter || d == DirectionWorse || d == DirectionMixed {
		line = d.words() + "; " + line
	}
	t.changed[kind] = append(t.changed[kind], Inert(a.Path)+": "+line)
}

func (t *textDocument) finish(out *bufio.Writer, head *Report) error {
	t.out = out
	s := head.Baseline
	// Trends lead with the share rejected, so what a watch folder replaced comes after them.
	replacementsLast := s != nil && head.Trends != nil && s.isOfReplacements(t.ledger)
	switch {
	case s == nil || replacementsLast:
	case t.archives > 1 || t.trendsOnly() || len(s.Missing) > 0:
		t.changes(s)
	default: // the one archive's own first lines say what changed in it
		t.baseline(s)
	}
	if t.held != nil {
		if _, err := t.held.WriteTo(out); err != nil {
			return err
		}
	}
	if p := head.Profile; p != nil && !t.Quiet {
		t.line(Inert(fmt.Sprintf("profile %s, SHA-256 %s", p.Name, p.SHA256)))
	}
	for _, notice := range head.runNotices() {
		t.line(t.paint(yellow, "notice") + ": " + notice)
	}
	if t.archives-t.stops > 1 {
		t.firstSteps(head.Trends == nil)
		if !t.trendsOnly() || t.stops > 0 {
			t.totals(head.Summary)
		}
	}
	if head.Trends != nil {
		t.trends(head.Trends)
	}
	if replacementsLast {
		t.line("")
		t.changes(s)
	}
	if t.FailOnRegression {
		t.gateResult()
	}
	return nil
}

// baseline names the baseline, unless the one archive's own lines do.
func (t *textDocument) baseline(s *BaselineSummary) {
	if names := s.names(); names != "" && (t.archives > 1 || names != t.counterpart) {
		t.line("Baseline: " + names)
	}
	for _, notice := range s.notices() {
		t.line(t.paint(yellow, "notice") + ": " + notice)
	}
}

func (t *textDocument) gateResult() {
	colour := green
	if t.gate.regressed > 0 {
		colour = red
	}
	t.line(t.paint(colour, t.gate.phrase()))
	for _, line := range t.regressions {
		t.line("  " + line)
	}
	if more := t.gate.regressed - len(t.regressions); more > 0 {
		t.andMore(more, "--verbose")
	}
	if t.listCut && t.commands() {
		t.line("  To compare every finding, make both the baseline and this run with --max-findings 0.")
	}
}

func (t *textDocument) changes(s *BaselineSummary) {
	t.line(t.paint(bold, s.lead(t.ledger)+": "+s.phrase()))
	t.baseline(s)
	var directions []string
	for _, d := range s.directions() {
		directions = append(directions, fmt.Sprintf("%d %s", d.Count, d.Words))
	}
	if len(directions) > 0 {
		t.line("In errors and warnings: " + strings.Join(directions, ", "))
	}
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

func (t *textDocument) firstSteps(withBlocker bool) {
	if c := t.causes.commonestBlocker(); c != nil && withBlocker {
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
	s.Accepted = t.sound // one that was mended counts as that alone, as on the page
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
	case s.Accepted+t.mended < s.Conformant:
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
	t.line(trends.Sentence)
	if start := trends.StartWith; start != nil {
		t.line(trends.startPhrase())
		if start.Advice != "" {
			t.line("  " + start.Advice)
		}
	}
	t.line("")
	t.line("  rejected  mended  sound  deliveries  " + Inert(trends.GroupBy))
	for _, g := range byShareRejected(trends.Groups) {
		n := g.Totals
		t.line(fmt.Sprintf("  %8s  %6s  %5s  %10d  %s", percent(n.Rejected, n.Deliveries), percent(n.Mended, n.Deliveries),
			percent(n.Sound, n.Deliveries), n.Deliveries, t.paint(bold, trends.groupName(g.Name))))
		for _, list := range g.causeLists() {
			heading := list.Heading + ":"
			for _, c := range list.Causes {
				t.line(fmt.Sprintf("%25s  %10d  %s%s", heading, c.Count, c.Title, t.paint(faint, ruleAside(c.rules))))
				heading = ""
			}
		}
	}
}
