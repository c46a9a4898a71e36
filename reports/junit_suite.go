package reports

import (
	"encoding/xml"
	"fmt"
	"maps"
	"slices"
	"strconv"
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
	status  Status        // of the rule, if the case is one
}

type junitOutcome struct {
	Type    string `xml:"type,attr,omitempty"`
	Message string `xml:"message,attr"`
	Detail  string `xml:",chardata"`
}

func newJUnitSuite(head *Report, a *Archive, name, class string) *junitSuite {
	s := &junitSuite{Name: name, Properties: junitProperties(head, a)}
	s.Cases = append(make([]junitCase, 0, 1+len(a.Rules)), verdictCase(a))
	groups := a.groups()
	for _, rule := range a.Rules {
		s.Cases = append(s.Cases, ruleCase(a, rule, groups))
	}
	for i := range s.Cases {
		s.Cases[i].Class = class
	}
	return s
}

func junitProperties(head *Report, a *Archive) []junitProperty {
	var list []junitProperty
	add := func(name, value string) { list = append(list, junitProperty{Inert(name), Inert(value)}) }
	add("verdict", string(a.Verdict))
	add("accepted", strconv.FormatBool(a.Accepted))
	add("sha256", a.SHA256)
	if a.CheckedBy != nil {
		add("tool", head.Tool.Name+" "+a.CheckedBy.Version)
	} else {
		add("tool", head.Tool.Name+" "+head.Tool.Version)
	}
	if a.Brief {
		add("brief", "true")
	}
	if a.Profile != nil {
		add("profile", a.Profile.Name)
		add("profile.sha256", a.Profile.SHA256)
	}
	for _, key := range slices.Sorted(maps.Keys(a.Labels)) {
		add("label."+key, a.Labels[key])
	}
	return list
}

// fold replaces the cases of the rules that passed or did not apply by their count.
func (s *junitSuite) fold() {
	folded := map[Status]int{}
	s.Cases = slices.DeleteFunc(s.Cases, func(c junitCase) bool {
		folded[c.status]++
		return c.status == Passed || c.status == NotApplicable
	})
	if folded[Passed]+folded[NotApplicable] > 0 {
		s.Cases[0].Output += fmt.Sprintf(
			"\nnot listed in a run of over %d archives: %s that passed, and %d that did not apply",
			fullSuites, plural(folded[Passed], "rule", "rules"), folded[NotApplicable])
	}
}

func (s *junitSuite) count() {
	s.Tests = len(s.Cases)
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
}

const verdictCaseName = "verdict"

func verdictCase(a *Archive) junitCase {
	c := junitCase{Name: verdictCaseName, Output: verdictOutput(a)}
	switch {
	case a.Stopped:
		message := "the run stopped: " + Inert(strings.ReplaceAll(a.Error, "\n", "; "))
		c.Error = &junitOutcome{Type: "stopped", Message: message, Detail: message}
	case a.Verdict == Unreadable:
		c.Error = &junitOutcome{Type: string(Unreadable), Message: Inert(a.Error), Detail: Inert(a.Error)}
	case len(a.Unchecked) > 0:
		c.Error = &junitOutcome{Type: Inert(a.Unchecked[0].Reason), Message: Inert(a.Unchecked[0].Message)}
		for _, u := range a.Unchecked {
			c.Error.Detail += Inert(u.Message) + "\nfix: " + Inert(u.Hint) + "\n"
		}
	case !a.Accepted:
		// GitLab shows the text of a failure, and Jenkins its message.
		message := Inert("not accepted: " + strings.Join(a.RejectedBy, ", "))
		c.Failure = &junitOutcome{Type: Inert(string(a.Verdict)), Message: message, Detail: message}
	}
	return c
}

func verdictOutput(a *Archive) string {
	if a.Stopped {
		return "STOPPED"
	}
	var b strings.Builder
	t := text{&b, Style{Verbose: true}}
	t.line(a.Verdict.phrase() + " (" + a.tally() + ")")
	if policy := a.policy(); policy != "" {
		t.line(policy)
	}
	if a.Baseline != nil {
		t.line(a.Baseline.phrase())
		t.gone(a.Baseline.Gone)
	}
	t.nextStep(a)
	return strings.TrimSpace(b.String())
}

func ruleCase(a *Archive, rule RuleResult, groups []group) junitCase {
	c := junitCase{Name: Inert(strings.TrimSpace(rule.Clause + " " + rule.ID)), status: rule.Status}
	if c.Name == verdictCaseName {
		c.Name += " (rule)" // a profile may give a rule that id
	}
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
			c.Failure = &junitOutcome{
				Type: Inert(string(first.Severity)), Message: Inert(first.Message), Detail: detail.String(),
			}
		} else {
			c.Output += detail.String()
		}
	}
	return c
}
