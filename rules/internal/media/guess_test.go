package media

import (
	"strings"
	"testing"
)

func TestContentDecidesBetweenTwoMeanings(t *testing.T) {
	t.Parallel()
	stream, picture := samples["mpeg-ts"][0], pictures(t)["png"][0]
	for _, c := range []struct{ pathname, content, want string }{
		{"a.ts", stream, "video/mp2t"}, {"a.ts", noise(500), "video/mp2t"}, {"a.ts", picture, "video/mp2t"},
		{"a.d.TS", "export {};", "text/plain"}, {"a.mts", "", "text/plain"}, {"de.ts", "<?xml version='1.0'?><TS/>", "text/plain"},
		{"a.es", "a = 1", "text/ecmascript"}, {"help.html.es", "<html>", "text/html"},
		{"a.js.map", "\ufeff{\n \"version\": 3", "application/json"}, {"a.js.map", ")]}'\n{}", "text/plain"},
		{"a.map", "{\n  global: *;", "text/plain"}, {"level.map", noise(500), "application/octet-stream"},
		{"a.mpd", "<MPD/>", "application/dash+xml"}, {"a.mpd", "0 FILE car.ldr", "text/plain"},
		{"a.mp2", stream, "video/mpeg"}, {"a.mp2", silentMP3, "audio/mpeg"},
		{"favicon.ico", picture, "image/png"}, {"favicon.ico", "<html>", "image/vnd.microsoft.icon"},
		{"a.png", "text", "image/png"},
	} {
		if got := Guess(c.pathname, []byte(c.content)); got != c.want {
			t.Errorf("%s with %.20q is %s, want %s", c.pathname, c.content, got, c.want)
		}
	}
	if got := TypeOf("video/mp2t", "a.ts", []byte("export {};")); got.Name != "video/mp2t" {
		t.Errorf("a type that is given became %s", got.Name)
	}
}

func TestFittingEnding(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		pathname string
		kind     Kind
		want     string
	}{
		{"a.jpg", "png", ".png"}, {"a.PNG", "jpeg", ".jpg"}, {"a.mp3", "wav", ".wav"}, {"a.mp3", "mp4", ".m4a"},
		{"a.woff", "opentype", ".ttf"}, {"a.png", "png", ""}, {"a.png", HTML, ""}, {"a.js", "png", ""}, {"a", "png", ""},
	} {
		if got := FittingEnding(c.pathname, c.kind); got != c.want {
			t.Errorf("%s that is %s is to end in %q, want %q", c.pathname, c.kind, got, c.want)
		}
	}
}

func TestAudioThatStartsAsUTF16DoesIsNoText(t *testing.T) {
	t.Parallel()
	frame := "\xff\xfe\x44\xc0" + strings.Repeat("UV", 62) // layer I, 128 kbit/s at 48 kHz
	for content, want := range map[string]Kind{
		frame + frame: "mp3", "\xff\xfe\x90\x00" + noise(2000): Binary,
		frame + strings.Repeat("UV", 99): Text, "\xff\xfe\x3d\xd8\x00\xde\x3d\xd8\x00\xde": Text,
	} {
		if got := Recognise([]byte(content)); got != want {
			t.Errorf("%.12q is taken for %s, not %s", content, got, want)
		}
	}
}
