package markup

import (
	"bytes"
	"unicode/utf8"
)

// cssScanner finds links among the tokens of CSS Syntax Level 3. It knows no grammar,
// so no mistake in a rule can throw it. Where that standard has a broken string or url()
// swallow what follows, this reads on from the fault instead.
type cssScanner struct {
	in    *cursor
	links *collector
	place holder

	// importing says that the next string or url() is what @import names.
	importing bool
	// testing says that a url() here is only a name or a test, as in @namespace and @supports.
	testing bool
	// depth counts open parentheses. At imageSet, a string is an address.
	depth, imageSet int
	word            []byte
}

// scanCSS takes the element or attribute that holds the CSS, or nil for a style sheet.
func scanCSS(in *cursor, links *collector, place holder) {
	s := cssScanner{in: in, links: links, place: place}
	for c := in.peek(); c != end && links.wanted; c = in.peek() {
		switch {
		case c == '/' && in.take("/*"):
			in.skipPast("*/")
		case quoteClass(c) != 0:
			s.quoted(s.importing || (s.imageSet > 0 && s.depth == s.imageSet), false)
		case c == '@':
			in.skip(1)
			s.atRule(s.name())
		case isCSSName(c) || c == '\\':
			s.function(s.name())
		default:
			in.skip(1)
			s.punctuation(c)
		}
	}
}

func isCSSName(c int) bool {
	return isLetter(c) || isDigit(c) || c == '-' || c == '_' || c >= utf8.RuneSelf
}

func isLineEnd(c int) bool { return c == '\n' || c == '\r' || c == '\f' }

// name reads an identifier, in lower case. Only the start of a long one is kept.
func (s *cssScanner) name() []byte {
	const longest = 32
	s.word = s.word[:0]
	for c := s.in.peek(); isCSSName(c) || c == '\\'; c = s.in.peek() {
		length := 1
		if c == '\\' {
			var r rune
			r, length = cssEscape(s.in.ahead(longestEscape))
			c = int(min(r, utf8.RuneSelf))
		}
		if s.in.skip(length); isLetter(c) {
			c |= 0x20
		}
		if len(s.word) < longest {
			s.word = append(s.word, byte(c))
		}
	}
	return s.word
}

func (s *cssScanner) atRule(name []byte) {
	s.importing, s.testing = false, false
	switch string(name) {
	case "import":
		s.importing = true
	case "namespace", "supports", "document", "-moz-document", "container":
		s.testing = true
	}
}

func (s *cssScanner) punctuation(c int) {
	switch c {
	case '{', '}', ';':
		s.importing, s.testing, s.depth, s.imageSet = false, false, 0, 0
	case '(':
		s.depth++
	case ')':
		if s.depth = max(s.depth-1, 0); s.depth < s.imageSet {
			s.imageSet = 0
		}
	}
}

func (s *cssScanner) function(name []byte) {
	if !s.in.take("(") {
		return
	}
	s.depth++
	switch string(name) {
	case "url":
		if s.in.skipSpace(); quoteClass(s.in.peek()) != 0 {
			s.quoted(true, true)
		} else {
			s.unquoted()
		}
	case "image-set", "-webkit-image-set":
		s.imageSet = s.depth
	}
}

func (s *cssScanner) found(text []byte, at Position, cut bool) {
	if !s.testing {
		s.links.add(unescapeCSS(text), at, &s.place, cut)
	}
	if s.importing { // what follows are conditions
		s.importing, s.testing = false, true
	}
}

// quoted reads a string. If that is broken, it passes only the opening mark.
func (s *cssScanner) quoted(isLink, inURL bool) {
	mark := s.in.peek()
	s.in.skip(1)
	at, text, n := s.in.position(), s.in.ahead(MaxLink), 0
	for n < len(text) && int(text[n]) != mark && !isLineEnd(int(text[n])) {
		n += unitLength(text[n:])
	}
	switch tooLong := n == MaxLink; {
	case tooLong:
		if isLink {
			s.found(text, at, true)
		}
		s.skipLongString(mark)
	case n == len(text) || int(text[n]) != mark:
	case inURL && !endsURL(text[n+1:]):
	case !inURL && hasRunOn(text[:n], text[n+1:]):
	default:
		if isLink {
			s.found(text[:n], at, false)
		}
		s.in.skip(n + 1)
	}
}

// endsURL tells a string in a url() from one that lacks its closing mark, and has run on
// to the opening mark of the next.
func endsURL(rest []byte) bool {
	return len(rest) == 0 || isSpace(int(rest[0])) || bytes.IndexByte([]byte(");},"), rest[0]) >= 0 ||
		bytes.HasPrefix(rest, []byte("/*"))
}

// hasRunOn tells the same of any other string, which matters where a style sheet is all on one line.
// Such a string has passed the end of a declaration, and stops where a value starts.
func hasRunOn(text, rest []byte) bool {
	if text = bytes.TrimRight(text, " \t"); len(rest) == 0 || !bytes.ContainsAny(text, ";}") {
		return false
	}
	isBeforeValue := bytes.IndexByte([]byte(":(,="), text[len(text)-1]) >= 0
	return isBeforeValue && bytes.IndexByte([]byte(" \t\r\n;,)]}!"), rest[0]) < 0
}

func (s *cssScanner) skipLongString(mark int) {
	for c := s.in.peek(); c != end && !isLineEnd(c); c = s.in.peek() {
		if s.in.skip(unitLength(s.in.ahead(longestEscape))); c == mark {
			return
		}
	}
}

// unquoted reads the address in a url(). If that is broken, it passes nothing.
func (s *cssScanner) unquoted() {
	at, text, n := s.in.position(), s.in.ahead(MaxLink), 0
	if len(text) > len("data:") && bytes.EqualFold(text[:len("data:")], []byte("data:")) {
		start, _, _ := bytes.Cut(text[:min(len(text), maxShown)], []byte(")"))
		s.found(start, at, true)
		s.skipData()
		return
	}
	for n < len(text) && bytes.IndexByte([]byte("()\"'{}\r\n\f"), text[n]) < 0 {
		n += unitLength(text[n:])
	}
	rest := bytes.TrimLeft(text[n:], " \t\r\n\f")
	if tooLong := n == MaxLink; tooLong || len(rest) == 0 || rest[0] == ')' {
		s.found(text[:n], at, tooLong)
		s.in.skip(n)
	}
}

// skipData passes a data address, which may hold a picture with a url() of its own.
func (s *cssScanner) skipData() {
	for open, c := 0, s.in.peek(); c != end && c != '}' && !isLineEnd(c); c = s.in.peek() {
		switch {
		case c == '(':
			open++
		case c == ')' && open == 0:
			return
		case c == ')':
			open--
		}
		s.in.skip(unitLength(s.in.ahead(longestEscape)))
	}
}

// longestEscape is a backslash, six digits, and CR LF.
const longestEscape = 9

// unitLength returns the length of the escape, or else the octet, that text starts with.
func unitLength(text []byte) int {
	if text[0] != '\\' {
		return 1
	}
	_, length := cssEscape(text)
	return length
}

// cssEscape reads what starts with a backslash: section 4.3.7. It gives -1 for an escaped line end.
func cssEscape(text []byte) (r rune, length int) {
	for length = 1; length < min(len(text), 7) && hexValue(int(text[length])) < 16; length++ {
		r = r<<4 | hexValue(int(text[length]))
	}
	hasDigits, rest := length > 1, text[length:]
	if !hasDigits {
		r = -1
	}
	switch {
	case len(rest) == 0:
	case bytes.HasPrefix(rest, []byte("\r\n")):
		length += 2
	case isLineEnd(int(rest[0])) || (hasDigits && isSpace(int(rest[0]))):
		length++
	case !hasDigits:
		r, length = utf8.DecodeRune(rest)
		length++
	}
	return r, length
}

func unescapeCSS(text []byte) []byte {
	if bytes.IndexByte(text, '\\') < 0 {
		return text
	}
	var plain []byte
	for len(text) > 0 {
		if text[0] != '\\' {
			plain, text = append(plain, text[0]), text[1:]
			continue
		}
		r, length := cssEscape(text)
		if text = text[length:]; r >= 0 {
			plain = utf8.AppendRune(plain, r)
		}
	}
	return plain
}
