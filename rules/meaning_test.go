package rules_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"hash/crc32"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/rules"
)

// sample is the one entry of an archive. It is stored, has no trailer, and holds "hello".
type sample struct {
	pathname, contentType string
	encrypted             bool
}

func (e sample) evaluate(t *testing.T, p *rules.Profile) *rules.Evaluation {
	t.Helper()
	const text = "hello"
	header := &zip.FileHeader{
		Name: e.pathname, CRC32: crc32.ChecksumIEEE([]byte(text)), CompressedSize64: 5, UncompressedSize64: 5,
	}
	header.SetMode(0o600)
	if e.encrypted {
		header.Flags, header.CRC32 = 1, 1 // with its true CRC, it would be seen not to be encrypted
	}
	if e.contentType != "" {
		mime := dase.Append(nil, new(dase.NewMIMEExtension("Content-Type", e.contentType)))
		header.Extra = dase.Append(nil, new(dase.NewExtension(dase.MIMEIdentifier, string(mime))))
	}
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	data, err := w.CreateRaw(header)
	must(t, err)
	_, err = data.Write([]byte(text))
	must(t, err)
	must(t, w.Close())
	a, results := decode(t, file.Bytes(), 9)
	evaluation, err := rules.Evaluate(t.Context(), a, results, rules.Options{Profile: p})
	must(t, err)
	return evaluation
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func parse(t testing.TB, text string) *rules.Profile {
	t.Helper()
	p, err := rules.ParseProfile("p.yaml", []byte(text))
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return p
}

// oneRule returns a profile whose line 7 is an assert with the YAML value.
func oneRule(assert string) string {
	return "name: p\nrules:\n  - id: r\n    subject: entry\n    severity: error\n    message: m\n    assert: " + assert + "\n"
}

func singleQuoted(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }

func status(o rules.Outcome) string {
	switch {
	case o.Failed > 0:
		return "failed"
	case o.Incomplete || o.Err != nil:
		return "not-checked"
	case o.Checked > 0:
		return "passed"
	}
	return "not-applicable"
}

// check evaluates an assertion as it stands, and inside a let, which only the VM can run.
func check(t *testing.T, e sample, assert, want string) {
	t.Helper()
	for _, form := range []string{assert, "let unused = 0; " + assert} {
		o := e.evaluate(t, parse(t, oneRule(singleQuoted(form)))).Profile[0]
		if got := status(o); got != want {
			t.Errorf("%s on %q: %s, want %s (%v)", form, e.pathname, got, want, o.Err)
		}
	}
}

func TestTheOrderOfOperandsDoesNotMatter(t *testing.T) {
	const yes, no, absent, unknown, fails = "size > 1", "size < 1", "etCRC32 != 0", "contentSize == 5", "size / 0 > 1"
	for _, c := range [][4]string{
		// The operands, and the status of their && and their ||.
		{absent, no, "failed", "not-applicable"},
		{absent, yes, "not-applicable", "passed"},
		{absent, absent, "not-applicable", "not-applicable"},
		{absent, unknown, "not-checked", "not-checked"},
		{absent, fails, "not-checked", "not-checked"},
		{unknown, no, "failed", "not-checked"},
		{unknown, yes, "not-checked", "passed"},
		{fails, no, "failed", "not-checked"},
		{fails, yes, "not-checked", "passed"},
		{"not (" + absent + " || " + yes + ")", unknown, "failed", "not-checked"},
	} {
		for i, operator := range []string{" && ", " or "} {
			e := sample{pathname: "a", encrypted: true}
			check(t, e, c[0]+operator+c[1], c[2+i])
			check(t, e, c[1]+operator+c[0], c[2+i])
		}
	}
}

func TestRulesMeanWhatTheyReadAs(t *testing.T) {
	const cp437, utf8 = "caf\x82.EXE", "caf\u00e9.exe"
	for _, c := range [][3]string{
		{"a", "size in 0..64*1024*1024", "passed"},
		{"a", "size not in 6..2*1024*1024*1024", "passed"},
		{"a", "size in 64*1024..64*1024*1024", "failed"},
		{"a", "size / 2 in 1..3", "passed"},
		{"a", "0 < size + 1 < 10", "passed"},
		{"a", "0 < len(ehPathname) < 1", "failed"},
		{"a", "subfield(deAttributesExternal, 0x01ff0000) == 0600", "passed"},
		{"a", "09 == 9 && 0x10 == 16 && 0o10 == 8 && 0 == 00", "passed"},
		{"a", "ddsSignature != nil", "failed"},
		{"a", "nil == etCRC32", "passed"},
		{"a", "(ddsSignatureLength ?? 0) > 0", "failed"},
		{"a", "hasSignature && ddsSignatureLength > 0", "failed"},
		{"a", "size % etCRC32 == 0", "not-applicable"},
		{"a", "let n = etCRC32; n >= 0 && pathnames[n - 5] == ehPathname", "not-applicable"},
		{"a", "all(pathnames, etCRC32 != 0 && # == 'b')", "failed"},
		{"a", "not (0 / (size - 5) > 100)", "not-checked"},
		{"a", "let size = size * 2; size == 10", "passed"},
		{"a", `"Content-Type" in mimeNames`, "passed"},
		{cp437, `ehPathname contains "\x82"`, "passed"},
		{cp437, `ehPathname == 'caf\202.EXE'`, "passed"},
		{cp437, `lower(ehPathname) == "caf\x82.exe"`, "passed"},
		{cp437, `ehPathname contains "\\x82"`, "failed"},
		{cp437, `ehPathname matches "[\x80-\xff]"`, "passed"},
		{cp437, "ehPathname matches `^caf\\x82\\.`", "passed"},
		{cp437, `ehPathname matches "\\x83"`, "failed"},
		{cp437, "glob(ehPathname, \"caf\u00e9.*\")", "passed"},
		{"\u65e5", `ehPathname matches "^[\\x80-\\xff]{3}$"`, "passed"},
		{"a", `ehPathname matches "[\x80-\xff]"`, "failed"},
		{utf8, `ehPathname == "caf\xc3\xa9.exe" && ehPathname == "caf\u00e9.exe"`, "passed"},
		{utf8, `ehPathname matches "^caf.\\.exe$"`, "passed"},
		{utf8, `ehPathname[-4:] == ".exe"`, "passed"},
	} {
		check(t, sample{pathname: c[0], contentType: "text/plain"}, c[1], c[2])
	}
}

func TestYAMLKeepsWhatWasTyped(t *testing.T) {
	for assert, want := range map[string]string{
		"&a ! (size > 0)":                       "failed",
		"&a # why\n      ! (size > 0)":          "failed",
		"&a ! size > 0":                         "failed",
		"! (size > 9) && size > 0":              "passed",
		"!!str size > 0":                        "passed",
		`"ehPathname contains '\x82'"`:          "passed",
		`"ehPathname matches '^a[\x80-\xff]$'"`: "passed",
		"! (size > 0)" + strings.Repeat(" ", 5000) + "# a long line": "failed",
	} {
		for _, before := range []string{"", "# \u2028\n"} { // YAML counts U+2028 as a line's end
			o := sample{pathname: "a\x82"}.evaluate(t, parse(t, before+oneRule(assert))).Profile[0]
			if got := status(o); got != want {
				t.Errorf("%.40q: %s, want %s", assert, got, want)
			}
		}
	}
}

func TestMergeKeys(t *testing.T) {
	p := parse(t, `name: p
x-first: &a {severity: warning, subject: entry}
x-second: &b {severity: info, message: from b, hint: from b}
rules:
  - {<<: [*a, *b], id: r, assert: "true", hint: own}
`)
	if r := p.Rules[0]; r.Severity != rules.Warning || r.Message != "from b" || r.Hint != "own" {
		t.Errorf("%+v", r)
	}
}

func TestWarnings(t *testing.T) {
	waiver := func(rule, entries string) string {
		return fmt.Sprintf("name: p\n\n\nwaivers:\n  - rule: %s\n    reason: r\n    entries: %s\n", rule, entries)
	}
	for profile, want := range map[string]string{
		oneRule("ddsSignatureLength > 0"):                 "hasSignature &&",
		oneRule("etCRC32 != 0 && size < 1"):               "when: hasTrailer",
		oneRule("ehSizeUncompressed <= 100"):              "use size",
		oneRule("size == 0600"):                           "0o600",
		oneRule("size == 0900"):                           "write 900",
		oneRule("ehFlags ^ deFlags == 0"):                 "bitxor",
		oneRule("size < totalSize // 2"):                  "comment",
		oneRule(">-\n      true // why\n      && false"):  "comment",
		oneRule("size < 1; size > 0"):                     "&&",
		oneRule("size in 9..1"):                           "1..9",
		oneRule(`ehMethod in [0, "8"]`):                   "one type",
		oneRule("bit(ehFlags, 0x08)"):                     "mask",
		oneRule("contentType != nil"):                     "never nil",
		oneRule(`dataStatus != "corupt"`):                 "corrupt?",
		oneRule(`lower(ehPathname) not endsWith ".EXE"`):  "lower case",
		oneRule(`ehPathname not endsWith "*.exe"`):        "glob(",
		oneRule(`not hasSegment(ehPathname, "a/b")`):      "glob",
		oneRule(`ehPathname matches "\bimg"`):             "backspace",
		oneRule("ehPathname matches \"[\u00e9\\x82]\""):   "two patterns",
		oneRule(`ehPathname[len(ehPathname)-1:] == "x"`):  "octets(",
		oneRule(`glob(ehPathname, "*.png, *.jpg")`):       "{a,b}",
		oneRule(`"ehPathname != 'caf\xe9'"`):              `\\xe9`,
		oneRule(`&a ! "size > 0"`):                        "negates nothing",
		oneRule("ehPathname != \"caf\u00c3\u00a9\""):      "garbled",
		waiver("pathname-folder", `"!img/**"`):            "negates nothing",
		waiver("pathname-folder", `'.*\.png'`):            "regular expression",
		waiver("pathname-folder", `'img\*.png'`):          "separate folders",
		waiver("pathname-folder", "\u201c*.png\u201d"):    "curly",
		waiver("pathname-folder", "img/**\u00a0"):         "unseen",
		waiver("pathname-folder", "take #2.png"):          "comment",
		waiver("trailing-octets", `"*"`):                  "remove entries",
		oneRule("hasSignature && ddsSignatureLength > 0"): "",
		oneRule("etCRC32 != 0\n    when: hasTrailer"):     "",
		oneRule("size < 2^20 // one MiB"):                 "",
		oneRule(`ehPathname not contains "a//1"`):         "",
		waiver("pathname-folder", `"{a,b}/**/.*" # why`):  "",
	} {
		warnings := strings.Join(parse(t, profile).Warnings, "\n")
		if want == "" && warnings == "" {
			continue
		}
		if want == "" || !strings.HasPrefix(warnings, "p.yaml:7: ") || !strings.Contains(warnings, want) {
			t.Errorf("%s\ngave %q, want %q", profile, warnings, want)
		}
	}
}

func TestUnknownFactIsNamed(t *testing.T) {
	o := sample{pathname: "a", encrypted: true}.evaluate(t, parse(t, oneRule("size == contentSize"))).Profile[0]
	if want := `contentSize is unknown for "a"`; !o.Incomplete || o.Unknown != want {
		t.Errorf("%+v, want %s", o, want)
	}
}

func TestWaiverMatchesANameAsPrinted(t *testing.T) {
	p := parse(t, "name: p\nwaivers: [{rule: pathname-not-ascii, reason: r, entries: caf\u00e9.txt}]")
	for pathname, want := range map[string]int{"caf\x82.txt": 1, "caf\x83.txt": 0} {
		if got := (sample{pathname: pathname}).evaluate(t, p).Matches[0]; got != want {
			t.Errorf("%q: %d matches", pathname, got)
		}
	}
}

func TestNestedComparisonsCannotExplode(t *testing.T) {
	assert := "size > 0"
	for range 40 {
		assert = "0 < (" + assert + " ? 1 : 2) < 3"
	}
	_, err := rules.ParseProfile("p.yaml", []byte(oneRule(singleQuoted(assert))))
	if err == nil || !strings.Contains(err.Error(), "too large") {
		t.Error(err)
	}
}
