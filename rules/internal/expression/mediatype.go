package expression

import (
	"mime"
	"slices"
	"strings"
)

// topLevelTypes are those in IANA's registry, but for "example", which is not for use.
var topLevelTypes = []string{
	"application", "audio", "font", "haptics", "image", "message", "model", "multipart", "text", "video",
}

// IsMediaType reports whether text is a type, a subtype and any parameters, as
// RFC 2045 section 5.1 has them. The type is a registered one or starts with "x-".
func IsMediaType(text string) bool {
	// The parser also takes a lone word, for Content-Disposition, and ranges such as image/*.
	mediaType, _, err := mime.ParseMediaType(text)
	top, subtype, _ := strings.Cut(mediaType, "/")
	if err != nil || subtype == "" || strings.Contains(mediaType, "*") || !isASCII(text) {
		return false
	}
	return slices.Contains(topLevelTypes, top) || (len(top) > 2 && strings.HasPrefix(top, "x-"))
}
