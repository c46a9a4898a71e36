package reports

import (
	_ "embed"
	"sync"

	"github.com/dasecheck/dasecheck/reports/internal/stored"
)

//go:embed report.schema.json
var schemaText string

// Schema returns the JSON Schema of a report, which describes every field.
func Schema() string { return schemaText }

var reportShape = sync.OnceValues(func() (*stored.Shape, error) {
	return stored.Compile[Report](schemaText)
})
