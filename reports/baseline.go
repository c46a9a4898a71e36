package reports

import (
	"encoding/json"
	"io"
	"strings"

	"github.com/dasecheck/dasecheck/reports/internal/spool"
)

// Baseline is an earlier report, against which the findings of a run are marked
// new, unchanged or gone. It is not safe for concurrent use.
type Baseline struct {
	archives []*earlier
	byPath   map[string][]*earlier
	// folder is the start that all the paths share, up to a slash.
	folder string
	// details has each archive in brief, as JSON, so that memory does not follow the findings.
	details *spool.Spool
}

// earlier is what it takes to pair an archive of the baseline with one of the run.
type earlier struct {
	path, sha256   string
	labels         Labels
	offset, length int64 // within the details
	compared       bool
}

// ReadBaseline reads a stored JSON or NDJSON report. The caller calls Discard when it is done.
func ReadBaseline(src io.Reader) (*Baseline, error) {
	b := &Baseline{byPath: map[string][]*earlier{}, details: spool.New()}
	err := ReadEach(src, func(r *Report) error {
		if len(r.Archives) == 0 || r.Archives[0].Stopped {
			return nil
		}
		return b.add(&r.Archives[0])
	})
	if err != nil {
		b.Discard()
		return nil, err
	}
	return b, nil
}

// Discard frees the baseline's temporary file.
func (b *Baseline) Discard() { b.details.Discard() }

func (b *Baseline) add(a *Archive) error {
	a.makeBrief()
	a.Baseline = nil
	for i := range a.Findings {
		a.Findings[i].Excerpt.Hex, a.Findings[i].Entry = "", nil // both belong to the earlier file
	}
	e := &earlier{path: a.Path, sha256: a.SHA256, labels: a.Labels, offset: b.details.Size()}
	err := json.NewEncoder(b.details).Encode(a)
	e.length = b.details.Size() - e.offset

	path := comparablePath(a.Path)
	if len(b.archives) == 0 {
		b.folder = path[:strings.LastIndex(path, "/")+1]
	}
	for !strings.HasPrefix(path, b.folder) {
		b.folder = b.folder[:strings.LastIndex(b.folder[:len(b.folder)-1], "/")+1]
	}
	b.archives, b.byPath[path] = append(b.archives, e), append(b.byPath[path], e)
	return err
}

// comparablePath spells a path alike whichever system the report was made on.
func comparablePath(path string) string {
	return strings.TrimPrefix(strings.ReplaceAll(path, `\`, "/"), "./")
}

// Mark compares each archive of r with its counterpart in the baseline. It
// changes no verdict and no count.
//
// The counterpart has the same path, or else the same path below another
// folder. If alone says that the run has one archive, and so has the baseline,
// they are compared whatever their names.
func (b *Baseline) Mark(r *Report, alone bool) error {
	for i := range r.Archives {
		a := &r.Archives[i]
		if a.Stopped {
			continue
		}
		candidates := b.candidates(comparablePath(a.Path))
		if alone && len(b.archives) == 1 {
			candidates = b.archives
		}
		var before Archive
		if e := closest(candidates, a); e != nil {
			e.compared = true
			details, err := b.details.Section(e.offset, e.length)
			if err == nil {
				err = json.NewDecoder(details).Decode(&before)
			}
			if err != nil {
				return err
			}
		}
		a.compare(&before)
	}
	return nil
}

func (b *Baseline) candidates(path string) []*earlier {
	found := b.byPath[path]
	if found != nil || (b.folder != "" && strings.HasPrefix(path, b.folder)) {
		return found // the delivery is where it was, so another path is another archive
	}
	for more := true; found == nil && more; _, path, more = strings.Cut(path, "/") {
		found = b.byPath[b.folder+path]
	}
	if len(found) == 1 && found[0].compared {
		return nil // it already has a successor
	}
	return found
}

// closest chooses among archives with one path, as in a merge of several sites:
// the one that shares most labels, then the same file, then the latest.
func closest(candidates []*earlier, a *Archive) *earlier {
	var best *earlier
	bestScore := 0
	for _, e := range candidates {
		score := 0
		for key, value := range a.Labels {
			if theirs, ok := e.labels[key]; ok && theirs == value {
				score += 2
			}
		}
		if e.sha256 == a.SHA256 {
			score++
		}
		if score >= bestScore {
			best, bestScore = e, score
		}
	}
	return best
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
