package stored

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Stream is a file of JSON values, one after another, in any encoding of Unicode.
type Stream struct {
	*Decoder
	text *lineCounter
}

// NewStream returns a Stream that reads src.
func NewStream(src io.Reader) (*Stream, error) {
	octets := bufio.NewReaderSize(src, 64<<10)
	start, err := octets.Peek(4)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	switch {
	case bytes.HasPrefix(start, []byte("PK\x03\x04")):
		return nil, errors.New("not JSON: this is an archive, which dasecheck validate checks")
	case bytes.HasPrefix(start, []byte("\x1f\x8b")):
		return nil, errors.New("not JSON: the file is compressed with gzip, so unpack it first")
	}
	s := &Stream{text: &lineCounter{Reader: octets}}
	if wide := wideEncoding(start); wide != nil {
		s.text.Reader = wide.NewDecoder().Reader(octets)
	}
	s.Decoder = NewDecoder(s.text)
	return s, nil
}

// wideEncoding tells UTF-16 and UTF-32 by a byte-order mark, or else by their
// zero octets, since JSON starts with a character of ASCII. It returns nil for UTF-8.
func wideEncoding(start []byte) encoding.Encoding {
	if len(start) < 4 {
		return nil
	}
	switch mark := string(start[:2]); {
	case mark == "\x00\x00":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case string(start[2:4]) == "\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case mark == "\xfe\xff" || start[0] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case mark == "\xff\xfe" || start[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return nil
}

// lineCounter counts the line ends that have been read, and can take text back.
type lineCounter struct {
	io.Reader
	back []byte
	ends int
}

func (c *lineCounter) Read(b []byte) (n int, err error) {
	if len(c.back) > 0 {
		n = copy(b, c.back)
		c.back = c.back[n:]
	} else {
		n, err = c.Reader.Read(b)
	}
	c.ends += bytes.Count(b[:n], []byte{'\n'})
	return n, err
}

func (c *lineCounter) unread(b []byte) {
	c.ends -= bytes.Count(b, []byte{'\n'})
	c.back = append(bytes.Clone(b), c.back...)
}

// skipMarks reads past white space, byte-order marks and Ctrl-Z. It returns the octet that
// comes next, or 0 at the end, and reports whether there was any mark.
func (c *lineCounter) skipMarks() (next byte, skipped bool) {
	const byteOrderMark = "\ufeff"
	var one [1]byte
	var begun []byte // the start of what may be a byte-order mark
	for {
		if _, err := io.ReadFull(c, one[:]); err != nil { // the decoder meets the error again
			c.unread(begun)
			return 0, skipped
		}
		switch begun = append(begun, one[0]); {
		case string(begun) == byteOrderMark || string(begun) == "\x1a":
			begun, skipped = begun[:0], true
		case len(begun) == 1 && strings.IndexByte(" \t\r\n", one[0]) >= 0:
			begun = begun[:0]
		case !strings.HasPrefix(byteOrderMark, string(begun)):
			c.unread(begun)
			return begun[0], skipped
		}
	}
}

// Next reports whether there is another value. It passes over what Windows puts
// between values: a byte-order mark for each file that was joined, and the
// Ctrl-Z with which its copy command ends a file.
func (s *Stream) Next() (bool, error) {
	for !strings.ContainsRune(`{["0tfn`, rune(s.PeekKind())) {
		_, cause := s.ReadToken()
		if errors.Is(cause, io.EOF) {
			return false, nil
		}
		cause = s.Describe(cause)
		s.text.unread(s.UnreadBuffer())
		switch next, skipped := s.text.skipMarks(); {
		case next == '<':
			return false, errors.New("not JSON: this is XML or HTML, and only JSON and NDJSON reports can be read")
		case !skipped:
			return false, cause
		}
		s.reset(s.text)
	}
	return true, nil
}

// Describe puts an error of JSON's syntax into plain words, with its line.
func (s *Stream) Describe(err error) error {
	syntax, ok := errors.AsType[*jsontext.SyntacticError](err)
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the JSON is cut short")
	case !ok:
		return err
	}
	unread := s.UnreadBuffer()
	after := unread[min(max(syntax.ByteOffset-s.InputOffset(), 0), int64(len(unread))):]
	line := 1 + s.text.ends - bytes.Count(after, []byte{'\n'})
	switch {
	case strings.Contains(syntax.Err.Error(), "invalid UTF-8"): // the library exports no error for it
		return fmt.Errorf("line %d is not UTF-8: the file seems to have been saved in a code page "+
			"such as Windows-1252; use the original, or save it as UTF-8", line)
	case bytes.HasPrefix(after, []byte{0}):
		return fmt.Errorf("not JSON: line %d has a zero octet, as when UTF-16 is appended to a file of UTF-8", line)
	}
	return fmt.Errorf("not JSON: line %d: %w", line, syntax.Err)
}

// Find reads on to the end of the value in hand, and returns the string that
// its outermost object has under key, if that is still to come.
func (s *Stream) Find(key string) (string, error) {
	for isKey := false; s.StackDepth() > 0; {
		token, err := s.ReadToken()
		if err != nil {
			return "", err
		}
		if isKey && token.Kind() == '"' {
			return token.String(), nil
		}
		// Keys and values count alike, so the count is odd just after a key.
		kind, count := s.StackIndex(s.StackDepth())
		isKey = s.StackDepth() == 1 && kind == '{' && count%2 == 1 && token.String() == key
	}
	return "", nil
}
