package conformance_test

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"encoding/pem"
	"image"
	"image/jpeg"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
)

func appJPEG() string {
	var file bytes.Buffer
	if err := jpeg.Encode(&file, image.NewGray(image.Rect(0, 0, 16, 16)), nil); err != nil {
		panic(err)
	}
	return file.String()
}

// appClass has a name, and no members.
func appClass(version byte) string {
	return "\xca\xfe\xba\xbe\x00\x00\x00" + string([]byte{version}) + "\x00\x03\x07\x00\x02\x01\x00\x01A" +
		"\x00\x21\x00\x01" + strings.Repeat("\x00", 10)
}

func randomOctets(length int) []byte {
	octets := make([]byte, length)
	_, _ = rand.NewChaCha8([32]byte{}).Read(octets) // it never fails
	return octets
}

// appPEM has random octets, and so is no real key.
func appPEM(label string) string {
	return string(pem.EncodeToMemory(&pem.Block{Type: label, Bytes: randomOctets(400)}))
}

// wholeFileCases are the cases of [appCases] that turn on more than a file's name and first octets.
func wholeFileCases() []appCase {
	one := func(pathname, content, contentType, want string) appCase {
		return appCase{[]appFile{{pathname, content, contentType}}, want}
	}
	picture, photo, key, certificate := appPNG(9, 9), appJPEG(), appPEM("PRIVATE KEY"), appPEM("CERTIFICATE")
	long, longPhoto := strings.Repeat("[1],\n", 30_000), photo[:len(photo)-2]+strings.Repeat("coded", 30_000)
	const page, widePage = "<img src=gone>", "<\x00p\x00>\x00"
	return []appCase{
		one("a.png", picture+"\r\n", "", ""),
		one("a.png", picture[:8], "", "file-damaged a.png: the file is damaged at octet 8: it ends before its IHDR chunk"),
		one("a.bin", picture[:50], "", `file-damaged a.bin: the file is damaged at octet 50: it ends within its "IDAT" chunk`),
		one("a.png", strings.Replace(picture, "IDATx", "IDATy", 1), "", "file-damaged a.png: the file is damaged at octet 33"),
		one("a.jpg", picture, "", "content-type-mismatch a.jpg: the file is given as image/jpeg, "+
			"but its content is a PNG image: rename it to .png"),
		one("a.jpg", longPhoto+"\xff\xd9", "", ""),
		one("a.jpg", longPhoto, "", "file-damaged"),
		one("A.class", appClass(52), "", ""),
		one("A.class", appClass(52)[:14], "", "file-damaged A.class: the file is damaged at octet 14: it ends within its constant pool"),
		one("a.mp3", "", "", "content-type-mismatch\nfile-damaged a.mp3: the file is damaged at octet 0: it is empty"),
		one("a.m3u8", "", "audio/mpegurl", ""),
		one("a.json", "\ufeff["+long+"1]", "", ""),
		one("a.json", "["+long, "", "file-damaged a.json: line 30001, column 1: the file is damaged at octet 150001"),
		one("a.webmanifest", "", "", "file-damaged"),
		one("a.json", "\"caf\xe9\"", "", "file-damaged"),
		one("a.json", "\"caf\xe9\"", "application/json; charset=ISO-8859-1", ""),
		one("a.json", "[\"caf\xe9\"", "application/json; charset=ISO-8859-1", "file-damaged"),
		one("a.json", "[\"\x95\x5c\"]", "application/json; charset=Shift_JIS", ""),
		one("a.json", "\xff\xfe[\x00]\x00", "application/json; charset=UTF-16", ""),
		one("a.json", "\x00[\x001", "application/json; charset=UTF-16", "file-damaged"),
		one("a.pdf", "\r\n%PDF-1.4", "", ""),
		one("a.txt", "It starts with %PDF-1.4 or PK\x03\x04, as a rule, and goes on for a good many octets more.", "", ""),

		one("a.html", page, "text/html; charset=UTF-16", `content-type-mismatch a.html: the file is given as text/html, `+
			`but its content is not in its charset "utf-16"`),
		one("a.html", widePage, "text/html; charset=UTF-16", ""),
		one("a.html", "\xff\xfe"+widePage, "text/html; charset=UTF-8", ""),
		one("a.html", widePage, "", "content-type-mismatch"),
		one("a.css", "a {}", "text/css; charset=iso-2022-kr", "content-type-mismatch"),

		one("notes.txt", "Box:\n"+key, "", "secret-content notes.txt: line 2 of the file holds a private key in PEM form"),
		one("a.json", "["+long+`"`+strings.ReplaceAll(key, "\n", `\n`)+`"]`, "", "secret-content a.json: line 30001"),
		one("a.png", picture+key, "", "secret-content"),
		one("pem.js", `a = "-----BEGIN PRIVATE KEY-----", b = "-----END PRIVATE KEY-----"`, "", ""),
		one("ca.pem", certificate+certificate, "", ""),
		one("site.pem", certificate+key, "", "stray-secret\nsecret-content"),
		one(".env", "TOKEN=1\n"+certificate, "text/plain", "stray-secret"),
		one("a.jar", appJAR(appFile{"in.jar", appJAR(appFile{"ca.pem", certificate, ""}), ""}), "", ""),
		one("a.jar", appJAR(appFile{"ca.pem", certificate, ""}, appFile{"ca.pem", "other", ""}), "", "nested-archive"),
		one("a.jar", appJAR(appFile{"in.jar", appJAR(appFile{"a.txt", long + key, ""}), ""}), "",
			`nested-archive a.jar: the archive inside holds "in.jar/a.txt", which has a private key in it`),

		one("logo@2x~(1),a+b=c.png", picture, "", ""),
		one("a b.txt", "", "", "pathname-portable a b.txt: pathname has a space"),
		one("a#é.txt", "", "", `pathname-portable a#é.txt: pathname has "#", which`),
		{[]appFile{{".git/HEAD", "", "text/plain"}, {"a/.hg/b", "", "text/plain"}, {".git/a/.svn/b", "", "text/plain"}},
			`stray-repository .git/HEAD: the folder ".git" is a repository` + "\n" + `stray-repository a/.hg/b: the folder "a/.hg"` +
				strings.Repeat("\nstray-version-control", 3)},
	}
}

func TestSharedContentCases(t *testing.T) {
	t.Parallel()
	folder := reporttest.Shared(t, "content")
	var cases []struct {
		File, Cause string
		Rules       []string // the case fails one or more of these, and no other
	}
	text, err := os.ReadFile(filepath.Join(folder, "manifest.json"))
	if err != nil || json.Unmarshal(text, &cases) != nil || len(cases) == 0 {
		t.Fatal("cannot read the cases:", err)
	}
	for _, c := range cases {
		file, err := os.ReadFile(filepath.Join(folder, c.File))
		if err != nil {
			t.Fatal(err)
		}
		a := validate(t, file, underApplication(t))
		// Some cases give no type so that we have to guess, and a repository has always had this warning.
		failed := slices.DeleteFunc(slices.Clone(a.Findings), func(f reports.Finding) bool {
			return f.Rule == "content-type-required" || f.Rule == "stray-version-control"
		})
		isUnexpected := func(f reports.Finding) bool { return !slices.Contains(c.Rules, f.Rule) }
		if (len(failed) == 0) != (len(c.Rules) == 0) || slices.ContainsFunc(failed, isUnexpected) || len(a.Unchecked) > 0 {
			t.Errorf("%s (%s) should fail %v, but has: %s", c.File, c.Cause, c.Rules, grievances(a))
		}
	}
}

// mendUnderApplication returns the mended archive's report.
func mendUnderApplication(t *testing.T, file string) *reports.Archive {
	t.Helper()
	var mended bytes.Buffer
	outcome, err := preflight.Run(t.Context(), preflight.FromReader("", strings.NewReader(file), int64(len(file))),
		preflight.Options{Validation: underApplication(t), Mend: preflight.Always, Output: preflight.Output{Writer: &mended}})
	if err != nil || len(outcome.Blockers) > 0 {
		t.Fatal(err, outcome.Blockers)
	}
	return validate(t, mended.Bytes(), underApplication(t))
}

func TestMendingLetsContentDecideTheType(t *testing.T) {
	t.Parallel()
	a := mendUnderApplication(t, appZip(
		appFile{"a.d.ts", strings.Repeat("export {};\n", 999), noType},
		appFile{"b.ts", strings.Repeat("G\x1f\xff\x10"+strings.Repeat("\xff", 184), 3), noType},
		appFile{"c.js.map", `{"version": 3}`, noType}, appFile{"Icon\r", "", noType},
	))
	var types []string
	for _, e := range a.Entries {
		types = append(types, e.MIME[0].Value)
	}
	if got := strings.Join(types, " "); got != "text/plain video/mp2t application/json" || !a.Accepted {
		t.Errorf("the types are %s, with: %s", got, grievances(a))
	}
}

func TestBroadcastAloneKnowsNoCertificates(t *testing.T) {
	t.Parallel()
	file := []byte(appZip(appFile{"ca.pem", appPEM("CERTIFICATE"), ""}))
	expectGrievances(t, validate(t, file, conformance.Options{Profile: houseRules(t, "extends: broadcast")}), "stray-secret")
	expectGrievances(t, validate(t, file, conformance.Options{Profile: houseRules(t, "extends: [broadcast, application]")}), "")
}

func TestAnUnknownClassVersionIsNoPass(t *testing.T) {
	t.Parallel()
	o := conformance.Options{Profile: houseRules(t, "rules: [{id: r, severity: error, subject: entry, assert: classVersion <= 48, message: new}]")}
	for content, want := range map[string]string{
		appClass(48): "", appClass(49): "r a: new", appJAR(appFile{"A.class", appClass(49), ""}): "r a: new",
		appClass(49)[:7]: "content-fault", appJAR(appFile{"A.class", appClass(49), ""})[:90]: "content-fault",
	} {
		expectGrievances(t, validate(t, []byte(appZip(appFile{"a", content, ""})), o), want)
	}
}

func TestAKeyIsNeverQuoted(t *testing.T) {
	t.Parallel()
	key := appPEM("PRIVATE KEY")
	a := validate(t, []byte(appZip(appFile{"a.txt", key, ""}, appFile{"a.json", `["` + key, ""})), underApplication(t))
	text, err := json.Marshal(a)
	if start := base64.StdEncoding.EncodeToString(randomOctets(6)); err != nil || bytes.Contains(text, []byte(start)) || a.Accepted {
		t.Errorf("%v: %s", err, text)
	}
}
