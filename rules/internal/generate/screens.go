package main

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"

	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/rules/internal/expression"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
)

// screen is the rules of one engine.Screen.
type screen struct {
	name, target string // of its function, and of its place in engine.Screens
	subject      *facts.Subject
	rules        []parsedRule
}

type parsedRule struct {
	id           string
	place        int
	when, assert ast.Node // when may be nil
}

func writeScreens(out *bytes.Buffer, list []rules.Rule) error {
	screens, err := groupRules(list)
	if err != nil {
		return err
	}
	fmt.Fprintln(out, "func generatedScreens(b *binder) *engine.Screens {\nscreens := new(engine.Screens)")
	for _, s := range screens {
		fmt.Fprintf(out, "screens.%s = %s(b, b.subject(%q))\n", s.target, s.name, s.subject.Name)
	}
	fmt.Fprint(out, "return screens\n}\n")
	for _, s := range screens {
		s.write(out)
	}
	return nil
}

// groupRules returns a screen for each subject, and one for the conclusive rules.
func groupRules(list []rules.Rule) (screens []*screen, err error) {
	for place, r := range list {
		subject, err := facts.FindSubject(r.Subject)
		parsed := parsedRule{id: r.ID, place: place}
		if err == nil {
			parsed.assert, err = expression.ParseCondition(r.Assert, subject)
		}
		if err == nil && r.When != "" {
			parsed.when, err = expression.ParseCondition(r.When, subject)
		}
		if err != nil {
			return nil, fmt.Errorf("rule %s: %w", r.ID, err)
		}
		s := &screen{name: r.Subject + "Screen", target: fmt.Sprintf("On[b.subject(%q).ID]",
			r.Subject), subject: subject}
		if r.Conclusive {
			s.name, s.target = "conclusiveScreen", "Conclusive"
			if subject.ID != facts.OnArchive {
				return nil, fmt.Errorf("rule %s: only a rule on the archive can be conclusive", r.ID)
			}
		}
		i := slices.IndexFunc(screens, func(other *screen) bool { return other.name == s.name })
		if i < 0 {
			i, screens = len(screens), append(screens, s)
		}
		screens[i].rules = append(screens[i].rules, parsed)
	}
	return screens, nil
}

// sharedFields returns the fields to read once for all rules: those that are named
// more than once, and that some rule reads whatever the other values are.
func (s *screen) sharedFields() map[string]bool {
	uses, always := map[string]int{}, map[string]bool{}
	for _, r := range s.rules {
		for _, name := range slices.Concat(fieldsIn(r.when), fieldsIn(r.assert)) {
			uses[name]++
		}
		for _, name := range fieldsIn(firstOperand(cmp.Or(r.when, r.assert))) {
			always[name] = true
		}
	}
	maps.DeleteFunc(always, func(name string, _ bool) bool { return uses[name] < 2 })
	return always
}

// firstOperand returns the part of a condition that no && or || can skip.
func firstOperand(node ast.Node) ast.Node {
	switch n := node.(type) {
	case *ast.UnaryNode:
		return firstOperand(n.Node)
	case *ast.BinaryNode:
		if operators[n.Operator].precedence == orPrecedence || operators[n.Operator].precedence == andPrecedence {
			return firstOperand(n.Left)
		}
	}
	return node
}

// fieldsIn returns a name for each use of a field. The node may be nil.
func fieldsIn(node ast.Node) (names []string) {
	ast.Find(node, func(n ast.Node) bool {
		if id, ok := n.(*ast.IdentifierNode); ok && facts.Find(id.Value) != nil {
			names = append(names, id.Value)
		}
		return false
	})
	return names
}

func (s *screen) write(out *bytes.Buffer) {
	shared := s.sharedFields()
	bindings, read := map[string]string{}, map[string]bool{}
	var body bytes.Buffer
	for _, r := range s.rules {
		t := &translator{shared: shared, bindings: map[string]string{}, read: map[string]bool{}}
		code := t.rule(r)
		if t.failed {
			code = fmt.Sprintf("v.Leave(%d)", r.place)
		} else {
			maps.Copy(bindings, t.bindings)
			maps.Copy(read, t.read)
		}
		fmt.Fprintf(&body, "\n// %s\n%s\n", r.id, code)
	}

	fmt.Fprintf(out, "\nfunc %s(b *binder, on *facts.Subject) engine.Screen {\n", s.name)
	for _, name := range slices.Sorted(maps.Keys(bindings)) {
		fmt.Fprintf(out, "%s := %s\n", name, bindings[name])
	}
	fmt.Fprintln(out, "return func(s *facts.Scope, v *engine.Screening) {")
	for _, name := range slices.Sorted(maps.Keys(read)) {
		fmt.Fprintf(out, "s.Lack = 0\n%[1]sValue := %[1]sField(s)\n%[1]sLack := s.Lack\n", name)
	}
	fmt.Fprintf(out, "%s}\n}\n", &body)
}

// rule returns the statements that screen one rule.
func (t *translator) rule(r parsedRule) string {
	code := fmt.Sprintf("v.Note(%d, s, %s)", r.place, t.translate(r.assert).text)
	if r.when != nil {
		code = fmt.Sprintf("if %s {\n%s\n} else {\nv.Skip(%d, s)\n}", t.translate(r.when).text, code, r.place)
	}
	var lacks []string
	for _, name := range slices.Sorted(maps.Keys(t.read)) {
		lacks = append(lacks, name+"Lack")
	}
	return fmt.Sprintf("s.Lack = %s\n%s", cmp.Or(strings.Join(lacks, " | "), "0"), code)
}
