// Package stored reads JSON that people have kept, and may have saved again. It
// decodes a stream into Go values and checks it against a schema in the same
// pass, and calls the schema library only to put a fault into words.
//
// Decoding with the JSON library and checking with the schema library would take
// less code, but is over ten times slower. See BenchmarkReadEach in package reports.
package stored

import (
	"encoding"
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strings"
)

// node is the part of JSON Schema that a [Decoder] enforces. Any other keyword
// makes Compile fail, so the schema cannot come to demand more than is checked.
type node struct {
	Schema      string           `json:"$schema,omitempty"`
	Title       string           `json:"title,omitempty"`
	Description string           `json:"description,omitempty"`
	Definitions map[string]*node `json:"definitions,omitempty"`
	Ref         string           `json:"$ref,omitempty"`
	AllOf       []*node          `json:"allOf,omitempty"`
	Type        string           `json:"type,omitempty"`
	Enum        []string         `json:"enum,omitempty"`
	Pattern     string           `json:"pattern,omitempty"`
	Minimum     *int64           `json:"minimum,omitempty"`
	Maximum     *int64           `json:"maximum,omitempty"`
	Items       *node            `json:"items,omitempty"`
	Required    []string         `json:"required,omitempty"`
	Properties  map[string]*node `json:"properties,omitempty"`
	Others      *node            `json:"additionalProperties,omitempty"`
}

// Shape joins a Go type to the part of a schema that describes it.
type Shape struct {
	node     *node
	pattern  *regexp.Regexp
	min, max int64
	text     bool   // the type has an UnmarshalText method
	item     *Shape // of a slice or a map
	fields   []field
	required uint64 // a bit for each field
	// flat is set for a struct of strings, numbers and booleans, whose copies share nothing.
	flat bool
}

type field struct {
	name  string
	shape *Shape
}

// Compile returns the shape of T, which the schema describes field for field.
func Compile[T any](schema string) (*Shape, error) {
	decoder := json.NewDecoder(strings.NewReader(schema))
	decoder.DisallowUnknownFields()
	var root node
	if err := decoder.Decode(&root); err != nil {
		return nil, fmt.Errorf("the schema: %w", err)
	}
	return compile(reflect.TypeFor[T](), &root, root.Definitions)
}

// Items returns the shape of the items of a struct's list.
func (s *Shape) Items(name string) *Shape {
	return s.fields[slices.IndexFunc(s.fields, func(f field) bool { return f.name == name })].shape.item
}

func compile(t reflect.Type, n *node, definitions map[string]*node) (s *Shape, err error) {
	switch {
	case n == nil:
		return nil, fmt.Errorf("the schema does not describe a %s", t)
	case t.Kind() == reflect.Pointer:
		return compile(t.Elem(), n, definitions)
	case len(n.AllOf) == 1 && n.Type == "":
		return compile(t, n.AllOf[0], definitions)
	case n.Ref != "":
		return compile(t, definitions[strings.TrimPrefix(n.Ref, "#/definitions/")], definitions)
	}
	s = &Shape{node: n, min: math.MinInt64, max: math.MaxInt64}
	s.text = reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]())
	if n.Minimum != nil {
		s.min = *n.Minimum
	}
	if n.Maximum != nil {
		s.max = *n.Maximum
	}
	switch {
	case len(n.AllOf) > 0 || n.Type != s.jsonType(t):
		err = fmt.Errorf("the schema does not describe a %s", t)
	case n.Pattern != "":
		s.pattern, err = regexp.Compile(n.Pattern)
	case t.Kind() == reflect.Slice:
		s.item, err = compile(t.Elem(), n.Items, definitions)
	case t.Kind() == reflect.Map:
		s.item, err = compile(t.Elem(), n.Others, definitions)
	case t.Kind() == reflect.Struct:
		err = s.compileFields(t, definitions)
	}
	return s, err
}

func (s *Shape) jsonType(t reflect.Type) string {
	switch kind := t.Kind(); {
	case s.text || kind == reflect.String:
		return "string"
	case kind == reflect.Bool:
		return "boolean"
	case kind == reflect.Slice:
		return "array"
	case kind == reflect.Map || kind == reflect.Struct:
		return "object"
	}
	return "integer"
}

func (s *Shape) compileFields(t reflect.Type, definitions map[string]*node) error {
	if t.NumField() != len(s.node.Properties) || t.NumField() > 64 {
		return fmt.Errorf("the schema and %s have different fields", t)
	}
	s.flat = true
	for f := range t.Fields() {
		name, _, _ := strings.Cut(f.Tag.Get("json"), ",")
		shape, err := compile(f.Type, s.node.Properties[name], definitions)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		if slices.Contains(s.node.Required, name) {
			s.required |= 1 << len(s.fields)
		}
		s.fields = append(s.fields, field{name, shape})
		s.flat = s.flat && f.Type.Kind() != reflect.Pointer && shape.item == nil && shape.fields == nil
	}
	return nil
}
