package main

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
)

// fixRecord is what fix --format json writes. It has one shape for one archive
// or many, whatever became of them.
type fixRecord struct {
	SchemaVersion string         `json:"schemaVersion"`
	Tool          reports.Tool   `json:"tool"`
	Profile       string         `json:"profile"`
	DryRun        bool           `json:"dryRun"`
	Summary       fixSummary     `json:"summary"`
	Archives      []fixedArchive `json:"archives"`
}

type fixSummary struct {
	Archives  int `json:"archives"`
	Mended    int `json:"mended"`
	Unchanged int `json:"unchanged"`
	Refused   int `json:"refused"`
	Failed    int `json:"failed"`
}

func (s fixSummary) String() string {
	return fmt.Sprintf("%d archives: %d mended, %d unchanged, %d refused, %d failed",
		s.Archives, s.Mended, s.Unchanged, s.Refused, s.Failed)
}

type fixedArchive struct {
	Input        string    `json:"input"`
	InputSHA256  string    `json:"inputSHA256"`
	Status       string    `json:"status"`
	Output       string    `json:"output"`
	OutputSHA256 string    `json:"outputSHA256"`
	Changes      []fixNote `json:"changes"`
	Notices      []fixNote `json:"notices"`
	Reasons      []fixNote `json:"reasons"`
}

type fixNote struct {
	Pathname    string      `json:"pathname"`
	PathnameHex string      `json:"pathnameHex,omitempty"`
	Text        string      `json:"text"`
	Effect      mend.Effect `json:"effect,omitempty"`
	Name        string      `json:"name,omitempty"`
	Value       string      `json:"value,omitempty"`
}

func newFixRecord(o repack.FixOptions) *fixRecord {
	r := &fixRecord{
		SchemaVersion: "1", DryRun: o.DryRun, Archives: []fixedArchive{},
		Tool: reports.Tool{Name: "dasecheck", Version: conformance.Version()},
	}
	if o.Profile != nil {
		r.Profile = o.Profile.Name
	}
	return r
}

// add counts what became of a task, and if keep is set also holds on to the details.
func (r *fixRecord) add(task fixTask, result *repack.Result, err error, keep bool) {
	a := fixedArchive{Input: dase.Readable(task.input)}
	var changes, notices, reasons []mend.Note
	switch refusal, refused := errors.AsType[*repack.RefusalError](err); {
	case refused:
		a.Status, a.InputSHA256 = "refused", refusal.InputSHA256
		notices, reasons = refusal.Notices, refusal.Reasons
		r.Summary.Refused++
	case err != nil:
		a.Status, reasons = "failed", []mend.Note{{Text: failureText(err)}}
		r.Summary.Failed++
	case len(result.Notes) == 0:
		a.Status = "unchanged"
		r.Summary.Unchanged++
	default:
		a.Status = "mended"
		r.Summary.Mended++
	}
	if err == nil {
		a.InputSHA256 = result.InputSHA256
		a.Output, a.OutputSHA256 = dase.Readable(task.output), result.OutputSHA256
		changes, notices = result.Notes, result.Notices
	}
	if r.Summary.Archives++; keep {
		a.Changes, a.Notices, a.Reasons = fixNotes(changes), fixNotes(notices), fixNotes(reasons)
		r.Archives = append(r.Archives, a)
	}
}

func fixNotes(notes []mend.Note) []fixNote {
	list := make([]fixNote, len(notes))
	for i, n := range notes {
		list[i] = fixNote{
			Pathname: dase.Readable(n.Pathname), Text: n.Text,
			Effect: n.Effect, Name: dase.Readable(n.Name), Value: n.Value,
		}
		if !utf8.ValidString(n.Pathname) {
			list[i].PathnameHex = hex.EncodeToString([]byte(n.Pathname))
		}
	}
	return list
}

func (r *fixRecord) write(dst io.Writer) error {
	encoded, err := json.MarshalIndent(r, "", "  ")
	if err == nil {
		_, err = dst.Write(append(reports.InertJSON(encoded), '\n'))
	}
	return err
}
