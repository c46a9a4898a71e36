package stored

import (
	"errors"
	"fmt"
	"strings"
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
