package codec

import (
	"encoding/binary"
	"fmt"
)

// spelling is a shortcut to a code's string, which saves a walk through the
// tree octet by octet. It holds the last one to eight octets, and names the
// ancestor whose string, a multiple of eight long, comes before them.
//
// A length of zero means that there is no shortcut. That is so for a code whose
// prefix was free when it was added, as its string changes with that prefix.
type spelling struct {
	tail   uint64
	length uint16
	head   uint16
}

// dictionary is the state of the shrink decoder.
type dictionary struct {
	lzwTree
	spellings [codeCount]spelling
	width     uint
	previous  int  // the last code read, or noCode
	first     byte // the first octet of its string
	stack     [codeCount]byte
}

// unshrink decodes section 4.4.2.
func (d *Decoder) unshrink(size int64) error {
	if d.dictionary == nil {
		d.dictionary = new(dictionary)
		for c := range 256 {
			d.dictionary.spellings[c] = spelling{tail: uint64(c), length: 1}
		}
	}
	t := d.dictionary
	t.forget(&t.assigned)
	t.reset()
	t.width, t.previous = minCodeBits, noCode
	return d.sized(size, d.unshrinkTo)
}

func (d *Decoder) unshrinkTo(stop int) error {
	in, out, t := &d.in, &d.out, d.dictionary
	for out.pos < stop {
		if in.pos > in.safe && !in.fill() {
			return in.endsEarly()
		}
		in.topUp()
		code := int(in.take(t.width)) & (codeCount - 1)
		if in.overrun() {
			return in.endsEarly()
		}
		if code == controlCode {
			if err := d.shrinkControl(); err != nil {
				return err
			}
			continue
		}

		start := out.pos
		if s := t.spellings[code]; s.length != 0 {
			out.pos += int(s.length)
			for at := int(s.length-1) &^ 7; ; at -= 8 {
				binary.LittleEndian.PutUint64(out.block(start + at)[:], s.tail)
				if at == 0 {
					break
				}
				s = t.spellings[s.head&(codeCount-1)]
			}
		} else if err := d.spellOut(code); err != nil {
			return err
		}
		t.first = out.buf[start&(windowSize-1)]
		if t.previous != noCode && t.next != noCode {
			t.extend()
		}
		t.previous = code
	}
	return nil
}

func (t *dictionary) forget(codes *codeSet) {
	for code := range codes.all() {
		t.spellings[code].length = 0
	}
}

// extend adds the previous string followed by the first octet of this one.
func (t *dictionary) extend() {
	s := t.spellings[t.previous&(codeCount-1)]
	if s.length != 0 {
		if s.length%8 == 0 {
			s.tail, s.head = 0, uint16(t.previous)
		}
		s.tail |= uint64(t.first) << (s.length % 8 * 8)
		s.length++
	}
	t.spellings[t.next&(codeCount-1)] = s
	t.add(t.previous, t.first)
}

// spellOut writes a string by walking the tree. The walk may pass through the
// code that is about to be assigned. The string then starts as the previous one
// does, which settles that code's last octet.
func (d *Decoder) spellOut(code int) error {
	t := d.dictionary
	at, c := len(t.stack), code
	for c >= firstCode {
		if at--; at == 0 {
			return d.in.fault(FreeCode, fmt.Sprintf("code %d leads to a code that is its own prefix", code))
		}
		switch {
		case t.assigned.has(c):
			t.stack[at], c = t.last[c], int(t.prefix[c])
		case c == t.next && t.previous != noCode:
			t.stack[at], c = t.first, t.previous
		case c == code:
			return d.in.fault(FreeCode, fmt.Sprintf("code %d is not assigned, or was freed by a partial clear", code))
		default:
			return d.in.fault(FreeCode, fmt.Sprintf("code %d has prefix %d, which a partial clear freed", code, c))
		}
	}
	d.out.put(byte(c))
	d.out.pos += copy(d.out.buf[d.out.pos:], t.stack[at:])
	return nil
}

// shrinkControl obeys the code that follows 256.
func (d *Decoder) shrinkControl() error {
	t := d.dictionary
	switch action := d.in.take(t.width); action {
	case widenCode:
		if t.width == maxLZWBits {
			return d.in.fault(CodeTooWide, "codes 256, 1 widen the code past 13 bits")
		}
		t.width++
	case clearCode:
		freed := t.clearLeaves()
		t.forget(&freed)
	default:
		return d.in.fault(BadControl, fmt.Sprintf("code 256 is followed by %d instead of 1 or 2", action))
	}
	return nil
}
