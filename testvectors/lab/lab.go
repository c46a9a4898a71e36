// Package lab scores a receiver on the vectors: by running its extractor, or
// from results that were collected by hand.
package lab

import (
	"time"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
)

// DefaultTimeout is the least time limit of one run, unless another is set. The
// limit grows by a second for each 10,000 octets of a vector and its content.
const DefaultTimeout = 10 * time.Second

// soundVector is the plainest vector. A receiver that delivers it is working.
const soundVector = "4.4.1-store-plain"

// Options adjust [Run] and [ScoreResults].
type Options struct {
	// Timeout limits each run. By default the limit grows with the vector, from [DefaultTimeout].
	Timeout time.Duration
	// Jobs is the most runs at once. The default is one, as a device needs.
	Jobs int
	// Progress, if set, is told of each vector done, from any goroutine.
	Progress func(vectors int64)

	// Suite is what the vectors were selected from. The default is [testvectors.List].
	Suite []testvectors.Vector
	// Recipes names the file that Suite was built from, if it is a lab's own.
	Recipes string
	// Seed is the one that was given to [testvectors.Generate], if Suite is from there.
	Seed uint64
	// Only and Skip are the terms that were given to [SelectExcept], for the record.
	Only, Skip []string
	// Resume names a file in which [Run] keeps each result as it comes. The vectors
	// that it already has are not run again. It must be of this suite, command and labels.
	Resume string
	// Labels name the device, the firmware, the operator and the like.
	Labels reports.Labels
	// Date is the time on the record. The default is the start of the run.
	Date time.Time
	// AdoptOrphans lets Run end, on Linux, even a child that has left its session and
	// cleared its environment. Set it only if the program starts nothing else meanwhile.
	AdoptOrphans bool

	// Minimise names a folder. [Run] cuts down the smallest miss of each cause, and
	// writes the archive and its recipe there. It replaces no file.
	Minimise string
	// MinimiseRuns is the most runs for one cause. The default is [DefaultMinimiseRuns].
	MinimiseRuns int
	// MinimiseProgress, if set, is told how far a cause has come, after each run and at its
	// end. Until then the status is empty. Causes are numbered from 1.
	MinimiseProgress func(cause, causes int, soFar Minimised)
}

// generator is zero unless the suite is generated.
func (o *Options) generator() Generator {
	if len(o.Suite) == 0 || !o.Suite[0].IsGenerated() {
		return Generator{}
	}
	return Generator{testvectors.GeneratorVersion, o.Seed}
}

func (o *Options) advance() {
	if o.Progress != nil {
		o.Progress(1)
	}
}
