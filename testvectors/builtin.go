package testvectors

import (
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

//go:embed recipes/*.yaml families/*.yaml
var recipeFiles embed.FS

// All builds the whole suite, in the order of the vectors' names. It takes over
// 500 MB of memory, which [List] avoids.
func All() ([]Vector, error) { return buildFiles("*/*.yaml") }

// Core builds the small part of the suite that tests a validator: a vector for
// each rule, and the plain cases of each method. It leaves out the families that
// look for a receiver's bugs, which hold most of the suite's octets.
func Core() ([]Vector, error) { return buildFiles("recipes/*.yaml") }

func buildFiles(pattern string) ([]Vector, error) {
	sources, err := fs.Glob(recipeFiles, pattern)
	if err != nil {
		return nil, err
	}
	var recipes []*recipe.Recipe
	for _, source := range sources {
		more, err := recipesIn(source)
		if err != nil {
			return nil, err
		}
		for i := range more {
			recipes = append(recipes, &more[i])
		}
	}
	vectors, err := inParallel(len(recipes), func(i int) (Vector, error) { return buildBuiltin(recipes[i]) })
	sortByName(vectors)
	return vectors, err
}

// inParallel builds n vectors, on every processor.
func inParallel(n int, build func(i int) (Vector, error)) ([]Vector, error) {
	vectors := make([]Vector, n)
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range vectors {
		group.Go(func() (err error) {
			vectors[i], err = build(i)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return vectors, nil
}

// parsed keeps the recipes of each file that has been read.
var parsed struct {
	sync.Mutex
	bySource map[string][]recipe.Recipe
}

func recipesIn(source string) ([]recipe.Recipe, error) {
	parsed.Lock()
	defer parsed.Unlock()
	if recipes, known := parsed.bySource[source]; known {
		return recipes, nil
	}
	text, err := recipeFiles.ReadFile(source)
	if err != nil {
		return nil, err
	}
	recipes, err := recipe.Parse(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source, err)
	}
	if parsed.bySource == nil {
		parsed.bySource = map[string][]recipe.Recipe{}
	}
	parsed.bySource[source] = recipes
	return recipes, nil
}

// followsRFC1951 is the provision that every test of the deflate decoder bears on.
const followsRFC1951 = 26

func buildBuiltin(r *recipe.Recipe) (Vector, error) {
	r, err := withSampled(r)
	if err != nil {
		return Vector{}, err
	}
	built, err := r.Build(nil)
	if err != nil {
		return Vector{}, err
	}
	v := describe(r, built)
	v.Smoke = smokeNames()[v.Name]
	// A family that spans several methods cannot list it.
	if v.Method == "deflate" && v.Level != Survive && !slices.Contains(v.Provisions, followsRFC1951) {
		v.Provisions = append(v.Provisions, followsRFC1951)
		slices.Sort(v.Provisions)
	}
	return v, nil
}

func sortByName(vectors []Vector) {
	slices.SortFunc(vectors, func(x, y Vector) int { return cmp.Compare(x.Name, y.Name) })
}
