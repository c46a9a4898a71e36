//go:build linux

package main

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/dasecheck/dasecheck/dase/codec"
)

// linkRows are small archives whose links could cost far more than their size.
func (b *bench) linkRows() (rows []row) {
	bounded := func(name string, command ...string) row {
		return row{
			name: name, ours: append(command, "--profile", "application", filepath.Join(b.workloads, name+".zip")),
			skipOlder: true, milliseconds: 2000, mebibytes: 256,
		}
	}
	for _, name := range []string{"links-deep", "links-namesakes", "links-19m"} {
		r := bounded(name, "validate")
		r.rejected = true
		rows = append(rows, r)
	}
	return append(rows, bounded("links-fix", "fix", "--output", filepath.Join(b.scratch, ourArchive)))
}

func (m *maker) writeLinks() {
	m.save("links-deep.zip", m.buildTyped(nearMisses(15_000, 1)))
	m.save("links-namesakes.zip", m.buildTyped(nearMisses(100, 100)))
	m.save("links-19m.zip", m.buildTyped(linkFlood(80)))
	m.write("links-fix.zip", codec.Deflate, linkFlood(8)) // fix has the types to add
}

// nearMisses is a page of 100 dead links, that many folders deep, and files whose
// pathnames differ from the links only in the first folder.
func nearMisses(depth, namesakes int) []file {
	rest := strings.Repeat("/a", depth) + "/x.txt"
	page := bytes.NewBufferString("<!DOCTYPE html>\n")
	for n := range 100 {
		fmt.Fprintf(page, "<a href=\"z%d%s\">link</a>\n", n, rest)
	}
	files := []file{{"index.html", page.Bytes()}}
	for n := range namesakes {
		files = append(files, file{fmt.Sprintf("f%d%s", n, rest), []byte("text\n")})
	}
	return files
}

// linkFlood is pages that link to each other, each with nearly as many links as a file may have.
func linkFlood(pages int) []file {
	const linksInPage = 237_500
	page := bytes.NewBufferString("<!DOCTYPE html>\n")
	for n := range linksInPage {
		fmt.Fprintf(page, "<a href=%d.html>", n%pages)
	}
	files := make([]file, pages)
	for n := range files {
		files[n] = file{fmt.Sprintf("%d.html", n), page.Bytes()}
	}
	return files
}
