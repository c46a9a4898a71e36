package framing

import (
	"math"
	"slices"
)

// bmpHeader has the fields that say where a BMP image's pixels end.
type bmpHeader struct {
	fileSize, pixelsOffset, infoLength int64
	width, height, depth               int64
	compression                        uint32
	// pixelsLength may be left as 0.
	pixelsLength int64
}

const (
	bmpFileHeaderLength = 14
	lastCompression     = 6
)

// checkBMP goes by the rows that are due wherever it can, since browsers ignore the size
// that the file header declares, and some writers get it wrong.
func checkBMP(in *input) *Fault {
	h := readBMPHeader(in)
	switch {
	case in.cut:
		return in.endsWithin("its header")
	case h.width <= 0 || h.height == 0:
		return fault(bmpFileHeaderLength, "its header gives the impossible size of %d by %d pixels", h.width, h.height)
	case h.compression > lastCompression:
		return fault(bmpFileHeaderLength, "its header names the compression %d, which browsers do not have", h.compression)
	case h.isPlain() && !slices.Contains([]int64{1, 2, 4, 8, 16, 24, 32, 64}, h.depth):
		return fault(bmpFileHeaderLength, "its header gives the impossible depth of %d bits", h.depth)
	case h.pixelsOffset != 0 && h.pixelsOffset < in.at:
		return fault(bmpFileHeaderLength-4, "its pixels are declared to start at octet %d, within its header", h.pixelsOffset)
	}
	start := max(h.pixelsOffset, in.at)
	end := max(h.fileSize, start+1)
	if h.isPlain() {
		rowLength := paddedRow(h.width, h.depth)
		end = start + rowLength*min(h.height, math.MaxInt64/2/rowLength)
	} else if h.pixelsLength > 0 {
		end = start + h.pixelsLength
	}
	if !in.skipTo(end) {
		return in.endsShort("its pixel data", end)
	}
	return nil
}

// paddedRow returns the length of a row, which is a multiple of four octets.
func paddedRow(width, depth int64) int64 { return (width*depth + 31) / 32 * 4 }

// isPlain reports whether the rows are stored as they are, with or without bit masks.
func (h *bmpHeader) isPlain() bool {
	const plain, masks, alphaMasks = 0, 3, 6
	isHuffman := h.compression == masks && h.depth == 1 // OS/2 gave the number another meaning
	return h.compression == plain || h.compression == alphaMasks || (h.compression == masks && !isHuffman)
}

func readBMPHeader(in *input) (h bmpHeader) {
	const coreLength, usedLength = 12, 24
	start := in.take(bmpFileHeaderLength + 4)
	h.fileSize, h.pixelsOffset = int64(le.Uint32(start[2:])), int64(le.Uint32(start[10:]))
	h.infoLength = int64(le.Uint32(start[14:]))

	var info [usedLength]byte // a short header leaves its later fields as 0
	copy(info[4:], in.take(int(min(max(h.infoLength, 4), usedLength)-4)))
	in.skipTo(bmpFileHeaderLength + h.infoLength)
	if h.infoLength == coreLength {
		h.width, h.height, h.depth = int64(le.Uint16(info[4:])), int64(le.Uint16(info[6:])), int64(le.Uint16(info[10:]))
		return h
	}
	h.width, h.height = int64(int32(le.Uint32(info[4:]))), int64(int32(le.Uint32(info[8:])))
	h.height = max(h.height, -h.height) // a negative one says that the top row comes first
	h.depth, h.compression, h.pixelsLength = int64(le.Uint16(info[14:])), le.Uint32(info[16:]), int64(le.Uint32(info[20:]))
	return h
}
