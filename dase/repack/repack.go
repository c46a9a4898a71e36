// Package repack makes conformant archives: [Pack] makes one from a folder. It validates what
// it wrote before that takes its name, and leaves nothing behind if it fails.
//
// To mend an archive, use conformance/preflight.
package repack

import (
	"strings"

	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
)

// Result describes an archive that was written.
type Result struct {
	// Notes are the changes that Fix made, or the notices of Pack.
	Notes []mend.Note
	// Notices tell of choices that Fix made and the user may want to make otherwise.
	Notices []mend.Note
	// Warnings name the files that Pack took although they are seldom meant for air.
	Warnings []mend.Note
	// Report is the validation of the output. It is nil after a dry run.
	Report *reports.Report
	// InputSHA256 and OutputSHA256 are set by Fix. For a segmented input, the first
	// is that of the last segment. After a dry run, the second is what it would be.
	InputSHA256, OutputSHA256 string
}

// RefusalError says why the input cannot become a conformant archive, or one
// that the profile accepts.
type RefusalError struct {
	Reasons []mend.Note
	// Hints are those of the rules among the reasons. They may give commands.
	Hints []string
	// Notices and InputSHA256 are as in [Result].
	Notices     []mend.Note
	InputSHA256 string
}

func (e *RefusalError) Error() string {
	reasons := make([]string, len(e.Reasons))
	for i, r := range e.Reasons {
		reasons[i] = r.String()
	}
	return strings.Join(reasons, "; ")
}

func refusal(pathname, text string) error {
	return &RefusalError{Reasons: []mend.Note{{Pathname: pathname, Text: text}}}
}
