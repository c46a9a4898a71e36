// Package generator writes random recipes for conformant archives, which use the
// freedoms of A/100-5 together and put each part at the edges of likely buffers.
//
// It writes only what the suite holds a receiver to, and segments. A change in any
// choice, or in their order, changes the archives: raise testvectors.GeneratorVersion.
package generator

import (
	"fmt"

	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

// archive is a recipe that is being written.
type archive struct {
	*dice
	recipe  recipe.Recipe
	entries []recipe.Entry
	methods []codec.Method
	names   names
	// Each part has its own room, so that two large things can meet: the compressed
	// data, the content, the fields of variable length, and what moves the rest.
	input, output, fields, layout room
}

// Make returns the recipe for a seed and a number, and what it builds.
func Make(seed uint64, number int) (*recipe.Recipe, *recipe.Built, error) {
	name := fmt.Sprintf("generated-%d-%d", seed, number)
	a := &archive{dice: newDice(name), recipe: recipe.Recipe{Name: name}}
	a.recipe.Entries = &a.entries
	a.chooseRooms()
	a.chooseMethods()
	a.addEntries()
	a.addEnd()
	built, err := a.layOut()
	if err != nil {
		return nil, nil, fmt.Errorf("a fault in the generator; please report it, and use another seed: %w", err)
	}
	r := a.recipe // a copy, which does not keep the dice alive
	r.Entries = new(a.entries)
	describe(&r, built)
	return &r, built, nil
}

// share is a room, and how many archives in a thousand have it.
type share struct {
	room        room
	perThousand int
}

// Most archives are small, for slow devices. Content costs little in the archive,
// since matches make it, so most can pass the end of deflate's window.
var (
	archiveRooms = []share{
		{400, 320}, {1_500, 270}, {5_000, 180}, {20_000, 40}, {40_000, 40}, {80_000, 130}, {300_000, 15}, {2_200_000, 5},
	}
	contentRooms = []share{{5_000, 250}, {50_000, 350}, {110_000, 300}, {300_000, 90}, {1_200_000, 10}}
)

func (a *archive) chooseRooms() {
	draw := func(shares []share) room {
		n := a.between(1, 1000)
		for ; n > shares[0].perThousand; shares = shares[1:] {
			n -= shares[0].perThousand
		}
		return shares[0].room
	}
	a.input, a.output = draw(archiveRooms), draw(contentRooms)
	a.fields, a.layout = min(a.input, 80_000), min(a.input, 300_000)
}

// chooseMethods keeps over half of the archives to store and deflate, so that
// they test a receiver which has nothing else.
func (a *archive) chooseMethods() {
	reduce := codec.Reduce1 + codec.Method(a.between(0, 3))
	older := pick(a.dice, codec.Shrink, reduce, codec.Implode)
	switch n := a.between(1, 100); {
	case n <= 6:
		a.methods = []codec.Method{codec.Store}
	case n <= 26:
		a.methods = []codec.Method{codec.Deflate}
	case n <= 58:
		a.methods = []codec.Method{codec.Store, codec.Deflate, codec.Deflate}
	case n <= 76:
		a.methods = []codec.Method{older}
	case n <= 90:
		a.methods = []codec.Method{codec.Store, older, older}
	default:
		a.methods = []codec.Method{codec.Store, codec.Deflate, codec.Shrink, codec.Implode, reduce, older, codec.Reduce4}
	}
}
