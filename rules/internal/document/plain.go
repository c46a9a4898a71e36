package document

import (
	"fmt"
	"slices"

	"gopkg.in/yaml.v3"
)

// plain returns a copy of the tree without aliases, merges and empty values.
// key is the one that n stands under.
func (d *Document) plain(n *yaml.Node, key string, depth int) *yaml.Node {
	out := &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Line: n.Line, Style: n.Style, LineComment: n.LineComment}
	if d.budget--; d.budget < 0 || depth > 16 {
		if len(d.Mistakes) == 0 {
			d.Fail(n, "the profile nests too deeply, or its aliases expand too far")
		}
		return out
	}
	switch n.Kind {
	case yaml.AliasNode:
		return d.plain(n.Alias, key, depth+1)
	case yaml.SequenceNode:
		out.Kind, out.Tag = n.Kind, ""
		for _, item := range n.Content {
			out.Content = append(out.Content, d.plain(item, key, depth+1))
		}
	case yaml.MappingNode:
		out.Kind, out.Tag, out.Content = n.Kind, "", d.pairs(n, depth)
	default:
		out.Value = d.scalar(n, key)
	}
	return out
}

// mayBeEmpty are the keys for which no value is the same as no key.
var mayBeEmpty = []string{
	"rules", "severity", "waivers", "hint", "summary", "description", "clause",
	"remedies", "exclude", "headers", "dropExtensions",
}

// pairs returns the keys and values of a mapping in turn. Its own keys win over
// merged ones, and those of an earlier merge over those of a later one.
func (d *Document) pairs(n *yaml.Node, depth int) []*yaml.Node {
	var own, merged []*yaml.Node
	seen := map[string]int{} // lines, by key
	for pair := range slices.Chunk(n.Content, 2) {
		key := d.plain(pair[0], "", depth+1)
		value := d.plain(pair[1], key.Value, depth+1)
		switch {
		case pair[0].ShortTag() == "!!merge":
			merged = append(merged, d.merged(key, value)...)
			continue
		case seen[key.Value] != 0:
			d.Fail(key, fmt.Sprintf("%s is given twice, first on line %d", key.Value, seen[key.Value]))
		case pair[1].ShortTag() != "!!null":
			own = append(own, key, value)
		case key.Value == "entries" || key.Value == "expires" || key.Value == "when":
			d.Fail(key, key.Value+" has no value; give it one, or remove the line")
		case !slices.Contains(mayBeEmpty, key.Value):
			value.Value = ""
			own = append(own, key, value)
		}
		seen[key.Value] = key.Line
	}
	for pair := range slices.Chunk(merged, 2) {
		if seen[pair[0].Value] == 0 {
			own = append(own, pair...)
			seen[pair[0].Value] = pair[0].Line
		}
	}
	return own
}

// merged returns the keys and values that << brings in, from a mapping or a list of them.
func (d *Document) merged(key, value *yaml.Node) (pairs []*yaml.Node) {
	sources := []*yaml.Node{value}
	if value.Kind == yaml.SequenceNode {
		sources = value.Content
	}
	for _, source := range sources {
		if source.Kind != yaml.MappingNode {
			d.Fail(key, "<< merges keys with values, as in <<: *name or <<: [*one, *other]")
			return nil
		}
		pairs = append(pairs, source.Content...)
	}
	return pairs
}
