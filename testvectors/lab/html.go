package lab

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"slices"
	"strconv"
	"strings"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
)

var (
	//go:embed record.html
	pageTemplate string
	//go:embed record.css
	pageStyle string
)

// page is what record.html shows.
type page struct {
	*Report
	Style          template.CSS
	Policy         string // lets only that style apply, and nothing run or load
	Title          string
	Word, Sentence string
	Limits, Costs  []string
	Facts          []fact
	Columns        []string
	Matrix         []matrixRow
	MethodRows     []matrixRow
	// WithoutVectors names the provisions that no case of the run bears on.
	WithoutVectors string
	Misses         []caseList
	Unobserved     []caseList
}

// matrixRow has a cell for each column, and a last one for the survive cases.
type matrixRow struct {
	Name, Summary string
	Status        Status
	Cells         []cell
}

type cell struct {
	Tally  Tally
	Status Status
}

type caseList struct {
	Title string
	Cases []Case
}

func (r *Report) html() ([]byte, error) {
	t, err := template.New("record").Funcs(template.FuncMap{
		"inert": reports.Inert, "words": Status.words,
		"lastWords": func(c Case) []string { return c.lastWords() },
	}).Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	sum := sha256.Sum256([]byte(pageStyle))
	p := page{
		Report: r, Style: template.CSS(pageStyle), //nolint:gosec // the style is ours
		Policy: "default-src 'none'; base-uri 'none'; form-action 'none'; style-src 'sha256-" +
			base64.StdEncoding.EncodeToString(sum[:]) + "'",
		Title: r.receiver(), Limits: r.limits(), Costs: r.costs(), Facts: r.facts(),
		Columns: append(slices.Clone(methods), "container"),
	}
	if device := r.Labels["device"]; device != "" {
		p.Title = reports.Inert(device)
	}
	p.Word, p.Sentence = r.headline()
	p.addMatrix()
	p.addCases()
	var out bytes.Buffer
	err = t.Execute(&out, p)
	return out.Bytes(), err
}

func (p *page) addMatrix() {
	var without []string
	for _, g := range p.Provisions {
		number, _ := strconv.Atoi(g.Name)
		cases := filter(p.Cases, func(c *Case) bool { return slices.Contains(c.Provisions, number) })
		if len(cases) == 0 {
			without = append(without, g.Name)
			continue
		}
		p.Matrix = append(p.Matrix, matrixRow{g.Name, g.Summary, g.Status, cells(cases)})
	}
	p.WithoutVectors = strings.Join(without, ", ")
	if rest := filter(p.Cases, func(c *Case) bool { return len(c.Provisions) == 0 }); len(rest) > 0 {
		row := matrixRow{Summary: "Cases of no numbered provision", Cells: cells(rest)}
		p.Matrix = append(p.Matrix, row)
	}
	for _, level := range levels[:len(levels)-1] {
		cases := filter(p.Cases, func(c *Case) bool { return c.Level == level })
		p.MethodRows = append(p.MethodRows, matrixRow{Summary: "All " + string(level) + " cases", Cells: cells(cases)})
	}
}

func cells(cases []Case) []cell {
	var row []cell
	for _, method := range append(slices.Clone(methods), "") {
		g := newGroup("", filter(cases, func(c *Case) bool {
			return c.Method == method && c.Level != testvectors.Survive
		}))
		row = append(row, cell{g.delivery(), g.Status})
	}
	g := newGroup("", filter(cases, func(c *Case) bool { return c.Level == testvectors.Survive }))
	return append(row, cell{g.Survive, g.Status})
}

func (p *page) addCases() {
	add := func(lists *[]caseList, title string, belongs func(*Case) bool) {
		if cases := filter(p.Cases, belongs); len(cases) > 0 {
			*lists = append(*lists, caseList{title, cases})
		}
	}
	add(&p.Misses, "Misses that fail the run", (*Case).Fatal)
	for _, level := range []testvectors.Level{testvectors.Should, testvectors.Optional} {
		add(&p.Misses, "Missed "+string(level)+" cases", func(c *Case) bool {
			return c.Outcome == Failed && c.Level == level
		})
	}
	add(&p.Unobserved, "Not tested, for lack of a result", func(c *Case) bool { return c.Missing })
	add(&p.Unobserved, "Not tested, since MIME headers were not seen", func(c *Case) bool {
		return c.Outcome == NotTested && !c.Missing
	})
	add(&p.Unobserved, "Not tested, since they are unsafe", func(c *Case) bool { return c.Outcome == Skipped })
}
