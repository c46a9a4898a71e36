package watch

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/dasecheck/dasecheck/conformance/internal/naming"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/reports"
)

// upgrade completes the journal of a job that a release without a ledger left unfinished.
// What that release decided stands.
func (w *watcher) upgrade(ctx context.Context, j *job) error {
	if j.Version > 0 {
		return nil
	}
	outcome, err := w.recallOutcome(ctx, j)
	switch {
	case errors.Is(err, fs.ErrNotExist) || errors.Is(err, errChanged):
		// Its files were published and have been cleared away, so there is nothing to enter.
	case err != nil:
		return err
	default:
		_ = os.Remove(j.path(lineCopy)) // an earlier try may have left it
		if err := w.writeLine(ctx, j, outcome); err != nil {
			return err
		}
	}
	j.Version = journalVersion
	if err = j.draftJournal(); err == nil {
		err = j.adoptDraft()
	}
	if err != nil {
		j.Version = 0
	}
	return err
}

// recallOutcome reads the job's report. If that is on a mended copy, the input is checked again.
func (w *watcher) recallOutcome(ctx context.Context, j *job) (*preflight.Outcome, error) {
	if j.Event.Original == "" {
		f, err := os.Open(w.whereIs(j, reportCopy+jsonEnding))
		if err != nil {
			return nil, err
		}
		defer f.Close() //nolint:errcheck // it is only read
		report, err := reports.Read(f)
		if err != nil || len(report.Archives) != 1 {
			return nil, errChanged
		}
		preflight.Rename(report, filepath.ToSlash(j.Event.Name))
		return &preflight.Outcome{Before: report}, nil
	}
	// That release named the copies of segments input.z01 and so on.
	name := filepath.ToSlash(j.Event.Name)
	copies := []namedCopy{{name, w.whereIs(j, inputCopy)}}
	for _, m := range j.Moves {
		if m.From != inputCopy && naming.Stem(m.From) == naming.Stem(inputCopy) {
			copies = append(copies, namedCopy{naming.Stem(name) + filepath.Ext(m.From), w.whereIs(j, m.From)})
		}
	}
	o := w.jobOptions()
	o.Mend, o.Edits, o.Output.DryRun = preflight.IfNeeded, preflight.Edits{}, true
	outcome, _, err := runOnCopies(ctx, copies, o)
	return outcome, err
}

// whereIs returns the path that a file of the job has now, published or not.
func (w *watcher) whereIs(j *job, name string) string {
	at := slices.IndexFunc(j.Moves, func(m move) bool { return m.From == name })
	if pending, _ := exists(j.path(name)); pending || at < 0 {
		return j.path(name)
	}
	return w.inOutput(j.Moves[at].To)
}
