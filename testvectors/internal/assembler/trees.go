package assembler

import (
	"math/bits"
	"slices"
	"strings"
)

const longestCode = 16

// code is a prefix code: for each symbol, its bits in the order of writing, and
// how many they are.
type code struct{ values, lengths []int }

// huffman assigns codes as RFC 1951 section 3.2.2 does.
func huffman(lengths []int) code {
	c, next := code{make([]int, len(lengths)), lengths}, 0
	for length := 1; length <= longestCode; length, next = length+1, next<<1 {
		for symbol := range lengths {
			if lengths[symbol] == length {
				c.values[symbol] = int(bits.Reverse16(uint16(next << (longestCode - length))))
				next++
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
		increment = 1 << (longestCode - lengths[symbol])
		c.values[symbol] = int(bits.Reverse16(uint16(value)))
	}
	return c
}

// shape is how the statement "tree" wants a tree's code lengths chosen.
type shape struct {
	kind  string // rising, falling, random or given; empty for the method's default
	depth int
	given []int
}

// readTree carries out "tree NAME KIND ...". The trees have the given names,
// and codes of up to deepest bits.
func (a *assembly) readTree(args []string, names []string, deepest int) (name string, s shape) {
	if len(args) < 3 || !slices.Contains(names, args[0]) {
		a.fail("it takes a tree (%s), a shape and a depth", strings.Join(names, ", "))
		return "", shape{}
	}
	switch s.kind = args[1]; s.kind {
	case "rising", "falling", "random":
		s.depth = a.only(args[2:], deepest)
	case "given":
		const mostSymbols = 288
		for _, run := range args[2:] {
			count, length, repeats := strings.Cut(run, "x")
			if !repeats {
				count, length = "1", run
			}
			n := a.number(count, mostSymbols-len(s.given))
			s.given = append(s.given, slices.Repeat([]int{a.number(length, deepest)}, n)...)
		}
	default:
		a.fail("the shape is rising, falling, random or given")
	}
	return args[0], s
}

// lengthsOf returns the lengths of a complete code of n symbols. Its longest
// has the shape's depth, as nearly as n allows.
func (a *assembly) lengthsOf(s shape, n int) []int {
	lengths := spread(n, s.depth)
	switch {
	case s.kind == "falling":
		slices.Reverse(lengths)
	case s.kind == "random" && n > 2:
		return a.randomLengths(n, slices.Max(lengths))
	}
	return lengths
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

// randomLengths starts from the smallest complete code of a depth, and splits
// random codes in two until there are n.
func (a *assembly) randomLengths(n, depth int) []int {
	lengths := spread(depth+1, depth)
	for len(lengths) < n {
		if i := a.between(0, len(lengths)-1); lengths[i] < depth {
			lengths[i]++
			lengths = append(lengths, lengths[i])
		}
	}
	for i := range lengths {
		j := a.between(0, i)
		lengths[i], lengths[j] = lengths[j], lengths[i]
	}
	return lengths
}
