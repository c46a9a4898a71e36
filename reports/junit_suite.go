package reports

import (
	"encoding/xml"
	"fmt"
	"io"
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
	// needsPerson puts the case before those of the other rules.
	needsPerson bool
}

type junitOutcome struct {
	Type    string `xml:"type,attr,omitempty"`
	Message string `xml:"message,attr"`
	Detail  string `xml:",chardata"`
}

func newJUnitSuite(head *Report, g *agenda, name, class string, gate bool) *junitSuite {
	a := g.Archive
	s := &junitSuite{Name: name, Properties: junitProperties(head, a)}
	groups := map[string][]group{}
	for _, one := range g.groups {
		id := one.findings[0].Rule
		groups[id] = append(groups[id], one)
	}
	var urgent, others []junitCase
	for _, rule := range a.Rules {
		c := ruleCase(g, rule, groups[rule.ID])
		if gate && c.Failure != nil && a.failedBefore(groups[rule.ID]) {
			c.excuse()
		}
		if delete(groups, rule.ID); c.needsPerson {
			urgent = append(urgent, c)
		} else {
			others = append(others, c)
		}
	}
	verdict := verdictCase(g)
	if gate && !a.Accepted && !a.Stopped {
		verdict.applyGate(a)
	}
	s.Cases = slices.Concat([]junitCase{verdict}, urgent, others)
	for i := range s.Cases {
		s.Cases[i].Class = class
	}
	return s
}

// failedBefore reports whether the findings of a rule are known to have rejected the baseline's archive too.
func (a *Archive) failedBefore(groups []group) bool {
	if a.Baseline == nil || a.Baseline.Regression == RegressionNewlyRejecting {
		return false // the report does not say which findings those are
	}
	mayBeNew := func(f Finding) bool { return f.BaselineState != BaselineUnchanged }
	return !a.Regressed() || !slices.ContainsFunc(groups, func(one group) bool {
		return one.standing <= mendable && (one.total > len(one.findings) || slices.ContainsFunc(one.findings, mayBeNew))
	})
}

// excuse turns an old failure into a skipped case. That fails no build, and is not shown as a pass.
func (c *junitCase) excuse() {
	c.Skipped = &junitOutcome{Message: "as in the baseline: " + c.Failure.Message}
	c.Output = strings.TrimSpace(c.Failure.Detail + "\n" + c.Output)
	c.Failure, c.needsPerson = nil, false
}

// applyGate makes the verdict case agree with a gate on regressions.
func (c *junitCase) applyGate(a *Archive) {
	if a.Regressed() {
		c.Output += "\nfails the gate on regressions: " + a.regressionWords()
	} else if c.Failure != nil {
		c.excuse()
	}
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
	if a.Delivery != nil {
		add("delivery.time", a.Delivery.Time)
		add("delivery.outcome", string(a.Delivery.Outcome))
	}
	if a.change() != "" {
		add("baseline.change", string(a.change()))
	}
	if head.Baseline != nil && len(head.Baseline.Names) > 0 {
		add("baseline", head.Baseline.names())
	}
	if a.direction() != "" {
		add("baseline.direction", string(a.direction()))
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

func verdictCase(g *agenda) junitCase {
	lead := withoutLogCommands(strings.Join(g.lead(), "\n"))
	c := junitCase{Name: verdictCaseName, Output: verdictOutput(g)}
	switch {
	case g.Stopped:
		message := "the run stopped: " + Inert(strings.ReplaceAll(g.Error, "\n", "; "))
		c.Error = &junitOutcome{Type: "stopped", Message: message, Detail: message}
	case g.Verdict == Unreadable:
		detail := Inert(g.Error) + "\n" + unreadableAdvice
		c.Error = &junitOutcome{Type: string(Unreadable), Message: Inert(g.Error), Detail: detail}
	case len(g.Unchecked) > 0:
		c.Error = &junitOutcome{Type: Inert(g.Unchecked[0].Reason), Message: Inert(g.Unchecked[0].Message)}
		lines := []string{lead}
		for _, u := range g.Unchecked {
			lines = append(lines, Inert(u.Message), "fix: "+u.advice())
		}
		c.Error.Detail = strings.Join(lines, "\n") + "\n"
	case !g.Accepted:
		// GitLab shows the text of a failure, and Jenkins its message.
		message := Inert("not accepted: " + strings.Join(g.rejectingRules(), ", "))
		c.Failure = &junitOutcome{Type: Inert(string(g.Verdict)), Message: message, Detail: message + "\n" + lead}
	}
	return c
}

func embeddedText(out io.Writer) text {
	return text{out: out, Style: Style{Verbose: true}, embedded: true}
}

func verdictOutput(g *agenda) string {
	if g.Stopped {
		return "STOPPED"
	}
	var b strings.Builder
	t := embeddedText(&b)
	t.line(g.Verdict.phrase() + " (" + g.tally() + ")")
	if policy := g.policy(false); policy != "" {
		t.line(policy)
	}
	for _, line := range g.remarks() {
		t.line(line)
	}
	t.files(g.Baseline)
	t.blockers(g)
	t.gone(g.goneFindings())
	t.nextStep(g)
	return strings.TrimSpace(b.String())
}

func ruleCase(g *agenda, rule RuleResult, groups []group) junitCase {
	c := junitCase{Name: Inert(strings.TrimSpace(rule.Clause + " " + rule.ID)), status: rule.Status}
	if c.Name == verdictCaseName {
		c.Name += " (rule)" // a profile may give a rule that id
	}
	if rule.Status == NotApplicable || rule.Status == NotChecked {
		c.Skipped = &junitOutcome{Message: string(rule.Status)}
	}
	var failures, remarks strings.Builder
	for _, one := range groups {
		if one.standing > mendable {
			embeddedText(&remarks).group(g, one)
			continue
		}
		if first := &one.findings[0]; c.Failure == nil {
			c.Failure = &junitOutcome{Type: Inert(string(first.Severity)), Message: Inert(first.Message)}
			c.needsPerson = one.standing == needsPerson
		}
		embeddedText(&failures).group(g, one)
		if one.standing == mendable {
			failures.WriteString(indent + "mending removes this\n")
		}
	}
	if c.Output = remarks.String(); c.Failure != nil {
		c.Failure.Detail = failures.String()
	}
	return c
}
