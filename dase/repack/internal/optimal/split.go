package optimal

// split appends blocks for the tokens, which start at position from. It cuts where two
// blocks, each with its own codes, save the most over one, and then looks into both parts.
func (c *coder) split(blocks []block, tokens []token, from int) []block {
	whole := count(tokens)
	bits := c.blockBits(whole)
	cut, bitsIfCut := c.bestCut(tokens, whole)
	if cut == 0 || bitsIfCut >= bits {
		return append(blocks, block{from: from, to: from + whole.octets, tokens: tokens, bits: bits})
	}
	blocks = c.split(blocks, tokens[:cut], from)
	return c.split(blocks, tokens[cut:], blocks[len(blocks)-1].to)
}

// bestCut returns the number of tokens to put in the first of two blocks, or 0 if there
// are too few to cut. It tries evenly spaced places, then closer ones around the best.
func (c *coder) bestCut(tokens []token, whole *histogram) (cut, bits int) {
	const (
		placesAtOnce = 16
		fewestTokens = 32
	)
	if len(tokens) < fewestTokens {
		return 0, 0
	}
	for low, high := 0, len(tokens); ; {
		step := max((high-low)/placesAtOnce, 1)
		first, second := count(tokens[:low]), new(*whole)
		second.add(tokens[:low], -1)
		for at := low + step; at < high; at += step {
			first.add(tokens[at-step:at], 1)
			second.add(tokens[at-step:at], -1)
			if sum := c.blockBits(first) + c.blockBits(second); cut == 0 || sum < bits {
				cut, bits = at, sum
			}
		}
		if step == 1 {
			return cut, bits
		}
		low, high = max(cut-step, 0), min(cut+step, len(tokens))
	}
}
