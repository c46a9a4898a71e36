package conformance_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/rules"
)

const linksAlone = "extends: application\nwaivers: [{rule: pathname-portable, reason: r}, {rule: pathname-not-ascii, reason: r}]"

func TestWhatIsSaidOfADeadLink(t *testing.T) {
	t.Parallel()
	others := pages("b/index.html", "x", "c/d/e.txt", "", "f/d/g/e.txt", "", "cafe\u0301.txt", "")
	for link, want := range map[string]string{
		"b":                  `leads to a folder, not a file; link to "b/index.html" itself`,
		"b/":                 `leads to a folder, not a file; link to "b/index.html" itself`,
		"c/d/":               "leads to a folder, not a file",
		"gone/":              "leads to no file of the archive",
		"caf\u00e9.txt":      "leads to no file of the archive; \"cafe\u0301.txt\" differs only in Unicode normalisation",
		"C/d/E.txt":          `leads to no file of the archive; "c/d/e.txt" differs only in letter case`,
		"x/g/e.txt":          `leads to no file of the archive; a file of that name lies in another folder: "f/d/g/e.txt"`,
		"x/d/e.txt":          `leads to no file of the archive; a file of that name lies in another folder: "c/d/e.txt"`,
		"ee.txt":             "leads to no file of the archive",
		`C:\me\d\e.txt`:      `leads to its author's disk, not into the archive; a file of that name lies in another folder: "c/d/e.txt"`,
		"file:///home/h.txt": "leads to its author's disk, not into the archive",
	} {
		a := judged(t, linksAlone, append(pages("a.html", "<a href="+link+">"), others...)...)
		want = `link-missing a.html: line 1, column 9: the link "` + link + `" ` + want
		if got := grievances(a); got != want || a.Links.NotFollowed != 0 {
			t.Errorf("got  %s\nwant %s\nwith %+v", got, want, a.Links)
		}
	}
}

func TestOfEqualNamesakesTheNearestIsNamed(t *testing.T) {
	t.Parallel()
	a := judged(t, linksAlone, pages("a/x.txt", "", "b/x.txt", "", "c/x.txt", "", "b/p.html", "<a href=/x.txt>")...)
	if got := grievances(a); !strings.HasSuffix(got, `another folder: "b/x.txt"`) {
		t.Error(got)
	}
}

func TestAnEmptyScriptTagHidesNoLinkInAPageThatSaysItIsXML(t *testing.T) {
	t.Parallel()
	page := "<?xml version='1.0'?>" + appPage(`<script src="b.js"/><img src="gone.png"/>`)
	expectGrievances(t, judged(t, linksAlone, pages("a.html", page, "b.js", "")...), "link-missing a.html: line 2, column 31")
}

func TestLinksInCustomProperties(t *testing.T) {
	t.Parallel()
	const sets = ":root{--back:url(a.txt)}"
	for _, c := range []struct {
		files []appFile
		want  string
	}{
		{pages("t/set.css", sets, "use.css", "p{q:var(--back)}", "a.txt", ""), ""},
		{pages("t/set.css", sets, "use.css", "p{q:var(--back)}", "t/a.txt", ""),
			`link-missing t/set.css: line 1, column 18: the link "a.txt" leads to no file`},
		// A script may use it, or the property that it is handed on to, anywhere.
		{pages("t/set.css", sets, "b.txt", ""), ""},
		{pages("t/set.css", sets+"p{--other:var(--back)}", "b.txt", ""), ""},
		{pages("t/set.css", `:root{--back:url(file:///a)}`, "b.txt", ""), "link-missing t/set.css"},
	} {
		expectGrievances(t, judged(t, linksAlone, c.files...), c.want)
	}
}

func TestAPageThatItsLabelHidesLeavesReachedUnknown(t *testing.T) {
	t.Parallel()
	a := judged(t, "start: a.html\nrules: [{id: r, severity: error, subject: entry, assert: reached, message: m}]",
		appFile{"a.html", "<a href=b.txt>", "text/html; charset=utf-16"}, appFile{"b.txt", "", ""})
	if len(a.Findings) > 0 || len(a.Unchecked) != 1 || !strings.Contains(a.Unchecked[0].Message, "charset") {
		t.Errorf("got %s", grievances(a))
	}
}

func TestAFaultInADTDIsNoLimit(t *testing.T) {
	t.Parallel()
	p := houseRules(t, "rules: [{id: r, severity: error, subject: link, assert: linkFound, message: m}]")
	for text, want := range map[string]bool{
		`<!DOCTYPE html [<!ENTITY e "a"><!WRONG>]><html/>`: true,
		strings.Repeat("<html>", 2000):                     false,
	} {
		file := appZip(appFile{"a.xhtml", text, ""})
		x, err := conformance.Examine(t.Context(), strings.NewReader(file), int64(len(file)), conformance.Options{})
		if err != nil {
			t.Fatal(err)
		}
		e, err := rules.Evaluate(t.Context(), x.Archive, x.Results, rules.Options{Profile: p})
		if err != nil || e.Profile[0].Cause == "" || e.Profile[0].Damaged != want {
			t.Errorf("%.40s gave %+v, %v", text, e.Profile[0], err)
		}
	}
}

// endsAfter is a context that ends once it has been looked at so many times.
type endsAfter struct {
	context.Context
	looks atomic.Int64
}

func (c *endsAfter) Err() error {
	if c.looks.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// Each archive has one entry, so a run that looked only between entries would never see the end.
func TestRulesLookAtTheContextWithinAnEntry(t *testing.T) {
	t.Parallel()
	const rule = "start: a.html\nrules: [{id: r, severity: error, message: m, %s}]"
	file := appZip(appFile{"a.html", strings.Repeat("<a href=b>", 5000), ""})
	x, err := conformance.Examine(t.Context(), strings.NewReader(file), int64(len(file)), conformance.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, keys := range []string{
		"subject: link, assert: linkFound",
		"subject: entry, assert: linked",
		"subject: entry, assert: reached",
		"subject: entry, assert: 'all(1..5000, # + size > 0)'",
	} {
		ctx := &endsAfter{Context: t.Context()}
		ctx.looks.Store(1000)
		_, err := rules.Evaluate(ctx, x.Archive, x.Results, rules.Options{Profile: houseRules(t, fmt.Sprintf(rule, keys))})
		if late := -ctx.looks.Load(); !errors.Is(err, context.Canceled) || late > 20 {
			t.Errorf("with %s, the error is %v, after %d more looks", keys, err, late)
		}
	}
}
