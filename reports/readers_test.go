package reports_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/xeipuuv/gojsonschema"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/rules"
)

// These tests read SARIF and JUnit as GitHub, Jenkins and GitLab do.

func styled(t *testing.T, format reports.Format, style reports.Style, r *reports.Report) []byte {
	t.Helper()
	var out bytes.Buffer
	w := reports.NewWriter(&out, format, style)
	w.Expect(len(r.Archives))
	if err := errors.Join(w.Add(r), w.Close()); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func underProfile(t *testing.T, text string) conformance.Options {
	t.Helper()
	profile, err := rules.ParseProfile("p.yaml", []byte("name: p\n"+text))
	if err != nil {
		t.Fatal(err)
	}
	return conformance.Options{Profile: profile}
}

const waiveFolders = "waivers: [{rule: pathname-folder, reason: legacy}]"

type sarifRun struct {
	Invocations []struct {
		ExecutionSuccessful        bool
		ToolExecutionNotifications []struct {
			Level   string
			Message struct{ Text string }
		}
	}
	Artifacts []struct{ Properties sarifSite }
	Results   []struct {
		Kind, BaselineState string
		Message             struct{ Text string }
		Suppressions        *[]struct{ Justification string }
		PartialFingerprints struct{ PrimaryLocationLineHash string }
		Properties          sarifSite
		Locations           []struct {
			PhysicalLocation struct {
				ArtifactLocation struct{ Index int }
				Region           struct{ StartLine int }
			}
		}
	}
}

type sarifSite struct {
	Accepted bool
	Labels   struct{ Site string }
}

func readSARIF(t *testing.T, style reports.Style, r *reports.Report) sarifRun {
	t.Helper()
	var log struct{ Runs []sarifRun }
	if err := json.Unmarshal(styled(t, reports.SARIF, style, r), &log); err != nil {
		t.Fatal(err)
	}
	return log.Runs[0]
}

// twoSites has one file, which the east waives and the west rejects.
func twoSites(t *testing.T) *reports.Report {
	t.Helper()
	east := underProfile(t, waiveFolders)
	east.Labels = reports.Labels{"site": "east"}
	west := conformance.Options{Labels: reports.Labels{"site": "west"}}
	return merged(named(t, "app.zip", east, "d/"), named(t, "app.zip", west, "d/"))
}

func TestSARIFKeepsSitesApart(t *testing.T) {
	run := readSARIF(t, reports.Style{}, twoSites(t))
	var got []string
	hashes := map[string]bool{"": true}
	for _, r := range run.Results {
		at := r.Locations[0].PhysicalLocation
		hash := r.PartialFingerprints.PrimaryLocationLineHash
		if r.Suppressions == nil || at.Region.StartLine != 1 || hashes[hash] {
			t.Fatalf("%+v", r)
		}
		hashes[hash] = true
		got = append(got, fmt.Sprint(*r.Suppressions, r.Properties, run.Artifacts[at.ArtifactLocation.Index].Properties))
	}
	want := []string{"[{legacy}] {true {east}} {true {east}}", "[] {false {west}} {false {west}}"}
	if !slices.Equal(got, want) {
		t.Errorf("%q", got)
	}
	run = readSARIF(t, reports.Style{OmitWaived: true}, twoSites(t))
	if len(run.Results) != 1 || run.Results[0].Properties.Labels.Site != "west" {
		t.Errorf("without the waived: %+v", run.Results)
	}
}

func TestSARIFShowsWhatItLacks(t *testing.T) {
	cut := named(t, "a.zip", conformance.Options{MaxFindings: 1}, "a/", "b/", "c/")
	invocation := readSARIF(t, reports.Style{}, cut).Invocations[0]
	if got := fmt.Sprint(invocation); !strings.HasPrefix(got, "{true [{warning {a.zip: only 1 of the 3 findings") {
		t.Errorf("a cut list: %s", got)
	}
	run := readSARIF(t, reports.Style{}, named(t, "a.zip", conformance.Options{MaxEntries: 1}, "a", "b"))
	if got := fmt.Sprint(run.Invocations[0]); !strings.HasPrefix(got, "{false [{error {a.zip: inconclusive") ||
		len(run.Results) == 0 || run.Results[0].Kind != "open" {
		t.Errorf("an inconclusive archive: %+v", run)
	}
}

func TestSARIFMessagesHoldNoLinks(t *testing.T) {
	run := readSARIF(t, reports.Style{}, named(t, "a.zip", conformance.Options{}, `\[a\](1){0}/`))
	if got := run.Results[0].Message.Text; !strings.HasPrefix(got, `\\\[a\\\](1){{0}}/: `) {
		t.Error(got)
	}
}

func TestSARIFBaselineStates(t *testing.T) {
	var o conformance.Options
	compared := against(t, named(t, "a.zip", o, "a/", "b/"), named(t, "a.zip", o, "b/", "c/"))
	for want, r := range map[string]*reports.Report{
		"unchanged,new,absent": compared,
		",,":                   merged(compared, named(t, "other.zip", o, "d/")), // all have a state, or none
	} {
		var states []string
		for _, result := range readSARIF(t, reports.Style{}, r).Results {
			states = append(states, result.BaselineState)
		}
		if got := strings.Join(states, ","); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestNewKindsOfReportFollowTheSchemas(t *testing.T) {
	var o conformance.Options
	now := merged(named(t, "a.zip", o, "b/"), named(t, "b.zip", conformance.Options{MaxEntries: 1}, "a", "b"))
	r := against(t, named(t, "a.zip", o, "a/"), now)
	r.Merge(reports.Stopped(r.Tool, r.Ruleset, nil, "p.yaml:3: a mistake\np.yaml:4: another"))
	r.Skipped = []reports.Skipped{{Path: "delivery_7", Reason: "it has no ending"}}
	reporttest.Check(t, r)
	for _, format := range []reports.Format{reports.Text, reports.JSON, reports.NDJSON, reports.JUnit, reports.SARIF} {
		if out := render(t, format, r); !bytes.Contains(out, []byte("a mistake")) || bytes.Count(out, []byte("delivery_7")) != 1 {
			t.Errorf("%s lacks the stop or the skipped file", format)
		}
	}
	follows := func(schema string, format reports.Format) {
		document := styled(t, format, reports.Style{Brief: true}, r)
		result, err := gojsonschema.Validate(gojsonschema.NewStringLoader(schema), gojsonschema.NewBytesLoader(document))
		if err != nil || !result.Valid() {
			t.Error(format, err, result.Errors())
		}
	}
	follows(reports.Schema(), reports.JSON)
	schema, err := os.ReadFile(reporttest.Shared(t, "schemas/sarif-2.1.0.json"))
	if err != nil {
		t.Fatal(err)
	}
	follows(string(schema), reports.SARIF)
	reporttest.CheckJUnit(t, render(t, reports.JUnit, r))
}

type junitFile struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Cases    []struct {
		Name  string `xml:"name,attr"`
		Class string `xml:"classname,attr"`
	} `xml:"testsuite>testcase"`
}

func readJUnit(t *testing.T, document []byte) (file junitFile) {
	t.Helper()
	if err := xml.Unmarshal(document, &file); err != nil || file.Tests != len(file.Cases) {
		t.Fatalf("%d tests and %d cases, %v", file.Tests, len(file.Cases), err)
	}
	return file
}

func TestJUnitNamesAreUnique(t *testing.T) {
	r := twoSites(t)
	o := underProfile(t, "rules: [{id: verdict, subject: entryHeader, assert: ehMethod == 0, message: m, severity: error}]")
	for _, path := range []string{"app_zip", "app.zip (2)", "v1.2/app.zip"} {
		r.Merge(named(t, path, o, "a"))
	}
	var classes []string
	seen := map[string]bool{}
	for _, c := range readJUnit(t, render(t, reports.JUnit, r)).Cases {
		if seen[c.Class+" "+c.Name] {
			t.Errorf("%+v is there twice", c)
		}
		seen[c.Class+" "+c.Name] = true
		classes = append(classes, c.Class[strings.LastIndex(c.Class, ".")+1:])
	}
	want := []string{"app_zip", "app_zip (2)", "app_zip (3)", "app_zip (2) (2)", "v1_2/app_zip"}
	if classes = slices.Compact(classes); !slices.Equal(classes, want) {
		t.Errorf("Jenkins would show the classes %q", classes)
	}
}

func TestCIServersFindNoCommands(t *testing.T) {
	const attachment = "[[[ATTACHMENT|secret]]"
	o := conformance.Options{Labels: reports.Labels{attachment: attachment}}
	r := named(t, "::error::"+attachment, o, attachment+"/", "::error::a/", "##vso[task.complete]/", "###[error]/")
	if out := render(t, reports.JUnit, r); bytes.Contains(out, []byte("[[")) || !bytes.Contains(out, []byte("ATTACHMENT")) {
		t.Errorf("%s", out)
	}
	for line := range strings.Lines(string(render(t, reports.Text, r))) {
		if strings.HasPrefix(strings.TrimSpace(line), "::") || strings.Contains(line, "##vso[") || strings.Contains(line, "##[") {
			t.Error(line)
		}
	}
}

func TestJUnitOfALongRunIsSmall(t *testing.T) {
	var o conformance.Options
	r := merged(slices.Repeat([]*reports.Report{named(t, "a.zip", o, "a")}, 400)...)
	r.Merge(named(t, "bad.zip", o, "d/"))
	out := render(t, reports.JUnit, r)
	if file := readJUnit(t, out); len(out) > 400*1000 || file.Tests != 402 || file.Failures != 2 {
		t.Errorf("%d octets, %d tests, %d failures", len(out), file.Tests, file.Failures)
	}
}
