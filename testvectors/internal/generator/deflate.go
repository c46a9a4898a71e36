package generator

import (
	"fmt"
	"strings"
)

const (
	deflateWindow = 32768
	longestStored = 65535
	// storedHead is the octets before the content of a stored block that starts at an octet.
	storedHead = 5
)

// deflater writes blocks. Each of its steps starts its own.
type deflater struct{ copier }

func (p *program) deflate() {
	d := &deflater{copier{program: p, shortest: 3, longest: 258, farthest: deflateWindow, mayOverlap: true}}
	inCoded := func(step func()) func() { return func() { d.startCoded(); step() } }
	// A large buffer fills once in an archive at most, so that chance is not left to a later step.
	if size := d.bufferSize(int(d.input)); size >= deflateWindow && !d.oneIn(3) {
		d.input.spend(size)
		d.addBlockAt(pick(d.dice, d.blockForEdge(), d.blockForEdge(), "long codes"), func(int) int { return min(size, 65536) })
	}
	for range d.upTo(6) {
		among(d.dice, "blocks",
			inCoded(d.addSteps), inCoded(d.addSteps), inCoded(d.crossOutputEdge), inCoded(d.crossInputEdge),
			d.addStoredBlock, d.addEmptyBlocks, d.addSmallBlocks, d.addSparseBlock,
			d.addSeamAtOutputEdge, d.addBlockAtInputEdge,
		)()
	}
	if d.ending != anywhere || d.uses("coded last block") {
		d.startCoded()
		d.end()
	}
	if d.ending != atInputEdge && d.uses("empty last block") {
		d.say("%s", d.emptyBlock())
	}
}

// startCoded starts a fixed or a dynamic block.
func (d *deflater) startCoded() {
	among(d.dice, "coded block", func() { d.say("fixed") }, d.startDynamic, d.startDynamic)()
}

// addStored adds n octets in as few stored blocks as can hold them, and one if n is 0.
func (d *deflater) addStored(n int) {
	if full := (n - 1) / longestStored; full > 0 {
		d.add(full*longestStored, "for n 1..%d; stored; noise %d; end", full, longestStored)
		n -= full * longestStored
	}
	d.say("stored")
	d.addNoise(n)
}

func (d *deflater) addStoredBlock() {
	switch pick(d.dice, "tiny", "literals", "edge") {
	case "tiny": // so short that a decoder's bit buffer may already hold it
		d.addStored(d.between(0, 9))
	case "literals":
		d.say("stored")
		d.addLiterals()
	default:
		d.addStored(d.near(d.edgeAfter(0, &d.input)))
	}
}

func (d *deflater) emptyBlock() string {
	const onlyEndCode = "dynamic; tree literals given 256x0 1"
	return among(d.dice, "empty block", "stored", "stored", "fixed", "fixed", "dynamic", onlyEndCode)
}

// addEmptyBlocks adds one, a few, or so many that a reader's buffer holds nothing else.
func (d *deflater) addEmptyBlocks() {
	block, n := d.emptyBlock(), d.upTo(8)
	if d.oneIn(3) {
		switch octets := d.edgeAfter(0, &d.input); block {
		case "stored":
			n += octets / storedHead
		case "fixed":
			n += min(octets, 1<<17) * 8 / 10 // each has ten bits
		default:
			n += min(octets/12, 400)
		}
	}
	d.say("for n 1..%d; %s; end", n, block)
}

// addSmallBlocks repeats a few short blocks, whose tables differ.
func (d *deflater) addSmallBlocks() {
	n := d.upTo(min(int(d.input)/64, 300))
	var body []string
	octets := 0
	for range d.between(1, 3) {
		kind, literals := among(d.dice, "small block", "stored", "fixed", "dynamic"), d.upTo(12)
		body, octets = append(body, fmt.Sprintf("%s; noise %d", kind, literals)), octets+literals
		if length := d.between(3, 20); kind != "stored" && d.oneIn(2) {
			distance := d.upTo(min(d.size+octets, deflateWindow))
			body, octets = append(body, fmt.Sprintf("match %d %d", length, distance)), octets+length
		}
	}
	d.add(n*octets, "for n 1..%d; %s; end", n, strings.Join(body, "; "))
}

// addSeamAtOutputEdge ends a block of any kind at an edge of the content, and then
// often copies from before the seam.
func (d *deflater) addSeamAtOutputEdge() {
	last := d.anyLength()
	seam := d.near(d.outputEdge(d.size + last + 20))
	endsStored := d.oneIn(3)
	if endsStored && d.oneIn(3) {
		seam += d.between(1, last) // so that the edge lies within the stored block
	}
	if endsStored && seam-d.size <= int(d.input) && d.oneIn(2) {
		last = seam - d.size
		d.input.spend(last)
	} else {
		d.startCoded()
		d.fillTo(seam - last)
	}
	switch {
	case endsStored:
		d.addStored(last)
	case d.oneIn(3):
		d.fillTo(seam - 1)
		d.addNoise(1)
	default:
		d.match(last, d.anyDistance(last))
	}
	if d.oneIn(4) {
		d.say("%s", d.emptyBlock())
	}
	if d.oneIn(3) {
		d.addStored(d.shortRun())
	}
	if !d.oneIn(5) {
		d.startCoded()
		length := d.anyLength()
		d.match(length, pick(d.dice, d.anyDistance(length), d.size-seam+d.between(1, length-1)))
	}
}

func (d *deflater) addBlockAtInputEdge() {
	d.addBlockAt(d.blockForEdge(), func(at int) int { return d.edgeAfter(at, &d.input) })
}

func (d *deflater) blockForEdge() string {
	return pick(d.dice, "stored", "steps", "steps", "matches", "long codes", "long codes")
}

// addBlockAt pads the data with stored blocks, so that an edge falls at the start of
// the next block, in its header, or among its first codes.
func (d *deflater) addBlockAt(next string, edgeAfter func(at int) int) {
	before := pick(d.dice, 0, d.between(1, 4), d.between(1, 4), d.upTo(64), d.between(20, 200))
	if next == "long codes" {
		before = d.between(20, 100)
	}
	d.say("stored")
	at := d.dataSize()
	gap := edgeAfter(at+before) - before - at
	d.addNoise(min(gap, longestStored))
	for gap -= longestStored; gap >= storedHead; gap -= storedHead + longestStored {
		d.addStored(min(gap-storedHead, longestStored))
	}
	switch next {
	case "stored":
		d.addStoredBlock()
	case "steps":
		d.startCoded()
		d.addSteps()
	case "matches":
		d.startCoded()
		d.addMatches(before + 4)
	default:
		// All but seven literals have 15 bits, which is the most.
		d.say("dynamic; tree literals given 1 2 3 4 5 6 7 256x15")
		d.addNoise(before)
	}
}
