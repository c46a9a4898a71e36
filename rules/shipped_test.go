package rules_test

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/rules"
)

// They are not checked against the schema when they are loaded by name.
func TestShippedProfilesFitTheSchema(t *testing.T) {
	for _, name := range rules.ShippedProfiles() {
		text, err := os.ReadFile("profiles/" + name + ".yaml")
		must(t, err)
		if p := parse(t, string(text)); len(p.Warnings) > 0 || p.SHA256 != load(t, name).SHA256 {
			t.Errorf("%s has the warnings %q and the digest %s", name, p.Warnings, p.SHA256)
		}
	}
}

func failedRules(e *rules.Evaluation) string {
	var ids []string
	for _, o := range e.Profile {
		if o.Failed > 0 {
			ids = append(ids, o.Rule.ID)
		}
	}
	return strings.Join(ids, " ")
}

func TestBroadcastNamesWhatIsNotForAir(t *testing.T) {
	p := load(t, "broadcast")
	for want, pathnames := range map[string]string{
		"": "index.xml lib.jar a._b _x my.DS_Store Thumbs.db.txt MACOSX/a environment.js git/x a.bakery " +
			"logo@2x.png vendors~main.js a,b+c=(1).txt a.git/b Icon",
		"desktop-litter": "__MACOSX/a __macosx/a/._b a/.DS_Store .ds_store ._a a/._b/c THUMBS.DB a/Desktop.ini " +
			"./Thumbs.db",
		"pathname-portable desktop-litter":       `img\Thumbs.db`,
		"stray-version-control":                  ".git .gitignore",
		"stray-repository stray-version-control": ".git/config a/.svn/x .HG/store/a a/.bzr/b",
		"stray-secret":                           ".env a/.env.local prod.ENV .ssh/config site.key",
		"stray-backup":                           "index.xml.bak a/B.BAK .a.swp",
		"stray-archive":                          "app.zip out/LAST.ZIP a.tar.gz",
	} {
		for pathname := range strings.FieldsSeq(pathnames) {
			if got := failedRules(sample{pathname: pathname, contentType: "text/plain"}.evaluate(t, p)); got != want {
				t.Errorf("%s fails %q, want %q", pathname, got, want)
			}
			if dropped := p.Remedies.Excludes(pathname); dropped != strings.Contains(want, "litter") {
				t.Errorf("%s: dropped is %t", pathname, dropped)
			}
		}
	}
	litter := strconv.Quote("{" + strings.Join(p.Remedies.Exclude, ",") + "}")
	if assert := findRule(p, "desktop-litter").Assert; assert != "not looseGlob(ehPathname, "+litter+")" {
		t.Errorf("the rule is %s, but the remedy drops %s", assert, litter)
	}
}

func TestBroadcastNeedsAMediaType(t *testing.T) {
	p := load(t, "broadcast")
	for want, values := range map[string][]string{
		"":                      {"text/xml", "TEXT/html; charset=utf-8", `video/mp4; codecs="avc1, mp4a"`, "x-world/x-vrml"},
		"content-type-required": {""},
		"content-type-valid":    {"banana", "txt/html", "text/", "image/*", "text/a/b", "text/html; charset", "text/ html"},
	} {
		for _, value := range values {
			if got := failedRules(sample{pathname: "a", contentType: value}.evaluate(t, p)); got != want {
				t.Errorf("%q fails %q, want %q", value, got, want)
			}
			if err := rules.CheckMediaType(value); (err == nil) != (want == "") {
				t.Errorf("CheckMediaType(%q) gave %v", value, err)
			}
		}
	}
}

func TestBroadcastRejectsSecretsUnlessToldOtherwise(t *testing.T) {
	for text, want := range map[string]string{
		"name: p\nextends: broadcast":                                    rules.Error,
		"name: p\nextends: broadcast\nseverity: {stray-secret: warning}": rules.Warning,
	} {
		p := parse(t, text)
		if got := p.Severity(findRule(p, "stray-secret")); got != want {
			t.Errorf("under %q a secret has the severity %s, want %s", text, got, want)
		}
	}
}
