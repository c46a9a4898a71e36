// Command trial tries each planted bug on the vectors. The command mutants builds
// it with the bugs woven into the receiver, gives it their list as JSON, and reads
// the list of results that it prints.
package main

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"slices"

	"github.com/dasecheck/dasecheck/testvectors/internal/mutants/planted"
)

func main() {
	smoke := flag.String("smoke", "", "choose the smoke test anew, and write its names to this file")
	quick := flag.Bool("quick", false, "leave out the large vectors")
	flag.Parse()
	if err := run(*smoke, *quick); err != nil {
		fmt.Fprintln(os.Stderr, "trial:", err)
		os.Exit(1)
	}
}

func run(smokeFile string, quick bool) error {
	var bugs []planted.Bug
	if err := json.NewDecoder(os.Stdin).Decode(&bugs); err != nil {
		return err
	}
	vectors, err := trySound(len(bugs), quick)
	if err != nil {
		return err
	}
	slices.SortStableFunc(vectors, func(x, y *vector) int { return cmp.Compare(x.turns, y.turns) })
	if smokeFile != "" {
		if err := chooseSmoke(smokeFile, bugs, vectors); err != nil {
			return err
		}
	}
	smoke := slices.DeleteFunc(slices.Clone(vectors), func(v *vector) bool { return !v.Smoke })
	results := make([]planted.Result, len(bugs))
	for n, bug := range bugs {
		v := firstExposer(n, bug, smoke)
		if v == nil {
			v = firstExposer(n, bug, vectors)
		}
		if v != nil {
			results[n] = planted.Result{Exposer: v.Name, BySmoke: v.Smoke}
		}
	}
	return json.NewEncoder(os.Stdout).Encode(results)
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
