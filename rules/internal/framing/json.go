package framing

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// MaxJSONDepth is the most levels of arrays and objects that are read. Each takes one octet of memory.
const MaxJSONDepth = 1 << 20

// endOfText is what [jsonText.peek] gives at the end of the file.
const endOfText = -1

// jsonText reads JSON by RFC 8259. The standard library's readers will not do, since
// they hold each string whole, and one string can be the whole file.
type jsonText struct {
	in *input
	// rest is what is left of the octets in hand, and held is how many there were.
	rest []byte
	held int
	// closers has the bracket that ends each open array or object.
	closers []byte

	line int32
	// lineStart is the offset of the line in hand, moved on so that each character counts as one column.
	lineStart int64
}

// CheckJSON is [Check] for a JSON text in UTF-8, which may start with a byte order mark.
func CheckJSON(r io.Reader) Result {
	in := newInput(r)
	defer in.release()
	switch start, _ := in.r.Peek(3); {
	case string(start) == "\ufeff":
		in.skip(3)
	case strings.HasPrefix(string(start), "\xff\xfe"), strings.HasPrefix(string(start), "\xfe\xff"):
		return Result{Fault: fault(0, "it is in UTF-16, but JSON must be in UTF-8")}
	}
	j := &jsonText{in: in, line: 1, lineStart: in.at}
	return in.result(j.read())
}

func (j *jsonText) read() *Fault {
	for {
		opened, f := j.readValue()
		if f != nil {
			return f
		}
		if !opened {
			if f := j.passClosers(); f != nil || len(j.closers) == 0 {
				return f
			}
		}
		if j.closers[len(j.closers)-1] == '}' {
			if f := j.readName(); f != nil {
				return f
			}
		}
	}
}

// readValue reads a whole value, or only the opening bracket of one that has others in it.
func (j *jsonText) readValue() (opened bool, f *Fault) {
	switch c := j.peekPastSpace(); {
	case c == '{':
		return j.open('}')
	case c == '[':
		return j.open(']')
	case c == '"':
		return false, j.readString()
	case c == '-' || isDigit(c):
		return false, j.readNumber()
	case c == 't':
		return false, j.readWord("true")
	case c == 'f':
		return false, j.readWord("false")
	case c == 'n':
		return false, j.readWord("null")
	}
	return false, j.expected("a value")
}

func (j *jsonText) open(closer byte) (opened bool, f *Fault) {
	if j.next(); j.peekPastSpace() == int(closer) {
		j.next()
		return false, nil
	}
	if len(j.closers) == MaxJSONDepth {
		j.in.unread = fmt.Sprintf("values are nested deeper than the limit of %d levels", MaxJSONDepth)
		return false, j.fault(j.in.unread)
	}
	j.closers = append(j.closers, closer)
	return true, nil
}

// passClosers reads on from a value, up to a comma or the end of the file.
func (j *jsonText) passClosers() *Fault {
	for ; len(j.closers) > 0; j.closers = j.closers[:len(j.closers)-1] {
		switch closer := j.closers[len(j.closers)-1]; j.peekPastSpace() {
		case ',':
			j.next()
			return nil
		case int(closer):
			j.next()
		default:
			return j.expected(`"," or "` + string(rune(closer)) + `"`)
		}
	}
	if j.peekPastSpace() != endOfText {
		return j.expected("the end of the JSON text")
	}
	return nil
}

func (j *jsonText) readName() *Fault {
	if j.peekPastSpace() != '"' {
		return j.expected("a name in double quotation marks")
	}
	if f := j.readString(); f != nil {
		return f
	}
	if j.peekPastSpace() != ':' {
		return j.expected(`":"`)
	}
	j.next()
	return nil
}

func (j *jsonText) readWord(word string) *Fault {
	for i := range len(word) {
		if j.peek() != int(word[i]) {
			return j.expected("the rest of " + word)
		}
		j.next()
	}
	return nil
}

// readNumber follows section 6.
func (j *jsonText) readNumber() *Fault {
	j.accept("-")
	sound := j.accept("0") || j.acceptDigits()
	if sound && j.accept(".") {
		sound = j.acceptDigits()
	}
	if sound && j.accept("eE") {
		j.accept("+-")
		sound = j.acceptDigits()
	}
	if !sound {
		return j.expected("a digit")
	}
	return nil
}

// readString follows section 7. Half of a surrogate pair is allowed, as it is by the grammar.
func (j *jsonText) readString() *Fault {
	for j.next(); ; {
		plain := 0
		for _, c := range j.rest {
			if c < ' ' || c == '"' || c == '\\' || c >= utf8.RuneSelf {
				break
			}
			plain++
		}
		j.rest = j.rest[plain:]
		switch c := j.peek(); {
		case c == '"':
			j.next()
			return nil
		case c == endOfText:
			return j.fault("it ends within a string")
		case c < ' ':
			return j.fault(fmt.Sprintf("a string has a line break or other control character, U+%04X, with no escape", c))
		case c == '\\':
			if f := j.readEscape(); f != nil {
				return f
			}
		case c >= utf8.RuneSelf:
			r, length := j.peekRune()
			if r == utf8.RuneError && length == 1 {
				return j.fault(fmt.Sprintf("the octet 0x%02x is not UTF-8, which JSON must be in", c))
			}
			j.rest = j.rest[length:]
			j.lineStart += int64(length - 1)
		}
	}
}

func (j *jsonText) readEscape() *Fault {
	if j.next(); j.accept(`"\/bfnrt`) {
		return nil
	}
	if !j.accept("u") {
		return j.expected("one of the escapes of JSON")
	}
	for range 4 {
		if !j.accept("0123456789abcdefABCDEF") {
			return j.expected("a hexadecimal digit")
		}
	}
	return nil
}

func isDigit(c int) bool { return '0' <= c && c <= '9' }

func (j *jsonText) offset() int64 { return j.in.at + int64(j.held-len(j.rest)) }

// refill takes more octets in hand: enough for any character, if the file has them.
func (j *jsonText) refill() {
	j.in.skipTo(j.offset())
	_, _ = j.in.r.Peek(utf8.UTFMax) // fewer will do at the end
	j.rest = j.in.ahead()
	j.held = len(j.rest)
}

func (j *jsonText) peek() int {
	if len(j.rest) == 0 {
		if j.refill(); len(j.rest) == 0 {
			return endOfText
		}
	}
	return int(j.rest[0])
}

func (j *jsonText) peekRune() (r rune, length int) {
	if !utf8.FullRune(j.rest) {
		j.refill()
	}
	return utf8.DecodeRune(j.rest)
}

// next passes the octet that peek gave.
func (j *jsonText) next() { j.rest = j.rest[1:] }

func (j *jsonText) peekPastSpace() int {
	for {
		switch c := j.peek(); c {
		case '\n':
			j.next()
			j.line, j.lineStart = j.line+1, j.offset()
		case ' ', '\t', '\r':
			j.next()
		default:
			return c
		}
	}
}

// accept passes the next octet if it is one of those given.
func (j *jsonText) accept(octets string) bool {
	c := j.peek()
	if c == endOfText || strings.IndexByte(octets, byte(c)) < 0 {
		return false
	}
	j.next()
	return true
}

func (j *jsonText) acceptDigits() (some bool) {
	for ; isDigit(j.peek()); some = true {
		j.next()
	}
	return some
}

func (j *jsonText) expected(what string) *Fault {
	switch j.peek() {
	case endOfText:
		return j.fault("it ends where " + what + " is due")
	case '/':
		return j.fault(`it has "/" where ` + what + " is due, and JSON has no comments")
	}
	r, _ := j.peekRune()
	return j.fault(fmt.Sprintf("it has %+q where %s is due", string(r), what))
}

func (j *jsonText) fault(reason string) *Fault {
	const lastColumn = 1<<31 - 1
	column := min(j.offset()-j.lineStart+1, lastColumn)
	return &Fault{Offset: j.offset(), Reason: reason, Line: j.line, Column: int32(column)}
}
