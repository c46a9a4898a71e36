package page_test

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"

	"github.com/dasecheck/dasecheck/reports/reporttest"
)

var shots = flag.String("shots", "", "save screenshots of each step, at both widths, in this `folder`")

// patience bounds every wait. No test is meant to come near it.
const patience = 90 * time.Second

// browser is a headless Chromium with one page open.
type browser struct {
	ctx context.Context
	t   *testing.T
	// uploads and downloads are folders that last as long as the browser.
	uploads, downloads string
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// watchPolicy records what the page tries against its Content-Security-Policy, and its errors.
const watchPolicy = `window.faults = [];
	addEventListener("securitypolicyviolation", e => faults.push(e.violatedDirective));
	addEventListener("error", e => faults.push(e.message));
	addEventListener("unhandledrejection", e => faults.push(String(e.reason)));
	window.$ = selector => document.querySelector(selector); true`

func openBrowser(t *testing.T, url string) *browser {
	t.Helper()
	options := chromedp.DefaultExecAllocatorOptions[:]
	for _, name := range []string{"disable-gpu", "disable-quic", "disable-component-update"} {
		options = append(options, chromedp.Flag(name, true))
	}
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	options = append(options, chromedp.ExecPath(reporttest.Tool(t, "chromium")), chromedp.WSURLReadTimeout(patience))
	b := &browser{t: t, uploads: t.TempDir(), downloads: t.TempDir()}
	limited, cancel := context.WithTimeout(context.Background(), 10*time.Minute)
	t.Cleanup(cancel)
	allocator, cancel := chromedp.NewExecAllocator(limited, options...)
	t.Cleanup(cancel)
	b.ctx, cancel = chromedp.NewContext(allocator)
	t.Cleanup(cancel)

	b.do(chromedp.EmulateViewport(1200, 760), chromedp.Navigate(url))
	must(chromedp.CallBrowser(b.ctx, cdpbrowser.SetDownloadBehavior,
		cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: b.downloads}))
	b.expect(watchPolicy, "true")
	return b
}

// step runs a subtest in the open page. It must leave a page that fits a phone, with no fault.
func (b *browser) step(name string, test func(*browser)) {
	b.t.Run(name, func(t *testing.T) {
		b := &browser{b.ctx, t, b.uploads, b.downloads}
		test(b)
		b.expect(`faults.splice(0)`, "")
		for _, width := range []int64{390, 1200} {
			b.do(chromedp.EmulateViewport(width, 760))
			b.expect(`document.documentElement.scrollWidth <= innerWidth`, "true")
			if *shots != "" {
				file := fmt.Sprintf("%s-%d.png", strings.ReplaceAll(t.Name(), "/", "-"), width)
				must(0, os.WriteFile(filepath.Join(*shots, file), must(chromedp.Run(b.ctx, chromedp.FullScreenshot(100))), 0o600))
			}
		}
	})
}

func (b *browser) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.t.Fatal(err)
	}
}

func (b *browser) evaluate(script string) string {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[string](
		"Promise.resolve(eval("+quoted(script)+")).then(String)", chromedp.EvalAwaitPromise))
	if err != nil {
		b.t.Fatalf("%s: %v", script, err)
	}
	return value
}

func quoted(text string) string { return string(must(json.Marshal(text))) }

func (b *browser) expect(script, want string) {
	b.t.Helper()
	if got := b.evaluate(script); got != want {
		b.t.Errorf("%s\ngave %q, want %q", script, got, want)
	}
}

// shows fails the test unless the visible text of an element has each of the pieces.
func (b *browser) shows(selector string, pieces ...string) {
	b.t.Helper()
	text := b.evaluate("$(" + quoted(selector) + ")?.innerText")
	for _, piece := range pieces {
		if !strings.Contains(text, piece) {
			b.t.Errorf("%s does not show %q, but:\n%s", selector, piece, text)
		}
	}
}

func (b *browser) await(what string, holds func() bool) {
	b.t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.t.Fatalf("gave up waiting for %s; the page shows:\n%s", what, b.evaluate("document.body.innerText"))
		}
	}
}

// settle waits until the page has no work in hand.
func (b *browser) settle() {
	b.t.Helper()
	b.await("the work to end", func() bool { return b.evaluate(`$("#progress").hidden`) == "true" })
}

func (b *browser) click(selector string) {
	b.t.Helper()
	if b.evaluate("$("+quoted(selector)+")?.checkVisibility()") != "true" {
		b.t.Fatalf("%s is not in view; the page shows:\n%s", selector, b.evaluate("document.body.innerText"))
	}
	b.do(chromedp.Click(chromedp.CSS(selector)))
	b.settle()
}

// offer chooses files as the file dialogue would, and does not wait for the result.
func (b *browser) offer(paths ...string) {
	b.t.Helper()
	b.evaluate(`window.changed = new Promise(done => $("#files").addEventListener("change", done, {once: true})); 0`)
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#files"), paths))
	b.evaluate("changed")
}

func (b *browser) choose(paths ...string) {
	b.t.Helper()
	b.offer(paths...)
	b.settle()
}

// file writes a file to choose.
func (b *browser) file(name string, content []byte) string {
	path := filepath.Join(b.uploads, name)
	must(0, os.WriteFile(path, content, 0o600))
	return path
}

// download waits for the browser to save a file, and takes it from the folder.
func (b *browser) download(name string) []byte {
	b.t.Helper()
	path := filepath.Join(b.downloads, name)
	b.await(name, func() bool {
		info, err := os.Stat(path)
		return err == nil && info.Size() > 0
	})
	content := must(os.ReadFile(path))
	must(0, os.Remove(path))
	return content
}
