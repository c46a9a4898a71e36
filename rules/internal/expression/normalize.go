package expression

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"

	"github.com/expr-lang/expr/ast"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
)

// unshare returns a copy of a tree in which no node has two parents. The parser
// gives the b of "a < b < c" to both comparisons, and a rewrite would meet it twice.
func unshare(root ast.Node) (ast.Node, error) {
	budget := 20 * maxNodes
	var clone func(ast.Node) ast.Node
	clone = func(n ast.Node) ast.Node {
		if budget--; budget < 0 {
			return n
		}
		copied := reflect.New(reflect.TypeOf(n).Elem())
		copied.Elem().Set(reflect.ValueOf(n).Elem())
		for description, field := range copied.Elem().Fields() {
			if !description.IsExported() {
				continue
			}
			switch child := field.Addr().Interface().(type) {
			case *ast.Node:
				if *child != nil {
					*child = clone(*child)
				}
			case *[]ast.Node:
				list := make([]ast.Node, len(*child))
				for i, item := range *child {
					list[i] = clone(item)
				}
				*child = list
			}
		}
		return copied.Interface().(ast.Node)
	}
	if root = clone(root); budget < 0 {
		return nil, errors.New("the expression is too large")
	}
	return root, nil
}

// variablePrefix keeps the variables of let apart from the fields and functions,
// so that a rule still loads when a later release has a field of the same name.
const variablePrefix = "let "

func renameVariables(node *ast.Node) {
	let, ok := (*node).(*ast.VariableDeclaratorNode)
	if !ok || strings.HasPrefix(let.Name, "$") { // such names are the compiler's own
		return
	}
	ast.Walk(&let.Expr, visitor(func(n *ast.Node) {
		if id, ok := (*n).(*ast.IdentifierNode); ok && id.Value == let.Name {
			id.Value = variablePrefix + let.Name
		}
	}))
	let.Name = variablePrefix + let.Name
}

// normalize rewrites a node that expr would read otherwise than a person does.
// Its children have been rewritten already.
func (x *expression) normalize(node *ast.Node) {
	switch n := (*node).(type) {
	case *ast.IntegerNode:
		x.readOctal(n)
	case *ast.StringNode:
		n.Value = withOctets(x.typed(n), n.Value)
	case *ast.SliceNode:
		if n.To == nil { // expr would count characters to find the end, and then cut octets
			n.To = &ast.IntegerNode{Value: math.MaxInt}
		}
	case *ast.BuiltinNode:
		if (n.Name == "lower" || n.Name == "upper") && len(n.Arguments) == 1 {
			ast.Patch(node, call("$"+n.Name, n.Arguments[0]))
		}
	case *ast.BinaryNode:
		x.normalizeBinary(node, n)
	}
}

func (x *expression) normalizeBinary(node *ast.Node, n *ast.BinaryNode) {
	switch n.Operator {
	case "matches":
		x.matchOctets(n)
	case "in": // the names are folded, so "Content-Type" would never be among them
		if name, ok := n.Left.(*ast.StringNode); ok && nameOf(n.Right) == "mimeNames" {
			name.Value = dase.Fold(name.Value)
		}
	case "??":
		if optional := x.optionalIn(n.Left); optional != nil {
			guard := &ast.IdentifierNode{Value: optional.guard}
			ast.Patch(node, &ast.ConditionalNode{Cond: guard, Exp1: n.Left, Exp2: n.Right})
		}
	case "==", "!=":
		optional := x.optionalIn(comparedWithNil(n))
		if optional == nil {
			return
		}
		var test ast.Node = &ast.IdentifierNode{Value: optional.guard}
		if n.Operator == "==" {
			test = &ast.UnaryNode{Operator: "!", Node: test}
		}
		ast.Patch(node, test)
	}
}

// comparedWithNil returns the other side of a comparison with nil, or nil.
func comparedWithNil(n *ast.BinaryNode) ast.Node {
	if _, ok := n.Right.(*ast.NilNode); ok {
		return n.Left
	}
	if _, ok := n.Left.(*ast.NilNode); ok {
		return n.Right
	}
	return nil
}

// readOctal reads 0600 as the mode that it looks like, where expr reads six hundred.
func (x *expression) readOctal(n *ast.IntegerNode) {
	typed := x.typed(n)
	digits := strings.ReplaceAll(typed, "_", "")
	if len(digits) < 3 || digits[0] != '0' || digits[1] > '9' {
		return
	}
	decimal := n.Value
	octal, err := strconv.ParseInt(digits, 8, 0)
	if err != nil {
		x.doubt(fmt.Sprintf("%s starts like an octal number, but has an 8 or 9 and is read as decimal; "+
			"write %d", typed, decimal))
	} else if n.Value = int(octal); n.Value != decimal {
		x.doubt(fmt.Sprintf("%s is read as octal, which is %d; write %O for that, or %d for decimal",
			typed, octal, octal, decimal))
	}
}

// typed returns the text of a literal as it stands in the source.
func (x *expression) typed(n ast.Node) string {
	at := n.Location()
	if at.From < 0 || at.From > at.To || at.To > len(x.source) {
		return ""
	}
	return string(x.source[at.From:at.To])
}

func call(name string, arguments ...ast.Node) *ast.CallNode {
	return &ast.CallNode{Callee: &ast.IdentifierNode{Value: name}, Arguments: arguments}
}

// nameOf returns the name of an identifier or of a function that is called, or "".
func nameOf(node ast.Node) string {
	switch n := node.(type) {
	case *ast.IdentifierNode:
		return n.Value
	case *ast.CallNode:
		return nameOf(n.Callee)
	case *ast.BuiltinNode:
		return n.Name
	}
	return ""
}

// optional is a structure that an archive may rightly lack.
type optional struct {
	field   string // any one of its fields
	guard   string // the field that says whether it is there
	without string
}

var optionals = []optional{
	{"etMarker", "hasTrailer", "an entry without a trailer"},
	{"ddsMarker", "hasSignature", "an archive without a digital signature"},
}

// optionalIn returns the structure that the node is a field of, if that is optional.
func (x *expression) optionalIn(n ast.Node) *optional {
	id, ok := n.(*ast.IdentifierNode)
	if !ok || facts.Find(id.Value) == nil {
		return nil
	}
	group := facts.Find(id.Value).Group
	for i, o := range optionals {
		if facts.Find(o.field).Group == group {
			return &optionals[i]
		}
	}
	return nil
}
