package reports

import (
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"
)

const (
	// A page stays light by drawing only so much for each archive. Further
	// entries are data, which the script shows a page at a time.
	entryRows       = 200
	entryRowsInBulk = 25
	excerptsPerRule = 3
	// In a batch longer than bulkBatch, a checklist names only the rules that need attention.
	bulkBatch = 50
)

var (
	//go:embed page/report.html
	pageText string
	//go:embed page/report.css
	pageStyle string
	//go:embed page/report.js
	pageScript string
)

var pageTemplate = sync.OnceValues(func() (*template.Template, error) {
	return template.New("report").Funcs(template.FuncMap{
		"inert": Inert, "authority": authority, "plural": plural, "thousands": thousands,
	}).Parse(pageText)
})

type page struct {
	*Report
	Title   string
	Style   template.CSS
	Script  template.JS
	Policy  string // lets only that script run, and nothing load
	Batch   bool
	Notices []string
	ByRule  []*ruleTotal
	Sheets  []sheet
}

// ruleTotal is a rule's findings over a batch.
type ruleTotal struct {
	ID, Clause, Summary string
	Severity            Severity
	Archives, Findings  int
}

// sheet is one archive's part of the page.
type sheet struct {
	*Archive
	ID          string
	Batch       bool
	Bulk        bool
	definitions map[string]*Rule
}

func writeHTML(out io.Writer, r *Report) error {
	t, err := pageTemplate()
	if err != nil {
		return err
	}
	sum := sha256.Sum256([]byte(pageScript))
	p := page{
		Report: r, Title: plural(len(r.Archives), "archive", "archives"), Batch: len(r.Archives) != 1,
		Style: template.CSS(pageStyle), Script: template.JS(pageScript), //nolint:gosec // our own files
		Policy:  "default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'",
		Notices: r.Profile.notices(),
	}
	definitions := r.definitions()
	for i := range r.Archives {
		p.Sheets = append(p.Sheets, sheet{&r.Archives[i], "a" + strconv.Itoa(i+1), p.Batch, len(r.Archives) > bulkBatch, definitions})
	}
	if p.Batch {
		p.ByRule = totalByRule(r, definitions)
	} else {
		p.Title = Inert(r.Archives[0].Path)
	}
	return t.Execute(out, p)
}

func totalByRule(r *Report, definitions map[string]*Rule) []*ruleTotal {
	var totals []*ruleTotal
	byID := map[string]*ruleTotal{}
	for i := range r.Archives {
		counted := map[string]bool{}
		for _, g := range r.Archives[i].groups() {
			f := &g.findings[0]
			t := byID[f.Rule]
			if t == nil {
				t = &ruleTotal{ID: f.Rule, Clause: f.Clause, Severity: f.Severity}
				if d := definitions[f.Rule]; d != nil {
					t.Summary = d.Summary
				}
				byID[f.Rule], totals = t, append(totals, t)
			}
			if t.Findings += g.total; !counted[f.Rule] {
				t.Archives, counted[f.Rule] = t.Archives+1, true
			}
		}
	}
	slices.SortStableFunc(totals, func(x, y *ruleTotal) int {
		return cmp.Or(cmp.Compare(x.Severity.rank(), y.Severity.rank()), cmp.Compare(y.Archives, x.Archives))
	})
	return totals
}

func thousands(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// compareClauses orders section numbers, with a profile's rules last.
func compareClauses(x, y string) int { return cmp.Compare(cmp.Or(x, "~"), cmp.Or(y, "~")) }

func (s sheet) VerdictWords() string { return strings.ToLower(s.Verdict.phrase()) }
func (s sheet) CountWords() string   { return s.tally() }
func (s sheet) PolicyWords() string  { return s.policy() }

// FailedRules is what the filter by rule looks through.
func (s sheet) FailedRules() string {
	var ids []string
	for _, g := range s.groups() {
		ids = append(ids, g.findings[0].Rule)
	}
	return Inert(strings.Join(ids, " "))
}

// card shows one group of findings.
type card struct {
	*Finding // the first
	ID       string
	Summary  string
	Total    int
	Unlisted int
	Shown    []occurrence // with their octets
	Folded   []occurrence
}

type occurrence struct {
	*Finding
	Place, Waiver string
	Dump          []dumpLine
}

// Cards returns the groups of findings, by clause.
func (s sheet) Cards() []card {
	var cards []card
	for i, g := range s.groups() {
		c := card{Finding: &g.findings[0], ID: fmt.Sprintf("%s-%d", s.ID, i+1), Total: g.total, Unlisted: g.total - len(g.findings)}
		if d := s.definitions[c.Rule]; d != nil {
			c.Summary = d.Summary
		}
		for j := range g.findings {
			f := &g.findings[j]
			o := occurrence{Finding: f, Place: s.place(f), Waiver: f.waiver()}
			if j == 0 || (j < excerptsPerRule && !s.Bulk) {
				o.Dump = dump(f)
				c.Shown = append(c.Shown, o)
			} else {
				c.Folded = append(c.Folded, o)
			}
		}
		cards = append(cards, c)
	}
	slices.SortStableFunc(cards, func(x, y card) int { return compareClauses(x.Clause, y.Clause) })
	return cards
}

// clauseRow is a line of the checklist.
type clauseRow struct {
	Clause, Title string
	Status        Status
	Passed, Total int
	Rules         []RuleResult
}

var clauseTitles = map[string]string{
	"4.1": "Archive", "4.2.1": "Entry header", "4.2.2": "Entry data", "4.2.3": "Entry trailer",
	"4.3": "Directory", "4.3.1": "Directory entry", "4.3.2": "Digital signature", "4.3.3": "Directory trailer",
	"4.4": "Methods", "4.4.2": "Shrink", "4.4.3": "Reduce", "4.4.4": "Implode", "4.4.5": "Deflate", "4.4.6": "Other methods",
	"A.1": "Entry flags", "A.2": "File attributes", "B": "Extensions", "B.1": "MIME headers", "C": "CRC",
}

// Checklist gives each clause the worst status of its rules.
func (s sheet) Checklist() []clauseRow {
	order := []Status{NotApplicable, Passed, NotChecked, Failed}
	var rows []clauseRow
	for _, r := range s.Rules {
		i := slices.IndexFunc(rows, func(row clauseRow) bool { return row.Clause == r.Clause })
		if i < 0 {
			i, rows = len(rows), append(rows, clauseRow{Clause: r.Clause, Title: clauseTitles[r.Clause], Status: NotApplicable})
		}
		row := &rows[i]
		if slices.Index(order, r.Status) > slices.Index(order, row.Status) {
			row.Status = r.Status
		}
		if r.Status != NotApplicable {
			row.Total++
		}
		if r.Status == Passed {
			row.Passed++
		}
		if !s.Bulk || r.Status == Failed || r.Status == NotChecked {
			row.Rules = append(row.Rules, r)
		}
	}
	slices.SortStableFunc(rows, func(x, y clauseRow) int { return compareClauses(x.Clause, y.Clause) })
	return rows
}

// RuleSummary returns what a rule demands.
func (s sheet) RuleSummary(id string) string {
	if d := s.definitions[id]; d != nil {
		return Inert(d.Summary)
	}
	return ""
}

// entryRow is the cells of an entry, in the order of the table's columns.
type entryRow [9]string

func (s sheet) rows(entries []Entry) []entryRow {
	rows := make([]entryRow, len(entries))
	for i := range entries {
		e := &entries[i]
		computed, notes := "–", make([]string, 0, len(e.MIME))
		if e.ComputedCRC32 != nil {
			computed = e.ComputedCRC32.String()
		}
		for _, m := range e.MIME {
			notes = append(notes, Inert(abridge(m.Name+": "+m.Value, 1000)))
		}
		if e.Comment != "" {
			notes = append(notes, "(comment) "+Inert(abridge(e.Comment, 1000)))
		}
		rows[i] = entryRow{
			Inert(abridge(e.Pathname, 1000)), fmt.Sprintf("0x%04x", e.Offset), Inert(e.MethodName),
			thousands(e.SizeCompressed), thousands(e.SizeUncompressed), e.CRC32.String(), computed, Inert(e.Data), strings.Join(notes, "\n"),
		}
	}
	return rows
}

func (s sheet) drawnRows() int {
	if s.Bulk {
		return min(len(s.Entries), entryRowsInBulk)
	}
	return min(len(s.Entries), entryRows)
}

func (s sheet) Rows() []entryRow     { return s.rows(s.Entries[:s.drawnRows()]) }
func (s sheet) MoreRows() []entryRow { return s.rows(s.Entries[s.drawnRows():]) }
