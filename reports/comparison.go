package reports

// BaselineState says how a finding stands to an earlier report.
type BaselineState string

// The states of a finding under a baseline.
const (
	BaselineNew       BaselineState = "new"
	BaselineUnchanged BaselineState = "unchanged"
	BaselineGone      BaselineState = "gone"
	// BaselineUnknown is for a finding that may be among those that the baseline did not list.
	BaselineUnknown BaselineState = "unknown"
)

// Comparison is what changed in an archive since an earlier report.
type Comparison struct {
	// Path and SHA256 are those of the earlier archive. They are empty if the
	// baseline has no counterpart, and then every finding is new.
	Path      string `json:"path"`
	SHA256    string `json:"sha256"`
	New       int    `json:"new"`
	Unchanged int    `json:"unchanged"`
	// Unknown counts the findings, of either report, that could not be compared.
	Unknown int `json:"unknown"`
	// Gone has the earlier findings that were looked for and not found. Their
	// offsets are within the earlier archive.
	Gone []Finding `json:"gone"`

	// Comparisons that earlier releases made have none of the fields below.

	Change ArchiveChange `json:"change,omitempty"`
	// FilesCompared is false where either side lacks the facts. Files then holds
	// only the differences that are certain.
	FilesCompared *bool        `json:"filesCompared,omitempty"`
	Files         []FileChange `json:"files,omitzero"`
}

// ArchiveChange says how an archive stands to its counterpart in a baseline.
type ArchiveChange string

// The kinds of change. The first that applies is given.
const (
	ArchiveNew         ArchiveChange = "new"
	ArchiveNowAccepted ArchiveChange = "now-accepted"
	ArchiveNowRejected ArchiveChange = "now-rejected"
	// ArchiveChanged is for an archive that differs, or that is not known to be the same.
	ArchiveChanged ArchiveChange = "changed"
	ArchiveSame    ArchiveChange = "same"
)

// FileChange is a file that differs between two archives.
type FileChange struct {
	Pathname    string         `json:"pathname"`
	PathnameHex string         `json:"pathnameHex,omitempty"`
	Change      FileChangeKind `json:"change"`
	// Old is nil for a file that was added, and New for one that was removed.
	Old *FileState `json:"old,omitempty"`
	New *FileState `json:"new,omitempty"`
}

// FileChangeKind says what became of a file.
type FileChangeKind string

// The kinds of change to a file.
const (
	FileAdded   FileChangeKind = "added"
	FileRemoved FileChangeKind = "removed"
	FileChanged FileChangeKind = "changed" // in content or MIME headers
)

// FileState is what a file is compared by. How it was compressed plays no part.
type FileState struct {
	Size  int64        `json:"size"`
	CRC32 CRC32        `json:"crc32"`
	MIME  []MIMEHeader `json:"mime"`
}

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
}

// changes returns the report's summary of changes, and starts one if it has none.
func (r *Report) changes() *BaselineSummary {
	if r.Baseline == nil {
		r.Baseline = &BaselineSummary{Missing: []string{}}
	}
	return r.Baseline
}

func (s *BaselineSummary) count(c *Comparison) {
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

func (c *Comparison) filesCompared() bool { return c.FilesCompared != nil && *c.FilesCompared }

// unproved reports whether an archive counts as changed only because it is not known to be the same.
func (c *Comparison) unproved() bool {
	return c.Change == ArchiveChanged && !c.filesCompared() && len(c.Files)+c.New+len(c.Gone) == 0
}

// goneFindings returns the findings of the baseline that the archive no longer has.
func (a *Archive) goneFindings() []Finding {
	if a.Baseline == nil {
		return nil
	}
	return a.Baseline.Gone
}

// change returns how the archive stands to a baseline, or "" if that is not known.
func (a *Archive) change() ArchiveChange {
	if a.Baseline == nil {
		return ""
	}
	return a.Baseline.Change
}
