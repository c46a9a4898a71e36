package recipe

import (
	"bytes"
	"fmt"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/dase/codec"
)

// Format returns a recipe file that holds this one recipe.
func Format(r *Recipe) ([]byte, error) {
	var text bytes.Buffer
	encoder := yaml.NewEncoder(&text)
	encoder.SetIndent(2)
	if err := encoder.Encode([]*Recipe{r}); err != nil { //nolint:gosec // a vector's password is no secret
		return nil, err
	}
	err := encoder.Close()
	return text.Bytes(), err
}

// MarshalYAML implements [yaml.Marshaler].
func (m Method) MarshalYAML() (any, error) {
	if method := codec.Method(m); method.Standard() {
		return method.String(), nil
	}
	return uint16(m), nil
}

// MarshalYAML implements [yaml.Marshaler]. It gives each extension one line.
func (x Extension) MarshalYAML() (any, error) {
	type plain Extension // without this method
	var n yaml.Node
	err := n.Encode(plain(x))
	if n.Style = yaml.FlowStyle; x.ID != 0 {
		child(&n, "id").Value = fmt.Sprintf("0x%04x", x.ID)
	}
	return &n, err
}

// MarshalYAML implements [yaml.Marshaler]. The text that it gives is printable ASCII.
func (o Octets) MarshalYAML() (any, error) {
	var text strings.Builder
	for rest := string(o); rest != ""; {
		if unit, count := repeatAt(rest); count > 0 {
			fmt.Fprintf(&text, "<% x*%d>", unit, count)
			rest = rest[len(unit)*count:]
			continue
		}
		n := lengthInHex(rest)
		if n > 0 {
			fmt.Fprintf(&text, "<% x>", rest[:n])
		} else {
			text.WriteByte(rest[0])
		}
		rest = rest[max(n, 1):]
	}
	return text.String(), nil
}

// lengthInHex returns how many octets at the start of a text cannot be written as
// themselves. It stops before a repeat.
func lengthInHex(text string) (n int) {
	for n < len(text) && (text[n] < ' ' || text[n] > '~' || text[n] == '<') {
		if _, count := repeatAt(text[n:]); count > 0 {
			break
		}
		n++
	}
	return n
}

// repeatAt returns the octets that repeat at the start of a text, and how often.
// The count is 0 where writing a repeat would save little.
func repeatAt(text string) (unit string, count int) {
	const longestUnit, leastRepeated = 32, 16
	for size := 1; size <= min(longestUnit, len(text)/4); size++ {
		end := size
		for end < len(text) && text[end] == text[end-size] {
			end++
		}
		if end/size >= 4 && end >= leastRepeated {
			return text[:size], end / size
		}
	}
	return "", 0
}
