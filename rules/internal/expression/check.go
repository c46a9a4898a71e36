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
	for _, f := range slices.Concat(functions(), hiddenFunctions()) {
		c.Functions[f.name] = &builtin.Function{
			Name: f.name, Func: f.call, Types: []reflect.Type{reflect.TypeOf(f.plain)},
		}
	}
	addMachineFunctions(c)
	return c
}}

// expression is a syntax tree that has passed the type checker.
type expression struct {
	tree    *parser.Tree
	subject *facts.Subject
	source  []rune // the parser gives places in characters
	doubts  []string
}

func parseExpression(source string, on *facts.Subject) (*expression, error) {
	if strings.TrimSpace(source) == "" {
		return nil, errors.New("the expression is empty")
	}
	x := &expression{subject: on, source: []rune(source)}
	err := x.parse(source)
	if placed, ok := errors.AsType[*file.Error](err); ok {
		cause := ownNames.Replace(placed.Message)
		return nil, fmt.Errorf("%s, at character %d of the expression", cause, placed.From+1)
	}
	if err != nil {
		return nil, err
	}
	return x, nil
}

// ownNames turns the names in a normalized tree back into those that were typed.
var ownNames = strings.NewReplacer("$lower", "lower", "$upper", "upper", "$octets", "matches",
	"variable "+variablePrefix, "variable ")

func (x *expression) parse(source string) (err error) {
	config := configs.Get().(*conf.Config)
	defer configs.Put(config)
	if x.tree, err = parser.ParseWithConfig(source, config); err != nil {
		return err
	}
	root := &x.tree.Node
	if *root, err = unshare(*root); err != nil {
		return err
	}
	ast.Walk(root, visitor(renameVariables))
	if err := walk(root, x.checkAsTyped); err != nil {
		return err
	}
	ast.Walk(root, visitor(x.normalize))
	if _, err := checker.Check(x.tree, config); err != nil {
		return err
	}
	return walk(root, checkBounded)
}

// fields returns the fields that the expression names, each once. x may be nil.
func (x *expression) fields() (list []*facts.Field) {
	if x == nil {
		return nil
	}
	ast.Walk(&x.tree.Node, visitor(func(n *ast.Node) {
		if id, ok := (*n).(*ast.IdentifierNode); ok {
			if f := facts.Find(id.Value); f != nil && !slices.Contains(list, f) {
				list = append(list, f)
			}
		}
	}))
	return list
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

// checkAsTyped refuses what must be found before the tree is normalized.
func (x *expression) checkAsTyped(node ast.Node) error {
	switch n := node.(type) {
	case *ast.BuiltinNode:
		if !slices.Contains(allowedBuiltins, n.Name) {
			return fmt.Errorf("the function %s is not available in rules", n.Name)
		}
	case *ast.BinaryNode:
		pattern, literal := n.Right.(*ast.StringNode)
		if n.Operator == "matches" && (!literal || len(pattern.Value) > maxPattern) {
			return fmt.Errorf("matches needs a pattern in quotation marks, of at most %d characters", maxPattern)
		}
	case *ast.IdentifierNode:
		return x.checkName(n.Value)
	}
	return nil
}

// checkName refuses a name that the subject does not have.
func (x *expression) checkName(name string) error {
	if f := facts.Find(name); f != nil {
		if !x.subject.Knows(f.Group) {
			return fmt.Errorf("the subject %s has no field %s: use the subject %s",
				x.subject.Name, name, f.Group.Owner().Name)
		}
		return nil
	}
	if (findFunction(name) != nil && name[0] != '$') || strings.HasPrefix(name, variablePrefix) {
		return nil
	}
	names := slices.Concat(facts.Names(), allowedBuiltins)
	for _, f := range functions() {
		names = append(names, f.name)
	}
	return fmt.Errorf("unknown name %s%s", name, phrase.Suggestion(name, names))
}

var functionsByName = sync.OnceValue(func() map[string]*function {
	byName := map[string]*function{}
	for _, f := range slices.Concat(functions(), hiddenFunctions()) {
		byName[f.name] = f
	}
	return byName
})

func findFunction(name string) *function { return functionsByName()[name] }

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
	case *ast.CallNode:
		if _, takesPattern := globModes[nameOf(n)]; takesPattern {
			pattern, literal := n.Arguments[1].(*ast.StringNode)
			if !literal {
				return fmt.Errorf("%s needs a pattern in quotation marks as its second argument", nameOf(n))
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
