//go:build unix

package docs

import (
	"bufio"
	"io"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/reports/reporttest"
)

// withService starts the service for a page whose examples call it. The service takes a free
// port, so the page comes back with that address in place of the usual one.
func withService(t *testing.T, folder, text string) string {
	t.Helper()
	const usual = "127.0.0.1:8080"
	if !regexp.MustCompile(`(?m)^\$ .*curl `).MatchString(text) {
		return text
	}
	reporttest.Tool(t, "curl")
	t.Setenv("no_proxy", "127.0.0.1")
	cmd := exec.CommandContext(t.Context(), "dasecheck", "serve", "--listen", "127.0.0.1:0")
	cmd.Dir = folder
	log, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Wait() }) // the end of the test kills it
	line, _ := bufio.NewReader(log).ReadString('\n')
	address := regexp.MustCompile(`127\.0\.0\.1:\d+`).FindString(line)
	if address == "" {
		t.Fatalf("the service did not start: %s", line)
	}
	go io.Copy(io.Discard, log) //nolint:errcheck // this only keeps the pipe from filling
	return strings.ReplaceAll(text, usual, address)
}
