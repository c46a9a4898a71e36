package markup

import (
	"bytes"
	"strings"
)

func (s *cssScanner) found(text []byte, at Position, cut bool) {
	if !s.testing {
		s.links.add(unescapeCSS(text), at, &s.place, cut)
	}
	if s.importing { // what follows are conditions
		s.importing, s.testing = false, true
	}
}

// quoted reads a string. If that is broken and not in a url(), it passes only the opening mark.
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
	case n == len(text) && isLink && !bytes.ContainsAny(text, ");}"): // the end of the text closes it
		s.found(text, at, false)
		s.in.skip(n)
	case n == len(text) || int(text[n]) != mark, inURL && !endsURL(text[n+1:]):
		if inURL {
			s.brokenURL(at)
		}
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
	return len(rest) == 0 || isCSSSpace(int(rest[0])) || bytes.IndexByte([]byte(");},"), rest[0]) >= 0 ||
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

// unquoted reads the address in a url() that has no quotation marks: section 4.3.6.
func (s *cssScanner) unquoted() {
	at, text, n := s.in.position(), s.in.ahead(MaxLink), 0
	for n < len(text) && isURLUnit(text[n:]) {
		n += unitLength(text[n:])
	}
	switch rest := bytes.TrimLeft(text[n:], " \t\r\n\f"); {
	case n == MaxLink:
		s.found(text, at, true)
		s.skipAddress()
	case len(rest) == 0 || rest[0] == ')':
		s.found(text[:n], at, false)
		s.in.skip(n)
	default:
		s.brokenURL(at)
	}
}

// isURLUnit reports whether text starts with what an address can hold without quotation marks.
func isURLUnit(text []byte) bool {
	switch c := text[0]; c {
	case '(', ')', '"', '\'', 0x7f:
		return false
	case '\\':
		return len(text) == 1 || !isLineEnd(int(text[1]))
	default:
		return c > ' '
	}
}

// brokenURL reads what its author meant for the address in a url() that a browser cannot read.
func (s *cssScanner) brokenURL(at Position) {
	text := s.in.ahead(MaxLink)
	s.place.broken = true
	if isData(text) {
		start, _, _ := bytes.Cut(text[:min(len(text), maxShown)], []byte(")"))
		s.found(start, at, true)
		s.skipAddress()
	} else {
		n, _ := balancedLength(text, 0, ";{}\r\n\f")
		s.found(text[:n], at, false)
		s.in.skip(n)
	}
	s.place.broken = false
}

// skipAddress passes an address of any length up to its closing parenthesis. One that holds
// a picture may have parentheses of its own, even a url(), which is no link of this file.
func (s *cssScanner) skipAddress() {
	open := 0
	for c := s.in.peek(); c != end && c != ')'; c = s.in.peek() {
		if c == '(' {
			open++
		}
		s.in.skip(unitLength(s.in.ahead(longestEscape)))
	}
	if open == 0 || s.in.offset() < s.unbalancedUntil {
		return
	}
	if n, isClosed := balancedLength(s.in.ahead(MaxLink), open, ""); isClosed {
		s.in.skip(n)
	} else { // it ends here, as it does for a browser
		s.unbalancedUntil = s.in.offset() + int64(n)
	}
}

// balancedLength counts the octets before a closing parenthesis that closes none of those
// that are open, or before one of the stops. It reports whether it came to such a parenthesis.
func balancedLength(text []byte, open int, stops string) (n int, isClosed bool) {
	for ; n < len(text) && strings.IndexByte(stops, text[n]) < 0; n += unitLength(text[n:]) {
		switch {
		case text[n] == '(':
			open++
		case text[n] == ')' && open == 0:
			return n, true
		case text[n] == ')':
			open--
		}
	}
	return n, false
}
