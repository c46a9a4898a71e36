package reports

import (
	"bufio"
	"bytes"
	"encoding/json"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/reports/internal/spool"
)

// jsonDocument renders JSON. The summary comes before the archives, so they
// wait in a spool.
type jsonDocument struct {
	body     *spool.Spool
	archives int
	listed   listedRules
}

func (d *jsonDocument) add(_ *Report, a *Archive) error {
	j := jsonWriter{out: d.body.Writer, spaced: true}
	if d.archives++; d.archives > 1 {
		j.text(",")
	}
	j.archive(a)
	d.listed.note(a)
	return j.err
}

func (d *jsonDocument) finish(out *bufio.Writer, head *Report) error {
	j := jsonWriter{out: out, spaced: true}
	j.head(head)
	if _, err := d.body.WriteTo(out); err != nil {
		return err
	}
	j.tail(d.listed.trim(head))
	return j.err
}

// jsonWriter lays out the records that encoding/json encodes, one at a time, so that memory
// does not follow the size of a report. The writer keeps the first error of writing,
// and err that of encoding.
type jsonWriter struct {
	out    *bufio.Writer
	spaced bool // one record to a line
	err    error
	// encoder writes to record, so that all records share one buffer.
	encoder *json.Encoder
	record  bytes.Buffer
}

func (j *jsonWriter) put(b []byte)  { _, _ = j.out.Write(b) }
func (j *jsonWriter) text(s string) { _, _ = j.out.WriteString(s) }

func (j *jsonWriter) newline(depth int) {
	if j.spaced {
		j.text("\n          "[:1+2*depth])
	}
}

func (j *jsonWriter) key(depth int, name string) {
	j.newline(depth)
	j.text(`"`)
	j.text(name)
	j.text(`":`)
}

func encode[T any](j *jsonWriter, v *T) {
	if j.encoder == nil {
		j.encoder = json.NewEncoder(&j.record)
	}
	j.record.Reset()
	if err := j.encoder.Encode(v); err != nil {
		j.err = err
	}
	j.put(InertJSON(bytes.TrimSuffix(j.record.Bytes(), []byte("\n"))))
}

// member writes a key, its value and a comma.
func member[T any](j *jsonWriter, depth int, name string, v T) {
	j.key(depth, name)
	encode(j, &v)
	j.text(",")
}

func list[T any](j *jsonWriter, depth int, name string, items []T, write func(*jsonWriter, *T)) {
	j.key(depth, name)
	j.text("[")
	for i := 0; i < len(items) && !hasFailed(j.out); i++ {
		if i > 0 {
			j.text(",")
		}
		j.newline(depth + 1)
		write(j, &items[i])
	}
	if len(items) > 0 {
		j.newline(depth)
	}
	j.text("]")
}

// orEmpty keeps a list from being written as null.
func orEmpty[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}

// head writes a report up to its first archive.
func (j *jsonWriter) head(r *Report) {
	j.text("{")
	member(j, 1, "schemaVersion", r.SchemaVersion)
	member(j, 1, "tool", r.Tool)
	if r.Profile != nil {
		member(j, 1, "profile", r.Profile)
	}
	member(j, 1, "labels", r.Labels)
	member(j, 1, "summary", r.Summary)
	if r.Line != nil {
		member(j, 1, "line", r.Line)
	}
	if r.Baseline != nil {
		member(j, 1, "baseline", r.Baseline)
	}
	if r.Selection != nil {
		member(j, 1, "selection", r.Selection)
	}
	if r.Trends != nil {
		j.trends(r.Trends)
	}
	if len(r.Skipped) > 0 {
		list(j, 1, "skipped", r.Skipped, encode)
		j.text(",")
	}
	j.key(1, "archives")
	j.text("[")
}

func (j *jsonWriter) trends(t *Trends) {
	j.key(1, "trends")
	j.text("{")
	member(j, 2, "groupBy", t.GroupBy)
	member(j, 2, "totals", t.Totals)
	member(j, 2, "undated", t.Undated)
	member(j, 2, "direction", t.Direction)
	member(j, 2, "sentence", t.Sentence)
	if t.Earlier != nil {
		member(j, 2, "earlier", t.Earlier)
		member(j, 2, "later", t.Later)
	}
	if t.StartWith != nil {
		member(j, 2, "startWith", t.StartWith)
	}
	list(j, 2, "groups", t.Groups, encode)
	j.text(",")
	list(j, 2, "days", t.Days, encode)
	j.newline(1)
	j.text("},")
}

// tail writes what follows the last archive.
func (j *jsonWriter) tail(r *Report) {
	if r.Summary.Archives > 0 {
		j.newline(1)
	}
	j.text("],")
	j.key(1, "ruleset")
	j.text("{")
	member(j, 2, "standard", r.Ruleset.Standard)
	member(j, 2, "sha256", r.Ruleset.SHA256)
	list(j, 2, "rules", r.Ruleset.Rules, encode)
	j.newline(1)
	j.text("}")
	j.newline(0)
	j.text("}\n")
}

func (j *jsonWriter) archive(a *Archive) {
	const depth = 3
	j.newline(depth - 1)
	j.text("{")
	member(j, depth, "path", a.Path)
	if a.PathHex != "" {
		member(j, depth, "pathHex", a.PathHex)
	}
	member(j, depth, "size", a.Size)
	member(j, depth, "sha256", a.SHA256)
	member(j, depth, "verdict", a.Verdict)
	member(j, depth, "accepted", a.Accepted)
	member(j, depth, "failOn", a.FailOn)
	member(j, depth, "rejectedBy", a.RejectedBy)
	if a.Error != "" {
		member(j, depth, "error", a.Error)
	}
	if a.Stopped {
		member(j, depth, "stopped", true)
	}
	if a.Brief {
		member(j, depth, "brief", true)
	}
	member(j, depth, "labels", a.Labels)
	if a.Profile != nil {
		member(j, depth, "profile", a.Profile)
	}
	if a.CheckedBy != nil {
		member(j, depth, "checkedBy", a.CheckedBy)
	}
	if a.Delivery != nil {
		delivery := *a.Delivery
		delivery.Changes = orEmpty(delivery.Changes)
		member(j, depth, "delivery", delivery)
	}
	if a.Blockers != nil {
		list(j, depth, "blockers", a.Blockers, encode)
		j.text(",")
	}
	if len(a.Unlisted) > 0 {
		member(j, depth, "unlisted", a.Unlisted)
	}
	member(j, depth, "counts", a.Counts)
	if a.Links != nil {
		member(j, depth, "links", a.Links)
	}
	member(j, depth, "comment", a.Comment)
	member(j, depth, "segments", a.Segments)
	member(j, depth, "layout", a.Layout)
	list(j, depth, "unchecked", a.Unchecked, encode)
	j.text(",")
	list(j, depth, "findings", a.Findings, encode)
	j.text(",")
	list(j, depth, "rules", a.Rules, encode)
	j.text(",")
	list(j, depth, "entries", a.Entries, encodeEntry)
	if a.Baseline != nil {
		j.text(",")
		j.key(depth, "baseline")
		encode(j, a.Baseline)
	}
	j.newline(depth - 1)
	j.text("}")
}

func encodeEntry(j *jsonWriter, e *Entry) {
	if e.MIME == nil {
		e = new(*e)
		e.MIME = []MIMEHeader{}
	}
	encode(j, e)
}

// InertJSON returns encoded JSON with the same values, in which the characters
// that [Inert] escapes are \u escapes. encoding/json leaves most of them raw.
func InertJSON(encoded []byte) []byte {
	if !slices.ContainsFunc(encoded, func(c byte) bool { return c > '~' }) {
		return encoded
	}
	out := make([]byte, 0, len(encoded))
	for _, r := range string(encoded) {
		if r <= '~' || !active(r) {
			out = utf8.AppendRune(out, r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			out = append(append(out, `\u`...), CRC32(unit).String()[4:]...)
		}
	}
	return out
}
