package lab

import (
	"slices"
	"strconv"

	"github.com/dasecheck/dasecheck/testvectors"
)

// matrixRow has a cell for each of matrixColumns.
type matrixRow struct {
	Name, Summary string
	Status        Status
	Cells         []cell
}

type cell struct {
	Tally     Tally
	NotTested int
	Status    Status
}

func matrixColumns() []string {
	columns := append(slices.Clone(methods), "container", "survive")
	columns[slices.Index(columns, "unsupported")] = "7, 9, 10"
	return columns
}

// withLeftOut returns the cases, and one that is not tested for each vector that the
// run left out. Without those, a cell could look complete on a single vector.
func (r *Report) withLeftOut() (all []Case, isComplete bool) {
	if r.LeftOut != nil && r.LeftOut.Total == 0 {
		return r.Cases, true
	}
	if list := testvectors.List(); r.Suite.SHA256 == testvectors.Hash(list) {
		return slices.Concat(r.Cases, unselected(list, r.Cases)), true
	}
	return r.Cases, false
}

// matrices returns the rows for the levels, the provisions and the clauses.
func (r *Report) matrices() (byLevel, byProvision, byClause []matrixRow) {
	known := knownAbilities()
	all, isComplete := r.withLeftOut()
	onOwnClause := known.onOwnClause(all)
	for _, level := range levels[:len(levels)-1] {
		cases := filter(all, func(c *Case) bool { return c.Level == level })
		summary := "All " + string(level) + " cases"
		byLevel = append(byLevel, matrixRow{Summary: summary, Cells: cells(cases, isComplete)})
	}
	for _, g := range r.Provisions {
		number, _ := strconv.Atoi(g.Name)
		cases := known.onProvision(all, number)
		byProvision = append(byProvision, matrixRow{g.Name, g.Summary, g.Status, cells(cases, isComplete)})
	}
	for _, g := range r.Clauses {
		cases := filter(onOwnClause, func(c *Case) bool { return c.Clause == g.Name })
		byClause = append(byClause, matrixRow{"§" + g.Name, clauseTitle(g.Name), g.Status, cells(cases, isComplete)})
	}
	return byLevel, byProvision, byClause
}

// cells takes whether the cases stand for all of the suite's vectors for the row.
func cells(cases []Case, isComplete bool) []cell {
	newCell := func(belongs func(*Case) bool) cell {
		g := newGroup("", filter(cases, belongs))
		c := cell{g.delivery(), g.NotTested, g.Status}
		if g.Survive.Run > 0 {
			c.Tally = g.Survive
		}
		if c.Status == GroupPassed && !isComplete {
			c.Status = GroupPartlyTested
		}
		return c
	}
	isBinding := func(c *Case) bool { return c.Level == testvectors.Shall || c.Level == testvectors.Should }
	hasBinding := count(cases, isBinding) > 0
	var row []cell
	for _, method := range append(slices.Clone(methods), "") {
		row = append(row, newCell(func(c *Case) bool {
			isShown := isBinding(c) || c.Level == testvectors.Optional && (!hasBinding || c.Fatal())
			return c.Method == method && isShown
		}))
	}
	return append(row, newCell(func(c *Case) bool { return c.Level == testvectors.Survive }))
}

func clauseTitle(clause string) string {
	return map[string]string{
		"4.1": "The archive", "4.2": "Entries",
		"4.2.1": "Entry header", "4.2.2": "Entry data", "4.2.3": "Entry trailer",
		"4.3": "The directory", "4.3.1": "Directory entry", "4.3.2": "Digital signature", "4.3.3": "Directory trailer",
		"4.4": "Methods, mixed or ignored", "4.4.1": "Store", "4.4.2": "Shrink", "4.4.3": "Reduce", "4.4.4": "Implode",
		"4.4.5": "Deflate", "4.4.6": "Other methods", "A.1": "Flags", "A.2": "File attributes",
		"B": "Extensions", "B.1": "MIME headers", "C": "CRC",
	}[clause]
}
