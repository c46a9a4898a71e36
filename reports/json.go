package reports

import (
	"bufio"
	"encoding/json"
	"slices"
	"strconv"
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

// jsonWriter writes a report record by record, so that memory does not follow
// its size. The writer keeps the first error of writing, and err that of encoding.
type jsonWriter struct {
	out    *bufio.Writer
	spaced bool // one record to a line
	err    error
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
	b, err := json.Marshal(v)
	if j.put(InertJSON(b)); err != nil {
		j.err = err
	}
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
	for i := range items {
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
	list(j, depth, "rules", a.Rules, (*jsonWriter).ruleResult)
	j.text(",")
	list(j, depth, "entries", a.Entries, (*jsonWriter).entry)
	if a.Baseline != nil {
		j.text(",")
		j.key(depth, "baseline")
		encode(j, a.Baseline)
	}
	j.newline(depth - 1)
	j.text("}")
}

// Rule results and entries are most of a report, so they skip reflection.

func (j *jsonWriter) ruleResult(r *RuleResult) {
	b := appendText(j.out.AvailableBuffer(), `{"id":`, r.ID)
	b = appendText(b, `,"clause":`, r.Clause)
	b = appendText(b, `,"status":`, string(r.Status))
	b = appendNumber(b, `,"checked":`, int64(r.Checked))
	b = appendNumber(b, `,"failed":`, int64(r.Failed))
	b = appendNumber(b, `,"waived":`, int64(r.Waived))
	j.put(append(b, '}'))
}

func (j *jsonWriter) entry(e *Entry) {
	b := appendText(j.out.AvailableBuffer(), `{"pathname":`, e.Pathname)
	if e.PathnameHex != "" {
		b = appendText(b, `,"pathnameHex":`, e.PathnameHex)
	}
	b = appendNumber(b, `,"offset":`, e.Offset)
	b = appendNumber(b, `,"dataOffset":`, e.DataOffset)
	b = appendNumber(b, `,"length":`, e.Length)
	b = appendNumber(b, `,"method":`, int64(e.Method))
	b = appendText(b, `,"methodName":`, e.MethodName)
	b = appendNumber(b, `,"sizeCompressed":`, e.SizeCompressed)
	b = appendNumber(b, `,"sizeUncompressed":`, e.SizeUncompressed)
	b = e.CRC32.append(append(b, `,"crc32":"`...))
	if e.ComputedCRC32 != nil {
		b = e.ComputedCRC32.append(append(b, `","computedCRC32":"`...))
	}
	b = appendText(b, `","data":`, e.Data)
	b = strconv.AppendBool(append(b, `,"listed":`...), e.Listed)
	if e.Comment != "" {
		b = appendText(b, `,"comment":`, e.Comment)
	}
	b = append(b, `,"mime":[`...)
	for i, m := range e.MIME {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(appendText(appendText(b, `{"name":`, m.Name), `,"value":`, m.Value), '}')
	}
	b = append(b, ']')
	if e.DirectoryLength != 0 {
		b = appendNumber(b, `,"directoryLength":`, e.DirectoryLength)
	}
	j.put(append(b, '}'))
}

func appendNumber(b []byte, key string, n int64) []byte {
	return strconv.AppendInt(append(b, key...), n, 10)
}

// escapedInJSON has the printable ASCII characters that encoding/json escapes.
var escapedInJSON = [256]bool{'"': true, '\\': true, '<': true, '>': true, '&': true}

func appendText(b []byte, key, s string) []byte {
	b = append(b, key...)
	for i := range len(s) {
		if c := s[i]; c < ' ' || c > '~' || escapedInJSON[c] {
			quoted, _ := json.Marshal(s) // a string always encodes
			return append(b, InertJSON(quoted)...)
		}
	}
	return append(append(append(b, '"'), s...), '"')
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
