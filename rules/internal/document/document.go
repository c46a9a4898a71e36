// Package document reads the YAML of a profile however it was saved, checks it
// against a schema, and puts each mistake in plain words with its line.
package document

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/xeipuuv/gojsonschema"
	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// Document is a profile's YAML tree. Every scalar in it is the text that was
// typed, so that 4.10 stays a clause and 2030-01-01 a date.
type Document struct {
	root     *yaml.Node
	lines    []string
	budget   int // nodes that aliases may still expand to
	Mistakes []Mistake
}

// Read returns the document in a file. Use it only if it has no Mistakes.
func Read(raw []byte, schema string) *Document {
	text, m := decodeText(raw)
	if m != nil {
		return &Document{Mistakes: []Mistake{*m}}
	}
	root, m := parseYAML(text)
	if m != nil {
		return &Document{Mistakes: []Mistake{*m}}
	}
	d := &Document{lines: strings.Split(text, "\n"), budget: 200_000}
	d.root = d.plain(root, 0)
	if len(d.Mistakes) == 0 {
		d.checkSchema(schema)
	}
	return d
}

// Fail records a mistake at a node's line.
func (d *Document) Fail(n *yaml.Node, cause string) {
	d.Mistakes = append(d.Mistakes, Mistake{n.Line, cause})
}

// plain returns a copy of the tree without aliases, merges and empty values.
func (d *Document) plain(n *yaml.Node, depth int) *yaml.Node {
	out := &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: n.Value, Line: n.Line, Style: n.Style, LineComment: n.LineComment}
	if d.budget--; d.budget < 0 || depth > 16 {
		if len(d.Mistakes) == 0 {
			d.Fail(n, "the profile nests too deeply, or its aliases expand too far")
		}
		return out
	}
	if d.startsWithBang(n) {
		d.Fail(n, "YAML takes a value that starts with ! as a tag; put the value in quotation marks, or write not")
	}
	switch n.Kind {
	case yaml.AliasNode:
		return d.plain(n.Alias, depth+1)
	case yaml.SequenceNode:
		out.Kind, out.Tag = n.Kind, ""
		for _, item := range n.Content {
			out.Content = append(out.Content, d.plain(item, depth+1))
		}
	case yaml.MappingNode:
		out.Kind, out.Tag, out.Content = n.Kind, "", d.pairs(n, depth)
	default:
	}
	return out
}

// startsWithBang finds a negation that YAML has taken for a tag, and dropped.
func (d *Document) startsWithBang(n *yaml.Node) bool {
	if n.Kind != yaml.ScalarNode || n.Tag == "!!str" && n.Style&yaml.TaggedStyle != 0 {
		return false
	}
	if n.Style&yaml.TaggedStyle != 0 {
		return true
	}
	if n.Line < 1 || n.Line > len(d.lines) || len(d.lines[n.Line-1]) > 4096 {
		return false
	}
	line := []rune(d.lines[n.Line-1])
	return n.Column >= 1 && n.Column <= len(line) && line[n.Column-1] == '!'
}

func (d *Document) pairs(n *yaml.Node, depth int) []*yaml.Node {
	var own, merged []*yaml.Node
	seen := map[string]int{}
	for pair := range slices.Chunk(n.Content, 2) {
		key, value := d.plain(pair[0], depth+1), d.plain(pair[1], depth+1)
		switch {
		case pair[0].ShortTag() == "!!merge" && value.Kind == yaml.MappingNode:
			merged = append(merged, value.Content...)
			continue
		case seen[key.Value] != 0:
			d.Fail(key, fmt.Sprintf("%s is given twice, first on line %d", key.Value, seen[key.Value]))
		case pair[1].ShortTag() != "!!null":
			own = append(own, key, value)
		case key.Value == "entries" || key.Value == "expires" || key.Value == "when":
			d.Fail(key, key.Value+" has no value; give it one, or remove the line")
		case !slices.Contains([]string{"rules", "severity", "waivers", "hint", "summary", "description", "clause"}, key.Value):
			value.Value = ""
			own = append(own, key, value)
		}
		seen[key.Value] = key.Line
	}
	for pair := range slices.Chunk(merged, 2) {
		if seen[pair[0].Value] == 0 {
			own = append(own, pair...)
		}
	}
	return own
}

// Child returns the value of a key or the item at an index, or else n itself.
func Child(n *yaml.Node, step string) *yaml.Node {
	if i, err := strconv.Atoi(step); err == nil && n.Kind == yaml.SequenceNode && i < len(n.Content) {
		return n.Content[i]
	}
	for i := 0; n.Kind == yaml.MappingNode && i < len(n.Content); i += 2 {
		if n.Content[i].Value == step {
			return n.Content[i+1]
		}
	}
	return n
}

// Text returns the value of a key at the top level.
func (d *Document) Text(key string) string { return Child(d.root, key).Value }

// Items returns the list, or the keys and values in turn, under a key at the top level.
func (d *Document) Items(key string) []*yaml.Node {
	if n := Child(d.root, key); n != d.root {
		return n.Content
	}
	return nil
}

func appendJSON(b []byte, n *yaml.Node) []byte {
	if n.Kind == yaml.ScalarNode {
		text, _ := json.Marshal(n.Value) // a string always marshals
		return append(b, text...)
	}
	brackets, separators := "[]", ",,"
	if n.Kind == yaml.MappingNode {
		brackets, separators = "{}", ",:"
	}
	b = append(b, brackets[0])
	for i, item := range n.Content {
		if i > 0 {
			b = append(b, separators[i%2])
		}
		if n.Kind == yaml.MappingNode && i%2 == 0 {
			item = &yaml.Node{Kind: yaml.ScalarNode, Value: item.Value}
		}
		b = appendJSON(b, item)
	}
	return append(b, brackets[1])
}

// schemaShape is the part of the schema that says which keys and values are allowed.
type schemaShape struct {
	Properties map[string]*schemaShape
	Items      *schemaShape
}

func (d *Document) checkSchema(schema string) {
	var shape schemaShape
	result, err := gojsonschema.Validate(gojsonschema.NewStringLoader(schema), gojsonschema.NewBytesLoader(appendJSON(nil, d.root)))
	if err = errors.Join(err, json.Unmarshal([]byte(schema), &shape)); err != nil {
		d.Fail(d.root, err.Error())
		return
	}
	for _, e := range result.Errors() {
		n, at, name := d.root, &shape, "the profile"
		for _, step := range strings.Split(e.Context().String("\x00"), "\x00")[1:] {
			if n.Kind == yaml.SequenceNode {
				at, name = at.Items, "each item of "+name
			} else {
				at, name = at.Properties[step], step
			}
			if n = Child(n, step); at == nil {
				at = new(schemaShape)
			}
		}
		d.explain(e, n, name, slices.Sorted(maps.Keys(at.Properties)))
	}
}

// explain puts a breach of the schema at n, whose allowed keys are given, in plain words.
func (d *Document) explain(e gojsonschema.ResultError, n *yaml.Node, name string, keys []string) {
	detail := func(key string) string { return fmt.Sprint(e.Details()[key]) }
	switch e.Type() {
	case "additional_property_not_allowed":
		key := detail("property")
		advice := phrase.Suggestion(key, keys)
		if advice == "" {
			advice = "; the keys here are " + strings.Join(keys, ", ")
		}
		i := slices.IndexFunc(n.Content, func(k *yaml.Node) bool { return k.Value == key })
		d.Fail(n.Content[max(i, 0)], fmt.Sprintf("unknown key %q%s", key, advice))
	case "required":
		for pair := range slices.Chunk(n.Content, 2) {
			if phrase.Nearest(pair[0].Value, keys) == detail("property") {
				return // reported as a misspelling
			}
		}
		d.Fail(n, name+" needs the key "+detail("property"))
	case "enum":
		allowed := strings.Split(strings.ReplaceAll(detail("allowed"), `"`, ""), ", ")
		d.Fail(n, fmt.Sprintf("%s: %q is not one of %s%s", name, n.Value, strings.Join(allowed, ", "), phrase.Suggestion(n.Value, allowed)))
	case "invalid_type":
		want := map[string]string{"object": "keys with values (key: value)", "array": "a list, with - before each item"}[detail("expected")]
		if want == "" {
			want = "one piece of text; put it in quotation marks if it starts with { or ["
		}
		d.Fail(n, name+" must be "+want)
	case "string_gte":
		d.Fail(n, name+" is empty")
	case "pattern":
		d.Fail(n, fmt.Sprintf("%s: %q must be one word of letters, digits, hyphens, dots and underscores", name, n.Value))
	default:
		d.Fail(n, name+": "+e.Description())
	}
}
