//go:build unix

package watch

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// listener is a program for [Options.Notify]. It runs in a folder of its own, where it adds each
// line to the file "told". While the file "before" is there, it first runs the commands in that.
type listener struct{ folder string }

func newListener(t testing.TB) listener {
	l := listener{t.TempDir()}
	script := "#!/bin/sh\ncd \"${0%/*}\"\nif [ -e before ]; then . ./before; fi\ncat >>told\n"
	withoutForks(func() { check(os.WriteFile(l.program(), []byte(script), 0o700)) })
	return l
}

func (l listener) program() string { return filepath.Join(l.folder, "a program; no shell") }

func (l listener) first(commands string) {
	check(os.WriteFile(filepath.Join(l.folder, "next"), []byte(commands), 0o600))
	check(os.Rename(filepath.Join(l.folder, "next"), filepath.Join(l.folder, "before")))
}

func (l listener) file(name string) []byte {
	octets, _ := os.ReadFile(filepath.Join(l.folder, name)) // it may not be there yet
	return octets
}

// wantTold checks that the program had every line of the ledger, whole and in order. A line may come again.
func (s *site) wantTold(l listener) {
	s.Helper()
	var told []string
	for line := range strings.Lines(string(l.file("told"))) {
		if !slices.Contains(told, line) {
			told = append(told, line)
		}
	}
	ledger := slices.Collect(strings.Lines(string(tree(s.output)[ledgerName])))
	if len(ledger) == 0 || !slices.Equal(told, ledger) {
		s.Errorf("the %d lines that were told are not the %d of the ledger", len(told), len(ledger))
	}
	s.want(filepath.Join(workFolder, queueFolder), "")
}

func TestNotifyGetsTheLineAndTheReport(t *testing.T) {
	t.Parallel()
	s, l := newSite(t), newListener(t)
	l.first(`echo "$# $DASECHECK_REPORT" >>calls; test -s "$DASECHECK_REPORT" || exit 1`)
	s.deliver("$(exit 1);-x.zip", archive("a"))
	s.deliver("caf\xe9.zip", []byte("junk"))
	check(s.once(Options{Notify: l.program()}, nil))
	s.wantTold(l)
	want := fmt.Sprintf("0 %s/reports/$(exit 1);-x.zip.html\n0 %[1]s/reports/caf\xe9.zip.html\n", must(realPath(s.output)))
	if got := string(l.file("calls")); got != want {
		t.Errorf("the calls were %q", got)
	}
}

func TestNotifyThatFailsIsTriedByTheNextRun(t *testing.T) {
	t.Parallel()
	s, l := newSite(t), newListener(t)
	o := Options{Notify: l.program(), KeepNames: true}
	l.first("echo the relay is down >&2; exit 75")
	versions := [][]byte{[]byte("junk"), archive("first"), archive("second")}
	for i, octets := range versions {
		s.deliver("x.zip", octets)
		if err := s.once(o, nil); err == nil || !strings.Contains(err.Error(), fmt.Sprint("told of ", i+1)) {
			t.Errorf("the error is %v", err)
		}
	}
	s.want("", "")
	if log := fmt.Sprint(s.events); !strings.Contains(log, "notify-failed x.zip") || !strings.Contains(log, "exit status 75: the relay is down") {
		t.Errorf("the log is %s", log)
	}
	s.deliver("notified/x.zip", archive("a supplier's folder may have any name"))
	check(s.once(Options{KeepNames: true}, nil))
	if log := fmt.Sprint(s.events); !strings.Contains(log, "3 of the deliveries are still untold") {
		t.Errorf("a run without the program logs %s", log)
	}

	// Each gets its own report, though later ones have taken the name.
	l.first(`cp "$DASECHECK_REPORT" "report-$(cat told 2>/dev/null | wc -l | tr -d ' ')"`)
	check(s.once(o, nil))
	for i, path := range []string{"rejected/x.zip.html", "superseded/x.zip.html", "x.zip.html"} {
		if got := l.file(fmt.Sprint("report-", i)); len(got) == 0 || !bytes.Equal(got, s.sorted(reportsFolder)[path]) {
			t.Errorf("delivery %d was not given the report that is now %s", i, path)
		}
	}
}

// running starts a watcher, and returns a function that waits for an event, and one that stops it.
func (s *site) running(o Options) (await func(Outcome) Event, stop func()) {
	events, ended := make(chan Event, 100), make(chan error)
	o.Poll, o.Log = time.Millisecond, func(e Event) { events <- e }
	ctx, cancel := context.WithCancel(s.Context())
	go func() { ended <- Run(ctx, s.inbox, s.output, o) }()
	await = func(outcome Outcome) Event {
		for {
			select {
			case e := <-events:
				if e.Outcome == outcome {
					return e
				}
			case <-time.After(time.Minute):
				s.Fatalf("nothing was %s", outcome)
			}
		}
	}
	return await, func() {
		cancel()
		check(<-ended)
	}
}

func TestNotifyThatHangsHoldsUpNeitherSortingNorStopping(t *testing.T) {
	t.Parallel()
	s, l := newSite(t), newListener(t)
	l.first("sleep 3600")
	o := Options{Notify: l.program(), NotifyTimeout: time.Hour}
	for i := range 3 {
		s.deliver(fmt.Sprint(i, ".zip"), archive("a"))
	}
	await, stop := s.running(o)
	for range 3 {
		await(Accepted)
	}
	stop()
	l.first("")
	check(s.once(o, nil))
	s.wantTold(l)
}

func TestNotifyThatHangsIsKilledWithItsChildrenAndTriedAgain(t *testing.T) {
	t.Parallel()
	s, l := newSite(t), newListener(t)
	// The child holds the pipe open for as long as it lives.
	pipe := filepath.Join(l.folder, "pipe")
	check(syscall.Mkfifo(pipe, 0o600))
	l.first("rm before; sleep 3600 >pipe & wait")
	s.deliver("x.zip", archive("a"))
	await, stop := s.running(Options{Notify: l.program(), NotifyTimeout: time.Second})
	if said := must(os.ReadFile(pipe)); len(said) > 0 {
		t.Errorf("the child wrote %q", said)
	}
	if e := await(NotifyFailed); e.Name != "x.zip" || !strings.Contains(e.Detail, "had not ended after 1s") {
		t.Errorf("the log has %+v", e)
	}
	await(Notified)
	stop()
	s.wantTold(l)
}

func TestNotifyIsNotGivenThePassword(t *testing.T) {
	t.Setenv(passwordVariable, "secret")
	s, l := newSite(t), newListener(t)
	l.first(`test -z "$DASECHECK_PASSWORD" || exit 1`)
	s.deliver("x.zip", archive("a"))
	if err := s.once(Options{Notify: l.program()}, nil); err != nil {
		t.Error(err)
	}
}

func TestNotifyNeedsAProgram(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.deliver("x.zip", archive("a"))
	for _, program := range []string{"no-such-program --flag", filepath.Join(s.inbox, "x.zip"), s.inbox} {
		if err := s.once(Options{Notify: program}, nil); err == nil || !strings.Contains(err.Error(), "cannot run "+program) {
			t.Errorf("the error is %v", err)
		}
	}
	s.want("", "x.zip")
}

func TestNotifyAfterACrashAtEachStep(t *testing.T) {
	l := newListener(t)
	o := Options{Notify: l.program()}
	atEachStep(t, o, func(s *site) {
		check(removeIfThere(filepath.Join(l.folder, "told")))
		s.deliver("a.zip", archive("a"))
		s.deliver("b.zip", []byte("junk"))
	}, func(*site) { panic(crash) }, func(s *site) {
		check(s.once(o, nil))
		s.wantTold(l)
	})
}

func TestKilledWhileNotifyingLeavesNoDeliveryUntold(t *testing.T) {
	t.Parallel()
	s, l, random := newSite(t), newListener(t), rand.New(rand.NewPCG(3, 4))
	delivered := 0
	for range *kills {
		for len(must(filepath.Glob(filepath.Join(s.inbox, "*.zip")))) < 6 {
			s.deliver(fmt.Sprint(delivered, ".zip"), [][]byte{archive("a"), []byte("junk")}[delivered%2])
			delivered++
		}
		l.first([]string{"", "", "exit 1"}[random.IntN(3)])
		killAtWork(t, s, random.Float64(), false, l.program())
	}
	l.first("")
	check(s.once(Options{Notify: l.program()}, nil))
	if s.wantTold(l); len(s.ledger()) != delivered {
		t.Errorf("the ledger has %d lines for %d deliveries", len(s.ledger()), delivered)
	}
}
