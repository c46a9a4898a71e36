package testvectors

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/testvectors/internal/assembler"
	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

// The limits on a lab's own recipes.
const (
	// MaxRecipeFile is the most octets that [FromRecipes] reads.
	MaxRecipeFile = 1 << 20
	// recipeBudget bounds the content, the archives and the steps that one file makes.
	recipeBudget   = 512 << 20
	listedMistakes = 20
)

// RecipeSchema returns the JSON Schema of a recipe file.
func RecipeSchema() string { return recipe.Schema }

// FromRecipes builds the vectors of a lab's own recipe file, in the order of
// their names. The error joins one for each mistake, which starts with the
// file's name and the line.
func FromRecipes(filename string, text []byte) ([]Vector, error) {
	if len(text) > MaxRecipeFile {
		return nil, fmt.Errorf("%s: a recipe file has at most %d MiB", filename, MaxRecipeFile>>20)
	}
	budget := &assembler.Budget{Left: recipeBudget}
	recipes, mistakes := recipe.ParseChecked(text, budget)
	var vectors []Vector
	lines := map[string]int{} // of the vectors' names, in lower case
	failed := 0               // the line of the last family that had a mistake
	for i := range recipes {
		r := &recipes[i]
		if r.Line == failed || budget.Left == 0 && len(mistakes) > 0 {
			continue
		}
		v, err := buildOwn(r, budget)
		if first, taken := lines[strings.ToLower(v.Name)]; err == nil && taken {
			err = fmt.Errorf("the recipe on line %d already makes a vector named %s", first, v.Name)
		}
		if err != nil {
			m, _ := errors.AsType[*recipe.Mistake](err)
			mistakes, failed = append(mistakes, cmp.Or(m, &recipe.Mistake{Line: r.Line, Err: err})), r.Line
			continue
		}
		vectors, lines[strings.ToLower(v.Name)] = append(vectors, v), r.Line
	}
	if len(mistakes) > 0 {
		return nil, joinMistakes(filename, recipe.BlamePaste(text, mistakes))
	}
	sortByName(vectors)
	return vectors, nil
}

func buildOwn(r *recipe.Recipe, budget *assembler.Budget) (Vector, error) {
	for i, id := range slices.Concat(r.Errors, r.Others) {
		switch rule := rules.Builtin().Find(id); {
		case rule == nil:
			return Vector{}, fmt.Errorf("%s: there is no rule %q; dasecheck rules lists them", r.Name, id)
		case (rule.Severity == "error") != (i < len(r.Errors)):
			return Vector{}, fmt.Errorf("%s: %s has the severity %s; errors go under errors, and the rest under others",
				r.Name, id, rule.Severity)
		}
	}
	built, err := r.Build(budget)
	if err != nil {
		return Vector{}, err
	}
	v := describe(r, built)
	if v.Verifiable < 0 {
		return v, fmt.Errorf("%s: unverified is %d, but there are %d entries", r.Name, r.Unverified, len(built.Entries))
	}
	if pathname, found := undeliverable(&v); found && !v.Unsafe {
		return v, fmt.Errorf("%s: no folder can hold the entry %q, alone or with the others; "+
			"rename it, or set level: survive", r.Name, pathname)
	}
	return v, nil
}

// undeliverable finds an entry that cannot be a file under its pathname.
func undeliverable(v *Vector) (pathname string, found bool) {
	isFile := map[string]bool{}
	for _, e := range v.Entries {
		if e.Action != Deliver {
			continue
		}
		if isFile[e.Pathname] || e.Pathname == "." || !fs.ValidPath(e.Pathname) {
			return e.Pathname, true
		}
		isFile[e.Pathname] = true
	}
	for _, e := range v.Entries {
		for at := path.Dir(e.Pathname); e.Action == Deliver && at != "."; at = path.Dir(at) {
			if isFile[at] {
				return e.Pathname, true
			}
		}
	}
	return "", false
}

func joinMistakes(filename string, mistakes []*recipe.Mistake) error {
	slices.SortFunc(mistakes, func(x, y *recipe.Mistake) int {
		return cmp.Or(cmp.Compare(x.Line, y.Line), cmp.Compare(x.Error(), y.Error()))
	})
	mistakes = slices.CompactFunc(mistakes, func(x, y *recipe.Mistake) bool { return x.Error() == y.Error() })
	var errs []error
	for _, m := range mistakes[:min(len(mistakes), listedMistakes)] {
		cause := m.Err
		if errors.Is(cause, assembler.ErrBudget) {
			cause = fmt.Errorf("%w: one file may take %d MiB to build, for its content, archives and steps together",
				cause, recipeBudget>>20)
		}
		errs = append(errs, fmt.Errorf("%s:%d: %w", filename, m.Line, cause))
	}
	if more := len(mistakes) - listedMistakes; more > 0 {
		errs = append(errs, fmt.Errorf("%s: and %d more mistakes", filename, more))
	}
	return errors.Join(errs...)
}
