package codec

// goesOn reports whether the data after the content decodes to at least one
// further octet. Methods 1 to 6 have no end code, so a decoder that reads to the
// end of the data would deliver that octet too.
func (d *Decoder) goesOn(s Stream) bool {
	if s.Method == Shrink && !d.skipShrinkControls() {
		return false
	}
	// Encoders may flush one octet too many, and its bits can spell anything.
	const twoOctets = 16
	if !d.in.refill() || d.in.bitsLeft() < twoOctets || d.out.makeRoom() != nil {
		return false
	}
	stop := d.out.pos + 1
	switch s.Method {
	case Shrink:
		return d.unshrinkTo(stop) == nil
	case Implode:
		return d.explodeTo(stop, newImplodeMode(s.Flags, s.PKZIP101)) == nil
	default:
		return d.expandTo(stop, &d.reduced, uint(s.Method-Reduce1)+1) == nil
	}
}

// skipShrinkControls obeys control codes, which give no content, up to the next
// other code. It reports false if the data ends or is at fault first.
func (d *Decoder) skipShrinkControls() bool {
	for d.in.refill() && !d.in.overrun() {
		width := d.dictionary.width
		if d.in.bits&(1<<width-1) != controlCode {
			return true
		}
		d.in.take(width)
		if d.shrinkControl() != nil {
			return false
		}
	}
	return false
}
