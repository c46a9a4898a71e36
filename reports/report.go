// Package reports defines the conformance report and renders it.
//
// A [Report] has one shape for one archive or many, which [Schema] describes
// field by field. Every [Format] is rendered from it and from nothing else.
package reports

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"strconv"
)

// SchemaVersion is the version of the report format.
const SchemaVersion = "1"

// Report is the result of validating archives.
type Report struct {
	SchemaVersion string  `json:"schemaVersion"`
	Tool          Tool    `json:"tool"`
	Ruleset       Ruleset `json:"ruleset"`
	// Profile and Labels hold what all the archives have in common.
	Profile  *Profile  `json:"profile,omitempty"`
	Labels   Labels    `json:"labels"`
	Summary  Summary   `json:"summary"`
	Archives []Archive `json:"archives"`
	// Skipped has the files that a search of folders passed over.
	Skipped []Skipped `json:"skipped,omitempty"`
	// Line is set if the report is one line of NDJSON.
	Line *Line `json:"line,omitempty"`
	// Baseline is set if the archives were compared with earlier ones.
	Baseline *BaselineSummary `json:"baseline,omitempty"`
	// Trends is set in a JSON report that was written with [Style.GroupBy].
	Trends *Trends `json:"trends,omitempty"`
	// Selection is set if a [Selector] was given a period, or left a delivery out.
	Selection *Selection `json:"selection,omitempty"`
}

// Skipped is a file that was not checked, and why.
type Skipped struct {
	Path   string `json:"path"`
	Reason string `json:"reason"`
}

// Line is the place of an NDJSON line in its run. A run is whole if its lines
// count from 1 to one that is the last.
type Line struct {
	Number int  `json:"number"`
	Last   bool `json:"last"`
}

// Tool names the program that made a report.
type Tool struct {
	Name    string `json:"name"`
	Version string `json:"version"`
}

// Ruleset identifies the built-in rules, and defines them and the profile's.
type Ruleset struct {
	Standard string `json:"standard"`
	SHA256   string `json:"sha256"`
	Rules    []Rule `json:"rules"`
}

// Rule is the definition of a rule.
type Rule struct {
	ID         string   `json:"id"`
	Source     Source   `json:"source"`
	Clause     string   `json:"clause"`
	Level      string   `json:"level"`
	Severity   Severity `json:"severity"`
	Provisions []int    `json:"provisions"`
	Summary    string   `json:"summary"`
	Hint       string   `json:"hint"`
	// Advice is what a person does about a breach, with no command or flag.
	Advice string `json:"advice,omitempty"`
	// Title names the cause of a breach in everyday words. A user's rule may have none.
	Title string `json:"title,omitempty"`
}

// Source is where a rule comes from.
type Source string

// The sources. Only the standard's rules bear on the verdict.
const (
	FromStandard Source = "standard"
	FromProfile  Source = "profile"
)

// Severity is the weight of a finding.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Info    Severity = "info"
)

// AtLeast reports whether s is as grave as other.
func (s Severity) AtLeast(other Severity) bool { return s.rank() <= other.rank() }

func (s Severity) rank() int {
	switch s {
	case Error:
		return 0
	case Warning:
		return 1
	default:
		return 2
	}
}

// Labels are the user's tags on a run, by key.
type Labels map[string]string

// Profile identifies a user's policy, and says how its waivers were used.
type Profile struct {
	Name    string   `json:"name"`
	SHA256  string   `json:"sha256"`
	Waivers []Waiver `json:"waivers"`
	// File is the path that was given to --profile, unless the profile is a shipped one.
	File string `json:"file,omitempty"`
}

// Waiver is one of a profile's waivers.
type Waiver struct {
	Rule    string       `json:"rule"`
	Reason  string       `json:"reason"`
	Entries string       `json:"entries,omitempty"`
	Expires string       `json:"expires,omitempty"`
	Status  WaiverStatus `json:"status"`
	Matches int          `json:"matches"`
	// Archives narrows the waiver to the archives that match it, as Entries does to some entries.
	Archives string `json:"archives,omitempty"`
	// Targets narrows it to some links.
	Targets string `json:"targets,omitempty"`
}

// WaiverStatus says whether a waiver had any effect.
type WaiverStatus string

// The states of a waiver.
const (
	Applied WaiverStatus = "applied"
	Unused  WaiverStatus = "unused"
	Expired WaiverStatus = "expired"
)

// Summary counts the archives by verdict, and those accepted.
type Summary struct {
	Archives      int `json:"archives"`
	Conformant    int `json:"conformant"`
	Nonconformant int `json:"nonconformant"`
	Inconclusive  int `json:"inconclusive"`
	Unreadable    int `json:"unreadable"`
	Accepted      int `json:"accepted"`
}

// CRC32 is a checksum, written as eight hexadecimal digits.
type CRC32 uint32

func (c CRC32) String() string {
	return hex.EncodeToString(binary.BigEndian.AppendUint32(nil, uint32(c)))
}

// MarshalText implements [encoding.TextMarshaler].
func (c CRC32) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (c *CRC32) UnmarshalText(text []byte) error {
	n, err := strconv.ParseUint(string(text), 16, 32)
	if err != nil {
		return fmt.Errorf("%q is not a CRC", text)
	}
	*c = CRC32(n)
	return nil
}
