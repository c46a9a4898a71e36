package document

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"
)

// source is the text of a file, in which a node can be looked up. The parser
// keeps no trace of some of what was typed.
type source struct {
	text   string
	offset []int // of each character
	starts []int // the index of each line's first character
}

func newSource(text string) *source {
	s := &source{text: text, offset: make([]int, 0, len(text)), starts: []int{0}}
	for at, r := range text {
		s.offset = append(s.offset, at)
		if r == '\n' || r == '\u2028' || r == '\u2029' { // the parser ends a line at each
			s.starts = append(s.starts, len(s.offset))
		}
	}
	return s
}

// anchor matches "&name", and the spaces and comments after it.
var anchor = lazyRegexp(`^&[\w-]+(?:[\s\x{2028}\x{2029}]|#.*)*`)

// from returns the text from a node onwards, without the node's anchor.
func (s *source) from(n *yaml.Node) string {
	if n.Line < 1 || n.Line > len(s.starts) || n.Column < 1 {
		return ""
	}
	i := s.starts[n.Line-1] + n.Column - 1
	if i >= len(s.offset) {
		return ""
	}
	text := s.text[s.offset[i]:]
	if n.Anchor != "" {
		text = text[len(anchor().FindString(text)):]
	}
	return text
}

// standardTags are those that YAML tools write. The scalar is still read as text.
var standardTags = []string{"!!str", "!!int", "!!float", "!!bool", "!!timestamp", "!!merge"}

// scalar returns the text that was meant by a scalar under a key, and remarks on
// what YAML may have made of it.
func (d *Document) scalar(n *yaml.Node, key string) string {
	typed, value := d.source.from(n), n.Value
	isExpression := key == "assert" || key == "when"
	if n.Style&yaml.TaggedStyle != 0 {
		if !slices.Contains(standardTags, n.Tag) {
			d.Fail(n, "YAML takes a value that starts with ! as a tag; put the value in quotation marks, or write not")
		}
	} else if strings.HasPrefix(typed, "!") { // a lone !, which the parser drops
		if n.Style == 0 {
			value = "! " + value
		} else if isExpression {
			d.Warn(n, key+": YAML takes the ! before the value as a tag, so it negates nothing; "+
				"move it inside the value, or remove it")
		}
	}
	if key == "contentType" || key == "replace" { // True, FALSE, and the yes and no of YAML 1.1
		var isSet bool
		if yaml.Unmarshal([]byte(value), &isSet) == nil && value != "" && n.ShortTag() != "!!null" {
			value = strconv.FormatBool(isSet)
		}
	}
	if n.Style == yaml.DoubleQuotedStyle && (isExpression || key == "entries" || key == "exclude") {
		value = d.keepOctets(n, key, typed)
	}
	if comment := n.LineComment; n.Style == 0 && len(comment) > 1 && !strings.ContainsAny(comment[1:2], " \t#") &&
		slices.Contains([]string{
			"message", "expected", "actual", "hint", "summary", "reason", "entries", "value",
		}, key) {
		d.Warn(n, fmt.Sprintf("%s: YAML takes %q as a comment; put the whole value in quotation marks, "+
			"or a space after the #", key, comment))
	}
	if found := garbled().FindString(value); found != "" {
		d.Warn(n, fmt.Sprintf("%q looks like a letter that was garbled when the file was saved in another "+
			"encoding; type it again, and save the file as UTF-8", found))
	}
	return value
}

var (
	doubleQuoted = lazyRegexp(`(?s)^"(?:[^"\\]|\\.)*"`)
	escape       = lazyRegexp(`(?s)\\(?:x[89a-fA-F][[:xdigit:]]|.)`)
)

// keepOctets returns a double-quoted value. YAML reads \xe9 there as the letter é,
// and YAML tools write that letter so. But \x80 to \x9f are no letters, so in a value
// that has one, the escapes are kept for the expression or pattern to read as octets.
func (d *Document) keepOctets(n *yaml.Node, key, typed string) string {
	var first string
	meansOctets := false
	kept := escape().ReplaceAllStringFunc(doubleQuoted().FindString(typed), func(e string) string {
		if len(e) != len(`\x80`) || e[1] != 'x' {
			return e
		}
		first, meansOctets = e, meansOctets || e[2] <= '9'
		return `\` + e
	})
	var value string
	if meansOctets && yaml.Unmarshal([]byte(kept), &value) == nil {
		return value
	}
	if first != "" {
		d.Warn(n, fmt.Sprintf(`%s: in double quotation marks YAML reads %s as a letter; `+
			`type the letter itself, or write \%[2]s for the octet`, key, first))
	}
	return n.Value
}
