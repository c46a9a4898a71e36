package media

import (
	"path"
	"strings"
	"sync"
)

// ByEnding returns the media type for the ending of a pathname, in any letter case, or "".
func ByEnding(pathname string) string { return typeByEnding()[strings.ToLower(path.Ext(pathname))] }

var typeByEnding = sync.OnceValue(func() map[string]string {
	types := map[string]string{}
	for _, row := range mediaTypes {
		for ending := range strings.FieldsSeq(row.endings) {
			types[ending] = row.mediaType
		}
	}
	return types
})

// mediaTypes is fixed here, since each system's own table differs. docs/pack.md lists it.
var mediaTypes = []struct{ mediaType, endings string }{
	// Documents, scripts and data
	{"text/html", ".htm .html"},
	{"application/xhtml+xml", ".xht .xhtml"},
	{"text/xml", ".xml"},
	{"application/xml", ".xsd"},
	{"application/xslt+xml", ".xsl .xslt"},
	{"application/xml-dtd", ".dtd"},
	{"application/smil+xml", ".smil"},
	{"text/css", ".css"},
	{"text/javascript", ".js .mjs"},
	{"text/ecmascript", ".es"},
	{"application/json", ".json"},
	{"application/wasm", ".wasm"},
	{"text/plain", ".txt .properties"},
	{"text/csv", ".csv"},
	{"application/pdf", ".pdf"},
	{"application/java", ".class"},
	{"application/java-archive", ".jar"},
	{"application/zip", ".zip"},
	{"application/octet-stream", ".bin"},

	// Pictures
	{"image/png", ".png"},
	{"image/jpeg", ".jpeg .jpg"},
	{"image/gif", ".gif"},
	{"image/svg+xml", ".svg"},
	{"image/webp", ".webp"},
	{"image/avif", ".avif"},
	{"image/bmp", ".bmp"},
	{"image/tiff", ".tif .tiff"},
	{"image/vnd.microsoft.icon", ".ico"},
	{"video/mng", ".mng"},

	// Video, and the lists that play it
	{"video/mp2t", ".ts .m2t .m2ts .mts .trp"},
	{"video/mpeg", ".mpeg .mpg .m1v .m2v .mpv"},
	{"video/mp4", ".mp4 .m4v"},
	{"video/iso.segment", ".m4s"},
	{"video/quicktime", ".mov"},
	{"application/mxf", ".mxf"},
	{"video/webm", ".webm"},
	{"application/dash+xml", ".mpd"},
	{"application/vnd.apple.mpegurl", ".m3u8"},

	// Sound
	{"audio/mpeg", ".mp1 .mp2 .mp3 .mpa"},
	{"audio/aac", ".aac .adts"},
	{"audio/mp4", ".m4a"},
	{"audio/ac3", ".ac3"},
	{"audio/eac3", ".ec3 .eac3"},
	{"audio/ac4", ".ac4"},
	{"audio/basic", ".au"},
	{"audio/wav", ".wav"},
	{"audio/flac", ".flac"},
	{"audio/ogg", ".oga .ogg .opus"},

	// Subtitles
	{"text/vtt", ".vtt"},
	{"application/ttml+xml", ".ttml .dfxp"},
	{"application/x-subrip", ".srt"},

	// Fonts
	{"application/font-tdpfr", ".pfr"},
	{"font/otf", ".otf"},
	{"font/ttf", ".ttf"},
	{"font/woff", ".woff"},
	{"font/woff2", ".woff2"},
}
