package page_test

import (
	"testing"

	"github.com/dasecheck/dasecheck/rules"
)

// This file does what a supplier would on a page that starts on a broadcaster's own profile.
// Each step holds for both pages.

func stationProfile(t *testing.T) *rules.Profile {
	return loadHouse(t, map[string]string{"house.yaml": `name: station
extends: application
rules:
  - id: picture-size
    subject: entryData
    severity: error
    when: contentKind == "jpeg"
    assert: imageWidth <= 1920
    message: the picture is too wide
  - id: no-debug
    subject: entry
    severity: error
    assert: ehPathname != "debug.js"
    message: "this is a debug build: build it with --release and send it again"
  - id: archive-name
    subject: archive
    severity: error
    assert: archiveName matches "^[a-z]+_v[0-9]+[.]zip$"
    message: the name is not of the form title_v1.zip
`})
}

func driveStationPage(b *browser, station *rules.Profile) {
	b.step("the saved name", func(b *browser) {
		b.choose(b.file("quiz_v1.zip", zipOf([]byte("<p/>"), "pages/", "index.xml", "pages/help.xml")))
		b.click(".mend")
		b.shows(".mended.accepted", "Send that file", "send it as quiz_v1.zip")
		b.downloadMended("quiz_v1.zip", station, 2)
	})
	driveAdvice(b)
	b.step("another profile", func(b *browser) {
		b.pick("")
		b.choose(soundArchive())
		b.shows(".outcome.undecided", "profile “station” was not applied", "before you send it")
		b.expect(`$("#report").innerText.includes("ready to hand on")`, "false")

		b.choose(b.file("quiz_v1.zip", desktopArchive()))
		b.pick("broadcast")
		b.click(".mend")
		b.shows(".mended.undecided", "profile “station” was not applied")
		b.expect(`$(".mended").innerText.includes("Send that file")`, "false")
		b.downloadMended("quiz_v1-fixed.zip", broadcast(), 4)

		b.click(".use-house")
		b.expect(`[$("[name=profile]:checked").value, $(".bypassed")]`, "station,")
	})
}
