package page_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"github.com/dasecheck/dasecheck/reports/reporttest"
)

var shots = flag.String("shots", "", "save screenshots of each step, light and dark, at both widths, in this `folder`")

// proxyName leads to loopback. A browser gives a page there only what it gives over plain HTTP.
const proxyName = "check.example"

// chromium drives a tab through the DevTools protocol.
type chromium struct{ ctx context.Context }

func startChromium(t *testing.T) *browser {
	t.Helper()
	// The default options turn off background networking, sync and metrics.
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(reporttest.Tool(t, "chromium")), chromedp.WSURLReadTimeout(patience),
		chromedp.Flag("host-resolver-rules", "MAP "+proxyName+" 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	for _, name := range []string{"disable-gpu", "disable-quic", "disable-component-update", "no-proxy-server"} {
		options = append(options, chromedp.Flag(name, true))
	}
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	b := &browser{t: t, uploads: t.TempDir(), downloads: t.TempDir()}
	limited, cancel := context.WithTimeout(context.Background(), 10*time.Minute)
	t.Cleanup(cancel)
	allocator, cancel := chromedp.NewExecAllocator(limited, options...)
	t.Cleanup(cancel)
	ctx, cancel := chromedp.NewContext(allocator)
	t.Cleanup(cancel)

	b.driver = chromium{ctx}
	b.do(chromedp.EmulateViewport(1200, 760))
	must(chromedp.CallBrowser(ctx, cdpbrowser.SetDownloadBehavior,
		cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: b.downloads}))
	return b
}

// do is for the steps that only Chromium takes.
func (b *browser) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	b.check(chromedp.Do(b.driver.(chromium).ctx, steps...))
}

func (c chromium) navigate(url string) error { return chromedp.Do(c.ctx, chromedp.Navigate(url)) }
func (c chromium) reload() error             { return chromedp.Do(c.ctx, chromedp.Reload()) }

func (c chromium) evaluate(expression string) (string, error) {
	return chromedp.Run(c.ctx, chromedp.Evaluate[string](expression, chromedp.EvalAwaitPromise))
}

func (c chromium) click(selector string) error {
	return chromedp.Do(c.ctx, chromedp.Click(chromedp.CSS(selector)))
}

func (c chromium) write(selector, text string) error {
	return chromedp.Do(c.ctx, chromedp.SendKeys(chromedp.CSS(selector), text))
}

func (c chromium) setFiles(selector string, paths []string) error {
	return chromedp.Do(c.ctx, chromedp.SetUploadFiles(chromedp.CSS(selector), paths))
}

// drop drags files or folders from the disk onto the page.
func (b *browser) drop(paths ...string) {
	b.t.Helper()
	b.evaluate(`void (window.dropped = new Promise(done => addEventListener("drop", done, {once: true})))`)
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1}
	for _, kind := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		must(chromedp.Call(b.driver.(chromium).ctx, input.DispatchDragEvent,
			input.DispatchDragEventParams{Type: kind, X: 100, Y: 100, Data: data}))
	}
	b.evaluate("window.dropped")
	b.settle()
}

func (c chromium) setTheme(theme string) {
	must(chromedp.Call(c.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: theme}},
	}))
}

func (c chromium) checkWidths(b *browser) {
	for _, width := range []int64{390, 1200} {
		b.do(chromedp.EmulateViewport(width, 760))
		b.expect(`document.documentElement.scrollWidth <= innerWidth`, "true")
		if *shots == "" {
			continue
		}
		for _, theme := range []string{"dark", "light"} {
			c.setTheme(theme)
			file := fmt.Sprintf("%s-%d-%s.png", strings.ReplaceAll(b.t.Name(), "/", "-"), width, theme)
			picture := must(chromedp.Run(c.ctx, chromedp.FullScreenshot(100)))
			b.check(os.WriteFile(filepath.Join(*shots, file), picture, 0o600))
		}
	}
}
