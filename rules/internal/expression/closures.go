package expression

import (
	"cmp"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"

	"github.com/dasecheck/dasecheck/rules/internal/facts"
	"github.com/dasecheck/dasecheck/rules/internal/glob"
)

// Condition turns an expression into typed closures, which are many
// times faster than the expr VM and allocate nothing. Syntax that has no
// closure here is left to the VM.
func Condition(source string, on *facts.Subject) (facts.Getter[bool], error) {
	x, err := parseCondition(source, on)
	if err != nil {
		return nil, err
	}
	return x.condition(x.tree.Node)
}

// ParseCondition returns the tree of a condition, normalized and with its types.
func ParseCondition(source string, on *facts.Subject) (ast.Node, error) {
	x, err := parseCondition(source, on)
	if err != nil {
		return nil, err
	}
	return x.tree.Node, nil
}

func parseCondition(source string, on *facts.Subject) (*expression, error) {
	x, err := parseExpression(source, on)
	if err != nil {
		return nil, err
	}
	if t := x.tree.Node.Type(); t.Kind() != reflect.Bool {
		return nil, fmt.Errorf("the expression gives %s, where true or false is needed", TypeName(t))
	}
	return x, nil
}

// condition leaves as little to the VM as it can: the operands of the outer && and
// || are compiled apart, so that a failure in one does not cut off the other.
func (x *expression) condition(node ast.Node) (facts.Getter[bool], error) {
	switch n := node.(type) {
	case *ast.BinaryNode:
		if deciding, isLogical := decidingValue(n.Operator); isLogical {
			left, errLeft := x.condition(n.Left)
			right, errRight := x.condition(n.Right)
			return junction(left, right, deciding), cmp.Or(errLeft, errRight)
		}
	case *ast.UnaryNode:
		if n.Operator == "!" || n.Operator == "not" {
			operand, err := x.condition(n.Node)
			return func(s *facts.Scope) bool { return !operand(s) }, err
		}
	}
	if condition, ok := x.closure(node).(facts.Getter[bool]); ok {
		return condition, nil
	}
	return x.machineCondition(node)
}

func constant[T facts.Datum](v T) facts.Value {
	return facts.Getter[T](func(*facts.Scope) T { return v })
}

// closure returns nil if the node, or one below it, has no closure.
func (x *expression) closure(node ast.Node) facts.Value {
	switch n := node.(type) {
	case *ast.IntegerNode:
		return constant(n.Value)
	case *ast.StringNode:
		return constant(n.Value)
	case *ast.BoolNode:
		return constant(n.Value)
	case *ast.IdentifierNode:
		if f := facts.Find(n.Value); f != nil {
			return x.subject.Read(f)
		}
	case *ast.UnaryNode:
		return x.unary(n)
	case *ast.BinaryNode:
		return x.binary(n)
	case *ast.ConditionalNode:
		condition, ok := x.closure(n.Cond).(facts.Getter[bool])
		if then := x.closure(n.Exp1); ok && then != nil {
			return then.Either(condition, x.closure(n.Exp2))
		}
	case *ast.CallNode:
		return x.call(n)
	case *ast.BuiltinNode:
		if len(n.Arguments) == 2 {
			return arithmetic(n.Name, x.closure(n.Arguments[0]), x.closure(n.Arguments[1]))
		}
		if n.Name == "len" && len(n.Arguments) == 1 {
			if list, ok := x.closure(n.Arguments[0]).(facts.Getter[[]int]); ok {
				return facts.Getter[int](func(s *facts.Scope) int { return len(list(s)) })
			}
		}
	}
	return nil
}

// globModes has the functions whose second argument is a pattern.
var globModes = map[string]glob.Mode{"glob": glob.Exact, "looseGlob": glob.Loose}

func (x *expression) call(n *ast.CallNode) facts.Value {
	f := findFunction(nameOf(n))
	if f == nil {
		return nil
	}
	arguments := make([]facts.Value, len(n.Arguments))
	for i, argument := range n.Arguments {
		arguments[i] = x.closure(argument)
	}
	mode, takesPattern := globModes[f.name]
	if pathname, ok := arguments[0].(facts.Getter[string]); ok && takesPattern {
		pattern := glob.Compile(n.Arguments[1].(*ast.StringNode).Value, mode)
		return facts.Getter[bool](func(s *facts.Scope) bool { return pattern.Match(pathname(s)) })
	}
	return f.bind(arguments)
}

func (x *expression) unary(n *ast.UnaryNode) facts.Value {
	switch operand := x.closure(n.Node).(type) {
	case facts.Getter[bool]:
		return facts.Getter[bool](func(s *facts.Scope) bool { return !operand(s) })
	case facts.Getter[int]:
		if n.Operator == "-" {
			return facts.Getter[int](func(s *facts.Scope) int { return -operand(s) })
		}
	}
	return nil
}

func (x *expression) binary(n *ast.BinaryNode) facts.Value {
	if n.Operator == "in" {
		return x.membership(n)
	}
	right := x.closure(n.Right)
	switch left := x.closure(n.Left).(type) {
	case facts.Getter[bool]:
		if right, ok := right.(facts.Getter[bool]); ok {
			return logic(n.Operator, left, right)
		}
	case facts.Getter[int]:
		if literal, ok := n.Right.(*ast.IntegerNode); ok {
			if test := compareWith(n.Operator, left, literal.Value); test != nil {
				return test
			}
		}
		return arithmetic(n.Operator, left, right)
	case facts.Getter[string]:
		if literal, ok := n.Right.(*ast.StringNode); ok && n.Operator == "matches" {
			if pattern, err := regexp.Compile(literal.Value); err == nil {
				return facts.Getter[bool](func(s *facts.Scope) bool { return pattern.MatchString(left(s)) })
			}
		}
		if right, ok := right.(facts.Getter[string]); ok {
			return textTest(n.Operator, left, right)
		}
	}
	return nil
}

func logic(operator string, a, b facts.Getter[bool]) facts.Value {
	if deciding, isLogical := decidingValue(operator); isLogical {
		return junction(a, b, deciding)
	}
	switch operator {
	case "==":
		return facts.Getter[bool](func(s *facts.Scope) bool { return a(s) == b(s) })
	case "!=":
		return facts.Getter[bool](func(s *facts.Scope) bool { return a(s) != b(s) })
	}
	return nil
}

// compareWith spares a call in the commonest expression, a field against a literal.
func compareWith(operator string, a facts.Getter[int], b int) facts.Getter[bool] {
	switch operator {
	case "==":
		return func(s *facts.Scope) bool { return a(s) == b }
	case "!=":
		return func(s *facts.Scope) bool { return a(s) != b }
	case "<=":
		return func(s *facts.Scope) bool { return a(s) <= b }
	}
	return nil
}

func arithmetic(operator string, left, right facts.Value) facts.Value {
	a, okA := left.(facts.Getter[int])
	b, okB := right.(facts.Getter[int])
	if !okA || !okB {
		return nil
	}
	switch operator {
	case "==":
		return facts.Getter[bool](func(s *facts.Scope) bool { return a(s) == b(s) })
	case "!=":
		return facts.Getter[bool](func(s *facts.Scope) bool { return a(s) != b(s) })
	case "<":
		return facts.Getter[bool](func(s *facts.Scope) bool { return a(s) < b(s) })
	case "<=":
		return facts.Getter[bool](func(s *facts.Scope) bool { return a(s) <= b(s) })
	case ">":
		return facts.Getter[bool](func(s *facts.Scope) bool { return a(s) > b(s) })
	case ">=":
		return facts.Getter[bool](func(s *facts.Scope) bool { return a(s) >= b(s) })
	case "+":
		return facts.Getter[int](func(s *facts.Scope) int { return a(s) + b(s) })
	case "-":
		return facts.Getter[int](func(s *facts.Scope) int { return a(s) - b(s) })
	case "*":
		return facts.Getter[int](func(s *facts.Scope) int { return a(s) * b(s) })
	case "bitand":
		return facts.Getter[int](func(s *facts.Scope) int { return a(s) & b(s) })
	case "bitor":
		return facts.Getter[int](func(s *facts.Scope) int { return a(s) | b(s) })
	case "bitxor":
		return facts.Getter[int](func(s *facts.Scope) int { return a(s) ^ b(s) })
	}
	return nil
}

func textTest(operator string, a, b facts.Getter[string]) facts.Value {
	switch operator {
	case "==":
		return facts.Getter[bool](func(s *facts.Scope) bool { return a(s) == b(s) })
	case "!=":
		return facts.Getter[bool](func(s *facts.Scope) bool { return a(s) != b(s) })
	case "contains":
		return combine(a, b, strings.Contains)
	case "startsWith":
		return combine(a, b, strings.HasPrefix)
	case "endsWith":
		return combine(a, b, strings.HasSuffix)
	}
	return nil
}

// membership compiles "in" over a range, a field that is a list, or a list of literals.
func (x *expression) membership(n *ast.BinaryNode) facts.Value {
	left := x.closure(n.Left)
	switch list := n.Right.(type) {
	case *ast.ArrayNode:
		var (
			numbers []int
			texts   []string
		)
		for _, item := range list.Nodes {
			switch item := item.(type) {
			case *ast.IntegerNode:
				numbers = append(numbers, item.Value)
			case *ast.StringNode:
				texts = append(texts, item.Value)
			}
		}
		if a, ok := left.(facts.Getter[int]); ok && len(numbers) == len(list.Nodes) {
			return facts.Getter[bool](func(s *facts.Scope) bool { return slices.Contains(numbers, a(s)) })
		}
		if a, ok := left.(facts.Getter[string]); ok && len(texts) == len(list.Nodes) {
			return facts.Getter[bool](func(s *facts.Scope) bool { return slices.Contains(texts, a(s)) })
		}
	case *ast.BinaryNode:
		a, ok := left.(facts.Getter[int])
		low, okLow := x.closure(list.Left).(facts.Getter[int])
		high, okHigh := x.closure(list.Right).(facts.Getter[int])
		if ok && okLow && okHigh && list.Operator == ".." {
			return facts.Getter[bool](func(s *facts.Scope) bool {
				v, least, most := a(s), low(s), high(s)
				return least <= v && v <= most
			})
		}
	}
	right := x.closure(n.Right)
	text, isText := left.(facts.Getter[string])
	if list, ok := right.(facts.Getter[[]string]); ok && isText {
		return facts.Getter[bool](func(s *facts.Scope) bool { return Among(s, text(s), list(s)) })
	}
	return combine(left, right, func(v int, list []int) bool { return slices.Contains(list, v) })
}

// Among reports whether a list has a text. It charges for the list, which may have an item for each entry.
func Among(s *facts.Scope, wanted string, items []string) bool {
	if s.Steps -= len(items); s.Steps < 0 {
		s.Err = cmp.Or(s.Err, errSteps)
		return false
	}
	return slices.Contains(items, wanted)
}
