package markup

import (
	"bytes"

	"golang.org/x/net/html/atom"
)

// rawContent passes the content of an element of HTML, if that is text and has no tags.
// isFetched says whether the links in it count.
func (s *htmlScanner) rawContent(name atom.Atom, isFetched bool) {
	isFallback := name == atom.Noscript || name == atom.Noframes
	var text *excerpt
	if isFetched && (name == atom.Style || isFallback) {
		text = &excerpt{room: MaxToken}
		text.from(s.in.position())
	}
	switch name {
	case atom.Script:
		s.script()
	case atom.Plaintext:
		s.in.stop()
		return
	case atom.Noscript, atom.Noframes, atom.Style, atom.Textarea, atom.Title, atom.Xmp, atom.Iframe, atom.Noembed:
		if isFallback && s.isFallback { // the receiver that shows the one around it shows this too
			return
		}
		for s.in.until(less, text) != end && !s.atOwnEnd() {
			s.in.move(1, text)
		}
	default:
		return
	}
	switch {
	case text == nil:
	case isFallback:
		s.links.addPart(text, true)
	default:
		s.addStyle(text)
	}
	// The end tag closes the element, whatever the rules around it make of other end tags.
	if s.in.take("</") {
		s.name(&s.word, 0)
		s.attributes()
	}
	if s.tree.top().is(name) {
		s.tree.pop()
	}
}

// atTag reports whether a tag with the name comes next, after so many octets.
func (s *htmlScanner) atTag(offset int, name []byte) bool {
	after := s.in.peekAt(offset + len(name))
	return (isSpace(after) || after == '\f' || after == '/' || after == '>') &&
		bytes.EqualFold(s.in.ahead(offset + len(name))[offset:], name)
}

// atOwnEnd reports whether the end tag of the last start tag comes next.
func (s *htmlScanner) atOwnEnd() bool { return s.in.has("</") && s.atTag(len("</"), s.element.text) }

// script allows for a script that writes another inside "<!--", whose end tag is then not its own.
func (s *htmlScanner) script() {
	inComment, inInner := false, false
	for s.in.until(less|hyphen, nil) != end {
		switch {
		case s.in.has("-->"):
			inComment, inInner = false, false
		case s.in.has("<!--"):
			inComment = true
		case inComment && s.in.has("<") && s.atTag(len("<"), []byte("script")):
			inInner = true
		case !s.atOwnEnd():
		case !inInner:
			return
		default:
			inInner = false
		}
		s.in.skip(1)
	}
}

// styleAsXML returns the text of a style element in which references, comments and CDATA sections count.
func (s *htmlScanner) styleAsXML() *excerpt {
	text := &excerpt{room: MaxToken}
	for text.from(s.in.position()); s.in.until(less|ampersand, text) != end; text.from(s.in.position()) {
		switch next := s.in.peekAt(1); {
		case s.in.peek() == '&':
			s.reference(text)
		case s.in.take("<!--"):
			s.comment()
		case s.in.take("<![CDATA["):
			text.from(s.in.position())
			for s.in.until(bracket, text) != end && !s.in.take("]]>") {
				s.in.move(1, text)
			}
		case s.atOwnEnd(), s.salvage == nil && (isLetter(next) || next == '/'):
			return text
		default:
			s.in.move(1, text)
		}
	}
	return text
}

func (s *htmlScanner) addStyle(text *excerpt) {
	if s.tag.holdsCSS() {
		s.links.addCSS(text, holder{element: []byte("style")})
	}
}

// addPart takes the links of a page that stands as text within another: the srcdoc of an iframe,
// or, as a fallback, what a receiver shows in place of scripts or frames.
func (c *collector) addPart(text *excerpt, isFallback bool) {
	c.noteGaps(text)
	if !bytes.Contains(text.text, []byte("<")) {
		return
	}
	if c.partDepth == MaxPartDepth { // each level reads the text once more
		c.miss(overLimit("pages lie within pages deeper than", MaxPartDepth, "levels"))
		return
	}
	if c.parts[c.partDepth] == nil {
		c.parts[c.partDepth] = new(htmlScanner)
	}
	in, s, base := text.cursor(), c.parts[c.partDepth], c.base
	c.partDepth++
	s.in, s.links, s.depth, s.isFallback, s.base, s.hasBase = &in, c, c.partDepth, isFallback, base, false
	s.scan()
	s.in = nil
	c.partDepth, c.base = c.partDepth-1, base
}
