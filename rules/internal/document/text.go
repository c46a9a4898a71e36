package document

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/dase"
)

// decodeText returns a file as UTF-8 with plain line ends, however it was saved.
func decodeText(raw []byte) (string, *Remark) {
	var from encoding.Encoding
	switch has := func(prefix string) bool { return bytes.HasPrefix(raw, []byte(prefix)) }; {
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		from = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case has("\xff\xfe"), has("\xfe\xff"), len(raw) > 1 && raw[0] != 0 && raw[1] == 0:
		from = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case len(raw) > 1 && raw[0] == 0 && raw[1] != 0:
		from = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	if from != nil {
		decoded, err := from.NewDecoder().Bytes(raw)
		if err != nil || len(raw)%2 != 0 {
			return "", &Remark{1, "the file starts as UTF-16 or UTF-32, but does not go on that way; save it as UTF-8"}
		}
		raw = decoded
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimLeft(string(raw), "\ufeff"))
	text = strings.TrimSuffix(text, "\x1a")
	for i, line := range strings.Split(text, "\n") {
		if !utf8.ValidString(line) {
			return "", &Remark{
				i + 1, "the text is not UTF-8, and may be in a Windows code page; save the file as UTF-8",
			}
		}
		if c := dase.FirstControl(strings.ReplaceAll(line, "\t", "")); c >= 0 {
			return "", &Remark{
				i + 1, fmt.Sprintf("the line has the control character %#02x; a profile is plain text", c),
			}
		}
		if indent := line[:len(line)-len(strings.TrimLeft(line, " \u00a0\u3000"))]; strings.Trim(indent, " ") != "" {
			return "", &Remark{
				i + 1, "the line is indented with no-break or wide spaces, as a paste from a web page leaves; use plain spaces",
			}
		}
	}
	return adaptJSON(text), nil
}

// garbled finds what is left of a letter once a file has been opened in the wrong
// encoding and saved: U+FFFD, or its UTF-8 octets as Windows-1252 shows them.
var garbled = lazyRegexp(`\x{fffd}|[ÂÃ][\x{a0}-\x{bf}‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ€]|â€`)

// parseYAML returns the root of the file's one document.
func parseYAML(text string) (*yaml.Node, *Remark) {
	var root *yaml.Node
	for decoder := yaml.NewDecoder(strings.NewReader(text)); ; {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF) && root == nil:
			return nil, &Remark{1, "the profile is empty; it needs at least a name"}
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			if m := jsonMistake(text); m != nil {
				return nil, m
			}
			return nil, syntaxMistake(err, strings.Split(text, "\n"))
		case len(document.Content) == 0 || document.Content[0].ShortTag() == "!!null":
		case root != nil:
			return nil, &Remark{
				document.Line, "a second YAML document starts here, but a profile is one; remove the ---",
			}
		default:
			root = document.Content[0]
		}
	}
}

var (
	syntaxError = lazyRegexp(`^yaml: (?:line (\d+): )?(.*)`)
	keyAndValue = lazyRegexp(`^[ -]*(\w+): +(\S.*)`)
)

// syntaxMistake finds the line at fault, which the YAML parser may put earlier,
// and adds the usual cause.
func syntaxMistake(err error, lines []string) *Remark {
	m := &Remark{1, err.Error()}
	if parts := syntaxError().FindStringSubmatch(m.Cause); parts != nil {
		m.Line, _ = strconv.Atoi(parts[1])
		m.Line, m.Cause = max(m.Line, 1), "not valid YAML: "+parts[2]
	}
	fails := func(text string) bool { return yaml.Unmarshal([]byte(text), new(yaml.Node)) != nil }
	const lookAhead = 40
	for i := m.Line - 1; i < min(len(lines), m.Line+lookAhead); i++ {
		if strings.HasPrefix(strings.TrimLeft(lines[i], " "), "\t") {
			return &Remark{i + 1, "the line is indented with a tab, and YAML allows only spaces"}
		}
		if !fails(strings.Join(lines[:i+1], "\n")) {
			continue
		}
		m.Line = i + 1
		if cause := pastedText(lines[max(i-1, 0) : i+1]); cause != "" {
			m.Cause = cause
		} else if parts := keyAndValue().FindStringSubmatch(lines[i]); parts != nil && fails("key: "+parts[2]) {
			m.Cause += fmt.Sprintf("; put the whole value of %s in quotation marks", parts[1])
		} else {
			m.Cause += "; check the indentation, and that each key has a colon and a space after it"
		}
		break
	}
	return m
}

// pastedText names what a paste from a page or a chat leaves in lines, if anything.
func pastedText(lines []string) string {
	for _, line := range lines {
		switch {
		case strings.HasPrefix(line, "```"):
			return "the line is a Markdown code fence; remove it, and the one at the end"
		case strings.Contains(line, ":\u00a0") || strings.Contains(line, ":\u3000"):
			return "a colon on this line or the one before has a no-break or wide space after it; use a plain space"
		}
	}
	return ""
}

// lazyRegexp spares a run that reads no profile the compiling.
func lazyRegexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
