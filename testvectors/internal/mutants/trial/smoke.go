package main

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/testvectors/internal/ability"
	"github.com/dasecheck/dasecheck/testvectors/internal/mutants/planted"
)

// The limits of the smoke test. Its folder, with the parts of the manifest that
// do not grow with it, stays under 2 MB.
const (
	smokeVectors = 200
	smokeOctets  = 1_900_000
	// smallOctets bounds one vector, and smokeContent what it delivers, which a slow line must carry too.
	smallOctets  = 110_000
	smokeContent = 300_000
)

// octets returns about what the vector adds to the folder, with its part of the manifest.
func (v *vector) octets() int { return v.Size + 650 + 190*len(v.Entries) }

func (v *vector) isSmall() bool {
	content := 0
	for _, e := range v.Entries {
		content += e.Size
	}
	return v.octets() <= smallOctets && content <= smokeContent
}

// chooser takes vectors one by one, each time the one that adds the most for its
// cost: bugs that no chosen vector exposes, and features that none has.
type chooser struct {
	bugs []planted.Bug
	// open has the bugs that a small vector exposes, and no chosen one.
	open map[int]bool
	// features has each vector's features that no chosen one has.
	features map[*vector]features
	// hoped has what hopes last returned for each vector.
	hoped map[*vector][]int
	// bounds has each vector's worth when it was last worked out.
	bounds map[*vector]float64
	names  []string
	octets int
}

// chooseSmoke marks the vectors of the smoke test, and writes their names to a file.
func chooseSmoke(file string, bugs []planted.Bug, vectors []*vector) error {
	for _, v := range vectors {
		v.Smoke = false
	}
	small := slices.DeleteFunc(slices.Clone(vectors), func(v *vector) bool { return !v.isSmall() })
	c := chooser{
		bugs: bugs, open: map[int]bool{}, features: map[*vector]features{},
		hoped: map[*vector][]int{}, bounds: map[*vector]float64{},
	}
	for _, v := range small {
		var err error
		if c.features[v], err = featuresOf(v.Vector); err != nil {
			return err
		}
	}
	for n, bug := range bugs {
		if bug.Harmless {
			continue
		}
		if firstExposer(n, bug, small) != nil {
			c.open[n] = true
		}
	}
	// The record needs the plain vectors, to tell a missing decoder from a faulty one.
	// The samplers are there to be taken.
	for _, v := range small {
		isPlain := slices.ContainsFunc(ability.All(), func(a ability.Ability) bool { return a.IsBasic && a.Plain == v.Name })
		if isPlain || isSampler(v.Vector) {
			c.take(v)
		}
	}
	for len(c.names) < smokeVectors {
		v := c.best(small)
		if v == nil {
			break
		}
		c.take(v)
	}
	slices.Sort(c.names)
	return os.WriteFile(file, []byte(strings.Join(c.names, "\n")+"\n"), 0o600)
}

func (c *chooser) take(v *vector) {
	v.Smoke, c.names, c.octets = true, append(c.names, v.Name), c.octets+v.octets()
	fmt.Fprintf(os.Stderr, "%3d %s, with %d new features and %d bugs open\n",
		len(c.names), v.Name, len(c.features[v]), len(c.open))
	for feature := range maps.Clone(c.features[v]) {
		for _, others := range c.features {
			delete(others, feature)
		}
	}
	maps.DeleteFunc(c.open, func(n int, _ bool) bool { return v.exposes(n, c.bugs[n]) })
}

// best ranks the vectors by what they may expose, and tries the first in full. That
// can only lower its worth, so it is the best once it has kept its worth.
func (c *chooser) best(vectors []*vector) *vector {
	for {
		var first *vector
		most := 0.0
		for _, v := range vectors {
			if bound, known := c.bounds[v]; known && bound <= most {
				continue
			}
			if c.bounds[v] = c.worth(v); c.bounds[v] > most {
				first, most = v, c.bounds[v]
			}
		}
		if first == nil {
			return nil
		}
		for _, n := range c.hopes(first) {
			first.exposes(n, c.bugs[n])
		}
		if c.worth(first) == most {
			return first
		}
	}
}

// hopes returns the open bugs that a vector is known, or likely, to expose. They only ever get fewer.
// A changed token counts for the cheapest vector that exposes it, and is tried on the
// others only once they are taken: to try it on all of them would take hours.
func (c *chooser) hopes(v *vector) []int {
	bugs, known := c.hoped[v]
	if !known {
		bugs = slices.Collect(maps.Keys(c.open))
	}
	c.hoped[v] = slices.DeleteFunc(bugs, func(n int) bool {
		isLikely := c.bugs[n].Written && v.mayExpose(n, c.bugs[n])
		return !c.open[n] || !isLikely && !v.tried[n]
	})
	return c.hoped[v]
}

// worth is the bugs and features for each share of the two limits that the vector takes.
func (c *chooser) worth(v *vector) float64 {
	if v.Smoke || c.octets+v.octets() > smokeOctets {
		return 0
	}
	return float64(len(c.hopes(v))+c.features[v].weight()) / (1.0/smokeVectors + float64(v.octets())/smokeOctets)
}
