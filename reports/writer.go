package reports

import (
	"bufio"
	"io"
	"strings"

	"github.com/dasecheck/dasecheck/reports/internal/spool"
)

// Style adjusts what a [Writer] shows. The zero value is plain text, and the
// whole report in the other formats.
type Style struct {
	// Colour adds terminal colours to text.
	Colour bool
	// Verbose shows, in text, every listed finding and the status of every rule.
	Verbose bool
	// Quiet leaves out, in text, the archives that are accepted.
	Quiet bool
	// Brief leaves out, in every format, what [Archive.Brief] names.
	Brief bool
	// Supplier writes, in every format, for someone who has only the archive: the
	// report names no flag, command or variable, and no file of whoever checked it.
	Supplier bool
	// OmitWaived leaves the waived findings out of SARIF, for readers that
	// ignore its suppressions.
	OmitWaived bool
	// GitHub writes SARIF that GitHub code scanning takes. It implies OmitWaived.
	GitHub bool
	// FailOnRegression makes JUnit fail only the archives that [Archive.Regressed] names,
	// and has text and HTML say which those are.
	FailOnRegression bool
	// GroupBy adds [Trends] to text, JSON and HTML, and gives CSV a row for each group and day.
	// It is [GroupByFolder], or the key of a label.
	// Text then shows the archives only if it is verbose.
	GroupBy string
	// Hold keeps all output back until Close, so that a run that fails writes nothing.
	Hold bool
}

// renderer is one format. Its head is the report merged so far, without the
// archives. Errors of writing stay in the buffered writers.
type renderer interface {
	add(head *Report, a *Archive) error
	finish(out *bufio.Writer, head *Report) error
}

// Writer renders a run of reports as one, in memory that does not grow with the
// run. NDJSON is written as each report is added, and so is text unless there is a
// baseline. The rest is written on Close, and waits in a temporary file if it is long.
type Writer struct {
	dst      io.Writer
	out      *bufio.Writer // leads to dst, or is held
	held     *spool.Spool
	spools   []*spool.Spool
	style    Style
	head     Report
	rules    ruleBook
	expected int
	renderer renderer
	trends   *trendTally
	err      error // the format is unknown
	// stopped gives an error once the rest is not wanted.
	stopped func() error
}

// NewWriter returns a Writer that renders to w.
func NewWriter(w io.Writer, format Format, style Style) *Writer {
	return newWriter(w, format, style, func() error { return nil })
}

func newWriter(w io.Writer, format Format, style Style, stopped func() error) *Writer {
	writer := &Writer{dst: w, style: style, stopped: stopped}
	if style.Hold && (format == Text || format == NDJSON) {
		writer.held = writer.newSpool()
		writer.out = writer.held.Writer
	} else {
		writer.out = bufio.NewWriterSize(w, 64<<10)
	}
	writer.renderer, writer.err = writer.newRenderer(format)
	return writer
}

func (w *Writer) newRenderer(format Format) (renderer, error) {
	switch format {
	case Text:
		return &textDocument{text: text{out: w.out, Style: w.style}, book: &w.rules, newSpool: w.newSpool}, nil
	case JSON:
		return &jsonDocument{body: w.newSpool()}, nil
	case NDJSON:
		return &ndjsonLines{out: w.out, expected: &w.expected, rules: &w.rules}, nil
	case JUnit:
		return &junitDocument{book: &w.rules, rest: w.newSpool(), gate: w.style.FailOnRegression}, nil
	case SARIF:
		return newSARIFDocument(w), nil
	case HTML:
		return &htmlDocument{style: &w.style, book: &w.rules, newSpool: w.newSpool}, nil
	case CSV:
		return newCSVDocument(w.style.GroupBy, w.newSpool()), nil
	}
	_, err := ParseFormat(string(format))
	if err == nil { // the name differs only in letter case
		return w.newRenderer(Format(strings.ToLower(string(format))))
	}
	return nil, err
}

func (w *Writer) newSpool() *spool.Spool {
	s := spool.New()
	s.StopAt(w.stopped)
	w.spools = append(w.spools, s)
	return s
}

// Expect says how many archives the run has in all. NDJSON then numbers its
// lines and marks the last, so that a reader can tell whether a file is whole.
// A caller that learns the count as it goes may raise it before each Add.
func (w *Writer) Expect(archives int) { w.expected = archives }

// Add adds the archives of a report.
func (w *Writer) Add(r *Report) error {
	if w.err != nil {
		return w.err
	}
	if w.head.Summary.Archives == 0 {
		w.startTrends(r)
	}
	if w.style.Supplier {
		r = r.forSupplier()
	}
	w.head.mergeHead(r)
	w.rules.add(r.Ruleset.Rules)
	w.head.Ruleset.Rules = w.rules.rules
	for _, a := range r.Archives {
		if err := w.stopped(); err != nil {
			return err
		}
		if w.trends != nil {
			w.trends.add(w.rules.agendaOf(&a))
		}
		if w.style.Supplier {
			a.Profile = a.Profile.forSupplier()
		}
		a.Segments = FoldSegments(a.Segments)
		if w.head.credit(&a, r); w.style.Brief {
			a.makeBrief()
		}
		if err := w.renderer.add(&w.head, &a); err != nil {
			return err
		}
	}
	if w.held != nil {
		return nil
	}
	return w.out.Flush()
}

// startTrends counts anew the trends that a stored report has, since more may be merged with it.
// A page on a ledger has trends unasked, because it does not list every delivery.
func (w *Writer) startTrends(first *Report) {
	_, isPage := w.renderer.(*htmlDocument)
	_, isTable := w.renderer.(*csvDocument)
	switch {
	case isTable:
		return // it counts for itself, and only if it is asked to
	case w.style.GroupBy != "":
	case first.Trends != nil:
		w.style.GroupBy = first.Trends.GroupBy
	case isPage && len(first.Archives) > 0 && first.Archives[0].Delivery != nil:
		w.style.GroupBy = GroupByFolder
	}
	if w.style.GroupBy != "" {
		w.trends = newTrendTally(w.style.GroupBy)
	}
}

// Close writes the rest. It does not close the underlying writer.
func (w *Writer) Close() error {
	defer w.Discard()
	if w.err != nil {
		return w.err
	}
	if w.trends != nil {
		w.head.Trends = w.trends.result()
	}
	if w.style.Supplier {
		w.head.Profile = w.head.Profile.forSupplier()
	}
	if err := w.renderer.finish(w.out, &w.head); err != nil {
		return err
	}
	if w.held != nil {
		_, err := w.held.WriteTo(w.dst)
		return err
	}
	return w.out.Flush()
}

// Discard frees the temporary files of a Writer that will not be closed. After
// Close it does nothing.
func (w *Writer) Discard() {
	for _, s := range w.spools {
		s.Discard()
	}
}

// Write renders one report in the plain style.
func Write(dst io.Writer, format Format, r *Report) error {
	w := NewWriter(dst, format, Style{})
	defer w.Discard()
	w.Expect(len(r.Archives))
	if err := w.Add(r); err != nil {
		return err
	}
	return w.Close()
}
