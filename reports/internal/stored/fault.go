package stored

import (
	"errors"
	"fmt"
	"strings"

	"github.com/xeipuuv/gojsonschema"
)

// Fault is well-formed JSON that the schema does not allow, or that has more
// than one reading.
type Fault struct {
	// Path is such as "archives.0.verdict", or empty for the whole value.
	Path, Problem string
	// Ambiguous says that the fault is a key that is repeated or in the wrong letter case.
	Ambiguous bool
}

func (f *Fault) Error() string {
	if f.Path == "" {
		return f.Problem
	}
	return f.Path + ": " + f.Problem
}

// Within puts a key or an index in front of the path, if err is a [Fault].
func Within(step string, err error) error {
	if f, ok := errors.AsType[*Fault](err); ok {
		f.Path = strings.TrimSuffix(step+"."+f.Path, ".")
	}
	return err
}

func repeatedKey(name string) error {
	return &Fault{Problem: fmt.Sprintf("the key %.60q is there twice: keep one", name), Ambiguous: true}
}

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
