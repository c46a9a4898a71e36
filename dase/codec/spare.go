package codec

// goesOn reports whether the data after the content decodes to at least one
// further octet. Methods 1 to 6 have no end code, so a decoder that reads to the
// end of the data would deliver that octet too.
func (d *Decoder) goesOn(s Stream) bool {
	if s.Method == Shrink {
		return d.hasFurtherCode()
	}
	// Encoders may flush one octet too many, and its bits can spell anything.
	const twoOctets = 16
	if !d.in.refill() || d.in.bitsLeft() < twoOctets || d.out.makeRoom() != nil {
		return false
	}
	stop := d.out.pos + 1
	if s.Method == Implode {
		return d.explodeTo(stop, newImplodeMode(s.Flags, s.PKZIP101)) == nil
	}
	return d.expandTo(stop, &d.reduced, s.Method.factor()) == nil
}

// hasFurtherCode reports whether the rest of shrunk data holds a whole code, other
// than the pairs 256, 1 and 256, 2. UnZip delivers it, even from one spare octet.
func (d *Decoder) hasFurtherCode() bool {
	width, afterControl := d.dictionary.width, false
	for d.in.refill() && d.in.bitsLeft() >= int(width) {
		switch code := d.in.take(width); {
		case !afterControl && code == controlCode:
			afterControl = true
		case afterControl && code == widenCode:
			width, afterControl = min(width+1, maxLZWBits), false
		case afterControl && code == clearCode:
			afterControl = false
		default:
			return true
		}
	}
	return false
}
