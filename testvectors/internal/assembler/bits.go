package assembler

import (
	"math/bits"
	"slices"
)

// bitWriter writes the least significant bit first.
type bitWriter struct {
	data  []byte
	count int
}

func (w *bitWriter) put(value, width int) {
	for i := range width {
		if w.count%8 == 0 {
			w.data = append(w.data, 0)
		}
		w.data[w.count/8] |= byte(value>>i&1) << (w.count % 8)
		w.count++
	}
}

// code is a prefix code: for each symbol, its bits and how many they are.
type code struct{ values, lengths []int }

// putSymbol writes the most significant bit of the symbol's code first.
func (w *bitWriter) putSymbol(c code, symbol int) {
	for i := c.lengths[symbol] - 1; i >= 0; i-- {
		w.put(c.values[symbol]>>i, 1)
	}
}

// spread returns n rising lengths that make a complete code, as even as can be
// while the longest has at least the given depth. One symbol gets one bit.
func spread(n, depth int) []int {
	var lengths []int
	for n > 2 && len(lengths)+bits.Len(uint(n-1)) < depth {
		lengths, n = append(lengths, len(lengths)+1), n-1
	}
	above, k := len(lengths), bits.Len(uint(max(n-1, 1)))
	for i := range n {
		if n > 1 && i < 1<<k-n {
			lengths = append(lengths, above+k-1)
		} else {
			lengths = append(lengths, above+k)
		}
	}
	return lengths
}

// huffman assigns codes as RFC 1951 section 3.2.2 does.
func huffman(lengths []int) code {
	c, next := code{make([]int, len(lengths)), lengths}, 0
	for length := 1; length <= 16; length, next = length+1, next<<1 {
		for symbol := range lengths {
			if lengths[symbol] == length {
				c.values[symbol], next = next, next+1
			}
		}
	}
	return c
}

// shannonFano assigns codes by the steps of A/100-5 section 4.4.4.
func shannonFano(lengths []int) code {
	sorted := make([]int, len(lengths))
	for i := range sorted {
		sorted[i] = i
	}
	slices.SortStableFunc(sorted, func(x, y int) int { return lengths[x] - lengths[y] })
	c, value, increment := code{make([]int, len(lengths)), lengths}, 0, 0
	for _, symbol := range slices.Backward(sorted) {
		value += increment
		increment = 1 << (16 - lengths[symbol])
		c.values[symbol] = value >> (16 - lengths[symbol])
	}
	return c
}
