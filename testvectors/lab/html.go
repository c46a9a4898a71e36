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
	// Partial says what was left out. It stands at the top, and Limits has the rest.
	Partial, Limits, Costs []string
	Facts                  []fact
	Verdict                string // of the comparison, if that decides the exit code
	BaselineWords          string
	Explained              []explained
	// Changes are since the baseline. Lists come last, after the tables.
	Changes, Lists []nameList
	Timed          []Case

	LevelRows, ProvisionRows, ClauseRows []matrixRow
}

// explained is a cause with its cases.
type explained struct {
	Cause
	Heading, Scope, Tone string
	// First has the case of the smallest vector, and Rest and Folded the others.
	First, Rest, Folded []Case
}

// Of a long list, so many items are shown and printed. The others unfold on a screen.
const (
	shownNames  = 24
	shownMisses = 12
)

type nameList struct {
	Title         string
	Count         int
	Shown, Folded []string
}

func fold[T any](items []T, most int) (shown, folded []T) {
	most = min(most, len(items))
	return items[:most], items[most:]
}

// withList adds a list unless it is empty.
func withList(lists []nameList, title string, names []string) []nameList {
	if len(names) == 0 {
		return lists
	}
	shown, folded := fold(names, shownNames)
	return append(lists, nameList{title, len(names), shown, folded})
}

func (r *Report) html() ([]byte, error) {
	t, err := template.New("record").Funcs(template.FuncMap{
		"inert": reports.Inert, "words": Status.words, "columns": matrixColumns,
		"details":     func(c Case) []string { return c.details() },
		"lastWords":   func(c Case) []string { return c.lastWords() },
		"took":        func(c Case) string { return c.took() },
		"recipeLines": (*Minimised).recipeLines, "cutWords": (*Minimised).words,
	}).Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	sum := sha256.Sum256([]byte(pageStyle))
	p := page{
		Report: r, Style: template.CSS(pageStyle), //nolint:gosec // the style is ours
		Policy: "default-src 'none'; base-uri 'none'; form-action 'none'; style-src 'sha256-" +
			base64.StdEncoding.EncodeToString(sum[:]) + "'",
		Title: r.receiver(), Costs: r.costs(), Facts: r.facts(), Partial: r.partialWords(),
		Timed: filter(r.Cases, func(c *Case) bool { return c.Seconds > 0 }),
	}
	if device := r.Labels["device"]; device != "" {
		p.Title = reports.Inert(device)
	}
	p.Word, p.Sentence = r.headline()
	p.Limits = r.limits()[len(p.Partial):]
	if b := r.Baseline; b != nil {
		p.BaselineWords, p.Verdict = b.words(), b.verdict()
		p.Changes = withList(p.Changes, "Regressed", b.Regressed)
		p.Changes = withList(p.Changes, "Passed then, and no result now", b.NoResult)
		p.Changes = withList(p.Changes, "Repaired", b.Repaired)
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
			Cause: cause, Heading: fmt.Sprintf("%d. %s", i+1, reports.Inert(cause.Cause)), Scope: p.scope(&cause),
			Tone: "allowed", First: p.casesNamed(cause.Smallest),
		}
		// The misses of one lack all say the same, so their names are enough.
		if len(cause.Lacks) > 0 {
			p.Lists = withList(p.Lists, fmt.Sprint("The other misses of cause ", i+1), cause.Others)
		} else {
			e.Rest, e.Folded = fold(p.casesNamed(cause.Others...), shownMisses)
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
		p.Lists = withList(p.Lists, title, namesOf(filter(p.Cases, belongs)))
	}
	add("Content delivered although its CRC is wrong", func(c *Case) bool { return len(c.WrongCRC) > 0 })
	add("Not tested, for lack of a result", func(c *Case) bool { return c.Missing })
	add("Not tested, since MIME headers were not seen", func(c *Case) bool {
		return c.Outcome == NotTested && !c.Missing && !c.isBeyondHost()
	})
	add("Not tested, since Windows cannot hold their pathnames", (*Case).isBeyondHost)
	add("Not tested, since they are unsafe", func(c *Case) bool { return c.Outcome == Skipped })
}
