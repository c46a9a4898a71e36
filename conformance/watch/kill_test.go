package watch

import (
	"bufio"
	"context"
	"crypto/sha256"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

var kills = flag.Int("kills", 12, "how many times TestKilledAtRandomMoments kills the process")

const childVariable = "WATCH_TEST_CHILD"

// TestMain is also the process that gets killed. That prints a line for each archive.
func TestMain(m *testing.M) {
	if os.Getenv(childVariable) == "" {
		os.Exit(m.Run())
	}
	o := Options{Fix: true, Once: true, Notify: os.Args[3], Log: func(e Event) {
		if e.Path != "" {
			fmt.Println(e.Outcome)
		}
	}}
	o.KeepNames = os.Getenv(childVariable) == "true"
	if err := Run(context.Background(), os.Args[1], os.Args[2], o); o.Notify == "" {
		check(err) // a program may be meant to fail
	}
}

func TestKilledAtRandomMoments(t *testing.T) {
	s, random := newSite(t), rand.New(rand.NewPCG(1, 2))
	var inputs [][]byte
	for range *kills {
		for len(must(filepath.Glob(filepath.Join(s.inbox, "*.zip")))) < 6 {
			n := len(inputs)
			unique := fmt.Sprint(n)
			octets := [][]byte{archive(unique), archive("d/", unique+"-mended"), []byte("junk " + unique)}[n%3]
			name := fmt.Sprintf("%d.zip", random.IntN(10)) // so that names come again
			if _, waiting := tree(s.inbox)[name]; !waiting {
				s.deliver(name, octets)
				inputs = append(inputs, octets)
			}
		}
		killAtWork(t, s, random.Float64(), random.IntN(2) == 0, "")
		if random.IntN(2) == 0 {
			ledger := filepath.Join(s.output, ledgerName)
			_ = os.Rename(ledger, fmt.Sprint(ledger, ".", len(inputs), ".", random.Int())) // there may be none yet
		}
		for i, octets := range inputs[max(len(inputs)-20, 0):] {
			if s.copies(octets) == 0 {
				t.Fatalf("input %d of the last 20 is lost", i)
			}
		}
	}
	check(s.once(Options{Fix: true}, nil))
	s.want("", "")
	s.remove(filepath.Join(workFolder, lastFolder))
	s.want(workFolder, "lock")
	s.checkAccepted()
	lines := map[string]int{}
	for _, a := range s.ledgerArchives() {
		lines[a.SHA256]++
	}
	for i, octets := range inputs {
		if n := lines[fmt.Sprintf("%x", sha256.Sum256(octets))]; n != 1 {
			t.Errorf("the ledger has %d lines for input %d", n, i)
		}
		if n := s.copies(octets); n != 1 {
			t.Errorf("there are %d copies of input %d", n, i)
		}
	}
	n := len(s.sorted(acceptedFolder)) + len(s.sorted(rejectedFolder)) + len(s.sorted(supersededFolder))
	if n != len(inputs) {
		t.Errorf("%d inputs gave %d archives", len(inputs), n)
	}
}

// killAtWork times one archive, and kills the process that far through a later one.
func killAtWork(t *testing.T, s *site, fraction float64, keepNames bool, notify string) {
	child := exec.CommandContext(t.Context(), must(os.Executable()), s.inbox, s.output, notify)
	child.Env, child.Stderr = append(os.Environ(), fmt.Sprint(childVariable, "=", keepNames)), os.Stderr
	log := bufio.NewScanner(must(child.StdoutPipe()))
	check(child.Start())
	log.Scan()
	start := time.Now()
	if !log.Scan() {
		t.Error("the process ended by itself")
	}
	time.Sleep(time.Duration(fraction * float64(time.Since(start))))
	_ = child.Process.Kill() // it may just have ended
	_ = child.Wait()
}
