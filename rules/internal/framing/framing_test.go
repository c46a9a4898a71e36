package framing

import (
	"fmt"
	"image/png"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/dasecheck/dasecheck/rules/internal/media"
)

func (r Result) String() string {
	if r.Fault == nil {
		return r.Unread
	}
	return fmt.Sprintf("%d: %s", r.Fault.Offset, r.Fault.Reason)
}

// checkBothWays reads a file at once and an octet at a time. Either must stay within the file.
func checkBothWays(t testing.TB, file string, check func(io.Reader) Result) Result {
	t.Helper()
	r, slowly := check(strings.NewReader(file)), check(iotest.OneByteReader(strings.NewReader(file)))
	if (r.Fault == nil) != (slowly.Fault == nil) {
		t.Errorf("%.40q gives %q at once, but %q an octet at a time", file, r, slowly)
	}
	if f := r.Fault; f != nil && (f.Offset < 0 || f.Offset > int64(len(file)) || f.Reason == "") {
		t.Errorf("%.40q has %d octets, and the fault %q", file, len(file), r)
	}
	return r
}

func checkAs(t testing.TB, kind media.Kind, file string) Result {
	t.Helper()
	return checkBothWays(t, file, func(r io.Reader) Result { return Check(kind, r, &Budget{limit: 1 << 24}) })
}

func TestSoundFilesAreWholeAndNoPartOfThemIs(t *testing.T) {
	t.Parallel()
	for name, file := range soundFiles() {
		kind := media.Recognise([]byte(file))
		if r := checkAs(t, kind, file); r != (Result{}) {
			t.Errorf("%s: %s", name, r)
		}
		for length := range len(file) {
			r := Check(kind, strings.NewReader(file[:length]), NewBudget(0))
			if kind == "mp3" && length < len("ID3") {
				continue // it has no tag
			}
			if r.Fault == nil || (length >= 16 && r.Fault.Offset != int64(length)) {
				t.Errorf("%s, cut to %d of %d octets: %q", name, length, len(file), r)
			}
		}
	}
}

// alteredFile is a fixture with part of the fault that it has, or with "" if a browser shows it whole.
type alteredFile struct{ file, want string }

func alteredPNGs() []alteredFile {
	rows, text := strings.Repeat(greyRow, 4), chunk("tEXt", "a\x00b")
	stream, indexed, palette := deflated(rows), ihdr(4, 4, 8, 3, 0), chunk("PLTE", "rgb")
	return []alteredFile{
		{pngOf(grey, greyData) + "\n<!-- served in 3 ms -->", ""},
		{pngOf(grey, chunk("IDAT", ""), chunk("IDAT", stream[:1]), chunk("IDAT", stream[1:])), ""},
		{pngOf(grey, withWrongCRC(text), greyData, chunk("gAMA", be32(1))), ""},
		{pngOf(grey, idat(rows+zeros(1<<20))), ""},
		{pngOf(grey, chunk("IDAT", stream[:len(stream)-4])), ""},
		{pngOf(indexed, palette, greyData), ""},
		{pngOf(ihdr(3, 2, 8, 0, 1), idat("\x00a"+"\x00b"+"\x00c"+"\x00def")), ""}, // passes 1, 4, 6 and 7

		{pngOf(ihdr(3, 2, 8, 0, 1), idat("\x00a"+"\x00b"+"\x00c"+"\x00de")), "ends after 3 of its 4 rows"},
		{pngOf(ihdr(4, 4, 8, 1, 0), greyData), "8: its header gives colour type 1"},
		{pngOf(ihdr(4, 4, 8, 9, 0), greyData), "colour type 9"},
		{pngOf(ihdr(4, 4, 0, 2, 0), greyData), "a depth of 0 bits"},
		{pngOf(ihdr(4, 4, 3, 2, 0), greyData), "a depth of 3 bits"},
		{pngOf(ihdr(4, 4, 99, 2, 0), greyData), "a depth of 99 bits"},
		{pngOf(ihdr(0, 4, 8, 0, 0), greyData), "impossible size of 0 by 4"},
		{pngOf(ihdr(4, 4, 8, 0, 2), greyData), "interlace 2"},
		{pngOf(ihdr(1<<31-1, 1<<31-1, 16, 6, 1), greyData), "ends after 0 of its"},
		{pngOf(withWrongCRC(grey), greyData), `8: its "IHDR" chunk declares the CRC`},
		{pngOf(grey, withWrongCRC(greyData)), `33: its "IDAT" chunk declares the CRC`},
		{pngOf(grey, put(greyData, 10, "\x07")), `33: its "IDAT" chunk declares the CRC`},
		{pngOf(grey, withWrongCRC(chunk("tRNS", "\x00a")), greyData), `"tRNS" chunk declares the CRC`},
		{pngOf(grey), "33: it has no IDAT chunk"},
		{pngOf(text, grey, greyData), `its first chunk is "tEXt"`},
		{pngOf(chunk("CgBI", "Appl"), grey, greyData), "Apple's own form"},
		{pngOf(grey, grey, greyData), "a second IHDR"},
		{pngOf(indexed, greyData, palette), "no PLTE chunk before"},
		{pngOf(indexed, palette, palette, greyData), "a second PLTE"},
		{pngOf(indexed, chunk("PLTE", "rg"), greyData), "not 1 to 256 colours"},
		{pngOf(grey, chunk("NEWS", ""), greyData), "marked as critical"},
		{pngOf(grey, chunk("a\x00cd", ""), greyData), "is no chunk's type"},
		{pngOf(grey, chunk("IDAT", stream[:6]), text, chunk("IDAT", stream[6:])), "in the middle of its zlib stream"},
		{pngOf(grey, idat(rows[:17])), "ends after 3 of its 4 rows"},
		{pngOf(grey, idat(put(rows, 10, "\x05"))), "row 3 of its image data has the filter type 5"},
		{pngOf(grey, chunk("IDAT", stream[2:])), "does not start as a zlib stream"},
		{pngOf(grey, chunk("IDAT", put(stream, 2, "\x07"))), "does not inflate beyond 0 of its 4 rows: block type 3"},
	}
}

func alteredPictures() []alteredFile {
	photo, drawing, plain := drawn("jpeg"), drawn("gif"), bmpOf(0, zeros(24))
	return []alteredFile{
		{photo + "\x00\x00more", ""},
		{swap(photo, "\xff\xc0", "stray\xff\xff\xc0"), ""},
		{jpegOf("a\xff\x00\xff\xd0b\xff\xd1c", "d\xff\xd0e"), ""},
		{jpegOf("a\xff\xd0b\xff\xd2c"), "restart marker 2 stands where 1 is due"},
		{jpegOf("a\xff\x47b"), "the marker ff47"},
		{jpegOf(""), "a scan has no data"},
		{jpegOf(), "its end mark comes before the scans"},
		{photo[:len(photo)-9] + photo, "another image starts"},
		{swap(photo, "\xff\xc0", "\xff\xe5"), "a scan comes before any frame header"},
		{swap(photo, "\xff\xdb", "\xff\xe5"), "needs quantisation table 0"},
		{swap(photo, "\xff\xdb\x00\x84", "\xff\xdb\x00\x80"), "2: the length 128 does not fit"},
		{swap(photo, "\x08\x00\x0b\x00\x13", "\x08\x00\x00\x00\x13"), "19 by 0 pixels"},

		{drawing + "\r\n", ""},
		{drawing[:len(drawing)-1] + "\x00\x21\xfe\x02hi\x00;", ""},
		{drawing[:len(drawing)-1] + "x", "none starts with the octet 0x78"},
		{"GIF89a\x01\x00\x01\x00\x00\x00\x00;", "13: its trailer comes before any image"},
		{"GIF89a\x01\x00\x01\x00\x00\x00\x00,\x00\x00\x00\x00\x01\x00\x01\x00\x00\x02\x00;", "an image has no data"},

		{put(plain, 2, le32(9999)) + "more", ""},
		{bmpOf(1, "\x00\x01"), ""},
		{put(bmpOf(1, "\x00\x01"), 34, le32(3)), "56: it ends within its pixel data"},
		{put(plain, 22, le32(3)), "declared to run to octet 90"},
		{put(plain, 18, le32(-3)), "impossible size of -3 by 2"},
		{put(plain, 28, le16(7)), "impossible depth of 7"},
		{bmpOf(64, "\x00\x01"), "the compression 64"},
		{put(plain, 10, le32(20)), "within its header"},

		{put(soundIcon, 14, le32(99)), ""},
		{put(soundIcon, 18, le32(99)), "86: it ends within its last image"},

		{soundWebP + "more", ""},
		{swap(soundWebP, "VP8L\x0a", "VP8L\x0c"), `past the end of its "RIFF" chunk`},
		{swap(soundWebP, "\x2f\x00", "\x2e\x00"), "does not start as an image does"},
		{swap(soundWebP, "VP8X", "VP8Y"), `12: it starts with the chunk "VP8Y"`},
		{swap(soundWebP, "VP8L", "JUNK"), "no chunk of image data"},
		{swap(soundAVIF, "meta", "free"), `no "moov" box`},
	}
}

func alteredOthers() []alteredFile {
	samples, class := strings.Index(soundWAV, "data")+4, soundClass()
	initialisation := ftyp + boxOf("moov", track, boxOf("mvex"))
	return []alteredFile{
		{put(soundWAV, 4, le32(len(soundWAV))), ""},
		{put(put(soundWAV, 4, le32(-1)), samples, le32(-1)), ""},
		{put(soundWAV, samples, le32(0)), ""},
		{put(soundWAV, samples, le32(99)), `it ends within its "data" chunk`},
		{put(soundWAV, 4, le32(999)), `it ends within its "RIFF" chunk`},
		{swap(soundWAV, "fmt ", "fnt "), `no "fmt " chunk`},
		{riff("RIFF", "WAVE", wavFormat, riff("data")), "44: it has no samples"},
		{"RF64\xff\xff\xff\xffWAVE" + riff("ds64", zeros(8), le32(9), zeros(16)) + wavFormat + "data\xff\xff\xff\xffshort", `within its "data"`},

		{soundAVI + riff("RIFF", "AVIX", riff("LIST", "movi")) + "more", ""},
		{soundAVI + riff("RIFF", "AVIX", riff("LIST", "movi"))[:20], "it ends within"},
		{put(soundAVI, 4, le32(-1)), ""},
		{put(soundAVI, 4, le32(-1))[:12], `12: it ends before its "movi" list`},
		{"ID3\x03" + zeros(6), "10: it has an ID3 tag, and no sound"},
		{swap(soundAVI, "movi", "mova"), `no "movi" list`},
		{swap(soundAVI, "idx1\x10", "idx1\x20"), "past the end"},

		{ftyp + moov + mdat + "\n<!-- served -->", ""},
		{ftyp + moov + put(mdat, 0, be32(0)), ""},
		{ftyp + be32(1) + "mdat" + be32(0) + be32(17) + "x" + moov, ""},
		{initialisation, ""},
		{initialisation + moof + mdat + moof, `it ends before the "mdat" box`},
		{initialisation + moof + mdat + moof[:12], `it ends within its "moof" box`},
		{ftyp + moov + boxOf("mdat"), `it ends before the "mdat" box`},
		{ftyp + put(mdat, 0, be32(12)) + moov, "it ends within its"},
		{ftyp + put(moov, 0, be32(3)) + mdat, "16: its \"moov\" box declares the impossible size 3"},
		{ftyp + swap(moov, track, put(track, 0, be32(200))) + mdat, `its "trak" box runs to octet 332, past the end of its "moov" box`},

		{soundTrueType + "more", ""},
		{swap(soundTrueType, be32(76), be32(80)), `84: it ends within its "head" table`},
		{swap(soundOpenType, be32(68), be32(64)), `its "glyf" table is declared to overlap its "cmap" table`},
		{swap(soundOpenType, be32(60), be32(20)), "overlap the directory"},
		{swap(soundOpenType, "head", "hxad"), `lacks the "head" table`},
		{put(soundCollection, 8, be32(0)), "a collection of 0 fonts"},
		{soundWOFF() + "\n", "128: it goes on past the length"},
		{swap(soundWOFF(), be32(120), be32(124)), `its "head" table runs to octet 132, past the length of 128`},
		{soundWOFF2() + "\n", "it goes on past the length"},
		{put(soundWOFF2(), 20, be32(99)), "its compressed data runs to octet 159"},
		{swap(soundWOFF2(), "\x81\x00", "\x80\x01"), "50: its directory of tables has a malformed length"},

		{class + "\n", "after its last attribute"},
		{put(class, 10, "\x02"), "10: constant 1 has the tag 2"},
		{swap(class, be16(0x21)+be16(1), be16(0x21)+be16(2)), "the class is given as constant 2"},
		{swap(class, be16(5)+be32(3), be16(4)+be32(3)), "the name of an attribute is given as constant 4"},
		{put(class, len(class)-7, be32(4)), "it ends within its attributes"},
	}
}

func alteredFiles() []alteredFile {
	return append(append(alteredPNGs(), alteredPictures()...), alteredOthers()...)
}

func TestAlteredFiles(t *testing.T) {
	t.Parallel()
	for i, c := range alteredFiles() {
		kind := media.Recognise([]byte(c.file))
		if !Knows(kind) {
			t.Fatalf("case %d, %.30q, is taken for %s", i, c.file, kind)
		}
		if got := checkAs(t, kind, c.file).String(); !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("case %d, of %s: got %q, want %q", i, kind, got, c.want)
		}
	}
}

// Go's decoder wants just the rows that are due, so the two must agree on how many octets those have.
func TestRowsAreThoseThatGoDecodes(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	forms := [][2]byte{{1, 0}, {2, 0}, {4, 0}, {8, 0}, {16, 0}, {8, 2}, {16, 2}, {8, 4}, {16, 4}, {8, 6}, {16, 6}}
	for range 100 {
		form, interlace := forms[random.IntN(len(forms))], byte(random.IntN(2))
		h := pngHeader{
			width: 1 + random.Int64N(20), height: 1 + random.Int64N(20), depth: form[0], colourType: form[1], interlace: interlace,
		}
		due := 0
		for _, pass := range newPNGRows(&h, nil).passes {
			due += int(pass.rows * pass.rowLength)
		}
		for _, length := range []int{due, due - 1} {
			file := pngOf(ihdr(int(h.width), int(h.height), h.depth, h.colourType, interlace), idat(zeros(length)))
			_, err := png.Decode(strings.NewReader(file))
			if r := checkAs(t, "png", file); (err == nil) != (length == due) || (r.Fault == nil) != (length == due) {
				t.Errorf("%+v with %d octets: we say %q, and Go says %v", h, length, r, err)
			}
		}
	}
}

func TestInflatingStopsAtTheBudget(t *testing.T) {
	t.Parallel()
	file, budget := pngOf(ihdr(1023, 4096, 8, 0, 0), idat(zeros(4<<20))), &Budget{limit: 5 << 20}
	if r := Check("png", strings.NewReader(file), budget); r != (Result{}) || budget.Exceeded() != "" {
		t.Errorf("the first picture gives %q", r)
	}
	if r := Check("png", strings.NewReader(file), budget); r.Fault != nil || r.Unread == "" || budget.spent.Load() > 6<<20 {
		t.Errorf("the second gives %q, with %d octets spent", r, budget.spent.Load())
	}
}

// fuzzAs gives any octets to the reader of one kind.
func fuzzAs(f *testing.F, kind media.Kind) {
	for _, c := range alteredFiles() {
		if media.Recognise([]byte(c.file)) == kind && len(c.file) < 2000 {
			f.Add([]byte(c.file))
		}
	}
	f.Fuzz(func(t *testing.T, file []byte) { checkAs(t, kind, string(file)) })
}

func FuzzPNG(f *testing.F)      { fuzzAs(f, "png") }
func FuzzJPEG(f *testing.F)     { fuzzAs(f, "jpeg") }
func FuzzGIF(f *testing.F)      { fuzzAs(f, "gif") }
func FuzzBMP(f *testing.F)      { fuzzAs(f, "bmp") }
func FuzzIcon(f *testing.F)     { fuzzAs(f, "ico") }
func FuzzID3(f *testing.F)      { fuzzAs(f, "mp3") }
func FuzzWebP(f *testing.F)     { fuzzAs(f, "webp") }
func FuzzWAV(f *testing.F)      { fuzzAs(f, "wav") }
func FuzzAVI(f *testing.F)      { fuzzAs(f, "avi") }
func FuzzBoxes(f *testing.F)    { fuzzAs(f, "mp4") }
func FuzzOpenType(f *testing.F) { fuzzAs(f, "opentype") }
func FuzzWOFF(f *testing.F)     { fuzzAs(f, "woff") }
func FuzzWOFF2(f *testing.F)    { fuzzAs(f, "woff2") }
func FuzzClass(f *testing.F)    { fuzzAs(f, media.JavaClass) }
