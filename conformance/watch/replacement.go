package watch

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

// With [Options.KeepNames], an accepted archive is compared with the last one of its name. By then
// playout may have taken that one, and its report may be brief or cleared away. So each job leaves a
// full report of its own in lastFolder.
const (
	lastFolder = "last-accepted" // within workFolder
	lastCopy   = "last"          // within a job's folder
)

// lastName is flat, since one delivery may have the name of another's folder.
func lastName(name string) string {
	return fmt.Sprintf("%.16x.ndjson", sha256.Sum256([]byte(name)))
}

// remember has the job keep the report for the next archive of its name.
func (p *preparation) remember(ctx context.Context, report *reports.Report) error {
	to := exactPath(filepath.Join(workFolder, lastFolder, lastName(p.name)))
	p.job.Moves = append(p.job.Moves, move{From: lastCopy, To: to, Overwrites: true})
	return writeFile(p.job.path(lastCopy), func(dst io.Writer) error { return render(ctx, dst, report, reports.NDJSON, false) })
}

// compareWithLast marks the report as --baseline does, and returns what the log says of that.
// It returns "" for the first archive of a name.
func (p *preparation) compareWithLast(ctx context.Context, report *reports.Report) (remark string, err error) {
	last, err := p.lastAccepted(ctx)
	switch {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case last == nil && err != nil:
		return "it could not be compared with the last accepted archive of that name: " + err.Error(), nil
	case last == nil:
		return "", nil
	}
	baseline := reports.NewBaseline()
	defer baseline.Discard()
	if err := baseline.Add(last); err != nil {
		return "", err
	}
	if err := baseline.Mark(report, true); err != nil {
		return "", err
	}
	a := &report.Archives[0]
	p.job.Event.Change = a.Baseline.Change
	return "since the last accepted archive of that name, " + a.ChangeSummary() + firstChanged(a.Baseline.Files), nil
}

// firstChanged names a few of the files, starting with those whose content is new. The report has them all.
func firstChanged(files []reports.FileChange) string {
	const few = 3
	var names []string
	for _, kind := range []reports.FileChangeKind{reports.FileChanged, reports.FileRemoved, reports.FileAdded} {
		for _, f := range files {
			if f.Change == kind && len(names) < few {
				names = append(names, fmt.Sprintf("%.100s", f.Pathname))
			}
		}
	}
	if len(files) > few {
		names = append(names, "...")
	}
	if len(names) == 0 {
		return ""
	}
	return " (" + strings.Join(names, ", ") + ")"
}

// lastAccepted returns the fullest report that there is on the last accepted archive of the job's
// name, or nil. The error is why a fuller one could not be had.
func (p *preparation) lastAccepted(ctx context.Context) (*reports.Report, error) {
	// The published report comes first, since an earlier release, or a run without KeepNames, left no other.
	published, publishedErr := readAccepted(ctx, filepath.Join(p.output, reportsFolder, p.name+jsonEnding))
	if published != nil && !published.Archives[0].Brief {
		return published, nil
	}
	own, ownErr := readAccepted(ctx, filepath.Join(p.output, workFolder, lastFolder, lastName(p.name)))
	if own != nil && (published == nil || published.Archives[0].SHA256 == own.Archives[0].SHA256) {
		return own, nil
	}
	path := filepath.Join(p.output, acceptedFolder, p.name)
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() {
		return published, errors.Join(publishedErr, ownErr)
	}
	checked, err := conformance.ValidateFile(ctx, path, p.jobOptions().Validation)
	if err != nil {
		return published, err
	}
	a := &checked.Archives[0]
	if a.Verdict == reports.Unreadable {
		return published, errors.New(a.Error)
	}
	// It was accepted, even if today's profile would turn it down.
	a.Accepted, a.Path, a.PathHex = true, readablePath(p.name), ""
	return checked, nil
}

// readAccepted returns nil unless the file is a report on one accepted archive.
func readAccepted(ctx context.Context, path string) (*reports.Report, error) {
	f, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	defer f.Close() //nolint:errcheck // it is only read

	// Closing the file ends a long read.
	defer context.AfterFunc(ctx, func() { _ = f.Close() })()
	report, err := reports.Read(f)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	if len(report.Archives) != 1 || !report.Archives[0].Accepted {
		return nil, nil
	}
	return report, nil
}
