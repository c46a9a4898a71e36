package service

import (
	"container/list"
	"context"
	"net"
	"sync"
	"time"
)

const (
	// spareConnections is how many connections are kept beyond one for each place in the queue.
	spareConnections = 1000
	// maxHead is the most octets in the request line and headers of one request.
	maxHead = 64 << 10
	// maxUnfinishedHeads bounds the sum of the heads that are still arriving. A head of many
	// short lines takes over ten times its length in memory, so their number is no bound.
	maxUnfinishedHeads = 2 << 20
)

// connections is a listener that bounds what its clients can hold. Past a bound it drops the
// connection that has gone longest without a request in hand. To turn newcomers away instead
// would let stalled clients shut out the others, and a load balancer's health check with them.
type connections struct {
	net.Listener
	limit   int
	linger  lingering
	dropped func()

	mutex sync.Mutex
	open  map[*connection]bool
	// droppable has the connections with no request in hand, oldest first.
	droppable list.List
	// unfinishedHeads is the sum of the connections' headOctets.
	unfinishedHeads int
	draining        sync.WaitGroup
}

func (l *connections) Accept() (net.Conn, error) {
	socket, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	c := &connection{Conn: socket, owner: l}
	l.mutex.Lock()
	l.open[c] = true
	c.place = l.droppable.PushBack(c)
	l.mutex.Unlock()
	l.makeRoom()
	return c, nil
}

func (l *connections) count() int {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return len(l.open)
}

// makeRoom drops connections until both bounds hold.
func (l *connections) makeRoom() {
	for {
		c, awaitsReply := l.takeSurplus()
		if c == nil {
			return
		}
		if awaitsReply {
			_ = c.Conn.SetWriteDeadline(time.Now().Add(10 * time.Millisecond))
			_, _ = c.Conn.Write(tooManyConnections()) // it is dropped whether it hears this or not
		}
		_ = c.Conn.Close()
		l.dropped()
	}
}

// takeSurplus returns the next connection to drop, if a bound is passed. One that rests between
// two requests awaits no reply, and a proxy would take one for the answer to its next request.
func (l *connections) takeSurplus() (c *connection, awaitsReply bool) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	tooMany := len(l.open) > l.limit
	if !tooMany && l.unfinishedHeads <= maxUnfinishedHeads {
		return nil, false
	}
	for place := l.droppable.Front(); place != nil; place = place.Next() {
		if c := place.Value.(*connection); tooMany || c.headOctets > 0 {
			awaitsReply = c.phase == awaitingHead
			c.enterLocked(closed)
			return c, awaitsReply
		}
	}
	return nil, false
}

// closeAll closes every connection at once, with no lingering.
func (l *connections) closeAll() {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	for c := range l.open {
		c.enterLocked(closed)
		_ = c.Conn.Close() // nothing more is owed to it
	}
}

// finishDraining lets the clients that were refused read why, unless ctx ends first.
func (l *connections) finishDraining(ctx context.Context) {
	defer context.AfterFunc(ctx, l.closeAll)()
	l.draining.Wait()
}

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
	owner      *connections
	phase      phase
	headOctets int
	place      *list.Element // in owner.droppable, or nil
}

func (c *connection) enter(next phase) {
	c.owner.mutex.Lock()
	defer c.owner.mutex.Unlock()
	c.enterLocked(next)
}

func (c *connection) enterLocked(next phase) {
	if c.phase == closed {
		return
	}
	l := c.owner
	l.unfinishedHeads -= c.headOctets
	c.phase, c.headOctets = next, 0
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
	l := c.owner
	l.mutex.Lock()
	if c.phase == resting && n > 0 {
		c.enterLocked(awaitingHead)
	}
	inHead := c.phase == awaitingHead
	if inHead {
		c.headOctets += n
		l.unfinishedHeads += n
	}
	l.mutex.Unlock()
	if inHead {
		l.makeRoom()
	}
	return n, err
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
