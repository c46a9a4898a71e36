package dase

// Kind is what a gap, or a file that is no archive, seems to hold.
type Kind string

// The kinds that say something about the archive around them. The others name
// a file type, such as "gzip".
const (
	KindUnknown        Kind = "unknown"
	KindNothing        Kind = "nothing"
	KindZeros          Kind = "zeros"
	KindSpanningMarker Kind = "spanning-marker"
	KindEntryHeader    Kind = "entry-header"
	KindEntryTrailer   Kind = "entry-trailer"
	KindDirectory      Kind = "directory"
	KindArchive        Kind = "archive"
	// KindOverwritten is the end of a longer archive that this one was written over.
	KindOverwritten Kind = "overwritten"
	// KindEarlierAttempt is a copy of the start of the archive, which then starts again.
	KindEarlierAttempt Kind = "earlier-attempt"
	// KindHTTPChunks and KindFormData are the framing of a transfer.
	KindHTTPChunks Kind = "http-chunks"
	KindFormData   Kind = "form-data"
	// KindDamaged is a structure whose fields make no sense.
	KindDamaged Kind = "damaged"
	// KindContinuation is the rest, or the start, of a structure whose other
	// part is in a missing segment.
	KindContinuation Kind = "continuation"
)

// kinds has each kind in words, and the octets that give it away. A container
// may hold a ZIP archive as it is, and is still not one.
var kinds = []struct {
	kind      Kind
	words     string
	at        int
	magic     []string
	container bool
}{
	{kind: KindUnknown, words: "unidentified data"},
	{kind: KindNothing, words: "empty"},
	{kind: KindZeros, words: "zero padding"},
	{kind: KindSpanningMarker, words: "a spanning marker"},
	{kind: KindArchive, words: "a second archive, joined on"},
	{kind: KindOverwritten, words: "the end of a longer archive that this one was written over"},
	{kind: KindEarlierAttempt, words: "part of the same archive, which then starts again, as when a download is retried"},
	{kind: KindHTTPChunks, words: "the framing of HTTP's or S3's chunked coding"},
	{kind: KindFormData, words: "the wrappers of a multipart/form-data upload"},
	{kind: KindDamaged, words: "a damaged structure"},
	{kind: KindContinuation, words: "part of a structure in a missing segment"},
	{kind: KindEntryHeader, words: "part of an entry header", magic: []string{"PK\x03\x04"}},
	{kind: KindEntryTrailer, words: "an entry trailer", magic: []string{"PK\x07\x08"}},
	{
		kind: KindDirectory, words: "part of a directory",
		magic: []string{"PK\x01\x02", "PK\x05\x05", "PK\x05\x06", "PK\x06\x06", "PK\x06\x07"},
	},
	{kind: "gzip", words: "gzip data", magic: []string{"\x1f\x8b\x08"}, container: true},
	{kind: "7z", words: "a 7z archive", magic: []string{"7z\xbc\xaf\x27\x1c"}, container: true},
	{kind: "rar", words: "a RAR archive", magic: []string{"Rar!\x1a\x07"}, container: true},
	{kind: "tar", words: "a tar archive", at: 257, magic: []string{"ustar"}, container: true},
	{kind: "xz", words: "xz data", magic: []string{"\xfd7zXZ\x00"}, container: true},
	{kind: "bzip2", words: "bzip2 data", at: 4, magic: []string{"1AY&SY"}, container: true},
	{kind: "zstd", words: "Zstandard data", magic: []string{"\x28\xb5\x2f\xfd"}, container: true},
	{kind: "cab", words: "a Microsoft cabinet", magic: []string{"MSCF\x00"}, container: true},
	{kind: "mpeg-ts", words: "an MPEG-2 transport stream", container: true},
	{
		kind: "program", words: "a program, such as a self-extractor",
		magic: []string{"MZ", "\x7fELF", "\xcf\xfa\xed\xfe"},
	},
	{kind: "script", words: "a shell script", magic: []string{"#!"}},
	{kind: "pdf", words: "a PDF document", magic: []string{"%PDF-"}},
	{kind: "image", words: "an image", magic: []string{"\x89PNG", "\xff\xd8\xff", "GIF8"}},
	{kind: "http", words: "an HTTP response header", magic: []string{"HTTP/1."}},
	{kind: "base64", words: "a ZIP archive in Base64 text", magic: []string{"UEsDB", `"UEsDB`}},
	{kind: "data-url", words: "a data URL, which holds a file as Base64 text", magic: []string{"data:", `"data:`}},
	{
		kind: "utf-16", words: "UTF-16 text, made by reading a ZIP archive as text and saving it", container: true,
		magic: []string{"\xff\xfeP\x00K\x00", "\xfe\xff\x00P\x00K", "P\x00K\x00\x03\x00", "\x00P\x00K\x00\x03"},
	},
	{kind: "git-lfs", words: "a Git LFS pointer", magic: []string{"version https://git-lfs"}},
	{kind: "apk-signature", words: "an APK signing block"},
	{kind: "html", words: "an HTML page"},
	{kind: "xml", words: "an XML document"},
	{kind: "text", words: "text"},
}

// Describe returns the kind in words, such as "zero padding".
func (k Kind) Describe() string {
	for _, known := range kinds {
		if known.kind == k {
			return known.words
		}
	}
	return string(k)
}

func (k Kind) container() bool {
	for _, known := range kinds {
		if known.kind == k {
			return known.container
		}
	}
	return false
}
