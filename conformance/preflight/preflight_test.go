package preflight_test

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"strings"
	"testing"

	"github.com/xeipuuv/gojsonschema"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// entry is stored as it is given, unless it is damaged.
type entry struct {
	name, content, extra string
	damaged              bool
}

func archiveOf(entries ...entry) []byte {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, e := range entries {
		h := &zip.FileHeader{Name: e.name, Extra: []byte(e.extra), ModifiedDate: 0x21} //nolint:staticcheck // Modified adds an extension
		h.CRC32 = crc32.ChecksumIEEE([]byte(e.content))
		h.CompressedSize64, h.UncompressedSize64 = uint64(len(e.content)), uint64(len(e.content))
		if e.damaged {
			h.CRC32 += 7
		}
		must(io.WriteString(must(w.CreateRaw(h)), e.content))
	}
	return must(b.Bytes, w.Close())()
}

// named has a little content in each file. A name that ends in "!" is that of a damaged one.
func named(names string) []byte {
	var entries []entry
	for name := range strings.SplitSeq(names, ",") {
		e := entry{}
		if e.name, e.damaged = strings.CutSuffix(name, "!"); !strings.HasSuffix(name, "/") {
			e.content = "<p/>"
		}
		entries = append(entries, e)
	}
	return archiveOf(entries...)
}

func profile(yaml string) *rules.Profile {
	return must(rules.ParseProfile("house.yaml", []byte("name: house\n"+yaml)))
}

func run(t testing.TB, octets []byte, o preflight.Options) (outcome *preflight.Outcome, output []byte) {
	var out bytes.Buffer
	o.Output.Writer = &out
	outcome = must(preflight.Run(t.Context(), preflight.FromReader("app.zip", bytes.NewReader(octets), int64(len(octets))), o))
	return outcome, out.Bytes()
}

const noScripts = `extends: broadcast
rules:
  - {id: no-scripts, severity: error, subject: entry, assert: 'not ("text/javascript" in mimeValues)', message: a script}
`

func TestWhoMustDoWhat(t *testing.T) {
	broadcast, house := must(rules.ShippedProfile("broadcast")), profile(noScripts)
	const typed = "content-type-required "
	for _, c := range []struct {
		names                  string
		profile                *rules.Profile
		failOn                 reports.Severity
		mend, decide, blockers string
	}{
		{"d/,./a.xml", nil, "", "pathname-folder d/, pathname-dot-segment ./a.xml", "", ""},
		{"d/,a.xml!", nil, "", "pathname-folder d/", "data-crc a.xml", "a.xml"},
		{"d/,a.xml,A.xml", nil, reports.Warning, "pathname-folder d/", "pathname-case-clash A.xml", "A.xml"},
		{"d/,.gitignore", broadcast, "", "pathname-folder d/, " + typed + ".gitignore", "", ""},
		{"d/,a.bak", broadcast, reports.Warning, "pathname-folder d/, " + typed + "a.bak", "stray-backup a.bak", "a.bak"},
		{".env,.DS_Store", broadcast, "", typed + ".env, " + typed + ".DS_Store, desktop-litter .DS_Store", "stray-secret .env", ".env"},
		{"a b.xml", broadcast, "", typed + "a b.xml", "pathname-portable a b.xml", "a b.xml"},
		{"a.xml!", broadcast, "", typed + "a.xml", "data-crc a.xml", "a.xml"},
		{`d\a.js`, house, "", `pathname-backslash d\a.js, ` + typed + `d\a.js, pathname-portable d\a.js`, "", `d\a.js`},
	} {
		outcome, _ := run(t, named(c.names), preflight.Options{Validation: conformance.Options{Profile: c.profile, FailOn: c.failOn}})
		a, got := outcome.Before.Archives[0], map[reports.Action][]string{}
		for _, f := range a.Findings {
			if got[f.Action] = append(got[f.Action], f.Rule+" "+*f.Pathname); f.Advice == "" {
				t.Errorf("%s: %s has no advice", c.names, f.Rule)
			}
		}
		for _, b := range a.Blockers {
			got["blocks"] = append(got["blocks"], b.Pathname)
		}
		for action, want := range map[reports.Action]string{reports.ActionMend: c.mend, reports.ActionDecide: c.decide, "blocks": c.blockers} {
			if list := strings.Join(got[action], ", "); list != want {
				t.Errorf("%s: %s has %q, not %q", c.names, action, list, want)
			}
		}
	}
}

func TestIfNeededWritesOnlyWhatChanges(t *testing.T) {
	o := preflight.Options{Mend: preflight.IfNeeded}
	if outcome, out := run(t, named("a.xml"), o); outcome.Status != preflight.Unchanged || len(out) > 0 {
		t.Errorf("a sound archive is %s, and %d octets are written", outcome.Status, len(out))
	}
	o.Edits.Exclude = []string{"*.psd"}
	if outcome, _ := run(t, named("a.xml,a.psd"), o); outcome.Status != preflight.Mended {
		t.Errorf("a sound archive that an edit changes is %s", outcome.Status)
	}
}

func pathnames(output []byte) (names []string) {
	for _, f := range must(zip.NewReader(bytes.NewReader(output), int64(len(output)))).File {
		names = append(names, f.Name)
	}
	return names
}

func TestStripFolder(t *testing.T) {
	byFlag := preflight.Options{Mend: preflight.Always, Edits: preflight.Edits{StripFolder: true}}
	byRemedy := preflight.Options{Mend: preflight.Always}
	byRemedy.Validation.Profile = profile("remedies: {stripFolder: true}")
	for names, want := range map[string]string{
		"app/,app/a,app/img/,app/img/b": "[a img/b]",
		`./app/a,app\b`:                 "[a b]",
		"app/www/a,app/www/b":           "[www/a www/b]",
		"app/a,App/b":                   "[app/a App/b]",
		"app/a,app2/b":                  "[app/a app2/b]",
		"app/a,b":                       "[app/a b]",
		"../a,../b":                     "[../a ../b]",
	} {
		for _, o := range []preflight.Options{byFlag, byRemedy} {
			o.Validation.FailOn = reports.Error
			outcome, out := run(t, named(names), o)
			if outcome.Status == preflight.Refused || fmt.Sprint(pathnames(out)) != want {
				t.Errorf("%s does not give %s: %v", names, want, outcome)
			}
		}
	}

	byFlag.Validation.Profile = must(rules.ShippedProfile("broadcast"))
	if _, out := run(t, named("app/a.xml,__MACOSX/app/._a.xml"), byFlag); fmt.Sprint(pathnames(out)) != "[a.xml]" {
		t.Errorf("litter beside the folder gives %v", pathnames(out))
	}
}

func TestStripFolderRespellsTheReadableName(t *testing.T) {
	unicodePath := func(pathname, spelling string) string {
		extension := binary.LittleEndian.AppendUint16([]byte{0x75, 0x70}, uint16(5+len(spelling)))
		return string(binary.LittleEndian.AppendUint32(append(extension, 1), crc32.ChecksumIEEE([]byte(pathname)))) + spelling
	}
	input := archiveOf(entry{name: "\x82t\x82/caf\x82", extra: unicodePath("\x82t\x82/caf\x82", "été/café")})
	outcome, out := run(t, input, preflight.Options{Mend: preflight.Always, Edits: preflight.Edits{StripFolder: true}})
	if n := bytes.Count(out, []byte(unicodePath("caf\x82", "café"))); n != 2 {
		t.Errorf("the new spelling is there %d times; the blockers are %v", n, outcome.Blockers)
	}
}

func TestSmallestMeetsASizeBudget(t *testing.T) {
	long := strings.Repeat("<p>again and again</p>\n", 50_000) // more than one piece
	input := archiveOf(entry{name: "long.xml", content: long}, entry{name: "short", content: "x"})
	o := preflight.Options{Mend: preflight.Always}
	o.Validation.Profile = profile("rules: [{id: budget, severity: error, subject: archive, assert: archiveSize < 9000, message: big}]")
	outcome, _ := run(t, input, o)
	var from, most int
	if _, err := fmt.Sscanf(fmt.Sprint(outcome.Notices), "[--smallest compresses anew, which takes the archive from %d octets to %d",
		&from, &most); err != nil || outcome.Status != preflight.Refused || from != len(input) {
		t.Fatalf("it is %s, with the notices %v", outcome.Status, outcome.Notices)
	}

	o.Edits.Smallest = true
	outcome, out := run(t, input, o)
	if outcome.Status != preflight.Mended || len(out) > most {
		t.Fatalf("it is %s, with %d octets where at most %d were promised", outcome.Status, len(out), most)
	}
	files := must(zip.NewReader(bytes.NewReader(out), int64(len(out)))).File
	if string(must(io.ReadAll(must(files[0].Open())))) != long || files[1].Method != zip.Store {
		t.Error("the long file differs, or the short one has grown")
	}
	if again, _ := run(t, out, o); again.Status != preflight.Unchanged {
		t.Errorf("a second run changes it: %v", again.Changes)
	}
}

func TestStreamedRecordIsTheWholeOneAndMeetsItsSchema(t *testing.T) {
	o := preflight.Options{Mend: preflight.Always, Edits: preflight.Edits{ContentType: true}}
	archives := []preflight.RecordedArchive{preflight.Describe("gone.zip", "", nil, errors.New("it is gone"))}
	for _, names := range []string{"d/,./caf\xe9\x1b.xml", "./caf\xe9.x", "a!"} {
		outcome, _ := run(t, named(names), o)
		archives = append(archives, preflight.Describe("in.zip", "out.zip", outcome, nil))
	}
	for n := range len(archives) + 1 {
		var streamed, compact bytes.Buffer
		w := preflight.NewRecordWriter(&streamed, o)
		for _, a := range archives[:n] {
			must(0, w.Add(a))
		}
		must(0, errors.Join(w.Close(), json.Compact(&compact, streamed.Bytes())))
		if whole := must(json.Marshal(preflight.NewRecord(o, archives[:n]...))); !bytes.Equal(whole, compact.Bytes()) {
			t.Errorf("the record is %s\nand was streamed as %s", whole, &compact)
		}
		strict := strings.ReplaceAll(preflight.Schema(), `"required"`, `"additionalProperties": false, "required"`)
		result := must(gojsonschema.Validate(gojsonschema.NewStringLoader(strict), gojsonschema.NewBytesLoader(streamed.Bytes())))
		if !result.Valid() {
			t.Error(result.Errors())
		}
	}
}
