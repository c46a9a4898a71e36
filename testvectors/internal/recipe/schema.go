package recipe

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/xeipuuv/gojsonschema"
	"gopkg.in/yaml.v3"
)

// Schema is the JSON Schema of a recipe file.
//
//go:embed recipes.schema.json
var Schema string

// checker checks a recipe against the schema, once its variables have their values.
type checker struct {
	schema *gojsonschema.Schema
	// Definitions has the keys of each kind of mapping.
	Definitions map[string]struct{ Properties map[string]json.RawMessage }
}

func newChecker() (*checker, error) {
	c := new(checker)
	if err := json.Unmarshal([]byte(Schema), c); err != nil {
		return nil, err
	}
	// No variable is left by now, so nothing may pass as one.
	strict := strings.ReplaceAll(Schema, `"if": {"$ref": "#/definitions/variable"}`, `"if": false`)
	var err error
	c.schema, err = gojsonschema.NewSchema(gojsonschema.NewStringLoader(strict))
	return c, err
}

func (c *checker) check(recipe *yaml.Node) (mistakes []*Mistake) {
	list := &yaml.Node{Kind: yaml.SequenceNode, Content: []*yaml.Node{recipe}}
	result, err := c.schema.Validate(gojsonschema.NewGoLoader(jsonValue(list)))
	if err != nil {
		return []*Mistake{{recipe.Line, err}}
	}
	for _, e := range result.Errors() {
		if e.Type() != "condition_else" { // which only repeats another
			mistakes = append(mistakes, c.explain(e, list))
		}
	}
	return mistakes
}

// jsonValue returns a tree as the loose values that the schema library takes.
func jsonValue(n *yaml.Node) any {
	switch n.Kind {
	case yaml.MappingNode:
		object := map[string]any{}
		for pair := range slices.Chunk(n.Content, 2) {
			object[pair[0].Value] = jsonValue(pair[1])
		}
		return object
	case yaml.SequenceNode:
		array := make([]any, len(n.Content))
		for i, item := range n.Content {
			array[i] = jsonValue(item)
		}
		return array
	default:
		var value any
		if tag := n.ShortTag(); (tag == "!!int" || tag == "!!bool" || tag == "!!null") && n.Decode(&value) == nil {
			return value
		}
		return n.Value
	}
}

var typeNames = map[string]string{
	"object":  "keys with values (key: value)",
	"array":   "a list",
	"integer": "a whole number, without quotation marks",
	"boolean": "true or false",
}

// explain puts a breach of the schema in plain words, at its line.
func (c *checker) explain(e gojsonschema.ResultError, list *yaml.Node) *Mistake {
	n, key, kind := list, "a recipe", "recipe"
	for _, step := range strings.Split(e.Context().String("\x00"), "\x00")[1:] {
		if n.Kind == yaml.MappingNode {
			key = step
		}
		n = child(n, step)
	}
	switch key {
	case "entries":
		kind = "entry"
	case "splices":
		kind = "splice"
	case "extensions", "ehExtension", "deExtension":
		kind = "extension"
	}
	detail := func(name string) string { return fmt.Sprint(e.Details()[name]) }
	switch e.Type() {
	case "additional_property_not_allowed":
		keys := slices.Sorted(maps.Keys(c.Definitions[kind].Properties))
		if at := keyIndex(n, detail("property")); at >= 0 {
			n = n.Content[at]
		}
		return mistake(n.Line, "unknown key %q; the keys here are %s", detail("property"), strings.Join(keys, ", "))
	case "required":
		return mistake(n.Line, "%s needs the key %s", key, detail("property"))
	case "missing_dependency":
		return mistake(n.Line, "a MIME header needs the key %s", detail("dependency"))
	case "enum":
		allowed := strings.ReplaceAll(strings.TrimSuffix(detail("allowed"), `, ""`), `"`, "")
		return mistake(n.Line, "%s: %q is not one of %s", key, n.Value, allowed)
	case "invalid_type":
		if detail("given") == "null" {
			return mistake(n.Line, "%s has no value; give it one, or remove it", key)
		}
		if want, known := typeNames[detail("expected")]; known {
			return mistake(n.Line, "%s takes %s here", key, want)
		}
		return mistake(n.Line, "%s takes one value; put text that starts with [ or { in quotation marks", key)
	}
	description := e.Description()
	return mistake(n.Line, "%s: %s", key, strings.ToLower(description[:1])+description[1:])
}
