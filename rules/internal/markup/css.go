package markup

import (
	"bytes"
	"unicode/utf8"
)

// cssScanner finds links among the tokens of CSS Syntax Level 3. It knows no grammar,
// so no mistake in a rule can throw it. Where that standard has a broken string or url()
// swallow what follows, this reads on from the fault instead, so that one report has all the links.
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

	// inStatement says that a declaration or a rule has begun.
	inStatement bool
	// variable backs place.variable, and braces counts those that are open in its value.
	variable []byte
	braces   int
	// unbalancedUntil is the offset up to which a search for a closing parenthesis has failed.
	unbalancedUntil int64
}

// scanCSS takes the element or attribute that holds the CSS, which for a style sheet is neither.
func scanCSS(in *cursor, links *collector, place holder) {
	s := cssScanner{in: in, links: links, place: place}
	for c := in.peek(); c != end && links.wanted; c = in.peek() {
		if isCSSSpace(c) || (c == '/' && in.has("/*")) {
			s.skipBlank()
			continue
		}
		startsStatement := !s.inStatement
		switch s.inStatement = true; {
		case quoteClass(c) != 0:
			s.quoted(s.importing || (s.imageSet > 0 && s.depth == s.imageSet), false)
		case c == '@':
			in.skip(1)
			s.atRule(s.name())
		case c == '#': // a colour or an id
			in.skip(1)
			s.name()
		case c == '<' && in.take("<!--"):
		case isCSSName(c) || c == '\\':
			s.identifier(s.name(), startsStatement)
		default:
			in.skip(1)
			s.punctuation(c)
		}
	}
}

// skipBlank passes space and comments.
func (s *cssScanner) skipBlank() {
	for {
		switch c := s.in.peek(); {
		case isCSSSpace(c):
			s.in.skip(1)
		case c == '/' && s.in.take("/*"):
			s.in.skipPast("*/")
		default:
			return
		}
	}
}

func isCSSSpace(c int) bool { return isSpace(c) || c == '\f' }

func isCSSName(c int) bool {
	return isLetter(c) || isDigit(c) || c == '-' || c == '_' || c >= utf8.RuneSelf
}

func isLineEnd(c int) bool { return c == '\n' || c == '\r' || c == '\f' }

// name reads an identifier. Only the start of a long one is kept.
func (s *cssScanner) name() []byte {
	const longest = 128
	s.word = s.word[:0]
	for c := s.in.peek(); isCSSName(c) || c == '\\'; c = s.in.peek() {
		length := 1
		if c == '\\' {
			var r rune
			r, length = cssEscape(s.in.ahead(longestEscape))
			c = int(min(r, utf8.RuneSelf))
		}
		if s.in.skip(length); len(s.word) < longest {
			s.word = append(s.word, byte(c))
		}
	}
	return s.word
}

func (s *cssScanner) atRule(name []byte) {
	s.importing, s.testing = false, false
	switch lowerCase(name); string(name) {
	case "import":
		s.importing = true
	case "namespace", "supports", "document", "-moz-document", "container":
		s.testing = true
	case "property":
		s.skipBlank()
		s.links.useVariable(s.name(), true)
	}
}

func (s *cssScanner) punctuation(c int) {
	switch c {
	case '{', '}', ';':
		s.importing, s.testing, s.depth, s.imageSet = false, false, 0, 0
		s.endStatement(c)
	case '(':
		s.depth++
	case ')':
		if s.depth = max(s.depth-1, 0); s.depth < s.imageSet {
			s.imageSet = 0
		}
	}
}

// endStatement takes a brace or a semicolon. The value of a custom property may hold whole blocks.
func (s *cssScanner) endStatement(c int) {
	switch {
	case s.place.variable != nil && c == '{':
		s.braces++
	case s.braces > 0 && c == '}':
		s.braces--
	case s.braces == 0:
		s.inStatement, s.place.variable = false, nil
	}
}

// identifier takes a name that may be that of a function, or of a custom property that is being set.
func (s *cssScanner) identifier(name []byte, startsStatement bool) {
	if s.in.peek() == '(' {
		s.in.skip(1)
		s.function(name)
	} else if startsStatement && bytes.HasPrefix(name, []byte("--")) {
		if s.skipBlank(); s.in.take(":") {
			s.variable = append(s.variable[:0], name...)
			s.place.variable = s.variable
		}
	}
}

func (s *cssScanner) function(name []byte) {
	s.depth++
	switch lowerCase(name); string(name) {
	case "url":
		for isCSSSpace(s.in.peek()) {
			s.in.skip(1)
		}
		if quoteClass(s.in.peek()) != 0 {
			s.quoted(true, true)
		} else {
			s.unquoted()
		}
	case "image-set", "-webkit-image-set":
		s.imageSet = s.depth
	case "var":
		s.skipBlank()
		s.links.useVariable(s.name(), s.place.variable != nil)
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
