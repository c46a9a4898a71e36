package expression

import (
	"errors"
	"reflect"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/builtin"
	"github.com/expr-lang/expr/compiler"
	"github.com/expr-lang/expr/conf"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/vm"

	"github.com/dasecheck/dasecheck/rules/internal/facts"
)

// A profile's rule may take BaseSteps on an archive, and EntrySteps more for
// each entry. A step is one value computed, one item of a list, or 64 octets.
const (
	BaseSteps  = 5_000_000
	EntrySteps = 1000
)

var errSteps = errors.New("the expression takes too many steps")

// addMachineFunctions adds what a rewritten tree calls. A rule cannot name them.
func addMachineFunctions(c *conf.Config) {
	c.Functions["$read"] = &builtin.Function{Name: "$read", Func: func(arguments ...any) (any, error) {
		return arguments[1].(*boundField).value.Boxed(arguments[0].(*facts.Scope)), nil
	}}
	c.Functions["$charge"] = &builtin.Function{Name: "$charge", Func: func(arguments ...any) (any, error) {
		s := arguments[0].(*facts.Scope)
		switch v := reflect.ValueOf(arguments[1]); v.Kind() {
		case reflect.String:
			s.Steps -= 1 + v.Len()/64
		case reflect.Slice:
			s.Steps -= 1 + v.Len()
		default:
			s.Steps--
		}
		if s.Steps < 0 {
			return nil, errSteps
		}
		return arguments[1], nil
	}}
}

type boundField struct{ value facts.Value }

// machine compiles the expression for the expr VM. It rewrites the tree, so that
// a field is read only when it is reached, and so that every value is charged
// for by its length. That bounds both time and memory.
func (x *expression) machine() (func(*facts.Scope) any, error) {
	call := func(name string, argument ast.Node, like ast.Node) ast.Node {
		n := &ast.CallNode{
			Callee:    &ast.IdentifierNode{Value: name},
			Arguments: []ast.Node{&ast.IdentifierNode{Value: "$env"}, argument},
		}
		n.SetType(like.Type())
		n.SetLocation(like.Location())
		return n
	}
	ast.Walk(&x.tree.Node, visitor(func(node *ast.Node) {
		switch n := (*node).(type) {
		case *ast.IdentifierNode:
			if f := facts.Find(n.Value); f != nil {
				*node = call("$charge", call("$read", &ast.ConstantNode{Value: &boundField{x.subject.Read(f)}}, n), n)
			} else if findFunction(n.Value) == nil {
				*node = call("$charge", n, n)
			}
		case *ast.PredicateNode:
			n.Node = call("$charge", n.Node, n.Node)
		case *ast.PointerNode, *ast.BuiltinNode, *ast.BinaryNode, *ast.CallNode, *ast.ArrayNode:
			*node = call("$charge", n, n)
		}
	}))

	config := configs.Get().(*conf.Config)
	defer configs.Put(config)
	program, err := compiler.Compile(x.tree, config)
	if err != nil {
		return nil, err
	}
	return func(s *facts.Scope) any {
		result, err := vm.Run(program, s)
		if placed, ok := errors.AsType[*file.Error](err); ok {
			err = errors.New(placed.Message)
		}
		if s.Err == nil {
			s.Err = err
		}
		return result
	}, nil
}

func (x *expression) machineCondition() (facts.Getter[bool], error) {
	run, err := x.machine()
	return func(s *facts.Scope) bool {
		holds, ok := run(s).(bool)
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
	return x.machineCondition()
}
