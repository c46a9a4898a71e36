// Package media knows media types, and recognises content by its first octets.
package media

// Kind is what content is recognised as.
type Kind string

// The kinds that have no signature. The others are in the table below.
const (
	Empty  Kind = "empty"
	Text   Kind = "text"
	Binary Kind = "binary"
	HTML   Kind = "html"
	SVG    Kind = "svg"
	XML    Kind = "xml"
)

// The kinds with a signature that other code treats apart.
const (
	ZIP       Kind = "zip" // and JAR
	PDF       Kind = "pdf"
	JavaClass Kind = "java-class"
)

// family groups the kinds that a media type of which nothing else is known may have.
type family uint8

const (
	other family = iota
	picture
	playable // sound or video, which share their containers
	font
)

type kindRow struct {
	kind   Kind
	words  string
	family family
	// signatures are the ways in which the content can start. A "?" stands for any octet.
	signatures []string
	// confirm, if set, must also hold. It keeps text that merely starts alike from being taken for the kind.
	confirm func(head []byte) bool
}

// The first row that fits wins, so a kind that has no signature of its own comes late.
var kinds = [...]kindRow{
	{"png", "a PNG image", picture, []string{"\x89PNG\r\n\x1a\n"}, nil},
	{"mng", "an MNG animation", picture, []string{"\x8aMNG\r\n\x1a\n"}, nil},
	{"jpeg", "a JPEG image", picture, []string{"\xff\xd8\xff"}, nil},
	{"gif", "a GIF image", picture, []string{"GIF87a", "GIF89a"}, notProse},
	{"webp", "a WebP image", picture, []string{"RIFF????WEBP"}, nil},
	{"bmp", "a BMP image", picture, []string{"BM?????????????\x00\x00\x00"}, nil},
	{"tiff", "a TIFF image", picture, []string{"II*\x00", "MM\x00*", "II+\x00", "MM\x00+"}, nil},
	{"avif", "an AVIF image", picture, []string{"????ftyp"}, hasAVIFBrand},
	{"mp4", "an MP4 or QuickTime file", playable, []string{
		"????ftyp", "????styp", "????moov", "????moof", "????sidx", "????emsg", "????prft",
		"????mdat", "????free", "????skip", "????wide",
	}, hasEarlyControl},
	{"ico", "an icon", picture, []string{"\x00\x00\x01\x00?\x00", "\x00\x00\x02\x00?\x00"}, hasIcon},
	{"matroska", "a WebM or Matroska file", playable, []string{"\x1a\x45\xdf\xa3"}, nil},
	{"avi", "an AVI file", playable, []string{"RIFF????AVI "}, nil},
	{"mxf", "an MXF file", playable, []string{"\x06\x0e\x2b\x34\x02\x05\x01\x01"}, nil},
	{"mpeg", "MPEG video", playable, []string{"\x00\x00\x01\xba", "\x00\x00\x01\xb3"}, nil},
	{"wav", "WAVE audio", playable, []string{"RIFF????WAVE", "RF64????WAVE", "BW64????WAVE", "RIFX????WAVE"}, nil},
	{"aiff", "AIFF audio", playable, []string{"FORM????AIFF", "FORM????AIFC"}, notProse},
	{"au", "Sun audio", playable, []string{".snd\x00"}, nil},
	{"flac", "FLAC audio", playable, []string{"fLaC?\x00\x00\x22"}, nil},
	{"ogg", "an Ogg file", playable, []string{"OggS\x00"}, nil},
	{"midi", "MIDI music", playable, []string{"MThd\x00\x00\x00\x06"}, nil},
	{"ac3", "AC-3 audio", playable, []string{"\x0b\x77"}, looksBinary},
	{"aac", "AAC audio", playable, []string{"\xff\xf0", "\xff\xf1", "\xff\xf8", "\xff\xf9"}, looksBinary},
	{"mp3", "MPEG audio", playable, []string{"ID3\x02", "ID3\x03", "ID3\x04", "\xff"}, isMPEGAudio},
	{"woff", "a WOFF font", font, []string{"wOFF"}, notProse},
	{"woff2", "a WOFF2 font", font, []string{"wOF2"}, notProse},
	{"opentype", "a TrueType or OpenType font", font, []string{
		"\x00\x01\x00\x00\x00", "OTTO\x00", "true\x00", "ttcf\x00",
	}, hasFontTable},
	{"pfr", "a PFR font", font, []string{"PFR0", "PFR1"}, notProse},
	{ZIP, "a ZIP or JAR archive", other, []string{"PK\x03\x04", "PK\x05\x06", "PK\x07\x08", "PK00PK"}, nil},
	{"gzip", "gzip data", other, []string{"\x1f\x8b\x08"}, nil},
	{"bzip2", "bzip2 data", other, []string{"BZh?1AY&SY"}, nil},
	{"xz", "xz data", other, []string{"\xfd7zXZ\x00"}, nil},
	{"zstd", "Zstandard data", other, []string{"\x28\xb5\x2f\xfd"}, nil},
	{"7z", "a 7z archive", other, []string{"7z\xbc\xaf\x27\x1c"}, nil},
	{"rar", "a RAR archive", other, []string{"Rar!\x1a\x07"}, nil},
	{PDF, "a PDF document", other, []string{"%PDF-"}, nil},
	{"ole", "an Office document or a Windows installer", other, []string{"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"}, nil},
	{"wasm", "WebAssembly", other, []string{"\x00asm"}, nil},
	{JavaClass, "a Java class", other, []string{"\xca\xfe\xba\xbe"}, isJavaClass},
	{"macos-program", "a macOS program", other, []string{"\xca\xfe\xba\xbe", "\xcf\xfa\xed\xfe", "\xce\xfa\xed\xfe"}, nil},
	{"unix-program", "a Unix program", other, []string{"\x7fELF"}, nil},
	{"windows-program", "a Windows program", other, []string{"MZ"}, isProgram},
	{"tar", "a tar archive", other, nil, isTar},
	{"mpeg-ts", "an MPEG-2 transport stream", playable, nil, isTransportStream},

	{Empty, "empty", other, nil, nil},
	{HTML, "an HTML page", other, nil, nil},
	{SVG, "an SVG image", other, nil, nil},
	{XML, "an XML document", other, nil, nil},
	{Text, "text", other, nil, nil},
	{Binary, "binary data of no known kind", other, nil, nil},
}

// Kinds returns every kind.
func Kinds() []Kind {
	list := make([]Kind, len(kinds))
	for i := range kinds {
		list[i] = kinds[i].kind
	}
	return list
}

func (k Kind) row() *kindRow {
	for i := range kinds {
		if kinds[i].kind == k {
			return &kinds[i]
		}
	}
	return &kindRow{words: string(k)}
}

// Describe returns the kind in words, such as "a PNG image".
func (k Kind) Describe() string { return k.row().words }

// IsPicture reports whether content of the kind has a width and a height in pixels.
func (k Kind) IsPicture() bool { return k.row().family == picture }
