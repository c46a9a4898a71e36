package headerfile_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/dasecheck/dasecheck/dase/repack/headerfile"
	"github.com/dasecheck/dasecheck/reports"
)

func TestFileSavedAgain(t *testing.T) {
	want := headerfile.File{"café/😀.xml": {{Name: "Title", Value: "<Größe> \\ud800 \u202e"}}, "b": {}}
	text := string(want.Encode())
	in := func(e encoding.Encoding) string {
		saved, err := e.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return saved
	}
	for name, saved := range map[string]string{
		"as written":      text,
		"byte-order mark": "\ufeff" + text,
		"CR LF, Ctrl-Z":   strings.ReplaceAll(text, "\n", "\r\n") + "\x1a",
		"UTF-16LE":        in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":        in(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"bare UTF-16":     in(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-32":          in(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"PowerShell": `{"b": null, "caf\u00e9/\ud83d\ude00.xml":
			{"Value": "\u003cGröße> \\ud800 \u202e", "Name": "Title"}}`,
	} {
		got, err := headerfile.Parse([]byte(saved))
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", name, err, diff)
		}
	}
}

func TestMessages(t *testing.T) {
	for text, want := range map[string]string{
		" \n":                                 "it is empty",
		"[]":                                  "line 1: it must be an object",
		"{\n\"a\": [],\r\n\"a\": []}":         `line 3: "a" is listed twice`,
		"{\r\"caf\xe9\": []}":                 "line 2: the octet 0xe9 is not UTF-8",
		"\xff\xfe{\x00\x00\xd8}\x00":          "is damaged",
		"{\"a\": [],\n}":                      "line 2: it is not JSON: no comma",
		"{\n// note\n}":                       "no comments",
		`{“a”: []}`:                           "straight double quotes",
		`{"img\logo.png": []}`:                "backslash",
		`{"a": [`:                             "ends before",
		`{} {}`:                               "after top-level value",
		`{"\udc82": []}`:                      `\udc82 is only half`,
		`{"/hex/zz": []}`:                     "hexadecimal",
		`{"a": "text/xml"}`:                   "must have a list",
		`{"a": ["Content-Type: x"]}`:          "must have a list",
		`{"a": {"Content-Type": "x"}}`:        `has the field "Content-Type"`,
		`{"a": [{"name": "n"}]}`:              "needs both",
		`{"a": [{"name": "n", "value": 1}]}`:  "value in double quotes",
		`{"a": [{"name": "n", "Name": "m"}]}`: `"name" twice`,
	} {
		if _, err := headerfile.Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, without %q", text, err, want)
		}
	}
}

func TestPathnamesThatAreNotUTF8(t *testing.T) {
	// In code page 437, 0x82 is é: two of these look alike.
	written := headerfile.File{}
	for i, pathname := range []string{"caf\x82", "café", "\x81ber"} {
		written[pathname] = []reports.MIMEHeader{{Name: "N", Value: fmt.Sprint(i)}}
	}
	text := written.Encode()
	read, err := headerfile.Parse(text)
	if err != nil || !json.Valid(text) || !strings.Contains(string(text), `"über"`) {
		t.Fatalf("%v\n%s", err, text)
	}
	for pathname, want := range written {
		if key, found := read.Key(pathname); !found || !cmp.Equal(read[key], want) {
			t.Errorf("%q has %v", pathname, read[key])
		}
	}
}

func ExampleFile_Encode() {
	f := headerfile.File{"index.xml": {{Name: "Content-Type", Value: "text/xml"}}, "notes": nil}
	fmt.Printf("%s", f.Encode())
	// Output:
	// {
	//   "index.xml": [
	//     {"name": "Content-Type", "value": "text/xml"}
	//   ],
	//   "notes": []
	// }
}
