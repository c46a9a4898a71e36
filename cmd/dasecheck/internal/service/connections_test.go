package service

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"
)

// dial opens a connection, and sends the text as it is.
func (s *running) dial(text string) slowClient {
	c := slowClient{must(net.Dial("tcp", s.address)), s}
	s.t.Cleanup(func() { _ = c.Close() })
	_ = c.SetDeadline(time.Now().Add(patience))
	must(io.WriteString(c, text))
	return c
}

func (c slowClient) status() int {
	response, err := http.ReadResponse(bufio.NewReader(c), nil)
	if err != nil {
		c.service.t.Fatal(err)
	}
	must(io.Copy(io.Discard, response.Body))
	must(0, response.Body.Close())
	return response.StatusCode
}

func (s *running) awaitConnections(n int) {
	s.t.Helper()
	s.await(fmt.Sprint(n, " connections are open"), func() bool { return s.connections.count() == n })
}

// Python's urllib is such a client.
func TestRefusalReachesAClientThatSendsAllBeforeItReads(t *testing.T) {
	t.Parallel()
	s := start(t, func(c *Config) { c.Token = "made-up" })
	const token = "\r\nAuthorization: Bearer made-up"
	body := make([]byte, 12<<20) // more than the sockets hold
	for head, status := range map[string]int{
		"/v1/validate HTTP/1.1":                                       401,
		"/v1/validate?profile=brodcast HTTP/1.1" + token:              400,
		"/v1/validate HTTP/1.1\r\nContent-Type: multipart/x" + token:  400,
		"/v1/validate HTTP/1.1" + strings.Repeat("\r\nX: y", 3000):    431,
		"/v1/validate HTTP/1.1\r\nX: " + strings.Repeat("x", 100_000): 431,
	} {
		c := s.dial(fmt.Sprintf("POST %s\r\nHost: localhost\r\n%s\r\n\r\n", head, lengthOf(body)))
		if _, err := c.Write(body); err != nil {
			t.Errorf("%.60q: %v", head, err)
		} else if got := c.status(); got != status {
			t.Errorf("%.60q gave %d, not %d", head, got, status)
		}
	}
}

func TestLinesOfABodyAreNotThoseOfItsHead(t *testing.T) {
	body := []byte(strings.Repeat("a\n", 10*maxHeadLines))
	c := start(t, nil).dial("")
	for range 2 {
		fmt.Fprintf(c, "POST /v1/validate HTTP/1.1\r\nHost: localhost\r\n%s\r\n\r\n%s", lengthOf(body), body)
		c.expect(200)
	}
}

func TestDrainingIsBounded(t *testing.T) {
	t.Parallel()
	const endless = "POST /absent HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99999999999\r\n\r\n"
	for _, bound := range []lingering{{time: 100 * time.Millisecond, octets: 1 << 40}, {time: patience, octets: 1 << 20}} {
		s := start(t, nil)
		s.connections.mutex.Lock()
		s.connections.linger = bound
		s.connections.mutex.Unlock()
		c, piece := s.dial(endless), make([]byte, 64<<10)
		s.await("the client is cut off", func() bool {
			_, err := c.Write(piece)
			return err != nil
		})
		s.awaitConnections(0)
	}
}

func TestStalledConnectionsMakeWayForOthers(t *testing.T) {
	s := start(t, nil)
	s.connections.mutex.Lock()
	s.connections.limit = 4
	s.connections.mutex.Unlock()
	uploading := s.begin(lengthOf(sound))
	s.awaitAdmitted(1)
	var stalled []slowClient
	for range 20 {
		stalled = append(stalled, s.dial("GET / HTTP/1.1\r\n"))
	}
	wantText(t, stalled[0].expect(503).body, "too many connections")
	wantText(t, s.do(200, "GET /metrics", nil).body, "dasecheck_connections 4", "dasecheck_connections_dropped_total")
	must(uploading.Write(sound))
	uploading.expect(200)
}

func TestLongHeadsAreFew(t *testing.T) {
	s := start(t, nil)
	long := "GET /healthz HTTP/1.1\r\nHost: localhost\r\nX: " + strings.Repeat("x", longHead)
	awaitLongHeads := func(n int) {
		s.await(fmt.Sprint(n, " long heads are held"), func() bool {
			s.connections.mutex.Lock()
			defer s.connections.mutex.Unlock()
			return s.connections.longHeads == n
		})
	}
	var stalled []slowClient
	for range maxLongHeads {
		stalled = append(stalled, s.dial(long))
	}
	awaitLongHeads(maxLongHeads)
	wantText(t, s.dial(long).expect(503).body, "too many requests")
	s.do(200, "GET /healthz", nil)

	// Each gives its place back, whether it ends its request or leaves.
	must(io.WriteString(stalled[0], "\r\n\r\n"))
	must(0, stalled[1].Close())
	awaitLongHeads(maxLongHeads - 2)
	if got := s.dial(long + "\r\n\r\n").status(); got != 200 {
		t.Errorf("the status is %d", got)
	}
}

// This is all that HAProxy sends for "option httpchk GET /healthz".
func TestHealthCheckNeedsNoHost(t *testing.T) {
	if got := start(t, nil).dial("GET /healthz HTTP/1.0\r\n\r\n").status(); got != 200 {
		t.Errorf("the status is %d", got)
	}
}
