//go:build unix

package process

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
	"syscall"
)

// startFamily gives the command a session: a process group of its own, and no
// terminal on which to ask for a password.
func startFamily(cmd *exec.Cmd, g *guard) (endFamily func(), err error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	endRunaways := g.markFamily(cmd)
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	g.watch(cmd.Process.Pid, true)
	return func() {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) // usually there are none
		g.watch(cmd.Process.Pid, false)
		endRunaways()
	}, nil
}

var fatalSignals = []syscall.Signal{
	syscall.SIGILL, syscall.SIGTRAP, syscall.SIGABRT, syscall.SIGBUS,
	syscall.SIGFPE, syscall.SIGKILL, syscall.SIGSEGV,
}

// crash names the signal that ended a process. A script reports that of its
// child as 128 plus the signal's number.
func crash(state *os.ProcessState) string {
	if status, ok := state.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return status.Signal().String()
	}
	if signal := syscall.Signal(state.ExitCode() - 128); slices.Contains(fatalSignals, signal) {
		return fmt.Sprintf("%s (exit code %d)", signal, state.ExitCode())
	}
	return ""
}

// stopSignals are those that a shutdown, a closed terminal or an operator sends.
var stopSignals = []syscall.Signal{syscall.SIGHUP, syscall.SIGINT, syscall.SIGTERM, syscall.SIGKILL}

func wasSignalled(state *os.ProcessState) bool {
	signal := syscall.Signal(state.ExitCode() - 128)
	if status, ok := state.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		signal = status.Signal()
	}
	return slices.Contains(stopSignals, signal)
}
