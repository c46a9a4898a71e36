package markup

import (
	"fmt"
	"strings"
	"testing"
)

const (
	xhtmlRoot = `<html xmlns="http://www.w3.org/1999/xhtml">`
	svgRoot   = `<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink">`
)

// destinations lists where the links of dir/page lead. "^" marks a climb above the top, and "!" a broken url().
func destinations(d Document) string {
	var list []string
	for link := range d.Links.All() {
		switch to := link.Resolve("dir/page"); {
		case link.Broken && !to.External:
			list = append(list, "!"+link.Target)
		case link.Variable != "":
			list = append(list, link.Variable+":"+link.Target)
		case link.IsOnDisk():
			list = append(list, "disk")
		case to.External != link.IsExternal():
			list = append(list, "(in doubt)")
		case to.External:
			list = append(list, to.Scheme+"@"+to.Host)
		case to.AboveTop:
			list = append(list, "^"+to.Pathname)
		default:
			list = append(list, strings.TrimPrefix(to.Pathname, "dir/"))
		}
	}
	return strings.Join(list, " ")
}

var linkCases = []struct {
	syntax     Syntax
	text, want string
}{
	{HTML, `<A HREF=a><img src = 'b' SRC=no><link href=" c
"><a href="#top"><a href=""><p href=no data-src=no>`, "a b c"},
	{HTML, `<img srcset="a 1x, b,c 2x,d, data:x,y 3x"><video poster=e><source srcset=f>`, "a b,c d data@ e f"},
	{HTML, `<!-- <a href=no> --><!--><a href=a><script src=b>"<a href=no>"</script ><a href=c>`, "a b c"},
	{HTML, `<script><!-- write("<script></script><a href=no>") --></script><a href=a>`, "a"},
	{HTML, `<textarea><a href=no></textarea><title><a href=no></title><noscript><img src=a></noscript>`, "a"},
	{HTML, `<p title="<a href=no>" style="background:url(&quot;a&quot;)"><style>b{c:url(b)}</style>`, "a b"},
	{HTML, `<style type="text/less">a{b:url(no)}</style><style><!-- a{b:url(a)} --></style>`, "a"},
	{HTML, `<a href="a&amp;b&copy=1&notit;&#x2e;x">`, "a&b&copy=1&notit;.x"},
	{HTML, `<a href=a><base href="sub/x"><base href=no/><a href="../b"><a href="#c">`, "sub/a b"},
	{HTML, `<base href="HTTP://me@Example.com:80/"><img src=a><img src=//b/c>`, "http@example.com http@b"},
	{HTML, `<meta http-equiv=Refresh content="0; URL='a'"><meta name=x content="1; url=no">` +
		`<meta http-equiv=refresh content=30>`, "a"},
	{HTML, `<applet codebase=lib archive="a, b" code=no.class></applet><img src=c>`, "lib/a lib/b c"},
	{HTML, `<svg><title/><use xlink:href="a#i"/><path fill="url(b#g)"/></svg><div fill="url(no)">`, "a b"},
	{HTML, "<meta charset=iso-8859-1><a href=caf\xe9><a href='unfinished", "café"},
	{HTML, "<meta name=x content='charset list'><meta charset=iso-8859-1><a href=c\x9cur>", "cœur"},
	{HTML, `<!-- <meta charset=iso-8859-1> --><meta charset=utf-8><a href=é>`, "é"},
	{HTML, inUTF16(`<a href=é>`), "é"},
	{HTML, "<a href=caf\xe9><a href=café>", "café café"},
	{HTML, "<meta charset=ibm037><a href=a>", "a"},
	{HTML, `<applet archive="my quiz.jar , b"></applet><object archive="c d"></object>`, "my quiz.jar b c d"},
	{HTML, `<div><svg><path d=""></div><script src=a></script><image src=b>`, "a b"},
	{HTML, `<frameset><frame src=a><noframes><body><a href=b><!-- </noframes><img src=no></frameset>`, "a b"},
	{HTML, `<img src="C:\me\a.png"><a href=file:///a><a href="FILE://host/a"><p style="q:url(d:\me)">`, "disk disk disk disk"},
	{HTML, `<template><img src=no><base href=no/><style>p{q:url(no)}</style></template><img src=a>`, "a"},
	{HTML, `<script src=a></script><a href=b></a><base href=sub/><script src=c></script>`, "a sub/b sub/c"},
	{HTML, `<img src=a><script></script><img src=b><base href=s/>`, "a s/b"},
	{HTML, `<iframe src=no srcdoc="<base href=s/><img src=a>"></iframe><img src=b><input src=no>`, "s/a b"},
	{HTML, "<img\fsrc=a\falt=b>", "a"},
	{HTML, strings.Repeat("<div><font size=2>", 5000) + "<p><img src=a>", "a"},

	{XHTML, `<?xml-stylesheet type="text/css" href="a"?>` + xhtmlRoot + `<base href="s/"/><img src="b"/></html>`, "a s/b"},
	{XHTML, xhtmlRoot + `<script src="a">w('<img src="no"/>')</script><!-- <a href="no"/> -->` +
		`<![CDATA[<a href="no"/>]]><style>/*<![CDATA[*/ @import "b"; /*]]>*/<!-- url(no) --></style></html>`, "a b"},
	{XHTML, xhtmlRoot + `<p xml:base="s/"><a xml:base="t/.." href="a"/></p><a href="b"/></html>`, "s/a b"},
	{XHTML, xhtmlRoot + `<a xmlns="urn:other" href="no"/><h:a xmlns:h="http://www.w3.org/1999/xhtml" href="a"/></html>`, "a"},
	{XHTML, xhtmlDoctype + `<html><a href="caf&eacute;"/></html>`, "café"},
	{SVG, `<!DOCTYPE svg [<!ENTITY d "img"><!ENTITY i "<use href='b'/>">]>` + svgRoot +
		`<image x:href="&d;/a"/>&i;<g style="fill:url(#g)" filter="url(c#f)"/><a x:href="d"/></svg>`, "img/a b c d"},
	{SVG, svgRoot + `<g xmlns:x="urn:other"><use x:href="no"/></g><use x:href="a"/></svg>`, "a"},
	{XHTML, xhtmlRoot + `<template><base href="no/"/><img src="no"/></template><img src="a"/><base href="s/"/></html>`, "s/a"},
	{XML, xhtmlRoot + `<a href="a"/></html>`, "a"},
	{XML, `<html x:version="1.0" xmlns:x="http://www.w3.org/1999/XSL/Transform"><a href="{no}"/></html>`, ""},
	{XML, `<?xml-stylesheet href='a'?><x:stylesheet xmlns:x="urn:x">` + xhtmlRoot + `<a href="{no}"/></html></x:stylesheet>`, "a"},

	{CSS, `@import "a"; @import url(b) supports(c:url(no)); p{q:URL( 'c' );r:\75rl(d\ e)}`, "a b c d e"},
	{CSS, `/* url(no) */ p{content:"url(no)";q:myurl(no);r:url(#id);s:url()} @namespace x url(no);`, ""},
	{CSS, `p{q:image-set("a" 1x type("no"), url(b) 2x);font:"no"} @supports (q:url(no)) {p{q:url(c?#ie)}}`, "a b c"},
	{CSS, `p{q:url(data:image/svg+xml;utf8,<g fill='url(%23no)'/>), url(a)}`, "data@ a"},
	{CSS, `p{q:url(data:image/svg+xml,<style>a{b:c}</style><g fill='url(%23no)'/>);r:url(a)}`, "data@ a"},
	{CSS, `p{q:url(data:,open;}r{s:rgb(0,0,0)}t{u:url(a)}`, "data@ a"},
	{CSS, `p{q:url(a(1).png);r:url(b c);s:url(it's);t:url(d)}`, "!a(1).png !b c !it's d"},
	{CSS, `p{--a:url(a);--B /**/ :{q:url(b);};r:var(--a,url(c))}q{--c:url(d)}r{s:url(e)}`, "--a:a --B:b c --c:d e"},
	{CSS, "p{{ color red;; }}} @ ! q{r:url(a)}", "a"},
	{CSS, "p{content:\"open;\nq:url(a)} p{content:'open} r{s:url(b)}", "a b"},
	{CSS, `p{q:url(open;} r{s:url(a)} p{q:url("open);} r{s:url("b")}`, "!open a !open b"},
	{CSS, `p{content:"open}q{r:url(a)}s{content:"x";t:url(b)}`, "a b"},
	{CSS, `p{font:it's;q:url('a')}r{s:url('b')}`, "a b"},
	{CSS, `p{content:"a;b:url(no);c:";q:"}url(no)"attr(x);r:url(a)}`, "a"},
	{CSS, "@charset \"iso-8859-1\"; p{q:url(caf\xe9)}", "café"},
	{CSS, `p{q:url("data:` + strings.Repeat("url(no)", MaxLink) + `"),url(a)}`, "data@ a"},
}

func TestLinks(t *testing.T) {
	for _, c := range linkCases {
		d := read(t, c.text, Format{Syntax: c.syntax})
		if got := destinations(d); got != c.want || d.Fault != nil || d.LinksUnseen != "" {
			t.Errorf("%.200q gave %q, want %q (%v %s)", c.text, got, c.want, d.Fault, d.LinksUnseen)
		}
	}
}

// The rows follow RFC 3986, section 5.4, from the base b/c/d.
func TestResolve(t *testing.T) {
	for target, want := range map[string]string{
		"g": "b/c/g", "./g": "b/c/g", "g/": "b/c/g/", "/g": "g", "?y": "b/c/d", "g?y/../x#s": "b/c/g", ";x": "b/c/;x",
		".": "b/c/", "..": "b/", "../g": "b/g", "../..": "", "../../g": "g", "../../../g": "^g", "/../g": "^g",
		"g.": "b/c/g.", "..g": "b/c/..g", "./g/.": "b/c/g/", "g/../h": "b/c/h", "g//h": "b/c/g//h", "g//../h": "b/c/g/h",
		"a%20b%C3%a9": "b/c/a bé", "100%": "b/c/100%", "a%2Fb": "b/c/a%2Fb", "%2e%2e/g": "b/g", "a+b": "b/c/a+b",
		"./g:h": "b/c/g:h", `a\b`: `b/c/a\b`,
	} {
		to := (&Link{Target: target}).Resolve("b/c/d")
		if to.AboveTop {
			to.Pathname = "^" + to.Pathname
		}
		if to.Pathname != want || to.External {
			t.Errorf("%s leads to %+v, want %s", target, to, want)
		}
	}
}

func TestPositionsOfLinks(t *testing.T) {
	for _, c := range []struct {
		syntax     Syntax
		text, want string
	}{
		{HTML, "<p>é\r\n<img\r\n  src= a srcset='b 1x,\n c 2x'>", "3:8 3:18 4:2"},
		{XHTML, "<html style='a:&quot;&quot;;b:url(a)'>\n<style>\n<![CDATA[b{c:url( \"b\")}]]></style></html>", "1:35 3:20"},
		{CSS, "\ufeffa{b:url(a)}" + strings.Repeat("\n/* é */", 20_000) + "@import 'b';", "1:9 20001:17"},
	} {
		var got []string
		for link := range read(t, c.text, Format{Syntax: c.syntax}).Links.All() {
			got = append(got, fmt.Sprintf("%d:%d", link.Line, link.Column))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%.100q has links at %v, want %s", c.text, got, c.want)
		}
	}
}

func TestSalvage(t *testing.T) {
	for text, want := range map[string]string{
		`<?xml-stylesheet href="a"?><html><script src="b"/><title/><br><img src="c"></html>`: "a b c",
		`<html><script>if (a < b) w('<img src="no">')</script><a href="a?b&c"/></html>`:      "a",
		` <?xml version="1.0"?><feed><a href="no"/></feed>`:                                  "",
	} {
		f := Format{Syntax: XML}
		if d := read(t, text, f); !d.Salvageable || d.LinksUnseen == "" {
			t.Errorf("%q gave %+v", text, d)
		}
		if d := Salvage(strings.NewReader(text), f); destinations(d) != want || d.LinksUnseen != "" {
			t.Errorf("%q gave %q, want %q", text, destinations(d), want)
		}
	}
}

func TestLimitsAreNamed(t *testing.T) {
	var attributes, laughs, chain strings.Builder
	for i := range MaxAttributes + 1 {
		fmt.Fprintf(&attributes, ` a%d=""`, i)
	}
	for i := range 2 * MaxEntityDepth {
		fmt.Fprintf(&chain, `<!ENTITY e%d "&e%d;">`, i, i+1)
		if i < 12 {
			fmt.Fprintf(&laughs, `<!ENTITY e%d "%s">`, i, strings.Repeat(fmt.Sprintf("&e%d;", i+1), 10))
		}
	}
	for _, c := range []struct {
		syntax     Syntax
		text, want string
	}{
		{XML, strings.Repeat("<a>", MaxDepth+1), "elements are nested"},
		{XML, "<!DOCTYPE a [<!ELEMENT a " + strings.Repeat("(", MaxDepth+1), "a declaration is nested"},
		{XML, "<" + strings.Repeat("a", MaxName+1) + "/>", "a name is longer"},
		{XML, "<a" + attributes.String() + "/>", "attributes"},
		{XML, "<!DOCTYPE a [" + laughs.String() + `<!ENTITY e12 "">]><a>&e0;</a>`, "entities expand"},
		{XML, "<!DOCTYPE a [" + chain.String() + `]><a b="&e0;"/>`, "entities are nested"},
		{XML, `<!DOCTYPE a [<!ENTITY e "` + strings.Repeat("x", MaxToken+1) + `">]><a/>`, "entities are longer"},
		{XHTML, `<!DOCTYPE html SYSTEM "own.dtd"><html><a href="&elsewhere;"/></html>`, "declared in another file"},
		{HTML, "<style>" + strings.Repeat(" ", MaxToken), "a style or an attribute"},
		{HTML, "<a href=" + strings.Repeat("a", MaxLink) + ">", "a link is longer"},
		{HTML, "<base href=" + strings.Repeat("a", MaxName+1) + ">", "a base is longer"},
		{HTML, strings.Repeat("<div>", MaxOpen), "leaves open more than"},
		{HTML, "<p><button>" + strings.Repeat("<div>", 2000), "misnested"},
		{HTML, "<iframe srcdoc='<noscript><iframe srcdoc=\"<noscript><iframe srcdoc=<p&amp;gt;>\">'>", "pages lie within pages"},
		{CSS, strings.Repeat("url(a)", MaxLinks+1), "more than the limit of 250000 links"},
	} {
		d := Read(strings.NewReader(c.text), Format{Syntax: c.syntax}, true)
		if !strings.Contains(d.LinksUnseen, c.want) || d.Fault != nil || (c.syntax == XML) != (d.Unread != "") {
			t.Errorf("%.50q gave %v, %q and %q, want %q", c.text, d.Fault, d.Unread, d.LinksUnseen, c.want)
		}
	}
}

func TestLinksTakeLittleMoreRoomThanTheirText(t *testing.T) {
	t.Parallel()
	const count, most = 10_000, 8
	links := Read(strings.NewReader(strings.Repeat("<a href=b.html>\n", count)), Format{Syntax: HTML}, true).Links
	if extra := len(links.packed.Value()) - links.Octets; links.Count != count || extra > most*count {
		t.Errorf("%d links take %d octets more than their text", links.Count, extra)
	}
}
