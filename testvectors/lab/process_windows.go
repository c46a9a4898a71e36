package lab

import (
	"fmt"
	"os"
	"os/exec"
	"strconv"
)

func isolate(*exec.Cmd) {}

func killFamily(p *os.Process) error {
	if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(p.Pid)).Run() != nil {
		return p.Kill()
	}
	return nil
}

// killOrphans does nothing: once a process has ended, its number may be another's.
func killOrphans(*os.Process) {}

// crash names the exception that ended a process.
func crash(state *os.ProcessState) string {
	if code := uint32(state.ExitCode()); code>>28 == 0xc {
		return fmt.Sprintf("exception 0x%08x", code)
	}
	return ""
}
