package generator

import "math/bits"

// This file writes programs for shrink, reduce and implode.

// addBody writes all the steps of a method that has no blocks.
func (c *copier) addBody() {
	for range c.upTo(4) {
		among(c.dice, "body", c.addSteps, c.addSteps, c.crossOutputEdge, c.crossInputEdge)()
	}
	c.end()
}

// reduce leaves out follower sets of one, on which the standard and PKZIP differ.
func (p *program) reduce() {
	factor := int(p.options.Method) - 1
	// The sets take 256 octets for each member, so most archives get small ones.
	switch size, hasNone := p.between(2, 32), p.oneIn(4); {
	case hasNone:
	case p.oneIn(4):
		p.say("followers varied")
	case int(p.input) >= 128*size || p.oneIn(4):
		p.say("followers %d", size)
	default:
		p.say("followers %d", p.between(2, 5))
	}
	if p.uses("escapes") {
		p.say("escapes")
	}
	c := copier{
		program: p, shortest: 3, longest: 0xff>>factor + 258, farthest: 256 << factor,
		startsWithZeros: true, mayOverlap: p.rarelyUses("overlap", 4),
		nearestShort: 257, // a nearer one would read as an escaped DLE
	}
	c.addBody()
}

func (p *program) implode() {
	const largeWindow, literalTree = 2, 4 // flags
	c := copier{program: p, shortest: 2, farthest: 4096, startsWithZeros: true, mayOverlap: true}
	if p.options.Flags&largeWindow != 0 {
		c.farthest = 8192
	}
	shape := func(tree string, values int) {
		if p.uses("shaped trees") {
			p.addTree(tree, 16)
		}
		if p.uses("long descriptions") {
			octets := values // which is enough for any tree
			if !p.hasRandomTree && p.oneIn(2) {
				octets = p.between(values/2, values)
			}
			p.say("describe %s %d", tree, octets)
		}
	}
	if p.options.Flags&literalTree != 0 {
		c.shortest = 3
		shape("literals", 256)
	}
	shape("lengths", 64)
	shape("distances", 64)
	c.longest = c.shortest + 63 + 255
	c.addBody()
}

// shrinker writes codes. Their strings depend on the table, so the assembler says how much content they make.
type shrinker struct {
	*program
	// widest is at least the width of the code.
	widest int
}

func (p *program) shrink() {
	if p.uses("shrink without advice") {
		// So few codes need neither widening nor clearing, which leaves the entry mandatory.
		p.try("literal %d; strings %d", p.between(0, 3), p.upTo(240))
		return
	}
	s := &shrinker{program: p, widest: 9}
	if !s.rarelyUses("full table", 8) {
		s.say("auto")
	}
	if s.oneIn(6) {
		last := 257 + s.upTo(min(int(s.input)/2, int(s.output)/64, 2100))
		s.try("code %d 257..%d", s.between(0, 255), last) // each string is one longer than the last
	}
	for range s.upTo(8) {
		among(s.dice, "shrink step", s.addStrings, s.addStrings, s.addLiterals, s.addProse, s.addMix,
			s.addClears, s.addControl, s.growTable, s.crossOutputEdge, s.addControlAtInputEdge)()
	}
	switch s.ending {
	case atInputEdge:
		s.stretchToEdge("strings 1")
	case atOutputEdge:
		s.try("upto %d; strings %d", s.lastOutputEdge(1)-s.between(0, 1), s.between(0, 1))
	default:
		s.addOddCRC()
	}
}

func (s *shrinker) addStrings() { s.try("strings %d", s.shortRun()) }

// addClears clears a small table again and again, so that freed codes are prefixes and are used anew.
func (s *shrinker) addClears() {
	s.try("strings %d; for n 1..%d; clear; strings %d; end", s.upTo(16), s.upTo(20), s.upTo(16))
}

// addControl puts codes after the control code, since one at the very end would be spare.
func (s *shrinker) addControl() {
	// The assembler widens for a code that needs it, and no code is above 256 and the content's size.
	s.widest = max(s.widest, bits.Len(uint(256+s.size)))
	if s.widest < 13 && s.oneIn(2) {
		s.say("widen")
		s.widest++
	} else if s.size > 0 || s.rarelyUses("clear first", 6) {
		s.say("clear")
	}
	s.addStrings()
}

// growTable brings a fresh table close to the last code of a width, and reads the newest codes there.
func (s *shrinker) growTable() {
	codes := 1 << s.between(9, min(bits.Len(uint(s.input)), 13))
	if s.oneIn(8) {
		codes = 1 << 13
	}
	s.input.spend(codes)
	s.try("literal %d; strings %d", max(s.near(codes-256)-s.upTo(8), 1), s.upTo(32))
}

func (s *shrinker) crossOutputEdge() {
	// Shrink has no long matches, so content costs data.
	left := min(s.output, 8*s.input)
	edge := s.edgeAfter(s.size+16, &left)
	s.input.spend((edge - s.size) / 8)
	s.try("upto %d; strings %d", edge-s.between(0, 16), s.between(0, 3))
}

func (s *shrinker) addControlAtInputEdge() {
	if s.try("approach %d", s.edgeAfter(s.dataSize()+4, &s.input)) {
		s.addControl()
	}
}
