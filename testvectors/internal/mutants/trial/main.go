// Command trial tries each planted bug on the shall and should vectors. The
// command mutants builds it with the bugs woven into the receiver, and reads the
// JSON list that it prints: for each bug, the vector that exposes it.
package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"os"
	"slices"

	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/internal/mutants/planted"
	"github.com/dasecheck/dasecheck/testvectors/internal/mutants/receiver"
)

// vector is one with what the sound receiver made of it.
type vector struct {
	*testvectors.Vector
	entries map[string]*testvectors.Entry
	turns   int
	reached []bool // by bug
}

func main() {
	bugs := flag.Int("bugs", 0, "how many bugs are woven in")
	core := flag.Bool("core", false, "leave out the families, to see what they add")
	flag.Parse()
	build := testvectors.All
	if *core {
		build = testvectors.Core
	}
	suite, err := build()
	if err == nil {
		err = try(suite, *bugs)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "trial:", err)
		os.Exit(1)
	}
}

func try(suite []testvectors.Vector, bugs int) error {
	vectors, err := trySound(suite, bugs)
	if err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "The sound receiver passes all %d shall and should vectors.\n", len(vectors))
	slices.SortStableFunc(vectors, func(x, y vector) int { return cmp.Compare(x.turns, y.turns) })
	exposers := make([]string, bugs)
	planted.Reached = make([]bool, bugs)
	for bug := range bugs {
		planted.Active = bug
		for _, v := range vectors {
			// Far more fuel than the sound receiver needs, so that only a hang runs out.
			planted.Fuel = 10*v.turns + 5_000_000
			if v.reached[bug] && !v.passes() {
				exposers[bug] = v.Name
				break
			}
		}
	}
	return json.NewEncoder(os.Stdout).Encode(exposers)
}

// trySound runs the receiver with no bug on, to learn what each vector costs and
// which bugs it could expose.
func trySound(suite []testvectors.Vector, bugs int) (vectors []vector, err error) {
	for i := range suite {
		v := vector{Vector: &suite[i], entries: map[string]*testvectors.Entry{}, reached: make([]bool, bugs)}
		if v.Level != testvectors.Shall && v.Level != testvectors.Should {
			continue
		}
		for j := range v.Entries {
			v.entries[v.Entries[j].Pathname] = &v.Entries[j]
		}
		planted.Reached, planted.Fuel = v.reached, math.MaxInt
		if !v.passes() {
			return nil, fmt.Errorf("the sound receiver fails %s", v.Name)
		}
		v.turns = math.MaxInt - planted.Fuel
		vectors = append(vectors, v)
	}
	return vectors, nil
}

// passes judges as a lab does: by the files alone, whatever the receiver reports.
func (v *vector) passes() bool {
	delivered, right := map[string]bool{}, true
	_ = receiver.Receive(v.Octets, func(pathname string, content []byte) {
		e := v.entries[pathname]
		right = right && e != nil && e.Action != testvectors.Ignore && bytes.Equal(content, e.Content)
		delivered[pathname] = true
	})
	return right && !slices.ContainsFunc(v.Entries, func(e testvectors.Entry) bool {
		return e.Action == testvectors.Deliver && !delivered[e.Pathname]
	})
}
