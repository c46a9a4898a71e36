// Package repack makes conformant archives: [Pack] from a folder, and [Fix]
// from another archive.
//
// Both validate what they wrote before it takes its name, and leave nothing
// behind if they fail.
package repack

import (
	"context"
	"fmt"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/dase/repack/staged"
	"github.com/dasecheck/dasecheck/reports"
)

// Result describes an archive that was written.
type Result struct {
	// Notes are the changes that Fix made, or the notices of Pack.
	Notes []mend.Note
	// Report is the validation of the output. It is nil after a dry run.
	Report *reports.Report
}

// RefusalError says why the input cannot become a conformant archive.
type RefusalError struct{ Reasons []mend.Note }

func (e *RefusalError) Error() string {
	reasons := make([]string, len(e.Reasons))
	for i, r := range e.Reasons {
		reasons[i] = r.String()
	}
	return strings.Join(reasons, "; ")
}

func refusal(pathname, text string) error {
	return &RefusalError{[]mend.Note{{Pathname: pathname, Text: text}}}
}

// produce has fill write an archive, validates it, and gives it the path.
func produce(ctx context.Context, path string, replace bool, fill func(*archiveWriter) error) (*reports.Report, error) {
	file, err := staged.Create(path, replace)
	if err != nil {
		return nil, err
	}
	defer file.Discard()
	w := newArchiveWriter(ctx, file.File)
	if err := fill(w); err != nil {
		return nil, err
	}
	report, err := conformance.Validate(ctx, file, w.offset, conformance.Options{Name: path, MaxDecoded: -1})
	if err != nil {
		return nil, err
	}
	if a := &report.Archives[0]; a.Verdict != reports.Conformant {
		cause := a.Error
		if len(a.Findings) > 0 {
			cause = a.Findings[0].Rule + ": " + a.Findings[0].Message
		}
		return nil, refusal("", fmt.Sprintf("the output would be %s (%s)", a.Verdict, cause))
	}
	return report, file.Commit()
}
