// Package optimal writes deflate data (RFC 1951) that is as small as it can find, however
// long the search takes.
//
// It lists the matches at every position once. Choosing among them is then a search for the
// cheapest path through the content, where the price of a symbol is the length of its code.
// The codes depend on the path in turn, so the two are worked out by turns until neither
// improves. All the arithmetic is in integers, so that every machine writes the same octets.
//
// The data suits strict decoders: every code is complete, and no reserved symbol has a code.
package optimal

// Window is how far back a match may reach.
const Window = 32 << 10

// Encoder keeps its buffers from one call to the next. They take about 40 times the size of
// the largest piece. The zero value is ready for use.
type Encoder struct {
	parser parser
	coder  coder
}

// Append compresses data[start:] and appends it to dst. The octets before start are the end
// of the previous piece, which matches may refer to. Unless final is set, the stream is left
// open at an octet boundary, so that the next piece can follow it. A piece may have up to
// 16 MiB.
func (e *Encoder) Append(dst, data []byte, start int, final bool) []byte {
	e.parser.load(data)
	blocks := e.plan(start, len(data))
	out := bitWriter{octets: dst}
	for i, b := range blocks {
		e.writeBlock(&out, b, final && i == len(blocks)-1)
	}
	if !final && out.count > 0 {
		out.stored(nil, false) // an empty stored block is the only way to pad
	}
	out.align()
	return out.octets
}

// block is a stretch of the content, and the best way found so far to write it.
type block struct {
	from, to int
	tokens   []token
	bits     int
}

// plan divides the content into blocks and chooses their tokens. Better tokens may call
// for other blocks, so it divides again for as long as that helps.
func (e *Encoder) plan(from, to int) []block {
	const mostRounds = 3
	// Two passes over the whole give tokens that are good enough to divide by.
	tokens := e.parser.parse(nil, from, to, fixedPrices())
	tokens = e.parser.parse(tokens, from, to, entropyPrices(count(tokens)))
	best, least := e.improveAll(e.coder.split(nil, tokens, from))
	for range mostRounds - 1 {
		tokens = make([]token, 0, len(tokens)+len(tokens)/8)
		for _, b := range best {
			tokens = append(tokens, b.tokens...)
		}
		blocks := e.coder.split(nil, tokens, from)
		if len(blocks) == 1 && len(best) == 1 {
			break
		}
		blocks, bits := e.improveAll(blocks)
		if bits >= least {
			break
		}
		best, least = blocks, bits
	}
	return best
}

func (e *Encoder) improveAll(blocks []block) (improved []block, bits int) {
	for i := range blocks {
		e.improve(&blocks[i])
		bits += blocks[i].bits
	}
	return blocks, bits
}

// improve parses a block again and again, each time with prices from the parse before.
func (e *Encoder) improve(b *block) {
	const (
		mostPasses = 10
		// The fixed codes save a header of some 60 octets, which only a short block can gain by.
		mostTokensForFixed = 2000
	)
	var tokens, kept []token // at first b.tokens is part of a list that is not ours to change
	try := func(p *prices) (counts *histogram, better bool) {
		tokens = e.parser.parse(tokens, b.from, b.to, p)
		counts = count(tokens)
		bits := e.coder.blockBits(counts)
		if better = bits < b.bits; better {
			kept = append(kept[:0], tokens...)
			b.tokens, b.bits = kept, bits
		}
		return counts, better
	}

	// Fractions of a bit let a symbol grow cheaper by degrees, where whole bits would stick.
	// A pass that gains nothing may still lead to one that does, so it is given one more.
	counts := count(b.tokens)
	for pass, idle := 0, 0; pass < mostPasses && idle < 2; pass++ {
		var better bool
		if counts, better = try(entropyPrices(counts)); better {
			idle = 0
		} else {
			idle++
		}
	}
	// The real code lengths then settle the last few bits.
	for pass, better := 0, true; pass < mostPasses && better; pass++ {
		_, better = try(codePrices(e.coder.codesFor(count(b.tokens))))
	}
	if len(b.tokens) <= mostTokensForFixed {
		try(fixedPrices())
	}
}

// writeBlock writes a block in the shortest of the three forms.
func (e *Encoder) writeBlock(out *bitWriter, b block, final bool) {
	counts := count(b.tokens)
	codes, header, dynamic := e.coder.bestDynamic(counts)
	fixed := fixedBits(counts)
	switch {
	case storedBits(counts.octets) < min(dynamic, fixed):
		out.stored(e.parser.data[b.from:b.to], final)
	case fixed <= dynamic:
		out.blockStart(fixedBlock, final)
		out.tokens(b.tokens, fixedCodes())
	default:
		out.blockStart(dynamicBlock, final)
		out.header(header)
		out.tokens(b.tokens, codes)
	}
}
