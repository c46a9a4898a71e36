package rules_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/rules"
)

// inFolder makes a new folder with the files the current one.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		must(t, os.MkdirAll(filepath.Dir(name), 0o755))
		must(t, os.WriteFile(name, []byte(text), 0o644))
	}
}

func load(t *testing.T, name string) *rules.Profile {
	t.Helper()
	p, err := rules.LoadProfile(name, rules.MaxProfileSize)
	must(t, err)
	return p
}

func findRule(p *rules.Profile, id string) *rules.Rule {
	return p.Rules[slices.IndexFunc(p.Rules, func(r *rules.Rule) bool { return r.ID == id })]
}

func TestExtends(t *testing.T) {
	const base = `name: base
extends: broadcast
severity: {desktop-litter: error, pathname-length: info}
waivers: [{rule: stray-archive, reason: r, entries: "!x"}]
remedies:
  exclude: [drafts/]
  headers: [{entries: "*.xml", name: Cache-Control, value: no-cache}]
`
	inFolder(t, map[string]string{"p/base.yaml": base, "p/our house.yaml": `name: house
extends: [base.yaml, small-receiver, ./base.yaml, broadcast]
severity: {entry-encrypted: info}
rules:
  - {id: entry-size-cap, replace: true, subject: entry, assert: size < 2, message: m, severity: warning}
remedies: {dropExtensions: [0x5455], methods: [store]}
`})
	p := load(t, "p/our house.yaml")
	if want := len(load(t, "broadcast").Rules) + len(load(t, "small-receiver").Rules); len(p.Rules) != want {
		t.Errorf("%d rules, want %d", len(p.Rules), want)
	}
	severities := []string{
		p.Severity(findRule(p, "desktop-litter")), p.Severity(findRule(p, "entry-size-cap")),
		p.Severity(rules.Builtin().Find("entry-encrypted")), p.Severity(rules.Builtin().Find("symbolic-link")),
	}
	if want := []string{"error", "warning", "info", "error"}; !slices.Equal(severities, want) {
		t.Errorf("the severities are %q, want %q", severities, want)
	}
	want := rules.Remedies{
		ContentType: true, Exclude: append(load(t, "broadcast").Remedies.Exclude, "drafts/"),
		Methods: []codec.Method{codec.Store}, DropExtensions: []uint16{0x5455},
		Headers: []rules.Header{{Pattern: "*.xml", Name: "Cache-Control", Value: "no-cache"}},
	}
	if diff := cmp.Diff(want, p.Remedies); diff != "" {
		t.Error(diff)
	}
	if p.Name != "house" || len(p.Waivers) != 1 || len(p.Warnings) != 1 || !strings.HasPrefix(p.Warnings[0], "p/base.yaml:4:") {
		t.Errorf("%s has the waivers %v and the warnings %q", p.Name, p.Waivers, p.Warnings)
	}
	if hint := findRule(p, "desktop-litter").Hint; !strings.Contains(hint, "fix --profile 'p/our house.yaml' ") {
		t.Errorf("an inherited hint names another profile: %s", hint)
	}
	must(t, os.WriteFile("p/base.yaml", []byte(base+"# changed"), 0o644))
	if load(t, "p/our house.yaml").SHA256 == p.SHA256 {
		t.Error("the digest does not cover the base")
	}
}

func TestMistakesInExtends(t *testing.T) {
	const rule = "\nrules: [{id: %s, replace: %t, subject: entry, assert: size < 2, message: m, severity: info}]"
	inFolder(t, map[string]string{
		"a.yaml": "name: a\nextends: d/b.yaml", "d/b.yaml": "name: b\nextends: ../a.yaml",
		"self.yaml":    "name: s\nextends: ./self.yaml",
		"missing.yaml": "name: m\nextends: d/none.yaml",
		"typo.yaml":    "name: t\nextends: brodcast",
		"empty.yaml":   "name: t\nextends:",
		"outer.yaml":   "name: o\nextends: d/bad.yaml", "d/bad.yaml": "name: b\n\nwaiver: []",
		"clash.yaml":   "name: c\nextends: broadcast" + fmt.Sprintf(rule, "pathname-length", false),
		"nothing.yaml": "name: n\nextends: broadcast" + fmt.Sprintf(rule, "pathname-lenght", true),
		"methods.yaml": "name: m\nextends: [small-receiver, d/old.yaml]", "d/old.yaml": "name: o\nremedies: {methods: [shrink]}",
		"large.yaml": "name: l\nextends: d/large.yaml", "d/large.yaml": "name: l #" + strings.Repeat("x", 500),
	})
	for name, want := range map[string]string{
		"a.yaml":       "d/b.yaml:2: extends: the profiles form a cycle: a.yaml extends d/b.yaml extends a.yaml",
		"self.yaml":    "self.yaml:2: extends: the profiles form a cycle",
		"missing.yaml": "missing.yaml:2: extends: cannot read the profile d/none.yaml",
		"typo.yaml":    `typo.yaml:2: extends: no profile is named "brodcast" (did you mean broadcast?)`,
		"empty.yaml":   "empty.yaml:2: extends is empty",
		"outer.yaml":   `d/bad.yaml:3: unknown key "waiver"`,
		"clash.yaml":   "clash.yaml:3: a profile that this one extends has a rule pathname-length",
		"nothing.yaml": "nothing.yaml:3: no profile that this one extends has a rule pathname-lenght",
		"methods.yaml": "methods.yaml:2: extends: d/old.yaml and an earlier profile allow no method",
		"large.yaml":   "large.yaml:2: extends: d/large.yaml: the profile is longer than the limit",
	} {
		if _, err := rules.LoadProfile(name, 500); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s gave %v, want %s", name, err, want)
		}
	}
	if _, err := rules.ParseProfile("p.yaml", []byte("name: p\nextends: d/old.yaml")); err == nil {
		t.Error("ParseProfile opened a file")
	}
}

func TestExtendsFollowsLinksAsTheSystemDoes(t *testing.T) {
	inFolder(t, map[string]string{
		"real/in/p.yaml": "name: p\nextends: ../base.yaml", "real/base.yaml": "name: right\nextends: broadcast",
		"base.yaml": "name: wrong",
	})
	if err := os.Symlink("real/in", "link"); err != nil {
		t.Skip("links cannot be made here:", err)
	}
	must(t, os.Symlink("real/in/p.yaml", "p.yaml"))
	for _, name := range []string{"link/p.yaml", "p.yaml"} {
		if len(load(t, name).Rules) == 0 {
			t.Errorf("%s extends the wrong file", name)
		}
	}
}

func ExampleRemedies() {
	profile, err := rules.ParseProfile("house.yaml", []byte(`
name: house
extends: broadcast
remedies:
  methods: [store, deflate]
`))
	if err != nil {
		log.Fatal(err)
	}
	remedies := profile.Remedies
	fmt.Println(remedies.ContentType, remedies.Excludes("img/THUMBS.DB"), remedies.Allows(codec.Implode))
	// Output: true true false
}

func TestALimitOfZeroIsTheDefault(t *testing.T) {
	inFolder(t, map[string]string{
		"small.yaml": "name: s",
		"large.yaml": "name: l #" + strings.Repeat("x", rules.MaxProfileSize),
	})
	_, err := rules.LoadProfile("small.yaml", 0)
	must(t, err)
	_, err = rules.LoadProfile("large.yaml", 0)
	if err == nil || !strings.Contains(err.Error(), "the limit of 1048576 octets") {
		t.Errorf("a profile over the default limit gave %v", err)
	}
	_, err = rules.LoadProfile("large.yaml", -1)
	must(t, err)
}
