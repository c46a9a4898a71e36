package markup

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// xmlParser checks a document by XML 1.0, fifth edition, whose sections the comments cite,
// and its namespaces. At a fault or a limit it makes its input end, so every loop stops.
type xmlParser struct {
	in       *cursor // the file, or the entity being expanded
	file     *cursor
	encoding encodingChoice
	syntax   Syntax

	fault  *Fault
	unread string

	word       excerpt // the last name read
	open       []element
	names      []byte // of the open elements, end to end
	attributes nameSet
	entities
	namespaces
	xmlLinks
}

func readXML(w *workspace, f Format) Document {
	p := xmlParser{in: &w.in, file: &w.in, encoding: w.encoding, syntax: f.Syntax}
	p.links, p.tag = &w.links, &w.tag
	p.document()

	switch {
	case p.unread != "":
		w.links.miss(p.unread)
	case p.fault != nil && (p.isPage || !p.rootSeen):
		w.links.hide("it is not well-formed, so the links after the fault cannot be read")
	}
	d := w.links.document()
	d.Fault, d.Unread = p.fault, p.unread
	// A tolerant reading knows nothing of the file's own entities, which a link may use.
	d.Salvageable = d.Fault != nil && d.LinksUnseen != "" && !p.linksMayUseEntities
	if !p.stopped() {
		d.Fault = p.namespaceFault
	}
	return d
}

func (p *xmlParser) stopped() bool { return p.fault != nil || p.unread != "" }

// position is that of the outermost reference while an entity is expanded.
func (p *xmlParser) position() Position {
	if len(p.expanding) > 0 {
		return p.reference
	}
	return p.file.position()
}

func (p *xmlParser) fail(text string) { p.failAt(p.position(), text) }

func (p *xmlParser) failAt(at Position, text string) {
	if !p.stopped() {
		if len(p.expanding) > 0 {
			text = fmt.Sprintf("in the entity %s, %s", quote(p.expanding[len(p.expanding)-1].name), text)
		}
		p.fault = &Fault{at, text}
	}
	p.in.stop()
}

func (p *xmlParser) giveUp(limit string) {
	if !p.stopped() {
		p.unread = limit
	}
	p.in.stop()
}

// lack fails because something else should come next.
func (p *xmlParser) lack(wanted string) {
	if c := p.in.peek(); c == end {
		p.fail("the text ends where " + wanted + " is needed")
	} else if r, length := p.character(); length > 0 {
		p.fail(wanted + " is needed, not " + describeCharacter(r))
	}
}

func (p *xmlParser) expect(s string) {
	if !p.in.take(s) {
		p.lack(`"` + s + `"`)
	}
}

func (p *xmlParser) expectSpace() {
	if !p.in.skipSpace() {
		p.lack("a space")
	}
}

func quote[T string | []byte](text T) string { return phrase.Quote(string(text)) }

// document is a prolog, one element, and then only comments and instructions: 2.1.
func (p *xmlParser) document() {
	if p.in.has("<?xml") && isSpace(p.in.peekAt(5)) {
		p.declaration()
	}
	p.miscellany()
	if p.in.take("<!DOCTYPE") {
		p.doctype()
		p.miscellany()
	}
	switch c := p.in.peek(); {
	case c == end:
		p.fail("the file has no element")
	case p.in.hasAnyCase("<!DOCTYPE"):
		p.fail("XML allows one DOCTYPE, in capital letters")
	case c != '<':
		p.lack(`"<"`)
	default:
		p.startTag()
		p.content(0)
	}
	if p.miscellany(); p.in.peek() != end {
		p.fail("only comments and processing instructions may follow the root element")
	}
}

func (p *xmlParser) miscellany() {
	for {
		switch p.in.skipSpace(); {
		case p.in.has("<!--"):
			p.comment()
		case p.in.has("<?"):
			p.instruction()
		default:
			return
		}
	}
}

// declaration has a version, and then perhaps an encoding and standalone: 2.8.
func (p *xmlParser) declaration() {
	p.in.take("<?xml")
	p.in.skipSpace()
	p.expect("version")
	version, at := p.declaredValue()
	if minor, ok := strings.CutPrefix(version, "1."); !ok || minor == "" || strings.Trim(minor, "0123456789") != "" {
		p.failAt(at, "the version of XML is "+quote(version)+", not 1.0")
	}
	spaced := p.in.skipSpace()
	if spaced && p.in.take("encoding") {
		p.checkEncoding(p.declaredValue())
		spaced = p.in.skipSpace()
	}
	if spaced && p.in.take("standalone") {
		value, at := p.declaredValue()
		if p.standalone = value == "yes"; !p.standalone && value != "no" {
			p.failAt(at, "standalone is "+quote(value)+", not yes or no")
		}
		p.in.skipSpace()
	}
	p.expect("?>")
}

func (p *xmlParser) declaredValue() (string, Position) {
	p.in.skipSpace()
	p.expect("=")
	p.in.skipSpace()
	at, mark := p.position(), p.openQuote()
	value := string(p.token())
	p.expect(string(rune(mark)))
	return value, at
}

// checkEncoding fails at an encoding that cannot be read, or that the file is not in: 4.3.3.
func (p *xmlParser) checkEncoding(name string, at Position) {
	set, known := findCharset(name)
	switch {
	case name == "" || !isLetter(int(name[0])) || strings.ContainsFunc(name, notInEncodingName):
		p.failAt(at, quote(name)+" is not the name of an encoding")
	case p.encoding.witness == byContentType:
	case !known:
		p.failAt(at, "the encoding "+quote(name)+" is unknown, so the text cannot be read")
	case !p.encoding.allows(set):
		p.failAt(at, "the file declares the encoding "+quote(name)+", but is not in it")
	}
}

func notInEncodingName(r rune) bool { return r == ':' || r >= 0x80 }

// content reads on until only floor elements are open, or an entity's text ends: 3.1.
func (p *xmlParser) content(floor int) {
	inEntity := len(p.expanding) > 0
	for inEntity || len(p.open) > floor {
		if p.style != nil {
			p.style.from(p.position())
		}
		switch p.text(less|ampersand|bracket, p.style) {
		case '<':
			p.markup(floor)
		case '&':
			p.expandReference(p.style, func() { p.content(len(p.open)) }, false)
		case ']':
			if p.in.has("]]>") {
				p.fail(`"]]>" ends no CDATA section; write ]]&gt;`)
			}
			p.in.move(1, p.style)
		default:
			if len(p.open) > floor {
				p.fail("the text ends before the end tag of " + p.describeOpen())
			}
			return
		}
	}
}

func (p *xmlParser) markup(floor int) {
	switch c := p.in.peekAt(1); {
	case c == '/':
		p.endTag(floor)
	case c == '?':
		p.instruction()
	case c != '!':
		p.startTag()
	case p.in.has("<!--"):
		p.comment()
	case p.in.has("<![CDATA["):
		at := p.position()
		p.in.take("<![CDATA[")
		p.style.from(p.position())
		p.textUpTo("]]>", bracket, p.style, at, "CDATA section")
	default:
		p.fail(`inside an element, "<!" can start only a comment or a CDATA section`)
	}
}

// comment has no two hyphens together but at its ends: 2.5.
func (p *xmlParser) comment() {
	at := p.position()
	p.in.take("<!--")
	p.textUpTo("--", hyphen, nil, at, "comment")
	if !p.in.take(">") {
		here := p.position()
		if len(p.expanding) == 0 {
			here.Column -= 2
		}
		p.failAt(here, `a comment has "--" inside it`)
	}
}

// instruction is a processing instruction: 2.6.
func (p *xmlParser) instruction() {
	at := p.position()
	p.in.take("<?")
	target := string(p.name("the name of a processing instruction"))
	if strings.EqualFold(target, "xml") {
		p.failAt(at, `an XML declaration must be at the very start of the file, as <?xml version="1.0"?>`)
	}
	if p.in.take("?>") {
		return
	}
	p.expectSpace()
	var keep *excerpt
	if target == "xml-stylesheet" && !p.rootSeen && p.links.wanted {
		keep = &excerpt{room: MaxToken}
		keep.from(p.position())
	}
	p.textUpTo("?>", question, keep, at, "processing instruction")
	if keep != nil && !p.stopped() {
		p.links.addStylesheet(keep)
	}
}

// textUpTo passes text and the closer after it, whose first octet is of the class.
func (p *xmlParser) textUpTo(closer string, first class, keep *excerpt, start Position, what string) {
	for p.text(first, keep) != end {
		if p.in.take(closer) {
			return
		}
		p.in.move(1, keep)
	}
	p.failAt(start, "the "+what+" that starts here is never closed")
}

// openQuote passes the mark that opens a literal, and returns it.
func (p *xmlParser) openQuote() (mark int) {
	if mark = p.in.peek(); quoteClass(mark) == 0 {
		p.lack("a value in quotation marks")
		mark = 0
	}
	p.in.skip(1)
	return cmp.Or(mark, '"')
}
