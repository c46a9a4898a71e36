package markup

import (
	"bytes"
	"html"

	"golang.org/x/net/html/atom"
)

// htmlScanner finds tags as the tokenizer of the HTML Standard does (section 13.2.5),
// to which no text is wrong, and takes the links of those that a browser would heed.
type htmlScanner struct {
	in    *cursor
	links *collector
	tag   tag
	tree  tree
	// salvage is nil unless the file is XML that is not well-formed. It then takes the place of tree.
	salvage *salvage

	// depth counts the pages around this one, if it is part of another: see [collector.addPart].
	depth int
	// isFallback says that the part is what a receiver with no scripts or no frames shows.
	isFallback bool
	// base is for the links of a part. That of a whole page is the collector's.
	base    string
	hasBase bool

	element, word excerpt
}

func (s *htmlScanner) scan() {
	s.tree.reset()
	for s.links.wanted && s.text() {
		switch c := s.in.peekAt(1); {
		case isLetter(c):
			s.in.skip(1)
			s.startTag()
		case c == '/' && isLetter(s.in.peekAt(2)):
			s.in.skip(2)
			s.endTag()
		case s.in.take("<!--"):
			s.comment()
		case s.likeXML() && s.in.take("<![CDATA["):
			s.in.skipPast("]]>")
		case s.salvage != nil && !s.salvage.rootSeen && s.in.take("<?xml-stylesheet"):
			text := excerpt{room: MaxToken}
			text.from(s.in.position())
			s.in.until(greater, &text)
			s.links.addStylesheet(&text)
		case c == '!' || c == '?' || c == '/':
			s.tree.hasDoctype = s.tree.hasDoctype || (!s.tree.inBody && s.in.hasAnyCase("<!doctype"))
			s.in.skipPast(">")
		default:
			s.in.skip(1)
			s.tree.text(false)
		}
		s.checkLimits()
	}
}

// likeXML reports whether XML's habits hold here, as they do inside SVG and MathML.
func (s *htmlScanner) likeXML() bool { return s.salvage != nil || s.tree.top().vocabulary != inHTML }

// text passes what comes before the next "<", and reports whether there is one.
func (s *htmlScanner) text() bool {
	if s.in.peek() == '<' {
		return true
	}
	s.skipSpace()
	s.tree.text(s.in.peek() == '<')
	return s.in.until(less, nil) != end
}

// skipSpace also passes form feeds, which are space to HTML but not to XML.
func (s *htmlScanner) skipSpace() {
	for s.in.skipSpace(); s.in.peek() == '\f'; s.in.skipSpace() {
		s.in.skip(1)
	}
}

func (s *htmlScanner) checkLimits() {
	switch {
	case len(s.tree.open) > MaxOpen || len(s.tree.formats) > MaxOpen:
		s.links.giveUp(overLimit("it leaves open more than", MaxOpen, "elements"))
	case s.tree.work > TangleAllowance+TangleGrowth*s.in.offset():
		s.links.giveUp(overLimit("its tags are so misnested that they take more than", TangleGrowth, "steps an octet"))
	}
}

func (s *htmlScanner) comment() {
	if s.in.take(">") || s.in.take("->") {
		return
	}
	for s.in.until(hyphen, nil) != end && !s.in.take("-->") && !s.in.take("--!>") {
		s.in.skip(1)
	}
}

// name reads the name of an element or attribute, in lower case.
func (s *htmlScanner) name(into *excerpt, stop class) []byte {
	into.reset(MaxName)
	if s.in.peek() == '=' { // as the first character, it is part of the name
		s.in.move(1, into)
	}
	s.in.until(stop|space|formFeed|slash|greater, into)
	lowerCase(into.text)
	return into.text
}

func lowerCase(text []byte) {
	for i, c := range text {
		if 'A' <= c && c <= 'Z' {
			text[i] |= 0x20
		}
	}
}

func (s *htmlScanner) startTag() {
	element := s.name(&s.element, 0)
	closed, selfClosing := s.attributes()
	if !closed {
		return
	}
	if s.salvage != nil {
		s.salvageTag(element, selfClosing)
		return
	}
	name, content := nameOf(element), s.tree.top().content
	v := s.tree.start(name, &s.tag, selfClosing)
	if v == inHTML && name == atom.Image {
		element = []byte("img")
	}
	if v == inHTML && name == atom.Base && content == inPage {
		s.setBase()
	}
	isFetched := v != noVocabulary && content != inTemplate
	if isFetched {
		s.links.base = s.base
		s.links.addTag(v, element, &s.tag, func(prefix []byte) bool { return v == inSVG && string(prefix) == "xlink" })
	}
	switch {
	case v == inHTML:
		s.rawContent(name, isFetched)
	case v == inSVG && name == atom.Style && !selfClosing && isFetched:
		s.addStyle(s.styleAsXML())
	}
}

func (s *htmlScanner) setBase() {
	switch href := s.tag.find("href"); {
	case href == nil || s.isFallback || s.hasBase:
	case s.depth == 0:
		s.links.setPageBase(href)
	default:
		s.base, s.hasBase = s.links.rebase(s.base, href), true
	}
}

func (s *htmlScanner) endTag() {
	element := s.name(&s.element, 0)
	s.attributes()
	if s.salvage != nil {
		s.salvage.leave(element)
	} else {
		s.tree.end(nameOf(element))
	}
}

// attributes reads the rest of a tag. One that the file cuts short is not closed.
func (s *htmlScanner) attributes() (closed, selfClosing bool) {
	s.tag.reset()
	for {
		switch s.skipSpace(); s.in.peek() {
		case end:
			return false, false
		case '>':
			s.in.skip(1)
			return true, false
		case '/':
			if s.in.skip(1); s.in.take(">") {
				return true, true
			}
			continue
		}
		keep := s.tag.keep(s.name(&s.word, equals))
		if s.skipSpace(); s.in.peek() == '=' {
			s.in.skip(1)
			s.skipSpace()
			s.value(keep)
		}
	}
}

func (s *htmlScanner) value(keep *excerpt) {
	closer := quoteClass(s.in.peek())
	if closer != 0 {
		s.in.skip(1)
		defer s.in.skip(1)
	} else {
		closer = space | formFeed | greater
	}
	if keep == nil {
		s.in.until(closer, nil)
		return
	}
	for keep.from(s.in.position()); s.in.until(closer|ampersand, keep) == '&'; keep.from(s.in.position()) {
		s.reference(keep)
	}
}

// reference replaces what starts with "&", if it is one. In a query such as "?a&copy=1" it is not.
func (s *htmlScanner) reference(keep *excerpt) {
	const longest = 40
	text, n := s.in.ahead(longest), 1
	for n < len(text) && (isLetter(int(text[n])) || isDigit(int(text[n])) || (n == 1 && text[n] == '#')) {
		n++
	}
	isParameter := bytes.HasPrefix(text[n:], []byte("="))
	if bytes.HasPrefix(text[n:], []byte(";")) {
		n++
	}
	reference := string(text[:n])
	if bytes.HasPrefix(text, []byte("&#")) {
		reference = html.UnescapeString(reference)
	} else if !isParameter {
		reference, _ = namedCharacter(reference)
	}
	keep.add([]byte(reference))
	s.in.skip(n)
}
