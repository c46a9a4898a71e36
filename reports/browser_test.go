package reports_test

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
)

// browse loads the report's page in headless Chromium. The function that it
// returns runs a script there, and compares the result.
func browse(t *testing.T, r *reports.Report) func(script, want string) {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(reporttest.Tool(t, "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.WSURLReadTimeout(2*time.Minute))
	page := render(t, reports.HTML, r)
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		requests.Add(1)
		_, _ = w.Write(page)
	}))
	t.Cleanup(server.Close)

	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	if err := chromedp.Do(ctx, chromedp.Navigate(server.URL)); err != nil {
		t.Fatal(err)
	}
	const helpers = `const $ = s => document.querySelector(s), count = s => document.querySelectorAll(s).length,
		set = (s, value) => { $(s).value = value; $(s).dispatchEvent(new Event("input", {bubbles: true})); };`
	return func(script, want string) {
		t.Helper()
		if got, err := chromedp.Run(ctx, chromedp.Evaluate[string]("String((() => {"+helpers+script+"})())")); err != nil || got != want {
			t.Errorf("%s\ngave %q, want %q (error: %v)", script, got, want, err)
		}
		if requests.Load() != 1 {
			t.Error("the page is not self-contained")
		}
	}
}

func TestPageKeepsHostileTextAsText(t *testing.T) {
	expect := browse(t, hostileReport(t))
	expect(`$("button[value='1']").click(); return [count("img"), count("script"), document.title === "run"]`, "0,2,false")
	expect(`return $(".entries td").textContent`, "198"+reports.Inert(hostile))
	expect(`return [$(".verdict b").textContent, count(".map path") > 0, count("mark") > 0, count(".card.waived")]`, "not conformant,true,true,1")
	expect(`return document.documentElement.scrollWidth <= innerWidth`, "true")
}

func TestPageOfTheMostEntries(t *testing.T) {
	names := make([]string, 65535)
	for i := range names {
		names[i] = fmt.Sprintf("f%05d.txt", i)
	}
	expect := browse(t, validate(t, emptyEntries(names, "x"), conformance.Options{}))
	expect(`return [count("*") < 5000, $(".entries [role=status]").textContent]`, "true,Entries 1 to 200 of 65535")
	expect(`dispatchEvent(new Event("beforeprint")); return count(".entries tbody tr")`, "5000")
	expect(`set(".entries input", "f65534"); return [count(".entries tbody tr"), $(".entries td").textContent]`, "1,f65534.txt")
}

func TestPageOfAThousandArchives(t *testing.T) {
	batch := new(reports.Report)
	for i := range 1000 {
		name := "a.txt"
		if i%100 == 7 {
			name = "img/"
		}
		batch.Merge(validate(t, emptyEntries([]string{name}, "x"), conformance.Options{Name: fmt.Sprintf("app%03d.zip", i)}))
	}
	expect := browse(t, batch)
	const shown = `return count(".archive:not([hidden])")`
	expect(`return [...$("#by-rule tbody tr").cells].map(c => c.textContent).filter(c => c.length < 20)`, "error,§4.2.1,pathname-folder,10,10")
	expect(`set("#filter-verdict", "conformant");`+shown, "990")
	expect(`set("#filter-verdict", ""); $("a[data-rule]").click();`+shown, "10")
	expect(`set("#filter-text", "APP907");`+shown, "1")
	expect(`dispatchEvent(new Event("beforeprint")); return count(".archive[open]")`, "1")
}
