package reports

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
	"strings"
)

// Format is a way to render a report.
type Format string

// The formats.
const (
	Text   Format = "text"
	JSON   Format = "json"
	NDJSON Format = "ndjson"
	JUnit  Format = "junit"
	SARIF  Format = "sarif"
	HTML   Format = "html"
)

// ParseFormat returns the format with the given name.
func ParseFormat(name string) (Format, error) {
	switch f := Format(strings.ToLower(name)); f {
	case Text, JSON, NDJSON, JUnit, SARIF, HTML:
		return f, nil
	}
	return "", fmt.Errorf("unknown format %q: choose from text, json, ndjson, junit, sarif, html", name)
}

// FormatFor returns the format that the ending of a file's name stands for.
func FormatFor(file string) (Format, error) {
	name := strings.ToLower(file)
	if strings.HasSuffix(name, ".sarif.json") {
		return SARIF, nil
	}
	switch filepath.Ext(name) {
	case ".txt", ".text":
		return Text, nil
	case ".json":
		return JSON, nil
	case ".ndjson", ".jsonl":
		return NDJSON, nil
	case ".xml", ".junit":
		return JUnit, nil
	case ".sarif":
		return SARIF, nil
	case ".html", ".htm":
		return HTML, nil
	}
	return "", fmt.Errorf("the ending of %q names no format: use .txt, .json, .ndjson, .xml (JUnit), .sarif or .html", file)
}

// Style adjusts the text format. The zero value is plain and brief.
type Style struct {
	// Colour adds terminal colours.
	Colour bool
	// Verbose shows every listed finding, and the status of every rule.
	Verbose bool
	// Quiet leaves out the archives that are accepted.
	Quiet bool
}

// Writer renders a run of reports as one. Text and NDJSON are written as each
// report is added, and the other formats on Close.
type Writer struct {
	out    *bufio.Writer
	format Format
	style  Style
	merged Report
}

// NewWriter returns a Writer that renders to w.
func NewWriter(w io.Writer, format Format, style Style) *Writer {
	return &Writer{out: bufio.NewWriterSize(w, 64<<10), format: format, style: style}
}

// Add adds the archives of a report.
func (w *Writer) Add(r *Report) error {
	switch w.format {
	case Text:
		w.merged.mergeHead(r)
		for i := range r.Archives {
			text{w.out, w.style}.archive(&r.Archives[i])
		}
	case NDJSON:
		if err := writeNDJSON(w.out, r); err != nil {
			return err
		}
	default:
		w.merged.Merge(r)
	}
	return w.out.Flush()
}

// Close writes the rest. It does not close the underlying writer.
func (w *Writer) Close() error {
	var err error
	switch w.format {
	case Text:
		text{w.out, w.style}.summary(&w.merged)
	case NDJSON:
	case JSON:
		err = writeJSON(w.out, &w.merged, true)
	case JUnit:
		err = writeJUnit(w.out, &w.merged)
	case SARIF:
		err = writeSARIF(w.out, &w.merged)
	case HTML:
		err = writeHTML(w.out, &w.merged)
	default:
		_, err = ParseFormat(string(w.format))
	}
	if err != nil {
		return err
	}
	return w.out.Flush()
}

// Write renders one report in the plain style.
func Write(dst io.Writer, format Format, r *Report) error {
	w := NewWriter(dst, format, Style{})
	if err := w.Add(r); err != nil {
		return err
	}
	return w.Close()
}
