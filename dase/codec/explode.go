package codec

import (
	"fmt"
	"slices"
)

// implodeMode is what the entry flags select (section A.1.1.1).
type implodeMode struct {
	lowBits      uint // distance bits that are not coded
	literalsTree bool
	minMatch     int
}

func newImplodeMode(flags uint16, pkzip101 bool) implodeMode {
	m := implodeMode{lowBits: 6, literalsTree: flags&ImplodeLiterals != 0, minMatch: 2}
	if flags&Implode8K != 0 {
		m.lowBits = 7
	}
	if (pkzip101 && m.lowBits == 7) || (!pkzip101 && m.literalsTree) {
		m.minMatch = 3
	}
	return m
}

// implodeLengths gives the last length symbol its extra octet.
var implodeLengths = func() (meanings [64]entry) {
	copy(meanings[:], plainSymbols[:])
	meanings[63] = symbolEntry(63, 8)
	return meanings
}()

// explode decodes section 4.4.4: two or three trees, then literals and matches.
func (d *Decoder) explode(s Stream) error {
	mode := newImplodeMode(s.Flags, s.PKZIP101)
	d.fixedFor = nil
	if mode.literalsTree {
		if err := d.readTree(&d.literals, "literal", plainSymbols[:]); err != nil {
			return err
		}
	}
	if err := d.readTree(&d.lengths, "length", implodeLengths[:]); err != nil {
		return err
	}
	if err := d.readTree(&d.distances, "distance", plainSymbols[:64]); err != nil {
		return err
	}
	return d.sized(s.Size, func(stop int) error { return d.explodeTo(stop, mode) })
}

// readTree reads run-length coded bit lengths: a count of octets, then in each
// octet a number of values and their length. All three are stored less one.
func (d *Decoder) readTree(t *table, name string, meanings []entry) error {
	in := &d.in
	var lengths [256]uint8
	values := 0
	for range in.read(8) + 1 {
		octet := in.read(8)
		for range octet>>4 + 1 {
			lengths[values&255] = uint8(octet&15) + 1
			values++
		}
	}
	if values != len(meanings) || in.overrun() {
		return in.fault(BadTree, fmt.Sprintf("the %s tree has %d values instead of %d", name, values, len(meanings)))
	}
	return d.buildTree(t, name, lengths[:values], meanings)
}

// buildTree makes the codes that the algorithm of section 4.4.4 gives.
//
// That algorithm starts with the longest code at zero and counts upwards, so an
// incomplete tree leaves the highest bit patterns unused. Our tables hold the
// codes inverted, and so leave the lowest ones unused.
func (d *Decoder) buildTree(t *table, name string, lengths []uint8, meanings []entry) error {
	unused := 1 << maxCodeBits
	for _, n := range lengths {
		unused -= 1 << (maxCodeBits - n)
	}
	shortestStep := 1 << (maxCodeBits - slices.Min(lengths))
	switch {
	case unused < 0:
		return d.in.fault(BadTree, "the "+name+" tree is over-subscribed")
	case unused%shortestStep != 0:
		// The count then stops part of the way through a shorter code.
		return d.in.fault(BadTree, "the "+name+" tree is incomplete, and gives one code that starts another")
	case unused > 0:
		d.oddities |= IncompleteCode
	}
	t.buildFrom(uint16(unused), lengths, meanings, maxRootBits)
	return nil
}

// shannonFano decodes a symbol and its extra bits. The codes that section
// 4.4.4 constructs are the canonical Huffman codes with every bit inverted.
func (in *input) shannonFano(t *table) int {
	e := t.lookup(^in.bits)
	v := e.value(in.bits)
	in.take(e.width())
	return v
}

// explodeTo decodes until the window reaches stop. One refill covers the
// longest match: 1+7+16+16+8 bits.
func (d *Decoder) explodeTo(stop int, mode implodeMode) error {
	in, out := &d.in, &d.out
	for out.pos < stop {
		if in.pos > in.safe && !in.fill() {
			return in.endsEarly()
		}
		in.topUp()
		b := in.bits >> 1
		if in.bits&1 != 0 {
			e := symbolEntry(int(byte(b)), 8)
			if mode.literalsTree {
				e = d.literals.lookup(^b)
			}
			if e == unusedCode {
				return in.fault(BadCode, "the bits match no code of the literal tree")
			}
			if in.take(1 + e.width()); in.overrun() {
				return in.endsEarly()
			}
			out.put(byte(e.base()))
			continue
		}
		low := int(b & (1<<mode.lowBits - 1))
		b >>= mode.lowBits
		high := d.distances.lookup(^b)
		b >>= high.width()
		length := d.lengths.lookup(^b)
		if high == unusedCode || length == unusedCode {
			return in.fault(BadCode, "the bits match no code of the distance or length tree")
		}
		if in.take(1 + mode.lowBits + high.width() + length.width()); in.overrun() {
			return in.endsEarly()
		}
		out.match(high.base()<<mode.lowBits+low+1, length.value(b)+mode.minMatch)
	}
	return nil
}
