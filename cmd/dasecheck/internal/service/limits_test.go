package service

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestOtherSitesAndHostsAreRefused(t *testing.T) {
	s := start(t, func(c *Config) { c.Hosts = []string{"QA.example"} })
	for _, header := range []string{"Sec-Fetch-Site: cross-site", "Sec-Fetch-Site: same-site", "Origin: http://other.example", "Origin: null"} {
		s.do(403, "POST /v1/validate", sound, header)
	}
	s.do(200, "POST /v1/validate?format=text", sound, "Origin: http://"+s.address)
	for origin, status := range map[string]int{
		"http://qa.example:8000": 200, "https://qa.example": 200,
		"http://qa.example.other.example": 403, "http://www.qa.example": 403, "qa.example": 403,
	} {
		s.do(status, "POST /v1/validate?format=text", sound, "Origin: "+origin, "Host: qa.example")
	}
	for _, host := range []string{"other.example", "localhost.other.example:80", "127.0.0.1.other.example"} {
		s.do(403, "GET /", nil, "Host: "+host)
	}
	for _, host := range []string{"LocalHost:8080", "[::1]:8080", "qa.example:443"} {
		s.do(200, "GET /healthz", nil, "Host: "+host)
	}
	policy := s.do(200, "GET /", nil).header.Get("Content-Security-Policy")
	if wantText(t, policy, "default-src 'none'", "frame-ancestors 'none'"); strings.Contains(policy, "unsafe") {
		t.Errorf("the policy is lax: %s", policy)
	}
}

func TestToken(t *testing.T) {
	s := start(t, func(c *Config) { c.Token = "made-up" })
	for _, line := range []string{"POST /v1/validate", "POST /v1/fix", "GET /v1/rules", "GET /metrics"} {
		wantText(t, s.do(401, line, sound).header.Get("WWW-Authenticate"), "Bearer")
		s.do(401, line, sound, "Authorization: Bearer made-u")
		s.do(401, line, sound, "Authorization: Basic made-up")
		s.do(200, line, sound, "Authorization: bearer made-up")
	}
	s.do(200, "GET /healthz", nil)
	wantText(t, s.do(200, "GET /", nil).body, `id="token"`)
}

// everywhere is a listener on loopback that claims to be on every interface.
type everywhere struct{ net.Listener }

func (everywhere) Addr() net.Addr { return &net.TCPAddr{IP: net.IPv4zero} }

func TestWarningBeyondLoopback(t *testing.T) {
	for token, warns := range map[string]bool{"": true, "made-up": false} {
		listener := must(net.Listen("tcp", "127.0.0.1:0"))
		s := startOn(t, everywhere{listener}, func(c *Config) { c.Token = token })
		s.address = listener.Addr().String()
		s.do(200, "GET /healthz", nil, "Host: qa.example")
		if strings.Contains(s.log.String(), "level=WARN") != warns {
			t.Errorf("with the token %q the log has:\n%s", token, &s.log)
		}
	}
}

func TestBodyOverTheLimit(t *testing.T) {
	s := start(t, func(c *Config) { c.MaxInput = int64(len(sound)) })
	s.do(200, "POST /v1/validate", sound)
	// The reply comes although none of the body has been sent.
	wantText(t, s.begin(lengthOf(faulty)).expect(413).body, "--max-input")
	for header, body := range map[string][]byte{"Content-Type: application/zip": faulty, formType: form(part{"file", "a.zip", sound})} {
		c := s.begin(header + "\r\nTransfer-Encoding: chunked")
		fmt.Fprintf(c, "%x\r\n%s\r\n0\r\n\r\n", len(body), body)
		c.expect(413)
	}
}

// occupy takes a worker, as a long job would, until the function that it returns is called.
func (s *running) occupy() (release func()) {
	s.queue.workers <- struct{}{}
	return func() { <-s.queue.workers }
}

func (s *running) sendWhole(body []byte) slowClient {
	c := s.begin(lengthOf(body))
	must(c.Write(body))
	return c
}

func TestQueueIsBounded(t *testing.T) {
	s := start(t, func(c *Config) { c.Workers, c.Queue = 1, 1 })
	release := s.occupy()
	first, second := s.sendWhole(sound), s.sendWhole(sound)
	s.awaitAdmitted(2)
	s.do(503, "POST /v1/validate", sound)
	s.do(503, "POST /v1/fix", sound)
	s.do(200, "GET /healthz", nil)
	release()
	first.expect(200)
	second.expect(200)
	s.awaitAdmitted(0)

	// A slow upload holds a place, but no worker.
	s.begin(lengthOf(sound))
	s.awaitAdmitted(1)
	s.do(200, "POST /v1/validate", sound)
}

func TestSlowClientsTimeOut(t *testing.T) {
	const timeout = 300 * time.Millisecond
	s := start(t, func(c *Config) { c.Workers, c.Timeout = 1, timeout })
	release := s.occupy()
	waiting := s.sendWhole(sound)
	stalled, dripping := s.begin("Content-Length: 100000"), s.begin("Content-Length: 100000")
	go func() {
		for range patience / (timeout / 10) {
			if _, err := dripping.Write([]byte("x")); err != nil {
				return
			}
			time.Sleep(timeout / 10)
		}
	}()
	stalled.expect(408)
	s.await("both are dropped", func() bool { return strings.Count(s.log.String(), "status=408") == 2 })

	// Time in the queue is not held against a client.
	release()
	waiting.expect(200)
}

func TestClientThatDoesNotReadTimesOut(t *testing.T) {
	s := start(t, func(c *Config) { c.Timeout = 500 * time.Millisecond })
	large := zipOf(make([]byte, 15<<20), "a")
	c := must(net.Dial("tcp", s.address))
	defer c.Close() //nolint:errcheck // the service has dropped it
	must(0, c.(*net.TCPConn).SetReadBuffer(4096))
	fmt.Fprintf(c, "POST /v1/fix HTTP/1.1\r\nHost: localhost\r\n%s\r\n\r\n%s", lengthOf(large), large)
	s.await("the reply is given up", func() bool { return strings.Contains(s.log.String(), "cut short") })
	s.awaitAdmitted(0)
}

func TestClientThatLeavesCancelsItsWork(t *testing.T) {
	started, resume := make(chan bool, 1), make(chan bool)
	s := start(t, func(c *Config) {
		c.Workers = 1
		c.Limits.Progress = func(int64) {
			select {
			case started <- true:
			default:
			}
			<-resume
		}
	})
	working := s.sendWhole(sound)
	<-started
	waiting := s.sendWhole(sound)
	s.awaitAdmitted(2)
	must(0, errors.Join(working.Close(), waiting.Close()))
	s.awaitAdmitted(1)
	time.Sleep(200 * time.Millisecond) // for the earlier of the two closes to be noticed as well
	close(resume)
	s.await("both are cancelled", func() bool { return strings.Count(s.log.String(), "status=499") == 2 })
	wantText(t, s.do(200, "GET /metrics", nil).body, `dasecheck_archives_total{accepted="true",verdict="conformant"} 0`)
}

// spooled counts the files in a folder, and those that are open there without a name.
func spooled(folder string) int {
	count := len(must(os.ReadDir(folder)))
	descriptors, _ := filepath.Glob("/proc/self/fd/*")
	for _, descriptor := range descriptors {
		if target, _ := os.Readlink(descriptor); strings.HasPrefix(target, folder) {
			count++
		}
	}
	return count
}

func TestSpooledFilesAlwaysGo(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	s := start(t, nil)
	large := zipOf(make([]byte, 4*spoolMemory), "img/", "a")
	wantText(t, s.do(200, "POST /v1/validate?format=text", large).body, "2 of 2 entries verified")
	s.do(200, "POST /v1/fix", large)
	s.do(422, "POST /v1/fix", large[:len(large)/2])
	s.do(400, "POST /v1/validate", form(part{"file", "a.zip", large}, part{"other", "", nil}), formType)
	s.awaitAdmitted(0)
	leaving := s.begin(lengthOf(large))
	must(leaving.Write(large[:len(large)/2]))
	s.awaitAdmitted(1)
	must(0, leaving.Close())
	if s.awaitAdmitted(0); spooled(folder) != 0 {
		t.Errorf("%d spooled files are left", spooled(folder))
	}

	// A failure to spool is ours, and the client is not told our paths.
	t.Setenv("TMPDIR", filepath.Join(folder, "absent"))
	if r := s.sendWhole(large[:spoolMemory+1]).expect(500); bytes.Contains(r.body, []byte("absent")) {
		t.Errorf("the reply is %s", r.body)
	}
}

func TestStoppingFinishesTheRequestsInHand(t *testing.T) {
	s := start(t, nil)
	c := s.begin(lengthOf(sound))
	s.awaitAdmitted(1)
	s.stop()
	s.await("it is stopping", func() bool { return strings.Contains(s.log.String(), "stopping") })
	must(c.Write(sound))
	c.expect(200)
	must(0, s.stopped())

	s = start(t, func(c *Config) { c.Grace = time.Millisecond })
	c = s.begin(lengthOf(sound))
	s.awaitAdmitted(1)
	s.stop()
	if rest, _ := io.ReadAll(c); s.stopped() == nil || bytes.Contains(rest, []byte("200 OK")) {
		t.Errorf("a request that outlasted the grace gave %q, and no error", rest)
	}
}

func TestStoppingDoesNotWaitForASilentConnection(t *testing.T) {
	t.Parallel()
	// net/http by itself waits 5 s for such a connection, and the grace would run out first.
	s := start(t, func(c *Config) { c.Grace = 4 * time.Second })
	s.dial("")
	s.await("it is connected", func() bool { return s.connections.count() == 1 })
	s.stop()
	if err := s.stopped(); err != nil {
		t.Error(err)
	}
}
