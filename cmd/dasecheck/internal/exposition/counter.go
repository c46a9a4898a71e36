package exposition

import (
	"maps"
	"slices"
	"strings"
	"sync"
)

// Counter has a count for each set of label values. It is safe for concurrent use.
type Counter struct {
	name, help string
	labels     []string

	mutex  sync.Mutex
	counts map[string]uint64 // by the labels, as they are written
}

// NewCounter returns a counter with no series yet.
func NewCounter(name, help string, labels ...string) *Counter {
	return &Counter{name: name, help: help, labels: labels, counts: map[string]uint64{}}
}

// Start makes a series appear before its first count. It takes a value for each label.
func (c *Counter) Start(values ...string) { c.add(0, values) }

// Count adds one to a series. It takes a value for each label.
func (c *Counter) Count(values ...string) { c.add(1, values) }

func (c *Counter) add(n uint64, values []string) {
	labels := make([]string, len(c.labels))
	for i, name := range c.labels {
		labels[i] = label(name, values[i])
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.counts[strings.Join(labels, ",")] += n
}

// AddTo adds every series to t.
func (c *Counter) AddTo(t *Text) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if len(c.counts) > 0 {
		t.describe(c.name, "counter", c.help)
	}
	for _, labels := range slices.Sorted(maps.Keys(c.counts)) {
		t.sample(c.name, float64(c.counts[labels]), labels)
	}
}
