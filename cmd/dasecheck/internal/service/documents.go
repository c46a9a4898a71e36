package service

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"net/http"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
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

// describeAPI fills in openapi.json. The report's schema comes from its one source, and the
// schema's definitions become components, which is where client generators look for them.
func describeAPI(profiles []string) ([]byte, error) {
	var report, schemas map[string]json.RawMessage
	text := strings.ReplaceAll(reports.Schema(), `"#/definitions/`, `"#/components/schemas/`)
	if err := json.Unmarshal([]byte(text), &report); err != nil {
		return nil, err
	}
	if err := json.Unmarshal(report["definitions"], &schemas); err != nil {
		return nil, err
	}
	for _, key := range []string{"$schema", "$id", "definitions"} {
		delete(report, key)
	}
	schemas["Report"] = encode(report)

	filled := strings.NewReplacer(
		`"@version"`, string(encode(conformance.Version())),
		`"@profiles"`, string(encode(profiles)),
		`"@report": {}`, string(bytes.TrimSuffix(encode(schemas)[1:], []byte("}"))),
	).Replace(openAPIText)
	var document bytes.Buffer
	err := json.Indent(&document, []byte(filled), "", "  ")
	return document.Bytes(), err
}

func encode[T string | []string | map[string]json.RawMessage](value T) []byte {
	text, _ := json.Marshal(value) // text, or JSON that was just parsed, always encodes
	return text
}
