// Package expression compiles the expressions of rules. The expr library parses
// and type-checks them; they then run as Go closures, or else on the expr VM.
package expression

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/builtin"
	"github.com/expr-lang/expr/checker"
	"github.com/expr-lang/expr/conf"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"

	"github.com/dasecheck/dasecheck/rules/internal/facts"
	"github.com/dasecheck/dasecheck/rules/internal/glob"
	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

const (
	maxNodes   = 2000
	maxPattern = 1000
)

// allowedBuiltins are the functions of expr that are pure and that cannot make
// much more than they are given.
var allowedBuiltins = []string{
	"all", "any", "none", "one", "count", "filter", "map", "sum", "first", "last", "len",
	"abs", "min", "max", "int", "float", "string", "bitand", "bitor", "bitxor", "bitshl", "bitshr",
	"lower", "upper", "trim", "trimPrefix", "trimSuffix", "hasPrefix", "hasSuffix", "indexOf", "lastIndexOf", "split",
}

// configs holds expr configurations, which are costly to make and not safe to share.
var configs = sync.Pool{New: func() any {
	c := conf.CreateNew()
	c.MaxNodes, c.Optimize = maxNodes, false
	env := make(map[string]any, len(facts.Names()))
	for _, name := range facts.Names() {
		env[name] = reflect.Zero(facts.Find(name).Type()).Interface()
	}
	c.WithEnv(env)
	for _, f := range functions() {
		c.Functions[f.name] = &builtin.Function{Name: f.name, Func: f.call, Types: []reflect.Type{f.signature}}
	}
	addMachineFunctions(c)
	return c
}}

// expression is a syntax tree that has passed the type checker.
type expression struct {
	tree    *parser.Tree
	subject *facts.Subject
}

func parseExpression(source string, on *facts.Subject) (*expression, error) {
	if strings.TrimSpace(source) == "" {
		return nil, errors.New("the expression is empty")
	}
	config := configs.Get().(*conf.Config)
	defer configs.Put(config)
	tree, err := parser.ParseWithConfig(source, config)
	if err == nil {
		err = walk(&tree.Node, nameChecker(tree, on))
	}
	if err == nil {
		_, err = checker.Check(tree, config)
	}
	if err == nil {
		err = walk(&tree.Node, checkBounded)
	}
	if placed, ok := errors.AsType[*file.Error](err); ok {
		return nil, fmt.Errorf("%s, at character %d of the expression", placed.Message, placed.From+1)
	}
	if err != nil {
		return nil, err
	}
	return &expression{tree, on}, nil
}

// visitor is a function that [ast.Walk] calls, children first.
type visitor func(*ast.Node)

func (v visitor) Visit(n *ast.Node) { v(n) }

// walk returns the first error that check has for a node.
func walk(root *ast.Node, check func(ast.Node) error) (err error) {
	ast.Walk(root, visitor(func(n *ast.Node) {
		if err == nil {
			err = check(*n)
		}
	}))
	return err
}

// nameChecker refuses the names that the subject does not have.
func nameChecker(tree *parser.Tree, on *facts.Subject) func(ast.Node) error {
	return func(n ast.Node) error {
		if call, ok := n.(*ast.BuiltinNode); ok && !slices.Contains(allowedBuiltins, call.Name) {
			return fmt.Errorf("the function %s is not available in rules", call.Name)
		}
		id, ok := n.(*ast.IdentifierNode)
		if !ok {
			return nil
		}
		if f := facts.Find(id.Value); f != nil {
			if !on.Knows(f.Group) {
				return fmt.Errorf("the subject %s has no field %s: use the subject %s", on.Name, f.Name, f.Group.Owner().Name)
			}
			return nil
		}
		declared := func(n ast.Node) bool {
			let, ok := n.(*ast.VariableDeclaratorNode)
			return ok && let.Name == id.Value && !strings.HasPrefix(let.Name, "$")
		}
		if findFunction(id.Value) != nil || ast.Find(tree.Node, declared) != nil {
			return nil
		}
		names := slices.Concat(facts.Names(), allowedBuiltins)
		for _, f := range functions() {
			names = append(names, f.name)
		}
		return fmt.Errorf("unknown name %s%s", id.Value, phrase.Suggestion(id.Value, names))
	}
}

func findFunction(name string) *function {
	for _, f := range functions() {
		if f.name == name {
			return f
		}
	}
	return nil
}

// checkBounded refuses the syntax whose cost the step count cannot see.
func checkBounded(n ast.Node) error {
	switch n := n.(type) {
	case *ast.MapNode:
		return errors.New("maps are not available in rules")
	case *ast.ArrayNode:
		if slices.ContainsFunc(n.Nodes, func(item ast.Node) bool { return !isScalar(item.Type()) }) {
			return errors.New("a list holds only numbers, text, true and false")
		}
	case *ast.BuiltinNode:
		if n.Name == "map" && len(n.Arguments) == 2 {
			if p, ok := n.Arguments[1].(*ast.PredicateNode); ok && !isScalar(p.Node.Type()) {
				return errors.New("map must give numbers, text, true or false")
			}
		}
	case *ast.BinaryNode:
		if pattern, literal := n.Right.(*ast.StringNode); n.Operator == "matches" && (!literal || len(pattern.Value) > maxPattern) {
			return fmt.Errorf("matches needs a pattern in quotation marks, of at most %d characters", maxPattern)
		}
	case *ast.CallNode:
		if callee, ok := n.Callee.(*ast.IdentifierNode); ok && (callee.Value == "glob" || callee.Value == "looseGlob") {
			pattern, literal := n.Arguments[1].(*ast.StringNode)
			if !literal {
				return fmt.Errorf("%s needs a pattern in quotation marks as its second argument", callee.Value)
			}
			return glob.Check(pattern.Value)
		}
	}
	return nil
}

func isScalar(t reflect.Type) bool {
	return slices.Contains([]reflect.Kind{reflect.Int, reflect.Float64, reflect.String, reflect.Bool}, t.Kind())
}

// TypeName returns a type of the rule language in words.
func TypeName(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Int, reflect.Float64:
		return "number"
	case reflect.String:
		return "text"
	case reflect.Bool:
		return "true or false"
	case reflect.Slice:
		return strings.Replace("list of "+TypeName(t.Elem()), "number", "numbers", 1)
	default:
		return "values of mixed types"
	}
}

// Builtins returns the functions of the expr language that rules may call.
func Builtins() []string { return slices.Clone(allowedBuiltins) }

// Term describes a function.
type Term struct{ Name, Type, Doc string }

// Functions describes the functions that this package adds to the language.
func Functions() (list []Term) {
	for _, f := range functions() {
		list = append(list, Term{f.name + "(" + f.parameters + ")", TypeName(f.signature.Out(0)), f.doc})
	}
	return list
}
