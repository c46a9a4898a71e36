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
