package reports_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

var allFormats = []reports.Format{
	reports.Text, reports.JSON, reports.NDJSON, reports.JUnit, reports.SARIF, reports.HTML,
}

// inOrder fails the test unless the text has each piece, in the order given.
func inOrder(t *testing.T, text string, pieces ...string) {
	t.Helper()
	rest, found := text, false
	for _, piece := range pieces {
		if _, rest, found = strings.Cut(rest, piece); !found {
			t.Fatalf("%q is missing or out of order in\n%.4000s", piece, text)
		}
	}
}

// words returns a report without the parts that nobody reads: a page's style and script.
func words(t *testing.T, format reports.Format, style reports.Style, r *reports.Report) string {
	t.Helper()
	text := string(styled(t, format, style, r))
	if format == reports.HTML {
		text = html.UnescapeString(text[strings.Index(text, "<main"):strings.Index(text, "</main>")])
	}
	return text
}

func TestEveryFormatLeadsWithWhatNeedsAPerson(t *testing.T) {
	r := named(t, "a.zip", underProfile(t, "extends: broadcast"), "img/", "a b.png")
	for _, format := range []reports.Format{reports.Text, reports.JUnit, reports.SARIF, reports.HTML} {
		out := words(t, format, reports.Style{}, r)
		inOrder(t, out, "Rename a b.png", "the rest can be mended", "pathname-folder")
		if strings.Contains(out, "dasecheck fix") {
			t.Errorf("%s offers a command that would refuse", format)
		}
	}
}

// A rule that only the mended archive would break has no finding, so its blocker must show.
func TestABlockerOfTheMendedArchiveIsNamed(t *testing.T) {
	o := underProfile(t, `
extends: broadcast
rules:
  - {id: no-scripts, subject: entry, severity: error, assert: 'not (contentType contains "javascript")',
     message: scripts are not carried, advice: "Take {pathname} out."}`)
	r := named(t, "a.zip", o, "index.xml", "main.js")
	for _, format := range []reports.Format{reports.Text, reports.JUnit, reports.SARIF, reports.HTML} {
		out := words(t, format, reports.Style{}, r)
		inOrder(t, out, "scripts are not carried", "Take main.js out.", "the rest can be mended")
		if strings.Contains(out, "dasecheck fix") {
			t.Errorf("%s offers a command that would refuse", format)
		}
	}
}

func TestTheCommandMendsAtTheThresholdOfTheReport(t *testing.T) {
	broadcast, strict := underProfile(t, "extends: broadcast"), conformance.Options{FailOn: reports.Warning}
	for want, r := range map[string]*reports.Report{
		"--profile FILE":                 named(t, "a.zip", broadcast, "img/", "a.png"),
		"--profile FILE --fail-on error": named(t, "a.zip", broadcast, "img/", "a.png", "a.bak"),
		"--fail-on warning":              named(t, "a.zip", strict, "img/", "a.png"),
	} {
		if got := fixCommand(t, r); got != "a.zip --output a-fixed.zip "+want {
			t.Errorf("got %q, want %q", got, want)
		}
		for _, format := range []reports.Format{reports.JUnit, reports.SARIF, reports.HTML} {
			if out := words(t, format, reports.Style{}, r); strings.Contains(out, "dasecheck fix") {
				t.Errorf("%s has a command", format)
			}
		}
	}
}

func TestASupplierSeesNoFlagAndNothingOfTheBroadcasters(t *testing.T) {
	o := underProfile(t, "extends: broadcast\nwaivers: [{rule: stray-archive, reason: a private deal}]")
	o.MaxFindings, o.FailOn = 1, reports.Warning
	limited := o
	limited.MaxEntries = 1
	own := merged(named(t, "a.zip", o, "a/", "b/", "c.png"), named(t, "b.zip", limited, "a", "b"),
		named(t, "c.zip", o, "a\x01", ".env"))
	for i := range own.Archives {
		own.Archives[i].Profile.File = "/etc/dasecheck/house.yaml"
	}
	own.Skipped = []reports.Skipped{{Path: "d.bin", Reason: "it looks like an archive (--all checks it)"}}
	own.Merge(reports.Stopped(own.Tool, own.Ruleset, nil, "cannot spool: open /var/spool/x: disk full"))
	before := render(t, reports.JSON, own)

	unwanted := regexp.MustCompile(`[ (]--?[a-zA-Z]|dasecheck (fix|extract|inspect|pack)|DASECHECK_|/etc/|/var/|private deal|is unused`)
	for _, format := range allFormats {
		out := words(t, format, reports.Style{Supplier: true}, own)
		if at := unwanted.FindStringIndex(out); at != nil {
			t.Errorf("%s has %q", format, out[max(at[0]-80, 0):min(at[1]+80, len(out))])
		}
	}
	if !bytes.Equal(before, render(t, reports.JSON, own)) {
		t.Error("the report itself has changed")
	}
}

func TestWithoutFlags(t *testing.T) {
	for reason, want := range map[string]string{
		"the limit of 5 entries (--max-entries) was reached":   "the limit of 5 entries was reached",
		"it may have been deleted: choose --unlisted keep":     "it may have been deleted",
		"it is encrypted; give the password with --password":   "it is encrypted",
		"too big (error size). Shrink it. Use tool --small.":   "too big (error size). Shrink it.",
		`"a: b --c (--d)" is not verified: the data is locked`: `"a: b --c (--d)" is not verified: the data is locked`,
	} {
		if got := reports.WithoutFlags(reason); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestMissingSegmentsAreARange(t *testing.T) {
	trailer := append([]byte("PK\x05\x06"), make([]byte, 18)...)
	binary.LittleEndian.PutUint16(trailer[4:], 65534) // this is the last of 65,535 segments
	trailer[10], trailer[12] = 1, 46                  // and the first has a directory of one entry
	r := validate(t, trailer, conformance.Options{Name: "x.zip"})
	for _, format := range allFormats {
		out := words(t, format, reports.Style{}, r)
		if len(out) > 300<<10 || !strings.Contains(out, "x.z01 to x.z65534") {
			t.Errorf("%s has %d octets, or no range", format, len(out))
		}
	}
	stored, err := reports.Read(bytes.NewReader(render(t, reports.JSON, r)))
	if err != nil {
		t.Fatal(err)
	}
	want := reports.Segment{Name: "x.z01", Missing: true, Through: "x.z65534", Count: 65534}
	if got := stored.Archives[0].Segments; len(got) != 2 || got[0] != want {
		t.Errorf("%+v", got)
	}
}

func TestACardCountsTheFilesThatAreNotListed(t *testing.T) {
	names := []string{"a.txt"}
	for i := range 150 {
		names = append(names, fmt.Sprint(i, "/"))
	}
	pageSays(t, named(t, "a.zip", conformance.Options{}, names...), "and 146 more", "!and at least")
}

func TestAHeadingIsNoListOfRules(t *testing.T) {
	o := underProfile(t, "extends: broadcast")
	o.MaxEntries = 1
	page := words(t, reports.HTML, reports.Style{}, named(t, "a.zip", o, "a", "b"))
	inOrder(t, page, "<h3>Some rules could not be checked</h3>", "content-type-required")
}

func TestALockedArchiveNeedsItsPasswordAndIsPromisedNothing(t *testing.T) {
	r := named(t, "a.zip", underProfile(t, "extends: broadcast"), "img/", "a b.png")
	a := &r.Archives[0]
	a.Unchecked = []reports.Unchecked{{Reason: "no-password", Message: "locked", Advice: "Give the password."}}
	pageSays(t, r, `data-unchecked="no-password">Give the password.`, ">Then check the archive again.<",
		"<h3>The archive needs a password", "Rename a b.png", "!the rest can be mended")
}

func TestTheCountThatClosesTheBlockersIsNoProblemOfItsOwn(t *testing.T) {
	var names []string
	for i := range 120 {
		names = append(names, fmt.Sprint("a ", i, ".png"))
	}
	pageSays(t, named(t, "a.zip", underProfile(t, "extends: broadcast"), names...),
		"Rename a 0.png", "Do the same for the others.", "!other problem", "!Mending is blocked")
}
