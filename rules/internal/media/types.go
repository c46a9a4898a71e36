package media

import (
	"mime"
	"slices"
	"strings"
	"sync"

	"github.com/dasecheck/dasecheck/rules/internal/markup"
)

// Type is what a file is read as.
type Type struct {
	// Name is in lower case, without parameters. It is empty if nothing says what the file is.
	Name    string
	Charset string
	// Encoding is the header, such as "Content-Encoding: gzip", that says the content has
	// yet to be decoded. It is empty for content that is as it stands.
	Encoding string
}

// TypeOf goes by the value of a Content-Type header, or if that names no type, by the ending.
// head is the start of the content, for [Guess], or nil if that is not known.
func TypeOf(contentType, pathname string, head []byte) Type {
	name, parameters, _ := strings.Cut(contentType, ";")
	t := Type{Name: strings.ToLower(strings.TrimSpace(name))}
	if top, sub, _ := strings.Cut(t.Name, "/"); top == "" || sub == "" || strings.ContainsAny(sub, "/* \t") {
		return Type{Name: Guess(pathname, head)}
	}
	if parameters != "" {
		_, values, _ := mime.ParseMediaType(contentType) // it gives none if they are malformed
		t.Charset = values["charset"]
	}
	return t
}

// Format returns how to find the markup and links in a file of the type.
func (t Type) Format() markup.Format {
	f := markup.Format{Charset: t.Charset}
	switch {
	case t.Encoding != "":
		return markup.Format{}
	case t.Name == "text/html":
		f.Syntax = markup.HTML
	case t.Name == "text/css":
		f.Syntax = markup.CSS
	case t.isXHTML():
		f.Syntax = markup.XHTML
	case t.Name == "image/svg+xml":
		f.Syntax = markup.SVG
	case t.isXML():
		f.Syntax = markup.XML
	default:
		return markup.Format{}
	}
	return f
}

// isXHTML knows the names that television has for XHTML too: ETSI TS 102 796 and CEA-2014.
func (t Type) isXHTML() bool {
	return t.Name == "application/xhtml+xml" || t.Name == "application/vnd.hbbtv.xhtml+xml" ||
		t.Name == "application/ce-html+xml"
}

// IsJSON reports whether a file of the type is one JSON text.
func (t Type) IsJSON() bool {
	return t.Name == "application/json" || t.Name == "text/json" || strings.HasSuffix(t.Name, "+json")
}

// IsPlayable reports whether a file of the type is a sound or a video, and not a list of them.
func (t Type) IsPlayable() bool {
	return !t.allows(Empty) && slices.ContainsFunc(t.Kinds(), func(k string) bool { return Kind(k).row().family == playable }) &&
		!strings.HasPrefix(t.Name, "image/")
}

func (t Type) allows(kind Kind) bool { return slices.Contains(t.Kinds(), string(kind)) }

// isXML leaves out DTDs and outside entities, which are not documents: RFC 7303.
func (t Type) isXML() bool {
	return strings.HasSuffix(t.Name, "+xml") || t.Name == "text/xml" || t.Name == "application/xml" ||
		t.Name == "text/xsl" || t.Name == "application/smil"
}

// IsZIP reports whether a file of the type is a ZIP archive.
func (t Type) IsZIP() bool { return len(t.Kinds()) == 1 && t.allows(ZIP) }

// IsJAR reports whether a file of the type is a ZIP archive that Java is to read.
func (t Type) IsJAR() bool {
	return strings.HasSuffix(t.Name, "java-archive") || t.Name == "application/jar" || t.Name == "application/x-jar"
}

// ReadsAs reports whether nothing that is found in a file depends on which of the two types it has.
func (t Type) ReadsAs(other Type) bool {
	return t == other || (t.Kinds() == nil && other.Kinds() == nil)
}

// Kinds returns what content of the type can be recognised as. It is empty for a type
// that may hold anything, or of which nothing is known. Treat it as read-only.
func (t Type) Kinds() []string {
	table := kindsByType()
	top, _, _ := strings.Cut(t.Name, "/")
	_, suffix, _ := strings.Cut(t.Name, "+")
	if t.isXML() {
		suffix = "xml"
	}
	for _, name := range [...]string{t.Name, "+" + suffix, top + "/*"} {
		list := table[name]
		// UTF-16 with no byte order mark, in a script other than Latin, looks like no text.
		if slices.Contains(list, string(Text)) && isWide(t.Charset) {
			return append(slices.Clip(list), string(Binary))
		} else if list != nil {
			return list
		}
	}
	return nil
}

func isWide(charset string) bool {
	return len(charset) >= 6 && (strings.EqualFold(charset[:6], "utf-16") || strings.EqualFold(charset[:6], "utf-32"))
}

const (
	anyText = "text html svg xml empty"
	// code is text that is not markup. An error page that was saved in its place is the usual mistake.
	code = "text empty"
	// unsigned is for a stream that may start anywhere, and so need not show its kind.
	unsigned = " binary"
)

// The names in a row are those of one kind.
var typeRows = [...]struct{ kinds, types string }{
	{anyText, "text/* +xml application/xml-dtd application/xml-external-parsed-entity"},
	{code, "text/css text/javascript text/ecmascript text/jscript text/x-javascript application/javascript " +
		"application/ecmascript application/x-javascript application/x-ecmascript application/json text/json +json " +
		"text/csv text/vtt application/x-subrip application/vnd.apple.mpegurl application/x-mpegurl " +
		"audio/mpegurl audio/x-mpegurl"},

	{"png", "image/png image/x-png image/apng"},
	{"jpeg", "image/jpeg image/jpg image/pjpeg"},
	{"gif", "image/gif"},
	{"webp", "image/webp"},
	{"avif", "image/avif"},
	{"bmp", "image/bmp image/x-bmp image/x-ms-bmp"},
	{"tiff", "image/tiff"},
	// Browsers take a PNG as an icon, and servers give that type to any favicon.ico.
	{"ico png", "image/vnd.microsoft.icon image/x-icon"},
	{"mng", "video/mng video/x-mng image/x-mng"},
	{"mp4 avif", "image/heic image/heif"},

	{"mp4", "video/mp4 audio/mp4 application/mp4 audio/x-m4a video/x-m4v video/3gpp"},
	{"mp4" + unsigned, "video/iso.segment video/quicktime"},
	{"matroska", "video/webm audio/webm video/matroska video/x-matroska"},
	{"avi", "video/x-msvideo video/avi"},
	{"mxf" + unsigned, "application/mxf"},
	{"mpeg-ts" + unsigned, "video/mp2t"},
	{"mpeg mpeg-ts" + unsigned, "video/mpeg video/mpv video/mp2p"},
	// An ID3 tag, which shows as mp3, can stand before other audio too.
	{"mp3" + unsigned, "audio/mpeg audio/mp3 audio/mpa"},
	{"aac mp3" + unsigned, "audio/aac audio/x-aac"},
	{"ac3 mp3" + unsigned, "audio/ac3 audio/eac3"},
	{"flac mp3", "audio/flac audio/x-flac"},
	{"wav", "audio/wav audio/x-wav audio/wave audio/vnd.wave"},
	{"aiff", "audio/aiff audio/x-aiff"},
	{"ogg", "audio/ogg video/ogg application/ogg"},
	{"midi", "audio/midi audio/x-midi"},
	{"au text mp3 aac" + unsigned, "audio/basic"}, // bare samples can look like any of these

	{"opentype", "font/ttf font/otf font/sfnt font/collection application/font-sfnt application/x-font-ttf " +
		"application/x-font-otf application/x-font-truetype application/x-font-opentype application/font-ttf " +
		"application/font-otf application/vnd.ms-opentype font/truetype font/opentype"},
	{"binary", "application/vnd.ms-fontobject"},
	{"woff", "font/woff application/font-woff application/x-font-woff"},
	{"woff2", "font/woff2 application/font-woff2 application/x-font-woff2"},
	{"pfr", "application/font-tdpfr"},

	{"zip", "application/zip +zip application/x-zip application/x-zip-compressed application/java-archive " +
		"application/x-java-archive application/jar application/x-jar"},
	{"gzip", "application/gzip application/x-gzip +gzip image/svg+xml-compressed"},
	{"bzip2", "application/x-bzip2"},
	{"xz", "application/x-xz"},
	{"7z", "application/x-7z-compressed"},
	{"rar", "application/vnd.rar application/x-rar-compressed"},
	{"pdf", "application/pdf"},
	{"wasm", "application/wasm"},
	{"java-class", "application/java application/java-vm application/x-java-class"},
}

var kindsByType = sync.OnceValue(func() map[string][]string {
	table := make(map[string][]string, 3*len(typeRows))
	for _, row := range typeRows {
		fitting := strings.Fields(row.kinds)
		for name := range strings.FieldsSeq(row.types) {
			table[name] = fitting
		}
	}
	// A format that is not in the table may be text, or use the container of one that is.
	for name, f := range map[string]family{"image/*": picture, "audio/*": playable, "video/*": playable, "font/*": font} {
		table[name] = strings.Fields("text xml svg" + unsigned)
		for _, row := range kinds {
			if row.family == f {
				table[name] = append(table[name], string(row.kind))
			}
		}
	}
	return table
})
