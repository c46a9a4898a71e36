package rules

import (
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/rules/internal/engine"
	"github.com/dasecheck/dasecheck/rules/internal/expression"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
)

//go:generate go run ./internal/generate

//go:embed builtin/*.yaml
var builtinFiles embed.FS

// Builtin returns the rules of the standard. The first call loads them.
func Builtin() *Set { return builtinSet() }

var builtinSet = sync.OnceValue(loadSet)

// loadSet takes the rules from the code that was generated from their files,
// which spares each run the parsing. If that code is out of date, the files win.
func loadSet() *Set {
	digest := sha256.New()
	files := readBuiltinFiles()
	for _, text := range files {
		digest.Write(text)
	}
	sum := hex.EncodeToString(digest.Sum(nil))
	set := generatedSet()
	if set == nil || set.SHA256 != sum {
		set = parseSet(files)
		set.SHA256 = sum
	}
	return set
}

// The rule files are part of the program, and the tests load them. So a mistake in
// one is a fault of the program, and the functions below panic at it.

func readBuiltinFiles() (files [][]byte) {
	names, _ := fs.Glob(builtinFiles, "builtin/*.yaml") // the pattern is valid
	for _, name := range names {
		text, err := builtinFiles.ReadFile(name)
		if err != nil {
			panic(err)
		}
		files = append(files, text)
	}
	return files
}

func parseSet(files [][]byte) *Set {
	set := new(Set)
	for i, text := range files {
		var rules []*Rule
		if err := yaml.Unmarshal(text, &rules); err != nil {
			panic(fmt.Sprintf("built-in rule file %d: %v", i+1, err))
		}
		set.Rules = append(set.Rules, rules...)
	}
	for _, r := range set.Rules {
		r.mustCompile()
	}
	return set
}

func (r *Rule) mustCompile() {
	if key, err := r.compile(); err != nil {
		panic(fmt.Sprintf("built-in rule %s: %s: %v", r.ID, key, err))
	}
}

// generatedSet returns nil if the generated code names what is no longer there.
func generatedSet() *Set {
	var b binder
	set := &Set{SHA256: generatedSHA256, screens: generatedScreens(&b)}
	rules := slices.Clone(generatedRules)
	for i := range rules {
		rules[i].compileLazily(b.subject(rules[i].Subject))
		set.Rules = append(set.Rules, &rules[i])
	}
	if b.failed {
		return nil
	}
	return set
}

// compileLazily puts off the compiling until a screen leaves the rule unsettled,
// which for most rules on most archives is never.
func (r *Rule) compileLazily(subject *facts.Subject) {
	r.applyDefaults()
	compiled := sync.OnceValue(func() *engine.Rule {
		copied := *r // r itself is shared, and read-only by now
		copied.mustCompile()
		return copied.compiled
	})
	r.compiled = &engine.Rule{
		ID: r.ID, Subject: subject, Conclusive: r.Conclusive,
		Assert:  func(s *facts.Scope) bool { return compiled().Assert(s) },
		Wording: func() (*expression.Wording, error) { return compiled().Wording() },
	}
	if r.When != "" {
		r.compiled.When = func(s *facts.Scope) bool { return compiled().When(s) }
	}
}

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
