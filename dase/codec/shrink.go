package codec

import (
	"bufio"
	"errors"
	"io"
)

// shrinker is the state of the shrink encoder: the tree, and an open-addressed
// index from a prefix and an octet to their code.
type shrinker struct {
	lzwTree
	slots [4 * codeCount]uint16
	width uint
	in    bufio.Reader
}

// slot returns the place of the code for prefix and last. It holds zero if
// there is no such code.
func (s *shrinker) slot(prefix int, last byte) *uint16 {
	for i := (uint32(prefix)<<8 | uint32(last)) * 2654435761 >> 17; ; i++ {
		slot := &s.slots[i%uint32(len(s.slots))]
		if *slot == 0 || (int(s.prefix[*slot]) == prefix && s.last[*slot] == last) {
			return slot
		}
	}
}

// shrink encodes section 4.4.2, and clears the leaves whenever the tree is full.
//
// The code before a clear is always a single octet. A longer one might be freed
// by the clear and still become a prefix, which is legal but which decoders in
// wide use get wrong.
func (e *Encoder) shrink(src io.Reader) error {
	if e.shrinker == nil {
		e.shrinker = new(shrinker)
	}
	s := e.shrinker
	s.reset()
	s.reindex()
	s.width = minCodeBits
	s.in.Reset(src)

	current := noCode
	for e.out.err == nil {
		c, err := s.in.ReadByte()
		switch {
		case errors.Is(err, io.EOF):
			if current != noCode {
				s.emit(&e.out, current)
			}
			return nil
		case err != nil:
			return err
		case current == noCode:
			current = int(c)
			continue
		}
		if longer := *s.slot(current, c); longer != 0 && s.next != noCode {
			current = int(longer)
			continue
		}
		s.emit(&e.out, current)
		if s.next == noCode {
			e.out.put(controlCode|clearCode<<s.width, 2*s.width)
			s.clearLeaves()
			s.reindex()
		}
		*s.slot(current, c) = uint16(s.next)
		s.add(current, c)
		current = int(c)
	}
	return e.out.err
}

func (s *shrinker) emit(out *output, code int) {
	for ; code >= 1<<s.width; s.width++ {
		out.put(controlCode|widenCode<<s.width, 2*s.width)
	}
	out.put(code, s.width)
}

func (s *shrinker) reindex() {
	clear(s.slots[:])
	for code := range s.assigned.all() {
		*s.slot(int(s.prefix[code]), s.last[code]) = uint16(code)
	}
}
