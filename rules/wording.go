package rules

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/expr-lang/expr/ast"

	"github.com/dasecheck/dasecheck/dase"
)

// wording is the part of a rule that describes a breach. All but message may be nil.
type wording struct {
	message, expected, actual getter[string]
	at                        func(*scope) *field
}

// keyError is a mistake in one key of a rule.
type keyError struct {
	key string
	err error
}

func (e *keyError) Error() string { return e.key + ": " + e.err.Error() }

func compileWording(r *Rule) (*wording, error) {
	w := new(wording)
	var err error
	if w.actual, w.expected, err = compileSides(r); err != nil {
		return nil, &keyError{"assert", err}
	}
	for _, t := range []struct {
		key, source string
		into        *getter[string]
	}{{"message", r.Message, &w.message}, {"expected", r.Expected, &w.expected}, {"actual", r.Actual, &w.actual}} {
		if t.source == "" && t.key != "message" {
			continue
		}
		if *t.into, err = compileTemplate(t.source, r.subject); err != nil {
			return nil, &keyError{t.key, err}
		}
	}
	if r.At != "" {
		x, err := parseExpression(r.At, r.subject)
		if err == nil {
			w.at, err = x.choice(x.tree.Node)
		}
		if err != nil {
			return nil, &keyError{"at", err}
		}
	}
	return w, nil
}

// compileSides describes the two sides of an assertion that is a comparison.
func compileSides(r *Rule) (actual, expected getter[string], err error) {
	x, err := parseExpression(r.Assert, r.subject)
	if err != nil {
		return nil, nil, err
	}
	comparison, ok := x.tree.Node.(*ast.BinaryNode)
	if !ok {
		return nil, nil, nil
	}
	bound, ok := map[string]string{"==": "", "<=": "at most ", "<": "less than ", ">=": "at least ", ">": "more than "}[comparison.Operator]
	if !ok {
		return nil, nil, nil
	}
	format := formatOf(comparison.Left)
	side := func(n ast.Node) (getter[string], error) {
		tree := *x.tree
		tree.Node = n
		return (&expression{&tree, x.subject}).text(format)
	}
	if actual, err = side(comparison.Left); err != nil {
		return nil, nil, err
	}
	limit, err := side(comparison.Right)
	return actual, func(s *scope) string { return bound + limit(s) }, err
}

// choice compiles a field's name, or a conditional that chooses between names.
func (x *expression) choice(node ast.Node) (func(*scope) *field, error) {
	switch n := node.(type) {
	case *ast.IdentifierNode:
		if f := words().fields[n.Value]; f != nil {
			return func(*scope) *field { return f }, nil
		}
	case *ast.ConditionalNode:
		condition, ok := x.closure(n.Cond).(getter[bool])
		then, errThen := x.choice(n.Exp1)
		otherwise, errElse := x.choice(n.Exp2)
		if ok && errThen == nil && errElse == nil {
			return func(s *scope) *field {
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
		if f := words().fields[n.Value]; f != nil && f.format != nil {
			return f.format
		}
	case *ast.ConditionalNode:
		return formatOf(n.Exp1)
	case *ast.MemberNode:
		return formatOf(n.Node)
	}
	return strconv.Itoa
}

// text compiles the expression to its value in words.
func (x *expression) text(format func(int) string) (getter[string], error) {
	run, err := x.machine()
	return func(s *scope) string {
		s.lack, s.err, s.steps = 0, nil, baseSteps
		v := run(s)
		if s.lack != 0 || s.err != nil {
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
			return shorten(strings.Join(shown, ", "))
		case []string:
			return shorten(strings.Join(v[:min(len(v), 100)], ", "))
		case string:
			if len(v) < 1000 {
				return dase.Readable(v)
			}
			return shorten(v)
		default:
			return shorten(fmt.Sprint(v))
		}
	}, err
}

// compileTemplate compiles text with expressions in braces. A doubled brace
// stands for itself.
func compileTemplate(source string, on *subject) (getter[string], error) {
	var parts []getter[string]
	literal := func(text string) {
		text = strings.ReplaceAll(text, "}}", "}")
		parts = append(parts, func(*scope) string { return text })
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
		part, err := x.text(formatOf(x.tree.Node))
		if err != nil {
			return nil, err
		}
		parts, source = append(parts, part), rest[end+1:]
	}
	return func(s *scope) string {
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
