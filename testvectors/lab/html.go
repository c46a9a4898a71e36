package lab

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"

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
	BaselineWords  string
	Explained      []explained
	Lists          []nameList

	LevelRows, ProvisionRows, ClauseRows []matrixRow
}

// explained is a cause with its cases.
type explained struct {
	Cause
	Heading, Scope, Tone string
	// First has the case of the smallest vector, and Rest the others.
	First, Rest []Case
}

type nameList struct {
	Title string
	Names []string
}

func (r *Report) html() ([]byte, error) {
	t, err := template.New("record").Funcs(template.FuncMap{
		"inert": reports.Inert, "words": Status.words, "columns": matrixColumns,
		"details":   func(c Case) []string { return c.details() },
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
	}
	if device := r.Labels["device"]; device != "" {
		p.Title = reports.Inert(device)
	}
	p.Word, p.Sentence = r.headline()
	if r.Baseline != nil {
		p.BaselineWords = r.Baseline.words()
	}
	p.LevelRows, p.ProvisionRows, p.ClauseRows = r.matrices()
	p.addCauses()
	p.addLists()
	var out bytes.Buffer
	err = t.Execute(&out, p)
	return out.Bytes(), err
}

func (p *page) addCauses() {
	for i, cause := range p.causes() {
		e := explained{
			Cause: cause, Heading: fmt.Sprintf("%d. %s", i+1, reports.Inert(cause.Cause)), Scope: cause.scope(),
			Tone: "allowed", First: p.casesNamed(cause.Smallest), Rest: p.casesNamed(cause.Others...),
		}
		if cause.Fatal {
			e.Tone = "failed"
		} else if cause.Level == testvectors.Should {
			e.Tone = "missed"
		}
		p.Explained = append(p.Explained, e)
	}
}

func (p *page) addLists() {
	add := func(title string, belongs func(*Case) bool) {
		list := nameList{Title: title}
		for _, c := range filter(p.Cases, belongs) {
			list.Names = append(list.Names, c.Vector)
		}
		if len(list.Names) > 0 {
			p.Lists = append(p.Lists, list)
		}
	}
	add("Content delivered although its CRC is wrong", func(c *Case) bool { return len(c.WrongCRC) > 0 })
	add("Not tested, for lack of a result", func(c *Case) bool { return c.Missing })
	add("Not tested, since MIME headers were not seen", func(c *Case) bool {
		return c.Outcome == NotTested && !c.Missing && !c.isBeyondHost()
	})
	add("Not tested, since Windows cannot hold their pathnames", (*Case).isBeyondHost)
	add("Not tested, since they are unsafe", func(c *Case) bool { return c.Outcome == Skipped })
}
