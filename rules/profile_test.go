package rules_test

import (
	"fmt"
	"log"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding/unicode"

	"github.com/dasecheck/dasecheck/rules"
)

func TestStoredProfileReadsHoweverItIsSaved(t *testing.T) {
	stored, err := os.ReadFile("testdata/profile-v1.yaml")
	if err != nil {
		t.Fatal(err)
	}
	want := &rules.Profile{
		Name: "station", Description: "Our policy for the evening service.",
		Rules: []*rules.Rule{{
			ID: "images-are-small", Clause: "4.2.1", Level: "policy", Severity: "warning", Summary: "No image is over 600 octets.",
			Subject: "entry", When: `glob(ehPathname, "*.png")`, Assert: "size <= 600", At: "ehSizeUncompressed",
			Message: "the image has {size} octets", Expected: "at most 600", Actual: "{size}", Hint: "Scale it down.",
		}},
		Waivers: []rules.Waiver{{Rule: "pathname-folder", Reason: "The receivers in the field skip folder entries.", Entries: "img/**", Expires: "2999-12-31"}},
	}
	text := string(stored)
	utf16 := func(order unicode.Endianness, bom unicode.BOMPolicy) string {
		encoded, _ := unicode.UTF16(order, bom).NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
		return encoded
	}
	for form, saved := range map[string]string{
		"as stored": text, "byte-order mark": "\ufeff" + text, "CRLF": strings.ReplaceAll(text, "\n", "\r\n"),
		"UTF-16LE": utf16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": utf16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 unmarked": utf16(unicode.LittleEndian, unicode.IgnoreBOM),
		"unquoted":        strings.NewReplacer(`"1"`, "1", `"4.2.1"`, "4.2.1", `"2999-12-31"`, "2999-12-31").Replace(text),
	} {
		got, err := rules.ParseProfile("p.yaml", []byte(saved))
		if err != nil {
			t.Fatalf("%s: %v", form, err)
		}
		if diff := cmp.Diff(want, got, cmpopts.IgnoreUnexported(rules.Profile{}, rules.Rule{}), cmpopts.IgnoreFields(rules.Profile{}, "SHA256")); diff != "" {
			t.Errorf("%s:\n%s", form, diff)
		}
		if severity := got.Severity(rules.Builtin().Find("pathname-backslash")); severity != rules.Error {
			t.Errorf("%s: the severity is %s", form, severity)
		}
	}
}

func TestMistakesInProfiles(t *testing.T) {
	const waiver = "name: p\nwaivers:\n  - rule: pathname-folder\n"
	for _, c := range [][3]string{
		{"", "p.yaml", "empty"},
		{"rules: []\n", "p.yaml:1:", "name"},
		{"name: p\nwaiver: []\n", "p.yaml:2:", "waivers"},
		{"name: p\nname: q\n", "p.yaml:2:", "name"},
		{"name: p\nrules:\n\t- id: r\n", "p.yaml:3:", "tab"},
		{"```yaml\nname: p\n```\n", "p.yaml:1:", "code fence"},
		{"name:\u00a0p\ndescription: d\n", "p.yaml:2:", "no-break"},
		{"name: p\n---\nname: q\n", "p.yaml:", "document"},
		{"name: caf\xe9\n", "p.yaml:1:", "UTF-8"},
		{"name: p\nschemaVersion: 2\n", "p.yaml:2:", "1"},
		{"name: p\nseverity:\n  pathname-foldr: info\n", "p.yaml:3:", "pathname-folder"},
		{"name: p\nseverity:\n  pathname-folder: warn\n", "p.yaml:3:", "warning"},
		{"name: p\nremedies:\n  contentType: maybe\n", "p.yaml:3:", "true, false"},
		{"name: p\nremedies:\n  methods: [deflated]\n", "p.yaml:3:", "deflate?"},
		{"name: p\nremedies:\n  exclude: ['[a']\n", "p.yaml:3:", "bracket"},
		{"name: p\nremedies:\n  dropExtensions: [0xffff]\n", "p.yaml:3:", "0xfffe"},
		{"name: p\nremedies:\n  headers: [{name: content-type, value: banana}]\n", "p.yaml:3:", "media type"},
		{"name: p\nremedies:\n  headers: [{name: a b, value: c}]\n", "p.yaml:3:", "MIME header"},
		{"{\n\t\"name\": \"p\"\n\t\"rules\": []\n}", "p.yaml:3:", "not valid JSON"},
		{"name: p\n<<: [a]\n", "p.yaml:2:", "merges"},
		{waiver, "p.yaml:3:", "reason"},
		{waiver + "    reason: r\n    expires: 03/04/2030\n", "p.yaml:5:", "ambiguous"},
		{waiver + "    reason: r\n    expires: 2030-02-30\n", "p.yaml:5:", "2030-02-30"},
		{waiver + "    reason: r\n    entries: *.png\n", "p.yaml:5:", "quot"},
		{strings.Replace(oneRule("true"), "id: r", "id: data-crc", 1), "p.yaml:3:", "data-crc"},
		{strings.Replace(oneRule("true"), "entry", "entri", 1), "p.yaml:4:", "entry"},
		{oneRule("ehMethd == 8"), "p.yaml:7:", "ehMethod"},
		{oneRule("ehMethod == \"8\""), "p.yaml:7:", "string"},
		{oneRule("ehMethod"), "p.yaml:7:", "true or false"},
		{oneRule("meName == \"x\""), "p.yaml:7:", "mimeExtension"},
		{oneRule("!listed"), "p.yaml:7:", "quot"},
		{oneRule("readFile(\"x\") == \"\""), "p.yaml:7:", "readFile"},
		{oneRule("now().Year() > 2000"), "p.yaml:7:", "now"},
		{oneRule("$octets(ehPathname) != ''"), "p.yaml:7:", "unknown name"},
		{oneRule(`ehPathname matches "\.png"`), "p.yaml:7:", "back quotes"},
		{oneRule("$env != nil"), "p.yaml:7:", "$env"},
		{oneRule("ehPathname matches \"(\""), "p.yaml:7:", "regexp"},
	} {
		if _, err := rules.ParseProfile("p.yaml", []byte(c[0])); err == nil || !strings.HasPrefix(err.Error(), c[1]) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q gave %v, want %s and %q", c[0], err, c[1], c[2])
		} else {
			t.Log(err)
		}
	}
}

func TestProfileAsJSONToolsWriteIt(t *testing.T) {
	p := parse(t, "{\r\n\t\"name\":  \"a\\/b \\ud83d\\ude00 \\\\ud83d\",\r\n"+
		"\t\"remedies\": {\"contentType\": \"True\"},\r\n"+
		`"waivers":[{"rule":"data-crc","reason":"r","expires":"2030-01-02T00:00:00.000Z"}]}`)
	if p.Name != "a/b \U0001f600 \\ud83d" || !p.Remedies.ContentType || p.Waivers[0].Expires != "2030-01-02" {
		t.Errorf("%+v", p)
	}
}

func TestProfileOutlivesANewBuiltinRuleWithItsID(t *testing.T) {
	const id = "data-crc"
	rules.ForgetReservedIDs(t)
	p := parse(t, strings.Replace(oneRule("size < 1"), "id: r", "id: "+id, 1)+
		"severity: {data-crc: info}\nwaivers: [{rule: data-crc, reason: r}]\n")
	own := p.Rules[0]
	if own.ID != "profile."+id || p.Severity(own) != rules.Info || p.Waivers[0].Rule != own.ID || len(p.Warnings) != 1 {
		t.Errorf("%s in %+v", own.ID, p)
	}
	if p.Severity(rules.Builtin().Find(id)) != rules.Error {
		t.Error("the built-in rule took the severity that was meant for the profile's")
	}
}

func TestEachMistakeIsAnErrorOfItsOwn(t *testing.T) {
	_, err := rules.ParseProfile("p.yaml", []byte("name: p\nwaiver: []\nrule: []\n"))
	joined, ok := err.(interface{ Unwrap() []error })
	if !ok || len(joined.Unwrap()) != 2 || strings.Count(err.Error(), "\n") != 1 {
		t.Errorf("%q", err)
	}
}

func ExampleParseProfile() {
	profile, err := rules.ParseProfile("station.yaml", []byte("name: station\nseverity:\n  entry-encrypted: error\n"))
	if err != nil {
		log.Fatal(err)
	}
	rule := rules.Builtin().Find("entry-encrypted")
	fmt.Println(rule.Clause, rule.Severity, profile.Severity(rule))
	// Output: A.1 warning error
}
