package markup

import (
	"bytes"
	"html"
)

// htmlScanner finds tags as the tokenizer of the HTML Standard does (section 13.2.5),
// to which no text is wrong. It builds no tree.
type htmlScanner struct {
	in    *cursor
	links *collector
	tag   *tag
	// brokenXML is the file's own syntax if it is XML that is being salvaged.
	brokenXML Syntax

	element, word excerpt
	rootSeen      bool
	// foreign counts the open svg and math elements, inside which XML's habits hold.
	// It is set aside within a foreignObject, which holds HTML again.
	foreign, setAside int
}

func (s *htmlScanner) likeXML() bool { return s.foreign > 0 || s.brokenXML != None }

func (s *htmlScanner) scan() {
	for s.links.wanted && s.in.until(less, nil) != end {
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
		case s.brokenXML != None && !s.rootSeen && s.in.take("<?xml-stylesheet"):
			text := excerpt{room: MaxToken}
			text.from(s.in.position())
			s.in.until(greater, &text)
			s.links.addStylesheet(&text, s.tag)
		case c == '!' || c == '?' || c == '/':
			s.in.skipPast(">")
		default:
			s.in.skip(1)
		}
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
	s.in.move(1, into)
	s.in.until(stop|space|slash|greater, into)
	for i, c := range into.text {
		if isLetter(int(c)) {
			into.text[i] |= 0x20
		}
	}
	return into.text
}

func (s *htmlScanner) startTag() {
	name := s.name(&s.element, 0)
	closed, isEmpty := s.attributes()
	if !closed {
		return
	}
	if s.brokenXML != None {
		if _, name = splitName(name); !s.canSalvage(name) {
			s.in.stop()
			return
		}
	}
	isEmpty = s.enter(name, isEmpty)
	v := inHTML
	if s.foreign > 0 {
		v = inSVG
	}
	s.links.base = ""
	s.links.addTag(v, name, s.tag, func(prefix []byte) bool { return string(prefix) == "xlink" })
	if !isEmpty {
		s.rawContent(string(name))
	}
}

// canSalvage reports whether the links from this element on can be told without a tree.
func (s *htmlScanner) canSalvage(name []byte) bool {
	isRoot := !s.rootSeen
	s.rootSeen = true
	if isRoot && rootVocabulary(name, s.brokenXML) == inOther {
		return false
	}
	if s.tag.find("xml:base") != nil {
		s.links.miss("it is not well-formed, so the reach of its xml:base cannot be told")
		return false
	}
	return true
}

// enter keeps track of where SVG starts and ends. It reports whether "/>" has closed the element.
func (s *htmlScanner) enter(name []byte, slashed bool) (isEmpty bool) {
	switch string(name) {
	case "svg", "math":
		if !slashed {
			s.foreign++
		}
		return slashed
	case "foreignobject":
		if !slashed && s.foreign > 0 {
			s.foreign, s.setAside = 0, s.foreign
		}
	case "body", "br", "div", "embed", "h1", "h2", "h3", "img", "li", "meta", "ol", "p", "span", "table", "ul":
		if s.brokenXML == None {
			s.foreign = 0 // these end SVG that was left open: section 13.2.6.5
		}
	}
	return slashed && s.likeXML()
}

func (s *htmlScanner) endTag() {
	_, name := splitName(s.name(&s.element, 0))
	switch string(name) {
	case "svg", "math":
		s.foreign = max(s.foreign-1, 0)
	case "foreignobject":
		s.foreign, s.setAside = max(s.foreign, s.setAside), 0
	}
	s.attributes()
}

// attributes reads the rest of a tag. One that the file cuts short is not closed.
func (s *htmlScanner) attributes() (closed, slashed bool) {
	s.tag.reset()
	for {
		switch s.in.skipSpace(); {
		case s.in.peek() == end:
			return false, false
		case s.in.take(">"):
			return true, false
		case s.in.take("/>"):
			return true, true
		case s.in.take("/"):
			continue
		}
		keep := s.tag.keep(s.name(&s.word, equals))
		if s.in.skipSpace(); s.in.take("=") {
			s.in.skipSpace()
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
		closer = space | greater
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

// rawContent passes the content of an element that holds text and no tags.
func (s *htmlScanner) rawContent(name string) {
	switch name {
	case "script":
		s.script()
	case "style":
		s.style()
	case "textarea", "title", "xmp", "iframe", "noembed", "noframes":
		for !s.likeXML() && s.in.until(less, nil) != end && !s.atTag("</"+name) {
			s.in.skip(1)
		}
	case "plaintext":
		if !s.likeXML() {
			s.in.stop()
		}
	}
}

func (s *htmlScanner) atTag(start string) bool {
	after := s.in.peekAt(len(start))
	return (isSpace(after) || after == '/' || after == '>') && s.in.hasAnyCase(start)
}

// atOwnEnd reports whether the end tag of the last start tag comes next.
func (s *htmlScanner) atOwnEnd() bool { return s.atTag("</" + string(s.element.text)) }

// script allows for a script that writes another inside "<!--", whose end tag is then not its own.
func (s *htmlScanner) script() {
	inComment, inInner := false, false
	for s.in.until(less|hyphen, nil) != end {
		switch {
		case s.in.has("-->"):
			inComment, inInner = false, false
		case s.in.has("<!--"):
			inComment = true
		case inComment && s.atTag("<script"):
			inInner = true
		case !s.in.has("</") || !s.atOwnEnd():
		case !inInner:
			return
		default:
			inInner = false
		}
		s.in.skip(1)
	}
}

func (s *htmlScanner) style() {
	text := excerpt{room: MaxToken}
	text.from(s.in.position())
	for c := s.in.until(less|ampersand, &text); c != end; c = s.in.until(less|ampersand, &text) {
		switch {
		case c == '<' && s.atOwnEnd():
			s.addStyle(&text)
			return
		case c == '&' && s.likeXML():
			s.reference(&text)
			text.from(s.in.position())
		case s.likeXML() && s.in.take("<!--"):
			s.comment()
			text.from(s.in.position())
		default:
			s.in.move(1, &text)
		}
	}
	s.addStyle(&text)
}

func (s *htmlScanner) addStyle(text *excerpt) {
	if s.tag.holdsCSS() {
		s.links.addCSS(text, holder{element: []byte("style")})
	}
}
