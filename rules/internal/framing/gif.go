package framing

// The octets that introduce the blocks of a GIF image: GIF89a, sections 20, 23 and 27.
const (
	gifImage     = 0x2c
	gifExtension = 0x21
	gifTrailer   = 0x3b
)

func checkGIF(in *input) *Fault {
	header := in.take(13) // the signature and the screen descriptor
	if !in.skip(colourTableLength(header[10])) {
		return in.endsWithin("its header")
	}
	for hasImage := false; ; {
		offset := in.at
		switch introducer := in.u8(); {
		case in.cut:
			return fault(offset, "it ends before its trailer")
		case introducer == gifTrailer && !hasImage:
			return fault(offset, "its trailer comes before any image")
		case introducer == gifTrailer:
			return nil
		case introducer == gifImage:
			if f := readGIFImage(in, offset); f != nil {
				return f
			}
			hasImage = true
		case introducer == gifExtension:
			in.skip(1) // its label
			if skipSubBlocks(in); in.cut {
				return in.endsWithin("an extension")
			}
		case introducer == 0 && hasImage: // some writers end a run of sub-blocks twice
		default:
			return fault(offset, "a block is due, but none starts with the octet 0x%02x", introducer)
		}
	}
}

func readGIFImage(in *input, offset int64) *Fault {
	const widestCode = 12
	descriptor := in.take(9)
	hasPixels := le.Uint16(descriptor[4:]) > 0 && le.Uint16(descriptor[6:]) > 0
	in.skip(colourTableLength(descriptor[8]))
	codeSize := in.u8()
	switch length := skipSubBlocks(in); {
	case in.cut:
		return in.endsWithin("an image")
	case codeSize >= widestCode:
		return fault(offset, "an image has the impossible code size %d", codeSize)
	case length == 0 && hasPixels:
		return fault(offset, "an image has no data")
	}
	return nil
}

// colourTableLength takes the flags of a screen or image descriptor.
func colourTableLength(flags byte) int64 {
	if flags&0x80 == 0 {
		return 0
	}
	return 3 * 2 << (flags & 7)
}

// skipSubBlocks passes data that comes in pieces, each after its length, up to a length of 0.
// It returns the length of the data.
func skipSubBlocks(in *input) (total int64) {
	for {
		length := int64(in.u8())
		if total += length; length == 0 || !in.skip(length) {
			return total
		}
	}
}
