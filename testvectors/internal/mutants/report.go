package main

import (
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"slices"

	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/testvectors/internal/mutants/planted"
)

//go:embed equivalent.yaml
var equivalentFile []byte

var listsMissed = flag.Bool("missed", false, "list the bugs that the suite exposes and the generator does not")

// markHarmless marks the bugs that equivalent.yaml lists. It is an error if it lists any other.
func markHarmless(bugs []planted.Bug) error {
	var groups []struct {
		Why  string   `yaml:"why"`
		Bugs []string `yaml:"bugs"`
	}
	err := yaml.Unmarshal(equivalentFile, &groups)
	for _, group := range groups {
		for _, name := range group.Bugs {
			if at := slices.IndexFunc(bugs, func(b planted.Bug) bool { return b.Name == name }); at >= 0 {
				bugs[at].Harmless = true
			} else {
				err = errors.Join(err, fmt.Errorf("%q is listed as harmless, but is not planted", name))
			}
		}
	}
	return err
}

type tally struct{ planted, exposed, byOptional, bySmoke, byGenerator, harmless, surviving int }

func (t *tally) add(b planted.Bug, r planted.Result) {
	t.planted++
	switch {
	case r.Exposer != "" && b.Free:
		t.byOptional++
	case r.Exposer != "":
		t.exposed++
	case b.Harmless:
		t.harmless++
	default:
		t.surviving++
	}
	if r.BySmoke {
		t.bySmoke++
	}
	if r.ByGenerator {
		t.byGenerator++
	}
}

// checkGenerator returns an error for each bug that the generator must expose unaided, and does not.
func checkGenerator(bugs []planted.Bug, results []planted.Result) (err error) {
	for i, b := range bugs {
		if b.Kind == "pairs" && !b.Skipped && !results[i].ByGenerator {
			err = errors.Join(err, fmt.Errorf("no generated archive exposes %q", b.Name))
		}
	}
	return err
}

// report lists the survivors, and counts the bugs by kind. It is an error if one
// survives, or if one that is listed as harmless is exposed.
func report(w io.Writer, bugs []planted.Bug, results []planted.Result) (err error) {
	tallies, total := map[string]*tally{}, new(tally)
	for i, b := range bugs {
		if b.Skipped {
			continue
		}
		if tallies[b.Kind] == nil {
			tallies[b.Kind] = new(tally)
		}
		tallies[b.Kind].add(b, results[i])
		total.add(b, results[i])
		if exposer := results[i].Exposer; exposer != "" && b.Harmless {
			err = errors.Join(err, fmt.Errorf("%q is listed as harmless, but %s exposes it", b.Name, exposer))
		} else if exposer == "" && !b.Harmless {
			fmt.Fprintln(w, "survives:", b.Name)
		} else if *listsMissed && exposer != "" && !b.Free && !results[i].ByGenerator {
			fmt.Fprintln(w, "only the suite exposes:", b.Name)
		}
	}
	const row = "%-10s %8v %8v %12v %9v %8v %9v %13v\n"
	fmt.Fprintf(w, row, "kind", "planted", "exposed", "by optional", "harmless", "survive", "by smoke", "by generator")
	kinds := slices.Sorted(maps.Keys(tallies))
	tallies["all"] = total
	for _, kind := range append(kinds, "all") {
		t := tallies[kind]
		fmt.Fprintf(w, row, kind, t.planted, t.exposed, t.byOptional, t.harmless, t.surviving, t.bySmoke, t.byGenerator)
	}
	if total.surviving > 0 {
		err = errors.Join(err, fmt.Errorf(
			"%d survive: add a vector for each, or say in equivalent.yaml why it is harmless", total.surviving))
	}
	return err
}
