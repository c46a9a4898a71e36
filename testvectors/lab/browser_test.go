//go:build unix

package lab_test

import (
	"context"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
)

func TestPageOnAPhoneInTheDark(t *testing.T) {
	t.Parallel()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(reporttest.Tool(t, "chromium")), chromedp.DisableGPU,
		chromedp.Flag("blink-settings", "preferredColorScheme=0"), // dark
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.WSURLReadTimeout(2*time.Minute))
	folder := t.TempDir()
	write(t, folder, "record.html", render(t, untidy(t), reports.HTML))

	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	defer cancel()
	ctx, cancel = chromedp.NewContext(ctx)
	defer cancel()
	address := "file://" + filepath.Join(folder, "record.html")
	if err := chromedp.Do(ctx, chromedp.EmulateViewport(390, 800), chromedp.Navigate(address)); err != nil {
		t.Fatal(err)
	}
	for script, want := range map[string]string{
		`getComputedStyle(document.body).backgroundColor`:                                                            "rgb(18, 22, 28)",
		`document.documentElement.scrollWidth <= innerWidth`:                                                         "true",
		`[...document.querySelectorAll(".matrix td")].some(cell => cell.getBoundingClientRect().right > innerWidth)`: "false",
		`[...document.querySelectorAll(".matrix .status:not(:empty)")].every(result =>
			Math.abs(result.offsetTop - result.previousElementSibling.offsetTop) < 5)`: "true",
	} {
		if got, err := chromedp.Run(ctx, chromedp.Evaluate[string]("String("+script+")")); err != nil || got != want {
			t.Errorf("%s\ngave %q, want %q (error: %v)", script, got, want, err)
		}
	}
}
