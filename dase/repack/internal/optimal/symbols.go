package optimal

import (
	"math/bits"
	"sync"
)

// The alphabets of RFC 1951 section 3.2.5.
const (
	minMatch = 3
	maxMatch = 258

	endOfBlock      = 256
	literalSymbols  = 286 // literals, the end of the block, and lengths
	distanceSymbols = 30
	maxCodeBits     = 15
)

// token is a length above 16 bits of distance. A literal has the length 1, and its octet
// in place of the distance.
type token uint32

func newToken(length, distance int) token { return token(length<<16 | distance) }

func (t token) length() int     { return int(t >> 16) }
func (t token) distance() int   { return int(t & 0xffff) }
func (t token) octet() byte     { return byte(t) }
func (t token) isLiteral() bool { return t.length() == 1 }

// lengthSymbol also returns how many extra bits follow. They are the low bits of length-3.
func lengthSymbol(length int) (symbol, extra int) {
	if length == maxMatch {
		return 285, 0
	}
	n := length - minMatch
	extra = max(bits.Len(uint(n))-3, 0)
	return 257 + 4*extra + n>>extra, extra
}

// distanceSymbol also returns how many extra bits follow. They are the low bits of distance-1.
func distanceSymbol(distance int) (symbol, extra int) {
	n := distance - 1
	extra = max(bits.Len(uint(n))-2, 0)
	return 2*extra + n>>extra, extra
}

// histogram is all that the size of a block depends on.
type histogram struct {
	literals  [literalSymbols]int
	distances [distanceSymbols]int
	extraBits int
	octets    int
}

// count returns the histogram of a block of tokens.
func count(tokens []token) *histogram {
	h := new(histogram)
	h.literals[endOfBlock] = 1
	h.add(tokens, 1)
	return h
}

// add counts the tokens in if times is 1, and out if it is -1.
func (h *histogram) add(tokens []token, times int) {
	for _, t := range tokens {
		h.octets += times * t.length()
		if t.isLiteral() {
			h.literals[t.octet()] += times
			continue
		}
		length, lengthExtra := lengthSymbol(t.length())
		distance, distanceExtra := distanceSymbol(t.distance())
		h.literals[length] += times
		h.distances[distance] += times
		h.extraBits += times * (lengthExtra + distanceExtra)
	}
}

// codes holds the length of each symbol's code, or 0 if it has none.
type codes struct {
	literals  [literalSymbols + 2]uint8 // the fixed code has two symbols that are never used
	distances [distanceSymbols]uint8
}

// bits is the size of a block's tokens in these codes.
func (c *codes) bits(h *histogram) int {
	total := h.extraBits
	for symbol, n := range &h.literals {
		total += n * int(c.literals[symbol])
	}
	for symbol, n := range &h.distances {
		total += n * int(c.distances[symbol])
	}
	return total
}

// fixedCodes are those of RFC 1951 section 3.2.6.
var fixedCodes = sync.OnceValue(func() *codes {
	c := new(codes)
	for symbol := range c.literals {
		switch {
		case symbol < 144 || symbol >= 280:
			c.literals[symbol] = 8
		case symbol < 256:
			c.literals[symbol] = 9
		default:
			c.literals[symbol] = 7
		}
	}
	for symbol := range c.distances {
		c.distances[symbol] = 5
	}
	return c
})
