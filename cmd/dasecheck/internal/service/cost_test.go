package service

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"
)

func TestEditsAreBounded(t *testing.T) {
	t.Parallel()
	s := start(t, nil)
	names := []string{"index.xml"}
	for i := range 2000 {
		names = append(names, fmt.Sprint(i, ".txt"))
	}
	many, long := zipOf(nil, names...), strings.Repeat("x", 30_000)
	fix := func(status int, name string, values ...string) []byte {
		t.Helper()
		return s.do(status, "POST /v1/fix?"+url.Values{name: values}.Encode(), many).body
	}
	wantText(t, fix(413, "header", "*=X-Long: "+long), "header would add more than")
	fix(413, "header", slices.Repeat([]string{"*=A: b"}, 200)...)
	// Only the entries that a pattern matches count.
	wantText(t, fix(200, "header", "index.xml=X-Long: "+long), long)

	wantText(t, fix(400, "exclude", slices.Repeat([]string{"a"}, maxPatterns+1)...), "more than 256 patterns")
	wantText(t, fix(400, "exclude", strings.Repeat("{"+strings.Repeat("a,", 100)+"}", 4)), "each choice in braces")
	wantText(t, fix(400, "exclude", long), "longer than")
	fix(200, "exclude", "*.{bak,old,tmp}", "{a,b}/{c,d}")
}

func TestEditsAreBoundedWhateverThePathnames(t *testing.T) {
	t.Parallel()
	s := start(t, nil)
	fix := func(query url.Values, count int, prefix string) []byte {
		t.Helper()
		var names []string
		for i := range count {
			names = append(names, fmt.Sprint(prefix, i))
		}
		return s.do(413, "POST /v1/fix?"+query.Encode(), zipOf(nil, names...)).body
	}
	const tooMuch, tooSlow = "header would add more than", "would be tried on more than"
	long := strings.Repeat("x", 10_000)
	// These patterns match only once the entries have been renamed.
	wantText(t, fix(url.Values{"header": {"/f*=X: " + long}, "strip-folder": {""}}, 500, "top/f"), tooMuch)
	wantText(t, fix(url.Values{"header": {"top/f*=X: " + long}}, 500, `top\f`), tooMuch)

	wantText(t, fix(url.Values{"header": {"*=X: " + strings.Repeat("<", 2000)}}, 500, "f"), tooMuch)
	wantText(t, fix(url.Values{"header": slices.Repeat([]string{"*=A: b"}, 250)}, 10, long), tooSlow)
	wantText(t, fix(url.Values{"exclude": {"*x*"}}, 1, strings.Repeat("a/", 15_000)), tooSlow)
}

func TestMissingSegmentsGiveAShortReply(t *testing.T) {
	t.Parallel()
	s := start(t, nil)
	lastOfMany := []byte("PK\x05\x06\xfe\xff\x00\x00\x00\x00\x01\x00\x40" + strings.Repeat("\x00", 9))
	name := strings.Repeat("n", 1000) + ".zip"
	for _, format := range []string{"json", "ndjson", "text&verbose", "html", "junit", "sarif", "page"} {
		body := s.do(200, "POST /v1/validate?name="+name+"&format="+format, lastOfMany).body
		if wantText(t, body, "65535"); len(body) > 300_000 {
			t.Errorf("%s has %d octets", format, len(body))
		}
	}
	if body := s.do(422, "POST /v1/fix?format=json&name="+name, lastOfMany).body; len(body) > 50_000 {
		t.Errorf("the refusal has %d octets", len(body))
	}
}
