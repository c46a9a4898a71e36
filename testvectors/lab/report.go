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
	RunIncomplete Result = "incomplete" // it was stopped, or nothing mandatory failed but results are missing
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
	// Causes groups the misses, those that fail the run first.
	Causes []Cause `json:"causes,omitzero"`
	// Baseline is set by [Report.CompareWith].
	Baseline *Baseline `json:"baseline,omitempty"`
	// TimeoutGrows says that Timeout is the least limit, and that a larger vector had more.
	TimeoutGrows bool `json:"timeoutGrows,omitempty"`
	Interrupted  bool `json:"interrupted,omitempty"`
	// RigDown says that the run was stopped, since the rig failed again and again.
	RigDown bool `json:"rigDown,omitempty"`
	// Resumed counts the cases whose results were kept from an earlier start.
	Resumed int `json:"resumed,omitempty"`
	// LeftOut counts the vectors of the suite that the terms in Only and Skip did not select.
	Only    []string `json:"only,omitzero"`
	Skip    []string `json:"skip,omitempty"`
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
	// Probes are plain vectors of the suite that were run to explain misses of generated ones.
	// They count in no score.
	Probes []Case `json:"probes,omitempty"`
}

// Cause is a group of misses that most likely have one cause.
type Cause struct {
	// Cause says what that is, in a sentence.
	Cause string `json:"cause"`
	// Fatal says that one of the misses fails the run, and Level is the firmest among them.
	Fatal  bool              `json:"fatal"`
	Level  testvectors.Level `json:"level"`
	Misses int               `json:"misses"`
	// Smallest names the vector to start from, and Others the rest, from small to large.
	Smallest string   `json:"smallest"`
	Others   []string `json:"others"`
	// Lacks names the needs whose plain vectors failed, if that is the cause.
	Lacks []string `json:"lacks"`
	// Inferred says that no plain vector had a result, and that Lacks rests on the misses alone.
	Inferred bool `json:"inferred,omitempty"`
	// Clauses and Provisions are those that the misses count against. NotTested are the provisions
	// that the vectors could not test for what is lacking, and that no other miss counts against.
	Clauses    []string `json:"clauses"`
	Provisions []int    `json:"provisions"`
	NotTested  []int    `json:"notTested"`
	// Minimised is set if [Options.Minimise] is.
	Minimised *Minimised `json:"minimised,omitempty"`
}

// Minimised is what came of cutting down the smallest miss of a cause.
type Minimised struct {
	// Status is "confirmed" if the receiver failed on the result again. Any other
	// says why there is no result: see [Schema].
	Status string `json:"status"`
	// Runs counts the calls of the command, and Exhausted says that more might have cut further.
	Runs      int  `json:"runs"`
	Exhausted bool `json:"exhausted,omitempty"`
	// SizeBefore and Size count the octets of all segments.
	SizeBefore int `json:"sizeBefore"`
	Size       int `json:"size,omitempty"`
	// Archive and RecipeFile are the paths of what was written, and Recipe is the text of the second.
	Archive    string `json:"archive,omitempty"`
	RecipeFile string `json:"recipeFile,omitempty"`
	Recipe     string `json:"recipe,omitempty"`
	// Case is the receiver's last miss of the result.
	Case *Case `json:"case,omitempty"`
}

// Baseline is what has changed since an earlier record.
type Baseline struct {
	// Record names that record, and Date and Labels are its own.
	Record string         `json:"record"`
	Date   string         `json:"date"`
	Labels reports.Labels `json:"labels,omitzero"`
	// Regressed names the vectors that passed then and miss now, and Repaired the reverse.
	Regressed []string `json:"regressed"`
	Repaired  []string `json:"repaired"`
	// Same counts those that passed, or missed, both times.
	Same        int          `json:"same"`
	NotCompared []Uncompared `json:"notCompared"`
	// NoResult names the vectors that passed then and have no result now, if only since they were left out.
	NoResult []string `json:"noResult,omitempty"`
	// FailOnRegression says that [Baseline.Result] decides the exit code and what fails in JUnit.
	FailOnRegression bool `json:"failOnRegression,omitempty"`
}

// Uncompared is a vector of this run of which a baseline tells nothing.
type Uncompared struct {
	Vector string `json:"vector"`
	Reason string `json:"reason"`
}

// Suite identifies the vectors that a run was drawn from.
type Suite struct {
	// Version is empty unless it is the built-in suite. Recipes names the file of a lab's own vectors.
	Version string `json:"version"`
	Recipes string `json:"recipes"`
	SHA256  string `json:"sha256"`
	Vectors int    `json:"vectors"`
	// Generator is zero unless the vectors are from [testvectors.Generate].
	Generator Generator `json:"generator,omitzero"`
}

// Generator has what it takes to make the same archives again.
type Generator struct {
	Version string `json:"version"`
	Seed    uint64 `json:"seed,string"` // a string, since JavaScript would round a large number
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
	// Proof is set where the vector calls for no file, so that a receiver which has stopped would pass it.
	Proof *Proof `json:"proof,omitempty"`

	// Size, Digest and Needs are the vector's.
	Size   int      `json:"size,omitempty"`
	Digest string   `json:"digest,omitempty"`
	Needs  []string `json:"needs,omitzero"`
	// Symptom is the kind of the first problem of a miss.
	Symptom string `json:"symptom,omitempty"`
	// Lacks is the need that explains a miss, since its plain vector failed too.
	Lacks string `json:"lacks,omitempty"`
	// WrongCRC names delivered files whose content does not have the CRC that the archive declares.
	WrongCRC []string `json:"wrongCRC,omitempty"`
	// ListedAs is sha256 or crc32, if only such sums of the files were seen.
	ListedAs string `json:"listedAs,omitempty"`
	// TimeLimit is that of each try, and Retries has the reason for each try after the first.
	TimeLimit string   `json:"timeLimit,omitempty"`
	Retries   []string `json:"retries,omitempty"`
	// Seconds is how long the command took at its last try.
	Seconds float64 `json:"seconds,omitempty"`
	// Crash is the signal or the report that shows a crash.
	Crash string `json:"crash,omitempty"`
	// Signalled says that a signal from outside ended the command, as a shutdown does.
	Signalled bool `json:"signalled,omitempty"`
	// BeyondHost says that no folder on the lab's computer can hold one of the pathnames.
	BeyondHost bool `json:"beyondHost,omitempty"`
	// Generated says that the vector is from [testvectors.Generate].
	Generated bool `json:"generated,omitempty"`
	// FaultyMethod is that of the entry at which a generated vector went wrong, if the miss points to one.
	FaultyMethod string `json:"faultyMethod,omitempty"`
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

// breaches reports whether the case is a miss that the standard does not allow.
func (c *Case) breaches() bool {
	return c.Fatal() || c.Outcome == Failed && c.Level == testvectors.Should
}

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
// it, so those cases alone leave it not tested. A missed optional case counts against nothing.
const (
	GroupPassed       Status = "passed"
	GroupPartlyTested Status = "partly-tested" // no miss, but some of its vectors were not observed
	GroupNotTested    Status = "not-tested"
	GroupMissed       Status = "missed" // it has missed should cases, and none that fails the run
	GroupFailed       Status = "failed"
)

// Group is the score for one provision, clause or method.
type Group struct {
	Name    string `json:"name"`
	Summary string `json:"summary,omitempty"`
	Status  Status `json:"status,omitempty"`
	// NotTested counts its vectors that were left out by the selection, not observed,
	// or missed for lack of something that the group is not about.
	NotTested int `json:"notTested"`
	Score
}
