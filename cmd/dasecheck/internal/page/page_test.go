package page_test

import (
	"archive/zip"
	"bytes"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"math/rand/v2"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/google/go-cmp/cmp"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/page"
	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/service"
	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/rules"
)

var (
	offline = flag.String("offline", "", "test the offline page in this `file`")
	picture = flag.String("picture", "", "write the README's picture to this `file`")
)

const soundArchive = "../../../../docs/sample/app.zip"

// serve starts the service on a free loopback port, and returns its address.
func serve(t *testing.T, token string) string {
	s := must(service.New(service.Config{
		MaxInput: 1 << 20, Workers: 2, Queue: 8, Timeout: patience, Grace: patience, Token: token,
		Log: slog.New(slog.DiscardHandler),
	}))
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	go s.Serve(t.Context(), listener) //nolint:errcheck // it ends with the test
	return "http://" + listener.Addr().String() + "/"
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

func TestServedPage(t *testing.T) {
	b := openBrowser(t, serve(t, "made-up"))
	b.step("token", func(b *browser) {
		b.choose(must(filepath.Abs(soundArchive)))
		b.shows("#trouble", "token is missing or wrong")
		b.do(chromedp.SendKeys(chromedp.CSS("#token"), "made-up"+kb.Enter))
		b.settle()
		b.shows(".outcome", "Accepted")
	})
	drive(b)
	b.step("too large", func(b *browser) {
		b.choose(b.file("large.zip", make([]byte, 2<<20)))
		b.shows("#trouble", "takes at most")
		b.expect(`$(".outcome")`, "null")
	})
}

// drive does what a supplier would, in either page.
func drive(b *browser) {
	b.step("sound", func(b *browser) {
		b.choose(must(filepath.Abs(soundArchive)))
		b.shows(".outcome.accepted", "app.zip", "Accepted", "A/100-5: conformant")
		b.click(".saving [value=html]")
		if report := b.download("app-report.html"); !bytes.Contains(report, []byte("<h1>Accepted</h1>")) {
			b.t.Errorf("the report is %.300s", report)
		}
	})
	b.step("faulty", func(b *browser) {
		b.choose(b.file("my app.zip", desktopArchive()))
		b.do(chromedp.Focus(chromedp.CSS("[name=profile]:checked")), chromedp.KeyEvent(kb.ArrowDown))
		b.settle()
		b.shows("#report", "Not accepted", "can mend both problems", "Folders are stored", "Content-Type")
		b.expect(`$(".command")`, "null")
	})
	b.step("mended", func(b *browser) {
		// The keyboard alone leads from the result to the mended archive.
		b.do(chromedp.Focus(chromedp.CSS("#again")), chromedp.KeyEvent(kb.Enter))
		b.settle()
		b.do(chromedp.KeyEvent(kb.Tab), chromedp.KeyEvent(kb.Enter))
		b.settle()
		b.shows(".mended", "my app-fixed.zip", "img/.DS_Store")
		mended := bytes.NewReader(b.download("my app-fixed.zip"))
		o := conformance.Options{Profile: must(rules.ShippedProfile("broadcast"))}
		if a := must(conformance.Validate(b.t.Context(), mended, mended.Size(), o)).Archives[0]; !a.Accepted || len(a.Entries) != 4 {
			b.t.Errorf("the download has %+v", a.Counts)
		}
		b.click("[name=profile][value='']")
	})
	b.step("no ZIP", func(b *browser) {
		b.evaluate(`{
			const dataTransfer = new DataTransfer();
			dataTransfer.items.add(new File(["Dear all"], "letter.zip"));
			$(".drop").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
		}`)
		b.settle()
		b.shows("#report", "letter.zip", "Not accepted", "The file is not a ZIP archive")
		b.expect(`$(".mend")`, "null")
	})
	b.step("markup", func(b *browser) {
		const name = `<img src=x onerror="document.title='run'"> 1+1%.zip`
		b.choose(b.file(name, zipOf(nil, "</main><script>document.title='run'</script><img src=x>/", "a")))
		b.shows("#report", name, "</main><script>")
		b.click(".mend")
		b.shows(".mended", "<img src=x onerror", "</main><script>")
		b.expect(`[document.images.length, document.scripts.length, document.title === "run"]`, "0,1,false")
	})
	b.step("batch", func(b *browser) {
		b.choose(must(filepath.Abs(soundArchive)), b.file("news.zip", desktopArchive()), b.file("empty.zip", nil))
		b.shows("#report", "2 of 3 archives not accepted", "Commonest causes")
		b.click("#a2 > summary")
		b.click("#a2 .mend")
		b.download("news-fixed.zip")
	})
	b.step("segments and password", func(b *browser) {
		folder := filepath.Dir(b.file("a.txt", make([]byte, 100_000)))
		split := exec.CommandContext(b.t.Context(), reporttest.Tool(b.t, "zip"), "-qX0", "-s", "64k", "-P", "sesame", "x.zip", "a.txt")
		split.Dir = folder
		must(split.Output())
		b.choose(filepath.Join(folder, "x.zip"), filepath.Join(folder, "x.z01"))
		b.shows("#report", "Type the password")
		b.do(chromedp.SendKeys(chromedp.CSS("#password"), "sesame"+kb.Enter))
		b.settle()
		b.click(".mend")
		b.download("x-fixed.zip")
	})
}

func TestOfflinePolicyLetsNothingOut(t *testing.T) {
	p := must(page.Offline([]byte("program"), []byte("support")))
	if !strings.HasPrefix(p.Policy, "default-src 'none';") || strings.Contains(p.Policy, "connect-src") || strings.Contains(p.Policy, "self") {
		t.Errorf("the policy is %s", p.Policy)
	}
}

// TestOfflinePage needs a page that make has built, since building one takes a while.
func TestOfflinePage(t *testing.T) {
	if *offline == "" {
		t.Skip("make test-offline builds the offline page and runs this test")
	}
	b := openBrowser(t, "file://"+filepath.ToSlash(*offline))
	b.step("empty", func(b *browser) { b.shows("header", "Works offline") })
	drive(b)
	b.step("large", checkLargeArchive)
	b.step("corpus", func(b *browser) {
		for _, sample := range reporttest.Corpus(b.t) {
			compareWithCommand(b, sample)
		}
	})
	b.step("sends nothing", func(b *browser) {
		b.expect(`performance.getEntriesByType("resource").map(r => r.name).filter(name => !/^(blob|data):/.test(name))`, "")
	})
}

// checkLargeArchive sees that the page answers, shows progress and can cancel while it works.
func checkLargeArchive(b *browser) {
	content := must(io.ReadAll(io.LimitReader(rand.NewChaCha8([32]byte{}), 8<<20)))
	var names []string
	for i := range 12 {
		names = append(names, fmt.Sprint(i))
	}
	large := b.file("large.zip", zipOf(content, names...))
	b.offer(large)
	b.await("progress", func() bool { return b.evaluate(`$("progress").value > 0`) == "true" })
	b.evaluate(`$("#cancel").click()`)
	b.settle()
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
	got := must(reports.Read(bytes.NewReader(b.download(stem + "-report.json"))))
	if diff := cmp.Diff(want.Archives, got.Archives); diff != "" {
		b.t.Errorf("%s: %.2000s", name, diff)
	}
}

// TestPicture takes the picture that the README shows.
func TestPicture(t *testing.T) {
	if *picture == "" {
		t.Skip("make picture runs this")
	}
	b := openBrowser(t, serve(t, ""))
	b.click("[name=profile][value=broadcast]")
	b.choose(b.file("weather.zip", desktopArchive()))
	b.shows("#report", "Not accepted")
	b.evaluate(`document.documentElement.style.overflow = "hidden"; scrollTo(0, 0)`)
	must(0, os.WriteFile(*picture, must(chromedp.Run(b.ctx, chromedp.CaptureScreenshot())), 0o644))
}
