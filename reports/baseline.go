package reports

import (
	"encoding/json"
	"io"
	"slices"

	"github.com/dasecheck/dasecheck/reports/internal/spool"
)

// Baseline is an earlier run, with which the archives of a later one are compared.
// It is not safe for concurrent use.
type Baseline struct {
	archives []*earlier
	byPath   map[string][]*earlier
	// folder is the start that all the paths share, up to a slash, and runFolder
	// what stands for it in the run, if that is known.
	folder    string
	runFolder *string
	// details has an earlierDetails for each archive, as JSON, so that memory does not
	// follow the findings and the files.
	details *spool.Spool
}

// earlier is what it takes to pair an archive of the baseline with one of the run.
type earlier struct {
	path, sha256   string
	labels         Labels
	offset, length int64 // within the details
	compared       bool
}

// earlierDetails is what it takes to compare them.
type earlierDetails struct {
	Brief Archive
	Files fileList
}

// NewBaseline returns an empty baseline. The caller calls Discard when it is done.
func NewBaseline() *Baseline {
	return &Baseline{byPath: map[string][]*earlier{}, details: spool.New()}
}

// ReadBaseline reads a stored JSON or NDJSON report. The caller calls Discard when it is done.
func ReadBaseline(src io.Reader) (*Baseline, error) {
	b := NewBaseline()
	if err := ReadEach(src, b.Add); err != nil {
		b.Discard()
		return nil, err
	}
	return b, nil
}

// Discard frees the baseline's temporary file.
func (b *Baseline) Discard() { b.details.Discard() }

// Add adds the archives of a report to the baseline, and leaves the report unchanged.
// Files can be compared only if the report has the entries.
func (b *Baseline) Add(r *Report) error {
	for i := range r.Archives {
		if a := &r.Archives[i]; !a.Stopped {
			if err := b.add(a); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *Baseline) add(a *Archive) error {
	details := earlierDetails{Brief: *a, Files: a.fileList()}
	kept := &details.Brief
	kept.makeBrief()
	kept.Baseline, kept.Blockers, kept.Delivery = nil, nil, nil
	kept.Segments, kept.Findings = FoldSegments(a.Segments), slices.Clone(a.Findings)
	for i := range kept.Findings {
		kept.Findings[i].Excerpt.Hex, kept.Findings[i].Entry = "", nil // both belong to the earlier file
	}
	e := &earlier{path: a.Path, sha256: a.SHA256, labels: a.Labels, offset: b.details.Size()}
	err := json.NewEncoder(b.details).Encode(details)
	e.length = b.details.Size() - e.offset

	path := comparablePath(a.Path)
	if len(b.archives) == 0 {
		b.folder = folderOf(path)
	}
	b.folder = sharedFolder(b.folder, path)
	b.archives, b.byPath[path] = append(b.archives, e), append(b.byPath[path], e)
	return err
}

// Mark compares each archive of r with its counterpart in the baseline. It
// changes no verdict and no count.
//
// The counterpart has the same path, or else the same path below another
// folder. If alone says that the run has one archive, and so has the baseline,
// they are compared whatever their names.
func (b *Baseline) Mark(r *Report, alone bool) error {
	r.Baseline = nil // a stored report may have been compared with another
	for i := range r.Archives {
		a := &r.Archives[i]
		if a.Stopped {
			continue
		}
		candidates := b.candidates(comparablePath(a.Path))
		if alone && len(b.archives) == 1 {
			candidates = b.archives
		}
		before, err := b.take(closest(candidates, a))
		if err != nil {
			return err
		}
		a.compare(before)
		r.changes().count(a.Baseline)
	}
	return nil
}

// take notes that an archive has a successor, and returns its details. It returns nil for nil.
func (b *Baseline) take(e *earlier) (*earlierDetails, error) {
	if e == nil {
		return nil, nil
	}
	e.compared = true
	stored, err := b.details.Section(e.offset, e.length)
	if err != nil {
		return nil, err
	}
	details := new(earlierDetails)
	return details, json.NewDecoder(stored).Decode(details)
}

// MarkMissing adds to r the paths that only the baseline has. Call it once, for the
// last report of the run, after Mark.
func (b *Baseline) MarkMissing(r *Report) {
	summary := r.changes()
	for _, e := range b.archives {
		samePath := b.byPath[comparablePath(e.path)]
		if e == samePath[0] && !slices.ContainsFunc(samePath, func(e *earlier) bool { return e.compared }) {
			summary.Missing = append(summary.Missing, e.path)
		}
	}
}

// Uncompared returns the paths of the baseline's archives that Mark has not
// met. Their findings are not gone, since nothing looked for them.
func (b *Baseline) Uncompared() []string {
	var paths []string
	for _, e := range b.archives {
		if !e.compared {
			paths = append(paths, e.path)
		}
	}
	return paths
}

// Len returns the number of archives in the baseline.
func (b *Baseline) Len() int { return len(b.archives) }
