package main

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/page"
	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/rules"
)

// The tests of the page package open such a copy in a browser. Here the validator is a stand-in.
func TestPageCopiesOnlyAWholePageOfThisVersion(t *testing.T) {
	folder := t.TempDir()
	write := func(name string, content []byte) {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	build := func(version string) []byte {
		p, err := page.Offline(version, []byte("program"), []byte("support"))
		if err != nil {
			t.Fatal(err)
		}
		return p.HTML
	}
	ours := build(conformance.Version())
	write("ours.html", ours)
	write("other.html", build("0.0.1+old"))
	write("earlier.html", bytes.ReplaceAll(ours, []byte("dasecheck-version"), nil))
	write("rebuilt.html", bytes.Replace(ours, []byte(`-rules" content="`), []byte(`-rules" content="0`), 1))
	write("short.html", ours[:bytes.LastIndex(ours, []byte("</template>"))-4])
	write("house.yaml", []byte("name: </b>house\nextends: broadcast\n"))
	write("impostor.yaml", []byte("name: broadcast\n"))
	house, err := rules.LoadProfile(filepath.Join(folder, "house.yaml"), 0)
	if err != nil {
		t.Fatal(err)
	}

	const usual = "--profile house.yaml --output house.html "
	for _, c := range []struct {
		arguments, says string
		exit            int
	}{
		{usual, "with --from", 2},
		{usual + "--from other.html", "version 0.0.1+old", 2},
		{usual + "--from earlier.html", "an earlier version", 2},
		{usual + "--from rebuilt.html", "other rules", 2},
		{usual + "--from short.html", "cut short", 2},
		{usual + "--from house.yaml", "not the offline dasecheck page", 2},
		{"--output house.html --from ours.html", "needs --profile", 2},
		{"--profile impostor.yaml --output house.html --from ours.html", "two different profiles", 2},
		{usual + "--from ours.html", house.SHA256, 0},
		{usual + "--from ours.html", "--force", 2},
		{usual + "--from house.html --force", house.SHA256, 0},
	} {
		cmd := commandInFolder(t, "dasecheck", strings.Fields("page "+c.arguments)...)
		cmd.Dir = folder
		if out, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != c.exit || !strings.Contains(string(out), c.says) {
			t.Errorf("%s gave %v: %s", c.arguments, cmd.ProcessState, out)
		}
	}
	written, err := os.ReadFile(filepath.Join(folder, "house.html"))
	if err != nil || !bytes.Contains(written, []byte(`value="&lt;/b&gt;house" checked`)) ||
		!bytes.Contains(written, []byte(house.SHA256)) || bytes.Contains(written, []byte("house.yaml")) {
		t.Errorf("the copy does not start on the profile, or names its file (error: %v)", err)
	}
}

func TestPageForASupplierHoldsNoOtherWaiver(t *testing.T) {
	t.Parallel()
	original, err := page.Offline(conformance.Version(), []byte("program"), []byte("support"))
	if err != nil {
		t.Fatal(err)
	}
	const house = `name: house # as agreed with the rival
rules: [{id: own-name, subject: archive, severity: error, assert: archiveName != "", message: no name}]
waivers:
  - {rule: pathname-folder, reason: agreed in May, archives: "**/acme/*.zip"}
  - {rule: pathname-folder, reason: for the rival, archives: "**/rival/*.zip"}
`
	for _, c := range []struct {
		flag, says, shows, holds, lacks string
	}{
		{"--force", "warning: the page discloses", "", "for the rival", "This page is for"},
		{"--supplier=./acme/", "holds the waivers for **/acme/*.zip,", "This page is for <b>acme</b>", "agreed in May", "rival"},
		{"--supplier=acme", "name no other supplier: own-name", "<b>acme</b>", "own-name", "rival"},
		{"--fail-on=warning", "discloses", "failOn&#34;:&#34;warning", "", "This page is for"},
		{"--fail-on=never", "not error, warning or info", "", "", "<html"},
		{"--supplier=Acme", "no waiver for particular archives applies in Acme/", "<b>Acme</b>", "house", "agreed in May"},
		{"--supplier=../acme", "not a folder within the inbox", "", "", "<html"},
		{"--supplier=", "not a folder within the inbox", "", "", "<html"},
	} {
		cmd := commandInFolder(t, "dasecheck", "page", "--profile=house.yaml", "--from=ours.html", "--output=-", c.flag)
		err := errors.Join(os.WriteFile(filepath.Join(cmd.Dir, "ours.html"), original.HTML, 0o600),
			os.WriteFile(filepath.Join(cmd.Dir, "house.yaml"), []byte(house), 0o600))
		if err != nil {
			t.Fatal(err)
		}
		var said strings.Builder
		cmd.Stderr = &said
		written, _ := cmd.Output() // a refusal is one of the cases
		content := string(written) + bundledText(written)
		if !strings.Contains(said.String(), c.says) || !strings.Contains(content, c.shows) ||
			!strings.Contains(content, c.holds) || strings.Contains(content, c.lacks) {
			t.Errorf("%s says %q, and the page holds %s", c.flag, &said, bundledText(written))
		}
	}
}

// bundledText returns the profile's files as anyone who has the page can read them.
func bundledText(html []byte) (text string) {
	var files []struct{ Text []byte }
	if found := regexp.MustCompile(`<template id="house"[^>]*>([^<]*)`).FindSubmatch(html); found != nil {
		_ = json.NewDecoder(base64.NewDecoder(base64.StdEncoding, bytes.NewReader(found[1]))).Decode(&files)
	}
	for _, file := range files {
		text += string(file.Text)
	}
	return text
}
