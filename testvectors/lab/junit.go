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
		Time        string        `xml:"time,attr,omitempty"`
		Skipped     *junitOutcome `xml:"skipped"`
		Error       *junitOutcome `xml:"error"`
		Failure     *junitOutcome `xml:"failure"`
		Output      string        `xml:"system-out,omitempty"`
		ErrorOutput string        `xml:"system-err,omitempty"`
	}
	junitOutcome struct {
		Type    string `xml:"type,attr,omitempty"`
		Message string `xml:"message,attr"`
		// Text is what GitLab shows, and Jenkins beside the message.
		Text string `xml:",chardata"`
	}
)

// junit has a suite for each level. So that a CI server agrees with the exit code, a
// miss that does not fail the run is a skipped case, and a missing result an error.
func (r *Report) junit() junitSuites {
	all := junitSuites{Name: reports.Inert(strings.Join(r.Command, " ") + r.Results)}
	properties, known := r.junitProperties(), knownAbilities()
	gate := newJUnitGate(r.Baseline)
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
			out := c.junit(known)
			if gate != nil {
				gate.adjust(&out, &c, known)
			}
			cases = append(cases, out)
		}
		addSuite(string(level), cases)
	}
	if gate != nil {
		addSuite("baseline", r.Baseline.junitCases())
	}
	// CI servers seldom show properties, so a partial run says so as a case too.
	if r.isPartial() {
		addSuite("partial run", []junitCase{{
			Name: "the rest of the suite", Class: "partial", Skipped: &junitOutcome{Message: r.limits()[0]},
		}})
	}
	if r.Interrupted {
		word, rest := r.headline()
		addSuite("interrupted", []junitCase{{
			Name: "the whole run", Class: "interrupted", Error: &junitOutcome{"interrupted", rest, word + " " + rest},
		}})
	}
	return all
}

func (r *Report) junitProperties() []fact {
	word, rest := r.headline()
	properties := []fact{{Name: "result", Value: word + " " + rest}}
	for i, cause := range r.causes() {
		words := fmt.Sprintf("%s %s Start from %s.", cause.Cause, r.scope(&cause), cause.Smallest)
		properties = append(properties, fact{Name: fmt.Sprint("cause.", i+1), Value: reports.Inert(words)})
		if m := cause.Minimised; m != nil {
			properties = append(properties, fact{Name: fmt.Sprintf("cause.%d.minimised", i+1), Value: m.words()},
				fact{Name: fmt.Sprintf("cause.%d.recipe", i+1), Value: strings.Join(m.recipeLines(), "\n")})
		}
	}
	if b := r.Baseline; b != nil {
		properties = append(properties, fact{Name: "baseline", Value: b.words()},
			fact{Name: "baseline.regressed", Value: reports.Inert(strings.Join(b.Regressed, " "))},
			fact{Name: "baseline.repaired", Value: reports.Inert(strings.Join(b.Repaired, " "))})
	}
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

// account tells of a case that did not pass, in full.
func (c *Case) account(known abilities) string {
	lines := append([]string{reports.Inert(c.Purpose)}, c.details()...)
	if c.missed() {
		lines = append(lines, "Likely cause: "+reports.Inert(known.likelyCause(c)))
	}
	return strings.Join(append(lines, c.lastWords()...), "\n")
}

func (c *Case) junit(known abilities) junitCase {
	// Jenkins takes all before a class name's last dot for a package, and would call §4.4.2 "2".
	class := string(c.Level) + "-" + strings.ReplaceAll(c.Clause, ".", "_")
	out := junitCase{
		Name: reports.Inert(c.Vector), Class: reports.Inert(class), Time: c.took(),
		Output:      strings.Join(inertLines(c.Output), "\n"),
		ErrorOutput: strings.Join(inertLines(c.ErrorOutput), "\n"),
	}
	if c.Ran {
		out.Output = strings.TrimSpace(fmt.Sprintf("%s\nexit code %d", out.Output, c.ExitCode))
	}
	if c.Outcome == Passed {
		out.Output = strings.TrimSpace(out.Output + "\n" + strings.Join(c.details(), "\n"))
	}
	problems := reports.Inert(strings.Join(c.Problems, "; "))
	switch {
	case c.Fatal():
		out.Failure = &junitOutcome{string(c.Outcome), problems, c.account(known)}
	case c.Missing:
		out.Error = &junitOutcome{string(c.Outcome), "not tested: " + problems, c.account(known)}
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

// junitGate has the vectors that regressed, where only those are to fail.
type junitGate map[string]bool

// newJUnitGate returns nil unless the comparison decides the exit code.
func newJUnitGate(b *Baseline) junitGate {
	if b == nil || !b.FailOnRegression {
		return nil
	}
	gate := junitGate{}
	for _, name := range b.Regressed {
		gate[name] = true
	}
	return gate
}

func (regressed junitGate) adjust(out *junitCase, c *Case, known abilities) {
	problems := reports.Inert(strings.Join(c.Problems, "; "))
	switch {
	case regressed[c.Vector]:
		out.Skipped, out.Failure = nil, &junitOutcome{string(c.Outcome), "regressed: " + problems, c.account(known)}
	case out.Failure != nil:
		out.Failure, out.Skipped = nil, &junitOutcome{Message: "missed, but not known to have regressed: " + problems}
	case out.Error != nil:
		out.Error, out.Skipped = nil, &junitOutcome{Message: out.Error.Message}
	}
}

// junitCases has an error if a regression cannot be ruled out.
func (b *Baseline) junitCases() []junitCase {
	if !b.isInDoubt() {
		return nil
	}
	return []junitCase{{
		Name: "the comparison", Class: "baseline",
		Error: &junitOutcome{string(NotTested), b.words(), reports.Inert(strings.Join(b.NoResult, " "))},
	}}
}
