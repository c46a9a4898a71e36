package service

import (
	"container/list"
	"io"
	"net"
	"net/http"
	"time"
)

// phase is where a connection stands.
type phase int

const (
	awaitingHead phase = iota // new, or part of a head has come
	answering                 // a request is in hand
	resting                   // between two requests
	refused                   // the reply is sent, and the client may still be sending
	draining                  // net/http has let go of it, and what still comes is thrown away
	closed
)

// connection is one client's. The mutex of its owner guards its fields.
type connection struct {
	net.Conn
	owner         *connections
	phase         phase
	head          headSize
	holdsLongHead bool
	place         *list.Element // in owner.droppable, or nil
}

func (c *connection) enter(next phase) {
	c.owner.mutex.Lock()
	defer c.owner.mutex.Unlock()
	c.enterLocked(next)
}

func (c *connection) enterLocked(next phase) {
	if next == resting {
		c.releaseLongHead()
	}
	if c.phase == closed {
		return
	}
	l := c.owner
	c.phase, c.head = next, headSize{}
	if c.place != nil {
		l.droppable.Remove(c.place)
		c.place = nil
	}
	if next == closed {
		delete(l.open, c)
	} else if next != answering {
		c.place = l.droppable.PushBack(c)
	}
}

func (c *connection) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	if refusal := c.countHead(p[:n]); refusal != nil {
		c.enter(refused)
		c.sendRefusal(refusal)
		c.owner.dropped()
		// net/http must neither read on, nor add a refusal of its own.
		_ = c.SetDeadline(time.Now())
		return 0, io.EOF
	}
	return n, err
}

// countHead takes note of what was read, if that is part of a head. It returns a refusal if the
// head is now past a bound.
func (c *connection) countHead(received []byte) *problem {
	l := c.owner
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if c.phase == resting && len(received) > 0 {
		c.enterLocked(awaitingHead)
	}
	if c.phase != awaitingHead {
		return nil
	}
	c.head.add(received)
	switch {
	case c.head.lines > maxHeadLines:
		return refuse(http.StatusRequestHeaderFieldsTooLarge,
			"the request has more than %d lines before its body", maxHeadLines)
	case c.head.octets <= longHead || c.holdsLongHead:
		return nil
	case l.longHeads == maxLongHeads:
		return refuse(http.StatusServiceUnavailable,
			"the service has too many requests whose URL and headers are over %d octets; try again in a moment", longHead)
	}
	l.longHeads++
	c.holdsLongHead = true
	return nil
}

// releaseLongHead is called, under the mutex, once net/http has let go of the request.
func (c *connection) releaseLongHead() {
	if c.holdsLongHead {
		c.owner.longHeads--
		c.holdsLongHead = false
	}
}

// Write notices when net/http itself refuses a request, such as one whose head is too long.
func (c *connection) Write(p []byte) (int, error) {
	c.owner.mutex.Lock()
	if c.phase == awaitingHead {
		c.enterLocked(refused)
	}
	c.owner.mutex.Unlock()
	return c.Conn.Write(p)
}

// Close closes the socket, or after a refusal has it drained first.
func (c *connection) Close() error {
	l := c.owner
	l.mutex.Lock()
	defer l.mutex.Unlock()
	c.releaseLongHead()
	switch c.phase {
	case draining, closed:
		return nil
	case refused:
		c.enterLocked(draining)
		l.draining.Go(func() {
			l.linger.drain(c.Conn)
			c.enter(closed)
			_ = c.Conn.Close() // the reply went before the drain
		})
		return nil
	default:
		c.enterLocked(closed)
		return c.Conn.Close()
	}
}

// sendRefusal answers a client whose request will not reach net/http's handler.
func (c *connection) sendRefusal(p *problem) {
	_ = c.SetWriteDeadline(time.Now().Add(10 * time.Millisecond))
	_, _ = c.Conn.Write(p.wholeReply()) // the connection ends whether the client hears this or not
}

// headSize measures the request line and headers as they arrive.
type headSize struct {
	octets, lines int
	inLine, ended bool
}

func (h *headSize) add(received []byte) {
	for i := 0; i < len(received) && !h.ended; i++ {
		h.octets++
		switch octet := received[i]; {
		case octet == '\n' && h.inLine:
			h.lines, h.inLine = h.lines+1, false
		case octet == '\n':
			h.ended = true // what follows an empty line is the body
		case octet != '\r':
			h.inLine = true
		}
	}
}
