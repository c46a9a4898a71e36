package optimal

// The symbols that stand for runs of code lengths (RFC 1951 section 3.2.7).
const (
	repeatLast     = 16 // 3 to 6 more of the last length
	repeatZero     = 17 // 3 to 10 zeros
	repeatZeroLong = 18 // 11 to 138 zeros

	headerSymbols     = 19
	maxHeaderCodeBits = 7
)

var (
	headerExtraBits = [headerSymbols]int{repeatLast: 2, repeatZero: 3, repeatZeroLong: 7}
	headerOrder     = [headerSymbols]int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
)

// repeats is a set of the three symbols for runs. One that would be rare is better left out.
type repeats uint8

const allRepeats repeats = 7

func (r repeats) has(symbol uint8) bool { return r>>(symbol-repeatLast)&1 != 0 }

// header describes the codes of a dynamic block.
type header struct {
	// How many code lengths it gives: of each alphabet, and of its own code.
	literals, distances, own int
	lengths                  [headerSymbols]uint8
	steps                    []step
	bits                     int
}

// step is a symbol of the header, with the value of its extra bits.
type step struct{ symbol, extra uint8 }

// describe makes h the header for the codes.
func (c *coder) describe(h *header, codes *codes, allowed repeats) {
	h.literals, h.distances = inUse(codes.literals[:]), inUse(codes.distances[:])
	lengths := make([]uint8, 0, literalSymbols+distanceSymbols)
	lengths = append(lengths, codes.literals[:h.literals]...)
	lengths = append(lengths, codes.distances[:h.distances]...)

	h.steps = h.steps[:0]
	for len(lengths) > 0 {
		run := 1
		for run < len(lengths) && lengths[run] == lengths[0] {
			run++
		}
		h.addRun(lengths[0], run, allowed)
		lengths = lengths[run:]
	}

	var counts [headerSymbols]int
	for _, s := range h.steps {
		counts[s.symbol]++
	}
	c.assign(h.lengths[:], counts[:], maxHeaderCodeBits)
	h.own = headerSymbols
	for h.own > 4 && h.lengths[headerOrder[h.own-1]] == 0 {
		h.own--
	}
	h.bits = 5 + 5 + 4 + 3*h.own
	for symbol, n := range counts {
		h.bits += n * (int(h.lengths[symbol]) + headerExtraBits[symbol])
	}
}

// inUse counts the lengths up to the last that is not zero.
func inUse(lengths []uint8) int {
	n := len(lengths)
	for lengths[n-1] == 0 {
		n--
	}
	return n
}

// addRun adds the steps for a run of equal lengths.
func (h *header) addRun(length uint8, run int, allowed repeats) {
	repeat := func(symbol uint8, least, most int) {
		for allowed.has(symbol) && run >= least {
			n := min(run, most)
			if left := run - n; symbol == repeatLast && left > 0 && left < least {
				n = run - least // so that the rest makes a repeat too
			}
			h.steps = append(h.steps, step{symbol, uint8(n - least)})
			run -= n
		}
	}
	if length == 0 {
		repeat(repeatZeroLong, 11, 138)
		repeat(repeatZero, 3, 10)
	}
	for run > 0 {
		h.steps = append(h.steps, step{symbol: length})
		run--
		repeat(repeatLast, 3, 6)
	}
}
