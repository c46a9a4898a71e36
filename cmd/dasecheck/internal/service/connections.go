package service

import (
	"container/list"
	"context"
	"net"
	"net/http"
	"sync"
)

const (
	// spareConnections is how many connections are kept beyond one for each place in the queue.
	spareConnections = 1000
	// maxHead is the most octets in the request line and headers of one request. Its lines have a
	// bound too, since a short one takes many times its length in memory.
	maxHead      = 64 << 10
	maxHeadLines = 100
	// A head is long if it is over longHead. Few clients send one, so few may be in hand at once.
	longHead     = 8 << 10
	maxLongHeads = 64
)

// connections is a listener that bounds what its clients can hold. Past its limit it drops the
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
	// longHeads counts the connections for which net/http holds one.
	longHeads int
	draining  sync.WaitGroup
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

// makeRoom drops a connection if there is one too many.
func (l *connections) makeRoom() {
	l.mutex.Lock()
	if len(l.open) <= l.limit {
		l.mutex.Unlock()
		return
	}
	c := l.droppable.Front().Value.(*connection) // the newest is there, if no other is
	// One that rests awaits no reply, and a proxy would take one for the answer to its next request.
	awaitsReply := c.phase == awaitingHead
	c.enterLocked(closed)
	l.mutex.Unlock()

	if awaitsReply {
		c.sendRefusal(refuse(http.StatusServiceUnavailable, "the service has too many connections; try again in a moment"))
	}
	_ = c.Conn.Close()
	l.dropped()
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

// closeWaiting closes the connections on which no request has begun, such as those that a browser
// opens ahead of need. A server that is stopping takes none from them, yet would wait for seconds.
func (l *connections) closeWaiting() {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	for c := range l.open {
		if c.phase == awaitingHead {
			c.enterLocked(closed)
			_ = c.Conn.Close() // nothing is owed to it
		}
	}
}

// finishDraining lets the clients that were refused read why, unless ctx ends first.
func (l *connections) finishDraining(ctx context.Context) {
	defer context.AfterFunc(ctx, l.closeAll)()
	l.draining.Wait()
}
