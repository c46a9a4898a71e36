package lab

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"

	"github.com/dasecheck/dasecheck/reports"
)

//go:embed report.schema.json
var schemaText string

// Schema returns the JSON Schema of a [Report].
func Schema() string { return schemaText }

// Formats returns the formats that [Report.Write] has.
func Formats() []reports.Format {
	return []reports.Format{reports.Text, reports.JSON, reports.JUnit, reports.HTML}
}

// Write renders the report in one of [Formats].
func (r *Report) Write(w io.Writer, format reports.Format) (err error) {
	var out []byte
	switch format {
	case reports.Text:
		out = r.text()
	case reports.JSON:
		out, err = json.MarshalIndent(r, "", "  ")
		out = append(reports.InertJSON(out), '\n')
	case reports.JUnit:
		out, err = xml.MarshalIndent(r.junit(), "", "  ")
		// Jenkins and GitLab publish any file that a test names as [[ATTACHMENT|path]].
		// Our own markup has no brackets, so this changes only text.
		out = bytes.ReplaceAll(out, []byte("[["), []byte(`[\x5b`))
		out = append(append([]byte(xml.Header), out...), '\n')
	case reports.HTML:
		out, err = r.html()
	default:
		err = fmt.Errorf("a lab report has no format %q", format)
	}
	if err == nil {
		_, err = w.Write(out)
	}
	return err
}
