package rules

import (
	"sync"

	"github.com/dasecheck/dasecheck/rules/internal/engine"
	"github.com/dasecheck/dasecheck/rules/internal/expression"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
)

// lazyRule is one of our own rules, which is compiled only when the generated code cannot
// settle it or it has a breach to describe. For most rules on most archives that is never.
type lazyRule struct {
	source   *Rule
	once     sync.Once
	compiled *engine.Rule
}

func compileLazily(r *Rule, subject *facts.Subject) *engine.Rule {
	lazy := &lazyRule{source: r}
	c := &engine.Rule{ID: r.ID, Subject: subject, Conclusive: r.Conclusive, Assert: lazy.assert, Wording: lazy.wording}
	if r.When != "" {
		c.When = lazy.when
	}
	return c
}

func (l *lazyRule) rule() *engine.Rule {
	l.once.Do(func() {
		copied := *l.source // the source is shared, and read-only by now
		copied.mustCompile()
		l.compiled = copied.compiled
	})
	return l.compiled
}

func (l *lazyRule) when(s *facts.Scope) bool              { return l.rule().When(s) }
func (l *lazyRule) assert(s *facts.Scope) bool            { return l.rule().Assert(s) }
func (l *lazyRule) wording() (*expression.Wording, error) { return l.rule().Wording() }

// binder finds the subjects, fields and functions of the generated code by name, and takes
// a name that is gone without complaint. The generator links this package, so it has to build
// and start even when the code that it is to replace is out of date.
type binder struct{}

func (binder) subject(name string) *facts.Subject {
	if subject, err := facts.FindSubject(name); err == nil {
		return subject
	}
	return facts.Subjects()[0]
}

func bindField[T facts.Datum](_ *binder, on *facts.Subject, name string) (get facts.Getter[T]) {
	if f := facts.Find(name); f != nil {
		get, _ = on.Read(f).(facts.Getter[T])
	}
	return get
}

func bindFunction[F any](_ *binder, name string) F {
	f, _ := expression.GoFunction(name).(F)
	return f
}

// choose is the conditional operator of the generated code.
func choose[T facts.Datum](condition bool, then, otherwise T) T {
	if condition {
		return then
	}
	return otherwise
}
