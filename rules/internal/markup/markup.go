// Package markup reads XML, HTML and CSS as they stream past. It finds where XML
// stops being well-formed, and the links of all three. It opens nothing else.
package markup

import (
	"bytes"
	"io"
	"sync"
)

// Syntax is a way of reading a file.
type Syntax uint8

// The syntaxes.
const (
	None Syntax = iota
	// XML is read as XHTML or SVG if its root element says so.
	XML
	XHTML
	SVG
	HTML
	CSS
)

// IsXML reports whether a file of this syntax has to be well-formed.
func (s Syntax) IsXML() bool { return s == XML || s == XHTML || s == SVG }

// Format says how to read a file.
type Format struct {
	Syntax Syntax
	// Charset is the parameter of the file's Content-Type, if it has one.
	Charset string
}

// Position is a place in a file. Both count from 1, and columns count characters.
type Position struct{ Line, Column int32 }

// Fault is the first thing that keeps XML from being well-formed.
type Fault struct {
	Position
	Text string
}

// Document is what one reading found.
type Document struct {
	Fault *Fault
	// Unread names the limit that ended the reading, or is empty.
	Unread string
	// ClaimsXML says that the file is a page of HTML for which [ClaimsXML] holds. [Read] leaves it to
	// its caller to set this, and to give Fault and Unread from a second reading as XHTML.
	ClaimsXML bool

	Links Links
	// Variables has the custom properties of CSS that the file uses, each once.
	Variables []VariableUse
	// LinksUnseen says why the file may have more links, or is empty.
	LinksUnseen string
	// LinksHidden says that the reason lies in how the file is written, and is no limit.
	LinksHidden bool
	// Salvageable says that [Salvage] can find the links that Fault hides.
	Salvageable bool
}

// Read reads a file to its end, its first fault or a limit. A failure of r counts
// as the end. Links are kept only if they are wanted.
func Read(r io.Reader, f Format, wantLinks bool) Document {
	w := begin(r, f, wantLinks)
	defer w.release()
	switch f.Syntax {
	case XML, XHTML, SVG:
		return readXML(w, f)
	case HTML:
		w.scanHTML(nil)
	case CSS:
		scanCSS(&w.in, &w.links, holder{})
	case None:
	}
	return w.links.document()
}

// Salvage finds the links of XML that is not well-formed, by reading it as
// tolerantly as HTML is read.
func Salvage(r io.Reader, f Format) Document {
	w := begin(r, f, true)
	defer w.release()
	w.scanHTML(&salvage{syntax: f.Syntax})
	return w.links.document()
}

// ClaimsXML reports whether a page that starts with these octets says that it is XML:
// by an XML declaration, or by the DOCTYPE of HbbTV.
func ClaimsXML(start []byte, f Format) bool {
	w := begin(bytes.NewReader(start), f, false)
	defer w.release()
	in := &w.in
	if in.skipSpace(); in.has("<?xml") && isSpace(in.peekAt(len("<?xml"))) {
		return true
	}
	for in.take("<!--") {
		in.skipPast("-->")
		in.skipSpace()
	}
	doctype, _, _ := bytes.Cut(in.ahead(prescan), []byte(">"))
	isHbbTV := bytes.Contains(bytes.ToLower(doctype), []byte("-//hbbtv//"))
	return isHbbTV && in.hasAnyCase("<!DOCTYPE")
}

// workspace has the buffers that one file hands on to the next.
type workspace struct {
	buffer   [2 * MaxLink]byte
	in       cursor
	encoding encodingChoice
	links    collector
	tag      tag
	html     htmlScanner
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func begin(r io.Reader, f Format, wantLinks bool) *workspace {
	w := workspaces.Get().(*workspace)
	w.in = cursor{source: r, text: w.buffer[:0], at: Position{1, 1}}
	w.encoding = decode(&w.in, f)
	w.links.reset(wantLinks, w.encoding.witness == byDefault)
	return w
}

func (w *workspace) scanHTML(ofXML *salvage) {
	w.html.in, w.html.links, w.html.salvage = &w.in, &w.links, ofXML
	w.html.scan()
}

func (w *workspace) release() {
	w.in = cursor{}
	workspaces.Put(w)
}
