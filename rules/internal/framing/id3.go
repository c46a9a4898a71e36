package framing

// checkTaggedSound asks only that something follows an ID3 tag, if there is one: ID3v2.4, section 3.1.
// The frames of MPEG audio have no end mark, and a player plays as many as there are.
func checkTaggedSound(in *input) *Fault {
	if start, _ := in.r.Peek(3); string(start) != "ID3" {
		return nil
	}
	var length int64
	for _, sevenBits := range in.take(10)[6:] {
		length = length<<7 | int64(sevenBits&0x7f)
	}
	if !in.skip(length) {
		return in.endsWithin("its ID3 tag")
	}
	if in.atEnd() {
		return fault(in.at, "it has an ID3 tag, and no sound")
	}
	return nil
}
