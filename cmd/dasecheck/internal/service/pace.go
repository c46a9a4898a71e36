package service

import (
	"errors"
	"io"
	"net/http"
	"time"
)

// slowestRate is the least average speed of a transfer, in octets a second. Without one, a
// client could keep its place for ever by sending an octet now and then.
const slowestRate = 8 << 10

// pace sets the deadlines of one transfer.
type pace struct {
	start   time.Time
	timeout time.Duration
	moved   int64
}

func startPace(timeout time.Duration) pace { return pace{start: time.Now(), timeout: timeout} }

// deadline is the moment at which the client will have stalled for the timeout, or fallen
// that far behind the slowest rate.
func (p *pace) deadline() time.Time {
	earned := time.Duration(float64(p.moved) / slowestRate * float64(time.Second))
	return p.start.Add(min(earned, time.Since(p.start)) + p.timeout)
}

// pacedBody reads a request's body within its deadlines, and remembers how that ended.
type pacedBody struct {
	body    io.Reader
	control *http.ResponseController
	pace    pace
	err     error
}

func (b *pacedBody) Read(p []byte) (int, error) {
	// Past the end of the body, net/http watches for the client to leave. It would take a
	// new deadline's passing for that.
	if b.err != nil {
		return 0, b.err
	}
	if b.err = b.control.SetReadDeadline(b.pace.deadline()); b.err != nil {
		return 0, b.err
	}
	var n int
	n, b.err = b.body.Read(p)
	b.pace.moved += int64(n)
	if errors.Is(b.err, io.EOF) {
		if err := b.control.SetReadDeadline(time.Time{}); err != nil {
			b.err = err
		}
	}
	return n, b.err
}
