package glob

import (
	"slices"
	"strings"
	"testing"
)

func TestInFolderKeepsWhatCanMatchThere(t *testing.T) {
	t.Parallel()
	for pattern, want := range map[string]string{
		"**/acme/*.zip":             "**/acme/*.zip",
		"acme/quiz-v?.zip":          "acme/quiz-v?.zip",
		"acme/":                     "acme/",
		`acme\quiz.zip`:             `acme\quiz.zip`,
		"*.zip":                     "*.zip",
		"[a-c]*/**":                 "[a-c]*/**",
		"acme/*.{zip,jar}":          "acme/*.{zip,jar}",
		"**/{acme,beta}/*.zip":      "**/acme/*.zip",
		"{beta,acme}/*.{zip,jar}":   "acme/*.zip acme/*.jar",
		"**/beta/*.zip":             "",
		`**\beta\quiz.zip`:          "",
		"**/beta/**":                "",
		"**/beta":                   "",
		"beta/":                     "",
		"acme2/*.zip":               "",
		"**/Acme/*.zip":             "",
		"acme/old/*.zip":            "",
		"inbox/acme/*.zip":          "",
		"[!a]*/*.zip":               "",
		"{beta,gamma}/acme/app.zip": "",
	} {
		if got := strings.Join(InFolder(pattern, "acme"), " "); got != want {
			t.Errorf("%s gives %q, want %q", pattern, got, want)
		}
	}
}

func TestInFolderMatchesTheSameFilesThere(t *testing.T) {
	t.Parallel()
	pieces := []string{"", "a", "b", "/", "a/", "*", "**", "?", "[!a]", "{a,b}", "{a/,b/*}", "./", "*.b"}
	for i := 1; i < len(pieces)*len(pieces)*len(pieces); i++ {
		pattern := pieces[i%len(pieces)] + pieces[i/len(pieces)%len(pieces)] + pieces[i/len(pieces)/len(pieces)]
		for _, folder := range []string{"a", "ab", "a/b"} {
			narrowed := InFolder(pattern, folder)
			for _, name := range []string{"a.", ".b", "a.b", "b.ab"} {
				matches := func(pattern string) bool { return Match(pattern, folder+"/"+name, Exact) }
				if matches(pattern) != slices.ContainsFunc(narrowed, matches) {
					t.Fatalf("%q and %q differ on %s/%s", pattern, narrowed, folder, name)
				}
			}
		}
	}
}
