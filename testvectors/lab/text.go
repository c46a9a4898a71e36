package lab

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/dasecheck/dasecheck/reports"
)

// text starts with the causes. It ends with the result, since that is what stays on the screen.
func (r *Report) text() []byte {
	var b bytes.Buffer
	for i, cause := range r.causes() {
		r.writeCause(&b, i+1, &cause)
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
	if r.Baseline != nil {
		r.Baseline.writeTo(&b)
	}
	word, rest := r.headline()
	fmt.Fprintf(&b, "\n%s: %s %s\n", r.receiver(), word, rest)
	if verdict := r.Baseline.verdict(); verdict != "" {
		fmt.Fprintln(&b, verdict)
	}
	return bytes.ReplaceAll(bytes.TrimLeft(b.Bytes(), "\n"), []byte("\n\n\n"), []byte("\n\n"))
}

// writeCause shows the smallest vector in full, and names the next few.
func (r *Report) writeCause(b *bytes.Buffer, number int, cause *Cause) {
	const shown = 3
	fmt.Fprintf(b, "Cause %d: %s\n%s\n", number, reports.Inert(cause.Cause), r.scope(cause))
	for _, c := range r.casesNamed(cause.Smallest) {
		writeMiss(b, &c)
	}
	for _, c := range r.casesNamed(cause.Others[:min(len(cause.Others), shown)]...) {
		fmt.Fprintln(b, c.title())
	}
	if more := len(cause.Others) - shown; more > 0 {
		fmt.Fprintf(b, "and %d more, which the other formats list\n", more)
	}
	if m := cause.Minimised; m != nil {
		fmt.Fprintln(b, m.words())
		for _, line := range m.recipeLines() {
			fmt.Fprintf(b, "      %s\n", line)
		}
		if m.Case != nil {
			writeEvidence(b, m.Case)
		}
	}
	fmt.Fprintln(b)
}

func (c *Case) title() string {
	word := "miss"
	if c.Fatal() {
		word = "FAIL"
	}
	return reports.Inert(fmt.Sprintf("%s  %-8s  %s", word, c.Level, c.Vector))
}

func (b *Baseline) writeTo(out *bytes.Buffer) {
	const shown = 20
	fmt.Fprintf(out, "\n%s\n", b.words())
	list := func(word string, names []string) {
		for _, name := range names[:min(len(names), shown)] {
			fmt.Fprintf(out, "%-9s  %s\n", word, reports.Inert(name))
		}
		if more := len(names) - shown; more > 0 {
			fmt.Fprintf(out, "and %d more %s, which the other formats list\n", more, word)
		}
	}
	list("regressed", b.Regressed)
	list("no result", b.NoResult)
	list("repaired", b.Repaired)
}

func writeMiss(b *bytes.Buffer, c *Case) {
	fmt.Fprintf(b, "%s\n      %s\n", c.title(), reports.Inert(c.Purpose))
	writeEvidence(b, c)
}

func writeEvidence(b *bytes.Buffer, c *Case) {
	for _, detail := range c.details() {
		fmt.Fprintf(b, "      > %s\n", detail)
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
		fmt.Fprintln(b, reports.Inert(fmt.Sprintf("none  %-8s  %s", c.Level, c.Vector)))
		fmt.Fprintf(b, "      > %s\n", reports.Inert(strings.Join(c.Problems, "; ")))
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
