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

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
)

// TestPageInABrowser runs its subtests in one headless Chromium, at the width of a phone.
func TestPageInABrowser(t *testing.T) {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(reporttest.Tool(t, "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.WSURLReadTimeout(2*time.Minute))
	ctx, cancel := context.WithTimeout(context.Background(), 8*time.Minute)
	defer cancel()
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	defer cancel()
	ctx, cancel = chromedp.NewContext(ctx)
	defer cancel()
	if err := chromedp.Do(ctx, chromedp.EmulateViewport(390, 800)); err != nil {
		t.Fatal(err)
	}
	t.Run("hostile text", func(t *testing.T) { checkHostilePage(browse(ctx, t, hostileReport(t))) })
	t.Run("most entries", func(t *testing.T) { checkMostEntries(browse(ctx, t, mostEntries(t))) })
	t.Run("files to change", func(t *testing.T) { checkFilesToChange(browse(ctx, t, filesToChange(t))) })
	t.Run("batch", func(t *testing.T) { checkBatch(browse(ctx, t, thousandArchives(t))) })
	t.Run("changes", func(t *testing.T) { checkChanges(browse(ctx, t, changedBatch(t))) })
	t.Run("trends", func(t *testing.T) { checkTrends(browse(ctx, t, ledger(t, 250))) })
	t.Run("counts of changes", func(t *testing.T) { checkCounts(browse(ctx, t, everyDirection(t)), "13 whole, 0 explained") })
	t.Run("counts of trends", func(t *testing.T) { checkCounts(browse(ctx, t, ledger(t, 250)), "3 whole, 3 explained") })
	t.Run("back and print", func(t *testing.T) { checkBackAndPrint(ctx, t, browse(ctx, t, everyDirection(t))) })
}

// expectation runs a script in the page, and compares the result.
type expectation func(script, want string)

const pageHelpers = `
	const $ = s => document.querySelector(s), count = s => document.querySelectorAll(s).length;
	const set = (s, value) => { $(s).value = value; $(s).dispatchEvent(new Event("input", {bubbles: true})); };
	const open = s => new Promise(done => { $(s).ontoggle = done; $(s).open = true; });
	const fits = () => document.documentElement.scrollWidth <= innerWidth;`

func browse(ctx context.Context, t *testing.T, r *reports.Report) expectation {
	t.Helper()
	page := render(t, reports.HTML, r)
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/" && r.Header.Get("Sec-Fetch-Dest") == "document" && requests.Load() > 0 {
			requests.Add(-1) // the page itself is loaded again
		}
		requests.Add(1)
		_, _ = w.Write(page)
	}))
	t.Cleanup(server.Close)
	if err := chromedp.Do(ctx, chromedp.Navigate(server.URL)); err != nil {
		t.Fatal(err)
	}
	return func(script, want string) {
		t.Helper()
		call := "(async () => {" + pageHelpers + script + "})().then(String)"
		got, err := chromedp.Run(ctx, chromedp.Evaluate[string](call, chromedp.EvalAwaitPromise))
		if err != nil || got != want {
			t.Errorf("%s\ngave %q, want %q (error: %v)", script, got, want, err)
		}
		if requests.Load() != 1 {
			t.Error("the page is not self-contained")
		}
	}
}

func checkHostilePage(expect expectation) {
	expect(`return [$("h1").textContent, $(".verdict b").textContent, getComputedStyle($("h1")).color]`,
		"Not accepted,not conformant,rgb(180, 35, 24)")
	expect(`return [$("mark").checkVisibility(), $("dl").checkVisibility(), $(".hint").checkVisibility()]`,
		"false,false,true")
	expect(`await open(".record"); $("button[value='1']").click();
		return [count("img"), count("script"), document.title === "run"]`, "0,2,false")
	expect(`return $(".entries td").textContent`, "198"+reports.Inert(hostile))
	expect(`return [count(".map path") > 0, count(".card.waived"), fits()]`, "true,1,true")
	expect(`dispatchEvent(new Event("beforeprint")); return [$("mark").checkVisibility(), fits()]`, "true,true")
}

// filesToChange has more files with a space in their names than a report lists findings.
func filesToChange(t *testing.T) *reports.Report {
	var names []string
	for i := range 130 {
		names = append(names, fmt.Sprint("a ", i, ".txt"))
	}
	return named(t, "a.zip", underProfile(t, "extends: broadcast"), names...)
}

func checkFilesToChange(expect expectation) {
	const inView = `const seen = () => [...$("article.card").querySelectorAll("code")].filter(c => c.checkVisibility()).length;`
	expect(inView+`return [seen(), $(".rest summary").textContent]`, "4,and 126 more")
	expect(inView+`$(".rest summary").click(); return [seen(), $("pre").checkVisibility(), fits()]`, "130,false,true")
}

func mostEntries(t *testing.T) *reports.Report {
	names := make([]string, 65535)
	for i := range names {
		names[i] = fmt.Sprintf("f%05d.txt", i)
	}
	return validate(t, emptyEntries(names, "x"), conformance.Options{})
}

func checkMostEntries(expect expectation) {
	expect(`await open(".record"); return [count("*") < 5000, $(".entries [role=status]").textContent]`,
		"true,Entries 1 to 200 of 65535")
	expect(`dispatchEvent(new Event("beforeprint")); const rows = count(".entries tbody tr");
		dispatchEvent(new Event("afterprint")); return rows`, "5000")
	expect(`set(".entries input", "f65534"); return [count(".entries tbody tr"), $(".entries td").textContent]`,
		"1,f65534.txt")
}

func thousandArchives(t *testing.T) *reports.Report {
	batch := new(reports.Report)
	for i := range 1000 {
		name := "a.txt"
		if i%100 == 7 {
			name = "img/"
		}
		o := conformance.Options{Name: fmt.Sprintf("app%03d.zip", i)}
		batch.Merge(validate(t, emptyEntries([]string{name}, "x"), o))
	}
	return batch
}

func checkBatch(expect expectation) {
	const shown = `return count(".archive:not([hidden])")`
	expect(`return [$("h1").textContent, $("#causes h3").textContent, $("#causes b").textContent]`,
		"10 of 1,000 archives not accepted,Folders are stored as if they were files,10")
	expect(`return [$(".archive .path").textContent, $(".archive .why").textContent]`,
		"app007.zip,Folders are stored as if they were files")
	expect(`set("#filter-text", "folders are");`+shown, "10")
	expect(`set("#filter-text", ""); await open(".report > details");
		return [fits(), $("#causes h3").offsetWidth > 200, $("#causes b").getBoundingClientRect().right < 390]`,
		"true,true,true")
	expect(`set("#filter-verdict", "conformant");`+shown, "990")
	expect(`$("a[data-cause]").click();`+shown, "10")
	expect(`set("#filter-text", "APP907");`+shown, "1")
	expect(`dispatchEvent(new Event("beforeprint")); return count(".archive[open]")`, "1")
	expect(`await open("#a908 .record"); return [$("#a908 td").textContent, fits()]`, "img/,true")
}

func changedBatch(t *testing.T) *reports.Report {
	var o conformance.Options
	b := baselineOf(t, merged(named(t, "a.zip", o, "a"), named(t, "b.zip", o, "a"), named(t, "c.zip", o, "a")))
	run := merged(named(t, "a.zip", o, "a"), named(t, "b.zip", o, "b"), named(t, "d.zip", o, "a"))
	if err := b.Mark(run, false); err != nil {
		t.Fatal(err)
	}
	b.MarkMissing(run)
	return run
}

func checkChanges(expect expectation) {
	const shown = `return [...document.querySelectorAll(".archive:not([hidden]) .path")].map(e => e.textContent)`
	expect(`return fits()`, "true")
	expect(`set("#filter-change", "any");`+shown, "c.zip,b.zip,d.zip")
	expect(`$("a.change.missing").click();`+shown, "c.zip")
	expect(`set("#filter-change", "same");`+shown, "a.zip")
}

func checkTrends(expect expectation) {
	expect(`return [fits(), count(".bar-thin"), count(".period"), $(".lines pre").checkVisibility()]`, "true,250,2,false")
	expect(`set("#filter-text", "short APP20.zip"); return [count(".archive:not([hidden])"), $(".lines [role=status]").textContent]`,
		"0,1 match")
	expect(`set("#filter-text", ""); dispatchEvent(new Event("beforeprint"));
		return [$(".lines pre").innerText.split("\n").length, $(".figures td").checkVisibility(), fits()]`, "43,true,true")
}

// checkCounts follows every count that is a link. Each must lead to that many rows and
// lines, or to words that account for the rest.
func checkCounts(expect expectation, want string) {
	expect(`let whole = 0, explained = 0;
		for (const link of document.querySelectorAll("a[data-filter]")) {
			link.click();
			const promised = parseInt(link.textContent.replaceAll(",", ""));
			const lines = $(".lines:not([hidden]) pre")?.textContent.split("\n").length ?? 0;
			const listed = count(".archive:not([hidden])") + lines, rest = $("#filter-rest").textContent;
			if (listed === promised && rest === "") {
				whole++;
			} else if (rest.startsWith("Of " + promised + ", the newest " + listed + " are listed. The other " + (promised - listed))) {
				explained++;
			} else {
				return link.textContent + " leads to " + listed + ": " + rest;
			}
		}
		return whole + " whole, " + explained + " explained"`, want)
}

func checkBackAndPrint(ctx context.Context, t *testing.T, expect expectation) {
	t.Helper()
	const state = `return [$("#filter-text").value, $("#filter-direction").value, count(".archive:not([hidden])")]`
	const back = `await new Promise(done => { addEventListener("popstate", () => setTimeout(done, 50)); history.back(); });`
	expect(`set("#filter-text", "zip mixed"); $("a.change.better").click();`+state, ",better,2")
	expect(back+state, "zip mixed,,1")
	if err := chromedp.Do(ctx, chromedp.Reload()); err != nil {
		t.Fatal(err)
	}
	expect(state, "zip mixed,,1")
	if _, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"}); err != nil {
		t.Fatal(err)
	}
	expect(`set("#filter-direction", "mixed");
		return [$("#filter").checkVisibility(), $(".archive:not([hidden]) .mixed").checkVisibility(), $("#filter-said").innerText]`,
		"false,true,Filtered by search “zip mixed” and direction “mixed”.")
}
