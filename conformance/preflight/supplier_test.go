package preflight_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"html"
	"image"
	"image/png"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// These tests hold what a supplier is told to be true.

func under(p *rules.Profile) preflight.Options {
	return preflight.Options{Validation: conformance.Options{Profile: p}}
}

func shipped(name string) preflight.Options { return under(must(rules.ShippedProfile(name))) }

func shown(r *reports.Report, format reports.Format, style reports.Style) string {
	var out strings.Builder
	w := reports.NewWriter(&out, format, style)
	must(0, errors.Join(w.Add(r), w.Close()))
	if format != reports.HTML {
		return out.String()
	}
	_, page, _ := strings.Cut(out.String(), "<main")
	return html.UnescapeString(page)
}

// says takes pieces that the text must have, and after a "!" pieces that it must not.
func says(t *testing.T, text string, pieces ...string) {
	t.Helper()
	for _, piece := range pieces {
		if unwanted, negated := strings.CutPrefix(piece, "!"); strings.Contains(text, unwanted) == negated {
			t.Errorf("%q does not hold of\n%.3000s", piece, text)
		}
	}
}

func picture() string {
	var b bytes.Buffer
	must(0, png.Encode(&b, image.NewGray(image.Rect(0, 0, 1, 1))))
	return b.String()
}

// macArchive has 132 pictures, two of them misnamed, and a twin for each file.
func macArchive() []byte {
	const appleDouble = "\x00\x05\x16\x07\x00\x02\x00\x00Mac OS X        \x00\x00"
	entries := []entry{{name: "a/index.xhtml", content: "<p/>"}, {name: "__MACOSX/a/._index.xhtml", content: appleDouble}}
	for i := range 132 {
		name := map[int]string{3: "photo.jpg", 125: "second.jpg"}[i]
		if name == "" {
			name = fmt.Sprint(i, ".png")
		}
		entries = append(entries, entry{name: "a/" + name, content: picture()}, entry{name: "__MACOSX/a/._" + name, content: appleDouble})
	}
	return archiveOf(entries...)
}

func TestTwinsDoNotUseUpTheLimitOnFindings(t *testing.T) {
	t.Parallel()
	for _, how := range []preflight.Mend{preflight.Never, preflight.Always} {
		o := shipped("application")
		o.Mend, o.Validation.FailOn = how, reports.Error
		outcome, _ := run(t, macArchive(), o)
		a := &outcome.Before.Archives[0]
		var forPerson []string
		listed := 0
		for i, f := range a.Findings {
			if f.Action == reports.ActionDecide && i == len(forPerson) {
				forPerson = append(forPerson, *f.Pathname)
			}
			if f.Rule == "content-type-mismatch" {
				listed++
			}
		}
		if !slices.Equal(forPerson, []string{"a/photo.jpg", "a/second.jpg"}) || listed != conformance.DefaultMaxFindings {
			t.Errorf("the list starts with %q, and has %d of the rule", forPerson, listed)
		}
		at := slices.IndexFunc(a.Unlisted, func(u reports.Unlisted) bool { return u.Rule == "content-type-mismatch" })
		if u := a.Unlisted[at]; u.Decide != 0 || u.Mend != 35 || u.Dropped != 35 || u.Files != 0 {
			t.Errorf("the rest are %+v", u)
		}
		says(t, shown(outcome.Before, reports.HTML, reports.Style{}),
			"<code>a/photo.jpg</code> <code>a/second.jpg</code> </p>", "<h3>Files that mending leaves out</h3>",
			"rename it to .png. If a/photo.jpg is", "!Correct the markup", "!XML files are not well-formed")
		says(t, shown(outcome.Before, reports.Text, reports.Style{}),
			"content-type-mismatch  profile  2 findings", "Files that mending leaves out  (content-type-mismatch, markup-malformed)", "!Correct the markup")
		says(t, shown(outcome.Before, reports.SARIF, reports.Style{}), "Mending leaves __MACOSX/a/._index.xhtml out")
	}
}

// Whatever the limit, a report lists the same findings first, and counts the same for each action.
func TestTheLimitOnFindingsChangesNoCount(t *testing.T) {
	t.Parallel()
	count := func(maxFindings int) (counts map[string]int, firstForPerson string) {
		o := shipped("application")
		o.Validation.MaxFindings = maxFindings
		outcome, _ := run(t, macArchive(), o)
		a := &outcome.Before.Archives[0]
		counts = map[string]int{}
		for _, f := range a.Findings {
			counts[f.Rule+" "+string(f.Action)]++
		}
		for _, u := range a.Unlisted {
			counts[u.Rule+" decide"] += u.Decide
			counts[u.Rule+" mend"] += u.Mend
		}
		return counts, a.Findings[0].Fingerprint
	}
	whole, first := count(-1)
	for _, limit := range []int{1, 2, 50} {
		counts, got := count(limit)
		for key, n := range counts {
			if n != whole[key] || got != first {
				t.Errorf("with a limit of %d, %s has %d and not %d, or another finding is first", limit, key, n, whole[key])
			}
		}
	}
}

func TestEveryFileToChangeIsNamed(t *testing.T) {
	t.Parallel()
	var names, wanted []string
	for i := range 130 {
		names = append(names, fmt.Sprint("a ", i, ".txt"))
		wanted = append(wanted, "<code>"+names[i]+"</code>")
	}
	outcome, _ := run(t, named(strings.Join(names, ",")), shipped("broadcast"))
	card, _, _ := strings.Cut(shown(outcome.Before, reports.HTML, reports.Style{}), "Clauses, offsets and octets")
	says(t, card, append(wanted, "<summary>and 126 more</summary>")...)
}

func TestOnlyTheFolderHasASpace(t *testing.T) {
	t.Parallel()
	names := []string{"My App/"}
	for i := range 120 {
		names = append(names, fmt.Sprint("My App/img/", i, ".txt"))
	}
	outcome, _ := run(t, named(strings.Join(names, ",")), shipped("broadcast"))
	for _, format := range []reports.Format{reports.Text, reports.HTML} {
		says(t, shown(outcome.Before, format, reports.Style{}), "Rename the folder My App/ so", "!Rename the file", "!For each of")
	}
	// A file that is itself at fault, or another folder, is not lost behind the first folder's files.
	octets, want := named(strings.Join(names, ",")+",My App/z z.txt,é/a.txt"), []string{"My App/z z.txt", "My App/", "é/"}
	for _, how := range []preflight.Mend{preflight.Never, preflight.Always} {
		o := shipped("broadcast")
		o.Mend = how
		outcome, _ = run(t, octets, o)
		if got := outcome.Before.Causes()[0]; !slices.Equal(got.Pathnames, want) || got.Files != len(want) {
			t.Errorf("the cause is %+v", got)
		}
		var blocked []string
		for _, b := range outcome.Before.Archives[0].Blockers {
			blocked = append(blocked, b.Pathname)
		}
		if !slices.Equal(blocked, want) {
			t.Errorf("the blockers are on %q", blocked)
		}
		card, _, _ := strings.Cut(shown(outcome.Before, reports.HTML, reports.Style{}), "Clauses, offsets and octets")
		says(t, card, "Rename My App/z z.txt", "Rename the folder My App/", "<code>é/</code>", "! more</summary>")
		says(t, shown(outcome.Before, reports.Text, reports.Style{}), "all that is in My App/", "all that is in é/", "!blocks mending")
	}
}

func TestDroppedFilesAreShownOnceAndNoFolderAmongThem(t *testing.T) {
	t.Parallel()
	outcome, _ := run(t, named("a/,a/.git/,a/.git/config,a/b.txt,__MACOSX/._a b.txt,__MACOSX/._c.bak"), shipped("broadcast"))
	for _, format := range []reports.Format{reports.Text, reports.HTML} {
		text, _, _ := strings.Cut(shown(outcome.Before, format, reports.Style{}), "Technical record")
		_, dropped, _ := strings.Cut(text, "Files that mending leaves out")
		names, _, _ := strings.Cut(dropped, "These need no correction")
		says(t, names, "._a b.txt", "._c.bak", "!.git")
		says(t, dropped, "!Files that mending leaves out")
	}
}

func TestWhatRemainsAfterAMend(t *testing.T) {
	t.Parallel()
	o := shipped("application")
	o.Mend, o.Validation.FailOn = preflight.Always, reports.Error
	octets := named("app/,app/index.xml,app/.idea/a.xml,app/.idea/b.xml,__MACOSX/._app")
	outcome, output := run(t, octets, o)
	var remains []string
	for _, c := range outcome.After.Causes() {
		remains = append(remains, fmt.Sprint(c.Severity, ": ", c.Title, " ", c.Pathnames))
	}
	want := []string{
		"warning: The archive seems to hold backups or an editor's files [app/.idea/]",
		"warning: All the files lie under one folder []",
	}
	if !slices.Equal(remains, want) || outcome.TopFolder != "app/" {
		t.Errorf("%q remain, under the folder %q", remains, outcome.TopFolder)
	}
	if record := preflight.Describe("", "", outcome, nil); record.InputSize != int64(len(octets)) || record.OutputSize != int64(len(output)) {
		t.Errorf("the sizes are %d and %d, not %d and %d", record.InputSize, record.OutputSize, len(octets), len(output))
	}
	o.Edits.StripFolder = true
	if outcome, _ = run(t, octets, o); outcome.TopFolder != "" || len(outcome.After.Causes()) != 1 {
		t.Errorf("the folder %q is left, with %+v", outcome.TopFolder, outcome.After.Causes())
	}
}

func TestAHouseRulesWordsArriveWhole(t *testing.T) {
	t.Parallel()
	const message = "this is a debug build: build it with --release and send it again"
	// The second rule fails only once mending has added a Content-Type, so it is a blocker and no finding.
	for _, assert := range []string{`ehPathname != "a.js"`, `not (contentType contains "javascript")`} {
		o := under(profile(fmt.Sprintf("extends: broadcast\nrules: [{id: no-debug, subject: entry, severity: error, "+
			"summary: Scripts are release builds., assert: '%s', message: '%s', advice: Use -O2.}]", assert, message)))
		o.Mend = preflight.Always
		outcome, _ := run(t, named("a.js"), o)
		for _, format := range []reports.Format{reports.Text, reports.HTML, reports.JSON, reports.SARIF, reports.JUnit} {
			says(t, shown(outcome.Before, format, reports.Style{Supplier: true}), message, "Use -O2.")
		}
		says(t, shown(outcome.Before, reports.HTML, reports.Style{}), "A rule is not met: Scripts are release builds</h3>")
		says(t, mend.ForSupplier(outcome.Blockers)[0].Text, message, "Use -O2.")
		if b := outcome.Before.Archives[0].Blockers[0]; b.Rule != "no-debug" || b.Message != message || b.Advice != "Use -O2." {
			t.Errorf("the blocker is %+v", b)
		}
	}
}

func TestRulesThatShareATitleAreOneCause(t *testing.T) {
	t.Parallel()
	outcome, _ := run(t, named("a.txt,b.txt"), under(profile(`rules:
  - {id: one, title: Files are drafts, subject: entry, severity: error, assert: ehPathname != "a.txt", message: first draft}
  - {id: two, title: Files are drafts, subject: entry, severity: error, assert: ehPathname != "b.txt", message: second draft}
  - {id: link-missing, summary: Ours., subject: archive, severity: error, assert: "false", message: not the shipped rule}`)))
	if causes := outcome.Before.Causes(); len(causes) != 2 || causes[0].Files != 2 || causes[1].Title != "A rule is not met: Ours" {
		t.Errorf("the causes are %+v", causes)
	}
	says(t, shown(outcome.Before, reports.HTML, reports.Style{}), "<h3>Files are drafts</h3>", "First draft", "Second draft")
}

func TestDamageIsNoLimit(t *testing.T) {
	t.Parallel()
	sizeRule := profile("rules: [{id: narrow, subject: entryData, severity: error, assert: imageWidth < 99, message: wide}]")
	for name, c := range map[string]struct {
		options preflight.Options
		file    entry
	}{
		"cut JPEG": {under(sizeRule), entry{name: "a.jpg", content: "\xff\xd8\xff\xe0\x00\x10JFIF\x00"}},
		"broken DTD": {shipped("application"), entry{
			name: "a.xhtml", content: `<!DOCTYPE html [<!ENTITY a "b"> <!ENTITY ]><html xmlns="http://www.w3.org/1999/xhtml"/>`,
		}},
	} {
		outcome, _ := run(t, archiveOf(c.file), c.options)
		if u := outcome.Before.Archives[0].Unchecked; len(u) != 1 || u[0].Reason != "content-fault" {
			t.Errorf("%s: what is unchecked is %+v", name, u)
		}
		for _, format := range []reports.Format{reports.Text, reports.HTML} {
			says(t, shown(outcome.Before, format, reports.Style{}), "Correct or replace the file", "!too large", "!split the file")
		}
	}
}

func TestAHarmlessHabitHasOneLine(t *testing.T) {
	t.Parallel()
	octets := named("a.txt,b.txt,c.txt")
	for marker, flagsAt := range map[string]int{"PK\x03\x04": 6, "PK\x01\x02": 8} {
		for at := range octets {
			if bytes.HasPrefix(octets[at:], []byte(marker)) {
				binary.LittleEndian.PutUint16(octets[at+flagsAt:], 1<<11)
			}
		}
	}
	outcome, _ := run(t, octets, preflight.Options{})
	page, _, _ := strings.Cut(shown(outcome.Before, reports.HTML, reports.Style{}), "Technical record")
	for _, text := range []string{page, shown(outcome.Before, reports.Text, reports.Style{})} {
		says(t, text, "flags-utf8", "(3 entries)", "!b.txt", "!Nothing is needed")
	}
	says(t, shown(outcome.Before, reports.Text, reports.Style{Verbose: true}), "b.txt")
}

func TestAReportHasNoWaiverOfOthers(t *testing.T) {
	t.Parallel()
	o := under(profile(`extends: broadcast
waivers:
  - {rule: stray-backup, archives: "**/acme/*.zip", reason: a deal with Acme}
  - {rule: stray-archive, reason: nobody needs this}
  - {rule: stray-backup, archives: app.zip, reason: our own}`))
	o.Mend = preflight.Always
	outcome, _ := run(t, named("a.bak"), o)
	for _, r := range []*reports.Report{outcome.Before, outcome.After} {
		for _, format := range []reports.Format{reports.Text, reports.HTML, reports.JSON, reports.NDJSON, reports.SARIF, reports.JUnit} {
			says(t, shown(r, format, reports.Style{}), "our own", "!Acme", "!acme", "!nobody needs", "!is unused")
		}
	}
	other, _ := run(t, named("a.txt"), o)
	if other.Before.Merge(outcome.Before); other.Before.Profile == nil || len(other.Before.Profile.Waivers) != 1 {
		t.Errorf("two such reports merge to the profile %+v", other.Before.Profile)
	}
}

// Whatever part of an archive is lost or overwritten, no dump shows what its stored files hold.
func TestADumpHasNoDataOfAFile(t *testing.T) {
	t.Parallel()
	secret := strings.Repeat("\xa5\x5a", 20)
	whole := archiveOf(entry{name: ".env", content: secret}, entry{name: "a b.png", content: secret, damaged: true},
		entry{name: "c.key", content: secret})
	dumps := 0
	for at := range whole {
		overwritten := slices.Clone(whole)
		overwritten[at] = 0
		for _, octets := range [][]byte{whole[:at], whole[at:], overwritten} {
			o := shipped("broadcast")
			o.Validation.OmitForecast = true
			outcome, _ := run(t, octets, o)
			for _, f := range outcome.Before.Archives[0].Findings {
				if dumps += min(len(f.Excerpt.Hex), 1); strings.Contains(f.Excerpt.Hex, hex.EncodeToString([]byte(secret[:3]))) {
					t.Fatalf("with damage at %d of %d octets, %s shows %s", at, len(octets), f.Rule, f.Excerpt.Hex)
				}
			}
		}
	}
	if dumps < len(whole) {
		t.Errorf("only %d findings have a dump", dumps)
	}
}

func TestNotesOnOneEntryAreBounded(t *testing.T) {
	t.Parallel()
	// Each change repeats the pathname, so thousands of them would be far larger than the archive.
	ntfs := "\x0a\x00\x00\x00"
	octets := archiveOf(entry{name: strings.Repeat("a", 30_000), content: "x", extra: strings.Repeat(ntfs, 7000)})
	outcome, _ := run(t, octets, preflight.Options{Mend: preflight.Always})
	if n := len(outcome.Changes); outcome.Status != preflight.Mended || n > 10 {
		t.Errorf("the archive is %s, with %d changes", outcome.Status, n)
	}
}

// endsAfter is a context that ends once it has been asked a number of times.
type endsAfter struct {
	context.Context
	left atomic.Int64
}

func (c *endsAfter) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestACancelledJobLetsNothingOut(t *testing.T) {
	t.Parallel()
	octets, o := named("a/,a/b.txt,a/c.txt,.DS_Store"), shipped("broadcast")
	o.Mend, o.Validation.MaxFindings = preflight.Always, 1
	for looks := int64(0); ; looks++ {
		var out bytes.Buffer
		ctx := &endsAfter{Context: t.Context()}
		ctx.left.Store(looks)
		o.Output.Writer = &out
		_, err := preflight.Run(ctx, preflight.FromReader("a.zip", bytes.NewReader(octets), int64(len(octets))), o)
		if ended := ctx.left.Load() < 0; !ended && err == nil {
			return
		} else if !errors.Is(err, context.Canceled) || out.Len() > 0 {
			t.Fatalf("ended at look %d, the job wrote %d octets and gave %v", looks, out.Len(), err)
		}
	}
}
