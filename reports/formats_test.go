package reports_test

import (
	"bytes"
	"context"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"github.com/xeipuuv/gojsonschema"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/testvectors"
)

const markup = `</script><script>document.title="run"</script><img src=x onerror="document.title='run'">]]>&{0}[a](1)`

// hostile is markup, terminal escapes, a reversal of direction, and what XML forbids.
const hostile = markup + "\x1b[2J\x00\r\n\u009b\u202e\uffff"

// emptyEntries returns an archive in which every comment and MIME value is text.
func emptyEntries(names []string, text string) []byte {
	var file, directory []byte
	field := string(dase.Append(nil, new(dase.NewExtension(dase.MIMEIdentifier, string(dase.Append(nil, new(dase.NewMIMEExtension("X", text))))))))
	for _, name := range names {
		p := dase.Properties{LastModDate: 0x21}
		directory = dase.Append(directory, new(dase.NewDirectoryEntry(p, uint32(len(file)), name, field, text)))
		file = dase.Append(file, new(dase.NewEntryHeader(p, name, field)))
	}
	trailer := dase.NewDirectoryTrailer(uint16(len(names)), dase.Span{Offset: int64(len(file)), Length: int64(len(directory))}, text)
	return dase.Append(append(file, directory...), &trailer)
}

func validate(t *testing.T, file []byte, o conformance.Options) *reports.Report {
	t.Helper()
	r, err := conformance.Validate(t.Context(), bytes.NewReader(file), int64(len(file)), o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// hostileReport has hostile text in every place, among them entries past the
// rows that a page draws at first.
func hostileReport(t *testing.T) *reports.Report {
	t.Helper()
	profile, err := rules.ParseProfile("p.yaml", fmt.Appendf(nil, "name: p\nwaivers: [{rule: pathname-not-ascii, reason: %q}, {rule: data-crc, reason: r}]", markup+"\x1b"))
	if err != nil {
		t.Fatal(err)
	}
	names := []string{hostile, hostile + "\xff"}
	for i := range 300 {
		names = append(names, fmt.Sprint(i, hostile))
	}
	return validate(t, emptyEntries(names, hostile), conformance.Options{Name: hostile + "\xff", Labels: reports.Labels{hostile: hostile}, Profile: profile, MaxFindings: 5})
}

// mixed is made by the first test that needs it. No test changes it.
var mixed *reports.Report

// mixedReport has every verdict, segments, waivers and hostile text.
func mixedReport(t *testing.T) *reports.Report {
	t.Helper()
	if mixed != nil {
		return mixed
	}
	folder := t.TempDir()
	vectors, err := testvectors.Core()
	if err != nil {
		t.Fatal(err)
	}
	vectors = slices.DeleteFunc(vectors, func(v testvectors.Vector) bool { return v.Clause != "4.1" && v.Clause != "B.1" })
	if err := testvectors.WriteSuite(t.Context(), folder, vectors, false); err != nil {
		t.Fatal(err)
	}
	merged := new(reports.Report)
	err = conformance.ValidateAll(t.Context(), append(conformance.Find(folder), conformance.Find("absent.zip")...), conformance.Options{}, func(r *reports.Report) error {
		merged.Merge(r)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	merged.Merge(hostileReport(t))
	reporttest.Check(t, merged)
	mixed = merged
	return merged
}

func render(t *testing.T, format reports.Format, r *reports.Report) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := reports.Write(&out, format, r); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestHostileTextStaysInert(t *testing.T) {
	r := hostileReport(t)
	for _, format := range []reports.Format{reports.Text, reports.JSON, reports.NDJSON, reports.JUnit, reports.SARIF, reports.HTML} {
		out := render(t, format, r)
		if !utf8.Valid(out) || bytes.ContainsAny(out, "\x1b\x00\r\u009b\u202e\uffff") || (format != reports.Text && bytes.Contains(out, []byte("<img"))) {
			t.Errorf("%s has text that is not inert", format)
		}
	}
	decoder := xml.NewDecoder(bytes.NewReader(render(t, reports.JUnit, r)))
	for {
		if _, err := decoder.Token(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
	}
	if a := reporttest.Check(t, r); a.Entries[0].Pathname != hostile || a.Entries[1].PathnameHex != fmt.Sprintf("%x", hostile+"\xff") {
		t.Errorf("the pathnames are not kept: %+v", a.Entries[:2])
	}
}

func TestStreamedJSONIsThatOfTheTypes(t *testing.T) {
	r := mixedReport(t)
	var back reports.Report
	decoder := json.NewDecoder(bytes.NewReader(render(t, reports.JSON, r)))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&back); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(r, &back); diff != "" {
		t.Error(diff)
	}
}

func TestNDJSONLinesStandAloneAndMergeBack(t *testing.T) {
	r := mixedReport(t)
	lines := render(t, reports.NDJSON, r)
	merged := new(reports.Report)
	for line := range bytes.Lines(lines) {
		one, err := reports.Read(bytes.NewReader(line))
		if err != nil || len(one.Archives) != 1 {
			t.Fatalf("%v in %.200s", err, line)
		}
		one.Define(conformance.Ruleset())
		merged.Merge(one)
	}
	if diff := cmp.Diff(r, merged); diff != "" {
		t.Error(diff)
	}
}

func TestJUnitFollowsItsSchema(t *testing.T) {
	reporttest.CheckJUnit(t, render(t, reports.JUnit, mixedReport(t)))
}

func TestJUnitFailsWhatThePolicyRejects(t *testing.T) {
	file := emptyEntries([]string{`a\b`}, "x")
	for failOn, want := range map[reports.Severity]int{reports.Error: 0, reports.Warning: 2} {
		var got struct {
			Failures int `xml:"failures,attr"`
		}
		if err := xml.Unmarshal(render(t, reports.JUnit, validate(t, file, conformance.Options{FailOn: failOn})), &got); err != nil || got.Failures != want {
			t.Errorf("failing on %s: %d failures, %v", failOn, got.Failures, err)
		}
	}
}

func TestSARIFFollowsItsSchema(t *testing.T) {
	schema, err := os.ReadFile(reporttest.Shared(t, "schemas/sarif-2.1.0.json"))
	if err != nil {
		t.Fatal(err)
	}
	out := render(t, reports.SARIF, mixedReport(t))
	result, err := gojsonschema.Validate(gojsonschema.NewBytesLoader(schema), gojsonschema.NewBytesLoader(out))
	if err != nil || !result.Valid() {
		t.Fatal(err, result.Errors())
	}
	for _, want := range []string{`"byteOffset": 30`, `"action": "mend"`, `"kind": "external"`, `"executionSuccessful": false`} {
		if !bytes.Contains(out, []byte(want)) {
			t.Errorf("there is no %s", want)
		}
	}
}

func TestColourOnlyOnRequest(t *testing.T) {
	var out bytes.Buffer
	w := reports.NewWriter(&out, reports.Text, reports.Style{Colour: true})
	if err := errors.Join(w.Add(validate(t, nil, conformance.Options{})), w.Close()); err != nil || !strings.Contains(out.String(), "\x1b[1;31mNOT CONFORMANT\x1b[0m") {
		t.Errorf("%q, %v", &out, err)
	}
}

func ExampleWrite() {
	file := bytes.NewReader(emptyEntries([]string{"img/"}, "x"))
	report, err := conformance.Validate(context.Background(), file, file.Size(), conformance.Options{Name: "app.zip"})
	if err == nil {
		err = reports.Write(os.Stdout, reports.Text, report)
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// app.zip: NOT CONFORMANT to ATSC A/100-5 (1 error; 1 of 1 entry verified)
	//
	//   error  pathname-folder  §4.2.1  img/  at 0x001e
	//          pathname ends in "/", but the grammar requires a name after the last "/"
	//          fix: Put only files in the archive, with no entries for their folders, as zip -D does.
	//
	//   "dasecheck fix" can mend every error here. This writes a mended copy:
	//     dasecheck fix app.zip --output app-fixed.zip
}
