package page_test

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"html"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/page"
	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/upload"
	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/rules"
)

var offline = flag.String("offline", "", "test the offline page in this `file`")

func TestOfflinePolicyLetsNothingOut(t *testing.T) {
	p := must(page.Offline("1.0", []byte("program"), []byte("support")))
	if !strings.HasPrefix(p.Policy, "default-src 'none';") || strings.Contains(p.Policy, "connect-src") || strings.Contains(p.Policy, "self") {
		t.Errorf("the policy is %s", p.Policy)
	}
}

func fileURL(path string) string { return "file://" + filepath.ToSlash(path) }

// needOfflinePage skips a test unless make has built the page, since building it takes a while.
func needOfflinePage(t *testing.T) {
	if *offline == "" {
		t.Skip("make test-offline runs this test on the page that make dist wrote")
	}
}

func TestOfflinePageInChromium(t *testing.T) {
	needOfflinePage(t)
	b := startChromium(t)
	b.open(fileURL(*offline))
	b.step("empty", func(b *browser) { b.shows("header", "Works offline") })
	driveMainPath(b)
	driveTheRest(b)
	b.step("large", checkLargeArchive)
	b.step("corpus", func(b *browser) {
		for _, sample := range reporttest.Corpus(b.t) {
			compareWithCommand(b, sample)
		}
	})
	b.step("sends nothing", func(b *browser) {
		b.expect(`performance.getEntriesByType("resource").map(r => r.name).filter(name => !/^(blob|data):/.test(name))`, "")
	})
	openHousePage(b)
}

func TestOfflinePageInFirefox(t *testing.T) {
	needOfflinePage(t)
	t.Parallel()
	b := startFirefox(t)
	b.open(fileURL(*offline))
	driveMainPath(b)
}

func TestOfflinePageOfAStation(t *testing.T) {
	needOfflinePage(t)
	t.Parallel()
	b, station := startChromium(t), stationProfile(t)
	b.openCopy(station, upload.Intake{})
	driveStationPage(b, station)
	b.step("progress", followProgress)
}

func openHousePage(b *browser) {
	house := houseProfile(b.t)
	b.openCopy(house, upload.Intake{})
	driveHousePage(b, house)
}

// openCopy opens the page that "dasecheck page" would write.
func (b *browser) openCopy(profile *rules.Profile, intake upload.Intake) {
	original := must(os.ReadFile(*offline))
	version := html.UnescapeString(string(regexp.MustCompile(`"dasecheck-version" content="([^"]*)`).FindSubmatch(original)[1]))
	b.open(fileURL(b.file("house.html", must(page.WithProfile(original, version, profile, intake)).HTML)))
}

func noise(length int64) []byte {
	return must(io.ReadAll(io.LimitReader(rand.NewChaCha8([32]byte{}), length)))
}

// followProgress sees that the bar moves through each pass over the archive, and never rests at its end.
func followProgress(b *browser) {
	b.evaluate(`(window.stages = new Set(), new MutationObserver(() => stages.add($("#stage").textContent))
		.observe($("#stage"), {childList: true}))`)
	b.choose(b.file("film_v1.zip", zipOf(noise(4<<20), "video/", "a.bin", "b.bin", "c.bin")))
	b.click(".mend")
	b.download("film_v1.zip")
	stages := b.evaluate(`[...stages].join("|")`)
	for _, stage := range []string{"Checking", "Mending"} {
		for _, tens := range "1479" {
			if !regexp.MustCompile(stage + ": " + string(tens) + `\d%`).MatchString(stages) {
				b.t.Errorf("%s did not pass %c0%%: %s", stage, tens, stages)
			}
		}
		if strings.Contains(stages, stage+": 99%") {
			b.t.Errorf("%s stood at 99%%", stage)
		}
	}
}

// checkLargeArchive sees that the page answers, shows progress and can cancel while it works.
func checkLargeArchive(b *browser) {
	content := noise(8 << 20)
	var names []string
	for i := range 12 {
		names = append(names, fmt.Sprint(i))
	}
	large := b.file("large.zip", zipOf(content, names...))
	b.offer(large)
	b.await("progress", func() bool { return b.evaluate(`$("progress").value > 0`) == "true" })
	b.evaluate(`$("#cancel").click()`)
	b.shows("#trouble", "cancelled")
	b.click("#again")
	b.shows("#report", "Accepted", "12 of 12 entries verified")
}

func compareWithCommand(b *browser, sample reporttest.Sample) {
	b.t.Chdir(filepath.Dir(sample.File))
	name := filepath.Base(sample.File)
	stem := strings.TrimSuffix(name, filepath.Ext(name))
	want := must(conformance.ValidateFile(b.t.Context(), name, conformance.Options{Password: sample.Password}))

	files := append(must(filepath.Glob(filepath.Join(filepath.Dir(sample.File), stem+".z[0-9][0-9]"))), sample.File)
	if len(files) > 1 {
		stem = "dasecheck"
	}
	b.evaluate(`$("#password").value = ` + quoted(sample.Password))
	b.choose(files...)
	b.click(".saving [value=json]")
	downloaded := b.download(stem + "-report.json")
	b.wantNoTerminalTalk("the report on "+name, string(downloaded))
	got := must(reports.Read(bytes.NewReader(downloaded)))
	var forSupplier bytes.Buffer
	w := reports.NewWriter(&forSupplier, reports.JSON, reports.Style{Supplier: true})
	b.check(errors.Join(w.Add(want), w.Close()))
	if diff := cmp.Diff(must(reports.Read(&forSupplier)).Archives, got.Archives); diff != "" {
		b.t.Errorf("%s: %.2000s", name, diff)
	}
}
