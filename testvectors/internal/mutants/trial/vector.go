package main

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"os"
	"slices"

	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/internal/mutants/planted"
	"github.com/dasecheck/dasecheck/testvectors/internal/mutants/receiver"
)

// vector is one with what the receiver has made of it so far.
type vector struct {
	*testvectors.Vector
	entries map[string]*testvectors.Entry
	// turns is what it costs the sound receiver, and reached has the bugs that it could expose.
	turns   int
	reached []bool
	// tried says, for each bug that has been tried on it, whether it exposed that.
	tried map[int]bool
}

// trySound builds vectors and runs the receiver on them with no bug on. It must pass
// those of level shall and should.
func trySound(outlines []testvectors.Vector, bugs int) ([]*vector, error) {
	var vectors []*vector
	binding := 0
	planted.Active = planted.None
	for i := range outlines {
		built, err := outlines[i].Build()
		if err != nil {
			return nil, err
		}
		v := &vector{
			Vector: &built, entries: map[string]*testvectors.Entry{},
			reached: make([]bool, bugs), tried: map[int]bool{},
		}
		if v.Unsafe || *quick && !v.isSmall() {
			continue
		}
		for j := range v.Entries {
			v.entries[v.Entries[j].Pathname] = &v.Entries[j]
		}
		planted.Reached, planted.Fuel = v.reached, math.MaxInt
		isBinding := v.Level == testvectors.Shall || v.Level == testvectors.Should
		passes := v.Level != testvectors.Survive && v.passes()
		switch v.turns = math.MaxInt - planted.Fuel; {
		case isBinding && !passes:
			return nil, fmt.Errorf("the sound receiver fails %s", v.Name)
		case isBinding:
			binding++
		case !passes:
			clear(v.reached) // it can expose nothing, but may add breadth to the smoke test
		}
		vectors = append(vectors, v)
	}
	fmt.Fprintf(os.Stderr, "The sound receiver passes all %d shall and should vectors.\n", binding)
	planted.Reached = make([]bool, bugs)
	return vectors, nil
}

func sortCheapestFirst(vectors []*vector) {
	slices.SortStableFunc(vectors, func(x, y *vector) int { return cmp.Compare(x.turns, y.turns) })
}

// mayExpose reports whether trying the bug on the vector is, or was, worth while.
func (v *vector) mayExpose(n int, bug planted.Bug) bool {
	counts := v.Level != testvectors.Optional || bug.Free
	if bug.Skipped || !counts || !v.reached[n] {
		return false
	}
	exposed, wasTried := v.tried[n]
	return exposed || !wasTried
}

func (v *vector) exposes(n int, bug planted.Bug) bool {
	if !v.mayExpose(n, bug) {
		return false
	}
	if !v.tried[n] {
		// Far more fuel than the sound receiver needs, so that only a hang runs out.
		planted.Active, planted.Fuel = n, 10*v.turns+5_000_000
		v.tried[n] = !v.passes()
	}
	return v.tried[n]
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
