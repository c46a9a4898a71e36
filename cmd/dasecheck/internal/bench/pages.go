//go:build linux

package main

import (
	"bytes"
	"fmt"
	"html"
	"path/filepath"
	"strings"
)

const (
	pageCount  = 2000
	pageLength = 15_000
)

// pagesRow sets the profile application against unpacking the pages and checking only their markup.
func (b *bench) pagesRow() row {
	path := filepath.Join(b.workloads, "pages.zip")
	const script = `unzip -q "$1" -d "$2" && xmllint --noout "$2"/*/*.xhtml`
	return row{
		name: "pages", ours: []string{"validate", "--profile", "application", path},
		peers: [][]string{{"sh", "-c", script, "sh", path, b.scratch}},
		ratio: 0.5, mebibytes: 96, skipOlder: true,
	}
}

func pageName(n int) string { return fmt.Sprintf("part%02d/page%04d.xhtml", n/100, n) }

// pages is an application that the profile accepts. Each paragraph has a link to another page.
func (m *maker) pages() []file {
	var prose []string
	for line := range strings.Lines(string(join(m.sources(20_000, 40_000)))) {
		text, isComment := strings.CutPrefix(strings.TrimSpace(line), "// ")
		if isComment && !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
			prose = append(prose, html.EscapeString(text))
		}
	}
	files := []file{{"main.css", []byte("body { color: white; background: navy }\n")}}
	for n := range pageCount {
		page := bytes.NewBufferString(`<?xml version="1.0" encoding="UTF-8"?>
<html xmlns="http://www.w3.org/1999/xhtml">
<head><title>Page</title><link rel="stylesheet" href="../main.css"/></head>
<body>
`)
		for page.Len() < pageLength {
			lines := prose[m.random.IntN(len(prose)-4):]
			fmt.Fprintf(page, "<p class=\"text\">%s <em>%s</em>\n%s <a href=\"../%s#top\">%s</a></p>\n",
				lines[0], lines[1], lines[2], pageName(m.random.IntN(pageCount)), lines[3])
		}
		page.WriteString("</body>\n</html>\n")
		files = append(files, file{pageName(n), page.Bytes()})
	}
	return files
}
