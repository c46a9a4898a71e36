package testvectors

import (
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

//go:embed recipes/*.yaml families/*.yaml
var recipeFiles embed.FS

// All builds the whole suite, in the order of the vectors' names. It takes some
// hundreds of megabytes of memory.
func All() ([]Vector, error) { return buildFiles("*/*.yaml") }

// Core builds the small part of the suite that tests a validator: a vector for
// each rule, and the plain cases of each method. It leaves out the families that
// look for a receiver's bugs, which hold most of the suite's octets.
func Core() ([]Vector, error) { return buildFiles("recipes/*.yaml") }

func buildFiles(pattern string) ([]Vector, error) {
	names, err := fs.Glob(recipeFiles, pattern)
	if err != nil {
		return nil, err
	}
	var recipes []recipe.Recipe
	for _, name := range names {
		text, err := recipeFiles.ReadFile(name)
		if err != nil {
			return nil, err
		}
		more, err := recipe.Parse(text)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		recipes = append(recipes, more...)
	}
	vectors := make([]Vector, len(recipes))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range recipes {
		group.Go(func() error {
			built, err := recipes[i].Build(nil)
			if err == nil {
				vectors[i] = describe(&recipes[i], built)
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	sortByName(vectors)
	return vectors, nil
}

func sortByName(vectors []Vector) {
	slices.SortFunc(vectors, func(x, y Vector) int { return cmp.Compare(x.Name, y.Name) })
}
