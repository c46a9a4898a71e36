package edit

import (
	"fmt"
	"io"
	"testing"
)

func TestLabel(t *testing.T) {
	l := NewLabeller([]Header{
		{"*.xml", "Cache-Control", "no-cache"},
		{"b.xml", "cache-control", "public"},
		{"*.dat", "content-type", "text/plain"},
		{"*.gif", "X", "y"},
	}, true)
	source := func(dst io.Writer) error { _, err := io.WriteString(dst, "let a: number"); return err }
	for _, c := range []struct {
		pathname string
		have     []MIME
		want     string
	}{
		{"a.xml", nil, "[{Content-Type text/xml} {Cache-Control no-cache}] false"},
		{"b.xml", nil, "[{Content-Type text/xml} {cache-control public}] false"},
		{"C.XML", []MIME{{"A", "b"}, {"CONTENT-TYPE", "a/b"}}, "[{A b} {CONTENT-TYPE a/b}] false"},
		{"clip.M2T", nil, "[{Content-Type video/mp2t}] false"},
		{"a.TS", nil, "[{Content-Type text/plain}] false"},
		{"x.dat", nil, "[{content-type text/plain}] false"},
		{"a.png/readme", nil, "[{Content-Type application/octet-stream}] true"},
	} {
		if got := fmt.Sprint(l.Label(c.pathname, source, c.have)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.pathname, got, c.want)
		}
	}
	want := `[the pattern "*.xml" for Cache-Control misses C.XML only by letter case ` +
		`the pattern "*.gif" for X matches no file]`
	if got := fmt.Sprint(l.Notices()); got != want {
		t.Errorf("notices: %s", got)
	}
}

func TestExcludes(t *testing.T) {
	x := NewExcluder([]string{"tmp/", "./notes", "img/**.psd", "*.log"})
	for _, c := range []struct {
		pathname string
		want     bool
	}{
		{"tmp/", true}, {"a/tmp/b/c", true}, {"tmp", false},
		{"notes", true}, {"notes/a", true}, {"a/notes", false},
		{"img/deep/x.psd", true}, {"img/x.PSD", false}, {"IMG/y.psd", false}, {"x.psd", false},
	} {
		if x.Excludes(c.pathname) != c.want {
			t.Errorf("%s: want %v", c.pathname, c.want)
		}
	}
	want := `[the pattern "img/**.psd" misses img/x.PSD and 1 more only by letter case ` +
		`the pattern "*.log" excludes nothing]`
	if got := fmt.Sprint(x.Notices()); got != want {
		t.Errorf("notices: %s", got)
	}
}
