package codec

import (
	"cmp"
	"io"
	"math/bits"
	"slices"
)

// implode encodes section 4.4.4. The trees are fitted to the first block; they
// give every value a code, so they can spell the rest too.
func (e *Encoder) implode(src io.Reader, mode implodeMode) error {
	limits := matchLimits{minLength: 3, maxLength: mode.minMatch + 63 + 255, maxDistance: 64 << mode.lowBits}
	var literals, lengths, distances []codeword
	return e.tokenize(src, limits, func(tokens []token, first bool) {
		if first {
			literals, lengths, distances = e.writeTrees(tokens, mode)
		}
		for _, t := range tokens {
			switch {
			case t.distance != 0:
				distance, length := int(t.distance)-1, int(t.value)-mode.minMatch
				e.out.put(distance<<1, 1+mode.lowBits)
				e.out.putCode(distances[distance>>mode.lowBits])
				e.out.putCode(lengths[min(length, 63)])
				if length >= 63 {
					e.out.put(length-63, 8)
				}
			case mode.literalsTree:
				e.out.put(1, 1)
				e.out.putCode(literals[t.value])
			default:
				e.out.put(int(t.value)<<1|1, 9)
			}
		}
	})
}

func (e *Encoder) writeTrees(tokens []token, mode implodeMode) (literals, lengths, distances []codeword) {
	literalCounts, lengthCounts, distanceCounts := make([]int, 256), make([]int, 64), make([]int, 64)
	for _, t := range tokens {
		if t.distance == 0 {
			literalCounts[t.value]++
			continue
		}
		lengthCounts[min(int(t.value)-mode.minMatch, 63)]++
		distanceCounts[(t.distance-1)>>mode.lowBits]++
	}
	if mode.literalsTree {
		literals = e.writeTree(codeLengths(literalCounts))
	}
	lengths = e.writeTree(codeLengths(lengthCounts))
	return literals, lengths, e.writeTree(codeLengths(distanceCounts))
}

func (e *Encoder) writeTree(lengths []uint8) []codeword {
	var octets []int
	for i, n := range lengths {
		if last := len(octets) - 1; i > 0 && n == lengths[i-1] && octets[last]>>4 < 15 {
			octets[last] += 1 << 4
		} else {
			octets = append(octets, int(n)-1)
		}
	}
	e.out.put(len(octets)-1, 8)
	for _, octet := range octets {
		e.out.put(octet, 8)
	}
	return shannonFanoCodes(lengths)
}

// codeword is a code in the order that its bits are written.
type codeword struct {
	bits   uint16
	length uint8
}

func (o *output) putCode(c codeword) { o.put(int(c.bits), uint(c.length)) }

// shannonFanoCodes follows steps 1 to 4 of section 4.4.4: codes count up from
// the last of the longest values to the first of the shortest.
func shannonFanoCodes(lengths []uint8) []codeword {
	codes := make([]codeword, len(lengths))
	code := uint16(0)
	for n := uint8(maxCodeBits); n > 0; n-- {
		for value, length := range slices.Backward(lengths) {
			if length == n {
				codes[value] = codeword{bits.Reverse16(code), n}
				code += 1 << (maxCodeBits - n)
			}
		}
	}
	return codes
}

// codeLengths returns Huffman code lengths of at most 16 bits for all values,
// used or not. It flattens the counts until the tree is shallow enough.
func codeLengths(counts []int) []uint8 {
	type subtree struct {
		weight int
		values []int
	}
	byWeight := func(a, b subtree) int { return cmp.Compare(a.weight, b.weight) }
	for shift := 0; ; shift++ {
		forest := make([]subtree, len(counts))
		for value, n := range counts {
			forest[value] = subtree{n>>shift + 1, []int{value}}
		}
		slices.SortStableFunc(forest, byWeight)
		lengths := make([]uint8, len(counts))
		for len(forest) > 1 {
			joined := subtree{forest[0].weight + forest[1].weight, append(forest[0].values, forest[1].values...)}
			for _, value := range joined.values {
				lengths[value]++
			}
			forest = forest[2:]
			at, _ := slices.BinarySearchFunc(forest, subtree{weight: joined.weight + 1}, byWeight)
			forest = slices.Insert(forest, at, joined)
		}
		if slices.Max(lengths) <= maxCodeBits {
			return lengths
		}
	}
}
