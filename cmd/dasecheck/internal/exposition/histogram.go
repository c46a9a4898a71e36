package exposition

import (
	"maps"
	"math"
	"slices"
	"sync"
)

// Histogram counts measurements by their size, for each value of one label. It is safe
// for concurrent use.
type Histogram struct {
	name, help, label string
	bounds            []float64 // the last is infinite

	mutex  sync.Mutex
	series map[string]*distribution // by the label's value
}

type distribution struct {
	atMost []uint64 // for each bound, the measurements that were not above it
	sum    float64
}

// NewHistogram takes the upper bounds of the buckets, in rising order.
func NewHistogram(name, help, label string, bounds ...float64) *Histogram {
	return &Histogram{
		name: name, help: help, label: label,
		bounds: append(slices.Clip(bounds), math.Inf(1)), series: map[string]*distribution{},
	}
}

// Observe counts a measurement under a value of the label.
func (h *Histogram) Observe(value string, measured float64) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	d := h.series[value]
	if d == nil {
		d = &distribution{atMost: make([]uint64, len(h.bounds))}
		h.series[value] = d
	}
	d.sum += measured
	for i, bound := range h.bounds {
		if measured <= bound {
			d.atMost[i]++
		}
	}
}

// AddTo adds every series to t.
func (h *Histogram) AddTo(t *Text) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if len(h.series) > 0 {
		t.describe(h.name, "histogram", h.help)
	}
	for _, value := range slices.Sorted(maps.Keys(h.series)) {
		d, own := h.series[value], label(h.label, value)
		for i, bound := range h.bounds {
			t.sample(h.name+"_bucket", float64(d.atMost[i]), own, label("le", number(bound)))
		}
		t.sample(h.name+"_sum", d.sum, own)
		t.sample(h.name+"_count", float64(d.atMost[len(d.atMost)-1]), own)
	}
}
