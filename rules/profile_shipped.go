package rules

import (
	"maps"

	"github.com/dasecheck/dasecheck/rules/internal/facts"
)

// generatedProfile is what internal/generate makes of a shipped profile, so that a run
// need not parse its YAML or compile its conditions.
type generatedProfile struct {
	name, description string
	extends           []string
	rules             []generatedRule
	severities        map[string]string
	remedies          Remedies // with those that it inherits
}

type generatedRule struct {
	Rule
	// when and assert give the conditions as Go code. Either is nil if it has no translation.
	when, assert func(*binder, *facts.Subject) facts.Getter[bool]
}

// generated returns a shipped profile, whose file has the text.
func (l *loader) generated(name string, text []byte) *Profile {
	g := findGeneratedProfile(name)
	p := &Profile{
		Name: g.name, Description: g.description, Remedies: g.remedies, text: text, severities: map[string]string{},
	}
	for _, baseName := range g.extends {
		base, _ := l.shipped(baseName) // the generator has found it
		p.bases, p.Rules = append(p.bases, base), appendNew(p.Rules, base.Rules...)
		maps.Copy(p.severities, base.severities)
	}
	maps.Copy(p.severities, g.severities)

	for i := range g.rules {
		p.Rules = append(p.Rules, g.rules[i].bind(new(binder)))
	}
	p.SHA256 = p.digest()
	return p
}

func (g *generatedRule) bind(b *binder) *Rule {
	r, subject := &g.Rule, b.subject(g.Subject)
	c := compileLazily(r, subject)
	if g.when != nil {
		c.When = withShortcut(c.When, g.when(b, subject))
	}
	if g.assert != nil {
		c.Assert = withShortcut(c.Assert, g.assert(b, subject))
	}
	r.compiled, c.Fields = c, r.fieldsOn(subject)
	return r
}

// withShortcut tries the generated code for a condition first. That code knows only true and
// false, so where a value is lacking or a step fails, the condition itself has to decide.
func withShortcut(condition, shortcut facts.Getter[bool]) facts.Getter[bool] {
	return func(s *facts.Scope) bool {
		steps, cause := s.Steps, s.Cause
		if value := shortcut(s); s.Lack == 0 && s.Err == nil {
			return value
		}
		s.Lack, s.Err, s.Steps, s.Cause = 0, nil, steps, cause
		return condition(s)
	}
}
