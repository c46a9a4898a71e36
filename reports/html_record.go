package reports

import (
	"cmp"
	"encoding/json"
	"fmt"
	"html/template"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// This file has the technical record of an archive: its checklist and its entries.

// entryRows is how many entries a page draws. The rest are data, which the script shows
// a page at a time.
const entryRows = 200

func thousands(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// compareClauses orders section numbers, with a profile's rules last.
func compareClauses(x, y string) int { return cmp.Compare(cmp.Or(x, "~"), cmp.Or(y, "~")) }

// clauseRow is a line of the checklist.
type clauseRow struct {
	Clause, Title string
	Status        Status
	Passed, Total int
	Rules         []RuleResult
}

var clauseTitles = [...]struct{ clause, title string }{
	{"4.1", "Archive"}, {"4.2.1", "Entry header"}, {"4.2.2", "Entry data"},
	{"4.2.3", "Entry trailer"}, {"4.3", "Directory"}, {"4.3.1", "Directory entry"},
	{"4.3.2", "Digital signature"}, {"4.3.3", "Directory trailer"}, {"4.4", "Methods"},
	{"4.4.2", "Shrink"}, {"4.4.3", "Reduce"}, {"4.4.4", "Implode"}, {"4.4.5", "Deflate"},
	{"4.4.6", "Other methods"}, {"A.1", "Entry flags"}, {"A.2", "File attributes"},
	{"B", "Extensions"}, {"B.1", "MIME headers"}, {"C", "CRC"},
}

func clauseTitle(clause string) string {
	for _, c := range clauseTitles {
		if c.clause == clause {
			return c.title
		}
	}
	return ""
}

// RuleCounts stands in for the checklist where there is no room for one. It names the
// rules that were not checked, since the page shows them nowhere else.
func (s sheet) RuleCounts() string {
	var passed, failed, inapplicable int
	var unchecked []string
	for _, r := range s.Rules {
		switch r.Status {
		case Passed:
			passed++
		case Failed:
			failed++
		case NotApplicable:
			inapplicable++
		default:
			unchecked = append(unchecked, Inert(r.ID))
		}
	}
	text := fmt.Sprintf("%d failed", failed)
	if !s.Brief {
		text += fmt.Sprintf(", %d passed, %d not applicable", passed, inapplicable)
	}
	if len(unchecked) > 0 {
		text += fmt.Sprintf(", %d not checked: %s", len(unchecked), strings.Join(unchecked, ", "))
	}
	return text
}

// Checklist gives each clause the worst status of its rules.
func (s sheet) Checklist() []clauseRow {
	order := []Status{NotApplicable, Passed, NotChecked, Failed}
	var rows []clauseRow
	places := map[string]int{}
	for _, r := range s.Rules {
		i, known := places[r.Clause]
		if !known {
			i, places[r.Clause] = len(rows), len(rows)
			rows = append(rows, clauseRow{Clause: r.Clause, Title: clauseTitle(r.Clause), Status: NotApplicable})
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
		row.Rules = append(row.Rules, r)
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
			thousands(e.SizeCompressed), thousands(e.SizeUncompressed),
			e.CRC32.String(), computed, Inert(e.Data), strings.Join(notes, "\n"),
		}
	}
	return rows
}

func (s sheet) drawnRows() int {
	if s.Bulk {
		return 0
	}
	return min(len(s.Entries), entryRows)
}

func (s sheet) Rows() []entryRow { return s.rows(s.Entries[:s.drawnRows()]) }
func (s sheet) MoreCount() int   { return len(s.Entries) - s.drawnRows() }

// MoreRows yields the rows that are not drawn as one JSON list, a piece at a time. Each piece
// is written before the next is made, so a write that fails ends the work.
func (s sheet) MoreRows() iter.Seq[template.JS] {
	const rowsInPiece = 4096
	return func(yield func(template.JS) bool) {
		opening := byte('[')
		for entries := range slices.Chunk(s.Entries[s.drawnRows():], rowsInPiece) {
			list, _ := json.Marshal(s.rows(entries)) // strings always encode
			list[0], opening = opening, ','
			if !yield(template.JS(list[:len(list)-1])) { //nolint:gosec // Marshal escapes "<"
				return
			}
		}
		yield("]")
	}
}
