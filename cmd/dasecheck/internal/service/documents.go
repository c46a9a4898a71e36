package service

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"errors"
	"net/http"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/reports"
)

// This file has the routes that only give a document.

func (s *Service) showPage(x *exchange) error {
	x.Header().Set("Content-Security-Policy", s.page.Policy)
	x.send(http.StatusOK, htmlType, octets(s.page.HTML))
	return nil
}

func showHealth(x *exchange) error {
	x.send(http.StatusOK, mediaType(reports.Text), octets([]byte("ok\n")))
	return nil
}

func (s *Service) showRules(x *exchange) error {
	q := readQuery(x.request)
	profile := s.profile(q)
	if err := q.finish(); err != nil {
		return err
	}
	var list bytes.Buffer
	if err := s.config.WriteRules(&list, profile); err != nil {
		return err
	}
	x.send(http.StatusOK, mediaType(reports.JSON), octets(list.Bytes()))
	return nil
}

func (s *Service) showOpenAPI(x *exchange) error {
	x.send(http.StatusOK, mediaType(reports.JSON), octets(s.openAPI))
	return nil
}

//go:embed openapi.json
var openAPIText string

// describeAPI fills in openapi.json. The schemas of the report and of the fix record each come
// from their one source.
func describeAPI(profiles []string) ([]byte, error) {
	schemas := map[string]json.RawMessage{}
	err := errors.Join(
		addSchema(schemas, "Report", "", reports.Schema()),
		addSchema(schemas, "FixRecord", "fix-", preflight.Schema()))
	if err != nil {
		return nil, err
	}
	filled := strings.NewReplacer(
		`"@version"`, string(encode(conformance.Version())),
		`"@profiles"`, string(encode(profiles)),
		`"@report": {}`, string(bytes.TrimSuffix(encode(schemas)[1:], []byte("}"))),
	).Replace(openAPIText)
	var document bytes.Buffer
	err = json.Indent(&document, []byte(filled), "", "  ")
	return document.Bytes(), err
}

// addSchema makes components of a JSON Schema and of its definitions, which is where client
// generators look for them. The prefix keeps the definitions of two schemas apart.
func addSchema(components map[string]json.RawMessage, name, prefix, text string) error {
	var schema, definitions map[string]json.RawMessage
	text = strings.ReplaceAll(text, `"#/definitions/`, `"#/components/schemas/`+prefix)
	if err := json.Unmarshal([]byte(text), &schema); err != nil {
		return err
	}
	if err := json.Unmarshal(schema["definitions"], &definitions); err != nil {
		return err
	}
	for key, definition := range definitions {
		components[prefix+key] = definition
	}
	for _, key := range []string{"$schema", "$id", "definitions"} {
		delete(schema, key)
	}
	components[name] = encode(schema)
	return nil
}

func encode[T string | []string | map[string]json.RawMessage](value T) []byte {
	text, _ := json.Marshal(value) // text, or JSON that was just parsed, always encodes
	return text
}
