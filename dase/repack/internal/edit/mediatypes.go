package edit

import (
	"io"

	"github.com/dasecheck/dasecheck/rules"
)

const (
	// ContentType is the name of the header that gives a media type.
	ContentType = "Content-Type"
	// UnknownType is for a file whose ending is not in the table.
	UnknownType = "application/octet-stream"
)

// Content writes a file's content. It is called only for an ending with two meanings.
type Content func(io.Writer) error

// mediaTypeOf goes by the ending of the pathname, in any letter case.
func mediaTypeOf(pathname string, content Content) (mediaType string, known bool) {
	if mediaType = rules.MediaTypeOf(pathname, content); mediaType != "" {
		return mediaType, true
	}
	return UnknownType, false
}
