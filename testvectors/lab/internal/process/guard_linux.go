package process

import (
	"crypto/rand"
	"fmt"
	"io"
	"os/exec"
	"sync"
	"syscall"
)

// A program that is killed cannot end its commands, and the kernel ends only those
// that it started itself, not their children. So a small shell stands by. It reads
// the process groups that are running from a pipe, and acts when the pipe closes,
// which it does however this program ends.
const guardScript = `
while read -r line; do groups=$line; done
[ "$groups" = done ] && exit
for group in $groups; do kill -9 "-$group"; done
for round in 1 2 3; do
	for file in $(grep -l -s -F -e "$0" /proc/[0-9]*/environ); do
		pid=${file#/proc/}; kill -9 "${pid%/environ}"
	done
done`

// guard ends the commands and their children if this program is killed.
type guard struct {
	// mark starts the mark in the environment of every command, by which a daemon is found.
	mark string

	mutex  sync.Mutex
	groups map[int]bool
	shell  *exec.Cmd
	pipe   io.WriteCloser // nil if there is no shell to start
}

func startGuard() *guard {
	g := &guard{mark: markVariable + "=" + rand.Text(), groups: map[int]bool{}}
	g.shell = exec.Command("/bin/sh", "-c", guardScript, g.mark) //nolint:gosec // the script is ours
	// In a session of its own, it outlives a signal to our whole process group.
	g.shell.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	if pipe, err := g.shell.StdinPipe(); err == nil && g.shell.Start() == nil {
		g.pipe = pipe
	}
	return g
}

// watch tells the guard that a process group has started, or ended.
func (g *guard) watch(group int, isRunning bool) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if g.groups[group] = true; !isRunning {
		delete(g.groups, group)
	}
	line := ""
	for group := range g.groups {
		line += fmt.Sprint(group, " ")
	}
	if g.pipe != nil {
		fmt.Fprintln(g.pipe, line) // without the guard, the run goes on as on other systems
	}
}

func (g *guard) stop() {
	if g.pipe != nil {
		fmt.Fprintln(g.pipe, "done")
		_ = g.pipe.Close()
		_ = g.shell.Wait()
	}
}
