package lab

import (
	"maps"
	"slices"
	"strconv"
	"time"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/testvectors"
)

// mimeClause is the section whose provisions only the delivered headers can show.
const mimeClause = "B.1"

var (
	levels = []testvectors.Level{
		testvectors.Shall, testvectors.Should, testvectors.Optional, testvectors.Survive,
	}
	methods = []string{
		"store", "shrink", "reduce1", "reduce2", "reduce3", "reduce4", "implode", "deflate",
		"unsupported", "other",
	}
)

func newReport(cases, probes []Case, suiteHash string, o *Options) *Report {
	markLacks(cases, probes)
	r := &Report{
		SchemaVersion: "1", Tool: reports.Tool{Name: "dasecheck", Version: conformance.Version()},
		Suite:  Suite{Recipes: dase.Readable(o.Recipes), SHA256: suiteHash, Vectors: len(o.Suite), Generator: o.generator()},
		Date:   o.Date.UTC().Format(time.RFC3339),
		Labels: reports.Labels{}, Command: []string{}, Only: append([]string{}, o.Only...),
		Total: newGroup("", cases).Score, Cases: cases, Probes: probes, Skip: o.Skip,
	}
	if r.Suite.isBuiltin() {
		r.Suite.Version = testvectors.Edition
	}
	maps.Copy(r.Labels, o.Labels)
	leftOut := unselected(o.Suite, cases)
	r.LeftOut = countLevels(leftOut)
	r.addGroups(slices.Concat(cases, leftOut))
	r.Causes = r.findCauses()

	r.Skipped = count(cases, func(c *Case) bool { return c.Outcome == Skipped })
	r.NotTested = count(cases, func(c *Case) bool { return c.Outcome == NotTested })
	r.Missing = count(cases, func(c *Case) bool { return c.Missing })
	switch {
	case count(cases, (*Case).Fatal) > 0:
		r.Result = RunFailed
	case r.Missing > 0:
		r.Result = RunIncomplete
	case r.isPartial():
		r.Result, r.Passed = RunPartial, true
	default:
		r.Result, r.Passed = RunPassed, true
	}
	return r
}

func (s *Suite) isBuiltin() bool { return s.Recipes == "" && s.Generator.Version == "" }

func (r *Report) isPartial() bool {
	leavesSomeOut := r.LeftOut != nil && r.LeftOut.Total > 0
	return leavesSomeOut || !r.Suite.isBuiltin() || count(r.Cases, (*Case).isBeyondHost) > 0
}

// unselected returns a case, not tested, for each vector of the suite that has none.
func unselected(suite []testvectors.Vector, cases []Case) []Case {
	selected := map[string]bool{}
	for i := range cases {
		selected[cases[i].Vector] = true
	}
	var rest []Case
	for i := range suite {
		if !selected[suite[i].Name] {
			rest = append(rest, newCase(&suite[i], NotTested))
		}
	}
	return rest
}

func countLevels(cases []Case) *Counts {
	at := func(level testvectors.Level) int { return count(cases, func(c *Case) bool { return c.Level == level }) }
	return &Counts{
		len(cases), at(testvectors.Shall), at(testvectors.Should), at(testvectors.Optional), at(testvectors.Survive),
	}
}

func filter(cases []Case, belongs func(*Case) bool) []Case {
	var kept []Case
	for i := range cases {
		if belongs(&cases[i]) {
			kept = append(kept, cases[i])
		}
	}
	return kept
}

func count(cases []Case, belongs func(*Case) bool) (n int) {
	for i := range cases {
		if belongs(&cases[i]) {
			n++
		}
	}
	return n
}

func (r *Report) addGroups(all []Case) {
	r.Provisions, r.Clauses, r.Methods = []Group{}, []Group{}, []Group{}
	known := knownAbilities()
	for _, p := range rules.Provisions() {
		cases := known.onProvision(all, p.Number)
		g := newGroup(strconv.Itoa(p.Number), cases)
		g.Summary = "§" + p.Clause + " " + p.Summary
		headersSeen := count(cases, func(c *Case) bool { return c.HeadersCompared }) > 0
		if p.Clause == mimeClause && !headersSeen && g.Status != GroupFailed {
			g.Status = GroupNotTested
		}
		r.Provisions = append(r.Provisions, g)
	}
	all = known.onOwnClause(all)
	for _, method := range methods {
		if cases := filter(all, func(c *Case) bool { return c.Method == method }); len(cases) > 0 {
			r.Methods = append(r.Methods, newGroup(method, cases))
		}
	}
	byClause := map[string][]Case{}
	for i := range all {
		byClause[all[i].Clause] = append(byClause[all[i].Clause], all[i])
	}
	for _, clause := range slices.Sorted(maps.Keys(byClause)) {
		r.Clauses = append(r.Clauses, newGroup(clause, byClause[clause]))
	}
}

// onProvision returns the cases that bear on a provision, as they count for it.
func (known abilities) onProvision(all []Case, number int) []Case {
	cases := filter(all, func(c *Case) bool { return slices.Contains(c.Provisions, number) })
	for i := range cases {
		if !known.testsProvision(&cases[i], number) {
			cases[i].Outcome = NotTested
		}
	}
	return cases
}

// onOwnClause returns the cases as they count for their clauses and methods.
func (known abilities) onOwnClause(all []Case) []Case {
	cases := slices.Clone(all)
	for i := range cases {
		if !known.testsClause(&cases[i]) {
			cases[i].Outcome = NotTested
		}
	}
	return cases
}

func newGroup(name string, cases []Case) Group {
	g := Group{Name: name}
	for i := range cases {
		switch c := &cases[i]; c.Outcome {
		case Skipped:
		case NotTested:
			g.NotTested++
		case Passed:
			g.at(c.Level).Passed++
			g.at(c.Level).Run++
		default:
			g.at(c.Level).Run++
		}
	}
	restsOnOptional := g.Shall.Run+g.Should.Run == 0
	switch {
	case count(cases, (*Case).Fatal) > 0:
		g.Status = GroupFailed
	case count(cases, (*Case).breaches) > 0:
		g.Status = GroupMissed
	case g.delivery().Passed == 0:
		g.Status = GroupNotTested
	case g.NotTested > 0, restsOnOptional && g.Optional.Passed < g.Optional.Run:
		g.Status = GroupPartlyTested
	default:
		g.Status = GroupPassed
	}
	return g
}

func (s *Score) at(level testvectors.Level) *Tally {
	switch level {
	case testvectors.Shall:
		return &s.Shall
	case testvectors.Should:
		return &s.Should
	case testvectors.Survive:
		return &s.Survive
	default:
		return &s.Optional
	}
}

// delivery adds up the levels at which the receiver's files are compared.
func (s *Score) delivery() Tally {
	return Tally{s.Shall.Passed + s.Should.Passed + s.Optional.Passed, s.Shall.Run + s.Should.Run + s.Optional.Run}
}
