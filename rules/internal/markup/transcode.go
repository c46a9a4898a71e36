package markup

import (
	"bufio"
	"bytes"
	"io"

	"golang.org/x/text/transform"
)

// InUTF8 returns text that is no markup, such as JSON, in UTF-8. It is left as it stands
// if its charset is empty or unknown, or if it starts with the byte order mark of UTF-8.
func InUTF8(text io.Reader, charset string) io.Reader {
	set, _ := findCharset(charset)
	if set.decoder() == nil {
		return text
	}
	r := bufio.NewReader(text)
	start, _ := r.Peek(3) // a shorter text is given whole
	if bytes.Equal(start, []byte("\ufeff")) {
		return r
	}
	// The text starts with a byte order mark or with ASCII, and either shows the order.
	set.wide.bigEndian = bytes.HasPrefix(start, []byte{0xfe}) || bytes.HasPrefix(start, []byte{0})
	return transform.NewReader(r, set.decoder())
}
