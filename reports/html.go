package reports

import (
	"bufio"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"slices"
	"sync"

	"github.com/dasecheck/dasecheck/reports/internal/spool"
)

var (
	//go:embed page/report.html
	pageText string
	//go:embed page/batch.html
	batchText string
	//go:embed page/trends.html
	trendsText string
	//go:embed page/archive.html
	archiveText string
	//go:embed page/largest.html
	largestText string
	//go:embed page/report.css
	sheetStyle string
	//go:embed page/batch.css
	batchStyle string
	//go:embed page/report.js
	pageScript string
)

var pageTemplate = sync.OnceValues(func() (*template.Template, error) {
	return template.New("report").Funcs(template.FuncMap{
		"inert": Inert, "authority": authority, "plural": plural, "thousands": thousands,
		"sentence": sentence, "percent": percent, "number": number,
	}).Parse(pageText + batchText + trendsText + archiveText + largestText)
})

func execute[T pageTop | row](out io.Writer, name string, data T) error {
	t, err := pageTemplate()
	if err != nil {
		return err
	}
	return t.ExecuteTemplate(out, name, data)
}

// htmlDocument renders archives one at a time, and keeps only their totals. The page opens
// on those totals, so the archives wait in a list.
type htmlDocument struct {
	style    *Style
	book     *ruleBook
	newSpool func() *spool.Spool
	count    int
	// first is held back until it is known whether the page is a batch.
	first       *agenda
	totals      batchTotals
	list        archiveList
	definitions map[string]*Rule
}

// pageTop is what the page says around the archives of a batch.
type pageTop struct {
	*Report
	Title   string
	Style   template.CSS
	Script  template.JS
	Policy  string // lets only that style and script apply, and nothing load
	Notices []string
	// One is set if the report is on one archive, and Batch if not.
	One   *sheet
	Batch *batchView
}

func (d *htmlDocument) add(head *Report, a *Archive) error {
	if d.definitions == nil {
		d.definitions = map[string]*Rule{}
	}
	// The head's rules only grow, and have each id once.
	for i := len(d.definitions); i < len(head.Ruleset.Rules); i++ {
		d.definitions[head.Ruleset.Rules[i].ID] = new(head.Ruleset.Rules[i])
	}
	g := d.book.agendaOf(new(*a))
	if d.count++; d.count == 1 {
		d.first = g
		return nil
	}
	if err := d.listFirst(); err != nil {
		return err
	}
	return d.addRow(g, d.count)
}

// listFirst makes the page a batch.
func (d *htmlDocument) listFirst() error {
	first := d.first
	if d.first = nil; first == nil {
		return nil
	}
	return d.addRow(first, 1)
}

func (d *htmlDocument) finish(out *bufio.Writer, head *Report) error {
	style := sheetStyle + batchStyle
	top := pageTop{
		Report:  head,
		Style:   template.CSS(style),     //nolint:gosec // our own files
		Script:  template.JS(pageScript), //nolint:gosec // our own file
		Notices: head.runNotices(),
		Policy: fmt.Sprintf("default-src 'none'; base-uri 'none'; form-action 'none'; style-src %s; script-src %s",
			policyHash(style), policyHash(pageScript)),
	}
	// Trends and missing deliveries are about more than the one archive.
	alone := d.first != nil && head.Trends == nil && (head.Baseline == nil || len(head.Baseline.Missing) == 0)
	if alone {
		top.One = new(d.sheet(d.first, 1, false))
		top.Notices = slices.Concat(d.loneNotices(head), top.Notices)
		top.Title = top.One.Outcome.Headline + ": " + Inert(d.first.Path)
	} else {
		if err := d.listFirst(); err != nil {
			return err
		}
		if err := d.drawNewest(); err != nil {
			return err
		}
		top.Batch = d.totals.view(head, d.style)
		top.Batch.Unlisted, top.Batch.Lines = d.list.unlisted, d.list.lineCount
		top.Title = top.Batch.Outcome.Headline
	}
	if err := execute(out, "top", top); err != nil {
		return err
	}
	if !alone {
		if err := d.list.writeTo(out, top); err != nil {
			return err
		}
	}
	return execute(out, "bottom", top)
}

// loneNotices say on the page of one archive what a batch says at its top.
func (d *htmlDocument) loneNotices(head *Report) (notices []string) {
	a := d.first.Archive
	if s := head.Baseline; s != nil && a.Baseline != nil && s.names() != "" && s.names() != Inert(a.Baseline.Path) {
		notices = append(notices, "the baseline is "+s.names())
	}
	if d.style.FailOnRegression && a.Regressed() {
		notices = append(notices, "the archive fails the gate on regressions: "+a.regressionWords())
	} else if d.style.FailOnRegression && !a.Accepted {
		notices = append(notices, "no regression: "+a.regressionWords())
	}
	return append(notices, head.Baseline.notices()...)
}

func policyHash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

func number(n int) string { return thousands(int64(n)) }
