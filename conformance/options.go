package conformance

import (
	"cmp"
	"io"
	"runtime"
	"sync"
	"time"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// The defaults of the limits in [Options].
const (
	DefaultMaxDecoded  = 8 << 30
	DefaultMaxEntries  = 1_000_000
	DefaultMaxInput    = 4 << 30
	DefaultMaxFindings = 100
)

// Options adjust a validation. The zero value checks the standard alone, with
// the default limits. For each limit, a negative value means none.
type Options struct {
	// Name is the archive's path in the report. [ValidateFile] sets it.
	Name string
	// Password decrypts entries under the traditional cipher.
	Password string
	// Profile is the user's policy, if any.
	Profile *rules.Profile
	// FailOn is the least severity that keeps an archive from being accepted.
	// The default is [reports.Error].
	FailOn reports.Severity
	Labels reports.Labels
	// Today decides which waivers have expired. The default is the clock's.
	Today time.Time

	// MaxDecoded is the most octets to decode in one archive.
	MaxDecoded int64
	// MaxEntries is the most entries to read in one archive.
	MaxEntries int
	// MaxInput is the most octets that [ValidateStream] spools.
	MaxInput int64
	// MaxFindings is the most findings to list for each rule. Counts stay true.
	MaxFindings int

	// Jobs is the most workers. The default is one for each processor. The
	// report does not depend on it.
	Jobs int
	// OmitSHA256 leaves the hashes of the files empty, which saves reading them twice.
	OmitSHA256 bool
	// OmitEntries leaves the list of entries empty, for a caller that will not show
	// it. Every entry is still checked and counted.
	OmitEntries bool
	// OmitForecast leaves out what mending would do, for a caller that goes on to mend:
	// there are no blockers, and no finding is Fixable or has the action mend.
	OmitForecast bool
	// Progress, if set, is told of each run of octets done, from any goroutine.
	Progress func(octets int64)
	// Observe, if set, is shown the content of the entries as they are decoded.
	Observe Observe
	// OpenSegment opens an earlier segment of the archive, counting from zero. An
	// error that matches [io/fs.ErrNotExist] marks it as missing. [ValidateFile]
	// looks beside the archive for the files that [Group] gives it.
	OpenSegment func(number int) (r io.ReaderAt, size int64, err error)
	// SegmentName, if set, names for the report a segment that OpenSegment has opened.
	SegmentName func(number int) string

	// ruleset defines the built-in rules and the profile's. The reports of a batch
	// share one list, which also lets them be merged without comparing it.
	ruleset func() reports.Ruleset
	// neighbours is shared likewise.
	neighbours *neighbours
}

// Observe is given an archive once it is parsed. It returns [content.Options.Observe]
// for that archive, or nil.
type Observe func(*dase.Archive) func(*dase.Entry) content.Observer

func (o Options) withDefaults() Options {
	o.FailOn = cmp.Or(o.FailOn, reports.Error)
	o.MaxDecoded = cmp.Or(o.MaxDecoded, DefaultMaxDecoded)
	o.MaxEntries = cmp.Or(o.MaxEntries, DefaultMaxEntries)
	o.MaxInput = cmp.Or(o.MaxInput, DefaultMaxInput)
	o.MaxFindings = cmp.Or(o.MaxFindings, DefaultMaxFindings)
	if o.Jobs <= 0 {
		o.Jobs = runtime.GOMAXPROCS(0)
	}
	if o.Today.IsZero() {
		o.Today = time.Now()
	}
	if o.ruleset == nil {
		profile := o.Profile
		o.ruleset = sync.OnceValue(func() reports.Ruleset { return rulesetWith(profile) })
	}
	if o.neighbours == nil {
		o.neighbours = new(neighbours)
	}
	return o
}
