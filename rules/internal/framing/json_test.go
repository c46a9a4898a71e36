package framing

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"
)

const soundJSON = `{"a": [1, -0.5e+3, 0E0, true, false, null, {}, []],` + "\r\n\t" + `"é€😀\"\\\/\b\f\n\r\t\uD800": {"b": ""}}`

var jsonCases = map[string]string{
	soundJSON: "", "\ufeff" + soundJSON + "\n": "", "1": "", `""`: "", " null ": "",
	"":                      "1:1, 0: it ends where a value is due",
	"\ufeff[1,]":            `1:4, 6: it has "]" where a value is due`,
	"{\n\"é\": 1,}":         `2:8, 10: it has "}" where a name in double quotation marks is due`,
	`{"a" 1}`:               `1:6, 5: it has "1" where ":" is due`,
	`[1 2]`:                 `1:4, 3: it has "2" where "," or "]" is due`,
	`[1}`:                   `1:3, 2: it has "}" where "," or "]" is due`,
	"{}\n{}":                `2:1, 3: it has "{" where the end of the JSON text is due`,
	"// note\n1":            `1:1, 0: it has "/" where a value is due, and JSON has no comments`,
	"01":                    `1:2, 1: it has "1" where the end of the JSON text is due`,
	"1.e5":                  `1:3, 2: it has "e" where a digit is due`,
	"NaN":                   `1:1, 0: it has "N" where a value is due`,
	"trux":                  `1:4, 3: it has "x" where the rest of true is due`,
	`"\x"`:                  `1:3, 2: it has "x" where one of the escapes of JSON is due`,
	`"\u12g4"`:              `1:6, 5: it has "g" where a hexadecimal digit is due`,
	"\"a\nb\"":              "1:3, 2: a string has a line break or other control character, U+000A, with no escape",
	"\"caf\xe9\"":           "1:5, 4: the octet 0xe9 is not UTF-8, which JSON must be in",
	"\xff\xfe{\x00}\x00":    "0:0, 0: it is in UTF-16, but JSON must be in UTF-8",
	`{"round": 1, "name":"`: "1:22, 21: it ends within a string",
}

func TestJSON(t *testing.T) {
	t.Parallel()
	for text, want := range jsonCases {
		got := ""
		if r := checkBothWays(t, text, CheckJSON); r.Fault != nil {
			got = fmt.Sprintf("%d:%d, %s", r.Fault.Line, r.Fault.Column, r)
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
	for length := range len(soundJSON) {
		if CheckJSON(strings.NewReader(soundJSON[:length])).Fault == nil {
			t.Errorf("%q is taken as whole", soundJSON[:length])
		}
	}
}

func TestLongAndDeepJSON(t *testing.T) {
	t.Parallel()
	// Characters of three octets lie across the ends of the buffer.
	if r := CheckJSON(strings.NewReader(`"` + strings.Repeat("€", 50_000) + `"`)); r != (Result{}) {
		t.Errorf("a long string gives %q", r)
	}
	if r := CheckJSON(strings.NewReader(strings.Repeat("[", MaxJSONDepth+2))); r.Fault != nil || r.Unread == "" {
		t.Errorf("a text that is too deep gives %+v", r)
	}
}

func FuzzJSON(f *testing.F) {
	for text := range jsonCases {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		const depthOfGo = 10_000
		want := utf8.ValidString(text) && json.Valid([]byte(strings.TrimPrefix(text, "\ufeff")))
		if r := checkBothWays(t, text, CheckJSON); (r.Fault == nil) != want && len(text) < depthOfGo {
			t.Errorf("we say %q, but Go says that it is valid: %t", r, want)
		}
	})
}
