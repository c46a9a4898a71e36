package assembler

import (
	"math/bits"
	"slices"
)

// deflater writes RFC 1951, or method 9. Its statements are:
//
//	stored | fixed | dynamic [OPTION...]  start a block; the first is fixed by default
//	bits V N                              raw bits, which stand for no content
//
// The options are "open" (never the final block), "284" (length 258 by that
// code) and, for a dynamic block, "deep" (15-bit codes), "incomplete" (one
// literal code left unused), "full" (286 and 30 lengths) and "32" (distance lengths).
type deflater struct {
	*assembly
	enhanced bool
	blocks   []*block
	out      bitWriter
}

type block struct {
	tokens
	kind    string
	options []string
}

func (b *block) has(option string) bool { return slices.Contains(b.options, option) }

func (d *deflater) current() *block {
	if len(d.blocks) == 0 {
		d.blocks = append(d.blocks, &block{kind: "fixed"})
	}
	return d.blocks[len(d.blocks)-1]
}

func (d *deflater) literals(octets []byte)     { d.current().literals(octets) }
func (d *deflater) match(length, distance int) { d.current().match(length, distance) }

func (d *deflater) reach() (shortest, longest, farthest int) {
	switch {
	case d.current().kind == "stored":
		return 0, 0, 0
	case d.enhanced:
		return 3, 65538, 65536
	}
	return 3, 258, 32768
}

func (d *deflater) statement(name string, args []string) bool {
	switch name {
	case "stored", "fixed", "dynamic":
		d.blocks = append(d.blocks, &block{kind: name, options: args})
	case "bits":
		d.current().list = append(d.current().list, token{value: d.number(args, 0), width: d.number(args, 1)})
	default:
		return false
	}
	return true
}

// symbol is one of an alphabet, with its extra bits.
type symbol struct{ number, extra, width int }

// bucket splits n where each power of two has 1<<fineness symbols.
func bucket(n, fineness int) symbol {
	width := max(bits.Len(uint(n))-1-fineness, 0)
	return symbol{width<<fineness + n>>width, n & (1<<width - 1), width}
}

func (d *deflater) symbols(b *block, t token) (length, distance symbol) {
	length = bucket(t.length-3, 2)
	if length.number += 257; d.enhanced && t.length > 258 {
		length = symbol{285, t.length - 3, 16}
	} else if t.length == 258 && !d.enhanced && !b.has("284") {
		length = symbol{number: 285}
	}
	return length, bucket(t.distance-1, 1)
}

func (d *deflater) finish() []byte {
	last := d.current()
	for _, b := range d.blocks {
		if b == last && !b.has("open") {
			d.out.put(1, 1)
		} else {
			d.out.put(0, 1)
		}
		switch b.kind {
		case "stored":
			d.out.put(0, 2)
			d.out.put(0, -d.out.count&7)
			d.out.put(len(b.list), 16)
			d.out.put(^len(b.list), 16)
			for _, t := range b.list {
				d.out.put(t.value, 8)
			}
		case "fixed":
			d.out.put(1, 2)
			run := func(length, n int) []int { return slices.Repeat([]int{length}, n) }
			d.putTokens(b, huffman(slices.Concat(run(8, 144), run(9, 112), run(7, 24), run(8, 8))), huffman(run(5, 32)))
		default:
			d.out.put(2, 2)
			literals, distances := d.chooseLengths(b)
			d.putLengths(literals, distances)
			d.putTokens(b, huffman(literals), huffman(distances))
		}
	}
	return d.out.data
}

func (d *deflater) putTokens(b *block, literals, distances code) {
	for _, t := range b.list {
		switch {
		case t.width > 0:
			d.out.put(t.value, t.width)
		case t.length > 0:
			length, distance := d.symbols(b, t)
			d.out.putSymbol(literals, length.number)
			d.out.put(length.extra, length.width)
			d.out.putSymbol(distances, distance.number)
			d.out.put(distance.extra, distance.width)
		default:
			d.out.putSymbol(literals, t.value)
		}
	}
	d.out.putSymbol(literals, 256)
}

// assign replaces the marks on the symbols in use with code lengths.
func assign(marks []int, depth int) {
	var used []int
	for number, mark := range marks {
		if mark != 0 {
			used = append(used, number)
		}
	}
	for i, length := range spread(len(used), depth) {
		marks[used[i]] = length
	}
}

func trim(lengths []int, least int) []int {
	for len(lengths) > least && lengths[len(lengths)-1] == 0 {
		lengths = lengths[:len(lengths)-1]
	}
	return lengths
}

func (d *deflater) chooseLengths(b *block) (literals, distances []int) {
	literals, distances = make([]int, 286), make([]int, 32)
	literals[0], literals[256] = 1, 1 // two codes, even in an empty block
	for _, t := range b.list {
		if t.length > 0 {
			length, distance := d.symbols(b, t)
			literals[length.number], distances[distance.number] = 1, 1
		} else if t.width == 0 {
			literals[t.value] = 1
		}
	}
	depth := 0
	if b.has("deep") {
		depth = 15
	}
	assign(literals, depth)
	assign(distances, depth)
	switch {
	case b.has("incomplete"):
		literals[0] = 0
	case b.has("full"):
		return literals, distances[:30]
	case b.has("32"):
		return trim(literals, 257), distances
	}
	return trim(literals, 257), trim(distances, 1)
}

// putLengths writes the two lists as one, so that a run can cross between them.
func (d *deflater) putLengths(literals, distances []int) {
	var symbols []symbol
	all, marks := slices.Concat(literals, distances), make([]int, 19)
	for at := 0; at < len(all); {
		n := 1
		for at+n < len(all) && all[at+n] == all[at] && n < 138 {
			n++
		}
		var s symbol
		switch {
		case all[at] == 0 && n >= 11:
			s = symbol{18, n - 11, 7}
		case all[at] == 0 && n >= 3:
			s = symbol{17, n - 3, 3}
		case at > 0 && all[at-1] == all[at] && n >= 3:
			n = min(n, 6)
			s = symbol{16, n - 3, 2}
		default:
			s, n = symbol{number: all[at]}, 1
		}
		symbols, marks[s.number], at = append(symbols, s), 1, at+n
	}
	assign(marks, 0)
	var ordered []int
	for _, number := range []int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15} {
		ordered = append(ordered, marks[number])
	}
	ordered = trim(ordered, 4)
	d.out.put(len(literals)-257, 5)
	d.out.put(len(distances)-1, 5)
	d.out.put(len(ordered)-4, 4)
	for _, length := range ordered {
		d.out.put(length, 3)
	}
	c := huffman(marks)
	for _, s := range symbols {
		d.out.putSymbol(c, s.number)
		d.out.put(s.extra, s.width)
	}
}
