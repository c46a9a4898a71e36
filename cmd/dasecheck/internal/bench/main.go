//go:build linux

// Command bench makes the benchmark's workloads, and times dasecheck and its
// peers on them.
//
//	bench make FOLDER
//	bench run FOLDER DASECHECK [WORKLOAD...]
//
// These are two runs because a child's peak memory starts at its parent's.
package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"time"
)

const pairs = 11

// workload has the targets: a ratio to the fastest peer, and peak memory in MiB.
type workload struct {
	name          string
	ratio, memory float64
}

var workloads = []workload{
	{"tree", 0.5, 48}, {"big", 0.7, 32}, {"stored", 0.6, 32}, {"batch", 0.5, 48}, {"app", 1, 32}, {"many", 2, 128},
	{"shrunk", 0.6, 32}, {"imploded", 0.6, 32}, {name: "app10"}, {name: "batch10"},
}

func main() {
	log.SetFlags(0)
	err := errors.New("usage: bench make FOLDER | bench run FOLDER DASECHECK [WORKLOAD...]")
	switch args := os.Args[1:]; {
	case len(args) == 2 && args[0] == "make":
		err = makeWorkloads(args[1])
	case len(args) >= 3 && args[0] == "run":
		err = runAll(args[1], args[2], args[3:])
	}
	if err != nil {
		log.Fatal(err)
	}
}

func runAll(folder, dasecheck string, only []string) error {
	fmt.Println("| Workload | dasecheck | Fastest peer | Ratio | Target | Peak memory | Target | With JSON |")
	fmt.Println("|---|---|---|---|---|---|---|---|")
	for _, w := range workloads {
		if len(only) == 0 || slices.Contains(only, w.name) {
			if err := w.run(folder, dasecheck); err != nil {
				return fmt.Errorf("%s: %w", w.name, err)
			}
		}
	}
	return nil
}

// peers returns the commands that test the archive or folder in one call.
func peers(path string) [][]string {
	if filepath.Ext(path) == "" {
		all := filepath.Join(path, "*.zip") // both tools expand it themselves
		return [][]string{{"unzip", "-tqq", all}, {"7zz", "t", all}}
	}
	return [][]string{{"unzip", "-tqq", path}, {"7zz", "t", path}, {"bsdtar", "-xOf", path}}
}

func (w workload) run(folder, dasecheck string) error {
	path := filepath.Join(folder, w.name)
	if _, err := os.Stat(path); err != nil {
		path += ".zip"
	}
	ours := []string{dasecheck, "validate", path}
	peer, err := fastest(peers(path))
	if err != nil {
		return err
	}
	var own, other, ratios, withJSON, memory []float64
	for range pairs {
		a, peak, errOwn := timed(ours)
		b, _, errPeer := timed(peer)
		c, _, errJSON := timed(append(ours, "--format", "json"))
		if err := errors.Join(errOwn, errPeer, errJSON); err != nil {
			return err
		}
		own, other, ratios, withJSON, memory = append(own, a), append(other, b), append(ratios, a/b), append(withJSON, c), append(memory, peak)
	}
	fmt.Printf("| %s | %.0f ms | %s, %.0f ms | %.2f | %s | %.0f MiB | %s | %.0f ms |\n", w.name, median(own), peer[0], median(other),
		median(ratios), against(median(ratios), w.ratio), slices.Max(memory), against(slices.Max(memory), w.memory), median(withJSON))
	return nil
}

func against(value, target float64) string {
	switch {
	case target == 0:
		return "none"
	case value > target:
		return fmt.Sprintf("%g, **missed**", target)
	}
	return fmt.Sprintf("%g", target)
}

// fastest passes over a peer that cannot read the workload.
func fastest(commands [][]string) (best []string, err error) {
	var least float64
	for _, command := range commands {
		for range 3 {
			took, _, failure := timed(command)
			if errors.Is(failure, exec.ErrNotFound) {
				return nil, fmt.Errorf("%w (Debian packages: unzip, 7zip, libarchive-tools)", failure)
			}
			if failure == nil && (best == nil || took < least) {
				best, least = command, took
			}
		}
	}
	if best == nil {
		return nil, errors.New("no peer can read it")
	}
	return best, nil
}

// timed discards the command's output.
func timed(command []string) (milliseconds, mebibytes float64, err error) {
	cmd := exec.Command(command[0], command[1:]...) //nolint:gosec // the commands are those above
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return 0, 0, fmt.Errorf("%s: %w", command[0], err)
	}
	return time.Since(start).Seconds() * 1000, float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024, nil
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
