package rules_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/rules"
)

func TestBundleHoldsAllThatAProfileExtends(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"house.yaml": "name: house\nextends: [left.yaml, small-receiver, right.yaml]\n",
		"left.yaml":  "name: left\nextends: base.yaml\nseverity: {own: info}\n",
		"right.yaml": "name: right\nextends: ./base.yaml\nwaivers: [{rule: own, reason: agreed}]\n",
		"base.yaml": "name: base\nextends: broadcast\n" +
			"rules: [{id: own, subject: entry, assert: size < 9, message: large, severity: error}]\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	want, err := rules.LoadProfile(filepath.Join(folder, "house.yaml"), 0)
	if err != nil {
		t.Fatal(err)
	}
	if err := os.RemoveAll(folder); err != nil {
		t.Fatal(err)
	}
	got, err := rules.ParseBundle(want.Bundle())
	if err != nil {
		t.Fatal(err)
	}
	if got.SHA256 != want.SHA256 || len(got.Rules) != len(want.Rules) || len(got.Waivers) != 1 {
		t.Fatalf("got %+v, want %+v", got, want)
	}
	for i, r := range got.Rules {
		if r.ID != want.Rules[i].ID || got.Severity(r) != want.Severity(want.Rules[i]) || strings.Contains(r.Hint, folder) {
			t.Errorf("got %+v, want %+v", r, want.Rules[i])
		}
	}

	const extendsItself = `[{"text": "bmFtZTogYQpleHRlbmRzOiBiCg==", "bases": [0]}]`
	for _, broken := range []string{"", "[]", "[{}]", extendsItself} {
		if _, err := rules.ParseBundle([]byte(broken)); err == nil {
			t.Errorf("%q is taken for a bundle", broken)
		}
	}
}
