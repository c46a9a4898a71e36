//go:build !offlinepage

package document

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/xeipuuv/gojsonschema"
	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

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
	result, err := gojsonschema.Validate(gojsonschema.NewStringLoader(schema),
		gojsonschema.NewBytesLoader(appendJSON(nil, d.root)))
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
		if allowed[0] == "true" { // the schema has both as text too
			allowed = allowed[:2]
		}
		d.Fail(n, fmt.Sprintf("%s: %q is not one of %s%s",
			name, n.Value, strings.Join(allowed, ", "), phrase.Suggestion(n.Value, allowed)))
	case "invalid_type":
		want := map[string]string{
			"object": "keys with values (key: value)", "array": "a list, with - before each item",
		}[detail("expected")]
		if strings.Contains(detail("expected"), "boolean") {
			want = "true or false"
		} else if want == "" {
			want = "one piece of text; put it in quotation marks if it starts with { or ["
		}
		d.Fail(n, name+" must be "+want)
	case "string_gte", "array_min_items":
		d.Fail(n, name+" is empty")
	case "pattern":
		d.Fail(n, fmt.Sprintf("%s: %q must be one word of letters, digits, hyphens, dots and underscores",
			name, n.Value))
	default:
		d.Fail(n, name+": "+e.Description())
	}
}
