package expression

import (
	"cmp"
	"errors"
	"reflect"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/builtin"
	"github.com/expr-lang/expr/compiler"
	"github.com/expr-lang/expr/conf"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"
	"github.com/expr-lang/expr/vm"

	"github.com/dasecheck/dasecheck/rules/internal/facts"
)

// A profile's rule may take BaseSteps on an archive, and EntrySteps more for
// each entry. A step is one value computed, one item of a list, or 64 octets.
const (
	BaseSteps  = 5_000_000
	EntrySteps = 1000
)

var (
	errSteps    = errors.New("the expression takes too many steps")
	errDivision = errors.New("the expression divides by zero")
)

// run is one run of the expr VM, and the $env of its program.
type run struct {
	scope *facts.Scope
	// held has an item for each && or || under way. The methods open, proceed and
	// close are the steps of [junction].
	held []operands
}

// operands has the trouble that came before an operator, and its left operand's.
type operands struct{ before, left trouble }

func (r *run) open() { r.held = append(r.held, operands{before: takeTrouble(r.scope)}) }

// proceed reports whether the right operand is needed.
func (r *run) proceed(value, deciding bool) bool {
	top := &r.held[len(r.held)-1]
	top.left = takeTrouble(r.scope)
	return value != deciding || !top.left.none()
}

func (r *run) close(value, deciding bool) bool {
	top := r.held[len(r.held)-1]
	r.held = r.held[:len(r.held)-1]
	value = conclude(r.scope, top.left, value, deciding)
	top.before.addTo(r.scope)
	return value
}

// unwind closes the operators that a failure has left open, none of them decided.
func (r *run) unwind() {
	for len(r.held) > 0 {
		r.close(true, false)
	}
}

func (r *run) charge(value any) error {
	steps := 1
	switch v := reflect.ValueOf(value); v.Kind() {
	case reflect.String:
		steps += v.Len() / 64
	case reflect.Slice:
		steps += v.Len()
	default:
	}
	if r.scope.Steps -= steps; r.scope.Steps < 0 || r.scope.Cancelled() {
		return errSteps
	}
	return nil
}

// addMachineFunctions adds what a tree calls once it is rewritten for the VM.
func addMachineFunctions(c *conf.Config) {
	add := func(name string, f func(r *run, arguments []any) (any, error)) {
		c.Functions[name] = &builtin.Function{Name: name, Func: func(arguments ...any) (any, error) {
			return f(arguments[0].(*run), arguments[1:])
		}}
	}
	add("$read", func(r *run, a []any) (any, error) { return a[0].(*boundField).value.Boxed(r.scope), nil })
	add("$charge", func(r *run, a []any) (any, error) { return a[0], r.charge(a[0]) })
	add("$open", func(r *run, _ []any) (any, error) { r.open(); return nil, nil })
	add("$proceed", func(r *run, a []any) (any, error) { return r.proceed(a[1].(bool), a[2].(bool)), nil })
	add("$close", func(r *run, a []any) (any, error) { return r.close(a[0].(bool), a[1].(bool)), nil })
	add("$between", func(_ *run, a []any) (any, error) {
		if v, ok := a[0].(float64); ok {
			return float64(a[1].(int)) <= v && v <= float64(a[2].(int)), nil
		}
		v, ok := a[0].(int)
		return ok && a[1].(int) <= v && v <= a[2].(int), nil
	})
	// expr would give NaN, with which every comparison is quietly false.
	add("$divisor", func(r *run, a []any) (any, error) {
		if a[0] == 0 || a[0] == 0.0 {
			r.scope.Err = cmp.Or(r.scope.Err, errDivision)
			return 1, nil
		}
		return a[0], nil
	})
}

type boundField struct{ value facts.Value }

// machineCall returns a call that takes the place of like.
func machineCall(like ast.Node, name string, arguments ...ast.Node) ast.Node {
	n := call(name, append([]ast.Node{&ast.IdentifierNode{Value: "$env"}}, arguments...)...)
	n.SetType(like.Type())
	n.SetLocation(like.Location())
	return n
}

// rewriteForMachine makes a node read a field only when it is reached, and charge
// for every value by its length. That bounds both time and memory.
func (x *expression) rewriteForMachine(node *ast.Node) {
	switch n := (*node).(type) {
	case *ast.IdentifierNode:
		if f := facts.Find(n.Value); f != nil {
			field := &ast.ConstantNode{Value: &boundField{x.subject.Read(f)}}
			*node = machineCall(n, "$charge", machineCall(n, "$read", field))
		} else if strings.HasPrefix(n.Value, variablePrefix) {
			*node = machineCall(n, "$charge", n)
		}
	case *ast.PredicateNode:
		n.Node = machineCall(n.Node, "$charge", n.Node)
	case *ast.BinaryNode:
		*node = machineCall(n, "$charge", binaryForMachine(n))
	case *ast.PointerNode, *ast.BuiltinNode, *ast.CallNode, *ast.ArrayNode:
		*node = machineCall(n, "$charge", n)
	}
}

func binaryForMachine(n *ast.BinaryNode) ast.Node {
	if value, isLogical := decidingValue(n.Operator); isLogical {
		deciding := &ast.BoolNode{Value: value}
		needsRight := machineCall(n, "$proceed", machineCall(n, "$open"), n.Left, deciding)
		return machineCall(n, "$close", &ast.ConditionalNode{Cond: needsRight, Exp1: n.Right, Exp2: deciding}, deciding)
	}
	switch n.Operator {
	case "/", "%":
		n.Right = machineCall(n.Right, "$divisor", n.Right)
	case "in": // expr would make a list of the whole range
		if charged, ok := n.Right.(*ast.CallNode); ok {
			if bounds, ok := charged.Arguments[1].(*ast.BinaryNode); ok && bounds.Operator == ".." {
				return machineCall(n, "$between", n.Left, bounds.Left, bounds.Right)
			}
		}
	}
	return n
}

// machine compiles a node for the expr VM. The node is of no other use afterwards.
func (x *expression) machine(node ast.Node) (func(*facts.Scope) any, error) {
	ast.Walk(&node, visitor(x.rewriteForMachine))
	config := configs.Get().(*conf.Config)
	defer configs.Put(config)
	program, err := compiler.Compile(&parser.Tree{Node: node, Source: x.tree.Source}, config)
	if err != nil {
		return nil, err
	}
	return func(s *facts.Scope) any {
		r := &run{scope: s}
		result, err := vm.Run(program, r)
		if placed, ok := errors.AsType[*file.Error](err); ok {
			err = errors.New(placed.Message)
		}
		s.Err = cmp.Or(s.Err, err)
		r.unwind()
		return result
	}, nil
}

func (x *expression) machineCondition(node ast.Node) (facts.Getter[bool], error) {
	evaluate, err := x.machine(node)
	return func(s *facts.Scope) bool {
		holds, ok := evaluate(s).(bool)
		if !ok && s.Err == nil {
			s.Err = errors.New("the expression gave neither true nor false")
		}
		return holds
	}, err
}

// MachineCondition is [Condition] without the closures, to test them against.
func MachineCondition(source string, on *facts.Subject) (facts.Getter[bool], error) {
	x, err := parseExpression(source, on)
	if err != nil {
		return nil, err
	}
	return x.machineCondition(x.tree.Node)
}
