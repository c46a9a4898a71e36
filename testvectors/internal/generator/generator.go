// Package generator writes random recipes for conformant archives.
package generator

import (
	"fmt"
	"math/rand/v2"

	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

// Make returns the recipe for a seed and a number, and what it builds.
func Make(seed uint64, number int) (*recipe.Recipe, *recipe.Built, error) {
	random := rand.NewPCG(seed, uint64(number))
	methods := []recipe.Method{0, 1, 2, 5, 6, 8, 8, 8}
	var entries []recipe.Entry
	for range 1 + random.Uint64()%4 {
		entries = append(entries, recipe.Entry{
			Method:  methods[random.Uint64()%8],
			Program: fmt.Sprintf("prose %d; mix %d", random.Uint64()%500, random.Uint64()%2000),
		})
	}
	r := &recipe.Recipe{
		Name: fmt.Sprintf("generated-%d-%d", seed, number), Clause: "4.4",
		Purpose: "Entries by random methods.", Entries: &entries,
	}
	built, err := r.Build(nil)
	return r, built, err
}
