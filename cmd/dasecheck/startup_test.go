package main

import (
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"testing"
)

// Checking a small application takes less time than starting the process, so no
// package of ours may do real work before main. Allocations stand in for time.
func TestOurPackagesStartCheaply(t *testing.T) {
	const mostAllocations = 150
	cmd := exec.CommandContext(t.Context(), "dasecheck", "--version")
	cmd.Env = append(os.Environ(), "GODEBUG=inittrace=1")
	trace, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatal(err)
	}
	ours := regexp.MustCompile(`(?m)^init (github.com/dasecheck/\S+) .* (\d+) allocs$`).FindAllSubmatch(trace, -1)
	if len(ours) == 0 {
		t.Fatalf("the trace names none of our packages:\n%s", trace)
	}
	for _, match := range ours {
		if count, _ := strconv.Atoi(string(match[2])); count > mostAllocations {
			t.Errorf("%s allocates %d times at start-up: put that work behind sync.OnceValue", match[1], count)
		}
	}
}
