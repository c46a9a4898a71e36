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

	Direction  Direction  `json:"direction,omitempty"`
	Regression Regression `json:"regression,omitempty"`
	// NewUnlisted and GoneUnlisted count findings that were cut from a list, and are known to be
	// new or gone all the same, as when the other archive has no finding of their rule.
	NewUnlisted  int `json:"newUnlisted,omitempty"`
	GoneUnlisted int `json:"goneUnlisted,omitempty"`
	// UnlistedFiles counts the changes that a line of a ledger has no room for.
	UnlistedFiles FileCounts `json:"unlistedFiles,omitzero"`
	// Policies is set if the earlier archive was judged under another profile or threshold.
	Policies *PolicyChange `json:"policies,omitempty"`
}

// Direction says whether things got better.
type Direction string

// The directions. An archive is never steady, and [Trends] are never mixed or the same.
const (
	DirectionBetter  Direction = "better"
	DirectionWorse   Direction = "worse"
	DirectionMixed   Direction = "mixed"
	DirectionSame    Direction = "same"
	DirectionSteady  Direction = "steady"
	DirectionUnknown Direction = "unknown"
)

// Regression says why an archive fails a gate that lets old faults through.
type Regression string

// The kinds of regression.
const (
	// RegressionNone is for an archive that is accepted, or rejected only by findings that rejected its counterpart.
	RegressionNone       Regression = "none"
	RegressionNewFinding Regression = "new-finding"
	// RegressionNewlyRejecting is for an old finding that was waived, or lay below the threshold.
	RegressionNewlyRejecting Regression = "newly-rejecting"

	// With these, a new finding cannot be ruled out.

	RegressionUnchecked     Regression = "unchecked"
	RegressionListCut       Regression = "list-cut"
	RegressionNoCounterpart Regression = "no-counterpart"
)

// Regressed reports whether the archive fails a gate on regressions. One that is not
// accepted does, unless a comparison has shown that the baseline had the same rejection.
func (a *Archive) Regressed() bool {
	return !a.Accepted && (a.Baseline == nil || a.Baseline.Regression != RegressionNone)
}

// Policy is what an archive was judged under.
type Policy struct {
	// Profile and ProfileSHA256 are empty if there was no profile.
	Profile       string   `json:"profile"`
	ProfileSHA256 string   `json:"profileSHA256"`
	FailOn        Severity `json:"failOn"`
}

// PolicyChange is the policy of a baseline, and the other one of the run.
type PolicyChange struct {
	Before Policy `json:"before"`
	Now    Policy `json:"now"`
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

// FileCounts counts files by what became of them.
type FileCounts struct {
	Added   int `json:"added"`
	Removed int `json:"removed"`
	Changed int `json:"changed"`
}

func (n *FileCounts) count(kind FileChangeKind) {
	switch kind {
	case FileAdded:
		n.Added++
	case FileRemoved:
		n.Removed++
	case FileChanged:
		n.Changed++
	}
}

// FileState is what a file is compared by. How it was compressed plays no part.
type FileState struct {
	Size  int64        `json:"size"`
	CRC32 CRC32        `json:"crc32"`
	MIME  []MIMEHeader `json:"mime"`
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

// direction returns whether the archive got better, or "" if it was not compared.
func (a *Archive) direction() Direction {
	if a.Baseline == nil {
		return ""
	}
	return a.Baseline.Direction
}

func (c *Comparison) allNew() int  { return c.New + c.NewUnlisted }
func (c *Comparison) allGone() int { return len(c.Gone) + c.GoneUnlisted }
