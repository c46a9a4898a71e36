package reports

import (
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"strconv"
	"sync"
)

// fullSheets is how many archives of a batch are shown in full. Later ones go without the
// map and the checklist, so that a browser can still open a batch of thousands.
const fullSheets = 50

var (
	//go:embed page/report.html
	pageText string
	//go:embed page/archive.html
	archiveText string
	//go:embed page/report.css
	pageStyle string
	//go:embed page/report.js
	pageScript string
)

var pageTemplate = sync.OnceValues(func() (*template.Template, error) {
	return template.New("report").Funcs(template.FuncMap{
		"inert": Inert, "authority": authority, "plural": plural, "thousands": thousands,
		"sentence": sentence,
	}).Parse(pageText + archiveText)
})

func execute[T pageTop | sheet](out io.Writer, name string, data T) error {
	t, err := pageTemplate()
	if err != nil {
		return err
	}
	return t.ExecuteTemplate(out, name, data)
}

// htmlPage renders archives one at a time, and keeps only their totals. The page opens on
// those totals, so its caller holds the archives' part until the end.
type htmlPage struct {
	count int
	// first is held back until it is known whether the page is a batch.
	first       *Archive
	totals      batchTotals
	definitions map[string]*Rule
}

// pageTop is what the page says before and after the archives of a batch.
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

// add writes an archive's part of the page to body. The head is that of the report so far.
func (p *htmlPage) add(body io.Writer, head *Report, a *Archive) error {
	if len(p.definitions) != len(head.Ruleset.Rules) {
		p.definitions = head.definitions()
	}
	if p.count++; p.count == 1 {
		p.first = new(*a)
		return nil
	}
	if first := p.first; first != nil {
		p.first = nil
		if err := p.addRow(body, first, 1); err != nil {
			return err
		}
	}
	return p.addRow(body, a, p.count)
}

func (p *htmlPage) addRow(body io.Writer, a *Archive, number int) error {
	s := p.sheet(a, number)
	s.CauseIDs = p.totals.count(&s)
	return execute(body, "row", s)
}

// finish writes the page around what add wrote, which body reads back.
func (p *htmlPage) finish(out io.Writer, head *Report, body io.Reader) error {
	top := pageTop{
		Report:  head,
		Style:   template.CSS(pageStyle), //nolint:gosec // our own file
		Script:  template.JS(pageScript), //nolint:gosec // our own file
		Notices: head.notices(),
		Policy: fmt.Sprintf("default-src 'none'; base-uri 'none'; form-action 'none'; style-src %s; script-src %s",
			policyHash(pageStyle), policyHash(pageScript)),
	}
	if p.first != nil {
		top.One = new(p.sheet(p.first, 1))
		top.Title = top.One.Outcome.Headline + ": " + Inert(p.first.Path)
	} else {
		top.Batch = p.totals.view(head)
		top.Title = top.Batch.Outcome.Headline
	}
	if err := execute(out, "top", top); err != nil {
		return err
	}
	if _, err := io.Copy(out, body); err != nil {
		return err
	}
	return execute(out, "bottom", top)
}

func policyHash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

// sheet is one archive's part of the page.
type sheet struct {
	*Archive
	ID string
	// Bulk says that the archive comes after the full sheets of a batch.
	Bulk    bool
	Outcome outcome
	Cards   []card
	// CauseIDs is what the filter of a batch looks through.
	CauseIDs    string
	definitions map[string]*Rule
}

func (p *htmlPage) sheet(a *Archive, number int) sheet {
	s := sheet{Archive: a, ID: "a" + strconv.Itoa(number), Bulk: number > fullSheets}
	s.definitions = p.definitions
	s.Cards = s.cards()
	s.Outcome = s.outcome()
	return s
}

// Gone returns what the baseline found and this check did not.
func (s sheet) Gone() []string {
	var titles []string
	for _, f := range s.goneFindings() {
		title := cmp.Or(plainCause(&f), capital(abridge(f.Message, 300)))
		if f.Pathname != nil {
			title += ": " + Inert(abridge(*f.Pathname, 120))
		}
		titles = append(titles, title+" ("+Inert(f.Rule)+")")
	}
	return titles
}

func (s sheet) BaselineWords() string { return s.Baseline.phrase() }
func (s sheet) BriefWords() string    { return briefNotice }
func (s sheet) CountWords() string    { return s.tally() }
func (s sheet) PolicyWords() string   { return s.policy() }
