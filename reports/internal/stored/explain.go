//go:build !offlinepage

package stored

import (
	"fmt"
	"strings"

	"github.com/xeipuuv/gojsonschema"
)

// explain has the schema library say what is wrong with a value.
func (s *Shape) explain(value []byte) error {
	own := node{
		Type: s.node.Type, Enum: s.node.Enum, Pattern: s.node.Pattern,
		Minimum: s.node.Minimum, Maximum: s.node.Maximum,
	}
	result, err := gojsonschema.Validate(gojsonschema.NewGoLoader(own), gojsonschema.NewBytesLoader(value))
	if err != nil || result.Valid() {
		// JSON Schema takes 1.0, 1e3 and numbers of any size for integers.
		return &Fault{Problem: fmt.Sprintf("%.40s is not a whole number in plain digits, or is too large", value)}
	}
	first := result.Errors()[0]
	return &Fault{Problem: strings.TrimPrefix(first.Description(), first.Field()+" ")}
}
