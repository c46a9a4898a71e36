package process_test

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/testvectors/lab/internal/process"
)

// isRunning takes a process that only waits to be reaped as ended.
func isRunning(pid string) bool {
	status, err := os.ReadFile("/proc/" + pid + "/status")
	return err == nil && !strings.Contains(string(status), "zombie")
}

func TestNoChildOutlivesTheRun(t *testing.T) {
	reporttest.Tool(t, "setsid")
	for _, c := range []struct {
		name, launcher, then string
		adopt                bool
	}{
		{"in the background", "", "true", false},
		{"hung", "", "wait", false},
		{"in a session of its own", "setsid", "true", false},
		{"without its environment too", "env -i setsid", "true", true},
	} {
		// The command goes on only when the child is under way, and has given its number.
		file := t.TempDir() + "/pid"
		script := fmt.Sprintf(`%s /bin/sh -c 'echo $$ > "$0"; exec sleep 60' "$0" &
			until [ -s "$0" ]; do sleep 0.01; done; %s`, c.launcher, c.then)
		timeout := time.Minute
		if c.then == "wait" {
			timeout = 2 * time.Second
		}
		supervisor := process.NewSupervisor(c.adopt)
		end, err := supervisor.Run(t.Context(), []string{"sh", "-c", script, file}, timeout)
		supervisor.Close()
		number, _ := os.ReadFile(file)
		if err != nil || end.Hung != (c.then == "wait") || len(number) == 0 {
			t.Fatalf("%s: %+v, %v", c.name, end, err)
		}
		// A signal takes a moment to arrive.
		await(t, c.name+": the child to end", func() bool { return !isRunning(strings.TrimSpace(string(number))) })
	}
}

func await(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(time.Millisecond) {
		if time.Since(start) > 20*time.Second {
			t.Fatal("still waiting for " + what)
		}
	}
}

// The test starts itself again, as the program that is killed.
func TestNoChildOutlivesAKill(t *testing.T) {
	reporttest.Tool(t, "setsid")
	const variable = "DASECHECK_TEST_PIDS"
	if file := os.Getenv(variable); file != "" {
		const script = `for launcher in "env -i" setsid; do $launcher /bin/sh -c 'echo $$ >> "$0"; exec sleep 60' "$0" & done; wait`
		_, err := process.NewSupervisor(true).Run(t.Context(), []string{"sh", "-c", script, file}, time.Minute)
		t.Fatal("it was not killed: ", err)
	}
	file := t.TempDir() + "/pids"
	program := exec.CommandContext(t.Context(), os.Args[0], "-test.run", t.Name())
	program.Env = append(os.Environ(), variable+"="+file)
	if err := program.Start(); err != nil {
		t.Fatal(err)
	}
	var pids []string
	await(t, "the children to start", func() bool {
		text, _ := os.ReadFile(file)
		pids = strings.Fields(string(text))
		return len(pids) == 2
	})
	_ = program.Process.Kill()
	_ = program.Wait() // it reports the kill
	await(t, "the children to end", func() bool { return !slices.ContainsFunc(pids, isRunning) })
}

func TestLongOutputIsCutAtAWholeCharacter(t *testing.T) {
	script := `printf 'panic: early\n\ngoroutine 1 [running]:\n' >&2; yes € | head -n 2000 | tr -d '\n' >&2`
	supervisor := process.NewSupervisor(false)
	defer supervisor.Close()
	end, err := supervisor.Run(t.Context(), []string{"sh", "-c", script}, time.Minute)
	if err != nil || end.Crash != "panic: early" || end.Output != strings.Repeat("€", 666) {
		t.Errorf("%+v, %v", end, err)
	}
}
