package service

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"mime"
	"mime/multipart"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xeipuuv/gojsonschema"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/rules"
)

func (r reply) report() *reports.Report { return must(reports.Read(bytes.NewReader(r.body))) }

func TestReportsAreThoseOfTheLibrary(t *testing.T) {
	s := start(t, nil)
	o := conformance.Options{Name: "a.zip", Profile: must(rules.ShippedProfile("broadcast")),
		FailOn: reports.Warning, Labels: reports.Labels{"site": "7"}}
	report := must(conformance.Validate(t.Context(), bytes.NewReader(faulty), int64(len(faulty)), o))
	for _, format := range []string{"json", "ndjson", "text", "html", "junit", "sarif", "csv"} {
		var want bytes.Buffer
		must(0, reports.Write(&want, reports.Format(format), report))
		line := "POST /v1/validate?profile=broadcast&fail-on=warning&label=site=7&format=" + format
		raw := s.do(200, line+"&name=a.zip", faulty, "Content-Type: application/x-www-form-urlencoded")
		inForm := s.do(200, line, form(part{"file", "a.zip", faulty}), formType)
		if !bytes.Equal(raw.body, want.Bytes()) || !bytes.Equal(inForm.body, want.Bytes()) {
			t.Errorf("the %s report differs:\n%.1000s", format, raw.body)
		}
		wantText(t, raw.header.Get("Dasecheck-Accepted"), "false")
	}
	wantText(t, s.do(200, "POST /v1/validate?brief", sound).header.Get("Dasecheck-Accepted"), "true")
	wantText(t, s.do(200, "POST /v1/validate?format=text", nil).body, "NOT CONFORMANT", "file-empty")

	wantText(t, s.do(200, "GET /metrics", nil).body,
		`dasecheck_archives_total{accepted="false",verdict="nonconformant"} 15`,
		`dasecheck_archives_total{accepted="true",verdict="conformant"} 1`,
		`dasecheck_failed_rules_total{rule="pathname-folder"} 14`,
		`dasecheck_http_requests_total{code="200",route="/v1/validate"} 16`, "go_goroutines")
}

// zipTool runs Info-ZIP on a file of 150,000 octets, and returns what it wrote.
func zipTool(t *testing.T, flags ...string) (files []part) {
	t.Helper()
	folder := t.TempDir()
	must(0, os.WriteFile(filepath.Join(folder, "a.txt"), make([]byte, 150_000), 0o600))
	cmd := exec.CommandContext(t.Context(), reporttest.Tool(t, "zip"), append(flags, "-qX0", "x.zip", "a.txt")...)
	cmd.Dir = folder
	must(cmd.Output())
	for _, path := range must(filepath.Glob(filepath.Join(folder, "x.*"))) {
		files = append(files, part{"file", filepath.Base(path), must(os.ReadFile(path))})
	}
	return files
}

func TestSegmentsAndBatches(t *testing.T) {
	s := start(t, nil)
	parts := zipTool(t, "-s", "64k")
	if len(parts) != 3 {
		t.Fatalf("zip made %d segments", len(parts))
	}
	for range 2 {
		slices.Reverse(parts)
		r := s.do(200, "POST /v1/validate?name=y.zip", form(parts...), formType).report()
		if a := r.Archives[0]; len(r.Archives) != 1 || a.Path != "y.zip" || len(a.Segments) != 3 || a.Counts.Verified != 1 {
			t.Errorf("the segments were not joined: %+v", r.Summary)
		}
	}
	wantText(t, s.do(200, "POST /v1/validate", form(parts[1:]...), formType).body, "missing-segment")
	joined := s.do(200, "POST /v1/fix", form(parts...), formType).body
	wantText(t, s.do(200, "POST /v1/validate?format=text", joined).body, ": CONFORMANT")

	// A file that is named like a segment, but is none, must not go unmentioned.
	stale := form(part{"file", "a.z01", []byte("stale")}, part{"file", "a.zip", sound})
	if r := s.do(200, "POST /v1/validate", stale, formType).report(); r.Summary.Archives != 1 || len(r.Skipped) != 1 {
		t.Errorf("a stale segment gave %+v and %v", r.Summary, r.Skipped)
	}
	stray := form(part{"file", "c.z01", []byte("stray")}, part{"file", "a.zip", sound}, part{"file", "b.zip", sound})
	r := s.do(200, "POST /v1/validate?format=ndjson", stray, formType)
	if got := r.report().Summary; got.Archives != 3 || got.Accepted != 2 || r.header.Get("Dasecheck-Accepted") != "false" {
		t.Errorf("the batch gave %+v", got)
	}
	s.do(400, "POST /v1/fix", stray, formType)
	s.do(400, "POST /v1/validate?name=c.zip", stray, formType)
}

func TestPasswordStaysOutOfURLAndLog(t *testing.T) {
	s := start(t, nil)
	locked := zipTool(t, "-P", "sesame")[0]
	const line, opened = "POST /v1/validate?format=text", "1 of 1 entry verified"
	wantText(t, s.do(200, line, locked.content).body, "no-password")
	wantText(t, s.do(200, line, locked.content, "Dasecheck-Password: sesame").body, opened)
	password := part{"password", "", []byte("sesame")}
	wantText(t, s.do(200, line, form(locked, password), formType).body, opened)
	s.do(200, "POST /v1/fix", form(password, locked), formType)
	s.do(400, line, form(locked, password), formType, "Dasecheck-Password: other")
	wantText(t, s.do(400, line+"&password=sesame", locked.content).body, "Dasecheck-Password")
	s.do(400, line+"&pasword=sesame", locked.content)
	s.do(404, "GET /sesame", nil)
	s.stop()
	if must(0, s.stopped()); strings.Contains(s.log.String(), "sesame") {
		t.Errorf("the log has the password:\n%s", &s.log)
	}
}

func TestFix(t *testing.T) {
	s := start(t, nil)
	mended := s.do(200, "POST /v1/fix?profile=broadcast&name=in/a.zip", faulty)
	wantText(t, mended.header.Get("Content-Disposition"), "attachment; filename=a-fixed.zip")
	if r := s.do(200, "POST /v1/validate?profile=broadcast", mended.body).report(); r.Summary.Accepted != 1 {
		t.Errorf("the mended archive has %+v", r.Archives[0].Findings)
	}
	wantText(t, s.do(200, "POST /v1/fix?profile=broadcast&format=json", faulty).body,
		"img/", fmt.Sprintf(`"outputSHA256":"%x"`, sha256.Sum256(mended.body)))

	both := s.do(200, "POST /v1/fix?profile=broadcast&format=multipart", faulty)
	_, parameters, _ := mime.ParseMediaType(both.header.Get("Content-Type"))
	parts := must(multipart.NewReader(bytes.NewReader(both.body), parameters["boundary"]).ReadForm(1 << 20))
	wantText(t, must(io.ReadAll(must(parts.File["archive"][0].Open()))), string(mended.body))
	wantText(t, parts.Value["result"][0], "img/")

	edits := url.Values{"exclude": {"*.bak"}, "header": {"*.xml=Cache-Control: none"}, "content-type": {""}, "unlisted": {"drop"}}
	edited := s.do(200, "POST /v1/fix?"+edits.Encode(), zipOf([]byte("x"), "a.xml", "a.bak")).body
	if entries := s.do(200, "POST /v1/validate", edited).report().Archives[0].Entries; len(entries) != 1 || len(entries[0].MIME) != 2 {
		t.Errorf("the edits gave %+v", entries)
	}

	stripped := s.do(200, "POST /v1/fix?strip-folder&label=site=7", zipOf([]byte("x"), "app/", "app/a.xml")).body
	wantText(t, s.do(200, "POST /v1/validate?format=ndjson", stripped).body, `"pathname":"a.xml"`)

	for _, hopeless := range [][]byte{[]byte("no archive"), bytes.Replace(sound, []byte("<p/>"), []byte("<q/>"), 1)} {
		var refusal problem
		must(0, json.Unmarshal(s.do(422, "POST /v1/fix", hopeless).body, &refusal))
		if len(refusal.Reasons) == 0 {
			t.Errorf("the refusal has no reasons: %+v", refusal)
		}
	}
	wantText(t, s.do(200, "GET /metrics", nil).body, `dasecheck_fixes_total{result="refused"} 2`)
}

func TestFixMeetsTheThresholdAndGivesTheRecord(t *testing.T) {
	s := start(t, nil)
	warned := zipOf([]byte("<p/>"), "img/", "index.xml", "index.bak")
	schema := gojsonschema.NewStringLoader(preflight.Schema())
	for _, c := range []struct {
		query   string
		archive []byte
		code    int
		status  preflight.Status
	}{
		{"&profile=broadcast", warned, 422, preflight.Refused},
		{"&profile=broadcast&fail-on=error", warned, 200, preflight.Mended},
		{"", sound, 200, preflight.Unchanged},
	} {
		body := s.do(c.code, "POST /v1/fix?format=json&name=a.jar"+c.query, c.archive).body
		var record preflight.Record
		must(0, json.Unmarshal(body, &record))
		if !must(gojsonschema.Validate(schema, gojsonschema.NewBytesLoader(body))).Valid() ||
			record.Archives[0].Status != c.status || c.code == 200 && record.Archives[0].Output != "a-fixed.jar" {
			t.Errorf("%q gave %s", c.query, body)
		}
	}
	wantText(t, s.do(200, "GET /metrics", nil).body, `dasecheck_fixes_total{result="mended"} 1`,
		`dasecheck_fixes_total{result="unchanged"} 1`, `dasecheck_fixes_total{result="refused"} 1`)
}

func TestEveryClientGetsANameToSaveUnder(t *testing.T) {
	for name, want := range map[string]string{
		"my app.zip":  `attachment; filename="my app.zip"`,
		"météo 1.zip": `attachment; filename="meteo 1.zip"; filename*=utf-8''m%C3%A9t%C3%A9o%201.zip`,
		"天%22+.zip":   `attachment; filename=__22+.zip; filename*=utf-8''%E5%A4%A9%2522%2B.zip`,
	} {
		got := attachment(name)
		if _, read, _ := mime.ParseMediaType(got); got != want || read["filename"] != name {
			t.Errorf("%s gives %s", name, got)
		}
	}
}

func TestMistakesAreNamed(t *testing.T) {
	s := start(t, nil)
	profile := filepath.Join(t.TempDir(), "house.yaml")
	must(0, os.WriteFile(profile, []byte("name: house"), 0o600))
	for target, want := range map[string]string{
		"validate?profile=" + url.QueryEscape(profile):       "there is no profile",
		"validate?profil=broadcast":                          "there is no parameter",
		"validate?profile=&profile=broadcast":                "more than once",
		"validate?format=json;profile=broadcast":             "cannot be read",
		"validate?format=pdf":                                "choose from json",
		"validate?fail-on=never":                             "choose from error",
		"validate?label=x":                                   "key=value",
		"validate?label=x=" + strings.Repeat("y", maxLabels): "octets in all",
		"validate?brief=perhaps":                             "true or false",
		"fix?header=x":                                       "header",
		"fix?exclude=%5B":                                    "[",
		"fix?unlisted=hide":                                  "unlisted",
	} {
		wantText(t, s.do(400, "POST /v1/"+target, sound).body, want)
	}

	file := part{"file", "a.zip", sound}
	whole := form(file, part{"file", "b.zip", faulty})
	second := bytes.LastIndex(whole, []byte("Content-Disposition"))
	for _, c := range []struct {
		body []byte
		want string
	}{
		{form(), "no part named"},
		{form(file, part{"profile", "", []byte("broadcast")}), "options go in the URL"},
		{form(file, file), "two files are named"},
		{sound, "not a whole multipart form"},
		// However a form is cut short, its first file must not stand for all of it.
		{whole[:len(whole)-40], "not a whole multipart form"},
		{whole[:second], "not a whole multipart form"},
		{whole[:second-2], "not a whole multipart form"},
		{whole[:second+len("Content-Disposition: form-data")], "not a whole multipart form"},
	} {
		wantText(t, s.do(400, "POST /v1/validate", c.body, formType).body, c.want)
	}
	s.do(415, "POST /v1/validate", sound, "Content-Encoding: gzip")
	s.do(404, "GET /v2/validate", nil)
	wantText(t, s.do(405, "GET /v1/validate", nil).header.Get("Allow"), "POST")
}

func TestProfilesAreChosenByName(t *testing.T) {
	house := must(rules.ParseProfile("/etc/house.yaml", []byte("name: house\nwaivers: [{rule: pathname-folder, reason: agreed}]")))
	s := start(t, func(c *Config) { c.Profiles = []*rules.Profile{house, must(rules.ShippedProfile("broadcast"))} })
	r := s.do(200, "POST /v1/validate?profile=house", faulty)
	if r.report().Summary.Accepted != 1 || bytes.Contains(r.body, []byte("/etc/")) {
		t.Errorf("the profile was not applied, or its path is shown:\n%.1000s", r.body)
	}
	wantText(t, s.do(200, "GET /metrics", nil).body,
		`dasecheck_failed_rules_total{rule="data-crc"} 0`, `dasecheck_failed_rules_total{rule="stray-secret"} 0`)
	wantText(t, s.do(200, "GET /", nil).body, `value="house" checked`, `value="small-receiver"`)

	impostor := must(rules.ParseProfile("b.yaml", []byte("name: broadcast")))
	if _, err := New(Config{Profiles: []*rules.Profile{impostor}}); err == nil {
		t.Error("two profiles share a name")
	}
}

func TestNamesStayText(t *testing.T) {
	s := start(t, nil)
	name := url.QueryEscape("<img src=x>\"\r\nSet-Cookie: a=b\x1b[2J\u202e.zip")
	page := s.do(200, "POST /v1/validate?format=html&name="+name, faulty)
	mended := s.do(200, "POST /v1/fix?name="+name, faulty)
	s.stop()
	must(0, s.stopped())
	if bytes.Contains(page.body, []byte("<img")) || mended.header.Get("Set-Cookie") != "" ||
		strings.ContainsAny(s.log.String()+mended.header.Get("Content-Disposition"), "\r\x1b\u202e") {
		t.Errorf("a name is not inert: %v\n%s", mended.header, &s.log)
	}
	wantText(t, page.header.Get("Content-Security-Policy"), "default-src 'none'", "script-src 'sha256-")
}

// Every reply in these tests is held to the description. This holds the routes and parameters to it.
func TestOpenAPIDescribesTheRoutes(t *testing.T) {
	s := start(t, nil)
	wantText(t, s.do(200, "GET /openapi.json", nil).body, string(s.openAPI))
	api := s.description()
	if got, want := slices.Sorted(maps.Keys(api.Paths)), slices.Sorted(maps.Keys(s.routes)); !slices.Equal(got, want) {
		t.Errorf("the description has %v, and the service %v", got, want)
	}
	for path, to := range s.routes {
		s.do(200, to.method+" "+path, sound)
		var names []string
		for _, p := range api.Paths[path][strings.ToLower(to.method)].Parameters {
			if name, ok := strings.CutPrefix(p.Ref, "#/components/parameters/"); ok {
				p = api.Components.Parameters[name]
			}
			if p.In == "query" {
				names = append(names, p.Name)
			}
		}
		if strings.HasPrefix(path, "/v1/") {
			wantText(t, s.do(400, to.method+" "+path+"?other", nil).body, "takes "+strings.Join(names, ", ")+`"`)
		}
	}
}

func TestSARIFForGitHubIsSuccessfulWhateverTheVerdict(t *testing.T) {
	t.Parallel()
	s := start(t, func(c *Config) { c.Limits.MaxDecoded = 1 })
	wantText(t, s.do(200, "POST /v1/validate?format=sarif", sound).body, `"executionSuccessful": false`)
	wantText(t, s.do(200, "POST /v1/validate?format=sarif&github", sound).body, `"executionSuccessful": true`)
}
