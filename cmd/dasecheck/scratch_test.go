//go:build unix

package main

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// withLargeJAR returns a small archive with a JAR inside that is too long to be held in memory.
func withLargeJAR(t *testing.T) []byte {
	pack := func(name string, method uint16, content []byte) []byte {
		var archive bytes.Buffer
		w := zip.NewWriter(&archive)
		file, err := w.CreateHeader(&zip.FileHeader{Name: name, Method: method})
		failOn(t, err)
		_, err = file.Write(content)
		failOn(t, err)
		failOn(t, w.Close())
		return archive.Bytes()
	}
	return pack("lib.jar", zip.Deflate, pack("data.bin", zip.Store, make([]byte, 17<<20)))
}

// onFullDisk prepares a command whose files cannot grow past a megabyte, which is how a full
// TMPDIR looks to it.
func onFullDisk(t *testing.T, args ...string) *exec.Cmd {
	return commandInFolder(t, "sh", append([]string{"-c", `ulimit -f 2048 && exec dasecheck "$@"`, "sh"}, args...)...)
}

func TestAFullTemporaryFolderIsNoFaultOfTheArchive(t *testing.T) {
	t.Parallel()
	archive := withLargeJAR(t)
	for _, line := range []string{
		"validate --profile application in/app.zip",
		"validate -",
		"fix --profile application in/app.zip --output new.zip",
		"watch --profile application --once --settle 0 --poll 1ms --output out in",
	} {
		cmd := onFullDisk(t, strings.Fields(line)...)
		input := filepath.Join(cmd.Dir, "in", "app.zip")
		failOn(t, os.Mkdir(filepath.Dir(input), 0o700))
		failOn(t, os.WriteFile(input, archive, 0o600))
		cmd.Stdin = bytes.NewReader(make([]byte, 4<<20))
		out, _ := cmd.CombinedOutput()
		said := strings.ToLower(string(out))
		if cmd.ProcessState.ExitCode() != int(exitTrouble) || strings.Contains(said, "unreadable") ||
			!strings.Contains(string(out), "temporary files, "+cmd.Dir+": file too large") {
			t.Errorf("%s gave %v: %.500s", line, cmd.ProcessState, out)
		}
		if !bytes.Equal(readFile(t, input), archive) {
			t.Errorf("%s changed its input", line)
		}
	}
}

func TestAFullTemporaryFolderIsNamedToTheOperatorAlone(t *testing.T) {
	t.Parallel()
	cmd := onFullDisk(t, "serve", "--listen", "127.0.0.1:0", "--log-format", "json")
	stderr, err := cmd.StderrPipe()
	failOn(t, err)
	failOn(t, cmd.Start())
	t.Cleanup(func() { _, _ = cmd.Process.Signal(syscall.SIGTERM), cmd.Wait() })
	log := json.NewDecoder(bufio.NewReader(stderr))
	var line struct{ URL, Error string }
	failOn(t, log.Decode(&line))

	archive, url := withLargeJAR(t), line.URL
	for route, body := range map[string][]byte{
		"v1/validate?profile=application": archive,
		"v1/fix?profile=application":      archive,
		"v1/validate":                     make([]byte, 4<<20),
	} {
		response, err := (&http.Client{Timeout: time.Minute}).Post(url+route, "application/zip", bytes.NewReader(body))
		failOn(t, err)
		reply, _ := io.ReadAll(response.Body)
		failOn(t, response.Body.Close())
		failOn(t, log.Decode(&line))
		if response.StatusCode != http.StatusInternalServerError || bytes.Contains(reply, []byte(cmd.Dir)) ||
			!strings.Contains(line.Error, cmd.Dir) {
			t.Errorf("%s gave %s %.300s, and the log has %q", route, response.Status, reply, line.Error)
		}
	}
}
