package work

import (
	"archive/zip"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
)

type file struct {
	pathname, content string
	// unpacked counts the octets in a nested archive.
	unpacked int
}

func zipOf(files []file) string {
	var archive strings.Builder
	w := zip.NewWriter(&archive)
	for _, f := range files {
		content, err := w.CreateHeader(&zip.FileHeader{Name: f.pathname, Method: zip.Store})
		if err == nil {
			_, err = io.WriteString(content, f.content)
		}
		if err != nil {
			panic(err)
		}
	}
	if err := w.Close(); err != nil {
		panic(err)
	}
	return archive.String()
}

// shape builds an archive whose size is in proportion to n.
type shape struct {
	name  string
	build func(n int) []file
}

// repeat numbers each "¤" in the copies.
func repeat(text string, n int) string {
	var all strings.Builder
	for i := range n {
		all.WriteString(strings.ReplaceAll(text, "¤", fmt.Sprint(i)))
	}
	return all.String()
}

// grammar is what the files for one reader are drawn from.
type grammar struct {
	ending, head, tail string
	// A piece may be two with "…" between them. All copies of the first then come before all of the second.
	pieces []string
}

// draw returns a shape of a few files. In each, some pieces are repeated, one inside the other.
func (g grammar) draw(name string, random *rand.Rand) shape {
	const files, layers = 4, 3
	drawn := make([][]string, files)
	for i := range files * layers {
		var before, after string
		for range 1 + random.IntN(2) {
			opener, closer, _ := strings.Cut(g.pieces[random.IntN(len(g.pieces))], "…")
			before, after = before+opener, closer+after
		}
		drawn[i/layers] = append(drawn[i/layers], before+"…"+after)
	}
	return g.shapeOf(name, drawn)
}

// eachAlone returns a shape with a file for each piece, so that none is left to chance.
func (g grammar) eachAlone(name string) shape {
	return g.shapeOf(name, slices.Collect(slices.Chunk(g.pieces, 1)))
}

// shapeOf takes the pieces of each file, from the outermost.
func (g grammar) shapeOf(name string, files [][]string) shape {
	return shape{name, func(n int) (list []file) {
		for i, pieces := range files {
			start, end := g.head, g.tail
			for _, piece := range pieces {
				opener, closer, _ := strings.Cut(piece, "…")
				start, end = start+repeat(opener, n), repeat(closer, n)+end
			}
			list = append(list, file{pathname: fmt.Sprint(i, g.ending), content: start + end})
		}
		return list
	}}
}

func pngChunk(kind, data string) string {
	chunk := binary.BigEndian.AppendUint32(nil, uint32(len(data)))
	return string(binary.BigEndian.AppendUint32(append(chunk, kind+data...), crc32.ChecksumIEEE([]byte(kind+data))))
}

func grammars() []grammar {
	pieces := func(list string) []string { return strings.Split(list, "|") }
	const armour = "-----BEGIN RSA " + "PRIVATE KEY-----"
	return []grammar{
		{".html", "", "", pieces(`<div>…</div>|<b>…</b>|<p>|<a href=¤>|<i id=¤>…x|<svg>…</g>|<table><td>…</table>|<li>|` +
			`<button>|…</span>|<span>|<template>…</template>|<object>|<form>…</form>|<select><option>|…</h1>|<x¤>`)},
		{".html", "", "", pieces(`<noscript>…</noscript>|<iframe srcdoc="…">|<script><!--|<!--|-|<|&amp|&#1|<a a¤ |` +
			`<img srcset="a¤,…">|<base href=a/>|<style>…</style>|<p style=a:url(¤)>|<![CDATA[|<a href=../¤/a/b>`)},
		{".css", "", "", pieces(`url(…)|url(¤)|"|'|\|/*|*/|{…}|url(data:(|url(data:()|url(a b|;|--a¤:url(¤);|b:var(--a¤);|` +
			`@import "¤";|image-set(…)|"a;b:"c| `)},
		{".svg", `<svg xmlns="http://www.w3.org/2000/svg">`, "</svg>", pieces(`<g>…</g>|<use href="¤"/>|&#65;|<!-- -->|` +
			`<g xmlns:a¤="b"/>|<a¤:b/>|<style>a{b:url(¤)}</style>|<![CDATA[]]]>|<g xml:base="a/">…</g>|é|<`)},
		{".xml", "<!DOCTYPE a [<!ENTITY e 'text'>", "]><a>&e;</a>", pieces(`<!ENTITY e¤ "&e;&e;">|<!ELEMENT a (b,c)>|` +
			`<!ENTITY % p¤ "<!-- -->">%p¤;|<!ATTLIST a b¤ CDATA "&e;">|<?a?>| `)},
		{".html", "<?xml version='1.0'?><html>", "</html>", pieces(`<br/>|<p>a</p>|<a href="¤"/>|<b>…</b>|&amp;`)},

		{".json", "[", "0]", pieces(`[…],0|{"a¤":[…],"b":0},0|"\u0041",|1.5e¤,|null,| `)},
		{".txt", "", "", pieces(armour + `|-|-----BEGIN |\n|` + "\n" + `|QUJD|Proc-Type: 4,ENCRYPTED|PuTTY-User-Key-File-2: | |"+"`)},
		{".pem", "", "", pieces("-----BEGIN CERTIFICATE-----\n|QUJD\n|-----END CERTIFICATE-----\n|# a\n|-| ")},
		{
			".png", "\x89PNG\r\n\x1a\n" + pngChunk("IHDR", "\x00\x00\xff\xff\x00\x00\xff\xff\x08\x00\x00\x00\x00") +
				pngChunk("IDAT", "\x78\x01"),
			pngChunk("IEND", ""),
			[]string{pngChunk("IDAT", ""), pngChunk("IDAT", "\x00\x00\x00\xff\xff"), pngChunk("IDAT", "\x00\x01\x00\xfe\xff\x00")},
		},
		{".jpg", "\xff\xd8\xff\xdb\x00\x43" + repeat("\x01", 65) + "\xff\xc0\x00\x0b\x08\x00\x01\x00\x01\x01\x01\x11\x01", "\xff\xd9", pieces(
			"\xff\xfe\x00\x02|\xff|\xff\xda\x00\x08\x01\x01\x00\x00\x3f\x00a|\xff\x00|\xff\xd0|\xff\xe1\x00\x06\xff\xd8\xff\xd9")},
		{".gif", "GIF89a\x01\x00\x01\x00\x00\x00\x00", ";", pieces(
			"!\xfe\x00|!\xfe\x01a\x01b\x00|,\x00\x00\x00\x00\x01\x00\x01\x00\x00\x02\x02D\x01\x00")},
		{".mp4", "\x00\x00\x00\x10ftypisom\x00\x00\x00\x00", "", pieces(
			"\x00\x00\x00\x08free|\x00\x00\x00\x10moov\x00\x00\x00\x08trak|\x00\x00\x00\x00moov|\x00\x00\x00\x09mdata")},
		{".wav", "RIFF\xff\xff\xff\x7fWAVE", "", pieces("JUNK\x00\x00\x00\x00|LIST\x04\x00\x00\x00INFO|data\x01\x00\x00\x00a\x00")},
		{".webp", "RIFF\xff\xff\xff\x0fWEBPVP8X\x00\x00\x00\x00", "", pieces("ANMF\x00\x00\x00\x00|EXIF\x01\x00\x00\x00a\x00")},
		{".avi", "RIFF\x04\x00\x00\x00AVI ", "", pieces("RIFF\x04\x00\x00\x00AVIX|RIFF\x0c\x00\x00\x00AVIXJUNK\x00\x00\x00\x00")},
		{".bmp", "BM" + repeat("\x00", 12) + "\x0c\x00\x00\x00\xff\xff\xff\xff\x01\x00\x18\x00", "", pieces("rgb")},
		{".ttc", "ttcf\x00\x01\x00\x00\x00\x00\xff\xff", "", pieces("\x00\x00\x10\x00|\x00\x00\x00\x10")},
		{".woff", "wOFFOTTO\x00\xff\xff\xff\xff\xff" + repeat("\x00", 30), "", pieces("head" + repeat("\x00\x00\x00\x04", 4))},
		{".woff2", "wOF2OTTO\x00\xff\xff\xff\xff\xff" + repeat("\x01", 34), "", pieces("\x01\x01|\x0a\x81\x00\x01|\x3fZapf\x01")},
		{".ppk", "", "", pieces("Private-Lines: 1|PRIVATE KEY|P|\\|Comment| ")},
		{".ttf", "\x00\x01\x00\x00\xff\xff\x00\x00\x00\x00\x00\x00", "", pieces("glyf\x00\x00\x00\x00\x00\x00\x00\x0c\x00\x00\x00\x04")},
		{".class", "\xca\xfe\xba\xbe\x00\x00\x00\x2d\xff\xff", "", pieces("\x01\x00\x01a|\x07\x00\x01|\x03\x00\x00\x00\x00")},
	}
}

// numbered returns n files. Each "¤" in the two texts is the file's number.
func numbered(n int, pathname, content string) (list []file) {
	for i := range n {
		number := strings.NewReplacer("¤", fmt.Sprint(i))
		list = append(list, file{pathname: number.Replace(pathname), content: number.Replace(content)})
	}
	return list
}

func withPage(content string, others []file) []file {
	return append(others, file{pathname: "index.html", content: content})
}

func shapes(seed uint64) []shape {
	list := []shape{
		{"deep near misses", func(n int) []file {
			deep := repeat("a/", n)
			return withPage(repeat("<a href=z¤/"+deep+"x.txt>", 5), numbered(1, "f/"+deep+"x.txt", ""))
		}},
		{"many namesakes", func(n int) []file {
			deep := repeat("a/", 20)
			return withPage(repeat("<a href=z¤/"+deep+"x.txt>", n/10), numbered(n/10, "f¤/"+deep+"x.txt", ""))
		}},
		{"a long namesake of short links", func(n int) []file {
			return withPage(repeat("<a href=x.txt>", n), numbered(1, repeat("é/", 3*n)+"x.txt", ""))
		}},
		{"links to folders", func(n int) []file {
			return withPage(repeat("<a href=¤/>", n), numbered(n/2, "¤/index.html", ""))
		}},
		{"links that climb", func(n int) []file {
			return withPage(repeat("<a href="+repeat("a/", n)+repeat("../", n)+"¤>", 5), nil)
		}},
		{"a chain of pages", func(n int) []file {
			list := withPage("<a href=0.html>", numbered(n/2, "¤.html", ""))
			for i := range n / 2 {
				list[i].content = fmt.Sprintf("<a href=%d.html><a href=index.html>", i+1)
			}
			return list
		}},
		{"a custom property used in many folders", func(n int) []file {
			return withPage("<style>"+repeat("a{--b:url(¤)}", n), numbered(n/2, "¤/a.css", "a{b:var(--b)}"))
		}},
		{"deep strays", func(n int) []file {
			return numbered(4, "¤/"+repeat(".git/.svn/b/", n)+"x.txt", "")
		}},
		{"long names in a nested archive", func(n int) []file {
			inner := numbered(4, "¤"+repeat(".key.pem.env_id_rsa", n/5)+"/"+repeat(".keys/", n)+"a", "")
			return []file{{pathname: "a.jar", content: zipOf(inner), unpacked: 4 * len(inner[0].pathname)}}
		}},
		{"many nested archives", func(n int) []file {
			return numbered(n/20, "¤.jar", zipOf(numbered(2, "¤.jar", zipOf(numbered(2, "¤.class", "")))))
		}},
	}
	random := rand.New(rand.NewPCG(seed, 0))
	for i, g := range grammars() {
		list = append(list, g.eachAlone(fmt.Sprintf("alone %d%s", i, g.ending)))
		for round := range (len(g.pieces) + 5) / 8 {
			list = append(list, g.draw(fmt.Sprintf("drawn %d%s %d", i, g.ending, round), random))
		}
	}
	return list
}
