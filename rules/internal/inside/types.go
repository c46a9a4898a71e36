package inside

import (
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/rules/internal/media"
)

// TypeOf returns what an entry's headers and ending say that it is. [File.Type] knows its content too.
func TypeOf(e *dase.Entry) media.Type { return typeOf(e, nil) }

// typeOf takes the start of the content, or nil. Of two Content-Type headers, the first counts.
func typeOf(e *dase.Entry, head []byte) media.Type {
	var contentType, encoding string
	hasType := false
	for _, m := range e.MIMEHeaders() {
		switch dase.Fold(m.Name) {
		case "content-type":
			if !hasType {
				contentType, hasType = m.Value, true
			}
		case "content-encoding", "content-transfer-encoding":
			if !leavesAsItIs(m.Value) {
				encoding = m.Name + ": " + m.Value
			}
		}
	}
	t := media.TypeOf(contentType, e.Header.Pathname, head)
	t.Encoding = encoding
	return t
}

// leavesAsItIs knows the encodings that change nothing: RFC 2045 section 6.2 and RFC 9110 section 8.4.
func leavesAsItIs(encoding string) bool {
	switch strings.ToLower(strings.TrimSpace(encoding)) {
	case "", "7bit", "8bit", "binary", "identity":
		return true
	}
	return false
}
