package assembler

import (
	"math/bits"
	"slices"
	"strings"
)

// deflater writes RFC 1951, or method 9.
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
	// The shapes of a dynamic block's three trees.
	literalTree, distanceTree, codeTree shape
}

var blockOptions = []string{"open", "284", "deep", "incomplete", "full", "32", "no-runs", "zeros-by-16"}

const (
	endOfBlock = 256
	// treeCost is the budget that making a block's trees is charged.
	treeCost = 16384
)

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
	case len(d.blocks) > 0 && d.current().kind == "stored":
		return 0, 0, 0
	case d.enhanced:
		return 3, 65538, 65536
	}
	return 3, 258, 32768
}

func (d *deflater) statement(name string, args []string) bool {
	switch name {
	case "stored", "fixed", "dynamic":
		for _, option := range args {
			if !slices.Contains(blockOptions, option) {
				d.fail("a block's options are %s", strings.Join(blockOptions, ", "))
			}
		}
		b := &block{kind: name, options: args}
		if b.has("deep") {
			b.literalTree.depth, b.distanceTree.depth = 15, 15
		}
		if d.blocks = append(d.blocks, b); name == "dynamic" {
			d.spend(treeCost)
		}
	case "tree":
		d.setTree(args)
	case "bits":
		value, width := d.rawBits(args)
		d.current().list = append(d.current().list, token{value: value, width: width})
	default:
		return false
	}
	return true
}

func (d *deflater) setTree(args []string) {
	b := d.current()
	switch name, s := d.readTree(args, []string{"literals", "distances", "codes"}, 15); {
	case b.kind != "dynamic":
		d.fail("only a dynamic block has trees of its own")
	case name == "literals":
		b.literalTree = s
	case name == "distances":
		b.distanceTree = s
	case s.depth > 7 || s.kind == "given":
		d.fail("the tree of codes is rising, falling or random, and at most 7 deep")
	default:
		b.codeTree = s
	}
}

// symbol is one of an alphabet, with its extra bits.
type symbol struct{ number, extra, width int }

// bucket splits n where each power of two has 1<<fineness symbols.
func bucket(n, fineness int) symbol {
	width := max(bits.Len(uint(n))-1-fineness, 0)
	return symbol{width<<fineness + n>>width, n & (1<<width - 1), width}
}

func (d *deflater) splitLength(b *block, length int) symbol {
	switch {
	case d.enhanced && length > 258:
		return symbol{285, length - 3, 16}
	case length == 258 && !d.enhanced && !b.has("284"):
		return symbol{number: 285}
	}
	s := bucket(length-3, 2)
	s.number += endOfBlock + 1
	return s
}

func splitDistance(distance int) symbol { return bucket(distance-1, 1) }

func (d *deflater) lengthSymbol(length int) int     { return d.splitLength(d.current(), length).number }
func (d *deflater) distanceSymbol(distance int) int { return splitDistance(distance).number }

func (d *deflater) finish() []byte {
	run := func(length, n int) []int { return slices.Repeat([]int{length}, n) }
	fixedLiterals := huffman(slices.Concat(run(8, 144), run(9, 112), run(7, 24), run(8, 8)))
	fixedDistances := huffman(run(5, 32))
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
			d.putStored(b)
		case "fixed":
			d.out.put(1, 2)
			d.putTokens(b, fixedLiterals, fixedDistances)
		default:
			d.out.put(2, 2)
			literals, distances := d.chooseLengths(b)
			if d.err != nil {
				return nil
			}
			d.putLengths(b, literals, distances)
			d.putTokens(b, huffman(literals), huffman(distances))
		}
	}
	return d.out.filledWith(d.padding)
}

func (d *deflater) putStored(b *block) {
	var octets []byte
	for _, t := range b.list {
		if octets = append(octets, t.octets...); t.width > 0 {
			d.fail("a stored block holds no raw bits")
		}
	}
	if len(octets) > 0xffff {
		d.fail("a stored block holds 65535 octets at most, not %d", len(octets))
	}
	d.out.put(d.padding, d.out.free)
	d.out.put(len(octets), 16)
	d.out.put(^len(octets), 16)
	d.out.data = append(d.out.data, octets...)
}

func (d *deflater) putTokens(b *block, literals, distances code) {
	for _, t := range b.list {
		for _, octet := range t.octets {
			d.out.putSymbol(literals, int(octet))
		}
		if t.length > 0 {
			d.putWithExtra(literals, d.splitLength(b, t.length))
			d.putWithExtra(distances, splitDistance(t.distance))
		}
		d.out.put(t.value, t.width)
	}
	d.out.putSymbol(literals, endOfBlock)
}

func (d *deflater) putWithExtra(c code, s symbol) {
	d.out.putSymbol(c, s.number)
	d.out.put(s.extra, s.width)
}
