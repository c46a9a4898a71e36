package testvectors

import (
	"fmt"
	"slices"

	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

// A sampler holds the entries of several small vectors, each in a folder that is named
// for its vector. So the smoke test has far more cases than runs, and a miss still
// names its case.

// withSampled returns the recipe with the entries of the vectors that it samples, if any.
func withSampled(sampler *recipe.Recipe) (*recipe.Recipe, error) {
	if len(sampler.Samples) == 0 {
		return sampler, nil
	}
	whole := *sampler
	whole.Samples, whole.Entries = nil, new([]recipe.Entry)
	for _, name := range sampler.Samples {
		outline, err := Find(sampler.Clause + "-" + name)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", nameOf(sampler), err)
		}
		r, err := outline.findRecipe()
		if err != nil {
			return nil, err
		}
		*whole.Entries = append(*whole.Entries, r.EntriesIn(name)...)
		whole.Provisions = append(slices.Clip(whole.Provisions), r.Provisions...)
	}
	slices.Sort(whole.Provisions)
	whole.Provisions = slices.Compact(whole.Provisions)
	return &whole, nil
}
