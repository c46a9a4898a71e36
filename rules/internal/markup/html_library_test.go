package markup

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
)

var soups = flag.Int("soups", 5000, "how many random pages and style sheets to put to the libraries")

// A kind of soup is drawn from a few of these groups, so that their tags meet often. Each "@"
// becomes a link of its own. An image has one link in HTML and another in SVG, so it shows which it is in.
var soupGroups = []string{
	"<svg>|<svg>|</svg>|<svg/>|<g>|</g>|<path fill=url(@)/>|<foreignObject>|</foreignObject>|<desc>|<use xlink:href=@>",
	"<math>|</math>|<mi>|</mi>|<mglyph>|<annotation-xml>|<annotation-xml encoding=text/html>|<svg>",
	"<div>|</div>|<p>|</p>|<h1>|</h2>|<span>|</span>|<x-y>|</x-y>|<br>|</br>|<hr>|<section>|</section>|<button>|</button>",
	"<b>|</b>|<i>|</i>|<a href=@>|</a>|<font color=red>|</font>|<nobr>|</nobr>|<div>|</div>|<p>",
	"<table>|</table>|<tr>|</tr>|<td background=@>|</td>|<tbody background=@>|</tbody>|<caption>|</caption>|<colgroup>|<col>",
	"<ul>|</ul>|<li>|</li>|<dd>|<dt>|</dd>|<ruby>|<rt>|</rt>|<select>|</select>|<option>|</option>|<input type=image src=@>",
	"<form action=@>|</form>|<object data=@>|</object>|</body>|</html>|<head>|</head>|<frame src=@>|<link href=@>",
	"<script src=@>|</script>|<textarea>|</textarea>|<title>|</title>|<xmp>|</xmp>|<iframe src=@>|</iframe>|<script>|<!--|-->",
	`<!--|-->|--!>|<!-->|<![CDATA[|]]>|<?x|</ |<|>|"|'|<IMG/SRC='@'|<img src="@&amp;b&copy=&#65;" src=@>|<img alt=|<img =src=@ `,
	"<template>|</template>|<style>p{q:url(@)}</style>|<noscript><img src=@></noscript>|<noframes><a href=@></noframes>",
}

const everySoup = "<image src=@ href=@ />|<image src=@ href=@ />|<svg>|x| "

func drawSoup(random *rand.Rand) string {
	pieces := strings.Split(everySoup, "|")
	for range 1 + random.IntN(3) {
		pieces = append(pieces, strings.Split(soupGroups[random.IntN(len(soupGroups))], "|")...)
	}
	var soup strings.Builder
	soup.WriteString([]string{"", "", "<!DOCTYPE html>", "<!DOCTYPE html>", "<body background=@>"}[random.IntN(5)])
	for range random.IntN(30) {
		soup.WriteString(pieces[random.IntN(len(pieces))])
	}
	return numberLinks(soup.String())
}

var linkMark = regexp.MustCompile("@")

func numberLinks(soup string) string {
	count := 0
	return linkMark.ReplaceAllStringFunc(soup, func(string) string {
		count++
		return fmt.Sprint("n", count)
	})
}

var (
	soupLinks = map[string]string{
		"img": "src", "script": "src", "iframe": "src", "input": "src", "frame": "src", "a": "href", "link": "href",
		"td": "background", "tbody": "background", "body": "background", "form": "action", "object": "data",
	}
	plainURL = regexp.MustCompile(`url\((n\d+)\)`)
)

// linksInTree returns the links that a soup has in the tree which the library builds.
func linksInTree(t *testing.T, n *html.Node) (links []string) {
	addCSS := func(css string) {
		for _, match := range plainURL.FindAllStringSubmatch(css, -1) {
			links = append(links, match[1])
		}
	}
	isHTML, isSVG := n.Type == html.ElementNode && n.Namespace == "", n.Namespace == "svg"
	for _, a := range n.Attr {
		switch {
		case isHTML && a.Key == soupLinks[n.Data], isSVG && a.Key == "href":
			links = append(links, strings.TrimSpace(a.Val))
		case isSVG && a.Key == "fill":
			addCSS(a.Val)
		}
	}
	switch {
	case isHTML && n.Data == "template":
		return links
	case n.FirstChild == nil:
	case (isHTML || isSVG) && n.Data == "style":
		addCSS(n.FirstChild.Data)
	case isHTML && (n.Data == "noscript" || n.Data == "noframes"):
		return append(links, linksByLibrary(t, n.FirstChild.Data)...)
	}
	for child := range n.ChildNodes() {
		links = append(links, linksInTree(t, child)...)
	}
	return links
}

func linksByLibrary(t *testing.T, soup string) []string {
	root, err := html.Parse(strings.NewReader(soup))
	if err != nil {
		t.Fatalf("%q: %v", soup, err)
	}
	return linksInTree(t, root)
}

func targetsOf(d Document) (targets []string) {
	for link := range d.Links.All() {
		targets = append(targets, link.Target)
	}
	return targets
}

// asSet allows for the tree, in which elements are moved and copied.
func asSet(links []string) []string { return slices.Compact(slices.Sorted(slices.Values(links))) }

// libraryDeparts matches where the two are known to differ.
var libraryDeparts = regexp.MustCompile(
	// It ignores the rest of a page in which a template starts inside SVG or MathML.
	`<(svg|math).*<template|` +
		// After a table, it takes an element of SVG or MathML that has the name of a part of one for that part.
		`<(svg|math).*<(colgroup|caption|tbody|tr|td).*<(foreignObject|desc|title|mi|annotation-xml).*<table|` +
		// In a comment within a script, it takes a second "<!--" for the end of the comment.
		`<script.*<!--.*<.*<script|` +
		// Here it follows the standard, and copies an a out of a template. We keep no attributes to copy.
		`<template.*<a .*<(object|td|caption)`)

func TestHTMLAgreesWithTheLibrary(t *testing.T) {
	t.Parallel()
	random, compared, failures := rand.New(rand.NewPCG(1, 2)), 0, 0
	differs := func(soup string) bool {
		ours := Read(strings.NewReader(soup), Format{Syntax: HTML}, true)
		return !libraryDeparts.MatchString(soup) && !slices.Equal(asSet(targetsOf(ours)), asSet(linksByLibrary(t, soup)))
	}
	for range *soups {
		soup := drawSoup(random)
		if !libraryDeparts.MatchString(soup) {
			compared += len(linksByLibrary(t, soup))
		}
		if differs(soup) {
			soup = shrink(soup, differs)
			ours := Read(strings.NewReader(soup), Format{Syntax: HTML}, true)
			t.Errorf("%s has %q, and for the library %q", soup, targetsOf(ours), linksByLibrary(t, soup))
			if failures++; failures == 20 {
				return
			}
		}
	}
	if compared < *soups {
		t.Errorf("only %d links were compared", compared)
	}
}

// shrink takes out one tag after another, for as long as the soup still fails.
func shrink(soup string, fails func(string) bool) string {
	for _, span := range regexp.MustCompile(`<[^<>]*>?|[^<]+`).FindAllStringIndex(soup, -1) {
		if shorter := soup[:span[0]] + soup[span[1]:]; fails(shorter) {
			return shrink(shorter, fails)
		}
	}
	return soup
}
