package page_test

import (
	"archive/zip"
	"bytes"
	"context"
	"flag"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/service"
	"github.com/dasecheck/dasecheck/rules"
)

var picture = flag.String("picture", "", "write the README's picture to this `file`")

func soundArchive() string { return must(filepath.Abs("../../../../docs/sample/app.zip")) }

// serve starts the service on a free loopback port, and returns its address and a way to stop it.
func serve(t *testing.T, token string, own ...*rules.Profile) (url string, stop func()) {
	return serveAt(t, "127.0.0.1:0", token, own...)
}

func serveAt(t *testing.T, address, token string, own ...*rules.Profile) (url string, stop func()) {
	s := must(service.New(service.Config{
		MaxInput: 1 << 20, Workers: 2, Queue: 8, Timeout: patience, Grace: time.Millisecond, Token: token,
		Profiles: own, Hosts: []string{proxyName}, Log: slog.New(slog.DiscardHandler),
	}))
	listener := must(net.Listen("tcp", address))
	ctx, cancel := context.WithCancel(t.Context())
	stopped := make(chan bool)
	go func() {
		_ = s.Serve(ctx, listener) // the grace is short, and may run out
		close(stopped)
	}()
	return "http://" + listener.Addr().String() + "/", func() { cancel(); <-stopped }
}

// zipOf packs the same content under each name, much as a desktop would.
func zipOf(content []byte, names ...string) []byte {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for _, name := range names {
		h := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(2024, 5, 6, 7, 8, 0, 0, time.UTC)}
		if file := must(w.CreateHeader(h)); !strings.HasSuffix(name, "/") {
			must(file.Write(content))
		}
	}
	must(0, w.Close())
	return archive.Bytes()
}

func desktopArchive() []byte {
	return zipOf([]byte("<p/>"), "index.xml", "img/", "img/logo.png", "img/map.png", "style/", "style/main.css", "img/.DS_Store")
}

func TestServedPageInChromium(t *testing.T) {
	t.Parallel()
	b := startChromium(t)
	url, stop := serve(t, "")
	b.open(url)
	driveMainPath(b)
	driveTheRest(b)
	b.step("too large", func(b *browser) {
		b.choose(soundArchive(), b.file("large.zip", make([]byte, 2<<20)))
		b.shows("#trouble", "large.zip is too large", "1,048,576 bytes", "Make the archive smaller")
		b.expectNoResult()
		b.choose(soundArchive(), b.file("full.zip", make([]byte, 1<<20)))
		b.shows("#trouble", "Choose fewer")
	})
	b.step("server lost", func(b *browser) {
		b.choose(soundArchive())
		stop()
		b.click("#again")
		b.shows("#trouble", "Nothing was checked", "server cannot be reached")
		b.expectNoResult()
	})

	house := houseProfile(t)
	url, _ = serve(t, "made-up", house)
	b.open(strings.Replace(url, "127.0.0.1", proxyName, 1))
	b.expect("isSecureContext", "false")
	b.step("token", func(b *browser) {
		for _, wrong := range []string{"", "made-u", "“made-up”", "made\x01up"} {
			b.evaluate(`$("#token").value = ` + quoted(wrong))
			b.choose(soundArchive())
			b.shows("#trouble", "token is missing or wrong")
		}
		b.evaluate(`$("#token").value = ""`)
		b.write("#token", "made-up"+kb.Enter)
		b.settle()
		b.shows(".outcome", "ccepted")
	})
	driveHousePage(b, house)
}

func TestServedPageOfAStation(t *testing.T) {
	t.Parallel()
	b, station := startChromium(t), stationProfile(t)
	url, _ := serve(t, "", station)
	b.open(url)
	driveStationPage(b, station)
}

func TestServedPageFollowsARestart(t *testing.T) {
	t.Parallel()
	b, before, after := startChromium(t), stationProfile(t), houseProfile(t)
	url, stop := serve(t, "", before)
	restart := func(token string, own ...*rules.Profile) {
		stop()
		_, stop = serveAt(t, strings.Trim(strings.TrimPrefix(url, "http:"), "/"), token, own...)
	}
	b.open(url)
	b.step("another profile", func(b *browser) {
		b.choose(b.file("quiz_v1.zip", zipOf([]byte("<p/>"), "img/", "index.xml")))
		restart("", after)
		b.click(".mend")
		b.shows("#trouble", "Mending was stopped", "settings have changed")
		b.shows("label:has(:checked)", after.SHA256)
		b.expect(`[$(".mended"), $("form").textContent.includes(`+quoted(before.SHA256)+`)]`, ",false")
		if p := b.downloadReports("quiz_v1").Profile; p.SHA256 != after.SHA256 {
			b.t.Errorf("the report is under %+v", p)
		}
	})
	b.step("a token", func(b *browser) {
		restart("made-up", after)
		b.click("#again")
		b.shows("#trouble", "token is missing or wrong")
		b.write("#token", "made-up"+kb.Enter)
		b.settle()
		b.shows(".outcome", "Not accepted")
		b.pick("broadcast")
		b.shows(".bypassed", "“house” was not applied")
	})
}

func TestServedPageInFirefox(t *testing.T) {
	t.Parallel()
	b := startFirefox(t)
	url, _ := serve(t, "")
	b.open(url)
	driveMainPath(b)
}

// TestPicture takes the picture that the README shows.
func TestPicture(t *testing.T) {
	if *picture == "" {
		t.Skip("make picture runs this")
	}
	b := startChromium(t)
	url, _ := serve(t, "")
	b.open(url)
	b.pick("broadcast")
	b.choose(b.file("weather.zip", desktopArchive()))
	b.shows("#report", "Not accepted")
	b.evaluate(`(document.documentElement.style.overflow = "hidden", scrollTo(0, 0))`)
	b.do(chromedp.EmulateViewport(1200, 860))
	b.check(os.WriteFile(*picture, must(chromedp.Run(b.driver.(chromium).ctx, chromedp.CaptureScreenshot())), 0o644))
}
