// Package document reads the YAML of a profile however it was saved, checks it
// against a schema, and puts each mistake in plain words with its line.
package document

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"gopkg.in/yaml.v3"
)

// Remark is about one line of a profile.
type Remark struct {
	Line  int
	Cause string
}

// Document is a profile's YAML tree. Every scalar in it is the text that was
// typed, so that 4.10 stays a clause and 2030-01-01 a date.
type Document struct {
	// Mistakes keep the profile from being used, and Warnings do not.
	Mistakes, Warnings []Remark

	root   *yaml.Node
	source *source
	budget int // nodes that aliases may still expand to
}

// Read returns the document in a file, checked against the schema unless that is
// empty. Use the document only if it has no Mistakes.
func Read(raw []byte, schema string) *Document {
	text, m := decodeText(raw)
	if m != nil {
		return &Document{Mistakes: []Remark{*m}}
	}
	root, m := parseYAML(text)
	if m != nil {
		return &Document{Mistakes: []Remark{*m}}
	}
	d := &Document{source: newSource(text), budget: 200_000}
	d.root = d.plain(root, "", 0)
	if len(d.Mistakes) == 0 && schema != "" {
		d.checkSchema(schema)
	}
	return d
}

// Fail records a mistake at a node's line.
func (d *Document) Fail(n *yaml.Node, cause string) {
	d.Mistakes = append(d.Mistakes, Remark{n.Line, cause})
}

// Warn records a warning at a node's line. The cause ends with a remedy.
func (d *Document) Warn(n *yaml.Node, cause string) {
	d.Warnings = append(d.Warnings, Remark{n.Line, cause})
}

// Lines returns the first remarks in the order of the file, as "file:line: cause".
func Lines(file string, remarks []Remark) (lines []string) {
	const most = 20
	slices.SortStableFunc(remarks, func(a, b Remark) int { return cmp.Compare(a.Line, b.Line) })
	seen := map[Remark]bool{} // an alias repeats the remarks on its anchor
	for _, r := range remarks {
		if !seen[r] && len(seen) < most {
			lines = append(lines, fmt.Sprintf("%s:%d: %s", file, r.Line, r.Cause))
		}
		seen[r] = true
	}
	if len(seen) > most {
		lines = append(lines, fmt.Sprintf("%s: and %d more", file, len(seen)-most))
	}
	return lines
}

// Value returns the value of a key in a mapping, or nil. n may be nil.
func Value(n *yaml.Node, key string) *yaml.Node {
	for i := 0; n != nil && n.Kind == yaml.MappingNode && i < len(n.Content); i += 2 {
		if n.Content[i].Value == key {
			return n.Content[i+1]
		}
	}
	return nil
}

// Items returns the list under a key, or the keys and values under it in turn.
func Items(n *yaml.Node, key string) []*yaml.Node {
	if value := Value(n, key); value != nil {
		return value.Content
	}
	return nil
}

// Child returns the value of a key or the item at an index, or else n itself.
func Child(n *yaml.Node, step string) *yaml.Node {
	if i, err := strconv.Atoi(step); err == nil && n.Kind == yaml.SequenceNode && i < len(n.Content) {
		return n.Content[i]
	}
	return cmp.Or(Value(n, step), n)
}

// Key returns the value of a key at the top level, or nil.
func (d *Document) Key(key string) *yaml.Node { return Value(d.root, key) }

// Text returns the text of a key at the top level.
func (d *Document) Text(key string) string { return Child(d.root, key).Value }

// Items is [Items] at the top level.
func (d *Document) Items(key string) []*yaml.Node { return Items(d.root, key) }
