package framing

import (
	"bytes"
	"compress/zlib"
	"hash/crc32"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"slices"
	"strings"
)

// The recipes give files whose framing is whole. Their samples and glyphs are stand-ins.

func be16(v int) string  { return string(be.AppendUint16(nil, uint16(v))) }
func be32(v int) string  { return string(be.AppendUint32(nil, uint32(v))) }
func le16(v int) string  { return string(le.AppendUint16(nil, uint16(v))) }
func le32(v int) string  { return string(le.AppendUint32(nil, uint32(v))) }
func zeros(n int) string { return strings.Repeat("\x00", n) }

// put overwrites octets, from an offset.
func put(file string, offset int, octets string) string {
	return file[:offset] + octets + file[offset+len(octets):]
}

// swap replaces the first place at which the file has old.
func swap(file, old, with string) string {
	if !strings.Contains(file, old) {
		panic("the fixture lacks " + old)
	}
	return strings.Replace(file, old, with, 1)
}

// drawn returns a small picture, as Go's own encoder writes it.
func drawn(format string) string {
	picture := image.NewRGBA(image.Rect(0, 0, 19, 11))
	for i := range 19 * 11 {
		picture.Set(i%19, i/19, color.RGBA{byte(i), byte(7 * i), byte(i * i), 255})
	}
	var file bytes.Buffer
	var err error
	switch format {
	case "png":
		err = png.Encode(&file, picture)
	case "jpeg":
		err = jpeg.Encode(&file, picture, nil)
	case "gif":
		err = gif.Encode(&file, picture, nil)
	}
	if err != nil {
		panic(err)
	}
	return file.String()
}

func deflated(data string) string {
	var stream bytes.Buffer
	w := zlib.NewWriter(&stream)
	_, _ = w.Write([]byte(data)) // a buffer never fails
	_ = w.Close()
	return stream.String()
}

func chunk(name, data string) string {
	return be32(len(data)) + name + data + be32(int(crc32.ChecksumIEEE([]byte(name+data))))
}

func withWrongCRC(chunk string) string { return put(chunk, len(chunk)-4, "oops") }

func ihdr(width, height int, depth, colourType, interlace byte) string {
	return chunk("IHDR", be32(width)+be32(height)+string([]byte{depth, colourType, 0, 0, interlace}))
}

func pngOf(chunks ...string) string {
	return "\x89PNG\r\n\x1a\n" + strings.Join(chunks, "") + chunk("IEND", "")
}

// grey is the header of 4 by 4 pixels, and greyRow is one row of them.
var grey, greyRow = ihdr(4, 4, 8, 0, 0), "\x00abcd"

func idat(rows string) string { return chunk("IDAT", deflated(rows)) }

var greyData = idat(strings.Repeat(greyRow, 4))

func segment(marker byte, data string) string {
	return string([]byte{0xff, marker}) + be16(2+len(data)) + data
}

// jpegOf has one component, and the coded data that it is given.
func jpegOf(scans ...string) string {
	file := "\xff\xd8" + segment(0xdb, "\x00"+strings.Repeat("\x01", 64)) + segment(0xc2, "\x08\x00\x10\x00\x10\x01\x01\x11\x00")
	for _, scan := range scans {
		file += segment(0xda, "\x01\x01\x00\x00\x3f\x00") + scan
	}
	return file + "\xff\xd9"
}

// bmpOf has 3 by 2 pixels of 24 bits, so each row is padded to 12 octets.
func bmpOf(compression int, pixels string) string {
	return "BM" + le32(54+len(pixels)) + zeros(4) + le32(54) +
		le32(40) + le32(3) + le32(-2) + le16(1) + le16(24) + le32(compression) + zeros(20) + pixels
}

// soundIcon has one bitmap of 2 by 2 pixels, and its mask.
var soundIcon = "\x00\x00\x01\x00" + le16(1) + "\x02\x02\x00\x00" + le16(1) + le16(32) + le32(64) + le32(22) +
	le32(40) + le32(2) + le32(4) + le16(1) + le16(32) + zeros(24) + zeros(16) + zeros(8)

func riff(name string, parts ...string) string {
	data := strings.Join(parts, "")
	return name + le32(len(data)) + data + zeros(len(data)%2)
}

var (
	soundWebP = riff("RIFF", "WEBP", riff("VP8X", zeros(10)), riff("EXIF", "odd"), riff("VP8L", "\x2f\x00\x00\x00\x00coded"))
	wavFormat = riff("fmt ", le16(1), le16(1), le32(8000), le32(8000), le16(1), le16(8))
	soundWAV  = riff("RIFF", "WAVE", riff("LIST", "INFO"), wavFormat, riff("data", "sample octets."))
	soundAVI  = riff("RIFF", "AVI ", riff("LIST", "hdrl", riff("avih", zeros(56))),
		riff("LIST", "movi", riff("00dc", "frame")), riff("idx1", zeros(16)))
)

func boxOf(name string, parts ...string) string {
	data := strings.Join(parts, "")
	return be32(8+len(data)) + name + data
}

var (
	ftyp      = boxOf("ftyp", "isom", zeros(4))
	track     = boxOf("trak", boxOf("tkhd", zeros(84)))
	moov      = boxOf("moov", boxOf("mvhd", zeros(100)), track)
	mdat      = boxOf("mdat", "coded samples")
	moof      = boxOf("moof", boxOf("traf", boxOf("tfhd", zeros(8))))
	soundAVIF = boxOf("ftyp", "avif", zeros(4)) + boxOf("meta", zeros(4), boxOf("pitm", zeros(6))) + mdat
)

var fontTables = []string{"cmap", "glyf", "head"}

// fontDirectory is for tables of 8 octets each, which start at an offset.
func fontDirectory(signature string, offset int) string {
	directory := signature + be16(len(fontTables)) + zeros(6)
	for i, name := range fontTables {
		directory += name + "sum " + be32(offset+8*i) + be32(8)
	}
	return directory
}

var (
	tableData       = strings.Repeat("8 octets", len(fontTables))
	soundTrueType   = fontDirectory("\x00\x01\x00\x00", 60) + tableData
	soundOpenType   = fontDirectory("OTTO", 60) + tableData
	soundCollection = "ttcf\x00\x01\x00\x00" + be32(2) + be32(80) + be32(20) +
		fontDirectory("true", 140) + fontDirectory("OTTO", 140) + tableData
)

func soundWOFF() string {
	file := "wOFFOTTO" + be32(104+len(tableData)) + be16(len(fontTables)) + zeros(30)
	for i, name := range fontTables {
		file += name + be32(104+8*i) + be32(8) + be32(8) + "sum "
	}
	return file + tableData
}

// soundWOFF2 has a table that is known by its number, a transformed one, and one named in full.
func soundWOFF2() string {
	directory, stream := "\x01\x36"+"\x0a\x81\x00\x70"+"\x3fZapf\x08", "a Brotli stream"
	return "wOF2OTTO" + be32(48+len(directory)+len(stream)) + be16(3) + zeros(6) + be32(len(stream)) + zeros(24) + directory + stream
}

func soundClass() string {
	text := func(s string) string { return "\x01" + be16(len(s)) + s }
	constants := slices.Concat(
		[]string{"\x07" + be16(2), text("Quiz"), "\x05" + zeros(8), text("Code"), text("()V")}, // 1, 2, 3 and 4, 5, 6
		[]string{"\x0f\x06" + be16(1), "\x12" + zeros(4)},                                      // 7, 8
	)
	attributes := be16(1) + be16(5) + be32(3) + "abc"
	members := be16(1) + be16(1) + be16(2) + be16(6) + attributes
	return "\xca\xfe\xba\xbe" + be16(0) + be16(52) + be16(9) + strings.Join(constants, "") +
		be16(0x21) + be16(1) + be16(0) + be16(1) + be16(1) + members + members + attributes
}

// soundFiles have nothing that a reader could do without, so no shorter part of one is whole.
func soundFiles() map[string]string {
	return map[string]string{
		"PNG": drawn("png"), "JPEG": drawn("jpeg"), "GIF": drawn("gif"), "BMP": bmpOf(0, zeros(24)), "WebP": soundWebP,
		"icon": soundIcon, "MP3": "ID3\x04\x00\x00\x00\x00\x01\x02" + zeros(130) + "\xff",
		"WAV": soundWAV, "AVI": soundAVI, "MP4": ftyp + moov + mdat, "MP4 with its index last": ftyp + mdat + moov,
		"MP4 segment": boxOf("styp", "msdh", zeros(4)) + moof + mdat, "AVIF": soundAVIF,
		"TrueType": soundTrueType, "OpenType": soundOpenType, "collection": soundCollection,
		"WOFF": soundWOFF(), "WOFF2": soundWOFF2(), "class": soundClass(),
		"JPEG with a thumbnail": "\xff\xd8" + segment(0xe1, "Exif\x00\x00"+jpegOf("small")) + jpegOf("large")[2:],
	}
}
