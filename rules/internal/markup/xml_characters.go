package markup

import (
	"fmt"
	"unicode"
	"unicode/utf8"
)

// isCharacter reports whether XML allows the character at all: 2.2.
func isCharacter(r rune) bool {
	return isSpace(int(r)) || (' ' <= r && r <= 0xd7ff) || (0xe000 <= r && r <= 0xfffd) ||
		(0x10000 <= r && r <= unicode.MaxRune)
}

// nameStarts are the ranges beyond ASCII that can start a name: 2.3.
var nameStarts = [...][2]rune{
	{0xc0, 0xd6}, {0xd8, 0xf6}, {0xf8, 0x2ff}, {0x370, 0x37d}, {0x37f, 0x1fff}, {0x200c, 0x200d},
	{0x2070, 0x218f}, {0x2c00, 0x2fef}, {0x3001, 0xd7ff}, {0xf900, 0xfdcf}, {0xfdf0, 0xfffd}, {0x10000, 0xeffff},
}

func isNameStart(r rune) bool {
	if r < utf8.RuneSelf {
		return isLetter(int(r)) || r == '_' || r == ':'
	}
	for _, span := range nameStarts {
		if span[0] <= r && r <= span[1] {
			return true
		}
	}
	return false
}

func isNameCharacter(r rune) bool {
	return isNameStart(r) || isDigit(int(r)) || r == '-' || r == '.' ||
		r == 0xb7 || (0x300 <= r && r <= 0x36f) || r == 0x203f || r == 0x2040
}

func describeCharacter(r rune) string {
	switch {
	case r == ' ':
		return "a space"
	case r == '\n' || r == '\r':
		return "the end of the line"
	case r == '"':
		return "a quotation mark"
	case unicode.IsPrint(r):
		return `"` + string(r) + `"`
	}
	return fmt.Sprintf("U+%04X", r)
}

// character returns the next character without passing it. Its length is 0 at the
// end, and after failing at what is no character of XML.
func (p *xmlParser) character() (r rune, length int) {
	text := p.in.ahead(utf8.UTFMax)
	if len(text) == 0 {
		return 0, 0
	}
	r, length = utf8.DecodeRune(text)
	// An entity's text was checked where it was declared, and may hold any character by number.
	inFile := p.in == p.file
	undecoded := r == utf8.RuneError && (length == 1 || (inFile && p.encoding.marksFaults()))
	switch {
	case undecoded || (inFile && p.encoding.ascii && r >= utf8.RuneSelf):
		p.fail("the file's octets here are not " + p.encoding.name + ", " + string(p.encoding.witness))
	case !isCharacter(r):
		p.fail(fmt.Sprintf("XML does not allow the character U+%04X", r))
	default:
		return r, length
	}
	return 0, 0
}

// text passes characters up to the first octet of a class in stop, and returns that.
func (p *xmlParser) text(stop class, keep *excerpt) int {
	for {
		c := p.in.until(stop|unusual, keep)
		if c == end || (' ' <= c && c < utf8.RuneSelf) {
			return c
		}
		_, length := p.character()
		p.in.move(length, keep)
	}
}

// token reads the characters of a name, if there are any. They are valid until the next.
func (p *xmlParser) token() []byte {
	p.word.reset(MaxName)
	for p.in.until(notName, &p.word) >= utf8.RuneSelf {
		r, length := p.character()
		if !isNameCharacter(r) {
			break
		}
		p.in.move(length, &p.word)
	}
	if p.word.cut {
		p.giveUp(overLimit("a name is longer than", MaxName, "octets"))
	}
	return p.word.text
}

func (p *xmlParser) atName() bool {
	c := p.in.peek()
	if c < utf8.RuneSelf {
		return c != end && isNameStart(rune(c))
	}
	r, _ := p.character()
	return isNameStart(r)
}

// name reads a name, or fails for the lack of what is wanted.
func (p *xmlParser) name(wanted string) []byte {
	if !p.atName() {
		p.lack(wanted)
	}
	return p.token()
}
