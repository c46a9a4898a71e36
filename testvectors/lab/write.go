package lab

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
)

// Formats returns the formats that [Report.Write] has.
func Formats() []reports.Format { return []reports.Format{reports.Text, reports.JSON, reports.JUnit} }

// Write renders the report in one of [Formats].
func (r *Report) Write(w io.Writer, format reports.Format) (err error) {
	var out []byte
	switch format {
	case reports.Text:
		out = r.text()
	case reports.JSON:
		out, err = json.MarshalIndent(r, "", "  ")
		out = append(reports.InertJSON(out), '\n')
	case reports.JUnit:
		out, err = xml.MarshalIndent(r.junit(), "", "  ")
		out = append(append([]byte(xml.Header), out...), '\n')
	default:
		err = fmt.Errorf("a lab report has no format %q", format)
	}
	if err == nil {
		_, err = w.Write(out)
	}
	return err
}

func (t Tally) String() string {
	if t.Run == 0 {
		return "-"
	}
	return fmt.Sprintf("%d/%d", t.Passed, t.Run)
}

func (r *Report) text() []byte {
	var b bytes.Buffer
	fatal := 0
	for i := range r.Cases {
		c := &r.Cases[i]
		if c.Outcome == Passed || c.Outcome == Skipped {
			continue
		}
		word := "miss"
		if c.Fatal() {
			word, fatal = "FAIL", fatal+1
		}
		fmt.Fprintf(&b, "%s  %-8s  %s\n      %s\n", word, c.Level, c.Vector, c.Purpose)
		for _, problem := range c.Problems {
			fmt.Fprintf(&b, "      > %s\n", reports.Inert(problem))
		}
	}
	table := func(title string, groups []Group) {
		if len(groups) > 0 {
			fmt.Fprintf(&b, "\n%-12s %8s %8s %8s %8s\n", title, "shall", "should", "optional", "survive")
		}
		for _, g := range groups {
			fmt.Fprintln(&b, strings.TrimRight(fmt.Sprintf("%-12s %8s %8s %8s %8s  %s", g.Name, g.Shall, g.Should, g.Optional, g.Survive, g.Summary), " "))
		}
	}
	table("Provision", r.Provisions)
	table("Clause", r.Clauses)
	table("Method", r.Methods)
	table("", []Group{{Name: "Total", Score: r.Total}})
	if r.Skipped > 0 {
		fmt.Fprintf(&b, "\nLeft out, since their pathnames could lead outside {dir}: %d\n", r.Skipped)
	}
	if r.Passed {
		fmt.Fprintf(&b, "\n%s: PASSED every mandatory case\n", reports.Inert(r.Command[0]))
	} else {
		fmt.Fprintf(&b, "\n%s: FAILED %d of the mandatory cases\n", reports.Inert(r.Command[0]), fatal)
	}
	return bytes.TrimLeft(b.Bytes(), "\n")
}

type (
	junitSuites struct {
		XMLName  xml.Name     `xml:"testsuites"`
		Name     string       `xml:"name,attr"`
		Tests    int          `xml:"tests,attr"`
		Failures int          `xml:"failures,attr"`
		Suites   []junitSuite `xml:"testsuite"`
	}
	junitSuite struct {
		Name     string      `xml:"name,attr"`
		Tests    int         `xml:"tests,attr"`
		Failures int         `xml:"failures,attr"`
		Errors   int         `xml:"errors,attr"`
		Skipped  int         `xml:"skipped,attr"`
		Cases    []junitCase `xml:"testcase"`
	}
	junitCase struct {
		Name    string        `xml:"name,attr"`
		Class   string        `xml:"classname,attr"`
		Skipped *junitOutcome `xml:"skipped"`
		Failure *junitOutcome `xml:"failure"`
		Output  string        `xml:"system-out,omitempty"`
	}
	junitOutcome struct {
		Type    string `xml:"type,attr,omitempty"`
		Message string `xml:"message,attr"`
	}
)

// junit has a suite for each level. A miss that does not fail the run is a
// skipped case, so that a CI server agrees with the exit code.
func (r *Report) junit() junitSuites {
	all := junitSuites{Name: reports.Inert(strings.Join(r.Command, " ")), Tests: len(r.Cases)}
	for _, level := range []testvectors.Level{testvectors.Shall, testvectors.Should, testvectors.Optional, testvectors.Survive} {
		suite := junitSuite{Name: string(level)}
		for i := range r.Cases {
			c := &r.Cases[i]
			if c.Level != level {
				continue
			}
			out, problems := junitCase{Name: c.Vector, Class: string(level) + "." + c.Clause}, reports.Inert(strings.Join(c.Problems, "; "))
			for line := range strings.Lines(c.Output) {
				out.Output += reports.Inert(strings.TrimRight(line, "\r\n")) + "\n"
			}
			switch {
			case c.Fatal():
				out.Failure, suite.Failures = &junitOutcome{string(c.Outcome), problems}, suite.Failures+1
			case c.Outcome == Failed:
				out.Skipped, suite.Skipped = &junitOutcome{Message: "missed, but not mandatory: " + problems}, suite.Skipped+1
			case c.Outcome == Skipped:
				out.Skipped, suite.Skipped = &junitOutcome{Message: "a pathname could lead outside the folder"}, suite.Skipped+1
			}
			suite.Cases, suite.Tests = append(suite.Cases, out), suite.Tests+1
		}
		if all.Failures += suite.Failures; suite.Tests > 0 {
			all.Suites = append(all.Suites, suite)
		}
	}
	return all
}
