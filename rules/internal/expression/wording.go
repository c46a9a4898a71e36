package expression

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/expr-lang/expr/ast"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// Wording is the part of a rule that describes a breach. All but Message may be nil.
type Wording struct {
	Message, Expected, Actual facts.Getter[string]
	At                        func(*facts.Scope) *facts.Field
	// Fields are those that the above and the assertion name.
	Fields []*facts.Field
}

// KeyError is a mistake in one key of a rule.
type KeyError struct {
	Key string
	Err error
}

func (e *KeyError) Error() string { return e.Key + ": " + e.Err.Error() }

// Source is the text of a rule, for [CompileWording] and [Doubts].
type Source struct {
	Subject                                     *facts.Subject
	When, Assert, At, Message, Expected, Actual string
}

// CompileWording compiles a rule's wording. Its error is a [KeyError].
func CompileWording(r Source) (*Wording, error) {
	w := new(Wording)
	var err error
	if w.Actual, w.Expected, err = w.compileSides(r); err != nil {
		return nil, &KeyError{"assert", err}
	}
	for _, t := range []struct {
		key, source string
		into        *facts.Getter[string]
	}{{"message", r.Message, &w.Message}, {"expected", r.Expected, &w.Expected}, {"actual", r.Actual, &w.Actual}} {
		if t.source == "" && t.key != "message" {
			continue
		}
		if *t.into, err = w.compileTemplate(t.source, r.Subject); err != nil {
			return nil, &KeyError{t.key, err}
		}
	}
	if r.At != "" {
		x, err := parseExpression(r.At, r.Subject)
		if err == nil {
			w.Fields = append(w.Fields, x.fields()...)
			w.At, err = x.choice(x.tree.Node)
		}
		if err != nil {
			return nil, &KeyError{"at", err}
		}
	}
	return w, nil
}

// compileSides describes the two sides of an assertion that is a comparison.
func (w *Wording) compileSides(r Source) (actual, expected facts.Getter[string], err error) {
	x, err := parseExpression(r.Assert, r.Subject)
	if err != nil {
		return nil, nil, err
	}
	w.Fields = x.fields()
	comparison, ok := x.tree.Node.(*ast.BinaryNode)
	if !ok {
		return nil, nil, nil
	}
	bound, ok := map[string]string{
		"==": "", "<=": "at most ", "<": "less than ", ">=": "at least ", ">": "more than ",
	}[comparison.Operator]
	if !ok {
		return nil, nil, nil
	}
	format := formatOf(comparison.Left)
	if actual, err = x.text(comparison.Left, format); err != nil {
		return nil, nil, err
	}
	limit, err := x.text(comparison.Right, format)
	return actual, func(s *facts.Scope) string { return bound + limit(s) }, err
}

// choice compiles a field's name, or a conditional that chooses between names.
func (x *expression) choice(node ast.Node) (func(*facts.Scope) *facts.Field, error) {
	switch n := node.(type) {
	case *ast.IdentifierNode:
		if f := facts.Find(n.Value); f != nil {
			return func(*facts.Scope) *facts.Field { return f }, nil
		}
	case *ast.ConditionalNode:
		condition, ok := x.closure(n.Cond).(facts.Getter[bool])
		then, errThen := x.choice(n.Exp1)
		otherwise, errElse := x.choice(n.Exp2)
		if ok && errThen == nil && errElse == nil {
			return func(s *facts.Scope) *facts.Field {
				if condition(s) {
					return then(s)
				}
				return otherwise(s)
			}, nil
		}
	}
	return nil, errors.New("give a field's name, or a simple choice such as `ehMethod == 0 ? ehFlags : ehMethod`")
}

// formatOf returns how the numbers of a node are shown: a field's own way, or in decimal.
func formatOf(node ast.Node) func(int) string {
	switch n := node.(type) {
	case *ast.IdentifierNode:
		if f := facts.Find(n.Value); f != nil && f.Format != nil {
			return f.Format
		}
	case *ast.ConditionalNode:
		return formatOf(n.Exp1)
	case *ast.MemberNode:
		return formatOf(n.Node)
	}
	return strconv.Itoa
}

// text compiles a node to its value in words.
func (x *expression) text(node ast.Node, format func(int) string) (facts.Getter[string], error) {
	evaluate, err := x.machine(node)
	return func(s *facts.Scope) string {
		s.Lack, s.Err, s.Steps = 0, nil, BaseSteps
		v := evaluate(s)
		if s.Lack != 0 || s.Err != nil {
			return "(unknown)"
		}
		switch v := v.(type) {
		case int:
			return format(v)
		case []int:
			shown := make([]string, len(v))
			for i, n := range v {
				shown[i] = format(n)
			}
			return phrase.Shorten(strings.Join(shown, ", "))
		case []string:
			return phrase.Shorten(strings.Join(v[:min(len(v), 100)], ", "))
		case string:
			if len(v) < 1000 {
				return dase.Readable(v)
			}
			return phrase.Shorten(v)
		default:
			return phrase.Shorten(fmt.Sprint(v))
		}
	}, err
}

// compileTemplate compiles text with expressions in braces. A doubled brace
// stands for itself.
func (w *Wording) compileTemplate(source string, on *facts.Subject) (facts.Getter[string], error) {
	var parts []facts.Getter[string]
	literal := func(text string) {
		text = strings.ReplaceAll(text, "}}", "}")
		parts = append(parts, func(*facts.Scope) string { return text })
	}
	for {
		before, rest, found := strings.Cut(source, "{")
		if literal(before); !found {
			break
		}
		if strings.HasPrefix(rest, "{") {
			literal("{")
			source = rest[1:]
			continue
		}
		end := closingBrace(rest)
		if end < 0 {
			return nil, errors.New("a { is not closed; write {{ for a brace that starts no expression")
		}
		x, err := parseExpression(rest[:end], on)
		if err != nil {
			return nil, fmt.Errorf("in {%s}: %w", rest[:end], err)
		}
		w.Fields = append(w.Fields, x.fields()...)
		part, err := x.text(x.tree.Node, formatOf(x.tree.Node))
		if err != nil {
			return nil, err
		}
		parts, source = append(parts, part), rest[end+1:]
	}
	return func(s *facts.Scope) string {
		var b strings.Builder
		for _, part := range parts {
			b.WriteString(part(s))
		}
		return b.String()
	}, nil
}

// closingBrace returns the index of the brace that ends an expression, or -1.
func closingBrace(s string) int {
	var quote byte
	for i, depth := 0, 0; i < len(s); i++ {
		switch c := s[i]; {
		case quote != 0 && c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'' || c == '`':
			quote = c
		case c == '{':
			depth++
		case c == '}':
			if depth--; depth < 0 {
				return i
			}
		}
	}
	return -1
}
