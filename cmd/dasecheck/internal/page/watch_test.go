package page_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/upload"
	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/watch"
	"github.com/dasecheck/dasecheck/reports"
)

var profileWithWaivers = map[string]string{
	"house.yaml": `name: house
extends: agreements.yaml
start: index.html
rules:
  - id: no-scripts
    subject: entry
    severity: error
    when: archivePath startsWith "acme/" && "site=<nörth>" in labels
    assert: not glob(ehPathname, "*.js")
    message: scripts are not agreed
waivers:
  - {rule: link-missing, archives: "**/acme/*.zip", targets: player.png, reason: the player adds it}
  - {rule: stray-secret, archives: "**/rival/*.zip", reason: the rival's demo key}
`,
	"agreements.yaml": `name: agreements
extends: application
waivers:
  - {rule: pathname-portable, archives: "{acme,rival}/old-*.zip", reason: an old application}
  - {rule: markup-malformed, archives: acme/, expires: 2001-01-01, reason: for a week}
`,
}

func TestOfflinePageOfASupplierAgreesWithWatch(t *testing.T) {
	needOfflinePage(t)
	t.Parallel()
	const plain, deadLink = "<p>Hello</p>", `<img src="player.png">`
	deliveries := []struct {
		name    string
		content []byte
		want    reports.Outcome
	}{
		{"plain.zip", zipOf([]byte(plain), "index.html"), reports.OutcomeMended},
		{"waived.zip", zipOf([]byte(deadLink), "index.html"), reports.OutcomeMended},
		{"not-waived.jar", zipOf([]byte(deadLink), "index.html"), reports.OutcomeRejected},
		{"other-link.zip", zipOf([]byte(deadLink+`<img src="logo.png">`), "index.html"), reports.OutcomeRejected},
		{"secret.zip", zipOf([]byte(plain), "index.html", ".env"), reports.OutcomeRejected},
		{"old-quiz.zip", zipOf([]byte(plain), "index.html", "my page.html"), reports.OutcomeMended},
		{"new-quiz.zip", zipOf([]byte(plain), "index.html", "my page.html"), reports.OutcomeRejected},
		{"no-start.zip", zipOf([]byte(plain), "home.html"), reports.OutcomeRejected},
		{"warning.zip", zipOf([]byte(plain), "index.html", "old.bak"), reports.OutcomeRejected},
		{"expired.zip", zipOf([]byte("<p>"), "index.html", "menu.xml"), reports.OutcomeRejected},
		{"script.zip", zipOf([]byte(plain), "index.html", "main.js"), reports.OutcomeRejected},
		{"cut.zip", zipOf([]byte(plain), "index.html")[:50], reports.OutcomeRejected},
	}
	house, inbox, sorted := loadHouse(t, profileWithWaivers), t.TempDir(), t.TempDir()
	must(0, os.Mkdir(filepath.Join(inbox, "acme"), 0o700))
	for _, d := range deliveries {
		must(0, os.WriteFile(filepath.Join(inbox, "acme", d.name), d.content, 0o600))
	}
	intake := upload.Intake{Folder: "acme", FailOn: reports.Warning, Labels: reports.Labels{"site": "<nörth>"}}
	must(0, watch.Run(t.Context(), inbox, sorted, watch.Options{
		Validation: conformance.Options{Profile: house, FailOn: intake.FailOn, Labels: intake.Labels},
		Fix:        true, Once: true, Poll: time.Millisecond,
	}))
	ledger := map[string]*reports.Archive{}
	for line := range bytes.Lines(must(os.ReadFile(filepath.Join(sorted, "deliveries.ndjson")))) {
		a := &must(reports.Read(bytes.NewReader(line))).Archives[0]
		ledger[a.Path] = a
	}

	b := startChromium(t)
	b.openCopy(must(house.ForFolder("acme")), intake)
	b.shows("form", "This page is for acme", house.SHA256)
	for _, d := range deliveries {
		b.step(d.name, func(b *browser) {
			want := ledger["acme/"+d.name]
			if want == nil || want.Delivery.Outcome != d.want {
				b.t.Fatalf("watch gives %+v", want)
			}
			b.choose(b.file(d.name, d.content))
			stem := d.name[:len(d.name)-len(".zip")]
			if diff := cmp.Diff(judgement(want), judgement(b.downloadReports(stem))); diff != "" {
				b.t.Error(diff)
			}
			if d.want == reports.OutcomeRejected {
				b.expect(`$(".mend")`, "null")
				return
			}
			b.click(".mend") // a rule looks at the path, so the archive keeps its name
			if !bytes.Equal(b.download(d.name), must(os.ReadFile(filepath.Join(sorted, "accepted", "acme", d.name)))) {
				b.t.Error("the page and watch mend the archive differently")
			}
		})
	}
}

func judgement(a *reports.Archive) []string {
	lines := []string{fmt.Sprint(a.Path, " ", a.Verdict, " ", a.Accepted, a.RejectedBy, " under ", a.Profile.SHA256)}
	for _, f := range a.Findings {
		lines = append(lines, fmt.Sprint(f.Fingerprint, " ", f.Rule, " ", f.Action, " ", f.WaiverReason))
	}
	return lines
}
