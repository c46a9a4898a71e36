package secrets

import "bytes"

// The armour alone is no key: libraries have it, to read and write keys, and manuals have it
// around a few characters and an ellipsis. A key has lines of base64 after its armour. Between
// them may stand whatever a JSON string, a script, a comment or a page puts there.

// bodyForm says what follows the announcement of a key.
type bodyForm struct {
	// closing starts the line after the base64.
	closing string
	// least is the number of characters in the shortest key, that of Ed25519, or a little less.
	least int
}

var (
	pemBody   = bodyForm{"----", 60}
	puttyBody = bodyForm{"Private-MAC", 40}
)

const (
	// plenty is so much base64 that it gives a key away, even if the rest has been lost.
	plenty = 256
	// shortestLine is the least base64 that counts as a line. The last line of a key may be shorter.
	shortestLine = 32
	// usualLine is the length of a line in PEM, and so the most that the last one has.
	usualLine = 64
	// joinery is how many letters and digits may stand between lines, as in `"); pem.append("`.
	joinery = 24
	// mostSigns is the same for all other characters, such as those of indentation.
	mostSigns = 256
	// headerLength is what each header, such as DEK-Info, adds to that.
	headerLength = 100
)

// hasBody reports whether the lines of a key follow its announcement.
func hasBody(t text, form bodyForm) bool {
	var buffer [plenty]byte
	total, spare, signs := 0, joinery, 0
	for len(t) > 0 && !t.startsWith(form.closing) {
		// Stopping at the next announcement keeps the work in proportion to the file.
		if t.startsWith("...") || t.startsWith("…") || t.startsWith("Private-Lines") || t.startsWith("PRIVATE") {
			return false
		}
		switch word := t.word(buffer[:0], form.closing); {
		case isKeyLine(word):
			total, spare, signs = total+len(word), joinery+usualLine, 0
		case total == 0 && isHeaderName(word):
			spare += headerLength
		default:
			spare, signs = spare-len(word), signs+1
		}
		if total >= plenty || spare < 0 || signs > mostSigns {
			return total >= plenty
		}
	}
	return total >= form.least
}

// word takes a run of base64 and the character that ends it, and appends the run to buffer,
// up to its capacity. It leaves the closing, and what may be the start of an ellipsis.
func (t *text) word(buffer []byte, closing string) []byte {
	for len(*t) > 0 && len(buffer) < cap(buffer) {
		if first := (*t)[0]; len(buffer) > 0 && (first == '.' || first >= 0x80 || t.startsWith(closing)) {
			break
		}
		c := t.unescaped()
		if !isBase64(c) {
			break
		}
		buffer = append(buffer, c)
	}
	return buffer
}

// unescaped takes one character, or one tag, or one escape of JSON, a script, markup or a URL.
// For any but the escapes of "+" and "/", it returns a character that is not of base64.
func (t *text) unescaped() byte {
	c := t.next()
	switch c {
	case '\\':
		for t.cut(`\`) { // a string within a string
			continue
		}
		switch {
		case t.cut("/"):
			return '/'
		case t.cut("u002B"), t.cut("u002b"):
			return '+'
		case t.cut("n"), t.cut("r"), t.cut("t"), t.cut("u000A"), t.cut("u000a"), t.cut("u000D"), t.cut("u000d"):
		}
		return ' '
	case '<':
		const longestTag = 100
		if end := bytes.IndexAny((*t)[:min(len(*t), longestTag)], "<>"); end >= 0 && (*t)[end] == '>' {
			*t = (*t)[end:]
		}
	case '%':
		switch {
		case t.cut("2B"), t.cut("2b"):
			return '+'
		case t.cut("2F"), t.cut("2f"):
			return '/'
		case t.cut("0A"), t.cut("0a"), t.cut("0D"), t.cut("0d"), t.cut("20"), t.cut("3D"), t.cut("3d"):
		}
	case '&':
		if t.cut("#43;") || t.cut("#x2B;") || t.cut("#x2b;") {
			return '+'
		}
		if t.cut("#47;") || t.cut("#x2F;") || t.cut("#x2f;") {
			return '/'
		}
	}
	return c
}

func isBase64(c byte) bool {
	return isUpper(c) || isLower(c) || ('0' <= c && c <= '9') || c == '+' || c == '/'
}
func isUpper(c byte) bool { return 'A' <= c && c <= 'Z' }
func isLower(c byte) bool { return 'a' <= c && c <= 'z' }

// isKeyLine turns away a long name, a placeholder such as XXXX, and the alphabet of base64 itself.
func isKeyLine(word []byte) bool {
	if len(word) < shortestLine || bytes.Contains(word, []byte("ABCDEFGHIJ")) {
		return false
	}
	var capitals, small int
	for _, c := range word {
		if isUpper(c) {
			capitals++
		} else if isLower(c) {
			small++
		}
	}
	// Two in five characters of base64 are capitals, and one in five is no letter. A name has few of either.
	isAllLetters := capitals+small == len(word)
	return small > 0 && capitals*6 >= len(word) && (!isAllLetters || capitals*3 >= len(word))
}

// isHeaderName knows the first word of each header of RFC 1421, RFC 4716 and RFC 4880.
func isHeaderName(word []byte) bool {
	switch string(word) {
	case "Proc", "DEK", "Comment", "Subject", "Version", "Charset":
		return true
	}
	return false
}
