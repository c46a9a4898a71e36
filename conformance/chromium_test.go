package conformance_test

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"path"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/rules"
)

// Each item is a page, or a list of pathnames and contents whose first file is the page.
// No other file is there, so each request for one shows a link.
var hardPages = [][]string{
	{`<div><svg><path d=""></div><script src=a.js></script>`},
	{`<svg><script src=no.js></script><image href=a.png /><p><image src=b.png href=no.png>`},
	{`<b><p></b><svg></p><image src=a.png href=no.png>`},
	{`<p><b></p><svg></b><image src=a.png href=no.png>`},
	{`<span><div><svg></span><image src=no.png href=a.png />`},
	{`<table><td><svg></table><image src=a.png href=no.png>`},
	{`<svg><font color=red><image src=a.png href=no.png>`},
	{`<svg><foreignObject><image src=a.png href=no.png></foreignObject><image src=no.png xlink:href=b.png />`},
	{`<svg><title><img src=a.png></title></svg><title><img src=no.png></title>`},
	{`<svg><![CDATA[ > <img src=no.png> ]]></svg><![CDATA[ > <img src=a.png> ]]>`},
	{`<svg><style>body{background:url(a&#46;png)}</style></svg>x`},
	{`<svg><foreignObject><template><img src=no.png></template><img src=a.png>`},
	{`<math><mi><image src=a.png></mi><image src=no.png>`},
	{`<template><img src=no.png><template></template><script src=no.js></script></template><img src=a.png>`},
	{`<template><base href=no/><textarea></template><img src=no.png></textarea></template><img src=a.png>`},
	{`<div><template shadowrootmode=open><base href=no/><img src=a.png></template></div><img src=b.png>`},
	{`<script src=a.js></script><link rel=stylesheet href=b.css><base href=s/><script src=c.js></script>`},
	{`<iframe src=a.txt></iframe><base href=s/><base href=no/><img src=b.png>`},
	{`<img src=a.png><script>0</script><base href=s/><img src=b.png>`},
	{`<script><!--<!--<script></script><img src=no.png></script><img src=a.png>`},
	{`<style>@import "a.css"; p{background:url(b.png)}</style><p style="list-style:url(c.png)">x<base href=s/>`},
	{`<script><!-- "<script></script><img src=no.png>" --></script><img src=a.png>`},
	{`<!--><img src=a.png><!-- --!><img src=b.png><!-- -- ><img src=no.png>`},
	{`<xmp><img src=no.png></xmp><noembed><img src=no.png></noembed><img src=a.png><plaintext></plaintext><img src=no.png>`},
	{`<frameset rows=*><frame src=a.txt><img src=no.png></frameset><frame src=no.txt>`},
	{`<p>text<frameset><frame src=no.txt></frameset><img src=a.png>`},
	{`<div><td background=no.png>x</td></div><table background=a.png><img src=b.png><tr><td background=c.png>x`},
	{`<select><option><img src=a.png></select><input src=no.png><input type=IMAGE src=b.png>`},
	{`<iframe src=no.txt srcdoc="<img src=&quot;a.png&quot;>"><img src=no.png></iframe>`},
	{"<img\fsrc=a.png\f><IMG/SRC='b.png'src=no.png><img src='\n c\t.png '><img src=d&amp;e&copy=.png>"},
	{"<img src=caf\xe9.png>"},
	{"<meta charset=iso-8859-2><img src=\xb1.png>"},
	{`<img srcset="a,b.png 1x"><video poster=c.png></video><img src="%64.png?x#y">`},
	{`<p style="background:url(no(1).png)">x<p style="background:url(a\ b.png)">x<p style="background:url('c.png">x`},
	{`<style>p{background:url(data:image/svg+xml,<g fill='url(%23no)'/>)}` + "\n" + `}</style><p>x`},
	{`<style>/* url(no.png) */ p:before{content:"url(no.png)"} p{background:\75rl(a.png),image-set("b.png" 1x)}</style><p>x`},
	{`<style>@namespace x url(no); @supports (background:url(no.png)){p{background:url(a.png)}}</style><p>x`},
	{`<style>:root{--unused:url(no.png)}</style><p>x`},
	{
		"index.html", `<link rel=stylesheet href=css/main.css><p>x`,
		"css/main.css", `@import "../theme/set.css"; p{background:var(--back)}`, "theme/set.css", `:root{--back:url(a.png)}`,
	},
	{"index.xhtml", appPage(`<template><img src="no.png"/></template><script src="a.js"/><base href="s/"/><img src="b.png"/>`)},
	{"index.xhtml", appPage(`<image src="no.png"/><textarea><script src="a.js"/></textarea>`)},
	{"index.svg", `<svg xmlns="http://www.w3.org/2000/svg" xmlns:l="http://www.w3.org/1999/xlink"><image l:href="a.png"/></svg>`},
}

// TestLinksAreWhatChromiumAsksFor shows each page in a frame, and serves them all on loopback.
func TestLinksAreWhatChromiumAsksFor(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("it starts a browser")
	}
	var frames string
	site, applications := map[string]string{}, make([][]appFile, len(hardPages))
	for i, texts := range hardPages {
		if len(texts) == 1 {
			texts = []string{"index.html", texts[0]}
		}
		applications[i] = pages(texts...)
		for _, f := range applications[i] {
			site[fmt.Sprintf("/%d/%s", i, f.pathname)] = f.content
		}
		frames += fmt.Sprintf("<iframe src=%d/%s width=60 height=60></iframe>", i, texts[0])
	}
	site["/frames.html"] = frames
	asked := missesOfChromium(t, site, "/frames.html")

	const deadLinks = "rules: [{id: r, severity: error, subject: link, when: linkFollowed && !linkBroken, " +
		"assert: linkFound, message: '|{linkPathname}'}]"
	for i, files := range applications {
		var got, want []string
		for _, f := range judged(t, deadLinks, files...).Findings {
			if _, pathname, isDead := strings.Cut(f.Message, "|"); isDead {
				got = append(got, pathname)
			}
		}
		for _, address := range asked {
			if pathname, isOwn := strings.CutPrefix(address, fmt.Sprintf("/%d/", i)); isOwn {
				want = append(want, pathname)
			}
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Errorf("%q has the dead links %q, but Chromium asks for %q", hardPages[i], got, want)
		}
	}
}

// missesOfChromium returns the paths that it asks for and the site lacks, sorted.
func missesOfChromium(t *testing.T, site map[string]string, first string) (misses []string) {
	t.Helper()
	var lock sync.Mutex
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if text, found := site[r.URL.Path]; found {
			w.Header().Set("Content-Type", cmp.Or(rules.MediaTypeByEnding(path.Base(r.URL.Path)), "text/plain"))
			fmt.Fprint(w, text)
			return
		}
		lock.Lock()
		defer lock.Unlock()
		misses = append(misses, r.URL.Path)
		http.NotFound(w, r)
	}))
	defer server.Close()
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	browser := exec.CommandContext(ctx, reporttest.Tool(t, "chromium"), "--headless", "--no-sandbox", "--disable-gpu",
		"--user-data-dir="+t.TempDir(), "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
		"--disable-background-networking", "--disable-component-update", "--window-size=1200,900",
		// It would also ask ahead for what it only guesses that a page needs.
		"--blink-settings=doHtmlPreloadScanning=false",
		"--virtual-time-budget=5000", "--dump-dom", server.URL+first)
	if output, err := browser.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	server.Close() // it waits for the handlers
	slices.Sort(misses)
	return slices.Compact(misses)
}
