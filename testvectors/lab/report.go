package lab

import (
	"slices"
	"strconv"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/testvectors"
)

// Outcome is how a receiver fared on one vector.
type Outcome string

// The outcomes.
const (
	Passed  Outcome = "passed"
	Failed  Outcome = "failed" // it delivered something other than the manifest says
	Crashed Outcome = "crashed"
	Hung    Outcome = "hung"
	Skipped Outcome = "skipped" // the vector is unsafe to extract
)

// Report is the result of a run.
type Report struct {
	SchemaVersion string       `json:"schemaVersion"`
	Tool          reports.Tool `json:"tool"`
	Command       []string     `json:"command"`
	// Passed says that no mandatory case failed.
	Passed  bool  `json:"passed"`
	Skipped int   `json:"skipped"`
	Total   Score `json:"total"`
	// Provisions, Clauses and Methods score the cases that bear on each.
	Provisions []Group `json:"provisions"`
	Clauses    []Group `json:"clauses"`
	Methods    []Group `json:"methods"`
	Cases      []Case  `json:"cases"`
}

// Case is the result for one vector.
type Case struct {
	Vector     string            `json:"vector"`
	Clause     string            `json:"clause"`
	Method     string            `json:"method"`
	Provisions []int             `json:"provisions"`
	Level      testvectors.Level `json:"level"`
	Purpose    string            `json:"purpose"`
	Outcome    Outcome           `json:"outcome"`
	Problems   []string          `json:"problems"`
	// ExitCode is -1 if a signal ended the command. By itself it fails no case.
	ExitCode int `json:"exitCode"`
	// Output is the end of what the command wrote, unless the case passed.
	Output string `json:"output"`
}

// Fatal reports whether the case fails the run: a missed shall, or any crash or hang.
func (c *Case) Fatal() bool {
	return c.Outcome == Crashed || c.Outcome == Hung || (c.Outcome == Failed && c.Level == testvectors.Shall)
}

// Score keeps the levels apart.
type Score struct {
	Shall    Tally `json:"shall"`
	Should   Tally `json:"should"`
	Optional Tally `json:"optional"`
	Survive  Tally `json:"survive"`
}

// Tally counts cases.
type Tally struct {
	Passed int `json:"passed"`
	Run    int `json:"run"`
}

// Group is the score for one provision, clause or method.
type Group struct {
	Name    string `json:"name"`
	Summary string `json:"summary,omitempty"`
	Score
}

func score(cases []Case, belongs func(*Case) bool) Score {
	var s Score
	tallies := map[testvectors.Level]*Tally{testvectors.Shall: &s.Shall, testvectors.Should: &s.Should, testvectors.Optional: &s.Optional, testvectors.Survive: &s.Survive}
	for i := range cases {
		if c := &cases[i]; c.Outcome != Skipped && belongs(c) {
			if tallies[c.Level].Run++; c.Outcome == Passed {
				tallies[c.Level].Passed++
			}
		}
	}
	return s
}

func newReport(command []string, cases []Case) *Report {
	r := &Report{
		SchemaVersion: "1", Tool: reports.Tool{Name: "dasecheck", Version: conformance.Version()}, Command: command, Passed: true,
		Total: score(cases, func(*Case) bool { return true }), Provisions: []Group{}, Clauses: []Group{}, Methods: []Group{}, Cases: cases,
	}
	add := func(groups *[]Group, name, summary string, belongs func(*Case) bool) {
		if !slices.ContainsFunc(*groups, func(g Group) bool { return g.Name == name }) {
			if s := score(cases, belongs); s != (Score{}) {
				*groups = append(*groups, Group{name, summary, s})
			}
		}
	}
	for _, p := range rules.Provisions() {
		add(&r.Provisions, strconv.Itoa(p.Number), "§"+p.Clause+" "+p.Summary, func(c *Case) bool { return slices.Contains(c.Provisions, p.Number) })
	}
	for _, method := range []string{"store", "shrink", "reduce1", "reduce2", "reduce3", "reduce4", "implode", "deflate", "unsupported", "other"} {
		add(&r.Methods, method, "", func(c *Case) bool { return c.Method == method })
	}
	for i := range cases {
		add(&r.Clauses, cases[i].Clause, "", func(c *Case) bool { return c.Clause == cases[i].Clause })
		if r.Passed = r.Passed && !cases[i].Fatal(); cases[i].Outcome == Skipped {
			r.Skipped++
		}
	}
	return r
}
