package page_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"maps"
	"slices"
	"strings"
	"time"
)

// This file sees that the page of stationProfile sends a supplier the right way.

type contents map[string]string

// checkFiles has the page check an archive of the files, each of which has the header's flags.
func (b *browser) checkFiles(files contents, flags uint16) {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		h := &zip.FileHeader{Name: name, Method: zip.Deflate, Flags: flags, Modified: time.Unix(1e9, 0)}
		must(must(w.CreateHeader(h)).Write([]byte(files[name])))
	}
	must(0, w.Close())
	b.choose(b.file("quiz_v1.zip", archive.Bytes()))
}

// showsNone fails the test if the visible text of the result has any of the pieces.
func (b *browser) showsNone(pieces ...string) {
	b.t.Helper()
	text := b.evaluate(`$("#report").innerText`)
	for _, piece := range pieces {
		if strings.Contains(text, piece) {
			b.t.Errorf("the page shows %q:\n%s", piece, text)
		}
	}
}

func pictures() (asJPEG, asPNG string) {
	var j, p strings.Builder
	dot := image.NewGray(image.Rect(0, 0, 1, 1))
	must(0, jpeg.Encode(&j, dot, nil))
	must(0, png.Encode(&p, dot))
	return j.String(), p.String()
}

func driveAdvice(b *browser) {
	asJPEG, asPNG := pictures()
	b.step("a Mac's twins", func(b *browser) {
		files := contents{"index.xhtml": `<html xmlns="http://www.w3.org/1999/xhtml"/>`, "Icon\r": ""}
		for i := range 132 {
			files[fmt.Sprintf("a/%03d.jpg", i)] = asJPEG
			files[fmt.Sprintf("__MACOSX/a/._%03d.jpg", i)] = "\x00\x05\x16\x07"
		}
		files["a/000.jpg"], files["a/131.jpg"], files["__MACOSX/._index.xhtml"] = asPNG, asPNG, "\x00\x05\x16\x07"
		b.checkFiles(files, 0)
		b.shows(".card.error", "a/000.jpg", "a/131.jpg", ".png")
		b.showsNone("Correct the markup")
	})
	b.step("many files to change", func(b *browser) {
		files := contents{}
		for i := range 26 {
			files[fmt.Sprintf("page %02d.txt", i)] = "text"
		}
		b.checkFiles(files, 0)
		b.click("details.rest summary")
		b.shows("#report", "page 25.txt")
	})
	b.step("a folder's name", func(b *browser) {
		b.checkFiles(contents{"index.txt": "text", "My App/a.txt": "text", "My App/b.txt": "text"}, 0)
		b.shows(".outcome .next", "folder", "My App")
	})
	b.step("damage is no limit", func(b *browser) {
		b.checkFiles(contents{"cut.jpg": asJPEG[:40], "index.xml": "<!DOCTYPE p [<!ELEMENT>]><p/>"}, 0)
		b.shows("#report", "cut.jpg", "index.xml")
		b.showsNone("too large", "split")
	})
	b.step("a habit of Java", func(b *browser) {
		const utf8Flag = 1 << 11
		b.checkFiles(contents{"a.txt": "text", "b.txt": "text", "c.txt": "text"}, utf8Flag)
		b.expect(`$("#report").innerText.match(/UTF-8/g).length`, "1")
	})
}
