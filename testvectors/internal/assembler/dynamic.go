package assembler

import "slices"

// This file writes the header of a dynamic block (RFC 1951 section 3.2.7).

// assign returns a code length for each symbol, and 0 for one that is not used.
func (d *deflater) assign(s shape, used []bool) []int {
	var symbols []int
	for number := range used {
		if used[number] {
			symbols = append(symbols, number)
		}
	}
	lengths := make([]int, len(used))
	if s.kind != "given" {
		for i, length := range d.lengthsOf(s, len(symbols)) {
			lengths[symbols[i]] = length
		}
		return lengths
	}
	if copy(lengths, s.given) < len(s.given) {
		d.fail("a given tree has more than %d lengths", len(lengths))
	}
	for _, number := range symbols {
		if lengths[number] == 0 {
			d.fail("a given tree has no code for symbol %d, which the block uses", number)
		}
	}
	return lengths
}

// trim drops the zeros at the end, but keeps the least number of lengths.
func trim(lengths []int, least int) []int {
	for len(lengths) > least && lengths[len(lengths)-1] == 0 {
		lengths = lengths[:len(lengths)-1]
	}
	return lengths
}

func (d *deflater) chooseLengths(b *block) (literals, distances []int) {
	literalUsed, distanceUsed := make([]bool, 286), make([]bool, 32)
	literalUsed[endOfBlock] = true
	literalUsed[0] = b.literalTree.kind != "given" // two codes, even in an empty block
	for _, t := range b.list {
		for _, octet := range t.octets {
			literalUsed[octet] = true
		}
		if t.length > 0 {
			literalUsed[d.splitLength(b, t.length).number] = true
			distanceUsed[splitDistance(t.distance).number] = true
		}
	}
	literals, distances = d.assign(b.literalTree, literalUsed), d.assign(b.distanceTree, distanceUsed)
	switch {
	case b.has("incomplete"):
		literals[0] = 0
	case b.has("full"):
		return literals, trim(distances, 30)
	case b.has("32"):
		return trim(literals, 257), distances
	}
	return trim(literals, max(257, len(b.literalTree.given))), trim(distances, max(1, len(b.distanceTree.given)))
}

// runAt returns the symbol that stands for the lengths from at on, and how many it takes.
func runAt(b *block, lengths []int, at int) (s symbol, n int) {
	for at+n < len(lengths) && lengths[at+n] == lengths[at] && n < 138 {
		n++
	}
	repeats := at > 0 && lengths[at-1] == lengths[at]
	switch {
	case n < 3 || b.has("no-runs"):
	case repeats && (lengths[at] != 0 || b.has("zeros-by-16")):
		n = min(n, 6)
		return symbol{16, n - 3, 2}, n
	case lengths[at] == 0 && b.has("zeros-by-16") && n >= 14:
		return symbol{18, 0, 7}, 11
	case lengths[at] == 0 && b.has("zeros-by-16"):
		return symbol{17, 0, 3}, 3
	case lengths[at] == 0 && n >= 11:
		return symbol{18, n - 11, 7}, n
	case lengths[at] == 0:
		return symbol{17, n - 3, 3}, n
	}
	return symbol{number: lengths[at]}, 1
}

// putLengths writes the two lists as one, so that a run can cross between them.
func (d *deflater) putLengths(b *block, literals, distances []int) {
	var symbols []symbol
	all, used := slices.Concat(literals, distances), make([]bool, 19)
	for at := 0; at < len(all); {
		s, n := runAt(b, all, at)
		symbols, used[s.number], at = append(symbols, s), true, at+n
	}
	lengths := d.assign(b.codeTree, used)
	var ordered []int
	for _, number := range []int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15} {
		ordered = append(ordered, lengths[number])
	}
	if !b.has("no-runs") {
		ordered = trim(ordered, 4)
	}
	d.out.put(len(literals)-257, 5)
	d.out.put(len(distances)-1, 5)
	d.out.put(len(ordered)-4, 4)
	for _, length := range ordered {
		d.out.put(length, 3)
	}
	c := huffman(lengths)
	for _, s := range symbols {
		d.putWithExtra(c, s)
	}
}
