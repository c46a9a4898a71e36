package lab

import (
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
)

// Outcome is how a receiver fared on one vector.
type Outcome string

// The outcomes.
const (
	Passed    Outcome = "passed"
	Failed    Outcome = "failed" // it delivered something other than the manifest says
	Crashed   Outcome = "crashed"
	Hung      Outcome = "hung"
	Skipped   Outcome = "skipped"    // the vector is unsafe to extract
	NotTested Outcome = "not-tested" // what the vector asks for was not observed
)

// Result is what a run comes to.
type Result string

// The results. Only RunPassed says that the receiver passes the suite.
const (
	RunPassed     Result = "passed"
	RunPartial    Result = "partial"    // nothing mandatory failed, but it was not the whole suite
	RunIncomplete Result = "incomplete" // nothing mandatory failed, but results are missing
	RunFailed     Result = "failed"
)

// Report is the record of a run. [Schema] describes every field. Those that may
// be absent from the JSON are so only in the reports of the first release.
type Report struct {
	SchemaVersion string         `json:"schemaVersion"`
	Tool          reports.Tool   `json:"tool"`
	Suite         Suite          `json:"suite,omitzero"`
	Date          string         `json:"date,omitempty"`
	Labels        reports.Labels `json:"labels,omitzero"`
	// Command and Timeout are empty if the results were collected by hand, in Results.
	Command []string `json:"command"`
	Timeout string   `json:"timeout"`
	Results string   `json:"results"`
	Result  Result   `json:"result,omitempty"`
	// Passed says that no mandatory case of the run failed, and that no result is missing.
	Passed bool `json:"passed"`
	// LeftOut counts the vectors of the suite that the terms in Only did not select.
	Only    []string `json:"only,omitzero"`
	LeftOut *Counts  `json:"leftOut,omitempty"`
	Skipped int      `json:"skipped"`
	// NotTested counts the cases with that outcome, and Missing those that have no result.
	NotTested int   `json:"notTested"`
	Missing   int   `json:"missing"`
	Total     Score `json:"total"`
	// Provisions, Clauses and Methods score the cases that bear on each.
	Provisions []Group `json:"provisions"`
	Clauses    []Group `json:"clauses"`
	Methods    []Group `json:"methods"`
	Cases      []Case  `json:"cases"`
}

// Suite identifies the vectors that a run was drawn from.
type Suite struct {
	// Version is empty for a lab's own vectors, and Recipes then names their file.
	Version string `json:"version"`
	Recipes string `json:"recipes"`
	SHA256  string `json:"sha256"`
	Vectors int    `json:"vectors"`
}

// Counts are numbers of vectors.
type Counts struct {
	Total    int `json:"total"`
	Shall    int `json:"shall"`
	Should   int `json:"should"`
	Optional int `json:"optional"`
	Survive  int `json:"survive"`
}

// Case is the result for one vector.
type Case struct {
	Vector     string            `json:"vector"`
	Clause     string            `json:"clause"`
	Method     string            `json:"method"`
	Provisions []int             `json:"provisions"`
	Level      testvectors.Level `json:"level"`
	Purpose    string            `json:"purpose"`
	Outcome    Outcome           `json:"outcome"`
	Problems   []string          `json:"problems"`
	// Remarks are differences in MIME headers that the vector does not ask for.
	Remarks []string `json:"remarks,omitzero"`
	// Difference is where the first wrong file goes wrong.
	Difference *Difference `json:"difference,omitempty"`
	// Cost says what a missed should costs.
	Cost            string `json:"cost,omitempty"`
	HeadersCompared bool   `json:"headersCompared"`
	// Missing says that a result that the case needs was not collected.
	Missing bool `json:"missing"`
	// Ran says that the command ran, so that the next three fields are its own.
	Ran bool `json:"ran,omitempty"`
	// ExitCode is -1 if a signal ended the command. By itself it fails no case.
	ExitCode int `json:"exitCode"`
	// Output is the end of all that the command wrote, and ErrorOutput of its standard error.
	Output      string `json:"output"`
	ErrorOutput string `json:"errorOutput"`
	// Proof is set where the vector calls for no file, so that a dead receiver would pass it.
	Proof *Proof `json:"proof,omitempty"`
}

// Difference is the first octet in which a delivered file is wrong.
type Difference struct {
	Pathname string `json:"pathname"`
	Offset   int    `json:"offset"`
	// Expected and Actual are an octet in hexadecimal, or empty at the end of the file.
	Expected string `json:"expected"`
	Actual   string `json:"actual"`
}

// Proof is how the receiver fared on a sound vector, straight after a case.
type Proof struct {
	Vector   string  `json:"vector"`
	Outcome  Outcome `json:"outcome"`
	ExitCode int     `json:"exitCode"`
	Output   string  `json:"output"`
}

// Fatal reports whether the case fails the run: a missed shall or survive, or any
// crash or hang.
func (c *Case) Fatal() bool {
	mandatory := c.Level == testvectors.Shall || c.Level == testvectors.Survive
	return c.Outcome == Crashed || c.Outcome == Hung || (c.Outcome == Failed && mandatory)
}

func (c *Case) missed() bool { return c.Outcome == Failed || c.Fatal() }

// Score keeps the levels apart.
type Score struct {
	Shall    Tally `json:"shall"`
	Should   Tally `json:"should"`
	Optional Tally `json:"optional"`
	Survive  Tally `json:"survive"`
}

// Tally counts the cases that were observed.
type Tally struct {
	Passed int `json:"passed"`
	Run    int `json:"run"`
}

// Status sums up a [Group].
type Status string

// The states of a group. To survive archives that break a provision is not to follow
// it, so those cases alone leave it not tested.
const (
	GroupPassed       Status = "passed"
	GroupPartlyTested Status = "partly-tested" // no miss, but some of its vectors were not observed
	GroupNotTested    Status = "not-tested"
	GroupMissed       Status = "missed" // it has misses, none of which fails the run
	GroupFailed       Status = "failed"
)

// Group is the score for one provision, clause or method.
type Group struct {
	Name    string `json:"name"`
	Summary string `json:"summary,omitempty"`
	Status  Status `json:"status,omitempty"`
	// NotTested counts its vectors that were left out by the selection, or not observed.
	NotTested int `json:"notTested"`
	Score
}
