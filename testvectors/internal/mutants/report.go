package main

import (
	_ "embed"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"gopkg.in/yaml.v3"
)

//go:embed equivalent.yaml
var equivalentFile []byte

// readEquivalents returns why each of the listed bugs changes nothing.
func readEquivalents() (map[string]string, error) {
	var groups []struct {
		Why  string   `yaml:"why"`
		Bugs []string `yaml:"bugs"`
	}
	err := yaml.Unmarshal(equivalentFile, &groups)
	reasons := map[string]string{}
	for _, group := range groups {
		for _, name := range group.Bugs {
			reasons[name] = group.Why
		}
	}
	return reasons, err
}

type tally struct{ planted, exposed, equivalent, surviving int }

// report lists the survivors, and counts the bugs by kind. It is an error if one
// survives, or if equivalent.yaml lists a bug that is exposed or no longer there.
func report(w io.Writer, bugs []bug, exposers []string) error {
	reasons, err := readEquivalents()
	if err != nil {
		return err
	}
	tallies, total := map[string]*tally{}, new(tally)
	for i, b := range bugs {
		if tallies[b.kind] == nil {
			tallies[b.kind] = new(tally)
		}
		exposed, explained := exposers[i] != "", reasons[b.name] != ""
		for _, t := range []*tally{tallies[b.kind], total} {
			switch t.planted++; {
			case exposed:
				t.exposed++
			case explained:
				t.equivalent++
			default:
				t.surviving++
			}
		}
		if exposed && explained {
			err = errors.Join(err, fmt.Errorf("%q is listed as changing nothing, but %s exposes it",
				b.name, exposers[i]))
		} else if !exposed && !explained {
			fmt.Fprintln(w, "survives:", b.name)
		}
		delete(reasons, b.name)
	}
	for _, name := range slices.Sorted(maps.Keys(reasons)) {
		err = errors.Join(err, fmt.Errorf("%q is listed as changing nothing, but is not planted", name))
	}
	const row = "%-10s %8v %8v %15v %8v\n"
	fmt.Fprintf(w, row, "kind", "planted", "exposed", "change nothing", "survive")
	kinds := slices.Sorted(maps.Keys(tallies))
	tallies["all"] = total
	for _, kind := range append(kinds, "all") {
		t := tallies[kind]
		fmt.Fprintf(w, row, kind, t.planted, t.exposed, t.equivalent, t.surviving)
	}
	if total.surviving > 0 {
		err = errors.Join(err, fmt.Errorf("%d survive: add a vector for each, or say in equivalent.yaml why it changes nothing", total.surviving))
	}
	return err
}
