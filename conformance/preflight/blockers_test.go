package preflight_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/testvectors"
)

var deliveries = flag.Int("deliveries", 1000, "how many deliveries TestBlockersAreTheReasonsOfFix makes")

// exacting has remedies of each kind, and rules that turn on what they do.
const exacting = `
remedies:
  methods: [implode]
  stripFolder: true
  exclude: ["*.bak"]
  headers: [{entries: "*.js", name: Cache-Control, value: no-cache}]
rules:
  - {id: even, severity: warning, subject: directoryTrailer, assert: dtOffset % 2 == 0, message: "the offset is {dtOffset}"}
  - {id: fresh, severity: info, subject: entry, assert: 'not ("cache-control" in mimeNames)', message: cached}
waivers: [{rule: pathname-folder, reason: known}]
`

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func randomArchive(random *rand.Rand, vectors []testvectors.Vector) (octets []byte, password string) {
	if v := pick(random, vectors...); random.IntN(3) == 0 && len(v.Octets) < 20_000 {
		return v.Octets, pick(random, v.Password, v.Password, "")
	}
	var entries []entry
	for range 1 + random.IntN(5) {
		e := entry{name: pick(random, "", "", "app/", "app/", "./", `app\`) + pick(random,
			"index.xhtml", "Index.xhtml", "a.js", "a.css", "a.png", "img/", ".env", ".gitignore", "a.bak", ".DS_Store",
			"a b.xml", "caf\xe9.txt", "bell\a")}
		if !strings.HasSuffix(e.name, "/") {
			e.content = pick(random, "", "<p/>", `<img xmlns="http://www.w3.org/1999/xhtml" src="a.png"/>`,
				"p { background: url(../app/a.bak) }", "\xff\xd8\xff\xe0 JFIF", "<p>")
			e.damaged = random.IntN(20) == 0
		}
		entries = append(entries, e)
	}
	if octets = archiveOf(entries...); random.IntN(10) == 0 {
		octets = octets[:random.IntN(len(octets))]
	}
	return octets, ""
}

// A report foretells mending without doing it. It is held here to what mending then does.
func TestBlockersAreTheReasonsOfFix(t *testing.T) {
	random, vectors := rand.New(rand.NewPCG(19, 1)), must(testvectors.Core())
	profiles := []*rules.Profile{nil, nil, profile(noScripts), profile(exacting)}
	for _, name := range rules.ShippedProfiles() {
		profiles = append(profiles, must(rules.ShippedProfile(name)))
	}
	seen := map[preflight.Status]int{}
	for i := 0; i < *deliveries && !t.Failed(); i++ {
		octets, password := randomArchive(random, vectors)
		o := preflight.Options{Validation: conformance.Options{
			Password: password, Profile: pick(random, profiles...),
			FailOn: pick(random, reports.Error, reports.Error, reports.Warning, reports.Info),
		}}
		checked, _ := run(t, octets, o)
		o.Mend = preflight.Always
		fixed, _ := run(t, octets, o)
		seen[fixed.Status]++
		if compareWithFix(t, &checked.Before.Archives[0], fixed); t.Failed() {
			t.Logf("delivery %d, under %v and %s: %.600q", i, checked.Before.Profile, o.Validation.FailOn, octets)
		}
	}
	if few := *deliveries / 100; !t.Failed() && min(seen[preflight.Mended], seen[preflight.Unchanged], seen[preflight.Refused]) < few {
		t.Errorf("the deliveries are too much alike: %v", seen)
	}
}

func compareWithFix(t *testing.T, a *reports.Archive, fixed *preflight.Outcome) {
	var blockers, reasons []string
	for _, b := range a.Blockers {
		blockers = append(blockers, fmt.Sprintln(b.Pathname, b.PathnameHex, b.Text))
	}
	for _, r := range preflight.Describe("", "", fixed, nil).Reasons {
		reasons = append(reasons, fmt.Sprintln(r.Pathname, r.PathnameHex, r.Text))
	}
	if a.Blockers == nil || !slices.Equal(blockers, reasons) {
		t.Errorf("the blockers are %q,\nand the reasons %q", blockers, reasons)
	}
	if fixed.After == nil {
		return
	}
	// Findings can only be counted, since entries may have other names afterwards. Those of one
	// rule in one entry count once: they have one action, and it is mend only if they all go.
	toStay, counted := map[string]int{}, map[string]bool{}
	for _, f := range a.Findings {
		where := f.Rule
		if f.Entry != nil {
			where = fmt.Sprint(f.Rule, " ", *f.Entry)
		}
		if f.Action == reports.ActionDecide {
			t.Errorf("%s needs a person, yet fix succeeds", f.Rule)
		} else if f.Action != reports.ActionMend && !counted[where] {
			counted[where] = true
			toStay[f.Rule]++
		}
	}
	for _, r := range fixed.After.Archives[0].Rules {
		if r.Failed < toStay[r.ID] {
			t.Errorf("%d findings of %s were to stay, and %d did", toStay[r.ID], r.ID, r.Failed)
		}
	}
	for _, f := range fixed.After.Archives[0].Findings {
		if slices.ContainsFunc(a.Findings, func(was reports.Finding) bool {
			return was.Fingerprint == f.Fingerprint && was.Action == reports.ActionMend
		}) {
			t.Errorf("%s was to be mended, and is still there", f.Rule)
		}
	}
}

func TestAToolsHabitsNeedNoPerson(t *testing.T) {
	broadcast := preflight.Options{Validation: conformance.Options{Profile: must(rules.ShippedProfile("broadcast"))}}
	for names, want := range map[string]string{
		"./,./a.js!,./b.js":       "data-crc",
		`img\a.png!,img\b.png`:    "data-crc",
		"./a.js!,../b.js":         "data-crc pathname-dot-segment",
		"./a.js,./bell\a.js,b.js": "pathname-control pathname-portable",
	} {
		outcome, _ := run(t, named(names), broadcast)
		var needed []string
		for _, f := range outcome.Before.Archives[0].Findings {
			if f.Action == reports.ActionDecide {
				needed = append(needed, f.Rule)
			}
		}
		if slices.Sort(needed); strings.Join(needed, " ") != want {
			t.Errorf("in %q, a person is needed for %v, and not for %s", names, needed, want)
		}
	}
}

func TestBlockersOfManyEntries(t *testing.T) {
	var names []string
	for i := range 1200 {
		names = append(names, fmt.Sprintf("%d.txt!", i))
	}
	octets := named(strings.Join(names, ",") + ",bell\a")
	for maxFindings, want := range map[int]int{2: 1002, 0: 1002, 1100: 1102, -1: 1201} {
		outcome, _ := run(t, octets, preflight.Options{Validation: conformance.Options{MaxFindings: maxFindings}})
		blockers := outcome.Before.Archives[0].Blockers
		if len(blockers) != want {
			t.Fatalf("with at most %d findings there are %d blockers, not %d", maxFindings, len(blockers), want)
		}
		if last := blockers[want-1].Text; want == 1002 && last != "and 200 more like these" {
			t.Errorf("the last blocker is %q", last)
		}
		if b := blockers[999]; b.Rule != "data-crc" {
			t.Errorf("a blocker whose finding is not listed has the rule %q", b.Rule)
		}
		var text strings.Builder
		if err := reports.Write(&text, reports.Text, outcome.Before); err != nil {
			t.Fatal(err)
		}
		if strings.Contains(text.String(), "blocks mending") || !strings.Contains(text.String(), "pathname-control") {
			t.Errorf("a cause is repeated or missing:\n%s", &text)
		}
	}
}
