package reports

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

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
