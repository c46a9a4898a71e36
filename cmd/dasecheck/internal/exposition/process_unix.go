//go:build linux || darwin

package exposition

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"
)

func (t *Text) systemFigures() {
	var usage syscall.Rusage
	if syscall.Getrusage(syscall.RUSAGE_SELF, &usage) == nil {
		t.processorTime(time.Duration(usage.Utime.Nano() + usage.Stime.Nano()))
	}
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_NOFILE, &limit) == nil {
		t.fileLimit(float64(limit.Cur))
	}
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) == nil {
		t.Gauge("process_virtual_memory_max_bytes", "The most virtual memory that may be used.", float64(limit.Cur))
	}
	if runtime.GOOS == "darwin" {
		t.countFiles("/dev/fd")
		return
	}
	t.countFiles("/proc/self/fd")
	t.readMemory()
	t.readTraffic()
}

// countFiles takes a folder that has a name for each file descriptor.
func (t *Text) countFiles(path string) {
	folder, err := os.Open(path)
	if err != nil {
		return
	}
	defer folder.Close() //nolint:errcheck // it is only read
	if names, err := folder.Readdirnames(0); err == nil {
		t.openFiles(len(names) - 1) // one is the folder's own
	}
}

func (t *Text) readMemory() {
	text, _ := os.ReadFile("/proc/self/statm") // nothing is scanned if this fails
	var virtualPages, residentPages uint64
	if _, err := fmt.Sscan(string(text), &virtualPages, &residentPages); err == nil {
		page := uint64(os.Getpagesize())
		t.processMemory(virtualPages*page, residentPages*page)
	}
}

// readTraffic gives the octets of the whole network namespace. Linux has no count for a process.
func (t *Text) readTraffic() {
	text, _ := os.ReadFile("/proc/self/net/netstat") // nothing is found if this fails
	if n, ok := ipFigure(string(text), "InOctets"); ok {
		t.counter("process_network_receive_bytes_total", "Octets received in the network namespace.", n)
	}
	if n, ok := ipFigure(string(text), "OutOctets"); ok {
		t.counter("process_network_transmit_bytes_total", "Octets sent in the network namespace.", n)
	}
}

// ipFigure reads netstat, in which a protocol has a line of names and then a line of values.
func ipFigure(netstat, name string) (float64, bool) {
	var rows [][]string
	for line := range strings.Lines(netstat) {
		if strings.HasPrefix(line, "IpExt:") {
			rows = append(rows, strings.Fields(line))
		}
	}
	if len(rows) != 2 || len(rows[0]) != len(rows[1]) || !slices.Contains(rows[0], name) {
		return 0, false
	}
	n, err := strconv.ParseFloat(rows[1][slices.Index(rows[0], name)], 64)
	return n, err == nil
}
