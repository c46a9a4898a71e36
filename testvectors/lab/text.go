package lab

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/dasecheck/dasecheck/reports"
)

// text ends with the result, since that is what stays on the screen.
func (r *Report) text() []byte {
	var b bytes.Buffer
	for _, c := range filter(r.Cases, (*Case).missed) {
		writeMiss(&b, &c)
	}
	r.writeMissing(&b)
	writeTable(&b, "Provision", r.Provisions)
	writeTable(&b, "Clause", r.Clauses)
	writeTable(&b, "Method", r.Methods)
	fmt.Fprintln(&b)
	writeRow(&b, "", "shall", "should", "optional", "survive", "", "")
	writeGroup(&b, Group{Name: "Total", Score: r.Total})

	fmt.Fprintln(&b)
	for _, f := range r.facts() {
		fmt.Fprintf(&b, "%-14s %s\n", f.Name+":", f.Value)
	}
	if costs := r.costs(); len(costs) > 0 {
		fmt.Fprintf(&b, "\nWhat the missed should cases cost:\n  %s\n", strings.Join(costs, "\n  "))
	}
	if limits := r.limits(); len(limits) > 0 {
		fmt.Fprintf(&b, "\n%s\n", strings.Join(limits, "\n"))
	}
	word, rest := r.headline()
	fmt.Fprintf(&b, "\n%s: %s %s\n", r.receiver(), word, rest)
	return bytes.TrimLeft(b.Bytes(), "\n")
}

func writeMiss(b *bytes.Buffer, c *Case) {
	word := "miss"
	if c.Fatal() {
		word = "FAIL"
	}
	fmt.Fprintf(b, "%s  %-8s  %s\n      %s\n", word, c.Level, reports.Inert(c.Vector), reports.Inert(c.Purpose))
	for _, problem := range c.Problems {
		fmt.Fprintf(b, "      > %s\n", reports.Inert(problem))
	}
	if c.Ran && c.ExitCode > 0 {
		fmt.Fprintf(b, "      exit code %d\n", c.ExitCode)
	}
	for _, line := range c.lastWords() {
		fmt.Fprintf(b, "      | %s\n", line)
	}
}

func (r *Report) writeMissing(b *bytes.Buffer) {
	const shown = 20
	missing := filter(r.Cases, func(c *Case) bool { return c.Missing })
	for _, c := range missing[:min(len(missing), shown)] {
		fmt.Fprintf(b, "none  %-8s  %s\n      > %s\n",
			c.Level, reports.Inert(c.Vector), reports.Inert(strings.Join(c.Problems, "; ")))
	}
	if more := len(missing) - shown; more > 0 {
		fmt.Fprintf(b, "and %d more without a result, which the other formats list\n", more)
	}
}

// writeTable gives one line to all the groups of which nothing was run.
func writeTable(b *bytes.Buffer, title string, groups []Group) {
	fmt.Fprintln(b)
	writeRow(b, title, "shall", "should", "optional", "survive", "", "")
	var notRun []string
	for _, g := range groups {
		if g.Score == (Score{}) {
			notRun = append(notRun, g.Name)
		} else {
			writeGroup(b, g)
		}
	}
	if len(notRun) > 0 {
		fmt.Fprintf(b, "not tested: %s\n", reports.Inert(strings.Join(notRun, ", ")))
	}
}

func writeGroup(b *bytes.Buffer, g Group) {
	writeRow(b, g.Name, g.Shall.String(), g.Should.String(), g.Optional.String(), g.Survive.String(),
		g.Status.words(), g.Summary)
}

func writeRow(b *bytes.Buffer, name, shall, should, optional, survive, status, summary string) {
	row := fmt.Sprintf("%-12s %9s %9s %9s %9s  %-13s  %s", name, shall, should, optional, survive, status, summary)
	fmt.Fprintln(b, reports.Inert(strings.TrimRight(row, " ")))
}
