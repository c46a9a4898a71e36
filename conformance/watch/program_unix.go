//go:build unix

package watch

import (
	"os/exec"
	"syscall"
)

// cancelWithChildren gives the command a session of its own. What a script has started can then be
// killed with it, and has no terminal on which to wait for a password.
func cancelWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
