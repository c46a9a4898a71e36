package optimal

import "slices"

const (
	blockStartBits = 3
	maxStored      = 65535
)

// coder works out codes and the sizes of blocks. It holds the space that this takes.
type coder struct {
	leaves         []leaf
	weights, spare []int
	isLeaf         [maxCodeBits][]bool
	header         header
}

// leaf is a count above the 9 bits of a symbol, so that leaves sort by count.
type leaf uint64

func (l leaf) count() int  { return int(l >> 9) }
func (l leaf) symbol() int { return int(l & 511) }

// assign sets lengths to the best complete code for counts in which none passes limit.
//
// This is the package-merge method of Larmore and Hirschberg. There is a list for each bit
// of the limit. It has the symbols by rising count, merged with the sums of pairs from the
// list before. A symbol's length is the number of lists in which the first 2n-2 items of the
// last one, unpacked, include it.
func (c *coder) assign(lengths []uint8, counts []int, limit int) {
	c.sortLeaves(counts)
	c.weights = c.weights[:0]
	for level := range limit {
		c.mergeLevel(level)
	}
	clear(lengths)
	for level, take := limit-1, 2*len(c.leaves)-2; level >= 0; level-- {
		leaves := 0
		for _, isLeaf := range c.isLeaf[level][:take] {
			if isLeaf {
				lengths[c.leaves[leaves].symbol()]++
				leaves++
			}
		}
		take = 2 * (take - leaves)
	}
}

// sortLeaves lists the symbols in use. A complete code needs two, so it adds others if it must.
func (c *coder) sortLeaves(counts []int) {
	c.leaves = c.leaves[:0]
	for symbol, n := range counts {
		if n > 0 {
			c.leaves = append(c.leaves, leaf(n)<<9|leaf(symbol))
		}
	}
	for symbol := 0; len(c.leaves) < 2; symbol++ {
		if counts[symbol] == 0 {
			c.leaves = append(c.leaves, leaf(symbol))
		}
	}
	slices.Sort(c.leaves)
}

// mergeLevel replaces the list in c.weights by the next.
func (c *coder) mergeLevel(level int) {
	pairs, leaves := c.weights, c.leaves
	merged, isLeaf := c.spare[:0], c.isLeaf[level][:0]
	for len(leaves) > 0 || len(pairs) >= 2 {
		if len(pairs) < 2 || len(leaves) > 0 && leaves[0].count() <= pairs[0]+pairs[1] {
			merged, isLeaf = append(merged, leaves[0].count()), append(isLeaf, true)
			leaves = leaves[1:]
		} else {
			merged, isLeaf = append(merged, pairs[0]+pairs[1]), append(isLeaf, false)
			pairs = pairs[2:]
		}
	}
	c.weights, c.spare, c.isLeaf[level] = merged, c.weights, isLeaf
}

func (c *coder) codesFor(h *histogram) *codes {
	result := new(codes)
	c.assign(result.literals[:], h.literals[:], maxCodeBits)
	c.assign(result.distances[:], h.distances[:], maxCodeBits)
	return result
}

// blockBits is the size of a block in the shortest of the three forms.
func (c *coder) blockBits(h *histogram) int {
	codes := c.codesFor(h)
	c.describe(&c.header, codes, allRepeats)
	return min(blockStartBits+c.header.bits+codes.bits(h), fixedBits(h), storedBits(h.octets))
}

func fixedBits(h *histogram) int { return blockStartBits + fixedCodes().bits(h) }

// storedBits takes each stored block to start at an octet boundary.
func storedBits(octets int) int {
	blocks := max((octets+maxStored-1)/maxStored, 1)
	return 8 * (5*blocks + octets)
}

// bestDynamic tries harder than blockBits. Codes that fit the counts a little worse may
// have runs of equal lengths, which make the header shorter by more.
func (c *coder) bestDynamic(h *histogram) (best *codes, bestHeader *header, bits int) {
	for _, slack := range []int{0, 1, 2, 3, 4, 6, 9} {
		evened := *h
		evenOut(evened.literals[:], slack)
		evenOut(evened.distances[:], slack)
		codes := c.codesFor(&evened)
		for allowed := range allRepeats + 1 {
			c.describe(&c.header, codes, allowed)
			if n := blockStartBits + c.header.bits + codes.bits(h); best == nil || n < bits {
				best, bestHeader, bits = codes, new(c.header), n
				bestHeader.steps = slices.Clone(bestHeader.steps)
			}
		}
	}
	return best, bestHeader, bits
}

// evenOut gives a run of counts that lie within slack of their mean that mean. A symbol in
// use keeps a count above zero, and three zeros in a row end a run, being cheap already.
func evenOut(counts []int, slack int) {
	const shortestRun = 4 // one length, and a repeat of three
	for start := 0; start < len(counts); {
		end, sum := start+1, counts[start]
		for ; sum > 0 && end < len(counts); end++ {
			n, run := counts[end], end-start
			zerosFollow := slices.Max(counts[end:min(end+3, len(counts))]) == 0
			if zerosFollow || max(n*run-sum, sum-n*run) > slack*run {
				break
			}
			sum += n
		}
		run := end - start
		if run < shortestRun {
			start++
			continue
		}
		for ; start < end; start++ {
			counts[start] = max((sum+run/2)/run, 1)
		}
	}
}
