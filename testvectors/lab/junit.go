package lab

import (
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/dasecheck/dasecheck/reports"
)

type (
	junitSuites struct {
		XMLName  xml.Name     `xml:"testsuites"`
		Name     string       `xml:"name,attr"`
		Tests    int          `xml:"tests,attr"`
		Failures int          `xml:"failures,attr"`
		Errors   int          `xml:"errors,attr"`
		Suites   []junitSuite `xml:"testsuite"`
	}
	junitSuite struct {
		Name       string      `xml:"name,attr"`
		Tests      int         `xml:"tests,attr"`
		Failures   int         `xml:"failures,attr"`
		Errors     int         `xml:"errors,attr"`
		Skipped    int         `xml:"skipped,attr"`
		Timestamp  string      `xml:"timestamp,attr,omitempty"`
		Properties []fact      `xml:"properties>property"`
		Cases      []junitCase `xml:"testcase"`
	}
	junitCase struct {
		Name        string        `xml:"name,attr"`
		Class       string        `xml:"classname,attr"`
		Skipped     *junitOutcome `xml:"skipped"`
		Error       *junitOutcome `xml:"error"`
		Failure     *junitOutcome `xml:"failure"`
		Output      string        `xml:"system-out,omitempty"`
		ErrorOutput string        `xml:"system-err,omitempty"`
	}
	junitOutcome struct {
		Type    string `xml:"type,attr,omitempty"`
		Message string `xml:"message,attr"`
	}
)

// junit has a suite for each level. So that a CI server agrees with the exit code, a
// miss that does not fail the run is a skipped case, and a missing result an error.
func (r *Report) junit() junitSuites {
	all := junitSuites{Name: reports.Inert(strings.Join(r.Command, " ") + r.Results)}
	properties := r.junitProperties()
	addSuite := func(name string, cases []junitCase) {
		if len(cases) == 0 {
			return
		}
		suite := junitSuite{Name: name, Timestamp: r.Date, Properties: properties}
		for _, c := range cases {
			suite.add(c)
		}
		all.Suites = append(all.Suites, suite)
		all.Tests += suite.Tests
		all.Failures += suite.Failures
		all.Errors += suite.Errors
	}
	for _, level := range levels {
		var cases []junitCase
		for _, c := range filter(r.Cases, func(c *Case) bool { return c.Level == level }) {
			cases = append(cases, c.junit())
		}
		addSuite(string(level), cases)
	}
	// CI servers seldom show properties, so a partial run says so as a case too.
	if r.isPartial() {
		addSuite("partial run", []junitCase{{
			Name: "the rest of the suite", Class: "partial", Skipped: &junitOutcome{Message: r.limits()[0]},
		}})
	}
	return all
}

func (r *Report) junitProperties() []fact {
	word, rest := r.headline()
	properties := []fact{{Name: "result", Value: word + " " + rest}}
	for _, f := range r.facts() {
		if f.IsLabel {
			f.Name = "label." + f.Name
		}
		properties = append(properties, f)
	}
	if limits := r.limits(); len(limits) > 0 {
		properties = append(properties, fact{Name: "limits", Value: strings.Join(limits, " ")})
	}
	return properties
}

func (s *junitSuite) add(c junitCase) {
	s.Cases = append(s.Cases, c)
	s.Tests++
	switch {
	case c.Failure != nil:
		s.Failures++
	case c.Error != nil:
		s.Errors++
	case c.Skipped != nil:
		s.Skipped++
	}
}

func (c *Case) junit() junitCase {
	out := junitCase{
		Name: reports.Inert(c.Vector), Class: reports.Inert(string(c.Level) + "." + c.Clause),
		Output:      strings.Join(inertLines(c.Output), "\n"),
		ErrorOutput: strings.Join(inertLines(c.ErrorOutput), "\n"),
	}
	if c.Ran {
		out.Output = strings.TrimSpace(fmt.Sprintf("%s\nexit code %d", out.Output, c.ExitCode))
	}
	problems := reports.Inert(strings.Join(c.Problems, "; "))
	switch {
	case c.Fatal():
		out.Failure = &junitOutcome{string(c.Outcome), problems}
	case c.Missing:
		out.Error = &junitOutcome{string(c.Outcome), "not tested: " + problems}
	case c.Outcome == NotTested:
		out.Skipped = &junitOutcome{Message: "not tested: " + problems}
	case c.Outcome == Failed && c.Cost != "":
		out.Skipped = &junitOutcome{Message: "missed, but not mandatory: " + problems + ". " + reports.Inert(c.Cost)}
	case c.Outcome == Failed:
		out.Skipped = &junitOutcome{Message: "missed, but not mandatory: " + problems}
	case c.Outcome == Skipped:
		out.Skipped = &junitOutcome{Message: "a pathname could lead outside the folder"}
	}
	return out
}
