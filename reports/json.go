package reports

import (
	"bufio"
	"encoding/json"
	"slices"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"
)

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
	j.text(`"` + name + `":`)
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

func writeJSON(out *bufio.Writer, r *Report, spaced bool) error {
	j := &jsonWriter{out: out, spaced: spaced}
	j.text("{")
	member(j, 1, "schemaVersion", r.SchemaVersion)
	member(j, 1, "tool", r.Tool)
	if r.Profile != nil {
		member(j, 1, "profile", r.Profile)
	}
	member(j, 1, "labels", r.Labels)
	member(j, 1, "summary", r.Summary)
	list(j, 1, "archives", r.Archives, (*jsonWriter).archive)
	j.text(",")
	j.key(1, "ruleset")
	j.text("{")
	member(j, 2, "standard", r.Ruleset.Standard)
	member(j, 2, "sha256", r.Ruleset.SHA256)
	list(j, 2, "rules", r.Ruleset.Rules, encode)
	j.newline(1)
	j.text("}")
	j.newline(0)
	j.text("}\n")
	return j.err
}

func (j *jsonWriter) archive(a *Archive) {
	const depth = 3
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
	member(j, depth, "labels", a.Labels)
	if a.Profile != nil {
		member(j, depth, "profile", a.Profile)
	}
	if a.CheckedBy != nil {
		member(j, depth, "checkedBy", a.CheckedBy)
	}
	member(j, depth, "counts", a.Counts)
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
	j.put(append(b, "]}"...))
}

func appendNumber(b []byte, key string, n int64) []byte {
	return strconv.AppendInt(append(b, key...), n, 10)
}

func appendText(b []byte, key, s string) []byte {
	b = append(b, key...)
	for i := range len(s) {
		if c := s[i]; c < ' ' || c > '~' || c == '"' || c == '\\' || c == '<' || c == '>' || c == '&' {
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

// writeNDJSON writes a whole report for each archive, on a line of its own. To
// keep lines short, it defines only the standard's rules that have findings.
func writeNDJSON(out *bufio.Writer, r *Report) error {
	for i, a := range r.Archives {
		ruleset := Ruleset{Standard: r.Ruleset.Standard, SHA256: r.Ruleset.SHA256}
		groups := a.groups()
		for _, rule := range r.Ruleset.Rules {
			if rule.Source == FromProfile || slices.ContainsFunc(groups, func(g group) bool { return g.findings[0].Rule == rule.ID }) {
				ruleset.Rules = append(ruleset.Rules, rule)
			}
		}
		var line Report
		line.Merge(&Report{Tool: r.Tool, Ruleset: ruleset, Archives: r.Archives[i : i+1]})
		if err := writeJSON(out, &line, false); err != nil {
			return err
		}
	}
	return nil
}
