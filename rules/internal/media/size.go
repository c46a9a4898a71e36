package media

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
)

// Size is that of a picture as it is stored, in pixels.
type Size struct{ Width, Height int }

// Measure reads the size from the start of a picture. It is zero if the header is cut
// short or makes no sense. Go's decoders will not do, since they register before main.
func Measure(kind Kind, content io.Reader) Size {
	r := bufio.NewReaderSize(content, HeadLength)
	head, _ := r.Peek(HeadLength) // all that there is, if that is less
	var size Size
	switch be, le := binary.BigEndian, binary.LittleEndian; {
	case kind == "jpeg":
		size = measureJPEG(r)
	case kind == "tiff":
		size = measureTIFF(r)
	case kind == "webp":
		size = measureWebP(head)
	case kind == "avif":
		size = measureAVIF(head)
	case kind == "ico":
		size = measureIcon(head)
	case kind == "bmp" && len(head) >= 26:
		size = measureBMP(head)
	case kind == "gif" && len(head) >= 10:
		size = Size{int(le.Uint16(head[6:])), int(le.Uint16(head[8:]))}
	case len(head) >= 24 && string(head[13:16]) == "HDR": // the IHDR of PNG, or the MHDR of MNG
		size = Size{int(be.Uint32(head[16:])), int(be.Uint32(head[20:]))}
	}
	if size.Width <= 0 || size.Height <= 0 {
		return Size{}
	}
	return size
}

// measureJPEG passes segments up to the start of the frame: ITU-T T.81, Annex B.
func measureJPEG(r *bufio.Reader) Size {
	for {
		segment, err := r.Peek(9)
		if err != nil {
			return Size{}
		}
		marker, length := segment[1], 2+int(binary.BigEndian.Uint16(segment[2:]))
		switch {
		case segment[0] != 0xff || marker == 0xff: // padding
			length = 1
		case marker == 0xda || marker == 0xd9: // the scan, or the end
			return Size{}
		case marker <= 0x01 || (0xd0 <= marker && marker <= 0xd8): // these have no length
			length = 2
		case marker&0xf0 == 0xc0 && marker != 0xc4 && marker != 0xc8 && marker != 0xcc:
			return Size{int(binary.BigEndian.Uint16(segment[7:])), int(binary.BigEndian.Uint16(segment[5:]))}
		}
		_, _ = r.Discard(length) // if it fails, so does the next Peek
	}
}

// measureTIFF reads the first directory, which may come after the pixels: TIFF 6.0, section 2.
func measureTIFF(r *bufio.Reader) (size Size) {
	const widthTag, heightTag, shortType, fieldLength = 256, 257, 3, 12
	header, err := r.Peek(8)
	var order binary.ByteOrder = binary.LittleEndian
	if err == nil && header[0] == 'M' {
		order = binary.BigEndian
	}
	if err != nil || order.Uint16(header[2:]) != 42 {
		return Size{}
	}
	_, _ = io.CopyN(io.Discard, r, int64(order.Uint32(header[4:]))) // if it fails, so does the next read
	var field [fieldLength]byte
	_, err = io.ReadFull(r, field[:2])
	for n := order.Uint16(field[:]); n > 0 && err == nil; n-- {
		if _, err = io.ReadFull(r, field[:]); err != nil {
			break
		}
		value := int(order.Uint32(field[8:]))
		if order.Uint16(field[2:]) == shortType {
			value = int(order.Uint16(field[8:]))
		}
		switch order.Uint16(field[:]) {
		case widthTag:
			size.Width = value
		case heightTag:
			size.Height = value
		}
	}
	return size
}

// measureWebP reads the first chunk, which is one of three: RFC 9649.
func measureWebP(head []byte) Size {
	le := binary.LittleEndian
	switch {
	case len(head) >= 30 && string(head[12:16]) == "VP8X":
		return Size{1 + int(le.Uint32(head[23:])>>8), 1 + int(le.Uint32(head[26:])>>8)}
	case len(head) >= 30 && string(head[12:16]) == "VP8 ":
		return Size{int(le.Uint16(head[26:]) & 0x3fff), int(le.Uint16(head[28:]) & 0x3fff)}
	case len(head) >= 25 && string(head[12:16]) == "VP8L":
		bits := le.Uint32(head[21:])
		return Size{1 + int(bits&0x3fff), 1 + int(bits>>14&0x3fff)}
	}
	return Size{}
}

func (s Size) atLeast(other Size) Size {
	return Size{max(s.Width, other.Width), max(s.Height, other.Height)}
}

// measureAVIF gives the largest of the extents, since tiles and thumbnails have their own.
func measureAVIF(head []byte) (size Size) {
	for {
		_, head, _ = bytes.Cut(head, []byte("\x00\x00\x00\x14ispe\x00\x00\x00\x00"))
		if len(head) < 8 {
			return size
		}
		size = size.atLeast(Size{int(binary.BigEndian.Uint32(head)), int(binary.BigEndian.Uint32(head[4:]))})
	}
}

// measureIcon gives the largest of the images. In each, 0 stands for 256.
func measureIcon(head []byte) (size Size) {
	for i, at := 0, 6; at+2 <= len(head) && i < int(head[4]); i, at = i+1, at+16 {
		size = size.atLeast(Size{int(head[at]-1) + 1, int(head[at+1]-1) + 1})
	}
	return size
}

// measureBMP allows for the short header of OS/2, and for a height that is negative to say "top row first".
func measureBMP(head []byte) Size {
	le := binary.LittleEndian
	if le.Uint32(head[14:]) == 12 {
		return Size{int(le.Uint16(head[18:])), int(le.Uint16(head[20:]))}
	}
	height := int(int32(le.Uint32(head[22:])))
	return Size{int(int32(le.Uint32(head[18:]))), max(height, -height)}
}
