package conformance_test

import (
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// judged returns the report on an archive of the files, under a house profile with the text.
func judged(t *testing.T, profile string, files ...appFile) *reports.Archive {
	t.Helper()
	o := conformance.Options{Profile: houseRules(t, profile), FailOn: reports.Warning}
	return validate(t, []byte(appZip(files...)), o)
}

// pages makes files from pathnames and contents in turn.
func pages(texts ...string) (files []appFile) {
	for i := 0; i < len(texts); i += 2 {
		files = append(files, appFile{pathname: texts[i], content: texts[i+1]})
	}
	return files
}

func TestStartPage(t *testing.T) {
	t.Parallel()
	const missing = `start-missing -: the archive has no start page "index.html"`
	for _, c := range []struct {
		profile string
		files   []appFile
		want    string
	}{
		{"extends: application", pages("readme.txt", "x"), ""},
		{"extends: application\nstart: index.html", pages("readme.txt", "x"), missing},
		{"start: index.html", pages("readme.txt", "x"), missing},
		{"start: ./index.html", pages("index.html", "x"), ""},
		{"start: index.html", pages("index.html", ""), `start-missing -: the start page "index.html" is empty`},
		{"start: index.html", pages("Index.HTML", "x"), missing + `; "Index.HTML" differs only in letter case`},
		{"start: index.html", pages("site/help/index.html", "x", "site/index.html", "x"),
			missing + `; a file of that name lies in another folder: "site/index.html"`},
		{"start: [index.html, a/b.xhtml]", pages("index.html", "", "a/b.xhtml", "x"), ""},
		{"start: [index.html, a/b.xhtml]", pages("c.txt", "x"), missing + ` or "a/b.xhtml"`},
		{"start: index.html\nwaivers: [{rule: start-missing, reason: a part}]", pages("c.txt", "x"), ""},
	} {
		expectGrievances(t, judged(t, c.profile, c.files...), c.want)
	}
}

func TestStartMustNameAFile(t *testing.T) {
	t.Parallel()
	_, err := rules.ParseProfile("p.yaml", []byte("name: p\nstart: app/"))
	if err == nil || !strings.Contains(err.Error(), `p.yaml:2: start: "app/" is a folder`) {
		t.Errorf("the error is %v", err)
	}
}

func TestReached(t *testing.T) {
	t.Parallel()
	const (
		rule  = "rules: [{id: r, severity: error, subject: entry, assert: reached, message: unreached}]"
		start = "start: a.html\n" + rule
	)
	tooLong := "<a href=" + strings.Repeat("a", 40_000) + ">"
	for _, c := range []struct {
		profile string
		files   []appFile
		want    string
	}{
		{start, pages("a.html", "<link href=s/b.css>", "s/b.css", "p{q:url(../c.txt)}", "c.txt", ""), ""},
		// Files that link to each other are linked, but not reached.
		{start, pages("a.html", "x", "b.html", "<a href=c.html>", "c.html", "<a href=b.html>"), "r b.html\nr c.html"},
		{start, pages("a.html", "<link href=s/b.css><p style='q:var(--c)'>", "s/b.css", "p{--c:url(c.txt)}", "c.txt", ""), ""},
		{start, pages("a.html", "x", "b.html", tooLong), "r b.html"},
		{start, pages("a.html", tooLong, "b.txt", ""), `content-limit: rule r could not be evaluated: in "a.html", a link is longer`},
		{rule, pages("a.html", "x"), "rule-error: rule r failed at run time: it uses reached, but the profile has no start"},
	} {
		expectGrievances(t, judged(t, c.profile, c.files...), c.want)
	}
}

func TestWaiversForSomeLinks(t *testing.T) {
	t.Parallel()
	files := pages("a/p.html", `<img src="../shared/x.png?v=2"><img src=y.png><img src=y.png>`, "q.html", "<img src=y.png>")
	const x, y, q = "link-missing a/p.html: line 1, column 11", "link-missing a/p.html", "link-missing q.html"
	for keys, want := range map[string][]string{
		`targets: "../shared/x.png?v=2"`: {y, y, q},
		`targets: ../shared/x.png`:       {y, y, q},
		`targets: "shared/**"`:           {y, y, q},
		`targets: y.png`:                 {x},
		`targets: y.png, entries: "a/*"`: {x, q},
		`targets: [x.png, y.png]`:        {},
		`targets: "*.gif"`:               {x, y, y, q},
	} {
		a := judged(t, "extends: application\nwaivers: [{rule: link-missing, reason: agreed, "+keys+"}]", files...)
		expectGrievances(t, a, strings.Join(want, "\n"))
	}
}

// Profiles were stored before application had these rules.
func TestAnOwnRuleKeepsAnIDThatAShippedProfileHasTaken(t *testing.T) {
	t.Parallel()
	p, err := rules.ParseProfile("p.yaml", []byte(`{name: p, extends: application, severity: {start-missing: error},
rules: [{id: start-missing, severity: info, subject: archive, assert: '"a" in pathnames', message: no a}]}`))
	if err != nil || len(p.Warnings) != 1 {
		t.Fatal(err, p)
	}
	a := validate(t, []byte(appZip(pages("b.txt", "x")...)), conformance.Options{Profile: p})
	expectGrievances(t, a, "profile.start-missing -: no a")
}
