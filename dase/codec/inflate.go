package codec

import (
	"encoding/binary"
	"fmt"
)

// inflate decodes blocks up to the final one (RFC 1951 section 3.2.3).
func (d *Decoder) inflate(f *dialect) error {
	in := &d.in
	for blocks := 0; ; blocks++ {
		if !in.refill() || in.overrun() {
			return in.endsEarly()
		}
		// Less than an octet is too little for any block: it is padding.
		if blocks > 0 && in.eof && in.bitsLeft() < 8 {
			return in.fault(NoFinalBlock, "the data ends after a block that is not marked final")
		}
		final := in.take(1) == 1
		if err := d.inflateBlock(f, in.take(2)); err != nil {
			return err
		}
		if final {
			if in.overrun() {
				return in.endsEarly()
			}
			return nil
		}
	}
}

func (d *Decoder) inflateBlock(f *dialect, blockType uint) error {
	switch blockType {
	case 0:
		return d.storedBlock()
	case 1:
		d.useFixedCodes(f)
	case 2:
		if err := d.readDynamicCodes(f); err != nil {
			return err
		}
	default:
		return d.in.fault(BadHeader, "block type 3 is reserved")
	}
	for {
		if err := d.out.makeRoom(); err != nil {
			return err
		}
		if !d.in.refill() {
			return d.in.endsEarly()
		}
		d.commonSymbols()
		if done, err := d.anySymbol(); done || err != nil {
			return err
		}
	}
}

// storedBlock copies LEN octets, which start at an octet boundary after LEN
// and its complement (RFC 1951 section 3.2.4).
func (d *Decoder) storedBlock() error {
	in := &d.in
	in.take(in.count % 8)
	length, complement := in.take(16), in.take(16)
	if length != complement^0xffff {
		return in.fault(BadHeader, fmt.Sprintf(
			"stored block has LEN 0x%04x, but NLEN 0x%04x is not its complement", length, complement))
	}
	if err := d.out.makeRoom(); err != nil {
		return err
	}
	if err := in.readOctets(d.out.buf[d.out.pos:][:length]); err != nil {
		return err
	}
	d.out.pos += int(length)
	return nil
}

// commonSymbols is the hot loop. It decodes literals and ordinary matches, and
// stops in front of anything else: the end of the block, the edge of a buffer,
// a fault, or a rare code. All of those are left to anySymbol.
//
// The loop calls nothing and keeps its state in locals, so that the state stays
// in registers. 56 bits hold three literals from the root table, or a length
// and a distance: 15+5+15+14 bits, as Deflate64's long length code is rare.
func (d *Decoder) commonSymbols() {
	in, out := &d.in, &d.out
	b, count, next, pos := in.bits, in.count, in.pos, out.pos
	e := d.lengths.root(b)
	for next <= in.safe && pos < windowFull {
		b |= in.load(next) << (count & 63)
		next += int(63-count) >> 3
		count |= 56

		if e&isLiteral != 0 {
			b, count = b>>e.width(), count-e.width()
			out.buf[pos&(windowSize-1)] = byte(e >> 16)
			pos++
			if e = d.lengths.root(b); e&isLiteral != 0 {
				b, count = b>>e.width(), count-e.width()
				out.buf[pos&(windowSize-1)] = byte(e >> 16)
				pos++
				e = d.lengths.root(b)
			}
			continue
		}
		if e&(isSubtable|isRare) != 0 {
			if e&isRare != 0 {
				break
			}
			e = d.lengths.sub(e, b)
			if e&isLiteral != 0 {
				continue
			}
			if e&isRare != 0 {
				break
			}
		}

		rest := b >> e.width()
		de := d.distances.lookup(rest)
		distance := de.value(rest)
		if de&isRare != 0 || distance > pos {
			break
		}
		end := pos + e.value(b)
		b, count = rest>>de.width(), count-e.width()-de.width()
		// All 64 bits of b were real input, so 15 are left to look ahead with.
		e = d.lengths.root(b)

		switch from := pos - distance; {
		case distance >= 16:
			*out.block(pos) = *out.block(from)
			*out.block(pos + 16) = *out.block(from + 16)
			for pos, from = pos+32, from+32; pos < end; pos, from = pos+16, from+16 {
				*out.block(pos) = *out.block(from)
			}
		case distance == 1:
			run := uint64(out.buf[from&(windowSize-1)]) * 0x0101010101010101
			for ; pos < end; pos += 16 {
				binary.LittleEndian.PutUint64(out.block(pos)[:8], run)
				binary.LittleEndian.PutUint64(out.block(pos)[8:], run)
			}
		default:
			// Each step gets the first distance octets of its block right.
			for ; pos < end; pos, from = pos+distance, from+distance {
				*out.block(pos) = *out.block(from)
			}
		}
		pos = end
	}
	in.bits, in.count, in.pos, out.pos = b, count, next, pos
}

// anySymbol decodes one symbol of any kind with every check
// (RFC 1951 section 3.2.5), and reports whether it ended the block.
func (d *Decoder) anySymbol() (done bool, err error) {
	in, out := &d.in, &d.out
	if err := out.makeRoom(); err != nil {
		return false, err
	}
	if !in.refill() {
		return false, in.endsEarly()
	}
	e := d.lengths.lookup(in.bits)
	length := e.value(in.bits)
	if e == unusedCode {
		in.take(d.lengths.longest)
		return false, in.fault(BadCode, "the bits match no literal or length code of the block")
	}
	in.take(e.width())
	switch {
	case e&isLiteral != 0:
		out.put(byte(length))
		return false, nil
	case e.base() == endOfBlock:
		return true, nil
	case e.base() >= reservedSymbol:
		return false, in.fault(BadCode, fmt.Sprintf("length code %d is reserved", e.base()-reservedSymbol))
	case e.base() == base284 && length == 258:
		d.oddities |= LongLength284
	}

	if !in.refill() {
		return false, in.endsEarly()
	}
	e = d.distances.lookup(in.bits)
	distance := e.value(in.bits)
	if e == unusedCode {
		in.take(d.distances.longest)
		return false, in.fault(BadCode, "the bits match no distance code of the block")
	}
	in.take(e.width())
	if e&isRare != 0 {
		return false, in.fault(BadCode, fmt.Sprintf("distance code %d is reserved", e.base()-reservedSymbol))
	}
	return false, d.strictMatch(distance, length)
}

// strictMatch copies a match that may not reach before the start.
func (d *Decoder) strictMatch(distance, length int) error {
	if distance > d.out.pos || d.in.overrun() {
		return d.in.fault(BadDistance, fmt.Sprintf(
			"a match reaches back %d octets, but only %d have been decoded", distance, d.out.pos))
	}
	d.out.match(distance, length)
	return nil
}
