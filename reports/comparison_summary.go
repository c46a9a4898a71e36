package reports

import "slices"

// BaselineSummary counts the archives of a report by how they stand to a baseline.
type BaselineSummary struct {
	New         int `json:"new"`
	NowAccepted int `json:"nowAccepted"`
	NowRejected int `json:"nowRejected"`
	Changed     int `json:"changed"`
	Same        int `json:"same"`
	// Unproved counts those of the changed in which no difference was found, but
	// whose files could not be compared.
	Unproved int `json:"unproved"`
	// Missing has the paths that only the baseline has.
	Missing []string `json:"missing"`

	// Names has what the baseline was called. A merge of comparisons may have several.
	Names      []string        `json:"names,omitempty"`
	Directions DirectionCounts `json:"directions,omitzero"`
	// Policies has the first few ways in which the baseline's policy differs from the run's.
	Policies []PolicyChange `json:"policies,omitempty"`
}

// DirectionCounts counts archives by their direction.
type DirectionCounts struct {
	Better  int `json:"better"`
	Worse   int `json:"worse"`
	Mixed   int `json:"mixed"`
	Same    int `json:"same"`
	Unknown int `json:"unknown"`
}

// mostNamed is how many names and policies a summary keeps.
const mostNamed = 10

func (s *BaselineSummary) name(name string) {
	if name != "" && len(s.Names) < mostNamed && !slices.Contains(s.Names, name) {
		s.Names = append(s.Names, name)
	}
}

func (d *DirectionCounts) count(direction Direction) {
	switch direction {
	case DirectionBetter:
		d.Better++
	case DirectionWorse:
		d.Worse++
	case DirectionMixed:
		d.Mixed++
	case DirectionSame:
		d.Same++
	default:
		d.Unknown++
	}
}

// changes returns the report's summary of changes, and starts one if it has none.
func (r *Report) changes() *BaselineSummary {
	if r.Baseline == nil {
		r.Baseline = &BaselineSummary{Missing: []string{}}
	}
	return r.Baseline
}

func (s *BaselineSummary) count(c *Comparison) {
	if c.Direction != "" {
		s.Directions.count(c.Direction)
	}
	if c.Policies != nil && len(s.Policies) < mostNamed && !slices.Contains(s.Policies, *c.Policies) {
		s.Policies = append(s.Policies, *c.Policies)
	}
	switch c.Change {
	case ArchiveNew:
		s.New++
	case ArchiveNowAccepted:
		s.NowAccepted++
	case ArchiveNowRejected:
		s.NowRejected++
	case ArchiveSame:
		s.Same++
	case ArchiveChanged:
		s.Changed++
		if c.unproved() {
			s.Unproved++
		}
	}
}
