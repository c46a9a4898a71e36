package process

import (
	"bytes"
	"crypto/rand"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// A daemon leaves its process group, so ending the group misses it. It is found by a
// mark in its environment or, if it has cleared that, as an orphan that we adopted.

const markVariable = "DASECHECK_LAB_RUN"

// patience bounds the wait for a process that cannot be ended, such as one stuck on a device.
const patience = 2 * time.Second

// markFamily returns a function that ends every process with the command's mark.
func (g *guard) markFamily(cmd *exec.Cmd) (endRunaways func()) {
	cmd.SysProcAttr.Pdeathsig = syscall.SIGKILL // in case we are killed first
	mark := g.mark + rand.Text()
	cmd.Env = append(os.Environ(), mark)
	older := processes()
	return func() {
		endEach(older, func(pid int) bool {
			// A process that has ended has no environment.
			environment, _ := os.ReadFile(fmt.Sprintf("/proc/%d/environ", pid))
			return bytes.Contains(environment, []byte(mark)) && syscall.Kill(pid, syscall.SIGKILL) == nil
		})
	}
}

// endEach offers each newer process to end, again and again until it takes none: a
// process may start another before the signal reaches it.
func endEach(older map[int]bool, end func(pid int) bool) {
	for start := time.Now(); time.Since(start) < patience; time.Sleep(time.Millisecond) {
		found := false
		for pid := range processes() {
			if !older[pid] && end(pid) {
				found = true
			}
		}
		if !found {
			return
		}
	}
}

func processes() map[int]bool {
	pids := map[int]bool{}
	list, _ := os.ReadDir("/proc") // without it, only the process group is ended
	for _, item := range list {
		if pid, err := strconv.Atoi(item.Name()); err == nil {
			pids[pid] = true
		}
	}
	return pids
}

// orphanage makes this program the parent of every process orphaned below it.
type orphanage struct {
	// older were running before, and are none of a receiver's.
	older map[int]bool
}

func openOrphanage() *orphanage {
	if unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) != nil {
		return nil
	}
	return &orphanage{processes()}
}

func (*orphanage) close() { _ = unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 0, 0, 0, 0) }

// endAll must not run beside a command, which it would take for an orphan.
func (o *orphanage) endAll() {
	ourSession, _ := unix.Getsid(0)
	endEach(o.older, func(pid int) bool {
		// Every command has a session of its own, and none of its children can join ours.
		if session, err := unix.Getsid(pid); err != nil || session == ourSession {
			return false
		}
		switch ended, err := syscall.Wait4(pid, nil, syscall.WNOHANG, nil); {
		case err != nil:
			return false // it is not our child
		case ended == pid:
			return true // its own children have just become ours
		}
		return syscall.Kill(pid, syscall.SIGKILL) == nil
	})
}
