package reports

import (
	"bufio"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/xeipuuv/gojsonschema"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

//go:embed report.schema.json
var schemaText string

// Schema returns the JSON Schema of a report, which describes every field.
func Schema() string { return schemaText }

var compiledSchema = sync.OnceValues(func() (*gojsonschema.Schema, error) {
	return gojsonschema.NewSchema(gojsonschema.NewStringLoader(schemaText))
})

// Read reads stored reports, as JSON or NDJSON, checks each against the schema,
// and merges them. It takes the byte-order marks and UTF-16 that Windows shells
// write when they redirect output.
func Read(src io.Reader) (*Report, error) {
	decoder := json.NewDecoder(bufio.NewReader(transform.NewReader(src, unicode.BOMOverride(transform.Nop))))
	merged := new(Report)
	for n := 1; ; n++ {
		var raw json.RawMessage
		err := decoder.Decode(&raw)
		switch {
		case errors.Is(err, io.EOF) && n == 1:
			return nil, errors.New("there is no report: the file is empty")
		case errors.Is(err, io.EOF):
			return merged, nil
		case errors.Is(err, io.ErrUnexpectedEOF):
			err = errors.New("the JSON is cut short")
		case err == nil:
			err = merged.mergeStored(raw)
		}
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			err = fmt.Errorf("not JSON: %w, near octet %d", err, syntax.Offset)
		}
		if err != nil && n > 1 {
			return nil, fmt.Errorf("record %d: %w", n, err)
		} else if err != nil {
			return nil, err
		}
	}
}

func (r *Report) mergeStored(raw []byte) error {
	var stored Report
	decodeErr := json.Unmarshal(raw, &stored)
	switch stored.SchemaVersion {
	case SchemaVersion:
	case "":
		return errors.New(`not a dasecheck report: it has no "schemaVersion" string`)
	default:
		return fmt.Errorf("the report has format %q, and this release reads format %s", stored.SchemaVersion, SchemaVersion)
	}
	if err := checkSchema(raw); err != nil {
		return err
	}
	if decodeErr != nil {
		return decodeErr
	}
	r.Merge(&stored)
	return nil
}

func checkSchema(raw []byte) error {
	schema, err := compiledSchema()
	if err != nil {
		return err
	}
	result, err := schema.Validate(gojsonschema.NewBytesLoader(raw))
	if err != nil || result.Valid() {
		return err
	}
	var faults []string
	for _, e := range result.Errors() {
		faults = append(faults, e.Field()+": "+strings.TrimPrefix(e.Description(), e.Field()+" "))
	}
	slices.Sort(faults)
	if len(faults) > 3 {
		faults = append(faults[:3], fmt.Sprintf("and %d more", len(faults)-3))
	}
	return fmt.Errorf("the report does not follow the schema: %s", strings.Join(faults, "; "))
}
