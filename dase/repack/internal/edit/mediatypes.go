package edit

import "github.com/dasecheck/dasecheck/rules"

const (
	// ContentType is the name of the header that gives a media type.
	ContentType = "Content-Type"
	// UnknownType is for a file whose ending is not in the table.
	UnknownType = "application/octet-stream"
)

// mediaTypeOf goes by the ending of the pathname, in any letter case.
func mediaTypeOf(pathname string) (mediaType string, known bool) {
	if mediaType = rules.MediaTypeByEnding(pathname); mediaType != "" {
		return mediaType, true
	}
	return UnknownType, false
}
