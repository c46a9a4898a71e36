package optimal

import (
	"math"
	"math/bits"
	"sync"
)

// A price counts in fractions of a bit.
const (
	fractionBits = 6
	oneBit       = 1 << fractionBits
)

// offer is a price above the 32 bits of a token. Offers add up, and the least of several
// brings its token along, so that choosing takes no branch.
type offer uint64

const tokenMask offer = math.MaxUint32

func newOffer(price int, t token) offer { return offer(price)<<32 | offer(t) }

// prices has an offer for each part of a token, with its extra bits.
type prices struct {
	literals  [256]offer
	lengths   [maxMatch + 1]offer
	distances [distanceSymbols]offer // without the distance, which the match supplies
}

// newPrices takes the price of each symbol in the two alphabets.
func newPrices(literals, distances []int) *prices {
	p := new(prices)
	for octet := range p.literals {
		p.literals[octet] = newOffer(literals[octet], newToken(1, octet))
	}
	for length := minMatch; length <= maxMatch; length++ {
		symbol, extra := lengthSymbol(length)
		p.lengths[length] = newOffer(literals[symbol]+extra*oneBit, newToken(length, 0))
	}
	for symbol := range p.distances {
		extra := max(symbol/2-1, 0)
		p.distances[symbol] = newOffer(distances[symbol]+extra*oneBit, 0)
	}
	return p
}

var fixedPrices = sync.OnceValue(func() *prices { return codePrices(fixedCodes()) })

// codePrices prices a symbol by its code. One with no code would need a long one.
func codePrices(c *codes) *prices {
	priced := func(lengths []uint8) []int {
		list := make([]int, len(lengths))
		for symbol, length := range lengths {
			if length == 0 {
				length = maxCodeBits
			}
			list[symbol] = int(length) * oneBit
		}
		return list
	}
	return newPrices(priced(c.literals[:]), priced(c.distances[:]))
}

// entropyPrices prices a symbol by the length of an ideal code, which may have fractions.
func entropyPrices(h *histogram) *prices {
	priced := func(counts []int) []int {
		total := 1
		for _, n := range counts {
			total += n
		}
		list, whole := make([]int, len(counts)), log2(total)
		for symbol, n := range counts {
			list[symbol] = whole + oneBit // as if it had been seen half a time
			if n > 0 {
				list[symbol] = max(whole-log2(n), oneBit) // no real code is shorter
			}
		}
		return list
	}
	return newPrices(priced(h.literals[:]), priced(h.distances[:]))
}

// log2 returns the logarithm of n as a price. Squaring a number doubles its logarithm, and so
// moves the next binary digit in front of the point.
func log2(n int) int {
	const point = 30
	result := bits.Len(uint(n)) - 1
	x := uint64(n) << point >> result // from 1 up to 2
	for range fractionBits {
		x = x * x >> point
		digit := x >> (point + 1)
		result, x = result<<1|int(digit), x>>digit
	}
	return result
}

// parser finds the cheapest tokens for any stretch of one piece.
type parser struct {
	data  []byte
	table matchTable
	// For each position: the price of the best way from there to the end, and its first token.
	rest   []offer
	choice []token
}

func (p *parser) load(data []byte) {
	p.data = data
	p.table.build(data)
	p.rest = resized(p.rest, len(data)+1)
	p.choice = resized(p.choice, len(data))
}

// parse returns the cheapest tokens for data[from:to], in the space of buffer. It works from
// the end backwards, so that the price of whatever follows a token is known.
func (p *parser) parse(buffer []token, from, to int, prices *prices) []token {
	p.rest[to] = 0
	for at := to - 1; at >= from; at-- {
		rest := p.rest[at : to+1]
		best := prices.literals[p.data[at]] + rest[1]
		shortest := minMatch
		for _, match := range p.table.at(at) {
			longest := min(match.length(), to-at)
			if longest < shortest {
				break
			}
			// Within a long repeat every position has the longest match. Trying all its
			// lengths would take most of the time, and they are tried where the repeat ends.
			if longest == maxMatch {
				shortest = maxMatch
			}
			symbol, _ := distanceSymbol(match.distance())
			distance := prices.distances[symbol] + offer(match.distance())
			best = min(best, distance+cheapest(prices.lengths[shortest:longest+1], rest[shortest:]))
			shortest = longest + 1
		}
		rest[0], p.choice[at] = best&^tokenMask, token(best)
	}
	// The path is gathered in place first, so that the buffer grows once at most.
	path := p.choice[from:from]
	for at := from; at < to; at += path[len(path)-1].length() {
		path = append(path, p.choice[at])
	}
	return append(buffer[:0], path...)
}

// cheapest returns the least sum of a length and the rest that follows it.
func cheapest(lengths, rest []offer) offer {
	best := offer(math.MaxUint64)
	rest = rest[:len(lengths)]
	for i, length := range lengths {
		best = min(best, length+rest[i])
	}
	return best
}
