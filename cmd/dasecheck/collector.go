package main

import (
	"os"
	"runtime/debug"
)

// ballast counts as live memory for the collector, and takes none, since it is never touched.
var ballast []byte //nolint:unused // it only has to stay reachable

// tuneCollector lets a short run end before its first collection, and makes the
// collector work harder instead of growing when an archive is enormous.
func tuneCollector(args []string) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	debug.SetMemoryLimit(400 << 20)
	if len(args) < 2 || args[1] != "fix" {
		debug.SetGCPercent(250)
		return
	}
	// fix holds the structures of two archives and a plan, so its heap may grow less between
	// collections. The ballast keeps that from making them frequent while the heap is small.
	debug.SetGCPercent(20)
	ballast = make([]byte, 64<<20)
}
