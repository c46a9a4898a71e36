package recipe

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"sync"

	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/testvectors/internal/assembler"
)

// Mistake is a fault at one line of a recipe file.
type Mistake struct {
	Line int
	Err  error
}

func (m *Mistake) Error() string { return fmt.Sprintf("line %d: %v", m.Line, m.Err) }

// Unwrap returns the cause.
func (m *Mistake) Unwrap() error { return m.Err }

func mistake(line int, format string, args ...any) *Mistake {
	return &Mistake{max(line, 1), fmt.Errorf(format, args...)}
}

// pattern compiles an expression on its first use, and not when any command starts.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// Parse reads recipes that are known to fit the schema.
func Parse(text []byte) ([]Recipe, error) {
	recipes, mistakes := parse(text, nil, func(*yaml.Node) []*Mistake { return nil })
	if len(mistakes) > 0 {
		return nil, mistakes[0]
	}
	return recipes, nil
}

// ParseChecked reads a user's recipes, and checks each against the schema. It
// returns the sound ones, and what is wrong with the others.
func ParseChecked(text []byte, budget *assembler.Budget) ([]Recipe, []*Mistake) {
	checker, err := newChecker()
	if err != nil {
		return nil, []*Mistake{{1, err}}
	}
	text, m := decodeText(text)
	if m != nil {
		return nil, []*Mistake{m}
	}
	return parse(text, budget, checker.check)
}

func parse(text []byte, budget *assembler.Budget, check func(*yaml.Node) []*Mistake) ([]Recipe, []*Mistake) {
	written, m := readList(text)
	if m != nil {
		return nil, []*Mistake{m}
	}
	var (
		recipes  []Recipe
		mistakes []*Mistake
	)
	x := expander{budget: budget}
	for _, n := range written {
		family, m := x.expand(n)
		if m != nil {
			if mistakes = append(mistakes, m); x.exhausted() {
				break
			}
		}
		for _, member := range family {
			found := check(member)
			r := Recipe{Line: n.Line}
			if len(found) == 0 {
				found = r.decode(member)
			}
			if mistakes = append(mistakes, found...); len(found) > 0 {
				break // the rest of the family would say the same
			}
			recipes = append(recipes, r)
		}
	}
	return recipes, mistakes
}

// A name and a clause make a file's name on any system, and nothing more. A name
// has no dot, so that one vector's folder is never another's file.
var (
	soundName   = pattern(`^[A-Za-z0-9][A-Za-z0-9_-]{0,99}$`)
	soundClause = pattern(`^([0-9]|[A-C])(\.[0-9]{1,2}){0,4}$`)
)

func (r *Recipe) decode(n *yaml.Node) (mistakes []*Mistake) {
	if err := n.Decode(r); err != nil {
		return []*Mistake{fromYAML(err, n.Line)}
	}
	if !soundName().MatchString(r.Name) {
		mistakes = append(mistakes, mistake(child(n, "name").Line,
			"name: %.120q must be 1 to 100 letters, digits, - and _, as it names a file", r.Name))
	}
	if !soundClause().MatchString(r.Clause) {
		mistakes = append(mistakes, mistake(child(n, "clause").Line,
			"clause: %.40q is no section number, such as 4.4.2 or B.1", r.Clause))
	}
	if r.Entries == nil {
		return mistakes
	}
	for _, e := range *r.Entries {
		if e.Text != nil && e.Program != "" {
			mistakes = append(mistakes, mistake(e.programLine, "an entry has text or a program, not both"))
		}
	}
	return mistakes
}

// readList returns the items of every YAML document in a text.
func readList(text []byte) (items []*yaml.Node, m *Mistake) {
	for decoder := yaml.NewDecoder(bytes.NewReader(text)); ; {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF) && len(items) == 0:
			return nil, mistake(1, "the file has no recipes")
		case errors.Is(err, io.EOF):
			return items, nil
		case err != nil:
			m = fromYAML(err, 1)
			return nil, mistake(m.Line, "not valid YAML, at this line or soon after: %w", m.Err)
		}
		for _, root := range document.Content {
			if root.Kind != yaml.SequenceNode && root.ShortTag() != "!!null" {
				return nil, mistake(root.Line, "the file must be a list of recipes, with - before each")
			}
			items = append(items, root.Content...)
		}
	}
}

var yamlError = pattern(`^yaml: (?:unmarshal errors:\s*)?(?:line (\d+): )?(.*)`)

// fromYAML takes the line out of a message of the YAML library, if it has one.
func fromYAML(err error, line int) *Mistake {
	if m, ok := errors.AsType[*Mistake](err); ok {
		return m
	}
	parts := yamlError().FindStringSubmatch(err.Error())
	if parts == nil {
		return &Mistake{line, err}
	}
	if n, err := strconv.Atoi(parts[1]); err == nil {
		line = n
	}
	return mistake(line, "%s", parts[2])
}

// child returns the value of a key or the item at an index, or else n itself.
func child(n *yaml.Node, step string) *yaml.Node {
	if n.Kind == yaml.SequenceNode {
		if i, err := strconv.Atoi(step); err == nil && i < len(n.Content) {
			return n.Content[i]
		}
	} else if at := keyIndex(n, step); at >= 0 {
		return n.Content[at+1]
	}
	return n
}

// keyIndex returns where a mapping has a key, or -1.
func keyIndex(n *yaml.Node, key string) int {
	for i := 0; n.Kind == yaml.MappingNode && i < len(n.Content); i += 2 {
		if n.Content[i].Value == key {
			return i
		}
	}
	return -1
}
