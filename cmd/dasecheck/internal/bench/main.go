//go:build linux

// Command bench makes the benchmark's workloads, and times dasecheck and its
// peers on them.
//
//	bench make FOLDER
//	bench run [-older DASECHECK] [-rounds N] FOLDER DASECHECK [ROW...]
//
// Run it at the top of the repository. These are two runs because a child's peak memory starts at its parent's.
// A ROW is a name from the table, or a pattern such as 'report*'. With -older,
// an earlier build is timed in the same rounds.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

var errUsage = errors.New("usage: bench make FOLDER\n" +
	"       bench run [-older DASECHECK] [-rounds N] FOLDER DASECHECK [ROW...]")

func main() {
	log.SetFlags(0)
	err := errUsage
	switch args := os.Args[1:]; {
	case len(args) == 2 && args[0] == "make":
		err = makeWorkloads(args[1])
	case len(args) > 0 && args[0] == "run":
		err = run(args[1:])
	}
	if err != nil {
		log.Fatal(err)
	}
}

// bench is one run. Its paths are absolute, since commands run in other folders.
type bench struct {
	workloads, scratch, goroot string
	dasecheck, older           string
	mostRounds                 int
}

func run(args []string) (err error) {
	flags := flag.NewFlagSet("run", flag.ExitOnError)
	older := flags.String("older", "", "also time this earlier build")
	rounds := flags.Int("rounds", 11, "run a row at most this many times")
	if err := flags.Parse(args); err != nil || flags.NArg() < 2 || *rounds < 1 {
		return errUsage
	}
	b := &bench{workloads: flags.Arg(0), dasecheck: flags.Arg(1), older: *older, mostRounds: *rounds}
	for _, path := range []*string{&b.workloads, &b.dasecheck, &b.older} {
		if *path == "" {
			continue
		}
		if *path, err = filepath.Abs(*path); err != nil {
			return err
		}
	}
	if b.goroot, err = goroot(); err != nil {
		return err
	}
	b.scratch = filepath.Join(b.workloads, "scratch")
	rows, err := choose(b.rows(), flags.Args()[2:])
	if err != nil {
		return err
	}
	return b.printTable(rows)
}

func goroot() (string, error) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	return strings.TrimSpace(string(root)), err
}

// choose returns the rows that match any of the patterns, or all if there are none.
func choose(rows []row, patterns []string) ([]row, error) {
	var names []string
	for _, r := range rows {
		names = append(names, r.name)
	}
	wanted := map[string]bool{}
	for _, pattern := range patterns {
		found := false
		for _, name := range names {
			if matched, _ := path.Match(pattern, name); matched { // a bad pattern matches nothing
				wanted[name], found = true, true
			}
		}
		if !found {
			return nil, fmt.Errorf("no row is called %s; they are: %s", pattern, strings.Join(names, " "))
		}
	}
	return slices.DeleteFunc(rows, func(r row) bool { return len(patterns) > 0 && !wanted[r.name] }), nil
}
