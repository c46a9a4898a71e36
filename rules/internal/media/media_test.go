package media

import (
	"bytes"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// pictures are each 300 by 2 pixels, but for the icon.
func pictures(t testing.TB) map[Kind][]string {
	t.Helper()
	var asPNG, asJPEG, asGIF bytes.Buffer
	picture := image.NewGray(image.Rect(0, 0, 300, 2))
	for _, err := range []error{
		png.Encode(&asPNG, picture), jpeg.Encode(&asJPEG, picture, nil), gif.Encode(&asGIF, picture, nil),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	// A long segment with a thumbnail's frame in it comes before the picture's own.
	exif := "\xff\xe1\xff\xff" + "\xff\xc0\x00\x11\x08\x00\x09\x00\x09" + strings.Repeat("\x00", 0xffff-11)
	return map[Kind][]string{
		"png":  {asPNG.String()},
		"gif":  {asGIF.String()},
		"jpeg": {asJPEG.String(), "\xff\xd8" + exif + exif + "\xff" + asJPEG.String()[2:]},
		"mng":  {"\x8aMNG\r\n\x1a\n\x00\x00\x00\x1cMHDR\x00\x00\x01\x2c\x00\x00\x00\x02"},
		"bmp":  {"BMsize\x00\x00\x00\x00\x36\x00\x00\x00\x28\x00\x00\x00\x2c\x01\x00\x00\xfe\xff\xff\xff"},
		"webp": {
			"RIFFsizeWEBPVP8Xsize\x00\x00\x00\x00\x2b\x01\x00\x01\x00\x00",
			"RIFFsizeWEBPVP8 sizetag\x9d\x01\x2a\x2c\x01\x02\x00",
			"RIFFsizeWEBPVP8Lsize\x2f\x2b\x41\x00\x00",
		},
		"tiff": {"MM\x00*\x00\x00\x00\x0apx\x00\x02" + "\x01\x00\x00\x03\x00\x00\x00\x01\x01\x2c\x00\x00" +
			"\x01\x01\x00\x04\x00\x00\x00\x01\x00\x00\x00\x02"},
		"avif": {"\x00\x00\x00\x10ftypavif\x00\x00\x00\x00\x00\x00\x00\x14ispe\x00\x00\x00\x00\x00\x00\x01\x2c\x00\x00\x00\x02"},
		"ico":  {"\x00\x00\x01\x00\x01\x00\x00\x02\x00\x00\x01\x00\x20\x00sizefrom"},
	}
}

func TestPicturesAreRecognisedAndMeasured(t *testing.T) {
	for kind, samples := range pictures(t) {
		want := Size{300, 2}
		if kind == "ico" {
			want.Width = 256
		}
		for _, content := range samples {
			if got := Recognise([]byte(content)); got != kind || !got.IsPicture() {
				t.Errorf("%.30q is taken for %s, not %s", content, got, kind)
			}
			if got := Measure(kind, strings.NewReader(content)); got != want {
				t.Errorf("%.30q measures %v", content, got)
			}
			if got := Measure(kind, strings.NewReader(content[:7])); got != (Size{}) {
				t.Errorf("the start of %.30q measures %v", content, got)
			}
		}
	}
}

func noise(length int) string {
	octets := make([]byte, length)
	_, _ = rand.NewChaCha8([32]byte{}).Read(octets) // it never fails
	return string(octets)
}

// silentMP3 is a frame at a high bit rate, which is nearly all padding.
var silentMP3 = "\xff\xfb\xe0\x64\x00\x0f\xf0\x00\x00LAME3.100" + strings.Repeat("U", 1026)

var samples = map[Kind][]string{
	Empty: {""},
	Text: {
		"MZ = 1;\n", "BMW dealers open on Sunday\n", "GIF89a is a format", "ID3 tags", "The free list",
		"Get free", "true", "OTTO", "GIF89a\n",
		strings.Repeat("G", 1000), "caf\xe9\x1a", "a\x00b", "<!-- hide\nalert(1)\n// -->", "<p>a fragment</p>",
		"\x1b$B$3$s\x1b(B", "\xff\xfea\x00=\x001\x00;\x00", "a\x00=\x001\x00;\x00", "\xff\xfe\x01\x4e\x02\x4e\x03\x4e",
	},
	HTML:              {"\ufeff\n<!doctype HTML>", "<?xml version='1.0'?><!-- c --><html lang='en'>", "\xfe\xff\x00<\x00h\x00t\x00m\x00l\x00>"},
	SVG:               {"<svg/>", "<?xml version='1.0'?>\n<!DOCTYPE svg PUBLIC"},
	XML:               {"<?xml version='1.0'?><rss/>"},
	Binary:            {noise(500), strings.Repeat("\x00", 500), "G\x1f\xff\x10" + strings.Repeat("\xff", 184)},
	ZIP:               {"PK\x03\x04", "PK\x05\x06"},
	"windows-program": {"MZ\x90\x00\x03"},
	"java-class":      {"\xca\xfe\xba\xbe\x00\x00\x00\x34"},
	"macos-program":   {"\xca\xfe\xba\xbe\x00\x00\x00\x02"},
	"mp4":             {"\x00\x00\x00\x18ftypisom", "\x00\x00\x00\x18styp"},
	"mp3":             {"ID3\x04\x00", "\xff\xfb\x90\x00" + noise(400), silentMP3},
	"mpeg-ts":         {strings.Repeat("G\x1f\xff\x10"+strings.Repeat("\xff", 184), 3)},
}

func TestRecognise(t *testing.T) {
	for kind, list := range samples {
		for _, content := range list {
			if got := Recognise([]byte(content)); got != kind {
				t.Errorf("%.30q is taken for %s, not %s", content, got, kind)
			}
		}
	}
}

func TestKindsOfAType(t *testing.T) {
	for _, c := range []struct{ contentType, pathname, fit, unfit string }{
		{"IMAGE/PNG; x=y", "a.jpg", "png", "jpeg empty text binary"},
		{"", "a.JPG", "jpeg", "png"},
		{"banana", "a.png", "png", "jpeg"},
		{"application/xdml+xml", "a", "xml html svg text", "png binary"},
		{"text/ecmascript", "a.js", "text empty", "html windows-program binary"},
		{"text/plain; charset=UTF-16LE", "a", "text html binary", "zip"},
		{"application/zip", "a.jar", "zip", "gzip text"},
		{"image/svg+xml-compressed", "a", "gzip", "png"},
		{"application/x-font-truetype", "a", "opentype", "woff html"},
		{"audio/mpeg", "a", "mp3 binary", "text wav"},
		{"image/x-new", "a", "tiff binary text", "windows-program html"},
		{"application/octet-stream", "a.png", "", ""},
		{"", "README", "", ""},
	} {
		kinds := TypeOf(c.contentType, c.pathname, nil).Kinds()
		for kind := range strings.FieldsSeq(c.fit + " " + c.unfit) {
			if slices.Contains(kinds, kind) != slices.Contains(strings.Fields(c.fit), kind) {
				t.Errorf("%q on %s has the kinds %v, which is wrong for %s", c.contentType, c.pathname, kinds, kind)
			}
		}
		if c.fit == "" && kinds != nil {
			t.Errorf("%q on %s has the kinds %v, but can hold anything", c.contentType, c.pathname, kinds)
		}
	}
	for name, kinds := range kindsByType() {
		for _, kind := range kinds {
			if !slices.Contains(Kinds(), Kind(kind)) {
				t.Errorf("%s has the unknown kind %s", name, kind)
			}
		}
	}
}

func FuzzRecognise(f *testing.F) {
	for _, set := range []map[Kind][]string{samples, pictures(f)} {
		for _, list := range set {
			f.Add([]byte(list[0]))
		}
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		kind := Recognise(content)
		if !slices.Contains(Kinds(), kind) || (kind == Empty) != (len(content) == 0) {
			t.Errorf("the kind is %q", kind)
		}
		if size := Measure(kind, bytes.NewReader(content)); size.Width < 0 || (size.Width == 0) != (size.Height == 0) {
			t.Errorf("the size is %v", size)
		}
	})
}
