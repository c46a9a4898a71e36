package reports_test

import (
	"bytes"
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
)

// storedReport is a report in format 1. It is never regenerated.
func storedReport(t *testing.T) []byte {
	t.Helper()
	text, err := os.ReadFile("testdata/report-v1.json")
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestFormat1ReadsWhole(t *testing.T) {
	text := storedReport(t)
	r, err := reports.Read(bytes.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	var stored, again map[string]json.RawMessage
	if json.Unmarshal(text, &stored) != nil || json.Unmarshal(render(t, reports.JSON, r), &again) != nil {
		t.Fatal("not JSON")
	}
	if diff := cmp.Diff(stored, again); diff != "" || r.Summary != (reports.Summary{Archives: 5, Conformant: 1, Nonconformant: 2, Inconclusive: 1, Unreadable: 1, Accepted: 2}) {
		t.Errorf("%+v\n%s", r.Summary, diff)
	}
}

func TestMergeKeepsEachArchivesOrigin(t *testing.T) {
	old, err := reports.Read(bytes.NewReader(storedReport(t)))
	if err != nil {
		t.Fatal(err)
	}
	r := validate(t, nil, conformance.Options{Labels: reports.Labels{"service": "evening", "build": "other"}})
	r.Merge(old)
	reporttest.Check(t, r)
	if last := r.Archives[5]; r.Profile != nil || !cmp.Equal(r.Labels, reports.Labels{"service": "evening"}) || r.Archives[0].CheckedBy != nil ||
		last.CheckedBy.Version != old.Tool.Version || last.Profile.Name != "station" || last.Labels["build"] != "7" {
		t.Errorf("%+v\n%+v", r.Labels, last)
	}
}

func TestReadNamesTheCause(t *testing.T) {
	text := string(storedReport(t))
	for stored, want := range map[string]string{
		"":                       "empty",
		"<html>":                 "not JSON",
		"[]":                     "not a dasecheck report",
		text[:500]:               "cut short",
		text + "{}":              "record 2",
		`{"schemaVersion": "2"}`: `format "2"`,
		strings.Replace(text, `"verdict":"conformant"`, `"verdict":"fine"`, 1): "archives.0.verdict",
		strings.Replace(text, `"findings":[]`, `"findings":null`, 1):           "findings",
	} {
		if _, err := reports.Read(strings.NewReader(stored)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q gave %v, want %q", stored, err, want)
		}
	}
	if _, err := reports.Read(strings.NewReader("\ufeff" + text)); err != nil {
		t.Errorf("with a byte-order mark: %v", err)
	}
}

type schemaNode struct {
	Description string
	Ref         string `json:"$ref"`
	AllOf       []schemaNode
	Items       *schemaNode
	Required    []string
	Properties  map[string]schemaNode
	Definitions map[string]schemaNode
}

func TestSchemaDescribesEveryField(t *testing.T) {
	var root schemaNode
	if err := json.Unmarshal([]byte(reports.Schema()), &root); err != nil {
		t.Fatal(err)
	}
	var check func(reflect.Type, schemaNode)
	check = func(goType reflect.Type, node schemaNode) {
		switch {
		case len(node.AllOf) > 0:
			check(goType, node.AllOf[0])
		case node.Ref != "":
			check(goType, root.Definitions[strings.TrimPrefix(node.Ref, "#/definitions/")])
		case goType.Kind() == reflect.Pointer:
			check(goType.Elem(), node)
		case goType.Kind() == reflect.Slice:
			check(goType.Elem(), *node.Items)
		case goType.Kind() == reflect.Struct:
			var required []string
			for field := range goType.Fields() {
				name, _, optional := strings.Cut(field.Tag.Get("json"), ",")
				if node.Properties[name].Description == "" {
					t.Fatalf("%s.%s is not described", goType, name)
				}
				if check(field.Type, node.Properties[name]); !optional {
					required = append(required, name)
				}
			}
			if len(node.Properties) != goType.NumField() || !cmp.Equal(required, node.Required) {
				t.Errorf("%s: the schema has other fields, or requires others than %v", goType, required)
			}
		}
	}
	check(reflect.TypeFor[reports.Report](), root)
}
