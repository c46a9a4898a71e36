package reports_test

import (
	"bytes"
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// pageSays fails the test unless the body of the report's page has each piece of markup,
// in the order given. A piece that starts with "!" must be absent.
func pageSays(t *testing.T, r *reports.Report, pieces ...string) {
	t.Helper()
	page := html.UnescapeString(string(render(t, reports.HTML, r)))
	body := page[strings.Index(page, "<main"):strings.Index(page, "</main>")]
	rest := body
	for _, piece := range pieces {
		var found bool
		if absent, ok := strings.CutPrefix(piece, "!"); ok {
			if strings.Contains(body, absent) {
				t.Errorf("the page has %q", absent)
			}
		} else if _, rest, found = strings.Cut(rest, piece); !found {
			t.Fatalf("%q is missing or out of order in\n%.3000s", piece, body)
		}
	}
}

func houseProfile(t *testing.T, text string) *rules.Profile {
	t.Helper()
	profile, err := rules.ParseProfile("house.yaml", []byte("name: house\n"+text))
	if err != nil {
		t.Fatal(err)
	}
	return profile
}

const shortNames = `rules: [{id: short, subject: entry, severity: error, assert: "octets(ehPathname) < 3", title: Too long, message: too long}]`

func TestHeadlineFollowsAcceptance(t *testing.T) {
	sound, folder := emptyEntries([]string{"a.txt"}, "x"), emptyEntries([]string{"img/"}, "x")
	strict := conformance.Options{Profile: houseProfile(t, shortNames)}
	lenient := conformance.Options{Profile: houseProfile(t, "waivers: [{rule: pathname-folder, reason: agreed}]")}

	pageSays(t, validate(t, sound, conformance.Options{}), "outcome accepted", "<h1>Accepted", "<b>conformant")
	pageSays(t, validate(t, sound, strict), "outcome rejected", "<h1>Not accepted", "<b>conformant", "needs you")
	pageSays(t, validate(t, folder, lenient), "outcome accepted", "<b>not conformant", "Waived:</b> agreed")
	pageSays(t, validate(t, emptyEntries([]string{"a", "b"}, "x"), conformance.Options{MaxEntries: 1}),
		"outcome undecided", "<h1>Not accepted", "What could not be checked", "!dasecheck fix")

	batch := validate(t, emptyEntries([]string{"a"}, "x"), strict)
	for range 49 {
		batch.Merge(validate(t, sound, strict))
	}
	pageSays(t, batch, "outcome rejected", "<h1>49 of 50 archives not accepted", "50 conformant",
		"Commonest causes", "<b>49</b>", "Too long", "<h2>Archives")
	pageSays(t, new(reports.Report), "outcome undecided", "No archive was checked")
}

func TestRemedyComesBeforeOctets(t *testing.T) {
	r := validate(t, emptyEntries([]string{"img/"}, "x"), conformance.Options{Name: "my app.zip"})
	pageSays(t, r, "my app.zip", "Next step", "can mend this", "press Mend", "!dasecheck fix",
		"Folders are stored", "can be mended", "<details>", "The rule that is broken", "<mark>", "SHA-256")
}

func TestMendingIsPromisedOnlyIfWhole(t *testing.T) {
	o := conformance.Options{Profile: houseProfile(t, shortNames)}
	pageSays(t, validate(t, emptyEntries([]string{"i/", "long"}, "x"), o), "Then check the archive again",
		"the rest can be mended", "Too long", "needs you", "Folders are stored", `!class="how"`, "!tag mendable")
	pageSays(t, validate(t, []byte("no archive"), conformance.Options{}),
		"Check that the right file was sent", "The file is not a ZIP archive", `!class="how"`)
}

func TestRulesWithOneCauseShareACard(t *testing.T) {
	dated := dase.Append(nil, new(dase.NewEntryHeader(dase.Properties{LastModDate: 0x21}, "a", "")))[10:16]
	undated := bytes.ReplaceAll(emptyEntries([]string{"a"}, "x"), dated, make([]byte, len(dated)))
	r := validate(t, undated, conformance.Options{})
	pageSays(t, r, "Dates or times are not valid", "entry-header-date", "directory-entry-date")
	if cards := regexp.MustCompile(`<article`).FindAll(render(t, reports.HTML, r), -1); len(cards) != 1 {
		t.Errorf("there are %d cards", len(cards))
	}
}
