// Package rules holds the rules of ATSC A/100-5 and runs them.
//
// A rule is data: a condition over the standard's own field names, written in
// YAML and type-checked when it is loaded. Go supplies only the facts and a few
// general functions, which [Describe] lists. A [Profile] adds a user's rules.
package rules

import (
	"slices"
	"sync"

	"github.com/dasecheck/dasecheck/rules/internal/engine"
	"github.com/dasecheck/dasecheck/rules/internal/expression"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
	"github.com/dasecheck/dasecheck/rules/internal/inside"
	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// Standard names the document that the built-in rules check.
const Standard = "ATSC A/100-5"

// The severities, the gravest first.
const (
	Error   = "error"
	Warning = "warning"
	Info    = "info"
)

// Rule is one condition, as it is written in YAML. Treat it as read-only.
type Rule struct {
	ID string `yaml:"id"`
	// Clause is the section of the standard, such as "4.2.1".
	Clause string `yaml:"clause"`
	// Level is the rule's authority: shall, defined, should, advice or policy.
	Level string `yaml:"level"`
	// Severity follows from the level unless it is given.
	Severity string `yaml:"severity"`
	// Provisions are the numbers of the [Provision] values that the rule checks.
	Provisions []int `yaml:"provisions"`
	// Title names the cause of a breach in everyday words. Rules that one mistake breaks
	// together share it, so that a report shows them as one problem.
	Title string `yaml:"title"`
	// Summary says what must hold.
	Summary string `yaml:"summary"`
	// Subject is the kind of structure that the rule is applied to.
	Subject string `yaml:"subject"`
	// When says where the rule applies, and Assert what must hold there.
	When   string `yaml:"when"`
	Assert string `yaml:"assert"`
	// At is the field that a finding points to, or a choice between fields.
	At string `yaml:"at"`
	// Message, Expected and Actual are text with expressions in braces. The last
	// two default to the two sides of an Assert that is a comparison.
	Message  string `yaml:"message"`
	Expected string `yaml:"expected"`
	Actual   string `yaml:"actual"`
	// Hint says how to mend a breach, in the format's terms or with a command.
	Hint string `yaml:"hint"`
	// Advice says what a person with no terminal does about a breach. It may hold
	// {pathname}, so show it through [Rule.AdviceFor].
	Advice string `yaml:"advice"`
	// FolderAdvice takes the place of Advice where the name of a folder breaks the rule, and
	// not that of the file. Here {pathname} is the folder. See [Rule.PathnameTest].
	FolderAdvice string `yaml:"folderAdvice"`
	// Tip says that the hint of a built-in rule adds a command or an option to the advice.
	// Only a report for a terminal shows such a hint.
	Tip bool `yaml:"tip"`
	// Flag is the flag of fix and pack, with its argument, that would lift a breach.
	Flag string `yaml:"flag"`
	// Fixable says that rewriting the archive can mend a breach.
	Fixable bool `yaml:"fixable"`
	// Conclusive says that after a breach no other rule can be trusted.
	Conclusive bool `yaml:"conclusive"`
	// Habit says that some common ZIP program breaks the rule in every archive that it
	// makes, so that a breach says nothing about the files.
	Habit bool `yaml:"habit"`
	// LosesEntries says that after a breach the entries that were found may not be all.
	LosesEntries bool `yaml:"losesEntries"`
	// Stray marks a rule of the broadcast profile that knows by its pathname a file that is
	// seldom meant for air, and says what such a file looks like. Packing warns of those.
	Stray string `yaml:"stray"`

	// compiled is nil for a generated built-in rule: its [Set] has it, so that the rule need not be copied.
	compiled *engine.Rule
	// needs is what a profile's rule asks about the files in an archive.
	needs inside.Needs
}

func (r *Rule) applyDefaults() {
	r.Level, r.Severity = engine.WithDefaults(r.Level, r.Severity)
}

// concernsEntries reports whether the rule's findings can have a pathname.
func (r *Rule) concernsEntries() bool {
	return !slices.Contains([]string{"archive", "directoryDigitalSignature", "directoryTrailer"}, r.Subject)
}

// Set is the built-in rules, in the order of the standard.
type Set struct {
	Rules []*Rule
	// SHA256 identifies the text of the rule files.
	SHA256 string

	compiled []*engine.Rule  // one for each of Rules
	screens  *engine.Screens // nil for the set that the tests parse
}

// Find returns the rule with the id, or nil.
func (s *Set) Find(id string) *Rule {
	for _, r := range s.Rules {
		if r.ID == id {
			return r
		}
	}
	return nil
}

// Nearest returns the id of the rule that a mistyped id most resembles, or "".
func (s *Set) Nearest(id string) string { return phrase.Nearest(id, ids(s.Rules)) }

func ids(rules []*Rule) []string {
	list := make([]string, len(rules))
	for i, r := range rules {
		list[i] = r.ID
	}
	return list
}

// compile prepares the rule's conditions. On failure it names the key at fault.
func (r *Rule) compile() (key string, err error) {
	r.applyDefaults()
	c := &engine.Rule{ID: r.ID, Conclusive: r.Conclusive}
	if c.Subject, err = facts.FindSubject(r.Subject); err != nil {
		return "subject", err
	}
	if r.When != "" {
		if c.When, err = expression.Condition(r.When, c.Subject); err != nil {
			return "when", err
		}
	}
	if c.Assert, err = expression.Condition(r.Assert, c.Subject); err != nil {
		return "assert", err
	}
	c.Wording = sync.OnceValues(func() (*expression.Wording, error) {
		return expression.CompileWording(r.source(c.Subject))
	})
	r.compiled = c
	return "", nil
}

func (r *Rule) source(subject *facts.Subject) expression.Source {
	return expression.Source{
		Subject: subject, When: r.When, Assert: r.Assert, At: r.At,
		Message: r.Message, Expected: r.Expected, Actual: r.Actual,
	}
}

// fieldsOn is for [engine.Rule.Fields].
func (r *Rule) fieldsOn(subject *facts.Subject) func() []*facts.Field {
	return sync.OnceValue(func() []*facts.Field { return expression.Fields(subject, r.When, r.Assert) })
}
