// Package forecast tells whether fix would mend an archive, without writing one.
// A report's blockers give the same answer, with the reasons.
//
// Deprecated: Use [conformance.Validate], and read the blockers of its report.
package forecast

import (
	"context"
	"time"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/rules"
)

// Options are those that fix would be given.
type Options struct {
	// Profile may be nil.
	Profile  *rules.Profile
	Password string
	// Today decides which waivers have expired.
	Today time.Time
}

// Succeeds reports whether fix would write an archive for one whose entries
// decoded to results. Under a profile, that archive has no error or warning but
// those that are waived. The only errors are those of reading and of ctx.
func Succeeds(ctx context.Context, a *dase.Archive, results []content.Result, o Options) (bool, error) {
	x, err := conformance.Judge(ctx, a, results, conformance.Options{ //nolint:staticcheck // both are deprecated
		Profile: o.Profile, Password: o.Password, Today: o.Today,
		FailOn: preflight.DefaultFailOn(o.Profile), OmitEntries: true,
	})
	return err == nil && len(x.Report.Archives[0].Blockers) == 0, err
}
