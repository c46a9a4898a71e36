package rules_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/rules"
)

func TestEveryRuleHasAdviceThatNeedsNoTerminal(t *testing.T) {
	all := slices.Clone(rules.Builtin().Rules)
	for _, name := range rules.ShippedProfiles() {
		all = append(all, load(t, name).Rules...)
	}
	forbidden := map[string]*regexp.Regexp{
		"a command":                regexp.MustCompile(`\b(dasecheck|zip|unzip|7z|bsdtar|jar|zipalign)\b`),
		"a flag":                   regexp.MustCompile(`(^|\W)--?\w`),
		"a variable":               regexp.MustCompile(`[$%_]\w|\b(ARCHIVE|GLOB|DIR|FILE|FOLDER|PATHNAME)\b`),
		"an unknown placeholder":   regexp.MustCompile(`[{}]`),
		"a field of the standard":  regexp.MustCompile(`\b(eh|et|de|dds|dt|ext|me)[A-Z]`),
		"a line end or other code": regexp.MustCompile("[\n`|<>=]"),
	}
	aboutNoFile := []string{"archive", "directoryDigitalSignature", "directoryTrailer"}
	for _, r := range all {
		advice := r.AdviceFor(nil)
		if !strings.HasSuffix(advice, ".") {
			t.Errorf("%s needs a sentence of advice, and has %q", r.ID, advice)
		}
		for what, pattern := range forbidden {
			if pattern.MatchString(advice) {
				t.Errorf("the advice of %s has %s: %s", r.ID, what, advice)
			}
		}
		if slices.Contains(aboutNoFile, r.Subject) && advice != r.Advice {
			t.Errorf("the advice of %s names a file, but its findings have none", r.ID)
		}
	}
}

func TestAdviceNamesTheFile(t *testing.T) {
	for _, c := range []struct {
		advice   string
		pathname *string
		want     string
	}{
		{"Delete {pathname}.", new("a/.gitignore"), "Delete a/.gitignore."},
		{"Delete {pathname}.", new("caf\x82"), "Delete café."},
		{"Delete {pathname}.", new("{pathname}$1"), "Delete {pathname}$1."},
		{"Delete {pathname}.", new(""), "Delete the file."},
		{"Delete {pathname}.\n", nil, "Delete the file."},
		{"{pathname} is big. {pathname} must go.", nil, "The file is big. The file must go."},
		{"{pathname} is big. {pathname} must go.", new("a"), "a is big. a must go."},
		{"Keep {size} as it is.", new("a"), "Keep {size} as it is."},
		{"", new("a"), ""},
	} {
		rule := rules.Rule{Advice: c.advice}
		if got := rule.AdviceFor(c.pathname); got != c.want {
			t.Errorf("%q gave %q, want %q", c.advice, got, c.want)
		}
	}
}

func TestAFailureOfAUsersRuleHasItsAdvice(t *testing.T) {
	p := parse(t, `name: house
rules:
  - id: no-drafts
    severity: error
    subject: entry
    assert: not glob(ehPathname, "draft*")
    message: it is a draft
    advice: Finish {pathname} first.
`)
	o := sample{pathname: "a/draft.xml"}.evaluate(t, p).Profile[0]
	if got := o.Rule.AdviceFor(o.Failures[0].Pathname); got != "Finish a/draft.xml first." {
		t.Errorf("the advice is %q", got)
	}
}

func TestEveryRuleHasATitle(t *testing.T) {
	t.Parallel()
	all := slices.Clone(rules.Builtin().Rules)
	for _, name := range rules.ShippedProfiles() {
		all = append(all, load(t, name).Rules...)
	}
	for _, r := range all {
		if r.Title == "" || strings.ContainsAny(r.Title, "{}") || strings.HasSuffix(r.Title, ".") {
			t.Errorf("%s needs a title with no placeholder or full stop, and has %q", r.ID, r.Title)
		}
	}
	// Reports go by these keys, and never look for a command in a hint.
	option := regexp.MustCompile(`dasecheck | -[a-zA-Z]`)
	for _, r := range rules.Builtin().Rules {
		if option.MatchString(r.Hint) != r.Tip {
			t.Errorf("%s is to have the key tip exactly if its hint names an option: %s", r.ID, r.Hint)
		}
	}
}

func TestTheFolderAtFault(t *testing.T) {
	t.Parallel()
	test := parse(t, `name: house
rules: [{id: no-space, severity: error, subject: entryHeader, assert: 'not (ehPathname contains " ")', message: m}]
`).Rules[0].PathnameTest()
	for pathname, want := range map[string]string{
		"My App/":                          "My App/",
		"My App/img/a.png":                 "My App/",
		"app/my img/a.png":                 "app/my img/",
		"My App/my img/a.png":              "My App/my img/",
		"My App/a b.png":                   "",
		"a b.png":                          "",
		"app/a.png":                        "",
		strings.Repeat("a b/", 9999) + "c": "",
	} {
		if got := test.FolderAtFault(pathname); got != want {
			t.Errorf("%.40q: got %.40q, want %q", pathname, got, want)
		}
	}
}
