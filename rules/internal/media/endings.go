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

type endingRow struct{ mediaType, endings string }

// mediaTypes is fixed here, since each system's own table differs. docs/pack.md lists it.
// The usual ending comes first.
var mediaTypes = []endingRow{
	// Documents, scripts and data
	{"text/html", ".html .htm"},
	{"application/xhtml+xml", ".xht .xhtml .cehtml"},
	{"text/xml", ".xml"},
	{"application/xml", ".xsd"},
	{"application/xslt+xml", ".xsl .xslt"},
	{"application/xml-dtd", ".dtd"},
	{"application/smil+xml", ".smil"},
	{"text/css", ".css"},
	{"text/javascript", ".js .mjs .cjs"},
	{"text/ecmascript", ".es"},
	{"application/json", ".json .map"},
	{"application/manifest+json", ".webmanifest"},
	{"application/ld+json", ".jsonld"},
	{"application/geo+json", ".geojson"},
	{"application/wasm", ".wasm"},
	{"text/plain", ".txt .properties .tsx .jsx .cts .vue .scss .sass .less"},
	{"text/markdown", ".md .markdown"},
	{"text/cache-manifest", ".appcache"},
	{"application/yaml", ".yaml .yml"},
	{"application/vnd.dvb.ait+xml", ".aitx"},
	{"application/rss+xml", ".rss"},
	{"application/atom+xml", ".atom"},
	{"application/x-pem-file", ".pem"},
	{"text/csv", ".csv"},
	{"application/pdf", ".pdf"},
	{"application/java", ".class"},
	{"application/java-archive", ".jar"},
	{"application/zip", ".zip"},
	{"application/gzip", ".gz"},
	{"application/octet-stream", ".bin"},

	// Pictures
	{"image/png", ".png"},
	{"image/apng", ".apng"},
	{"image/jpeg", ".jpg .jpeg"},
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
	{"video/mpeg", ".mpg .mpeg .m1v .m2v .mpv"},
	{"video/mp4", ".mp4 .m4v"},
	{"video/iso.segment", ".m4s"},
	{"video/quicktime", ".mov"},
	{"application/mxf", ".mxf"},
	{"video/webm", ".webm"},
	{"video/x-msvideo", ".avi"},
	{"application/dash+xml", ".mpd"},
	{"application/vnd.apple.mpegurl", ".m3u8"},

	// Sound
	{"audio/mpeg", ".mp3 .mp1 .mp2 .mpa"},
	{"audio/aac", ".aac .adts"},
	{"audio/mp4", ".m4a"},
	{"audio/ac3", ".ac3"},
	{"audio/eac3", ".ec3 .eac3"},
	{"audio/ac4", ".ac4"},
	{"audio/basic", ".au"},
	{"audio/wav", ".wav"},
	{"audio/flac", ".flac"},
	{"audio/ogg", ".ogg .oga .opus"},
	{"video/ogg", ".ogv"},

	// Subtitles
	{"text/vtt", ".vtt"},
	{"application/ttml+xml", ".ttml .dfxp"},
	{"application/x-subrip", ".srt"},

	// Fonts
	{"application/font-tdpfr", ".pfr"},
	{"application/vnd.ms-fontobject", ".eot"},
	{"font/ttf", ".ttf"},
	{"font/otf", ".otf"},
	{"font/collection", ".ttc"},
	{"font/woff", ".woff"},
	{"font/woff2", ".woff2"},
}
