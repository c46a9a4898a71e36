package markup

import (
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// wideDecoder turns UTF-16 or UTF-32 into UTF-8. For a unit that is no character
// it gives an octet that is no UTF-8. x/text gives U+FFFD, which would hide the fault.
type wideDecoder struct {
	transform.NopResetter
	width     int
	bigEndian bool
}

func (d wideDecoder) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		if len(src)-read < utf8.UTFMax && !atEOF {
			return written, read, transform.ErrShortSrc
		}
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		r, length := d.character(src[read:])
		if read += length; utf8.ValidRune(r) {
			written += utf8.EncodeRune(dst[written:], r)
		} else {
			dst[written] = 0xff
			written++
		}
	}
	return written, read, nil
}

func (d wideDecoder) character(src []byte) (r rune, length int) {
	if len(src) < d.width {
		return -1, len(src)
	}
	r = d.unit(src)
	if d.width == 2 && len(src) >= 4 {
		if pair := utf16.DecodeRune(r, d.unit(src[2:])); pair != utf8.RuneError {
			return pair, 4
		}
	}
	return r, d.width
}

func (d wideDecoder) unit(src []byte) (r rune) {
	for i := range d.width {
		if d.bigEndian {
			r = r<<8 | rune(src[i])
		} else {
			r |= rune(src[i]) << (8 * i)
		}
	}
	return r
}
