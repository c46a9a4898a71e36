package exposition

import "time"

// Process adds the process_ metrics that the Prometheus client gives on this system, with
// its names and meanings. A figure that the system withholds is left out.
func (t *Text) Process(started time.Time) {
	t.Gauge("process_start_time_seconds", "When the process started, since 1970.", float64(started.UnixMilli())/1e3)
	t.systemFigures()
}

// More than one system has the figures below.

func (t *Text) processorTime(spent time.Duration) {
	t.counter("process_cpu_seconds_total", "Processor time, of the user and the system.", spent.Seconds())
}

func (t *Text) processMemory(virtual, resident uint64) {
	t.Gauge("process_virtual_memory_bytes", "Virtual memory.", float64(virtual))
	t.Gauge("process_resident_memory_bytes", "Resident memory.", float64(resident))
}

func (t *Text) openFiles(count int) {
	t.Gauge("process_open_fds", "File descriptors that are open.", float64(count))
}

func (t *Text) fileLimit(most float64) {
	t.Gauge("process_max_fds", "The most file descriptors that may be open.", most)
}
