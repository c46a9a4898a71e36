package exposition

import (
	"runtime"
	"runtime/debug"
	"sync"
	"time"
)

// Runtime adds the go_ metrics that the Prometheus client gives by default, with its
// names and meanings, so that the usual dashboards for Go programs work.
func (t *Text) Runtime() {
	t.describe("go_info", "gauge", "The version of Go.")
	t.sample("go_info", 1, label("version", runtime.Version()))

	threads, _ := runtime.ThreadCreateProfile(nil)
	t.Gauge("go_threads", "Threads created.", float64(threads))
	t.Gauge("go_goroutines", "Goroutines that exist.", float64(runtime.NumGoroutine()))
	t.Gauge("go_sched_gomaxprocs_threads", "The setting GOMAXPROCS.", float64(runtime.GOMAXPROCS(0)))
	t.Gauge("go_gc_gogc_percent", "The setting GOGC.", float64(collectorPercent()))
	t.Gauge("go_gc_gomemlimit_bytes", "The setting GOMEMLIMIT.", float64(debug.SetMemoryLimit(-1))) // -1 only reads
	t.pauses()
	t.memory()
}

// collectorPercent reads GOGC by setting it and putting it back. Package runtime/metrics could
// read it, but that is another package with work to do before main.
var collectorPercent = sync.OnceValue(func() int {
	percent := debug.SetGCPercent(-1)
	debug.SetGCPercent(percent)
	return percent
})

func (t *Text) pauses() {
	const name, quartiles = "go_gc_duration_seconds", 4
	stats := debug.GCStats{PauseQuantiles: make([]time.Duration, quartiles+1)}
	debug.ReadGCStats(&stats)
	t.describe(name, "summary", "Pauses for garbage collection.")
	for i, pause := range stats.PauseQuantiles {
		t.sample(name, pause.Seconds(), label("quantile", number(float64(i)/quartiles)))
	}
	t.sample(name+"_sum", stats.PauseTotal.Seconds())
	t.sample(name+"_count", float64(stats.NumGC))
}

func (t *Text) memory() {
	var m runtime.MemStats
	runtime.ReadMemStats(&m)
	const prefix = "go_memstats_"
	t.counter(prefix+"alloc_bytes_total", "Heap ever allocated.", float64(m.TotalAlloc))
	t.counter(prefix+"mallocs_total", "Heap objects ever allocated.", float64(m.Mallocs))
	t.counter(prefix+"frees_total", "Heap objects ever freed.", float64(m.Frees))
	t.Gauge(prefix+"last_gc_time_seconds", "When the last collection ended, since 1970.", float64(m.LastGC)/1e9)

	gauge := func(name, help string, value uint64) { t.Gauge(prefix+name, help, float64(value)) }
	gauge("alloc_bytes", "Heap that is allocated.", m.Alloc)
	gauge("sys_bytes", "All memory taken from the system.", m.Sys)
	gauge("next_gc_bytes", "The size of the heap at which the next collection is due.", m.NextGC)
	gauge("heap_alloc_bytes", "Heap that is allocated.", m.HeapAlloc)
	gauge("heap_objects", "Heap objects that are allocated.", m.HeapObjects)
	gauge("heap_inuse_bytes", "Heap in spans that are in use.", m.HeapInuse)
	gauge("heap_idle_bytes", "Heap in spans that are not in use.", m.HeapIdle)
	gauge("heap_released_bytes", "Heap given back to the system.", m.HeapReleased)
	gauge("heap_sys_bytes", "Memory taken for the heap.", m.HeapSys)
	gauge("stack_inuse_bytes", "Memory in use for stacks.", m.StackInuse)
	gauge("stack_sys_bytes", "Memory taken for stacks.", m.StackSys)
	gauge("mspan_inuse_bytes", "Memory in use for mspan structures.", m.MSpanInuse)
	gauge("mspan_sys_bytes", "Memory taken for mspan structures.", m.MSpanSys)
	gauge("mcache_inuse_bytes", "Memory in use for mcache structures.", m.MCacheInuse)
	gauge("mcache_sys_bytes", "Memory taken for mcache structures.", m.MCacheSys)
	gauge("buck_hash_sys_bytes", "Memory taken for the profiler's hash table.", m.BuckHashSys)
	gauge("gc_sys_bytes", "Memory taken for the collector's records.", m.GCSys)
	gauge("other_sys_bytes", "Memory taken for the rest of the runtime.", m.OtherSys)
}
