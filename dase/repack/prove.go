package repack

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/dase/repack/staged"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// scratchFile holds an archive while it is written and checked.
type scratchFile interface {
	archiveFile
	io.ReaderAt
}

// job is an archive to write, and what it must satisfy besides the standard.
type job struct {
	name string
	fill func(*archiveWriter) error
	// profile, if set, must accept the archive with no warning.
	profile *rules.Profile
	// check, if set, has the last word.
	check func(*conformance.Examination) error
}

// toFile gives the archive its name once it is proved.
func (j job) toFile(ctx context.Context, replace bool) (*reports.Report, error) {
	file, err := staged.Create(j.name, replace)
	if err != nil {
		return nil, err
	}
	defer file.Discard()
	report, err := j.prove(ctx, file.File)
	if err != nil {
		return nil, err
	}
	return report, file.Commit()
}

// prove writes the archive, and judges it by what can be read back.
func (j job) prove(ctx context.Context, file scratchFile) (*reports.Report, error) {
	w := newArchiveWriter(ctx, file)
	if err := j.fill(w); err != nil {
		return nil, err
	}
	o := conformance.Options{Name: j.name, Profile: j.profile, MaxDecoded: -1}
	x, err := conformance.Examine(ctx, file, w.offset, o)
	if err != nil {
		return nil, err
	}
	a := &x.Report.Archives[0]
	switch {
	case a.Verdict == reports.Unreadable:
		return nil, fmt.Errorf("cannot read back %s: %s", j.name, a.Error)
	case a.Verdict != reports.Conformant:
		return nil, refusal("", fmt.Sprintf("the output would be %s (%s)", a.Verdict, firstCause(a)))
	case j.profile != nil && (!a.Accepted || a.Counts.Errors+a.Counts.Warnings > 0):
		return nil, &RefusalError{Reasons: decisions(a)}
	case j.check != nil:
		return x.Report, j.check(x)
	}
	return x.Report, nil
}

func firstCause(a *reports.Archive) string {
	for _, f := range a.Findings {
		if f.Source == reports.FromStandard && f.OriginalSeverity == reports.Error {
			return f.Rule + ": " + f.Message
		}
	}
	if len(a.Unchecked) > 0 {
		return a.Unchecked[0].Message
	}
	return "no cause is known"
}

// decisions lists what the profile still objects to once its remedies are spent.
func decisions(a *reports.Archive) (reasons []mend.Note) {
	for _, f := range a.Findings {
		if f.Waived || !f.Severity.AtLeast(reports.Warning) {
			continue
		}
		text := fmt.Sprintf("%s (%s %s). %s", f.Message, f.Severity, f.Rule, f.Hint)
		reason := mend.Note{Text: strings.TrimSpace(text)}
		if f.Pathname != nil {
			reason.Pathname = *f.Pathname
		}
		reasons = append(reasons, reason)
	}
	if more := a.Counts.Errors + a.Counts.Warnings - len(reasons); more > 0 {
		reasons = append(reasons, mend.Note{Text: fmt.Sprintf("and %d more under the same rules", more)})
	}
	for _, u := range a.Unchecked {
		reasons = append(reasons, mend.Note{Text: u.Message})
	}
	return reasons
}
