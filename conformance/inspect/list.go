package inspect

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/reports"
)

// list is the short form of a view.
type list struct {
	head
	Entries []line `json:"entries"`
	// OtherFindings concern no entry that was found.
	OtherFindings []reports.Finding `json:"otherFindings"`
}

// line is an entry as a report has it, with the worst of its findings.
type line struct {
	Index int `json:"entry"`
	reports.Entry
	ContentType string           `json:"contentType"`
	Findings    int              `json:"findings"`
	Worst       *reports.Finding `json:"worstFinding,omitempty"`
}

func (v *View) list() list {
	a := &v.x.Report.Archives[0]
	lines := make([]line, len(a.Entries))
	for i, e := range a.Entries {
		lines[i] = line{Index: i, Entry: e, ContentType: contentType(e.MIME)}
	}
	out := list{head: v.head(), Entries: lines[:0], OtherFindings: []reports.Finding{}}
	for i := range a.Findings {
		f := &a.Findings[i]
		if f.Entry == nil {
			if v.only == nil || (f.Pathname != nil && *f.Pathname == v.pathname) {
				out.OtherFindings = append(out.OtherFindings, *f)
			}
			continue
		}
		l := &lines[*f.Entry]
		if l.Findings++; l.Worst == nil || !l.Worst.Severity.AtLeast(f.Severity) {
			l.Worst = f
		}
	}
	for i, e := range v.x.Archive.Entries {
		if v.only == nil || v.only[e] {
			out.Entries = append(out.Entries, lines[i])
		}
	}
	return out
}

func contentType(headers []reports.MIMEHeader) string {
	for _, h := range headers {
		if dase.Fold(h.Name) == dase.Fold("Content-Type") {
			return h.Value
		}
	}
	return ""
}

// WriteList writes a line for each entry, and then one for each finding that
// concerns none of them.
func (v *View) WriteList(dst io.Writer) error {
	out, l := bufio.NewWriter(dst), v.list()
	v.writeHeading(out)
	sizeWidth := len("compressed")
	// The pathname comes last, so that one long name does not widen every line.
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "entry\tmethod\tcompressed\t%*s\tdata\tContent-Type\tworst finding\tpathname\n",
		sizeWidth, "size")
	for i := range l.Entries {
		e := &l.Entries[i]
		fmt.Fprintf(table, "%5d\t%s\t%*d\t%*d\t%s\t%s\t%s\t%s\n",
			e.Index, e.method(), sizeWidth, e.SizeCompressed, sizeWidth, e.SizeUncompressed,
			e.Data, e.mediaType(), e.worst(), reports.Inert(e.Pathname))
	}
	if err := table.Flush(); err != nil {
		return err
	}
	for _, f := range l.OtherFindings {
		message := f.Message
		if f.Pathname != nil {
			message = *f.Pathname + ": " + message
		}
		fmt.Fprintf(out, "%s  %s  §%s: %s\n", f.Severity, f.Rule, f.Clause, reports.Inert(message))
	}
	return out.Flush()
}

func (l *line) method() string {
	if l.MethodName == "unknown" {
		return strconv.Itoa(int(l.Method))
	}
	return l.MethodName
}

func (l *line) mediaType() string {
	const shown = 48
	text := cmp.Or(strings.TrimSpace(l.ContentType), "-")
	if runes := []rune(text); len(runes) > shown {
		text = string(runes[:shown]) + "…"
	}
	return reports.Inert(text)
}

func (l *line) worst() string {
	switch l.Findings {
	case 0:
		return "-"
	case 1:
		return fmt.Sprintf("%s %s", l.Worst.Severity, l.Worst.Rule)
	}
	return fmt.Sprintf("%s %s (+%d)", l.Worst.Severity, l.Worst.Rule, l.Findings-1)
}

// WriteListJSON writes what [View.WriteList] shows as one JSON object.
func (v *View) WriteListJSON(dst io.Writer) error { return writeJSONLine(dst, v.list()) }

func writeJSONLine[T list | *cost](dst io.Writer, value T) error {
	encoded, err := json.Marshal(value)
	if err == nil {
		_, err = dst.Write(append(reports.InertJSON(encoded), '\n'))
	}
	return err
}
