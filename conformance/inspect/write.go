package inspect

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/dasecheck/dasecheck/reports"
)

const (
	shownOctets = 8
	shownRunes  = 200
)

// WriteText writes the view as a table.
func (v *View) WriteText(dst io.Writer) error {
	out := bufio.NewWriter(dst)
	v.writeHeading(out)
	for s, err := range v.Structures() {
		if err != nil {
			return err
		}
		s.writeText(out)
		if _, err := out.Write(nil); err != nil {
			return err
		}
	}
	return out.Flush()
}

func (v *View) writeHeading(out *bufio.Writer) {
	a := &v.x.Report.Archives[0]
	fmt.Fprintf(out, "%s: %s, %s\n", reports.Inert(a.Path), octets(v.x.Archive.Size), a.Verdict)
	for _, s := range a.Segments {
		if !s.Missing {
			fmt.Fprintf(out, "segment %s starts at 0x%08x\n", reports.Inert(s.Name), s.Offset)
		}
	}
	for _, u := range a.Unchecked {
		fmt.Fprintf(out, "not checked: %s\n", reports.Inert(u.Message))
	}
}

func (s *Structure) writeText(out *bufio.Writer) {
	if s.Name != "entryData" {
		fmt.Fprintf(out, "\n%s", s.Name)
		if s.Entry != nil {
			fmt.Fprintf(out, "  entry %d", *s.Entry)
		}
		if s.Pathname != nil {
			fmt.Fprintf(out, "  %s", shorten(*s.Pathname))
		}
		fmt.Fprintf(out, "  (%s at 0x%08x)\n", octets(s.Length), s.Offset)
	}
	writeFindings(out, s.Findings)
	for _, f := range s.Fields {
		var raw []string
		for i := 0; i < min(len(f.Hex), 2*shownOctets); i += 2 {
			raw = append(raw, f.Hex[i:i+2])
		}
		if f.Length > shownOctets {
			raw = append(raw, "..")
		}
		line := fmt.Sprintf("  %08x  %-26s  %-22s %-11s %s", f.Offset, strings.Join(raw, " "),
			strings.Repeat("  ", f.Depth)+f.Name, shorten(f.Value), shorten(f.Meaning))
		fmt.Fprintln(out, strings.TrimRight(line, " "))
		writeFindings(out, f.Findings)
	}
}

func writeFindings(out *bufio.Writer, findings []reports.Finding) {
	for _, f := range findings {
		fmt.Fprintf(out, "            ^ %s  %s  §%s: %s\n", f.Severity, f.Rule, f.Clause, reports.Inert(f.Message))
	}
}

func shorten(text string) string {
	if runes := []rune(text); len(runes) > shownRunes {
		text = string(runes[:shownRunes]) + "…"
	}
	return reports.Inert(text)
}

// head is the JSON form without its structures.
type head struct {
	SchemaVersion string              `json:"schemaVersion"`
	Path          string              `json:"path"`
	Size          int64               `json:"size"`
	Verdict       reports.Verdict     `json:"verdict"`
	Segments      []reports.Segment   `json:"segments"`
	Unchecked     []reports.Unchecked `json:"unchecked"`
}

func (v *View) head() head {
	a := &v.x.Report.Archives[0]
	return head{"1", a.Path, v.x.Archive.Size, a.Verdict, reports.FoldSegments(a.Segments), a.Unchecked}
}

// WriteJSON writes the view as one JSON object, with a structure to a line.
func (v *View) WriteJSON(dst io.Writer) error {
	out := bufio.NewWriter(dst)
	encoded, err := json.Marshal(v.head())
	if err != nil {
		return err
	}
	fmt.Fprintf(out, `%s,"structures":[`, reports.InertJSON(encoded[:len(encoded)-1]))
	separator := "\n"
	for s, err := range v.Structures() {
		if err == nil {
			encoded, err = json.Marshal(s)
		}
		if err != nil {
			return err
		}
		if _, err := fmt.Fprintf(out, "%s%s", separator, reports.InertJSON(encoded)); err != nil {
			return err
		}
		separator = ",\n"
	}
	fmt.Fprint(out, "\n]}\n")
	return out.Flush()
}
