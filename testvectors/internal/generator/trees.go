package generator

import (
	"fmt"
	"slices"
	"strings"
)

// This file chooses the prefix codes of implode and of deflate's dynamic blocks.

// The symbols of RFC 1951 section 3.2.5.
const (
	endOfBlock      = 256
	literalSymbols  = 286
	lengthSymbols   = 29
	distanceSymbols = 30
)

// addTree shapes one tree, which has codes of up to deepest bits.
func (p *program) addTree(name string, deepest int) {
	shape := among(p.dice, "shape", "rising", "falling", "random")
	if shape == "random" && p.ending == atInputEdge {
		shape = "falling" // a random tree changes with the content, so no size could be aimed at
	}
	p.hasRandomTree = p.hasRandomTree || shape == "random"
	p.say("tree %s %s %d", name, shape, pick(p.dice, deepest, p.between(1, deepest), p.between(deepest/2, deepest)))
}

// startDynamic starts a block in which any symbol may be used.
func (d *deflater) startDynamic() {
	d.say("%s", d.dynamicHeader("deep", "full", "no-runs", "zeros-by-16"))
	literals := among(d.dice, "tree of literals", "plain", "shaped", "given")
	distances := among(d.dice, "tree of distances", "plain", "shaped", "given")
	// UnZip refuses a block that has codes for lengths and none for distances.
	if literals == "given" && !d.rarelyUses("lengths without distances", 8) {
		distances = "given"
	}
	shape := func(tree, how string, symbols int) {
		switch how {
		case "shaped":
			d.addTree(tree, 15)
		case "given":
			d.giveTree(tree, d.completeCode(symbols))
		}
	}
	shape("literals", literals, literalSymbols)
	shape("distances", distances, distanceSymbols)
	if d.uses("tree of codes") {
		d.addTree("codes", 7)
	}
}

func (d *deflater) dynamicHeader(options ...string) string {
	header := "dynamic"
	for _, option := range options {
		if d.rarelyUses(option, 4) {
			header += " " + option
		}
	}
	return header
}

// completeCode returns code lengths for n symbols. It starts from two codes of one bit,
// and splits codes in two until there are enough. A lone symbol gets one bit.
func (d *deflater) completeCode(n int) []int {
	if n < 2 {
		return slices.Repeat([]int{1}, n)
	}
	deepest := pick(d.dice, 15, d.between(1, 15))
	for 1<<deepest < n {
		deepest++
	}
	counts := make([]int, deepest+1)
	counts[1] = 2
	for total := 2; total < n; {
		if length := d.between(1, deepest-1); counts[length] > 0 {
			split := pick(d.dice, 1, d.between(1, min(counts[length], n-total)))
			counts[length], counts[length+1], total = counts[length]-split, counts[length+1]+2*split, total+split
		}
	}
	// Equal lengths stay together where they are many, to keep the recipe short.
	var runs [][]int
	for length, count := range counts {
		runs = append(runs, slices.Repeat([]int{length}, count))
	}
	shuffle(d.dice, runs)
	lengths := slices.Concat(runs...)
	if n <= distanceSymbols && d.oneIn(2) {
		shuffle(d.dice, lengths)
	}
	return lengths
}

func (d *deflater) giveTree(name string, lengths []int) {
	var runs []string
	for len(lengths) > 0 {
		n := 1
		for n < len(lengths) && lengths[n] == lengths[0] {
			n++
		}
		runs, lengths = append(runs, strings.TrimPrefix(fmt.Sprintf("%dx%d", n, lengths[0]), "1x")), lengths[n:]
	}
	d.say("tree %s given %s", name, strings.Join(runs, " "))
}

// span is count symbols in a row.
type span struct{ first, count int }

// someOf returns a part of an alphabet of n symbols. It may be empty.
func (d *deflater) someOf(n int) span {
	count := pick(d.dice, 0, 1, 2, d.upTo(n), d.upTo(n), d.upTo(n))
	return span{d.endOr(0, n-count), count}
}

// addSparseBlock adds a dynamic block in which only a few symbols have codes, so
// that runs of zero lengths start and end anywhere, and codes are short or alone.
func (d *deflater) addSparseBlock() {
	literals, lengths, distances := d.someOf(endOfBlock), d.someOf(lengthSymbols), d.someOf(distanceSymbols)
	if distances.count == 0 && !d.rarelyUses("lengths without distances", 8) {
		lengths.count = 0
	}
	padded := func(list []int, used int) []int { // the header may list zeros after the last code
		if distances.count > 0 || d.rarelyUses("lengths without distances", 8) {
			used = pick(d.dice, used, d.endOr(used, len(list)))
		}
		return list[:used]
	}
	d.say("%s", d.dynamicHeader("no-runs", "zeros-by-16"))

	code, all := d.completeCode(literals.count+1+lengths.count), make([]int, literalSymbols)
	copy(all[literals.first:], code[:literals.count])
	all[endOfBlock] = code[literals.count]
	copy(all[endOfBlock+1+lengths.first:], code[literals.count+1:])
	d.giveTree("literals", padded(all, endOfBlock+1+lengths.end()))

	all = make([]int, distanceSymbols)
	copy(all[distances.first:], d.completeCode(distances.count))
	d.giveTree("distances", padded(all, max(distances.end(), 1)))

	for range d.upTo(6) {
		if literals.count > 0 {
			first := pick(d.dice, literals.first, d.within(literals))
			last := pick(d.dice, first, literals.end()-1)
			d.add(last-first+1, "octets %d..%d", first, last)
		}
		if lengths.count > 0 && distances.count > 0 {
			d.matchBySymbols(d.within(lengths), d.within(distances))
		}
	}
}

// end returns the symbol after the last, or 0 if there is none.
func (s span) end() int { return min(s.count, 1) * (s.first + s.count) }

func (d *deflater) within(s span) int { return d.endOr(s.first, s.end()-1) }

// matchBySymbols adds a match that has these two symbols, if the content is long enough for it.
func (d *deflater) matchBySymbols(lengthSymbol, distanceSymbol int) {
	// Each power of two has 1<<fineness symbols.
	valueOf := func(symbol, fineness int) int {
		extraBits := max(symbol>>fineness-1, 0)
		least := (symbol - extraBits<<fineness) << extraBits
		return d.endOr(least, least+1<<extraBits-1)
	}
	length, distance := d.longest, 1+valueOf(distanceSymbol, 1)
	if lengthSymbol < lengthSymbols-1 {
		length = min(d.shortest+valueOf(lengthSymbol, 2), d.longest-1) // the longest has a symbol of its own
	}
	if distance <= d.reach() {
		d.match(length, distance)
	}
}
