package media

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gabriel-vasile/mimetype"
)

// typesOfLibrary has, for each kind with a signature, the names that the library mimetype has for it.
// MNG, MXF, PFR, AC-3 and transport streams are left out.
var typesOfLibrary = map[Kind]string{
	"png": "image/png", "jpeg": "image/jpeg", "gif": "image/gif", "webp": "image/webp", "bmp": "image/bmp",
	"tiff": "image/tiff", "avif": "image/avif", "ico": "image/x-icon", "mp4": "video/mp4 video/quicktime",
	"matroska": "video/webm video/x-matroska", "avi": "video/x-msvideo", "mpeg": "video/mpeg", "wav": "audio/wav",
	"aiff": "audio/aiff", "au": "audio/basic", "flac": "audio/flac", "ogg": "application/ogg", "midi": "audio/midi",
	"aac": "audio/aac", "mp3": "audio/mpeg", "woff": "font/woff", "woff2": "font/woff2",
	"opentype": "font/ttf font/otf font/collection", ZIP: "application/zip", "gzip": "application/gzip",
	"bzip2": "application/x-bzip2", "xz": "application/x-xz", "zstd": "application/zstd", "7z": "application/x-7z-compressed",
	"rar": "application/vnd.rar application/x-rar-compressed", PDF: "application/pdf", "ole": "application/x-ole-storage",
	"wasm": "application/wasm", JavaClass: "application/x-java-applet", "macos-program": "application/x-mach-binary",
	"unix-program": "application/x-elf", "windows-program": "application/vnd.microsoft.portable-executable",
	"tar": "application/x-tar",
}

// libraryAgrees reports whether the library takes content for the kind, or for a sort of it.
func libraryAgrees(kind Kind, content []byte) bool {
	for m := mimetype.Detect(content); m != nil; m = m.Parent() {
		if slices.ContainsFunc(strings.Fields(typesOfLibrary[kind]), m.Is) {
			return true
		}
	}
	return false
}

// starts has the first octets of a file of each kind, as its specification gives them.
func starts(t *testing.T) map[Kind][]string {
	var zipped, gzipped, tarred bytes.Buffer
	z, w := zip.NewWriter(&zipped), tar.NewWriter(&tarred)
	_, err := z.Create("a")
	if err = errors.Join(err, z.Close(), gzip.NewWriter(&gzipped).Close(), w.WriteHeader(&tar.Header{Name: "a"}), w.Close()); err != nil {
		t.Fatal(err)
	}
	directory := "\x00\x04\x00\x40\x00\x02\x00\x00"
	for _, table := range []string{"OS/2", "CFF ", "cmap", "head"} {
		directory += table + "\x00\x00\x00\x00\x00\x00\x01\x00\x00\x00\x00\x10"
	}
	all := pictures(t)
	delete(all, "mng")
	for kind, list := range map[Kind][]string{
		"mp4":      {"\x00\x00\x00\x18ftypisom\x00\x00\x02\x00isommp41", "\x00\x00\x00\x14ftypqt  \x00\x00\x02\x00qt  "},
		"matroska": {"\x1a\x45\xdf\xa3\x9f\x42\x86\x81\x01\x42\x82\x84webm", "\x1a\x45\xdf\xa3\x9f\x42\x82\x88matroska"},
		"avi":      {"RIFF\x00\x10\x00\x00AVI LIST"}, "wav": {"RIFF\x00\x10\x00\x00WAVEfmt "},
		"mpeg": {"\x00\x00\x01\xba", "\x00\x00\x01\xb3"}, "aiff": {"FORM\x00\x00\x10\x00AIFFCOMM"},
		"au": {".snd\x00\x00\x00\x18"}, "flac": {"fLaC\x00\x00\x00\x22"}, "ogg": {"OggS\x00\x02"},
		"midi": {"MThd\x00\x00\x00\x06"}, "aac": {"\xff\xf1\x50\x80", "\xff\xf9\x50\x80"},
		"mp3":  {"ID3\x04\x00\x00\x00\x00\x00\x10" + strings.Repeat("\x00", 16) + silentMP3, silentMP3},
		"woff": {"wOFF\x00\x01\x00\x00"}, "woff2": {"wOF2\x00\x01\x00\x00"},
		"opentype": {"\x00\x01\x00\x00" + directory, "OTTO" + directory, "ttcf\x00\x01\x00\x00"},
		ZIP:        {zipped.String()}, "gzip": {gzipped.String()}, "tar": {tarred.String()}, "bzip2": {"BZh91AY&SY"},
		"xz": {"\xfd7zXZ\x00"}, "zstd": {"\x28\xb5\x2f\xfd"}, "7z": {"7z\xbc\xaf\x27\x1c"},
		"rar": {"Rar!\x1a\x07\x00", "Rar!\x1a\x07\x01\x00"}, PDF: {"%PDF-1.4\n"}, "ole": {"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"},
		"wasm": {"\x00asm\x01\x00\x00\x00"}, JavaClass: {"\xca\xfe\xba\xbe\x00\x03\x00\x2d", "\xca\xfe\xba\xbe\x00\x00\x00\x41"},
		"macos-program": {"\xca\xfe\xba\xbe\x00\x00\x00\x02", "\xcf\xfa\xed\xfe"}, "unix-program": {"\x7fELF\x02\x01\x01"},
		"windows-program": {"MZ\x90\x00\x03\x00"},
	} {
		all[kind] = list
	}
	return all
}

func TestSignaturesAreThoseOfTheLibrary(t *testing.T) {
	t.Parallel()
	all := starts(t)
	for kind := range typesOfLibrary {
		if len(all[kind]) == 0 {
			t.Errorf("%s has no sample", kind)
		}
		for _, start := range all[kind] {
			content := []byte(start + noise(600))
			if got := Recognise(content); got != kind || !libraryAgrees(kind, content) {
				t.Errorf("%.20q is %s, but we say %s and the library says %s", start, kind, got, mimetype.Detect(content))
			}
		}
	}
}

// Text that starts with the letters of a signature is the usual cause of a false error.
func TestWhatTheLibraryCallsTextIsText(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	words := strings.Fields("BM MZ ID3 true OTTO free skip wide moov ftyp RIFF FORM .snd PK GIF89a wOFF G é 1 = ; { <p> ustar fLaC")
	for range 3000 {
		var text []byte
		for range 4 + random.IntN(20) {
			text = append(text, words[random.IntN(len(words))]+[]string{"", " ", "\n"}[random.IntN(3)]...)
		}
		if kind := Recognise(text); kind != Text && strings.HasPrefix(mimetype.Detect(text).String(), "text/") {
			t.Errorf("%q is taken for %s", text, kind)
		}
	}
}
