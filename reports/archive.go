package reports

// Verdict is what the standard alone says of an archive.
type Verdict string

// The verdicts.
const (
	Conformant    Verdict = "conformant"    // no error, and every entry verified
	Nonconformant Verdict = "nonconformant" // at least one error
	Inconclusive  Verdict = "inconclusive"  // no error, but something is unchecked
	Unreadable    Verdict = "unreadable"    // the file could not be opened or read
)

// Archive is the result for one archive.
type Archive struct {
	Path    string  `json:"path"`
	PathHex string  `json:"pathHex,omitempty"`
	Size    int64   `json:"size"`
	SHA256  string  `json:"sha256"`
	Verdict Verdict `json:"verdict"`
	// Accepted is the user's policy: the verdict after the profile and FailOn.
	Accepted bool     `json:"accepted"`
	FailOn   Severity `json:"failOn"`
	// RejectedBy has the ids of the rules whose findings stand in the way.
	RejectedBy []string `json:"rejectedBy"`
	// Error is why the archive is unreadable.
	Error string `json:"error,omitempty"`
	// Stopped marks the record that stands for a run that did not finish. See [Stopped].
	Stopped bool `json:"stopped,omitempty"`
	// Brief says that the entries, layout and comment are left out, with the rules
	// that passed or did not apply. Counts still covers everything.
	Brief   bool     `json:"brief,omitempty"`
	Labels  Labels   `json:"labels"`
	Profile *Profile `json:"profile,omitempty"`
	// CheckedBy is set, in a merged report, where it differs from the report's.
	CheckedBy *Checker     `json:"checkedBy,omitempty"`
	Counts    Counts       `json:"counts"`
	Comment   string       `json:"comment"`
	Segments  []Segment    `json:"segments"`
	Layout    []Region     `json:"layout"`
	Unchecked []Unchecked  `json:"unchecked"`
	Findings  []Finding    `json:"findings"`
	Rules     []RuleResult `json:"rules"`
	Entries   []Entry      `json:"entries"`
	// Baseline is set if the archive was compared with an earlier report.
	Baseline *Comparison `json:"baseline,omitempty"`
	// Blockers has each reason that fix would give for refusing, under the archive's
	// profile and FailOn. It is empty if there is none, and nil if that was not worked out.
	// A long list ends with a count of the rest.
	Blockers []Blocker `json:"blockers,omitzero"`
	// Unlisted has an item for each rule whose findings are not all listed.
	Unlisted []Unlisted `json:"unlisted,omitempty"`
	// Delivery is set in the ledger of a watch folder.
	Delivery *Delivery `json:"delivery,omitempty"`
	// Links is set if a rule in use looks at the links in the files.
	Links *Links `json:"links,omitempty"`
}

// Unlisted says who deals with the findings of one rule that are not waived, and are
// beyond the limit on findings.
type Unlisted struct {
	Rule string `json:"rule"`
	// Decide and Mend count them by action, and Dropped those of Mend that [Finding.Dropped] marks.
	Decide  int `json:"decide"`
	Mend    int `json:"mend"`
	Dropped int `json:"dropped"`
	// Files counts the files and folders that they leave for a person to change, besides those
	// of the listed findings. Pathnames names them, unless they are very many.
	Files     int      `json:"files"`
	Pathnames []string `json:"pathnames"`
}

// Links counts the links in the files of an archive.
type Links struct {
	Found int `json:"found"`
	// NotFollowed counts those that have a scheme or a host.
	NotFollowed int `json:"notFollowed"`
}

// Checker identifies a build of the tool and its rules.
type Checker struct {
	Version       string `json:"version"`
	RulesetSHA256 string `json:"rulesetSHA256"`
}

// Counts are true totals, however many findings are listed. A waived finding
// counts only as waived.
type Counts struct {
	Errors   int `json:"errors"`
	Warnings int `json:"warnings"`
	Infos    int `json:"infos"`
	Waived   int `json:"waived"`
	Entries  int `json:"entries"`
	Verified int `json:"verified"`
}

// Region is a run of structures of one kind, or a gap.
type Region struct {
	Kind   string `json:"kind"`
	Offset int64  `json:"offset"`
	Length int64  `json:"length"`
}

// Unchecked is something that could not be checked, and why.
type Unchecked struct {
	Reason  string `json:"reason"`
	Count   int    `json:"count"`
	Message string `json:"message"`
	// PlainMessage is Message without the flag that would lift a limit.
	PlainMessage string `json:"plainMessage,omitempty"`
	Hint         string `json:"hint"`
	// Advice is what a person does about it, with no command or flag.
	Advice string `json:"advice,omitempty"`
	// BaselineState is set if the archive was compared with an earlier report.
	BaselineState BaselineState `json:"baselineState,omitempty"`
}

// Finding is one breach of a rule.
type Finding struct {
	Rule     string   `json:"rule"`
	Source   Source   `json:"source"`
	Severity Severity `json:"severity"`
	// OriginalSeverity is the rule's own, which a profile may have changed.
	OriginalSeverity Severity `json:"originalSeverity"`
	Level            string   `json:"level"`
	Clause           string   `json:"clause"`
	// Entry is an index into [Archive.Entries].
	Entry       *int    `json:"entry,omitempty"`
	Pathname    *string `json:"pathname,omitempty"`
	PathnameHex string  `json:"pathnameHex,omitempty"`
	Field       string  `json:"field"`
	Offset      int64   `json:"offset"`
	Length      int64   `json:"length"`
	Message     string  `json:"message"`
	Expected    *string `json:"expected,omitempty"`
	Actual      *string `json:"actual,omitempty"`
	Hint        string  `json:"hint"`
	// Line and Column place a finding within the content of its entry. They count from 1, in characters.
	Line   int `json:"line,omitempty"`
	Column int `json:"column,omitempty"`
	// Target is the link concerned, as it is written.
	Target string `json:"target,omitempty"`
	// Folder is the folder, with its slash, whose name breaks the rule, if the file's own does not.
	Folder string `json:"folder,omitempty"`
	// Dropped says that mending leaves the file out, so that nobody need correct it.
	Dropped bool `json:"dropped,omitempty"`
	// Action says who deals with the finding, and Advice what a person does about it,
	// with no command or flag. Reports of earlier releases have neither.
	Action Action `json:"action,omitempty"`
	Advice string `json:"advice,omitempty"`
	// Fixable says that the fix command can rewrite this archive without the finding.
	Fixable bool `json:"fixable"`
	Waived  bool `json:"waived"`
	// WaiverReason and WaiverExpires are those of the waiver, if Waived is set.
	WaiverReason  string  `json:"waiverReason,omitempty"`
	WaiverExpires string  `json:"waiverExpires,omitempty"`
	Fingerprint   string  `json:"fingerprint"`
	Excerpt       Excerpt `json:"excerpt"`
	// BaselineState is set if the archive was compared with an earlier report.
	BaselineState BaselineState `json:"baselineState,omitempty"`
}

// Excerpt holds the octets of the structures around a finding. It has none of an entry's
// data, unless the finding is a fault in that compressed stream.
type Excerpt struct {
	Offset int64  `json:"offset"`
	Hex    string `json:"hex"`
}

// Status is how a rule fared on an archive.
type Status string

// The states of a rule.
const (
	Passed        Status = "passed"
	Failed        Status = "failed"
	NotApplicable Status = "not-applicable"
	NotChecked    Status = "not-checked"
)

// RuleResult is how one rule fared, and on how many structures.
type RuleResult struct {
	ID      string `json:"id"`
	Clause  string `json:"clause"`
	Status  Status `json:"status"`
	Checked int    `json:"checked"`
	Failed  int    `json:"failed"`
	Waived  int    `json:"waived"`
}

// Entry is an entry that was found, listed in the directory or not.
type Entry struct {
	Pathname         string `json:"pathname"`
	PathnameHex      string `json:"pathnameHex,omitempty"`
	Offset           int64  `json:"offset"`
	DataOffset       int64  `json:"dataOffset"`
	Length           int64  `json:"length"`
	Method           uint16 `json:"method"`
	MethodName       string `json:"methodName"`
	SizeCompressed   int64  `json:"sizeCompressed"`
	SizeUncompressed int64  `json:"sizeUncompressed"`
	CRC32            CRC32  `json:"crc32"`
	// ComputedCRC32 is nil unless the entry decoded to its end.
	ComputedCRC32 *CRC32 `json:"computedCRC32,omitempty"`
	// Data is verified, mismatch, corrupt, encrypted, unsupported or skipped.
	Data    string       `json:"data"`
	Listed  bool         `json:"listed"`
	Comment string       `json:"comment,omitempty"`
	MIME    []MIMEHeader `json:"mime"`
	// DirectoryLength is the length of its directory entry, if it is listed.
	DirectoryLength int64 `json:"directoryLength,omitempty"`
}

// MIMEHeader is one of an entry's MIME headers.
type MIMEHeader struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}
