package headerfile

import (
	"bytes"
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// plainText returns the file as UTF-8, without the marks that editors put at
// its ends. A code page does not name itself, so it is refused and not guessed.
func plainText(octets []byte) ([]byte, error) {
	if wide := wideEncoding(octets); wide != nil {
		text, err := wide.NewDecoder().Bytes(octets)
		if err != nil {
			return nil, err
		}
		// The decoder puts U+FFFD in place of damage, which only a round trip shows.
		if again, err := wide.NewEncoder().Bytes(text); err != nil || !bytes.Equal(again, octets) {
			return nil, errors.New("it starts as UTF-16 or UTF-32 does, but is damaged; save it as UTF-8")
		}
		octets = text
	}
	for at := 0; at < len(octets); {
		r, size := utf8.DecodeRune(octets[at:])
		if r == utf8.RuneError && size == 1 {
			return nil, fmt.Errorf("line %d: the octet 0x%02x is not UTF-8; save the file as UTF-8",
				lineAt(octets, at), octets[at])
		}
		at += size
	}
	const byteOrderMark, endOfFile = "\ufeff", "\x1a"
	return bytes.TrimRight(bytes.TrimLeft(octets, byteOrderMark), endOfFile+" \t\r\n"), nil
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, or by the
// zeros in the first character, which in JSON is ASCII.
func wideEncoding(octets []byte) encoding.Encoding {
	if len(octets) < 4 {
		return nil
	}
	switch start := string(octets[:4]); {
	case start[:2] == "\x00\x00":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case start[2:] == "\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case start[:2] == "\xfe\xff" || start[0] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case start[:2] == "\xff\xfe" || start[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return nil
}

// lineAt counts from 1, whether lines end in LF, CR LF or CR.
func lineAt(text []byte, offset int) int {
	before := text[:min(offset, len(text))]
	count := func(end string) int { return bytes.Count(before, []byte(end)) }
	return 1 + count("\n") + count("\r") - count("\r\n")
}
