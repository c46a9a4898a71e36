package conformance_test

import (
	"archive/zip"
	"bytes"
	"cmp"
	"crypto/md5"
	"crypto/sha256"
	"fmt"
	"image"
	"image/png"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// appFile has the Content-Type of its ending unless it is given one, or noType.
type appFile struct{ pathname, content, contentType string }

const (
	noType    = "none"
	jpegStart = "\xff\xd8\xff\xe0\x00\x10JFIF\x00"
	exeStart  = "MZ\x90\x00\x03\x00\x00\x00"
)

// appZip uses another writer than ours.
func appZip(files ...appFile) string {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for _, f := range files {
		h := &zip.FileHeader{Name: f.pathname, Method: zip.Deflate, ModifiedDate: 0x21} //nolint:staticcheck // Modified adds an extension
		if value := cmp.Or(f.contentType, rules.MediaTypeByEnding(f.pathname), noType); value != noType {
			header := dase.Append(nil, new(dase.NewMIMEExtension("Content-Type", value)))
			h.Extra = dase.Append(nil, new(dase.NewExtension(dase.MIMEIdentifier, string(header))))
		}
		content, err := w.CreateHeader(h)
		if err == nil {
			_, err = io.WriteString(content, f.content)
		}
		if err != nil {
			panic(err)
		}
	}
	if err := w.Close(); err != nil {
		panic(err)
	}
	return archive.String()
}

func appPage(body string) string {
	return "<html xmlns=\"http://www.w3.org/1999/xhtml\">\n" + body + "</html>"
}

func appPNG(width, height int) string {
	var file bytes.Buffer
	if err := png.Encode(&file, image.NewGray(image.Rect(0, 0, width, height))); err != nil {
		panic(err)
	}
	return file.String()
}

func appJAR(more ...appFile) string {
	return appZip(append(more, appFile{"META-INF/", "", ""}, appFile{"META-INF/MANIFEST.MF", "Manifest-Version: 1.0\n", noType})...)
}

func houseRules(t testing.TB, text string) *rules.Profile {
	t.Helper()
	p, err := rules.ParseProfile("house.yaml", []byte("name: house\n"+text))
	if err != nil || len(p.Warnings) > 0 {
		t.Fatal(err, p)
	}
	return p
}

func underApplication(t testing.TB) conformance.Options {
	return conformance.Options{Profile: houseRules(t, "extends: application"), FailOn: reports.Warning}
}

// grievances has a line for each standing finding of a profile, and for each thing left unchecked.
func grievances(a *reports.Archive) string {
	var lines []string
	for _, f := range a.Findings {
		if f.Source == reports.FromProfile && !f.Waived {
			lines = append(lines, f.Rule+" "+*cmp.Or(f.Pathname, new("-"))+": "+f.Message)
		}
	}
	for _, u := range a.Unchecked {
		lines = append(lines, u.Reason+": "+u.Message)
	}
	return strings.Join(lines, "\n")
}

type appCase struct {
	files []appFile
	// want has the start of each line of grievances.
	want string
}

func appCases() []appCase {
	one := func(pathname, content, contentType, want string) appCase {
		return appCase{[]appFile{{pathname, content, contentType}}, want}
	}
	const unverified = "nested-archive a.jar: the archive inside cannot be read whole and verified: "
	long, deep := strings.Repeat("<p>text</p>\n", 30_000), appJAR()
	for range 4 {
		deep = appJAR(appFile{"in.jar", deep, ""})
	}
	return append(wholeFileCases(), []appCase{
		one("a.png", appPNG(1, 1), "", ""),
		one("a.png", appJPEG(), "image/jpeg", ""),
		one("a.js", "MZ = 1", "text/ecmascript", ""),
		one("a.xhtml", appPage(""), "text/xml", ""),
		one("a.jar", appJAR(), "application/zip", ""),
		one("a.png", appJPEG(), "", "content-type-mismatch a.png: the file is given as image/png, but its content is a JPEG"),
		one("a.png", "", "", "content-type-mismatch a.png: the file is given as image/png, but its content is empty"),
		one("a.js", exeStart, noType, "content-type-mismatch a.js\ncontent-type-required"),

		one("a.html", "<p>HTML need not be well-formed<br>", "", ""),
		one("a.html", "<?xml version='1.0'?>"+appPage(long), "", ""),
		one("a.html", "<?xml version='1.0'?>"+appPage(long+"<br><a href=b>"), "",
			"link-missing a.html: line 30002, column 13\nxhtml-malformed a.html: line 30002, column 13"),
		one("a.html", `<!-- c --><!DOCTYPE html PUBLIC "-//HbbTV//1.1.1//EN" "h.dtd">`+appPage("<br>"), "",
			"xhtml-malformed a.html: line 2, column 5"),
		one("a.xml", "<a>\xe9</a>", "text/xml; charset=ISO-8859-1", ""),
		one("a.xhtml", appPage(long), "", ""),
		one("a.xhtml", appPage(long+"&"), "", "markup-malformed a.xhtml: line 30002, column 1: "),
		one("a.txt", "<a>", "image/svg+xml", "markup-malformed a.txt: line 1, column 4: "),
		one("a.xml", strings.Repeat("<a>", 2000), "", "content-limit: rules markup-malformed, link-missing could not be "+
			`evaluated: in "a.xml", elements are nested deeper than the limit of 1024 levels`),

		{[]appFile{
			{"a.xhtml", appPage(`<a href="b/c.css?x#y"/><a href="https://example.com/"/>`), ""},
			{"b/c.css", `@import "../a.xhtml"; p { q: url(/b/%63.css) }`, ""},
		}, ""},
		one("a.html", "<a href=b>", "", `link-missing a.html: line 1, column 9: the link "b" leads to no file`),
		one("a.html", "<a href=../a.html>", "", `link-missing a.html: line 1, column 9: the link "../a.html" leads above`),
		one("a.html", "<a href=A.html>", "", `link-missing a.html: line 1, column 9: the link "A.html" leads to no file `+
			`of the archive; "a.html" differs only in letter case`),
		one("a.css", "url(b/a.css)", "", `link-missing a.css: line 1, column 5: the link "b/a.css" leads to no file `+
			`of the archive; a file of that name lies in another folder: "a.css"`),
		one("a.xhtml", appPage(`<br>&`+long+`<img src="b"/>`), "", "markup-malformed\nlink-missing a.xhtml: line 30002, column 11"),
		{[]appFile{{"a.html", "<a href=b/>", ""}, {"b/", "", ""}}, `link-missing a.html: line 1, column 9: the link "b/" leads to a folder`},
		{[]appFile{{"a.html", "<a href=Thumbs.db>", ""}, {"Thumbs.db", "", "text/plain"}}, "desktop-litter"},

		one("a.jar", appJAR(appFile{"in.jar", appJAR(), ""}), "", ""),
		one("a.jar", "#!/bin/sh\n"+appJAR(), "", ""),
		one("a.jar", appJAR()[:200], "", unverified+"it has no directory trailer"),
		one("a.jar", strings.Replace(appJAR(), "MANIFEST", "MANIFOLD", 1), "", unverified),
		one("a.jar", strings.Replace(appJAR(), "\x14\x00\x00\x00META", "\x13\x00\x00\x00META", 1), "", unverified),
		one("a.jar", appJAR(appFile{"in.dat", appJAR()[:200], ""}), "", unverified+`in "in.dat", it has no`),
		one("a.jar", appJAR(appFile{"in.jar", appJAR(appFile{"x/.env", "", ""}), ""}), "",
			`nested-archive a.jar: the archive inside holds "in.jar/x/.env"`),
		one("a.jar", deep, "", `content-limit: rule nested-archive could not be evaluated: in "a.jar", archives are nested`),

		{[]appFile{{"a/b.txt", "", ""}, {"c/d.txt", "", ""}}, ""},
		{[]appFile{{"a/b.txt", "", ""}, {"__MACOSX/a/._b.txt", "", ""}}, "top-folder -: every file\ndesktop-litter"},
		{[]appFile{{"a/b.txt", "", ""}, {"a/c/d.txt", "", ""}}, `top-folder -: every file lies under the folder "a"`},
	}...)
}

func expectGrievances(t *testing.T, a *reports.Archive, want string) {
	t.Helper()
	got := grievances(a)
	if !slices.EqualFunc(strings.Split(got, "\n"), strings.Split(want, "\n"), strings.HasPrefix) || (want == "") != (got == "") {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if a.Accepted != (want == "") {
		t.Errorf("accepted is %t, with %q and %v", a.Accepted, got, a.RejectedBy)
	}
}

func TestApplication(t *testing.T) {
	o := underApplication(t)
	// No shipped profile has a start, so TestStartPage has the fixtures of this rule.
	statuses := map[string]bool{"start-missing passed": true, "start-missing failed": true}
	for _, c := range appCases() {
		file := []byte(appZip(c.files...))
		o.Jobs = 1
		a := validate(t, file, o)
		expectGrievances(t, a, c.want)
		if alone := validate(t, file, conformance.Options{}); alone.Verdict != a.Verdict || alone.Links != nil {
			t.Errorf("%s: the verdict is %s without the profile, and %s with it", c.want, alone.Verdict, a.Verdict)
		}
		if o.Jobs = 4; !reflect.DeepEqual(a, validate(t, file, o)) {
			t.Errorf("%s: the report depends on the number of workers", c.want)
		}
		for _, r := range a.Rules {
			statuses[r.ID+" "+string(r.Status)] = true
		}
	}
	for _, r := range o.Profile.Rules[len(houseRules(t, "extends: broadcast").Rules):] {
		if !statuses[r.ID+" passed"] || !statuses[r.ID+" failed"] {
			t.Errorf("%s lacks a passing or a failing fixture", r.ID)
		}
	}
}

// A caller may have decoded the archive with nothing watching.
func TestContentIsReadAgainIfItWasNotObserved(t *testing.T) {
	o := underApplication(t)
	for _, c := range appCases() {
		file := appZip(c.files...)
		x, err := conformance.Examine(t.Context(), strings.NewReader(file), int64(len(file)), conformance.Options{})
		if err == nil {
			x, err = conformance.Judge(t.Context(), x.Archive, x.Results, o)
		}
		if err != nil {
			t.Fatal(err)
		}
		expectGrievances(t, &x.Report.Archives[0], c.want)
	}
}

func TestNestedSecretsAreThoseOfBroadcast(t *testing.T) {
	byID := map[string]*rules.Rule{}
	for _, r := range underApplication(t).Profile.Rules {
		byID[r.ID] = r
	}
	pattern, nested := strings.Split(byID["stray-secret"].Assert, `"`)[1], byID["nested-archive"]
	if !strings.Contains(nested.Assert, pattern) || !strings.Contains(nested.Message, pattern) {
		t.Errorf("nested-archive lacks the pattern %s", pattern)
	}
}

func TestALinkIsReportedWithItsPlace(t *testing.T) {
	check := func(before string) *reports.Archive {
		page := appPage(before + `<a href="mailto:a"/><img src="b?c"/>`)
		return validate(t, []byte(appZip(appFile{"a.xhtml", page, ""})), underApplication(t))
	}
	a, moved := check(""), check("\n\n")
	if f := a.Findings[0]; f.Line != 2 || f.Column != 31 || f.Target != "b?c" || f.Fingerprint != moved.Findings[0].Fingerprint {
		t.Errorf("the finding is %+v", f)
	}
	if *a.Links != (reports.Links{Found: 2, NotFollowed: 1}) {
		t.Errorf("the links are %+v", a.Links)
	}
}

func TestNestedArchivesCountAgainstTheLimits(t *testing.T) {
	// The first is too long to be held in memory.
	var stored bytes.Buffer
	w := zip.NewWriter(&stored)
	if f, err := w.CreateHeader(&zip.FileHeader{Name: "zeros"}); err != nil {
		t.Fatal(err)
	} else if _, err = f.Write(make([]byte, 17<<20)); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	file := []byte(appZip(appFile{"a.jar", stored.String(), ""}, appFile{"b.jar", appJAR(), ""}))
	decoded := int64(stored.Len() + 17<<20 + len(appJAR()) + len("Manifest-Version: 1.0\n"))
	const unchecked = `content-limit: rule nested-archive could not be evaluated: in "b.jar", `
	o := underApplication(t)
	o.MaxDecoded, o.MaxEntries = decoded, 5
	expectGrievances(t, validate(t, file, o), "")
	o.MaxDecoded--
	expectGrievances(t, validate(t, file, o), unchecked+"its content exceeds the limit")
	o.MaxDecoded, o.MaxEntries = decoded, 4
	expectGrievances(t, validate(t, file, o), unchecked+"its entries exceed the limit of 4")
}

func TestHouseRulesGetTheFacts(t *testing.T) {
	picture := appPNG(30, 20)
	file := []byte(appZip(
		appFile{"a.html", `<img src=b.png><script src="HTTPS://cdn.example/x"></script><a href=a.html>`, ""},
		appFile{"b.png", picture, ""},
		appFile{"c.jar", appJAR(appFile{"A.class", appClass(45), ""}, appFile{"in.jar", appJAR(appFile{"B", appClass(50), ""}), ""}), ""},
	))
	for _, c := range []struct{ subject, when, fact, want string }{
		{"entry", "true", "contentKind", "text png zip"},
		{"entry", "true", "hexOctets(leadingOctets)[:4]", "3c69 8950 504b"},
		{"entry", "entryIndex == 1", "contentSHA256", fmt.Sprintf("%x", sha256.Sum256([]byte(picture)))},
		{"entry", "entryIndex == 1", "contentMD5", fmt.Sprintf("%x", md5.Sum([]byte(picture)))},
		{"directoryEntry", "true", "imageWidth * 100 + imageHeight", "0 3020 0"},
		{"entry", "linked", "ehPathname", "b.png"},
		{"entry", "true", "classVersion", "0 0 50"},
		{"entry", "isNested", "nestedVerdict", "nonconformant"},
		{"link", "not linkFollowed", `linkElement + "," + linkScheme + "," + linkHost`, "script,https,cdn.example"},
		{"archive", `"supplier=acme" in labels`, `archivePath + "," + archiveName`, "in/app.zip,app.zip"},
	} {
		p := houseRules(t, fmt.Sprintf("rules: [{id: r, severity: error, subject: %s, when: '%s', "+
			"assert: archiveSize == 0, message: '{%s}'}]", c.subject, c.when, c.fact))
		a := validate(t, file, conformance.Options{Profile: p, Name: "in/app.zip", Labels: reports.Labels{"supplier": "acme"}})
		var got []string
		for _, f := range a.Findings {
			got = append(got, f.Message[strings.LastIndexByte(f.Message, ' ')+1:])
		}
		if strings.Join(got, " ") != c.want || len(a.Unchecked) > 0 {
			t.Errorf("%s is %v, want %s (%v)", c.fact, got, c.want, a.Unchecked)
		}
	}
}

func TestAnUnknownSizeIsNoPass(t *testing.T) {
	p := houseRules(t, "rules: [{id: r, severity: error, subject: entry, assert: imageWidth <= 1920, message: wide}]")
	expectGrievances(t, validate(t, []byte(appZip(appFile{"a.jpg", jpegStart, ""})), conformance.Options{Profile: p}),
		`content-fault: rule r could not be evaluated: in "a.jpg", the header of the picture does not give its size`)
}

func TestAWaiverForSomeArchives(t *testing.T) {
	p := houseRules(t, "extends: application\nwaivers: [{rule: link-missing, reason: agreed, archives: '**/acme/*.zip'}]")
	file := []byte(appZip(appFile{"a.html", "<a href=b>", ""}))
	for name, want := range map[string]bool{
		"acme/a.zip": true, "./in/acme/a.zip": true, "/srv/acme/a.zip": true, "../acme/a.zip": true,
		"a.zip": false, "other/a.zip": false, "acme/../a.zip": false, "": false,
	} {
		if a := validate(t, file, conformance.Options{Profile: p, Name: name}); a.Accepted != want {
			t.Errorf("%q: accepted is %t", name, a.Accepted)
		}
	}
}

// Mending can drop the file that a link leads to, rename all files, or have one read as another type.
func TestBlockersAreTheReasonsOfFixWhenLookingInside(t *testing.T) {
	for _, remedies := range []string{
		"{}", "{stripFolder: true}", "{exclude: [b]}", "{headers: [{name: Content-Type, value: text/xml}]}",
		"{headers: [{name: Content-Type, value: application/zip}]}",
	} {
		o := underApplication(t)
		o.Profile = houseRules(t, "extends: application\nremedies: "+remedies)
		for _, c := range appCases() {
			file := []byte(appZip(c.files...))
			var foretold, given []string
			for _, b := range validate(t, file, o).Blockers {
				foretold = append(foretold, b.Pathname+": "+b.Text)
			}
			outcome, err := preflight.Run(t.Context(), preflight.FromReader("", bytes.NewReader(file), int64(len(file))),
				preflight.Options{Validation: o, Mend: preflight.Always, Output: preflight.Output{Writer: io.Discard}})
			if err != nil {
				t.Fatal(err)
			}
			for _, b := range outcome.Blockers {
				given = append(given, b.Pathname+": "+b.Text)
			}
			if !slices.Equal(foretold, given) {
				t.Errorf("with %s, the report says %q, but fix says %q", remedies, foretold, given)
			}
			if remedies == "{}" && (outcome.Status == preflight.Refused) != (c.want != "") {
				t.Errorf("%s: the status is %s", c.want, outcome.Status)
			}
		}
	}
}

// FuzzApplication puts its input in a sound archive under several types, since a CRC would turn it away.
func FuzzApplication(f *testing.F) {
	for _, c := range appCases() {
		if content := c.files[0].content; len(content) < 2000 {
			f.Add(content)
		}
	}
	o := underApplication(f)
	o.MaxDecoded = 1 << 24
	f.Fuzz(func(t *testing.T, content string) {
		file := appZip(appFile{"a.jar", content, ""}, appFile{"a.xhtml", content, ""}, appFile{"a.html", content, ""})
		if a := validate(t, []byte(file), o); a.Verdict != reports.Conformant || a.Accepted {
			t.Errorf("nothing is both a JAR and XHTML, but the verdict is %s and accepted is %t", a.Verdict, a.Accepted)
		}
	})
}
