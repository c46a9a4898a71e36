//go:build js

package main

import "sync/atomic"

// meter tells the page how far a job is, by the octets that it has read.
type meter struct {
	// The job goes over size octets, passes times.
	size, passes int64
	done         atomic.Int64
}

// advance posts a message for each further per cent, up to a hundred.
func (m *meter) advance(octets int64) {
	total := max(m.size*m.passes, 1)
	now := m.done.Add(octets)
	if before := now - octets; before < total && now*100/total > before*100/total {
		message := newMessage()
		message.Set("fraction", float64(now)/float64(total))
		post(message)
	}
}
