package main

import (
	"fmt"
	"hash/crc32"
	"math/bits"
	"reflect"
	"strconv"
	"strings"

	"github.com/expr-lang/expr/ast"

	"github.com/dasecheck/dasecheck/rules/internal/expression"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
)

// translator turns the conditions of one rule into Go. It knows the syntax that
// our own rules need; a rule with any other is left to the engine.
type translator struct {
	shared   map[string]bool   // the fields that the screen reads once
	read     map[string]bool   // those of them that this rule uses
	bindings map[string]string // the Go expressions for the variables that it needs
	// countsSteps is for a profile's rule, which has a limit on them.
	countsSteps bool
	failed      bool
}

// code is a Go expression, with the precedence of its outermost operator.
type code struct {
	text       string
	precedence int
}

// Go's precedences.
const (
	orPrecedence = 1 + iota
	andPrecedence
	comparisonPrecedence
	sumPrecedence
	productPrecedence
	operandPrecedence
)

// operators has Go's operator for an operator or function of expr. Division is
// not among them, since it can fail.
var operators = map[string]code{
	"||": {"||", orPrecedence}, "or": {"||", orPrecedence},
	"&&": {"&&", andPrecedence}, "and": {"&&", andPrecedence},
	"==": {"==", comparisonPrecedence}, "!=": {"!=", comparisonPrecedence},
	"<": {"<", comparisonPrecedence}, "<=": {"<=", comparisonPrecedence},
	">": {">", comparisonPrecedence}, ">=": {">=", comparisonPrecedence},
	"+": {"+", sumPrecedence}, "-": {"-", sumPrecedence},
	"bitor": {"|", sumPrecedence}, "bitxor": {"^", sumPrecedence},
	"*": {"*", productPrecedence}, "bitand": {"&", productPrecedence},
}

var textTests = map[string]string{
	"contains": "strings.Contains", "startsWith": "strings.HasPrefix", "endsWith": "strings.HasSuffix",
}

func operand(format string, a ...any) code { return code{fmt.Sprintf(format, a...), operandPrecedence} }

// within returns the text, in parentheses if it binds less than the precedence.
func (c code) within(precedence int) string {
	if c.precedence < precedence {
		return "(" + c.text + ")"
	}
	return c.text
}

func join(left code, operator string, right code) code {
	o := operators[operator]
	return code{left.within(o.precedence) + " " + o.text + " " + right.within(o.precedence+1), o.precedence}
}

func (t *translator) translate(node ast.Node) code {
	switch n := node.(type) {
	case *ast.IntegerNode:
		return operand("%d", n.Value)
	case *ast.StringNode:
		return operand("%s", strconv.Quote(n.Value))
	case *ast.BoolNode:
		return operand("%t", n.Value)
	case *ast.IdentifierNode:
		if f := facts.Find(n.Value); f != nil {
			return t.field(f)
		}
	case *ast.UnaryNode:
		if n.Operator == "!" || n.Operator == "not" {
			return operand("!%s", t.translate(n.Node).within(operandPrecedence))
		}
		return operand("(%s%s)", n.Operator, t.translate(n.Node).within(operandPrecedence))
	case *ast.ConditionalNode:
		if n.Exp1.Type() == n.Exp2.Type() {
			return t.invoke("choose", n.Cond, n.Exp1, n.Exp2)
		}
	case *ast.BinaryNode:
		return t.binary(n.Operator, n.Left, n.Right)
	case *ast.BuiltinNode:
		if len(n.Arguments) == 2 {
			return t.binary(n.Name, n.Arguments[0], n.Arguments[1])
		}
		if n.Name == "len" && n.Arguments[0].Type().Kind() == reflect.Slice {
			return t.invoke("len", n.Arguments[0])
		}
	case *ast.CallNode:
		return t.call(n.Callee.String(), n.Arguments)
	}
	return t.fail()
}

func (t *translator) fail() code {
	t.failed = true
	return code{}
}

func (t *translator) field(f *facts.Field) code {
	t.bindings[f.Name+"Field"] = fmt.Sprintf("bindField[%s](b, on, %q)", f.Type(), f.Name)
	if t.shared[f.Name] {
		t.read[f.Name] = true
		return operand("%sValue", f.Name)
	}
	return operand("%sField(s)", f.Name)
}

func (t *translator) binary(operator string, left, right ast.Node) code {
	switch {
	case operator == "in":
		return t.membership(left, right)
	case operator == "%":
		return t.remainder(left, right)
	case operator == "matches":
		pattern := t.prepared("regexp.MustCompile(%q)", right)
		return t.invoke(pattern+".MatchString", left)
	case textTests[operator] != "":
		return t.invoke(textTests[operator], left, right)
	case operators[operator].text == "" || left.Type().Kind() == reflect.Slice:
		return t.fail()
	}
	return join(t.translate(left), operator, t.translate(right))
}

// remainder takes only a divisor that is written out, and so cannot be zero.
func (t *translator) remainder(left, right ast.Node) code {
	divisor, isLiteral := right.(*ast.IntegerNode)
	if !isLiteral || divisor.Value == 0 || left.Type() != right.Type() {
		return t.fail()
	}
	return code{fmt.Sprintf("%s %% %d", t.translate(left).within(productPrecedence), divisor.Value), productPrecedence}
}

// prepared returns a variable that holds a compiled pattern. The format has the call that compiles it.
func (t *translator) prepared(format string, pattern ast.Node) string {
	call := fmt.Sprintf(format, pattern.(*ast.StringNode).Value)         // the checker allows only a literal
	name := fmt.Sprintf("pattern%08x", crc32.ChecksumIEEE([]byte(call))) // the rules of a screen share their variables
	t.bindings[name] = call
	return name
}

func (t *translator) membership(item, list ast.Node) code {
	switch n := list.(type) {
	case *ast.BinaryNode:
		if n.Operator == ".." {
			return join(t.binary("<=", n.Left, item), "&&", t.binary("<=", item, n.Right))
		}
	case *ast.ArrayNode:
		var items []string
		for _, node := range n.Nodes {
			t.failed = t.failed || node.Type() != item.Type()
			items = append(items, t.translate(node).text)
		}
		return operand("slices.Contains([]%s{%s}, %s)", item.Type(), strings.Join(items, ", "), t.translate(item).text)
	}
	if t.countsSteps && list.Type() == reflect.TypeFor[[]string]() {
		return operand("expression.Among(s, %s, %s)", t.translate(item).text, t.translate(list).text)
	}
	return t.invoke("slices.Contains", list, item)
}

// call writes out the three commonest functions, compiles patterns once, and calls the other functions.
func (t *translator) call(name string, arguments []ast.Node) code {
	f := expression.GoFunction(name)
	if f == nil || strings.HasPrefix(name, "$") {
		return t.fail()
	}
	literal, isLiteral := arguments[len(arguments)-1].(*ast.IntegerNode)
	switch {
	case name == "octets":
		return t.invoke("len", arguments[0])
	case name == "looseGlob":
		return t.invoke(t.prepared("glob.Compile(%q, glob.Loose)", arguments[1])+".Match", arguments[0])
	case name == "bit" && isLiteral && literal.Value < 63:
		return join(join(t.translate(arguments[0]), "bitand", operand("%#x", 1<<literal.Value)), "!=", operand("0"))
	case name == "subfield" && isLiteral:
		masked := join(t.translate(arguments[0]), "bitand", operand("%#x", literal.Value))
		return operand("(%s >> %d)", masked.text, bits.TrailingZeros(uint(literal.Value)))
	}
	t.bindings[name+"Function"] = fmt.Sprintf("bindFunction[%T](b, %q)", f, name)
	return t.invoke(name+"Function", arguments...)
}

func (t *translator) invoke(function string, arguments ...ast.Node) code {
	texts := make([]string, len(arguments))
	for i, argument := range arguments {
		texts[i] = t.translate(argument).text
	}
	return operand("%s(%s)", function, strings.Join(texts, ", "))
}
