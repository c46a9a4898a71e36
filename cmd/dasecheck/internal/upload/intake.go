package upload

import (
	"cmp"

	"github.com/dasecheck/dasecheck/reports"
)

// Intake is how a station's watch folder takes one supplier's deliveries, apart from its profile.
// A page that is given it judges an upload as the watch folder would.
type Intake struct {
	// Folder is the supplier's within the inbox, or "" for the top.
	Folder string           `json:"folder"`
	FailOn reports.Severity `json:"failOn"`
	Labels reports.Labels   `json:"labels"`
}

// Path returns the path within the inbox that an upload of this name would have.
func (in Intake) Path(name string) string {
	if in.Folder == "" {
		return name
	}
	return in.Folder + "/" + name
}

// PageThreshold returns the threshold by which a page both checks and mends, given the one that
// it was set to or "". Left to itself, mending under a profile would be stricter than checking.
func PageThreshold(set reports.Severity) reports.Severity { return cmp.Or(set, reports.Error) }
