package rules_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/dasecheck/dasecheck/rules"
)

// Every word that the supplier Acme must not get has "rival" in it.
var stationProfile = map[string]string{
	"house.yaml": `# The rival pays late.
name: house
extends: [for-rival.yaml, application]
x-reasons:
  - &theirs the rival has a contract
  - &ours Acme's player adds it
x-template: &theirWaiver {rule: link-missing, reason: *theirs, archives: "**/rival/*.zip"}
start: [index.html, index.xml]
severity: {own: warning}
remedies: {stripFolder: true, exclude: ["\x82*.txt"]}
waivers:
  - *theirWaiver
  - {<<: *theirWaiver, reason: *ours, archives: "**/acme/*.zip"} # as for the rival
  - {rule: own, reason: "for all \u0085 \U0001F600", expires: 2030-01-01}
`,
	"for-rival.yaml": `name: rival
description: What we agreed with the rival.
rules:
  - id: own
    subject: entry
    when: &small ! size > 9
    assert: "ehPathname != '\x82'"
    message: >
      it is "small",
      and # odd
    severity: error
waivers:
  - {rule: own, reason: shared, archives: "{rival,acme}/*.zip", entries: "*.png"}
  - {rule: own, reason: only the rival, archives: rival/}
`,
}

func TestAProfileForAFolderHoldsNothingOfAnotherSupplier(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	for name, text := range stationProfile {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	house, err := rules.LoadProfile(filepath.Join(folder, "house.yaml"), 0)
	if err != nil {
		t.Fatal(err)
	}
	narrowed, err := house.ForFolder("acme")
	if err != nil {
		t.Fatal(err)
	}
	var files []struct{ Text []byte }
	if err := json.Unmarshal(narrowed.Bundle(), &files); err != nil || len(files) != 4 {
		t.Fatalf("the bundle has %d files (%v)", len(files), err)
	}
	for _, file := range files {
		if strings.Contains(string(file.Text), "rival") {
			t.Errorf("the bundle has %s", file.Text)
		}
	}

	got, err := rules.ParseBundle(narrowed.Bundle())
	if err != nil {
		t.Fatal(err)
	}
	want, _ := rules.ParseBundle(house.Bundle())
	want.Waivers = []rules.Waiver{
		{Rule: "own", Reason: "shared", Archives: "acme/*.zip", Entries: "*.png"},
		{Rule: "link-missing", Reason: "Acme's player adds it", Archives: "**/acme/*.zip"},
		{Rule: "own", Reason: "for all \u0085 \U0001F600", Expires: "2030-01-01"},
	}
	ignored := cmp.Options{
		cmpopts.IgnoreUnexported(rules.Profile{}, rules.Rule{}, rules.Remedies{}, rules.Waiver{}),
		cmpopts.IgnoreFields(rules.Profile{}, "Warnings"),
	}
	if diff := cmp.Diff(want, got, ignored); diff != "" || got.SHA256 != house.SHA256 {
		t.Errorf("the hash is %s, and the profile differs: %s", got.SHA256, diff)
	}
	if severity := got.Severity(got.Rules[0]); severity != rules.Warning {
		t.Errorf("the severity of %s is %s", got.Rules[0].ID, severity)
	}
}

func TestAProfileTellsNamesApartOnlyIfItLooksAtThem(t *testing.T) {
	t.Parallel()
	const rule = "rules: [{id: own, subject: archive, message: bad, severity: error, "
	for text, want := range map[string]bool{
		"extends: application": false,
		rule + `assert: 'archiveName matches "^[a-z]+_v[0-9]+.zip$"'}]`:     true,
		rule + `when: 'archivePath contains "-"', assert: "false"}]`:        true,
		"waivers: [{rule: pathname-folder, reason: x, archives: acme/}]":    false,
		"waivers: [{rule: pathname-folder, reason: x, archives: b.zip}]":    false,
		"waivers: [{rule: pathname-folder, reason: x, archives: '*1.zip'}]": true,
	} {
		p, err := rules.ParseProfile("house.yaml", []byte("name: house\n"+text))
		if err != nil {
			t.Fatal(err)
		}
		if got := p.MayTellApart("acme/quiz_v1.zip", "acme/quiz_v1-fixed.zip"); got != want {
			t.Errorf("%s gives %t", text, got)
		}
	}
}
