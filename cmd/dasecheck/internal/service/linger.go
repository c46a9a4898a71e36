package service

import (
	"net"
	"time"
)

const (
	// lingerPause is the longest pause for which a refused client is taken to be still sending.
	lingerPause = 5 * time.Second
	// leastLingerOctets is how much is drained even where the limit on a request is lower, since
	// a body over that limit is one of the things that get refused.
	leastLingerOctets = 1 << 30
)

// lingering bounds how long a connection is kept after a refusal.
//
// To close a socket with unread data in it sends a TCP reset. A client that is still sending
// then fails before it reads the reply, and a proxy takes the service to be down.
type lingering struct {
	time   time.Duration
	octets int64
}

// drain throws away what the client sends, until it stops or a bound is reached.
func (l lingering) drain(socket net.Conn) {
	if tcp, ok := socket.(*net.TCPConn); ok {
		_ = tcp.CloseWrite() // if the client has gone, the first read says so
	}
	end := time.Now().Add(l.time)
	buffer := make([]byte, 16<<10)
	for drained := int64(0); drained <= l.octets; {
		if socket.SetReadDeadline(time.Now().Add(min(lingerPause, time.Until(end)))) != nil {
			return
		}
		n, err := socket.Read(buffer)
		if err != nil {
			return
		}
		drained += int64(n)
	}
}
