package optimal

import "math/bits"

// The kinds of block (RFC 1951 section 3.2.3).
const (
	storedBlock = iota
	fixedBlock
	dynamicBlock
)

// bitWriter appends bits, least significant first.
type bitWriter struct {
	octets  []byte
	pending uint64
	count   int // of the pending bits: fewer than 8
}

// put writes the low bits of value.
func (w *bitWriter) put(value, width int) {
	w.pending |= uint64(value) & (1<<width - 1) << w.count
	for w.count += width; w.count >= 8; w.count -= 8 {
		w.octets = append(w.octets, byte(w.pending))
		w.pending >>= 8
	}
}

func (w *bitWriter) align() { w.put(0, -w.count&7) }

func (w *bitWriter) blockStart(kind int, final bool) {
	if final {
		w.put(1, 1)
	} else {
		w.put(0, 1)
	}
	w.put(kind, 2)
}

// stored writes as many stored blocks as the content needs, and at least one.
func (w *bitWriter) stored(content []byte, final bool) {
	for more := true; more; {
		n := min(len(content), maxStored)
		more = n < len(content)
		w.blockStart(storedBlock, final && !more)
		w.align()
		w.put(n, 16)
		w.put(^n, 16)
		w.octets, content = append(w.octets, content[:n]...), content[n:]
	}
}

// codeword is a code with its bits in the order of writing.
type codeword struct{ value, width int }

func (w *bitWriter) putCode(c codeword) { w.put(c.value, c.width) }

// codewords derives the codes from their lengths (RFC 1951 section 3.2.2).
func codewords(lengths []uint8) []codeword {
	words := make([]codeword, len(lengths))
	next := uint16(0) // aligned to the most significant bit
	for width := 1; width <= maxCodeBits; width++ {
		for symbol, length := range lengths {
			if int(length) == width {
				words[symbol] = codeword{int(bits.Reverse16(next)), width}
				next += 1 << (16 - width)
			}
		}
	}
	return words
}

func (w *bitWriter) header(h *header) {
	w.put(h.literals-257, 5)
	w.put(h.distances-1, 5)
	w.put(h.own-4, 4)
	for _, symbol := range headerOrder[:h.own] {
		w.put(int(h.lengths[symbol]), 3)
	}
	words := codewords(h.lengths[:])
	for _, s := range h.steps {
		w.putCode(words[s.symbol])
		w.put(int(s.extra), headerExtraBits[s.symbol])
	}
}

// tokens writes the body of a block, and its end.
func (w *bitWriter) tokens(tokens []token, c *codes) {
	literals, distances := codewords(c.literals[:]), codewords(c.distances[:])
	for _, t := range tokens {
		if t.isLiteral() {
			w.putCode(literals[t.octet()])
			continue
		}
		symbol, extra := lengthSymbol(t.length())
		w.putCode(literals[symbol])
		w.put(t.length()-minMatch, extra)
		symbol, extra = distanceSymbol(t.distance())
		w.putCode(distances[symbol])
		w.put(t.distance()-1, extra)
	}
	w.putCode(literals[endOfBlock])
}
