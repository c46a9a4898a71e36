package markup

import (
	"bytes"
	"encoding/binary"
	"io"
	"math/bits"
	"sync"
	"unicode/utf8"
)

// end is what peek gives after the last octet.
const end = -1

// class is a set of the kinds of octet at which a scan can stop.
type class uint16

const (
	less class = 1 << iota
	greater
	ampersand
	bracket // the closing one
	doubleQuote
	singleQuote
	hyphen
	question
	percent
	slash
	equals
	space
	formFeed
	notSpace
	notName // not an ASCII character of an XML name
	unusual // a control character other than a tab or a line end, or not ASCII
)

var classes = sync.OnceValue(func() *[256]class {
	table := [256]class{
		'<': less, '>': greater, '&': ampersand, ']': bracket, '"': doubleQuote, '\'': singleQuote,
		'-': hyphen, '?': question, '%': percent, '/': slash, '=': equals, '\f': formFeed,
	}
	for c := range table {
		if isSpace(c) {
			table[c] |= space
		} else {
			table[c] |= notSpace
		}
		if !isSpace(c) && (c < ' ' || c >= 0x80) {
			table[c] |= unusual
		}
		if c >= 0x80 || !isNameCharacter(rune(c)) {
			table[c] |= notName
		}
	}
	return &table
})

func isSpace(c int) bool  { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }
func isLetter(c int) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isDigit(c int) bool  { return '0' <= c && c <= '9' }

// quoteClass returns the class of a quotation mark, or 0 for any other octet.
func quoteClass(c int) class {
	switch c {
	case '"':
		return doubleQuote
	case '\'':
		return singleQuote
	}
	return 0
}

// cursor moves forward through UTF-8 text, of which it holds only a window.
type cursor struct {
	source  io.Reader // nil once text holds all that is left
	text    []byte
	next    int   // in text
	dropped int64 // octets that came before text
	classes *[256]class

	// Lines and columns are counted only when they are asked for.
	counted int // in text
	at      Position
	afterCR bool
	marks   []mark
}

// fill reads on, and reports whether there was more.
func (c *cursor) fill() bool {
	if c.source == nil {
		return false
	}
	if cap(c.text)-len(c.text) < cap(c.text)/4 {
		c.position()
		c.dropped += int64(c.next)
		c.text = c.text[:copy(c.text, c.text[c.next:])]
		c.next, c.counted = 0, 0
	}
	n, err := io.ReadAtLeast(c.source, c.text[len(c.text):cap(c.text)], 1)
	c.text = c.text[:len(c.text)+n]
	if err != nil {
		c.source = nil
	}
	return n > 0
}

// ahead returns the next n octets, or all that are left. n is at most [MaxLink].
// They are valid until the next call of any method.
func (c *cursor) ahead(n int) []byte {
	for len(c.text)-c.next < n {
		if !c.fill() {
			return c.text[c.next:]
		}
	}
	return c.text[c.next : c.next+n]
}

func (c *cursor) peek() int {
	if c.next < len(c.text) || c.fill() {
		return int(c.text[c.next])
	}
	return end
}

// peekAt returns the octet that lies n further on.
func (c *cursor) peekAt(n int) int {
	if text := c.ahead(n + 1); len(text) > n {
		return int(text[n])
	}
	return end
}

// skip passes n octets that have been looked at.
func (c *cursor) skip(n int) { c.next = min(c.next+n, len(c.text)) }

func (c *cursor) has(s string) bool { return string(c.ahead(len(s))) == s }

func (c *cursor) hasAnyCase(s string) bool { return bytes.EqualFold(c.ahead(len(s)), []byte(s)) }

// take passes s if it comes next.
func (c *cursor) take(s string) bool {
	found := c.has(s)
	if found {
		c.next += len(s)
	}
	return found
}

// until passes octets up to the first of a class in stop, and returns that one.
// What it passes is added to keep, which may be nil.
func (c *cursor) until(stop class, keep *excerpt) int {
	if c.classes == nil {
		c.classes = classes()
	}
	table := c.classes
	for {
		text, n := c.text[c.next:], 0
		for rest := text; len(rest) >= 4; rest, n = rest[4:], n+4 {
			if (table[rest[0]]|table[rest[1]]|table[rest[2]]|table[rest[3]])&stop != 0 {
				break
			}
		}
		for n < len(text) && table[text[n]]&stop == 0 {
			n++
		}
		keep.add(text[:n])
		if c.next += n; n < len(text) {
			return int(text[n])
		}
		if !c.fill() {
			return end
		}
	}
}

// move passes n octets that have been looked at, and adds them to keep.
func (c *cursor) move(n int, keep *excerpt) {
	keep.add(c.ahead(n))
	c.skip(n)
}

// skipSpace reports whether there was any.
func (c *cursor) skipSpace() bool {
	if !isSpace(c.peek()) {
		return false
	}
	c.until(notSpace, nil)
	return true
}

// skipPast passes everything up to the end of the next s, or of the text.
func (c *cursor) skipPast(s string) {
	for {
		if i := bytes.Index(c.text[c.next:], []byte(s)); i >= 0 {
			c.next += i + len(s)
			return
		}
		c.next = max(c.next, len(c.text)-len(s)+1)
		if !c.fill() {
			c.next = len(c.text)
			return
		}
	}
}

// stop makes the text end here.
func (c *cursor) stop() { c.source, c.text = nil, c.text[:c.next] }

// offset counts the octets that have been passed.
func (c *cursor) offset() int64 { return c.dropped + int64(c.next) }

// position returns that of the next octet.
func (c *cursor) position() Position {
	for len(c.marks) > 0 && int(c.marks[0].offset) <= c.next {
		c.counted, c.at, c.afterCR = int(c.marks[0].offset), c.marks[0].Position, false
		c.marks = c.marks[1:]
	}
	at, afterCR := c.at, c.afterCR
	for text := c.text[c.counted:c.next]; len(text) > 0; {
		plain := plainLength(text)
		if at.Column += int32(plain); plain > 0 {
			text, afterCR = text[plain:], false
			continue
		}
		switch octet := text[0]; {
		case octet == '\n' && afterCR:
		case octet == '\n' || octet == '\r':
			at = Position{at.Line + 1, 1}
		case utf8.RuneStart(octet):
			at.Column++
		}
		text, afterCR = text[1:], text[0] == '\r'
	}
	c.counted, c.at, c.afterCR = c.next, at, afterCR
	return at
}

// plainLength counts the octets at the start of text that are ASCII and no control, eight at a time.
func plainLength(text []byte) (n int) {
	const each = 0x0101010101010101
	for ; len(text)-n >= 8; n += 8 {
		// Taking a space from a control sets its top bit, which is set already in what is not ASCII.
		word := binary.LittleEndian.Uint64(text[n:])
		if others := (word | (word - each*' ')) & (each * 0x80); others != 0 {
			return n + bits.TrailingZeros64(others)/8
		}
	}
	for n < len(text) && ' ' <= text[n] && text[n] < utf8.RuneSelf {
		n++
	}
	return n
}
