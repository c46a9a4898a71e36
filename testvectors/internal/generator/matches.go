package generator

import "fmt"

// copier writes literals and matches for reduce, implode or a coded block of deflate.
type copier struct {
	*program
	shortest, longest, farthest int
	// startsWithZeros says that a match may reach before the start of the content.
	startsWithZeros bool
	// mayOverlap says that a match may be longer than its distance.
	mayOverlap bool
	// nearestShort is the least distance of a match of the shortest length.
	nearestShort int
	lastDistance int
}

// reach returns the greatest distance that a match can have now.
func (c *copier) reach() int {
	if c.startsWithZeros {
		return c.farthest
	}
	return min(c.size, c.farthest)
}

func (c *copier) anyLength() int {
	length := among(c.dice, "length",
		c.shortest, c.shortest+c.between(1, 8), c.longest, c.longest-c.upTo(32),
		c.shortest-1+c.upTo(c.longest), c.between(c.shortest, c.longest),
		c.near(1<<c.between(2, 8)), c.near(c.shortest+1<<c.between(3, 8)-1), // where a field for it is full
	)
	return min(max(length, c.shortest), c.longest)
}

func (c *copier) anyDistance(length int) int {
	sinceWrap := c.size % c.farthest // of a window that is a ring
	return among(c.dice, "distance",
		1, c.between(2, 9), c.near(length), c.upTo(length), c.lastDistance,
		c.near(c.size), c.near(c.farthest), c.upTo(c.farthest), c.between(1, c.reach()),
		c.near(c.bufferSize(max(c.reach(), 1))), c.near(3*c.bufferSize(c.farthest)/4), // where its code changes
		c.near(sinceWrap), sinceWrap+c.between(1, length), c.farthest-c.upTo(length),
	)
}

// fit returns the nearest distance that the method allows for a length.
func (c *copier) fit(length, distance int) int {
	if !c.mayOverlap {
		distance = max(distance, length)
	}
	if length == c.shortest {
		distance = max(distance, c.nearestShort)
	}
	return min(max(distance, 1), c.reach())
}

// match adds one, or as many literals if there is nothing to copy yet.
func (c *copier) match(length, distance int) {
	if c.reach() == 0 {
		c.addNoise(length)
		return
	}
	c.lastDistance = c.fit(length, distance)
	c.add(length, "match %d %d", length, c.lastDistance)
}

func (c *copier) addMatch() {
	length := c.anyLength()
	c.match(length, c.anyDistance(length))
}

// addMatches adds n in a row. Their lengths or distances rise, so that they start
// at every bit, and take every path through a copy by words.
func (c *copier) addMatches(n int) {
	if c.reach() == 0 {
		c.addLiterals()
	}
	length := max(c.anyLength(), c.shortest+1)
	if n*length > int(c.output) {
		length = c.shortest + c.between(1, 4)
	}
	lengths, octets, longest := fmt.Sprint(length), n*length, length
	if length+n <= c.longest && c.oneIn(2) {
		lengths, octets, longest = lengths+"+n", octets+n*(n+1)/2, length+n
	}
	distance := c.fit(longest, c.anyDistance(length))
	distances := fmt.Sprint(distance)
	if distance+n <= c.reach() && !c.oneIn(4) {
		distances += "+n"
	} else if distance-n >= longest {
		distances += "-n"
	}
	between := ""
	if c.oneIn(2) {
		between, octets = "noise 1; ", octets+n
	}
	c.output.spend(octets)
	c.add(octets, "for n 1..%d; match %s %s; %send", n, lengths, distances, between)
}

// addSteps adds a few steps that aim at no edge.
func (c *copier) addSteps() {
	few := func() { c.addMatches(c.upTo(40)) }
	for range c.upTo(8) {
		among(c.dice, "step", c.addLiterals, c.addLiterals, c.addMatch, c.addMatch, few, c.addProse, c.addMix)()
	}
}

// outputEdge returns the next edge of the content: often where the window wraps.
func (c *copier) outputEdge(after int) int {
	if int(c.output) >= c.farthest && c.oneIn(2) {
		edge := (after/c.farthest + 1) * c.farthest
		c.output.spend(edge - c.size)
		return edge
	}
	return c.edgeAfter(after, &c.output)
}

// fillTo adds content up to a size. Long matches make what lies far back, which keeps the data small.
func (c *copier) fillTo(size int) {
	mixed := pick(c.dice, 2000, 8000, min(int(c.input)*16, c.farthest))
	if n := (size - c.size - mixed) / (c.longest + 1); n > 2 {
		// A literal after each match makes each part of the content differ from every other.
		c.add(c.longest, "mix %d", c.longest)
		n--
		c.add(n*(c.longest+1), "for n 1..%d; match longest %d; noise 1; end", n, c.between(c.longest, min(c.size, c.farthest)))
	}
	if size > c.size {
		c.add(size-c.size, "upto %d", size)
	}
}

// crossOutputEdge adds a match or literals that start at an edge of the content, end there, or cross it.
func (c *copier) crossOutputEdge() {
	length := c.anyLength()
	before := pick(c.dice, 0, 1, length-1, length, length, length+1, c.between(1, length), c.between(1, length))
	c.fillTo(c.outputEdge(c.size+before) - before)
	if c.oneIn(5) {
		c.addNoise(max(c.near(before), 1))
	} else {
		c.match(length, c.anyDistance(length))
	}
	for range c.between(0, 2) {
		pick(c.dice, c.addMatch, c.addMatch, c.addLiterals)()
	}
}

// crossInputEdge adds so many literals or matches that the data passes an edge among them.
func (c *copier) crossInputEdge() {
	const mostMatches = 20_000
	at := c.dataSize()
	gap := c.edgeAfter(at, &c.input) - at
	if gap/2 <= mostMatches && c.oneIn(2) {
		c.addMatches(gap/2 + 1)
	} else {
		c.addNoise(gap + c.upTo(40))
	}
}

// end adds the last step, which a reader may lose when its input is used up or its output is full.
func (c *copier) end() {
	length := c.anyLength()
	switch c.ending {
	case atInputEdge:
		last := "noise 1"
		if c.reach() > 0 && !c.oneIn(3) {
			last = fmt.Sprintf("match %d %d", length, c.fit(length, c.anyDistance(length)))
		}
		c.stretchToEdge(last)
	case atOutputEdge:
		if c.oneIn(4) {
			length = 1
		}
		c.fillTo(c.lastOutputEdge(length) - length)
		if length == 1 {
			c.addNoise(1)
		} else {
			c.match(length, c.anyDistance(length))
		}
	default:
		pick(c.dice, c.addMatch, c.addOddCRC, c.addOddCRC)()
	}
}
