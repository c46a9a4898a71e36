package main

import (
	"context"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/dase/repack/staged"
)

// usualGrace is how long a command has to end by itself after a signal. One that takes longer is
// blocked, most often on a pipe that nobody reads. The rest of a second is for the forced exit.
const usualGrace = 700 * time.Millisecond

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
// forced to exit at a second signal, or when the command's time is up. For brief, see [isBriefCheck].
func watchSignals(brief bool) context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	if !brief {
		catchSignals(cancel)
		return ctx
	}
	// Catching signals starts three threads, which is a tenth of such a run. Until then a signal
	// kills the process, as it does any program that is still starting, and nothing is left behind.
	signal.Ignore(syscall.SIGPIPE)
	time.AfterFunc(briefTime, func() { catchSignals(cancel) })
	return ctx
}

// An archive of briefSize octets is usually checked within briefTime.
const (
	briefSize = 4 << 20
	briefTime = 20 * time.Millisecond
)

// isBriefCheck reports whether the arguments ask to validate one small file, and to write no report file.
func isBriefCheck(app *cli.App, args []string) bool {
	if len(args) < 2 || args[1] != "validate" {
		return false
	}
	line := readCommandLine(app.Command("validate"), args[2:])
	if len(line.operands) != 1 || line.operands[0] == "-" {
		return false
	}
	if len(line.values("report")) > 0 || len(line.values("baseline")) > 0 {
		return false
	}
	info, err := os.Stat(line.operands[0])
	return err == nil && info.Mode().IsRegular() && info.Size() <= briefSize
}

func catchSignals(stop context.CancelFunc) {
	// A closed pipe then gives an error like any other, and files are cleared up.
	// Ignoring the signal would do that too, but a child process would inherit it.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)

	signals := make(chan os.Signal, 2)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		// Notify would undo nohup, and a shell's shielding of a background job.
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	go func() {
		<-signals
		stop()
		awaitDeadline(signals)
		forceExit()
	}()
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
