package page_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/rules"
)

// This file does what a supplier would. Each step holds for both pages.

// driveMainPath is for every browser.
func driveMainPath(b *browser) {
	b.step("sound", checkSoundArchive)
	b.step("faulty", checkDesktopArchive)
	b.step("mended", mendDesktopArchive)
	b.step("replaced", replaceTheFile)
}

// driveTheRest is for Chromium.
func driveTheRest(b *browser) {
	b.step("standard alone", mendUnderTheStandardAlone)
	b.step("keyboard", mendByKeyboard)
	b.step("blocked", checkBlockedArchive)
	b.step("warning", mendDespiteAWarning)
	b.step("remains", takeOffTheTopFolder)
	b.step("names", mendOddNames)
	b.step("batch", mendTwoAtOnce)
	b.step("parts", dropParts)
	b.step("password", changeThePassword)
	b.step("cancel", cancelWork)
	b.step("folder", dropAFolder)
	b.step("namesakes", chooseTwoOfOneName)
	b.step("no ZIP", dropALetter)
	b.step("application", checkLinks)
	b.step("dark", followTheTheme)
}

func (b *browser) pick(profile string) {
	b.t.Helper()
	b.click("[name=profile][value='" + profile + "']")
}

// expectNoResult fails the test if a result can be seen, or heard from a screen reader.
func (b *browser) expectNoResult() {
	b.t.Helper()
	b.expect(`$("#report").textContent + $("#announce").textContent`, "")
}

// downloadReports takes both reports, and returns the first archive in them.
func (b *browser) downloadReports(stem string) *reports.Archive {
	b.t.Helper()
	b.click(".saving [value=html]")
	_, body, _ := strings.Cut(string(b.download(stem+"-report.html")), "<main")
	b.wantNoTerminalTalk("the HTML report", body)
	if headline := b.evaluate(`$("#report h1").textContent`); !strings.Contains(body, headline) {
		b.t.Errorf("the HTML report does not say %q", headline)
	}
	b.click(".saving [value=json]")
	text := b.download(stem + "-report.json")
	b.wantNoTerminalTalk("the JSON report", string(text))
	return &must(reports.Read(bytes.NewReader(text))).Archives[0]
}

// downloadMended takes a mended archive, which the profile must accept.
func (b *browser) downloadMended(name string, profile *rules.Profile, entries int) {
	b.t.Helper()
	mended := bytes.NewReader(b.download(name))
	report := must(conformance.Validate(b.t.Context(), mended, mended.Size(), conformance.Options{Name: name, Profile: profile}))
	if a := report.Archives[0]; !a.Accepted || len(a.Entries) != entries {
		b.t.Errorf("%s has %+v", name, a.Counts)
	}
}

// zipTool runs Info-ZIP on a file of 100,000 octets, and returns the path of the archive.
func (b *browser) zipTool(name string, flags ...string) string {
	folder := filepath.Dir(b.file("a.txt", make([]byte, 100_000)))
	tool := exec.CommandContext(b.t.Context(), reporttest.Tool(b.t, "zip"), append(flags, "-qX0", name, "a.txt")...)
	tool.Dir = folder
	must(tool.Output())
	return filepath.Join(folder, name)
}

func broadcast() *rules.Profile { return must(rules.ShippedProfile("broadcast")) }

func checkSoundArchive(b *browser) {
	b.choose(soundArchive())
	b.shows(".outcome.accepted", "app.zip", "Accepted", "A/100-5: conformant")
	b.expect(`$("#announce").textContent`, "Accepted")
	if a := b.downloadReports("app"); !a.Accepted {
		b.t.Errorf("the report has %+v", a.Counts)
	}
}

func checkDesktopArchive(b *browser) {
	b.choose(b.file("my app.zip", desktopArchive()))
	b.pick("broadcast")
	b.shows("#report", "Not accepted", "can be mended", "Folders are stored", "Content-Type")
	b.downloadReports("my app")
}

func mendDesktopArchive(b *browser) {
	b.click(".mend")
	b.shows(".mended", "under the profile “broadcast”", "my app-fixed.zip", "Send that file", "img/.DS_Store")
	b.downloadMended("my app-fixed.zip", broadcast(), 4)
}

func replaceTheFile(b *browser) {
	b.pick("")
	original := zipOf([]byte("<p/>"), "img/", "index.xml")
	for _, c := range []struct {
		replacement []byte
		press       string
	}{
		{slices.Concat(original, []byte("junk")), "#again"},
		{original[:len(original)/2], "#again"},
		{bytes.ReplaceAll(original, []byte("index"), []byte("other")), ".mend"},
	} {
		path := b.file("app.zip", original)
		b.check(os.Chtimes(path, time.Time{}, time.Now().Add(-time.Hour)))
		b.choose(path)
		b.file("app.zip", c.replacement)
		b.click(c.press)
		b.shows("#trouble", "app.zip was changed", "Choose it again")
		b.expectNoResult()
	}
	b.choose(b.file("app.zip", slices.Concat(must(os.ReadFile(soundArchive())), []byte("junk"))))
	b.shows(".outcome", "Not accepted")
}

func mendUnderTheStandardAlone(b *browser) {
	for _, profile := range []string{"broadcast", ""} {
		b.pick(profile)
		b.reload()
		b.expect(`$("[name=profile]:checked").value`, profile)
	}
	b.choose(b.file("app.jar", desktopArchive()))
	b.click(".mend")
	b.shows(".mended", "against the standard alone", "may still turn it down")
	b.expect(`$(".mended").innerText.includes("Send that file")`, "false")
	b.downloadMended("app-fixed.jar", nil, 5)
}

func mendByKeyboard(b *browser) {
	b.pick("small-receiver")
	b.do(chromedp.Focus(chromedp.CSS("[name=profile]:checked")), chromedp.KeyEvent(kb.ArrowUp))
	b.settle()
	b.expect(`document.activeElement.value`, "broadcast")
	b.do(chromedp.Focus(chromedp.CSS("#again")), chromedp.KeyEvent(kb.Enter))
	b.settle()
	b.do(chromedp.KeyEvent(kb.Tab), chromedp.KeyEvent(kb.Enter))
	b.download("app-fixed.jar")
}

func checkBlockedArchive(b *browser) {
	b.pick("broadcast")
	b.choose(b.file("blocked.zip", zipOf([]byte("<p/>"), "img/", "my page.xml", ".env")))
	b.shows("#report", "my page.xml", ".env")
	b.expect(`[$(".mend"), $("#report").innerText.includes("can be mended\n")]`, ",false")
	b.downloadReports("blocked")
}

// Mending meets the threshold of acceptance, which a warning does not break.
func mendDespiteAWarning(b *browser) {
	b.choose(b.file("warned.zip", zipOf([]byte("<p/>"), "img/", "index.xml", "index.bak")))
	b.click(".mend")
	b.shows(".mended.undecided", "Before you send it", "index.bak")
	b.downloadMended("warned-fixed.zip", broadcast(), 2)
}

func takeOffTheTopFolder(b *browser) {
	names := []string{"Quiz/", "Quiz/index.xml", "Quiz/img/logo.png", "__MACOSX/Quiz/._index.xml"}
	for i := range 120 {
		names = append(names, fmt.Sprintf("Quiz/.idea/%d.xml", i))
	}
	b.choose(b.file("quiz.zip", zipOf([]byte("<p/>"), names...)))
	b.click(".mend")
	b.shows(".mended.undecided", "backups", "Quiz/.idea/", "Every file lies in the folder Quiz/")
	b.expect(`$(".mended").innerText.includes("Send that file")`, "false")
	b.downloadMended("quiz-fixed.zip", broadcast(), 122)
	b.click(".top-folder .mend")
	b.shows(".mended.undecided", "backups", "quiz-fixed-no-folder.zip")
	b.expect(`$(".top-folder")`, "null")
	b.download("quiz-fixed-no-folder.zip")

	b.choose(b.file("quiz.zip", zipOf([]byte("<p/>"), names[:4]...)))
	b.click(".mend")
	b.download("quiz-fixed.zip")
	b.click(".top-folder .mend")
	b.shows(".mended.accepted", "Send that file")
	mended := b.download("quiz-fixed-no-folder.zip")
	if first := must(zip.NewReader(bytes.NewReader(mended), int64(len(mended)))).File[0].Name; first != "index.xml" {
		b.t.Errorf("the first file is %s", first)
	}
	b.pick("")
}

func mendOddNames(b *browser) {
	b.choose(b.file("a%22b.zip", desktopArchive()), b.file(`a"b.zip`, nil))
	b.evaluate(`$(".mend").click()`)
	b.downloadMended("a%22b-fixed.zip", nil, 5)

	const name = `<img src=x onerror="document.title='run'"> 1+1% é.zip`
	b.choose(b.file(name, zipOf(nil, "</main><script>document.title='run'</script><img src=x>/", "a")))
	b.shows("#report", "<img src=x onerror", "1+1%", "</main><script>")
	b.click(".mend")
	b.shows(".mended", "<img src=x onerror", "</main><script>")
	b.expect(`[document.images.length, document.scripts.length, document.title === "run"]`, "0,1,false")
}

func mendTwoAtOnce(b *browser) {
	b.choose(soundArchive(), b.file("news.zip", desktopArchive()), b.file("sport.zip", desktopArchive()), b.file("empty.zip", nil))
	b.shows("#report", "3 of 4 archives not accepted")
	// One script presses them all, so the first mend cannot have ended.
	b.evaluate(`[...document.querySelectorAll(".mend"), $(".saving [value=html]"), $(".saving [value=json]")].forEach(b => b.click())`)
	b.downloadMended("news-fixed.zip", nil, 5)
	b.downloadMended("sport-fixed.zip", nil, 5)
	b.download("dasecheck-report.html")
	b.download("dasecheck-report.json")
	b.settle()
}

func dropParts(b *browser) {
	last := b.zipTool("x.zip", "-s", "64k")
	first := strings.TrimSuffix(last, "zip") + "z01"
	for _, alone := range []string{first, last} {
		b.drop(alone)
		b.shows(".outcome .next", "Drop all the parts together")
	}
	b.pick("small-receiver") // which wants one segment
	shouted := filepath.Join(b.uploads, "X.Z01")
	b.check(os.Rename(first, shouted))
	b.drop(last, shouted)
	b.click(".mend")
	b.downloadMended("x-fixed.zip", nil, 1)
}

func changeThePassword(b *browser) {
	b.pick("broadcast")
	b.drop(b.zipTool("locked.zip", "-P", "sesame"))
	b.shows(".outcome .next", "Type the password")
	b.downloadReports("locked")
	b.write("#password", "sesame"+kb.Enter)
	b.settle()
	b.click(".mend")
	b.downloadMended("locked-fixed.zip", broadcast(), 1)

	b.write("#password", "!")
	b.expectNoResult()
	b.shows("#trouble", "password has changed")
	b.click("#again")
	b.shows(".outcome .next", "Type the password again")
}

func cancelWork(b *browser) {
	b.choose(b.file("news.zip", desktopArchive()))
	b.evaluate(`($(".mend").click(), $("#cancel").click())`)
	b.shows("#trouble", "Mending was cancelled")
	b.evaluate(`($(".mend").click(), $("[name=profile][value='']").click())`)
	b.settle()
	b.shows("#trouble", "Mending was stopped")
	b.expect(`$(".mended")`, "null")

	b.choose(soundArchive())
	b.evaluate(`($("#again").click(), $("#cancel").click())`)
	b.shows("#trouble", "The check was cancelled")
	b.expectNoResult()
}

func dropAFolder(b *browser) {
	b.choose(soundArchive())
	b.drop(b.uploads)
	b.shows("#trouble", "That is a folder")
	b.shows("#chosen", "Drop a ZIP archive here")
	b.expectNoResult()
}

func chooseTwoOfOneName(b *browser) {
	b.choose(soundArchive(), b.file("app.zip", desktopArchive()))
	b.shows("#trouble", "Two of the files are named app.zip", "one at a time")
	b.expectNoResult()
}

func dropALetter(b *browser) {
	b.drop(b.file("letter.zip", []byte("Dear all")))
	b.shows("#report", "letter.zip", "Not accepted", "not a ZIP archive")
	b.expect(`$(".mend")`, "null")
}

func checkLinks(b *browser) {
	b.pick("application")
	b.choose(b.file("links.zip", zipOf([]byte(`<html><img src="absent.png"></html>`), "index.html")))
	b.shows("#report", "Not accepted", "absent.png")
	b.pick("")
}

func followTheTheme(b *browser) {
	const red = `(name, part) => parseInt(getComputedStyle($(name))[part].slice(4))`
	for theme, want := range map[string]string{"dark": "true,true,true", "light": "false,false,false"} {
		b.driver.(chromium).setTheme(theme)
		b.expect(`["body", ".masthead", ".next"].map(name => (`+red+`)(name, "backgroundColor") < (`+red+`)(name, "color"))`, want)
	}
}

// houseProfile is in two files, extends a shipped profile, and has a waiver that the tests never use.
func houseProfile(t *testing.T) *rules.Profile {
	return loadHouse(t, map[string]string{
		"house.yaml": "name: house\ndescription: Our rules.\nextends: group.yaml\n" +
			"waivers: [{rule: stray-archive, reason: a private note}]\n",
		"group.yaml": "name: group\nextends: broadcast\nrules:\n  - {id: no-gif, subject: entry, severity: error, " +
			`assert: 'not glob(ehPathname, "*.gif")', message: the image is a GIF, advice: Save it as PNG.}`,
	})
}

// loadHouse writes the files of a profile, and loads house.yaml.
func loadHouse(t *testing.T, files map[string]string) *rules.Profile {
	folder := t.TempDir()
	for name, text := range files {
		must(0, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	return must(rules.LoadProfile(filepath.Join(folder, "house.yaml"), 0))
}

func driveHousePage(b *browser, house *rules.Profile) {
	b.step("house", func(b *browser) {
		b.shows("label:has(:checked)", "house", house.SHA256)
		b.choose(b.file("old.zip", zipOf([]byte("x"), "logo.gif")))
		b.shows("#report", "Not accepted", "Save it as PNG")
		b.expect(`$("#report").textContent.includes("a private note")`, "false")
		if p := b.downloadReports("old").Profile; p.SHA256 != house.SHA256 {
			b.t.Errorf("the report is under %+v", p)
		}
		b.choose(b.file("new.zip", desktopArchive()))
		b.click(".mend")
		b.shows(".mended", "under the profile “house”")
		b.downloadMended("new-fixed.zip", house, 4)
	})
}
