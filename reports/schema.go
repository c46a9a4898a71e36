package reports

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/xeipuuv/gojsonschema"
	"golang.org/x/sync/errgroup"
)

//go:embed report.schema.json
var schemaText string

// Schema returns the JSON Schema of a report, which describes every field.
func Schema() string { return schemaText }

var (
	reportSchema = sync.OnceValues(func() (*gojsonschema.Schema, error) {
		return gojsonschema.NewSchema(gojsonschema.NewStringLoader(schemaText))
	})
	archiveSchema = sync.OnceValues(func() (*gojsonschema.Schema, error) {
		var root struct{ Definitions json.RawMessage }
		if err := json.Unmarshal([]byte(schemaText), &root); err != nil {
			return nil, err
		}
		return gojsonschema.NewSchema(gojsonschema.NewStringLoader(`{"$ref": "#/definitions/archive", "definitions": ` + string(root.Definitions) + "}"))
	})
)

// checkSchema checks the archives one by one, since the checker takes twenty
// times the memory of the text that it is given.
func checkSchema(raw []byte) error {
	var (
		members  map[string]json.RawMessage
		archives []json.RawMessage
	)
	if json.Unmarshal(raw, &members) != nil || json.Unmarshal(members["archives"], &archives) != nil || len(archives) == 0 {
		return checkPart(reportSchema, raw, "")
	}
	members["archives"] = json.RawMessage("[]")
	head, err := json.Marshal(members)
	if err != nil {
		return err
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	faults := make([]error, len(archives))
	for i, archive := range archives {
		group.Go(func() error {
			faults[i] = checkPart(archiveSchema, archive, fmt.Sprintf("archives.%d.", i))
			return nil
		})
	}
	err = cmp.Or(checkPart(reportSchema, head, ""), group.Wait())
	return cmp.Or(err, cmp.Or(faults...))
}

func checkPart(load func() (*gojsonschema.Schema, error), raw []byte, path string) error {
	schema, err := load()
	if err != nil {
		return err
	}
	result, err := schema.Validate(gojsonschema.NewBytesLoader(raw))
	if err != nil || result.Valid() {
		return err
	}
	var faults []string
	for _, e := range result.Errors() {
		field := strings.TrimSuffix(path+e.Field(), ".(root)")
		faults = append(faults, field+": "+strings.TrimPrefix(e.Description(), e.Field()+" "))
	}
	slices.Sort(faults)
	if len(faults) > 3 {
		faults = append(faults[:3], fmt.Sprintf("and %d more", len(faults)-3))
	}
	return fmt.Errorf("the report does not follow the schema: %s", strings.Join(faults, "; "))
}
