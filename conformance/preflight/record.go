package preflight

import (
	"bufio"
	"cmp"
	_ "embed"
	"encoding/json"
	"fmt"
	"io"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/internal/naming"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
)

//go:embed record.schema.json
var schema string

// Schema returns the JSON Schema of a [Record].
func Schema() string { return schema }

// Failed is the status, in a [Record], of a job that ended in an error.
const Failed Status = "failed"

// Record is what fix --format json writes. It has one shape for one archive or many,
// whatever became of them.
type Record struct {
	recordHead
	Archives []RecordedArchive `json:"archives"`
	Summary  Summary           `json:"summary"`
}

type recordHead struct {
	SchemaVersion string           `json:"schemaVersion"`
	Tool          reports.Tool     `json:"tool"`
	Profile       string           `json:"profile"`
	FailOn        reports.Severity `json:"failOn"`
	DryRun        bool             `json:"dryRun"`
}

// Summary counts the archives of a record by status.
type Summary struct {
	Archives  int `json:"archives"`
	Mended    int `json:"mended"`
	Unchanged int `json:"unchanged"`
	Refused   int `json:"refused"`
	Failed    int `json:"failed"`
}

// Count adds an archive.
func (s *Summary) Count(status Status) {
	switch s.Archives++; status {
	case Mended:
		s.Mended++
	case Refused:
		s.Refused++
	case Failed:
		s.Failed++
	case Unchanged, Checked:
		s.Unchanged++
	}
}

func (s Summary) String() string {
	return fmt.Sprintf("%d archives: %d mended, %d unchanged, %d refused, %d failed",
		s.Archives, s.Mended, s.Unchanged, s.Refused, s.Failed)
}

// RecordedArchive is what became of one archive.
type RecordedArchive struct {
	Input        string           `json:"input"`
	InputSHA256  string           `json:"inputSHA256"`
	Status       Status           `json:"status"`
	Output       string           `json:"output"`
	OutputSHA256 string           `json:"outputSHA256"`
	Changes      []reports.Change `json:"changes"`
	Notices      []reports.Change `json:"notices"`
	Reasons      []reports.Change `json:"reasons"`
	// InputSize and OutputSize are as in [Outcome]. After a dry run, the second is what it would be.
	InputSize  int64 `json:"inputSize"`
	OutputSize int64 `json:"outputSize"`
}

// Describe words the results of [Run] for a record. output counts only if an archive was written.
func Describe(input, output string, o *Outcome, err error) RecordedArchive {
	a := RecordedArchive{Input: dase.Readable(input)}
	if err != nil {
		o = &Outcome{Status: Failed, Blockers: []mend.Note{{Text: err.Error()}}}
	} else {
		a.InputSHA256, a.InputSize, a.OutputSize = o.Before.Archives[0].SHA256, o.InputSize, o.OutputSize
	}
	if o.After != nil {
		a.Output, a.OutputSHA256 = dase.Readable(output), o.After.Archives[0].SHA256
	}
	a.Status, a.Changes, a.Notices, a.Reasons = o.Status, recorded(o.Changes), recorded(o.Notices), recorded(o.Blockers)
	return a
}

func recorded(notes []mend.Note) []reports.Change {
	list := make([]reports.Change, len(notes))
	for i, n := range notes {
		c := &list[i]
		*c = reports.Change{Text: n.Text, Effect: string(n.Effect), Name: dase.Readable(n.Name), Value: n.Value}
		c.Pathname, c.PathnameHex = naming.Readable(n.Pathname)
	}
	return list
}

// NewRecord returns the record of jobs that ran with the options.
func NewRecord(o Options, archives ...RecordedArchive) Record {
	r := Record{Archives: append([]RecordedArchive{}, archives...)}
	r.SchemaVersion, r.DryRun = "1", o.Output.DryRun
	r.Tool = reports.Tool{Name: "dasecheck", Version: conformance.Version()}
	r.FailOn = cmp.Or(o.Validation.FailOn, DefaultFailOn(o.Validation.Profile))
	if p := o.Validation.Profile; p != nil {
		r.Profile = p.Name
	}
	for _, a := range archives {
		r.Summary.Count(a.Status)
	}
	return r
}

// RecordWriter writes a [Record] an archive at a time, and holds none of them.
type RecordWriter struct {
	out     *bufio.Writer
	head    recordHead
	summary Summary
}

// NewRecordWriter starts the record of jobs that run with the options.
func NewRecordWriter(dst io.Writer, o Options) *RecordWriter {
	return &RecordWriter{out: bufio.NewWriter(dst), head: NewRecord(o).recordHead}
}

// Add writes an archive.
func (w *RecordWriter) Add(a RecordedArchive) error {
	if w.summary.Archives == 0 {
		w.writeHead()
	} else {
		fmt.Fprint(w.out, ",")
	}
	w.summary.Count(a.Status)
	fmt.Fprintf(w.out, "\n    %s", indented(a, "    "))
	return w.out.Flush()
}

// Close ends the record with its summary.
func (w *RecordWriter) Close() error {
	if w.summary.Archives == 0 {
		w.writeHead()
	}
	fmt.Fprintf(w.out, "\n  ],\n  \"summary\": %s\n}\n", indented(w.summary, "  "))
	return w.out.Flush()
}

// writeHead leaves the object open, at the start of its list of archives.
func (w *RecordWriter) writeHead() {
	head := indented(w.head, "")
	fmt.Fprintf(w.out, "%s,\n  \"archives\": [", head[:len(head)-len("\n}")])
}

func indented[T recordHead | RecordedArchive | Summary](value T, prefix string) []byte {
	encoded, _ := json.MarshalIndent(value, prefix, "  ") // text and numbers always encode
	return reports.InertJSON(encoded)
}
