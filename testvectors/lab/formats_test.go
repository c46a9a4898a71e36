//go:build unix

package lab_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"html"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xeipuuv/gojsonschema"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/lab"
)

func render(t *testing.T, r *lab.Report, format reports.Format) string {
	t.Helper()
	var out bytes.Buffer
	if err := r.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func expectInEveryFormat(t *testing.T, r *lab.Report, wanted ...string) {
	t.Helper()
	for _, format := range lab.Formats() {
		text := html.UnescapeString(render(t, r, format))
		for _, want := range wanted {
			if !strings.Contains(strings.ToLower(text), strings.ToLower(want)) {
				t.Errorf("%s lacks %q", format, want)
			}
		}
		if strings.Contains(text, "PASSED") {
			t.Errorf("%s reads as a pass", format)
		}
	}
}

// untidy has a case of every kind, and hostile text wherever a receiver can put it.
func untidy(t *testing.T) *lab.Report {
	t.Helper()
	r := run(t, `deliver; case $1 in *4.4.2*|*B.1*)
		printf '<b>\033[2J\377 last words' >&2; echo >> "$2/a.txt"; : > "$2/$(printf '<b>\033y')";;
		*) echo { > "$3";; esac`,
		sound, survive, withHeader, "4.4.2-widen-early", "4.2.1-pathname-parent")
	r.CompareWith(scoreResults(t, expected(t), sound), "<b>old")
	r.Labels["<b>device\x1b"] = "<b>box 7\x1b"
	return r
}

func TestEveryFormatCarriesTheRecord(t *testing.T) {
	r := untidy(t)
	suite, _ := core()
	expectInEveryFormat(t, r, "box 7", r.Tool.Version, testvectors.Hash(suite), "esac", "1m0s", r.Date,
		"last words", "first differs at octet", testvectors.Cost(32))
	for _, format := range lab.Formats() {
		text := render(t, r, format)
		if strings.Contains(text, "\x1b") || (format != reports.Text && strings.Contains(text, "<b>box")) {
			t.Errorf("%s has active text", format)
		}
	}
	reporttest.CheckJUnit(t, []byte(render(t, r, reports.JUnit)))
}

func TestPartialRunsSaySo(t *testing.T) {
	r := run(t, "deliver", sound)
	expectInEveryFormat(t, r, "partial", fmt.Sprint(r.Suite.Vectors-1), fmt.Sprint(r.LeftOut.Shall))

	r = scoreResults(t, t.TempDir(), sound)
	expectInEveryFormat(t, r, "incomplete", sound)
	if junit := render(t, r, reports.JUnit); !strings.Contains(junit, `errors="1"`) {
		t.Error("a missing result leaves a CI server green")
	}
}

// expectSchema checks that the JSON follows the schema, and reads back.
func expectSchema(t *testing.T, r *lab.Report) {
	t.Helper()
	// A field that the schema lacks must fail here, though a later release may add it.
	closed := strings.ReplaceAll(lab.Schema(), `"properties":`, `"additionalProperties": false, "properties":`)
	text := render(t, r, reports.JSON)
	result, err := gojsonschema.Validate(gojsonschema.NewStringLoader(closed), gojsonschema.NewStringLoader(text))
	if err != nil || !result.Valid() {
		t.Error(err, result)
	}
	back := new(lab.Report)
	if err := json.Unmarshal([]byte(text), back); err != nil || !cmp.Equal(r, back) {
		t.Error(err, cmp.Diff(r, back))
	}
}

func TestJSONFollowsTheSchemaAndReadsBack(t *testing.T) {
	expectSchema(t, untidy(t))
	expectSchema(t, scoreResults(t, t.TempDir(), sound))
}
