package main

import (
	"context"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"github.com/dasecheck/dasecheck/dase/repack/staged"
)

// usualGrace is how long a command has to end by itself after a signal. One that
// takes longer is blocked, most often on a pipe that nobody reads.
const usualGrace = 2 * time.Second

// shutdown is what the running command has asked of a forced exit.
var shutdown struct {
	sync.Mutex
	extraGrace time.Duration
	cleanups   map[*func()]bool
}

// allowToFinish gives the command that much more time after a signal, to finish
// the work in hand. If it then returns nil, the exit code is 0.
func allowToFinish(extra time.Duration) {
	shutdown.Lock()
	defer shutdown.Unlock()
	shutdown.extraGrace = extra
}

// onForcedExit has cleanup run if the process must exit without running its
// deferred calls. The result withdraws it. Staged files need no cleanup.
func onForcedExit(cleanup func()) (withdraw func()) {
	shutdown.Lock()
	defer shutdown.Unlock()
	if shutdown.cleanups == nil {
		shutdown.cleanups = map[*func()]bool{}
	}
	shutdown.cleanups[&cleanup] = true
	return func() {
		shutdown.Lock()
		defer shutdown.Unlock()
		delete(shutdown.cleanups, &cleanup)
	}
}

// watchSignals returns a context that ends at a signal to stop. The process is
// forced to exit at a second signal, or when the command's time is up.
func watchSignals() context.Context {
	// A closed pipe then gives an error like any other, and files are cleared up.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)

	signals := make(chan os.Signal, 2)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		// Notify would undo nohup, and a shell's shielding of a background job.
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		<-signals
		cancel()
		awaitDeadline(signals)
		forceExit()
	}()
	return ctx
}

// awaitDeadline returns when the command's time is up, or the user insists.
func awaitDeadline(signals <-chan os.Signal) {
	shutdown.Lock()
	deadline := time.After(usualGrace + shutdown.extraGrace)
	shutdown.Unlock()

	// One request can arrive twice. timeout(1) signals its child and then its whole
	// group, and a terminal's Ctrl-C may also be passed on by a parent.
	const echo = 250 * time.Millisecond
	start := time.Now()
	for {
		select {
		case <-deadline:
			return
		case <-signals:
			if time.Since(start) > echo {
				return
			}
		}
	}
}

func forceExit() {
	staged.Abandon()
	shutdown.Lock() // held to the end, so that the command cannot exit during a cleanup
	for cleanup := range shutdown.cleanups {
		(*cleanup)()
	}
	// Standard error may be the very thing that is blocked.
	said := make(chan bool)
	go func() {
		complain("interrupted")
		close(said)
	}()
	select {
	case <-said:
	case <-time.After(100 * time.Millisecond):
	}
	os.Exit(int(exitInterrupted))
}
