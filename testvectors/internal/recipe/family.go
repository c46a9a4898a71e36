package recipe

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/testvectors/internal/assembler"
)

const (
	mostVectors = 10_000
	deepest     = 16
	mostKeys    = 100
	// nodeCost is about what a YAML node takes in memory, and then in the schema's check.
	nodeCost = 512
)

// row has the variables of one member of a family.
type row map[string]string

// expander turns a recipe that has the key "each" into its family.
type expander struct {
	budget  *assembler.Budget
	vectors int
	mistake *Mistake
}

func (x *expander) fail(n *yaml.Node, format string, args ...any) {
	if x.mistake == nil {
		x.mistake = mistake(n.Line, format, args...)
	}
}

// spend charges the budget for work on a node, and reports whether to go on.
func (x *expander) spend(n *yaml.Node, octets int) bool {
	if err := x.budget.Spend(octets); err != nil {
		x.fail(n, "%w", err)
	}
	return x.mistake == nil
}

// exhausted reports whether a limit on the whole file has been reached.
func (x *expander) exhausted() bool {
	return x.vectors > mostVectors || x.budget != nil && x.budget.Left == 0
}

// expand returns the recipes that a written one stands for.
func (x *expander) expand(written *yaml.Node) ([]*yaml.Node, *Mistake) {
	x.mistake = nil
	n, rows := x.plain(written, 0), []row{nil}
	if at := keyIndex(n, "each"); at >= 0 {
		rows = x.rows(n.Content[at+1])
		n.Content = slices.Delete(n.Content, at, at+2)
	}
	if x.vectors += len(rows); x.vectors > mostVectors {
		x.fail(n, "the file makes more than %d vectors", mostVectors)
	}
	var family []*yaml.Node
	for _, r := range rows {
		if x.mistake == nil {
			family = append(family, x.substitute(n, r))
		}
	}
	if x.mistake != nil {
		return nil, x.mistake
	}
	return family, nil
}

// plain returns a copy of a tree without aliases and merges.
func (x *expander) plain(n *yaml.Node, depth int) *yaml.Node {
	out := &yaml.Node{Kind: n.Kind, Tag: n.Tag, Value: n.Value, Line: n.Line}
	switch {
	case depth > deepest:
		x.fail(n, "the recipe nests too deeply, or an alias holds itself")
	case n.Style&yaml.TaggedStyle != 0 && n.Tag != "!!str":
		x.fail(n, "YAML takes a value that starts with ! as a tag; put it in quotation marks")
	}
	if !x.spend(n, nodeCost) {
		return &yaml.Node{Kind: yaml.ScalarNode, Line: n.Line}
	}
	if n.Kind == yaml.AliasNode {
		return x.plain(n.Alias, depth+1)
	}
	for _, item := range n.Content {
		out.Content = append(out.Content, x.plain(item, depth+1))
	}
	if n.Kind == yaml.MappingNode {
		x.merge(out)
	}
	return out
}

// merge replaces the key << with the keys that it brings, and refuses a repeated key.
func (x *expander) merge(n *yaml.Node) {
	var merged []*yaml.Node
	pairs := n.Content
	n.Content = nil
	for pair := range slices.Chunk(pairs, 2) {
		key, value := pair[0], pair[1]
		switch at := keyIndex(n, key.Value); {
		case len(pairs) > 2*mostKeys:
			x.fail(n, "a mapping has more than %d keys", mostKeys)
		case key.Kind != yaml.ScalarNode:
			x.fail(key, "a key must be a word")
		case key.Tag == "!!merge" && value.Kind == yaml.MappingNode:
			merged = append(merged, value.Content...)
		case at >= 0:
			x.fail(key, "%s is given twice, first on line %d", key.Value, n.Content[at].Line)
		default:
			n.Content = append(n.Content, key, value)
		}
	}
	for pair := range slices.Chunk(merged, 2) {
		if keyIndex(n, pair[0].Value) < 0 {
			n.Content = append(n.Content, pair...)
		}
	}
}

// rows reads "each": a list of rows, or a mapping of axes to combine.
func (x *expander) rows(each *yaml.Node) []row {
	if len(each.Content) == 0 {
		x.fail(each, "each takes a list of rows, or variables with a list of values for each")
	}
	if each.Kind != yaml.MappingNode {
		return x.axis("", each)
	}
	rows := []row{{}}
	for pair := range slices.Chunk(each.Content, 2) {
		var combined []row
		axis := x.axis(pair[0].Value, pair[1])
		if len(rows)*len(axis) > mostVectors {
			x.fail(each, "each makes more than %d vectors", mostVectors)
		}
		for _, r := range rows {
			for _, more := range axis {
				if !x.spend(each, (len(r)+len(more))*nodeCost/8) {
					return nil
				}
				both := maps.Clone(r)
				maps.Copy(both, more)
				combined = append(combined, both)
			}
		}
		rows = combined
	}
	return rows
}

var numberRange = pattern(`^(\d{1,9})\.\.(\d{1,9})$`)

// axis reads the values of a variable. A value that is a mapping gives
// $variable.key for each key, and its name as $variable. With no variable, it gives $key.
func (x *expander) axis(variable string, values *yaml.Node) (rows []row) {
	items := values.Content
	if values.Kind != yaml.SequenceNode {
		items = []*yaml.Node{values}
	}
	for _, item := range items {
		switch ends := numberRange().FindStringSubmatch(item.Value); {
		case item.Kind == yaml.MappingNode:
			rows = append(rows, x.row(variable, item))
		case item.Kind != yaml.ScalarNode || variable == "":
			x.fail(item, "each: a row has keys with values, as in {bits: 9}")
		case ends == nil:
			rows = append(rows, row{variable: item.Value})
		default:
			first, _ := strconv.Atoi(ends[1]) // the pattern admits only numbers
			last, _ := strconv.Atoi(ends[2])
			if first > last || len(rows)+last-first >= mostVectors {
				x.fail(item, "each: %s must run upwards, over %d values at most", item.Value, mostVectors)
			}
			for n := first; n <= last && x.mistake == nil; n++ {
				rows = append(rows, row{variable: strconv.Itoa(n)})
			}
		}
	}
	if len(rows) == 0 {
		x.fail(values, "each: %s has no values", variable)
	}
	return rows
}

func (x *expander) row(variable string, n *yaml.Node) row {
	r := row{}
	for pair := range slices.Chunk(n.Content, 2) {
		key, value := pair[0].Value, pair[1]
		if value.Kind != yaml.ScalarNode {
			x.fail(value, "each: %s must be one value, not a list or a mapping", key)
		}
		if variable != "" && key == "name" {
			r[variable] = value.Value
		}
		r[strings.TrimPrefix(variable+"."+key, ".")] = value.Value
	}
	return r
}

var reference = pattern(`\$\$|\$([a-zA-Z]+)(\.[a-zA-Z]+)?`)

// substitute returns a copy of a tree with a row's values in place of its variables.
func (x *expander) substitute(n *yaml.Node, r row) *yaml.Node {
	out := &yaml.Node{Kind: n.Kind, Tag: n.Tag, Value: n.Value, Line: n.Line}
	if r != nil && strings.Contains(n.Value, "$") {
		out.Value = reference().ReplaceAllStringFunc(n.Value, func(text string) string { return x.lookUp(n, r, text) })
		// The value decides its type, but it is never null.
		if out.Tag = ""; out.ShortTag() == "!!null" {
			out.Tag = "!!str"
		}
	}
	if !x.spend(n, nodeCost+len(out.Value)) || !x.spend(n, repeatedSize(out.Value)) {
		return out
	}
	for _, item := range n.Content {
		out.Content = append(out.Content, x.substitute(item, r))
	}
	return out
}

func (x *expander) lookUp(n *yaml.Node, r row, text string) string {
	if text == "$$" {
		return "$"
	}
	value, found := r[text[1:]]
	if name, rest, dotted := strings.Cut(text[1:], "."); !found && dotted {
		value, found = r[name] // as in $n.txt
		value += "." + rest
	}
	if !found {
		x.fail(n, "each gives %s no value; write $$ for a dollar sign", text)
	}
	if !x.spend(n, len(value)) {
		return ""
	}
	return value
}
