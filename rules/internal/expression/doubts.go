package expression

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/parser/lexer"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
	"github.com/dasecheck/dasecheck/rules/internal/glob"
	"github.com/dasecheck/dasecheck/rules/internal/media"
	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// Doubt is a reason to think that one key of a rule does not mean what it reads
// as. Its text ends with a remedy.
type Doubt struct{ Key, Text string }

// Doubts looks over the conditions of a rule that compiles.
func Doubts(r Source) (list []Doubt) {
	parsed := map[string]*expression{}
	for _, c := range [][2]string{{"when", r.When}, {"assert", r.Assert}} {
		x, err := parseExpression(c[1], r.Subject)
		if err != nil { // there is no when
			continue
		}
		parsed[c[0]] = x
		x.doubtComments()
		ast.Walk(&x.tree.Node, visitor(func(n *ast.Node) { x.doubtNode(*n) }))
		if c[0] == "assert" {
			x.doubtMissingValues(parsed["when"].fields())
		}
		for _, text := range x.doubts {
			list = append(list, Doubt{c[0], text})
		}
	}
	return list
}

func (x *expression) doubt(text string) {
	if !slices.Contains(x.doubts, text) {
		x.doubts = append(x.doubts, text)
	}
}

// doubtMissingValues finds an assertion that would let a structure pass for want
// of a value, and whose rule shows no sign of knowing that.
func (x *expression) doubtMissingValues(inWhen []*facts.Field) {
	all := slices.Concat(inWhen, x.fields())
	mentions := func(name string) bool { return slices.Contains(all, facts.Find(name)) }
	for _, f := range x.fields() {
		o := x.optionalIn(&ast.IdentifierNode{Value: f.Name})
		if o == nil || f.Group.Owner() == x.subject || mentions(o.guard) ||
			slices.ContainsFunc(inWhen, func(w *facts.Field) bool { return w.Group == f.Group }) {
			continue
		}
		x.doubt(fmt.Sprintf("%s has no value in %s, and the rule passes over one unless the rest fails it; "+
			`to fail it, write "%s && (…)", and to pass over it, add "when: %[3]s"`, f.Name, o.without, o.guard))
	}
	limit, ok := x.tree.Node.(*ast.BinaryNode)
	if !ok || (limit.Operator != "<" && limit.Operator != "<=") || mentions("ehFlags") || mentions("hasTrailer") {
		return
	}
	name := nameOf(limit.Left)
	if better := map[string]string{"ehSizeUncompressed": "size", "ehSizeCompressed": "dataLength"}[name]; better != "" {
		x.doubt(fmt.Sprintf("%s is 0 in an entry with flag bit 3, which then passes whatever its size; use %s",
			name, better))
	}
}

// doubtComments finds a // that was meant as a division, or that a folded line has
// let swallow the conditions after it.
func (x *expression) doubtComments() {
	if !strings.Contains(string(x.source), "//") {
		return
	}
	swallowed := regexp.MustCompile(`//(?: *\d[\d_]* *(?:$|[-+*/<>=!)])|.*(?:&&|\|\||[<>=!]=)).*`)
	tokens, _ := lexer.Lex(x.tree.Source) // it has been parsed
	between := slices.Clone(x.source)
	for _, t := range tokens {
		for i := t.From; i < t.To && t.Kind == lexer.String; i++ {
			between[i] = '_'
		}
	}
	for line := range strings.Lines(string(between)) {
		line = strings.TrimSpace(line)
		// A line that is all comment is a condition put aside on purpose.
		if at := swallowed.FindStringIndex(line); at != nil && at[0] > 0 {
			x.doubt("// starts a comment, so the rest of its line does not count; " +
				"divide with /, and write a comment as /* … */")
		}
	}
}

func (x *expression) doubtNode(node ast.Node) {
	switch n := node.(type) {
	case *ast.SequenceNode:
		x.doubt("of expressions joined by ; only the last counts; join conditions with &&")
	case *ast.ArrayNode:
		isText := func(item ast.Node) bool { return item.Type().Kind() == reflect.String }
		isOther := func(item ast.Node) bool { return !isText(item) }
		if slices.ContainsFunc(n.Nodes, isText) && slices.ContainsFunc(n.Nodes, isOther) {
			x.doubt("a list mixes text with other values, and text never equals a number; give all items one type")
		}
	case *ast.SliceNode:
		countsCharacters := func(n ast.Node) bool { return nameOf(n) == "len" }
		for _, bound := range []ast.Node{n.From, n.To} {
			if bound != nil && n.Type().Kind() == reflect.String && ast.Find(bound, countsCharacters) != nil {
				x.doubt("a slice of text counts octets, and len counts characters; use octets(…)")
			}
		}
	case *ast.CallNode:
		x.doubtCall(n)
	case *ast.BinaryNode:
		x.doubtBinary(n)
	}
}

func (x *expression) doubtCall(n *ast.CallNode) {
	switch name := nameOf(n); name {
	case "glob", "looseGlob":
		if text := glob.Doubt(n.Arguments[1].(*ast.StringNode).Value); text != "" {
			x.doubt(text)
		}
	case "bit":
		index, ok := n.Arguments[1].(*ast.IntegerNode)
		if ok && (index.Value >= 32 || strings.HasPrefix(x.typed(index), "0x")) {
			x.doubt(fmt.Sprintf("bit takes the number of a bit, and %s looks like a mask; "+
				"write bitand(…, %[1]s) != 0, or the bit's number in decimal", x.typed(index)))
		}
	case "hasSegment":
		if segment, ok := n.Arguments[1].(*ast.StringNode); ok && strings.ContainsAny(segment.Value, `/\*`) {
			x.doubt(fmt.Sprintf("hasSegment compares one whole name, and %q is more than that; use glob",
				segment.Value))
		}
	}
}

func (x *expression) doubtBinary(n *ast.BinaryNode) {
	_, leftIsLiteral := n.Left.(*ast.IntegerNode)
	switch n.Operator {
	case "^":
		if !leftIsLiteral {
			x.doubt("^ raises to a power; write ** for that, or bitxor(a, b) for exclusive or")
		}
	case "..":
		low, okLow := n.Left.(*ast.IntegerNode)
		if high, ok := n.Right.(*ast.IntegerNode); ok && okLow && low.Value > high.Value {
			x.doubt(fmt.Sprintf("the range %d..%d is empty; write %[2]d..%[1]d", low.Value, high.Value))
		}
	case "??":
		x.doubtNil(n.Left)
	case "matches":
		if strings.Contains(n.Right.(*ast.StringNode).Value, "\b") {
			x.doubt(`in quotation marks \b is a backspace; for the edge of a word, write \\b`)
		}
	case "in":
		if list, ok := n.Right.(*ast.ArrayNode); ok {
			for _, item := range list.Nodes {
				x.doubtComparison(n.Left, item, true)
			}
		}
	case "==", "!=":
		x.doubtNil(comparedWithNil(n))
		x.doubtComparison(n.Left, n.Right, true)
		x.doubtComparison(n.Right, n.Left, true)
	case "contains", "startsWith", "endsWith":
		x.doubtComparison(n.Left, n.Right, false)
	}
}

func (x *expression) doubtNil(n ast.Node) {
	if id, ok := n.(*ast.IdentifierNode); ok && facts.Find(id.Value) != nil {
		x.doubt(id.Value + ` is never nil; compare it with "" or 0`)
	}
}

// fixedValues has the fields that are one of a few words.
var fixedValues = map[string][]string{
	"dataStatus":    {"verified", "mismatch", "corrupt", "encrypted", "unsupported", "skipped"},
	"fieldName":     {"ehExtension", "deExtension"},
	"nestedVerdict": {"conformant", "nonconformant", "inconclusive", ""},
}

func valuesOf(field string) (words []string) {
	if field != "contentKind" {
		return fixedValues[field]
	}
	for _, kind := range media.Kinds() {
		words = append(words, string(kind))
	}
	return words
}

// inLowerCase has the functions and fields that give no capitals.
var inLowerCase = []string{"fold", "hexOctets", "contentMD5", "contentSHA256", "mediaType", "linkScheme", "linkHost"}

// doubtComparison finds text that a value can hardly be, or hold.
func (x *expression) doubtComparison(value, other ast.Node, whole bool) {
	literal, ok := other.(*ast.StringNode)
	if !ok {
		return
	}
	name, text := nameOf(value), literal.Value
	switch words := valuesOf(name); {
	case whole && words != nil && !slices.Contains(words, text):
		x.doubt(fmt.Sprintf("%s is never %q%s; it is one of %s",
			name, text, phrase.Suggestion(text, words), strings.Join(words, ", ")))
	case name == "$lower" && text != changeCase(strings.ToLower)(text),
		slices.Contains(inLowerCase, name) && text != dase.Fold(text):
		x.doubt(fmt.Sprintf("%s gives no capitals, so it never has %q; write that in lower case",
			strings.TrimPrefix(name, "$"), text))
	case name == "$upper" && text != changeCase(strings.ToUpper)(text):
		x.doubt(fmt.Sprintf("upper gives only capitals, so it never has %q; write that in capitals", text))
	case strings.Contains(text, "*.") || strings.Contains(text, "/*"):
		x.doubt(fmt.Sprintf("the * in %q is a plain star here; to match a pattern, use glob(…, %[1]q)", text))
	}
}
