// Command trial tries each planted bug on the vectors. The command mutants builds
// it with the bugs woven into the receiver, gives it their list as JSON, and reads
// the list of results that it prints.
package main

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"slices"

	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/internal/mutants/planted"
)

var (
	smokeFile = flag.String("smoke", "", "choose the smoke test anew, and write its names to this file")
	quick     = flag.Bool("quick", false, "leave out the large vectors")
	generate  = flag.Int("generate", 0, "how many generated archives to try beside the suite")
	seed      = flag.Uint64("seed", 1, "the seed of those archives")
)

func main() {
	flag.Parse()
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "trial:", err)
		os.Exit(1)
	}
}

func run() error {
	var bugs []planted.Bug
	if err := json.NewDecoder(os.Stdin).Decode(&bugs); err != nil {
		return err
	}
	results := make([]planted.Result, len(bugs))
	if err := trySuite(bugs, results); err != nil {
		return err
	}
	if err := tryGenerator(bugs, results); err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(results)
}

func trySuite(bugs []planted.Bug, results []planted.Result) error {
	vectors, err := trySound(testvectors.List(), len(bugs))
	if sortCheapestFirst(vectors); err == nil && *smokeFile != "" {
		err = chooseSmoke(*smokeFile, bugs, vectors)
	}
	if err != nil {
		return err
	}
	smoke := slices.DeleteFunc(slices.Clone(vectors), func(v *vector) bool { return !v.Smoke })
	for n, bug := range bugs {
		v := firstExposer(n, bug, smoke)
		if v == nil {
			v = firstExposer(n, bug, vectors)
		}
		if v != nil {
			results[n].Exposer, results[n].BySmoke = v.Name, v.Smoke
		}
	}
	return nil
}

// mostTries is on how many generated archives a bug is tried: the first that reach it.
// Nearly all of them reach a changed token, so each survivor would otherwise take a minute.
const mostTries = 400

// tryGenerator leaves out the bugs that no shall or should vector can expose.
func tryGenerator(bugs []planted.Bug, results []planted.Result) error {
	if *generate == 0 {
		return nil
	}
	outlines, err := testvectors.Generate(context.Background(), *generate, *seed)
	if err != nil {
		return err
	}
	vectors, err := trySound(outlines, len(bugs))
	for n, bug := range bugs {
		reaching := slices.DeleteFunc(slices.Clone(vectors), func(v *vector) bool { return !v.mayExpose(n, bug) })
		reaching = reaching[:min(len(reaching), mostTries)]
		sortCheapestFirst(reaching)
		results[n].ByGenerator = !bug.Harmless && !bug.Free && firstExposer(n, bug, reaching) != nil
	}
	return err
}

// firstExposer tries a bug that is listed as harmless on the small vectors only. Any
// others would take most of the whole run.
func firstExposer(n int, bug planted.Bug, vectors []*vector) *vector {
	for _, v := range vectors {
		if (!bug.Harmless || v.isSmall()) && v.exposes(n, bug) {
			return v
		}
	}
	return nil
}
