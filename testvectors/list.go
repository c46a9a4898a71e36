package testvectors

import (
	_ "embed"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

//go:generate go test -run TestIndexIsCurrent -update

var (
	// indexFile has the suite's hash on its first line, and then a line for each vector.
	//go:embed index.tsv
	indexFile string
	// smokeFile names the vectors of the smoke test. The command mutants chooses them.
	//go:embed smoke.txt
	smokeFile string
)

var smokeNames = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for _, name := range strings.Fields(smokeFile) {
		names[name] = true
	}
	return names
})

// List returns an outline of each vector of the suite, in the order of their names,
// and builds none. An outline has what it takes to choose a vector and to count it:
// Name, Clause, Purpose, Provisions, Method, Level, Needs, Smoke, Unsafe, Size and
// Digest. [Vector.Build] gives the rest. Whatever takes vectors, in this package and
// in package lab, takes outlines too.
func List() []Vector {
	lines := indexLines()
	outlines := make([]Vector, len(lines))
	for i, line := range lines {
		outlines[i] = parseOutline(line)
	}
	return outlines
}

// Find returns the outline of the vector with a name, in the suite or generated.
// The name may end in .zip.
func Find(name string) (Vector, error) {
	name = strings.TrimSuffix(name, ".zip")
	if o, isGenerated := parseOrigin(name); isGenerated {
		return findGenerated(name, o)
	}
	for _, line := range indexLines() {
		if listed, _, _ := strings.Cut(line, "\t"); strings.EqualFold(listed, name) {
			return parseOutline(line), nil
		}
	}
	return Vector{}, fmt.Errorf("no vector is named %q: give a whole name, such as 4.4.1-store-plain or generated-1-25", name)
}

// Build returns the whole vector for an outline from [List], [Generate] or [Find].
// It returns any other vector as it is.
func (v *Vector) Build() (Vector, error) {
	switch {
	case v.Source == "":
		return *v, nil
	case v.IsGenerated():
		return v.origin.build()
	}
	r, err := v.findRecipe()
	if err != nil {
		return Vector{}, err
	}
	return buildBuiltin(r)
}

// Recipe returns a recipe file from which [FromRecipes] makes this vector again.
func (v *Vector) Recipe() ([]byte, error) {
	r, err := v.findRecipe()
	if err != nil {
		return nil, err
	}
	return recipe.Format(r)
}

func (v *Vector) findRecipe() (*recipe.Recipe, error) {
	switch {
	case v.recipe != nil:
		return v.recipe, nil
	case v.IsGenerated():
		built, err := v.origin.build()
		return built.recipe, err
	case v.Source == "":
		return nil, fmt.Errorf("%s was not made from a recipe", v.Name)
	}
	recipes, err := recipesIn(v.Source)
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(recipes, func(r recipe.Recipe) bool { return nameOf(&r) == v.Name })
	if at < 0 {
		return nil, fmt.Errorf("the index is stale: %s has no recipe for %s", v.Source, v.Name)
	}
	return withSampled(&recipes[at])
}

func indexedHash() string {
	hash, _, _ := strings.Cut(indexFile, "\n")
	return strings.TrimSpace(hash)
}

func indexLines() []string {
	isLineEnd := func(r rune) bool { return r == '\n' || r == '\r' }
	return strings.FieldsFunc(indexFile, isLineEnd)[1:]
}

// isWholeList reports whether the vectors are the outlines that [List] returns.
func isWholeList(vectors []Vector) bool {
	return slices.EqualFunc(vectors, indexLines(), func(v Vector, line string) bool {
		return v.Source != "" && strings.HasPrefix(line, v.Name+"\t")
	})
}

// encodeIndex returns what index.tsv must hold for the whole suite.
func encodeIndex(suite []Vector) (string, error) {
	sources, err := fs.Glob(recipeFiles, "*/*.yaml")
	if err != nil {
		return "", err
	}
	sourceOf := map[string]string{}
	for _, source := range sources {
		recipes, err := recipesIn(source)
		if err != nil {
			return "", err
		}
		for i := range recipes {
			sourceOf[nameOf(&recipes[i])] = source
		}
	}
	if len(sourceOf) != len(suite) {
		return "", fmt.Errorf("the recipes make %d names for %d vectors", len(sourceOf), len(suite))
	}
	lines := []string{Hash(suite)}
	for i := range suite {
		v := &suite[i]
		lines = append(lines, strings.Join([]string{
			v.Name, sourceOf[v.Name], string(v.Level), v.Method, strings.Trim(fmt.Sprint(v.Provisions), "[]"),
			strings.Join(v.Needs, " "), strconv.FormatBool(v.Unsafe), strconv.Itoa(v.Size), v.Digest, v.Purpose,
		}, "\t"))
	}
	return strings.Join(lines, "\n") + "\n", nil
}

// parseOutline reads a line that encodeIndex wrote, so its numbers are sound.
func parseOutline(line string) Vector {
	columns := strings.Split(line, "\t")
	v := Vector{
		Name: columns[0], Source: columns[1], Level: Level(columns[2]), Method: columns[3], Provisions: []int{},
		Needs: strings.Fields(columns[5]), Unsafe: columns[6] == "true", Digest: columns[8], Purpose: columns[9],
	}
	for _, text := range strings.Fields(columns[4]) {
		number, _ := strconv.Atoi(text)
		v.Provisions = append(v.Provisions, number)
	}
	v.Size, _ = strconv.Atoi(columns[7])
	v.Clause, _, _ = strings.Cut(v.Name, "-")
	v.Smoke = smokeNames()[v.Name]
	return v
}
