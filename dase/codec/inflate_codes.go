package codec

import (
	"fmt"
	"sync"
)

// Base values that mark the rare symbols of deflate.
const (
	endOfBlock     = 0x1000
	reservedSymbol = 0x2000 // plus the symbol's number
	base284        = 227

	distanceRootBits = 8
)

// dialect is what the symbols mean in deflate or in Deflate64.
type dialect struct {
	lengths       [288]entry
	distances     [32]entry
	distanceCodes int
	// The fixed codes (RFC 1951 section 3.2.6), built once. They need no subtables.
	fixedLengths, fixedDistances table
}

var (
	deflateDialect   = sync.OnceValue(func() *dialect { return newDialect(30, symbolEntry(258, 0)) })
	deflate64Dialect = sync.OnceValue(func() *dialect { return newDialect(32, symbolEntry(3, 16)|isRare) })
)

// newDialect derives the tables of RFC 1951 section 3.2.5. The dialects differ
// in the number of distance codes and in length code 285.
func newDialect(distanceCodes int, code285 entry) *dialect {
	f := &dialect{distanceCodes: distanceCodes}
	for i := range 256 {
		f.lengths[i] = symbolEntry(i, 0) | isLiteral
	}
	f.lengths[256] = symbolEntry(endOfBlock, 0) | isRare
	for i, base := 0, 3; i < 28; i++ {
		extra := max(i/4-1, 0)
		f.lengths[257+i] = symbolEntry(base, extra)
		base += 1 << extra
	}
	f.lengths[284] |= isRare // may spell 258, which code 285 is for
	f.lengths[285] = code285
	for i := 286; i < 288; i++ {
		f.lengths[i] = symbolEntry(reservedSymbol+i, 0) | isRare
	}
	for i, base := 0, 1; i < 32; i++ {
		extra := max(i/2-1, 0)
		f.distances[i] = symbolEntry(base, extra)
		if i >= distanceCodes {
			f.distances[i] = symbolEntry(reservedSymbol+i, 0) | isRare
		}
		base += 1 << extra
	}

	f.fixedLengths.build(runs(144, 8, 112, 9, 24, 7, 8, 8), f.lengths[:], maxRootBits)
	f.fixedDistances.build(runs(32, 5), f.distances[:], maxRootBits)
	return f
}

// runs expands pairs of a count and a code length.
func runs(pairs ...int) []uint8 {
	var lengths []uint8
	for ; len(pairs) > 0; pairs = pairs[2:] {
		for range pairs[0] {
			lengths = append(lengths, uint8(pairs[1]))
		}
	}
	return lengths
}

func (d *Decoder) useFixedCodes(f *dialect) {
	if d.fixedFor == f {
		return
	}
	d.fixedFor = f
	d.lengths.copyRoot(&f.fixedLengths)
	d.distances.copyRoot(&f.fixedDistances)
}

func (t *table) copyRoot(from *table) {
	t.rootMask = from.rootMask
	copy(t.entries[:], from.entries[:from.rootMask+1])
}

var codeLengthOrder = [19]uint8{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}

// readDynamicCodes reads a block's own codes (RFC 1951 section 3.2.7).
func (d *Decoder) readDynamicCodes(f *dialect) error {
	in := &d.in
	d.fixedFor = nil
	lengthCodes, distanceCodes, headerCodes := in.take(5)+257, in.take(5)+1, in.take(4)+4
	if lengthCodes > 286 {
		return in.fault(BadHeader, fmt.Sprintf(
			"block declares %d literal and length codes, but 286 is the most", lengthCodes))
	}
	if int(distanceCodes) > f.distanceCodes {
		d.oddities |= ExtraDistanceCodes
	}

	var header [19]uint8
	for _, symbol := range codeLengthOrder[:headerCodes] {
		header[symbol] = uint8(in.read(3))
	}
	switch d.literals.build(header[:], plainSymbols[:], maxRootBits) {
	case oversubscribed:
		return in.fault(BadTree, "the code length code is over-subscribed")
	case incomplete:
		d.oddities |= IncompleteCode
	case complete:
	}

	var buf [286 + 32]uint8
	lengths := buf[:lengthCodes+distanceCodes]
	if err := d.readCodeLengths(lengths); err != nil {
		return err
	}
	if lengths[256] == 0 {
		return in.fault(BadTree, "the block has no end-of-block code")
	}
	if !d.buildCode(&d.lengths, lengths[:lengthCodes], f.lengths[:], maxRootBits) {
		return in.fault(BadTree, "the literal and length code is over-subscribed")
	}
	if !d.buildCode(&d.distances, lengths[lengthCodes:], f.distances[:], distanceRootBits) {
		return in.fault(BadTree, "the distance code is over-subscribed")
	}
	return nil
}

// buildCode reports whether the lengths make a usable code. No code, or a
// single code of one bit, is incomplete by necessity and so no oddity.
func (d *Decoder) buildCode(t *table, lengths []uint8, meanings []entry, rootBits uint) bool {
	result := t.build(lengths, meanings, rootBits)
	if result == incomplete && t.longest > 1 {
		d.oddities |= IncompleteCode
	}
	return result != oversubscribed
}

// readCodeLengths fills lengths, which is zeroed. Symbol 16 repeats the last
// length; 17 and 18 skip runs of zeros.
func (d *Decoder) readCodeLengths(lengths []uint8) error {
	in := &d.in
	for i := 0; i < len(lengths); {
		if in.count < 14 && !in.refill() {
			return in.endsEarly()
		}
		e := d.literals.root(in.bits)
		if e == unusedCode {
			in.take(d.literals.longest)
			return in.fault(BadTree, "the bits match no code length code of the block")
		}
		in.take(e.width())
		var run int
		switch e.base() {
		case 16:
			if i == 0 {
				return in.fault(BadTree, "the first code length repeats a previous one")
			}
			run = 3 + int(in.take(2))
			for j := i; j < min(i+run, len(lengths)); j++ {
				lengths[j] = lengths[i-1] //nolint:gosec // i is not 0 here
			}
		case 17:
			run = 3 + int(in.take(3))
		case 18:
			run = 11 + int(in.take(7))
		default:
			lengths[i], run = uint8(e.base()), 1
		}
		if i += run; i > len(lengths) {
			return in.fault(BadTree, fmt.Sprintf("a run of code lengths passes the %d that the block declares",
				len(lengths)))
		}
	}
	return nil
}
