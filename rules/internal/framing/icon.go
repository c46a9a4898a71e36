package framing

// checkIcon reads the directory of an icon or a cursor, and the start of the image that comes last.
// Each image is a PNG, or a BMP that lacks its file header and has a mask after its rows.
func checkIcon(in *input) *Fault {
	var start, end int64
	for count := le.Uint16(in.take(6)[4:]); count > 0 && !in.cut; count-- {
		record := in.take(16)
		if offset := int64(le.Uint32(record[12:])); offset >= start {
			start, end = offset, offset+int64(le.Uint32(record[8:]))
		}
	}
	if in.cut {
		return in.endsWithin("its directory of images")
	}
	// Some writers declare too much for a bitmap, and browsers go by its own header.
	const infoLength = 40
	in.skipTo(start)
	if info := in.take(16); le.Uint32(info) == infoLength {
		width, rows, depth := int64(le.Uint16(info[4:])), int64(le.Uint16(info[8:]))/2, int64(le.Uint16(info[14:]))
		length := infoLength + rows*(paddedRow(width, depth)+paddedRow(width, 1))
		if depth <= 8 {
			length += 4 << depth // the palette
		}
		end = min(end, start+length)
	}
	if !in.skipTo(end) {
		return in.endsShort("its last image", end)
	}
	return nil
}
