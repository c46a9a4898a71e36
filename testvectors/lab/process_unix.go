//go:build unix

package lab

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
	"syscall"
)

// isolate gives the command a session: a process group of its own, and no
// terminal on which to ask for a password.
func isolate(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true} }

func killFamily(p *os.Process) error { return syscall.Kill(-p.Pid, syscall.SIGKILL) }

func killOrphans(p *os.Process) { _ = killFamily(p) } // usually there are none

var fatalSignals = []syscall.Signal{syscall.SIGILL, syscall.SIGTRAP, syscall.SIGABRT, syscall.SIGBUS, syscall.SIGFPE, syscall.SIGKILL, syscall.SIGSEGV}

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
