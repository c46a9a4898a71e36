package rules

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"
)

// compileCondition turns an expression into typed closures, which are many
// times faster than the expr VM and allocate nothing. Syntax that has no
// closure here is left to the VM.
func compileCondition(source string, on *subject) (getter[bool], error) {
	x, err := parseExpression(source, on)
	if err != nil {
		return nil, err
	}
	if t := x.tree.Node.Type(); t.Kind() != reflect.Bool {
		return nil, fmt.Errorf("the expression gives %s, where true or false is needed", typeName(t))
	}
	if condition, ok := x.closure(x.tree.Node).(getter[bool]); ok {
		return condition, nil
	}
	return x.machineCondition()
}

func constant[T datum](v T) value { return getter[T](func(*scope) T { return v }) }

// closure returns nil if the node, or one below it, has no closure.
func (x *expression) closure(node ast.Node) value {
	switch n := node.(type) {
	case *ast.IntegerNode:
		return constant(n.Value)
	case *ast.StringNode:
		return constant(n.Value)
	case *ast.BoolNode:
		return constant(n.Value)
	case *ast.IdentifierNode:
		if f := words().fields[n.Value]; f != nil {
			return x.subject.read(f)
		}
	case *ast.UnaryNode:
		return x.unary(n)
	case *ast.BinaryNode:
		return x.binary(n)
	case *ast.ConditionalNode:
		condition, ok := x.closure(n.Cond).(getter[bool])
		if then := x.closure(n.Exp1); ok && then != nil {
			return then.either(condition, x.closure(n.Exp2))
		}
	case *ast.CallNode:
		if callee, ok := n.Callee.(*ast.IdentifierNode); ok && findFunction(callee.Value) != nil {
			arguments := make([]value, len(n.Arguments))
			for i, argument := range n.Arguments {
				arguments[i] = x.closure(argument)
			}
			return findFunction(callee.Value).bind(arguments)
		}
	case *ast.BuiltinNode:
		if len(n.Arguments) == 2 {
			return arithmetic(n.Name, x.closure(n.Arguments[0]), x.closure(n.Arguments[1]))
		}
		if n.Name == "len" && len(n.Arguments) == 1 {
			if list, ok := x.closure(n.Arguments[0]).(getter[[]int]); ok {
				return getter[int](func(s *scope) int { return len(list(s)) })
			}
		}
	}
	return nil
}

func (x *expression) unary(n *ast.UnaryNode) value {
	switch operand := x.closure(n.Node).(type) {
	case getter[bool]:
		return getter[bool](func(s *scope) bool { return !operand(s) })
	case getter[int]:
		if n.Operator == "-" {
			return getter[int](func(s *scope) int { return -operand(s) })
		}
	}
	return nil
}

func (x *expression) binary(n *ast.BinaryNode) value {
	if n.Operator == "in" {
		return x.membership(n)
	}
	right := x.closure(n.Right)
	switch left := x.closure(n.Left).(type) {
	case getter[bool]:
		if right, ok := right.(getter[bool]); ok {
			return logic(n.Operator, left, right)
		}
	case getter[int]:
		if literal, ok := n.Right.(*ast.IntegerNode); ok {
			if test := compareWith(n.Operator, left, literal.Value); test != nil {
				return test
			}
		}
		return arithmetic(n.Operator, left, right)
	case getter[string]:
		if literal, ok := n.Right.(*ast.StringNode); ok && n.Operator == "matches" {
			if pattern, err := regexp.Compile(literal.Value); err == nil {
				return getter[bool](func(s *scope) bool { return pattern.MatchString(left(s)) })
			}
		}
		if right, ok := right.(getter[string]); ok {
			return textTest(n.Operator, left, right)
		}
	}
	return nil
}

func logic(operator string, a, b getter[bool]) value {
	switch operator {
	case "&&", "and":
		return getter[bool](func(s *scope) bool { return a(s) && b(s) })
	case "||", "or":
		return getter[bool](func(s *scope) bool { return a(s) || b(s) })
	case "==":
		return getter[bool](func(s *scope) bool { return a(s) == b(s) })
	case "!=":
		return getter[bool](func(s *scope) bool { return a(s) != b(s) })
	}
	return nil
}

// compareWith spares a call in the commonest expression, a field against a literal.
func compareWith(operator string, a getter[int], b int) getter[bool] {
	switch operator {
	case "==":
		return func(s *scope) bool { return a(s) == b }
	case "!=":
		return func(s *scope) bool { return a(s) != b }
	case "<=":
		return func(s *scope) bool { return a(s) <= b }
	}
	return nil
}

func arithmetic(operator string, left, right value) value {
	a, okA := left.(getter[int])
	b, okB := right.(getter[int])
	if !okA || !okB {
		return nil
	}
	switch operator {
	case "==":
		return getter[bool](func(s *scope) bool { return a(s) == b(s) })
	case "!=":
		return getter[bool](func(s *scope) bool { return a(s) != b(s) })
	case "<":
		return getter[bool](func(s *scope) bool { return a(s) < b(s) })
	case "<=":
		return getter[bool](func(s *scope) bool { return a(s) <= b(s) })
	case ">":
		return getter[bool](func(s *scope) bool { return a(s) > b(s) })
	case ">=":
		return getter[bool](func(s *scope) bool { return a(s) >= b(s) })
	case "+":
		return getter[int](func(s *scope) int { return a(s) + b(s) })
	case "-":
		return getter[int](func(s *scope) int { return a(s) - b(s) })
	case "*":
		return getter[int](func(s *scope) int { return a(s) * b(s) })
	case "bitand":
		return getter[int](func(s *scope) int { return a(s) & b(s) })
	case "bitor":
		return getter[int](func(s *scope) int { return a(s) | b(s) })
	case "bitxor":
		return getter[int](func(s *scope) int { return a(s) ^ b(s) })
	}
	return nil
}

func textTest(operator string, a, b getter[string]) value {
	switch operator {
	case "==":
		return getter[bool](func(s *scope) bool { return a(s) == b(s) })
	case "!=":
		return getter[bool](func(s *scope) bool { return a(s) != b(s) })
	case "contains":
		return combine(a, b, strings.Contains)
	case "startsWith":
		return combine(a, b, strings.HasPrefix)
	case "endsWith":
		return combine(a, b, strings.HasSuffix)
	}
	return nil
}

// membership compiles "in" over a list of numbers, or a list or range of literals.
func (x *expression) membership(n *ast.BinaryNode) value {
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
		if a, ok := left.(getter[int]); ok && len(numbers) == len(list.Nodes) {
			return getter[bool](func(s *scope) bool { return slices.Contains(numbers, a(s)) })
		}
		if a, ok := left.(getter[string]); ok && len(texts) == len(list.Nodes) {
			return getter[bool](func(s *scope) bool { return slices.Contains(texts, a(s)) })
		}
	case *ast.BinaryNode:
		low, okLow := list.Left.(*ast.IntegerNode)
		high, okHigh := list.Right.(*ast.IntegerNode)
		if a, ok := left.(getter[int]); ok && okLow && okHigh && list.Operator == ".." {
			return getter[bool](func(s *scope) bool { v := a(s); return low.Value <= v && v <= high.Value })
		}
	}
	return combine(left, x.closure(n.Right), func(v int, list []int) bool { return slices.Contains(list, v) })
}
