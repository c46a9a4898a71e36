// Package work tests that the work of checking an archive grows no faster than the archive.
//
// Work is counted, not timed. The test builds itself again with Go's coverage counters, in our
// packages and in the library code that they loop through, so a new reader is counted with no
// help from its author. It only needs a row in shapes_test.go.
package work

import (
	"bufio"
	"bytes"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/rules"
)

var (
	seed      = flag.Uint64("seed", 1, "the seed from which the content is drawn")
	toCheck   = flag.String("check", "", "an archive to check, in the build that counts")
	countedIn = []string{
		"github.com/dasecheck/dasecheck/...", "golang.org/x/text/unicode/norm",
		"bytes", "html", "path", "regexp", "slices", "strings", "unicode/utf8",
	}
)

// The profile has something of each kind that is done for an entry, a link or a finding.
const profile = `
name: counted
extends: application
start: [index.html, start.html]
rules:
  - {id: unreached, severity: info, subject: entry, assert: reached || linked, message: "{mediaType}"}
  - {id: typed, severity: info, subject: link, when: 'glob(linkTarget, "**/a/**/b")', assert: mediaType == "", message: m}
waivers:
  - {rule: link-missing, reason: r, targets: ["shared/**", "*.{gif,avi}"], entries: "**/*.html"}
  - {rule: pathname-length, reason: r, entries: "**/b/*.txt"}
`

// TestCheckOne is what the build that counts is run for.
func TestCheckOne(t *testing.T) {
	if *toCheck == "" {
		t.Skip("TestWorkGrowsWithTheInput runs it")
	}
	p, err := rules.ParseProfile("counted.yaml", []byte(profile))
	if err != nil {
		t.Fatal(err)
	}
	archive, err := os.ReadFile(*toCheck)
	if err != nil {
		t.Fatal(err)
	}
	o := conformance.Options{Profile: p, Jobs: 1, MaxFindings: -1}
	if _, err := conformance.Validate(t.Context(), bytes.NewReader(archive), int64(len(archive)), o); err != nil {
		t.Fatal(err)
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	fmt.Println(memory.TotalAlloc)
}

// work is what it took to check one archive.
type work struct {
	// octets counts the pathnames and contents.
	octets int64
	// allocated shows the copying that is done in assembly, which has no counters.
	allocated int64
	// runs counts how often each block of code ran, by its file and lines.
	runs map[string]int64
}

func measure(t *testing.T, program string, files []file) work {
	t.Helper()
	folder := t.TempDir()
	archive, counts := filepath.Join(folder, "a.zip"), filepath.Join(folder, "counts")
	if err := os.WriteFile(archive, []byte(zipOf(files)), 0o600); err != nil {
		t.Fatal(err)
	}
	output, err := exec.CommandContext(t.Context(), program,
		"-test.run=TestCheckOne", "-test.coverprofile="+counts, "-check="+archive).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	w := work{runs: readCounts(t, counts)}
	if _, err := fmt.Sscan(string(output), &w.allocated); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for _, f := range files {
		w.octets += int64(len(f.pathname) + len(f.content) + f.unpacked)
	}
	return w
}

// readCounts reads a coverage profile, whose lines are "block statements runs".
func readCounts(t *testing.T, path string) map[string]int64 {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	runs := map[string]int64{}
	for lines := bufio.NewScanner(bytes.NewReader(text)); lines.Scan(); {
		if fields := strings.Fields(lines.Text()); len(fields) == 3 && fields[2] != "0" {
			if runs[fields[0]], err = strconv.ParseInt(fields[2], 10, 64); err != nil {
				t.Fatal(err)
			}
		}
	}
	return runs
}

func TestWorkGrowsWithTheInput(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("it builds the validator again")
	}
	program := filepath.Join(t.TempDir(), "counting.test")
	build := exec.CommandContext(t.Context(), "go", "test", "-c", "-vet=off", "-o", program,
		"-covermode=count", "-coverpkg="+strings.Join(countedIn, ","))
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for _, s := range shapes(*seed) {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			const size = 500
			compare(t, measure(t, program, s.build(size)), measure(t, program, s.build(10*size)))
		})
	}
}

// compare looks at each block of code, so that much honest work cannot hide one loop that is not.
func compare(t *testing.T, small, large work) {
	t.Helper()
	const (
		// Ten times the input may take twice ten times the work, which allows for sorting.
		mostGrowth = 20
		// A budget, or code that only a long file needs, may add this much for each octet.
		runsPerOctet = 20
	)
	if large.octets < 5*small.octets || len(large.runs) == 0 {
		t.Fatalf("%d and %d octets ran %d blocks, which shows nothing", small.octets, large.octets, len(large.runs))
	}
	for block, runs := range large.runs {
		if runs > mostGrowth*small.runs[block]+runsPerOctet*large.octets {
			t.Errorf("%s ran %d times on %d octets, and %d times on %d", block, small.runs[block], small.octets, runs, large.octets)
		}
	}
	if large.allocated > mostGrowth*small.allocated {
		t.Errorf("%d octets were allocated for %d, and %d for %d", small.allocated, small.octets, large.allocated, large.octets)
	}
}
