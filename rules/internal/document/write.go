package document

import (
	"slices"
	"strconv"

	"gopkg.in/yaml.v3"
)

// Write returns YAML that [Read] turns into the document's tree as it now stands, but for the
// keys at the top level that leaveOut picks. It has none of the file's comments or anchors.
func (d *Document) Write(leaveOut func(key string) bool) []byte {
	top := &yaml.Node{Kind: yaml.MappingNode}
	for pair := range slices.Chunk(d.root.Content, 2) {
		if !leaveOut(pair[0].Value) {
			top.Content = append(top.Content, pair...)
		}
	}
	return appendNode(nil, top)
}

// appendNode does not use the library's encoder, which writes some characters as \x80 to \x9f.
// Read takes those for octets. Go's escapes are all YAML's too.
func appendNode(text []byte, n *yaml.Node) []byte {
	if n.Kind == yaml.ScalarNode {
		return strconv.AppendQuoteToASCII(text, n.Value)
	}
	brackets := "[]"
	if n.Kind == yaml.MappingNode {
		brackets = "{}"
	}
	text = append(text, brackets[0])
	for i, item := range n.Content {
		if n.Kind == yaml.MappingNode && i%2 == 1 {
			text = append(text, ": "...)
		} else if i > 0 {
			text = append(text, ", "...)
		}
		text = appendNode(text, item)
	}
	return append(text, brackets[1])
}
