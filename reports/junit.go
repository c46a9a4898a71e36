package reports

import (
	"encoding/xml"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
)

// In JUnit an archive is a suite. Its first case is the verdict, and each rule
// is a further case, which fails only if it keeps the archive from being accepted.

type junitSuite struct {
	XMLName    xml.Name        `xml:"testsuite"`
	Name       string          `xml:"name,attr"`
	Tests      int             `xml:"tests,attr"`
	Failures   int             `xml:"failures,attr"`
	Errors     int             `xml:"errors,attr"`
	Skipped    int             `xml:"skipped,attr"`
	Properties []junitProperty `xml:"properties>property"`
	Cases      []junitCase     `xml:"testcase"`
}

type junitProperty struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value,attr"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Skipped *junitOutcome `xml:"skipped"`
	Error   *junitOutcome `xml:"error"`
	Failure *junitOutcome `xml:"failure"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitOutcome struct {
	Type    string `xml:"type,attr,omitempty"`
	Message string `xml:"message,attr"`
	Detail  string `xml:",chardata"`
}

func writeJUnit(out io.Writer, r *Report) error {
	var tests, failures, errs int
	for i := range r.Archives {
		s := newJUnitSuite(r, &r.Archives[i])
		tests, failures, errs = tests+s.Tests, failures+s.Failures, errs+s.Errors
	}
	const head = xml.Header + `<testsuites name="dasecheck" tests="%d" failures="%d" errors="%d">` + "\n"
	if _, err := fmt.Fprintf(out, head, tests, failures, errs); err != nil {
		return err
	}
	encoder := xml.NewEncoder(out)
	encoder.Indent("  ", "  ")
	for i := range r.Archives {
		if err := encoder.Encode(newJUnitSuite(r, &r.Archives[i])); err != nil {
			return err
		}
	}
	_, err := io.WriteString(out, "\n</testsuites>\n")
	return err
}

func newJUnitSuite(r *Report, a *Archive) *junitSuite {
	s := &junitSuite{Name: Inert(a.Path), Cases: []junitCase{verdictCase(a)}}
	property := func(name, value string) {
		s.Properties = append(s.Properties, junitProperty{Inert(name), Inert(value)})
	}
	property("verdict", string(a.Verdict))
	property("accepted", fmt.Sprint(a.Accepted))
	property("sha256", a.SHA256)
	property("tool", r.Tool.Name+" "+r.Tool.Version)
	if a.Profile != nil {
		property("profile", a.Profile.Name)
		property("profile.sha256", a.Profile.SHA256)
	}
	for _, key := range slices.Sorted(maps.Keys(a.Labels)) {
		property("label."+key, a.Labels[key])
	}

	groups := a.groups()
	for _, rule := range a.Rules {
		s.Cases = append(s.Cases, ruleCase(a, rule, groups))
	}
	for _, c := range s.Cases {
		switch {
		case c.Failure != nil:
			s.Failures++
		case c.Error != nil:
			s.Errors++
		case c.Skipped != nil:
			s.Skipped++
		}
	}
	s.Tests = len(s.Cases)
	if notices := r.Profile.notices(); len(notices) > 0 {
		s.Cases[0].Output += "\n" + strings.Join(notices, "\n")
	}
	return s
}

func verdictCase(a *Archive) junitCase {
	c := junitCase{Name: "verdict", Class: Inert(a.Path), Output: strings.TrimSpace(a.Verdict.phrase() + " (" + a.tally() + ")\n" + a.policy())}
	switch {
	case a.Verdict == Unreadable:
		c.Error = &junitOutcome{Type: string(Unreadable), Message: Inert(a.Error)}
	case len(a.Unchecked) > 0:
		c.Error = &junitOutcome{Type: Inert(a.Unchecked[0].Reason), Message: Inert(a.Unchecked[0].Message)}
		for _, u := range a.Unchecked {
			c.Error.Detail += Inert(u.Message) + "\nfix: " + Inert(u.Hint) + "\n"
		}
	case !a.Accepted:
		c.Failure = &junitOutcome{Type: Inert(string(a.Verdict)), Message: Inert("not accepted: " + strings.Join(a.RejectedBy, ", "))}
	}
	return c
}

func ruleCase(a *Archive, rule RuleResult, groups []group) junitCase {
	c := junitCase{Name: Inert(strings.TrimSpace(rule.Clause + " " + rule.ID)), Class: Inert(a.Path)}
	if rule.Status == NotApplicable || rule.Status == NotChecked {
		c.Skipped = &junitOutcome{Message: string(rule.Status)}
	}
	for _, g := range groups {
		first := &g.findings[0]
		if first.Rule != rule.ID {
			continue
		}
		var detail strings.Builder
		text{&detail, Style{Verbose: true}}.group(a, g)
		if !first.Waived && slices.Contains(a.RejectedBy, rule.ID) {
			c.Failure = &junitOutcome{Type: Inert(string(first.Severity)), Message: Inert(first.Message), Detail: detail.String()}
		} else {
			c.Output += detail.String()
		}
	}
	return c
}
