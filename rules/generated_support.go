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

// binder finds the subjects, fields and functions of the generated code by name.
// That code then compiles whatever becomes of them, and so can the generator.
type binder struct{ failed bool }

func (b *binder) subject(name string) *facts.Subject {
	subject, err := facts.FindSubject(name)
	if err != nil {
		b.failed = true
		return facts.Subjects()[0]
	}
	return subject
}

func bindField[T facts.Datum](b *binder, on *facts.Subject, name string) (get facts.Getter[T]) {
	if f := facts.Find(name); f != nil {
		get, _ = on.Read(f).(facts.Getter[T])
	}
	b.failed = b.failed || get == nil
	return get
}

func bindFunction[F any](b *binder, name string) F {
	f, ok := expression.GoFunction(name).(F)
	b.failed = b.failed || !ok
	return f
}

// choose is the conditional operator of the generated code.
func choose[T facts.Datum](condition bool, then, otherwise T) T {
	if condition {
		return then
	}
	return otherwise
}
