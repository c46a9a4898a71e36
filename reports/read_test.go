package reports_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"github.com/xeipuuv/gojsonschema"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

// named checks an archive of empty entries under the given path.
func named(t *testing.T, path string, o conformance.Options, entries ...string) *reports.Report {
	t.Helper()
	o.Name = path
	return validate(t, emptyEntries(entries, "x"), o)
}

func merged(parts ...*reports.Report) *reports.Report {
	all := new(reports.Report)
	for _, r := range parts {
		all.Merge(r)
	}
	return all
}

func threeArchives(t *testing.T) *reports.Report {
	t.Helper()
	var o conformance.Options
	return merged(named(t, "a.zip", o, "a"), named(t, "b.zip", o, "café", "d/"), named(t, "c.zip", o, "caf\x82"))
}

func transcode(t *testing.T, by interface{ String(string) (string, error) }, text string) string {
	t.Helper()
	out, err := by.String(text)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func TestReadTakesAReportThatWasSavedAgain(t *testing.T) {
	want := threeArchives(t)
	whole, lines := string(render(t, reports.JSON, want)), string(render(t, reports.NDJSON, want))
	var members map[string]json.RawMessage
	if err := json.Unmarshal([]byte(whole), &members); err != nil {
		t.Fatal(err)
	}
	members["later"] = json.RawMessage(`{"archives": [null]}`)
	sorted, _ := json.MarshalIndent(members, "", "\t")
	forms := map[string]string{
		"sorted keys, and a field of a later release": string(sorted),
		"CRLF":                   strings.ReplaceAll(whole, "\n", "\r\n"),
		"escapes":                strings.NewReplacer("é", `\u00e9`, `"path"`, `"p\u0061th"`).Replace(whole),
		"joined files with BOMs": "\ufeff" + strings.ReplaceAll(lines, "\n", "\r\n\ufeff") + "\x1a",
		"a long run of marks":    strings.Repeat("\ufeff\x1a ", 1<<16) + lines,
		"blank lines":            strings.ReplaceAll(lines, "\n", "\n\n"),
	}
	for name, e := range map[string]encoding.Encoding{
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE": utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM),
		"UTF-32BE": utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	} {
		forms[name] = transcode(t, e.NewEncoder(), lines)
		forms[name+" with a BOM"] = transcode(t, e.NewEncoder(), "\ufeff"+whole)
	}
	for name, text := range forms {
		got, err := reports.Read(iotest.OneByteReader(strings.NewReader(text)))
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		if got.Define(conformance.Ruleset()); string(render(t, reports.JSON, got)) != whole {
			t.Errorf("%s: %s", name, cmp.Diff(want, got))
		}
	}
}

func TestReadRefusesWhatItWouldMisread(t *testing.T) {
	text := string(render(t, reports.JSON, threeArchives(t)))
	edit := func(from, to string) string { return strings.Replace(text, from, to, 1) }
	ascii, _, _ := strings.Cut(text, "é")
	line := 1 + strings.Count(ascii, "\n")
	cp1252 := encoding.ReplaceUnsupported(charmap.Windows1252.NewEncoder())
	for _, c := range []struct{ stored, want string }{
		{edit(`"accepted":false`, `"accepted":false,"Accepted":true`), `archives.1: the key "Accepted" differs`},
		{edit(`"accepted":false`, `"accepted":false,"accepted":true`), `"accepted" is there twice`},
		{edit(`"accepted":false`, `"accepted":true`), "archives.1.accepted: it is true, though"},
		{edit(`"status":"failed"`, `"status":"failed","ſtatus":"passed"`), "letter case"},
		{edit(`"labels":{}`, `"labels":{"a":"1","a":"2"}`), `"a" is there twice`},
		{edit(`"ruleset"`, `"archives":[],"ruleset"`), `"archives" is there twice`},
		{transcode(t, cp1252, text), fmt.Sprintf("line %d is not UTF-8", line)},
		{"\ufeff" + transcode(t, cp1252, text), "is not UTF-8"},
		{transcode(t, charmap.CodePage437.NewDecoder(), text), `"caf├⌐" is garbled`},
		{transcode(t, charmap.Windows1252.NewDecoder(), text), `"cafÃ©" is garbled`},
		{strings.ReplaceAll(text, "é", "??"), "is garbled"},
		{`{"archives": [{"x": 1}], "schemaVersion": "2"}`, `format "2"`},
		{`{"$schema": "sarif", "runs": []}`, "not a dasecheck report"},
		{"PK\x03\x04", "this is an archive"},
	} {
		if _, err := reports.Read(strings.NewReader(c.stored)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

// Read does its own checking, so the schema library judges it here: each value
// of a report is replaced in turn, and each member is renamed.
func TestReadAgreesWithTheSchemaLibrary(t *testing.T) {
	r := named(t, "a.zip", conformance.Options{Labels: reports.Labels{"k": "v"}}, "d/")
	r.Ruleset.Rules, r.Archives[0].Rules = r.Ruleset.Rules[:1], r.Archives[0].Rules[:1]
	r.Archives[0].Layout = r.Archives[0].Layout[:1]
	r.Archives[0].RejectedBy = []string{} // so that it may be accepted
	text := string(render(t, reports.JSON, r))
	schema, err := gojsonschema.NewSchema(gojsonschema.NewStringLoader(reports.Schema()))
	if err != nil {
		t.Fatal(err)
	}
	member := regexp.MustCompile(`"(\w+)":("(?:[^"\\]|\\.)*"|\d+|true|false|\[\]|)`)
	refused := 0
	for _, at := range member.FindAllStringSubmatchIndex(text, -1) {
		edits := []string{text[:at[2]] + "other" + text[at[3]:]}
		for _, value := range []string{"null", "-1", "65536", `"Z"`, "true", "[1]"} {
			if at[4] < at[5] {
				edits = append(edits, text[:at[4]]+value+text[at[5]:])
			}
		}
		for _, edited := range edits {
			result, err := schema.Validate(gojsonschema.NewStringLoader(edited))
			if err != nil {
				t.Fatal(err)
			}
			if _, err = reports.Read(strings.NewReader(edited)); (err == nil) != result.Valid() {
				t.Errorf("at %s: Read gives %v, and the library %v", text[at[0]:at[1]], err, result.Errors())
			} else if err != nil {
				refused++
			}
		}
	}
	if refused < 300 {
		t.Errorf("only %d edits were refused", refused)
	}
}

func TestNDJSONShowsWhetherItIsWhole(t *testing.T) {
	lines := slices.Collect(bytes.Lines(render(t, reports.NDJSON, threeArchives(t))))
	for order, missing := range map[string]int{"123": 0, "321": 0, "123123": 0, "1": 2, "12": 3, "13": 2, "23": 1, "12123": 3} {
		var file []byte
		for _, n := range order {
			file = append(file, lines[n-'1']...)
		}
		archives := 0
		err := reports.ReadEach(bytes.NewReader(file), func(r *reports.Report) error {
			archives += len(r.Archives)
			return nil
		})
		named := errors.Is(err, reports.ErrIncomplete) && strings.Contains(err.Error(), fmt.Sprint("line ", missing))
		if archives != len(order) || (missing == 0 && err != nil) || (missing > 0 && !named) {
			t.Errorf("lines %s: %d archives, %v", order, archives, err)
		}
	}
	if _, err := reports.Read(bytes.NewReader(slices.Concat(lines[:2]...))); !errors.Is(err, reports.ErrIncomplete) {
		t.Errorf("two lines of three: %v", err)
	}
	if r, err := reports.Read(bytes.NewReader(lines[0])); err != nil || *r.Line != (reports.Line{Number: 1}) {
		t.Errorf("a line by itself: %v", err)
	}
}

// The report is longer than a spool keeps in memory.
func TestALongReportStreamsOutAndIn(t *testing.T) {
	one := named(t, "a.zip", conformance.Options{}, "d/")
	all := merged(slices.Repeat([]*reports.Report{one}, 250)...)
	text := render(t, reports.JSON, all)
	back, err := reports.Read(bytes.NewReader(text))
	if err != nil || len(text) < 3<<20 || !bytes.Equal(text, render(t, reports.JSON, back)) {
		t.Errorf("%d octets, %v", len(text), err)
	}
}

func BenchmarkReadEach(b *testing.B) {
	file := bytes.NewReader(emptyEntries(strings.Fields("a b c d e f g h i j/"), "x"))
	one, err := conformance.Validate(b.Context(), file, file.Size(), conformance.Options{})
	var text bytes.Buffer
	if err == nil {
		err = reports.Write(&text, reports.JSON, merged(slices.Repeat([]*reports.Report{one}, 1000)...))
	}
	b.SetBytes(int64(text.Len()))
	for err == nil && b.Loop() {
		err = reports.ReadEach(bytes.NewReader(text.Bytes()), func(*reports.Report) error { return nil })
	}
	if err != nil {
		b.Fatal(err)
	}
}
