package main

import (
	"bytes"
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

// trySound runs the receiver with no bug on. It returns the shall and should
// vectors, all of which must pass, and the optional ones that do.
func trySound(bugs int, quick bool) ([]*vector, error) {
	suite, err := testvectors.All()
	if err != nil {
		return nil, err
	}
	var vectors []*vector
	binding := 0
	for i := range suite {
		v := &vector{
			Vector: &suite[i], entries: map[string]*testvectors.Entry{},
			reached: make([]bool, bugs), tried: map[int]bool{},
		}
		if v.Level == testvectors.Survive || v.Unsafe || quick && !v.isSmall() {
			continue
		}
		for j := range v.Entries {
			v.entries[v.Entries[j].Pathname] = &v.Entries[j]
		}
		planted.Reached, planted.Fuel = v.reached, math.MaxInt
		passes := v.passes()
		if v.turns = math.MaxInt - planted.Fuel; passes {
			vectors = append(vectors, v)
		}
		if v.Level != testvectors.Optional {
			if binding++; !passes {
				return nil, fmt.Errorf("the sound receiver fails %s", v.Name)
			}
		}
	}
	fmt.Fprintf(os.Stderr, "The sound receiver passes all %d shall and should vectors.\n", binding)
	planted.Reached = make([]bool, bugs)
	return vectors, nil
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
