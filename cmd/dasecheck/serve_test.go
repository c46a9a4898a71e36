//go:build unix

package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"
)

// startService runs the command on a free loopback port, and returns its address.
func startService(t *testing.T) (*exec.Cmd, string) {
	t.Helper()
	cmd := commandInFolder(t, "dasecheck", "serve", "--listen", "127.0.0.1:0", "--log-format", "json")
	log, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	var first struct{ URL string }
	line, err := bufio.NewReader(log).ReadBytes('\n')
	if err := errors.Join(err, json.Unmarshal(line, &first)); err != nil {
		t.Fatalf("%v in %q", err, line)
	}
	return cmd, first.URL
}

func TestServiceGivesTheCommandsReportDespiteSIGTERM(t *testing.T) {
	t.Parallel()
	cmd, url := startService(t)
	content := make([]byte, 16<<20) // more than a socket holds
	validate := commandInFolder(t, "dasecheck", "validate", "--format", "json", "--profile", "broadcast", "-")
	validate.Stdin = bytes.NewReader(content)
	want, _ := validate.Output() // it rejects the file

	body, sender := io.Pipe()
	go func() {
		_, err := sender.Write(content[1:])
		err = errors.Join(err, cmd.Process.Signal(syscall.SIGTERM))
		time.Sleep(usualGrace + time.Second/2) // longer than other commands are given
		_, last := sender.Write(content[:1])
		sender.CloseWithError(errors.Join(err, last))
	}()
	client := http.Client{Timeout: time.Minute}
	response, err := client.Post(url+"v1/validate?profile=broadcast&name=-", "application/zip", body)
	if err != nil {
		t.Fatal(err)
	}
	got, err := io.ReadAll(response.Body)
	if err := errors.Join(err, response.Body.Close(), cmd.Wait()); err != nil || !bytes.Equal(got, want) {
		t.Errorf("%v; the service gave %.300s\nand the command %.300s", err, got, want)
	}
	if left, _ := os.ReadDir(cmd.Dir); len(left) > 0 {
		t.Errorf("these files are left: %v", left)
	}
}

func TestServiceRefusesBadSettings(t *testing.T) {
	for _, c := range []struct{ flag, variable, want string }{
		{"--listen=8080", "", "not an address"},
		{"--profile=absent.yaml", "", "absent.yaml"},
		{"--queue=-1", "", "cannot be negative"},
		{"--max-input=much", "", "not a size"},
		{"--jobs=1", tokenVariable + "=", "set but empty"},
	} {
		cmd := commandInFolder(t, "dasecheck", "serve", "--listen=127.0.0.1:0", c.flag)
		cmd.Env = append(cmd.Env, c.variable)
		out, _ := cmd.CombinedOutput()
		if cmd.ProcessState.ExitCode() != int(exitTrouble) || !strings.Contains(string(out), c.want) {
			t.Errorf("%s %s gave %v: %s", c.variable, c.flag, cmd.ProcessState, out)
		}
	}
}
