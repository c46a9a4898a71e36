package reports

import (
	"io"
	"slices"

	"github.com/dasecheck/dasecheck/reports/internal/spool"
)

// Baseline is an earlier run, with which the archives of a later one are compared.
// It is not safe for concurrent use.
type Baseline struct {
	// Name is what reports call the baseline, such as the path of its file. It may be empty.
	Name string

	archives []*earlier
	byPath   map[string]*namesakes
	// folder is the start that all the paths share, up to a slash, and runFolder
	// what stands for it in the run, if that is known.
	folder    string
	runFolder *string
	details   shelf[earlierDetails]
	// atHand has counterparts that were asked for again, as those of a ledger's deliveries are.
	// atHandLength is the length of their details.
	atHand       map[*earlier]*counterpart
	atHandLength int64
}

// mostAtHand bounds Baseline.atHandLength, unless one counterpart is longer.
const mostAtHand = 32 << 20

// earlier is what it takes to pair an archive of the baseline with one of the run.
type earlier struct {
	number       int // its place in the baseline
	path, sha256 string
	labels       Labels
	namesakes    *namesakes
	details      shelfPlace
	compared     bool
}

// earlierDetails is what it takes to compare them.
type earlierDetails struct {
	Brief Archive
	Files fileList
	// Met has the rules that passed or did not apply, if there was a profile. Another profile may have other rules.
	Met []string
}

// counterpart is an earlier archive, ready to be compared with.
type counterpart struct {
	findings *findingIndex
	files    *fileIndex
}

// NewBaseline returns an empty baseline. The caller calls Discard when it is done.
func NewBaseline() *Baseline {
	return &Baseline{byPath: map[string]*namesakes{}, details: shelf[earlierDetails]{spool.New()}}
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
	for _, r := range a.Rules {
		if a.Profile != nil && (r.Status == Passed || r.Status == NotApplicable) {
			details.Met = append(details.Met, r.ID)
		}
	}
	kept := &details.Brief
	kept.makeBrief()
	kept.Baseline, kept.Blockers, kept.Delivery = nil, nil, nil
	kept.Segments, kept.Findings = FoldSegments(a.Segments), slices.Clone(a.Findings)
	for i := range kept.Findings {
		kept.Findings[i].Excerpt.Hex, kept.Findings[i].Entry = "", nil // both belong to the earlier file
	}
	place, err := b.details.put(&details)

	path := comparablePath(a.Path)
	if len(b.archives) == 0 {
		b.folder = folderOf(path)
	}
	b.folder = sharedFolder(b.folder, path)
	if b.byPath[path] == nil {
		b.byPath[path] = new(namesakes)
	}
	e := &earlier{
		number: len(b.archives), path: a.Path, sha256: a.SHA256, labels: a.Labels,
		namesakes: b.byPath[path], details: place,
	}
	e.namesakes.add(e)
	b.archives = append(b.archives, e)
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
			candidates = b.archives[0].namesakes
		}
		before, err := b.take(candidates, a)
		if err != nil {
			return err
		}
		a.compare(before)
		r.changes().count(a.Baseline)
		r.changes().name(b.Name)
	}
	return nil
}

// take chooses the counterpart of a, and notes that it has a successor. It returns nil if there is no candidate.
func (b *Baseline) take(candidates *namesakes, a *Archive) (*counterpart, error) {
	if candidates == nil {
		return nil, nil
	}
	e := candidates.closest(a)
	again := e.compared
	e.compared, candidates.compared = true, true
	if found := b.atHand[e]; found != nil {
		return found, nil
	}
	details, err := b.details.get(e.details)
	if err != nil {
		return nil, err
	}
	for _, id := range details.Met {
		details.Brief.Rules = append(details.Brief.Rules, RuleResult{ID: id, Status: Passed})
	}
	found := &counterpart{indexFindings(&details.Brief), indexFiles(details.Files)}
	if again {
		b.keepAtHand(e, found)
	}
	return found, nil
}

func (b *Baseline) keepAtHand(e *earlier, found *counterpart) {
	if b.atHandLength += e.details.length; b.atHand == nil || b.atHandLength > mostAtHand {
		b.atHand, b.atHandLength = map[*earlier]*counterpart{}, e.details.length
	}
	b.atHand[e] = found
}

// MarkMissing adds to r the paths that only the baseline has. Call it once, for the
// last report of the run, after Mark.
func (b *Baseline) MarkMissing(r *Report) {
	summary := r.changes()
	for _, e := range b.archives {
		if e == e.namesakes.all[0] && !e.namesakes.compared {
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
