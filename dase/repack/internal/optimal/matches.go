package optimal

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

const (
	hashBits = 15
	// maxDepth bounds the search at one position, for content that makes a tree a long list.
	maxDepth = 200
	none     = -1
)

// matchTable lists the matches at each position, by rising length and distance. A match also
// serves for any length between the one before it and its own. Distances with one symbol
// cost the same, so a position has at most one match for each symbol.
//
// Earlier positions that start with the same three octets form a binary tree, ordered by
// the content that follows them, with the newest at the root. Walking down from the root to
// insert a position therefore passes the nearest match of every length.
type matchTable struct {
	matches []token
	first   []int32 // position p has matches[first[p]:first[p+1]]
	roots   [1 << hashBits]int32
	// children has two places for each position: the subtrees that sort before and after it.
	children []int32
}

// resized returns s with n elements, whose values are left over from before.
func resized[E any](s []E, n int) []E { return slices.Grow(s[:0], n)[:n] }

func (m *matchTable) build(data []byte) {
	m.matches = slices.Grow(m.matches[:0], 3*len(data)) // enough for most text
	m.first = resized(m.first, len(data)+1)
	m.children = resized(m.children, 2*len(data))
	for i := range m.roots {
		m.roots[i] = none
	}
	for at := range data {
		m.first[at] = int32(len(m.matches))
		if at+minMatch <= len(data) {
			m.insert(data, at)
		}
	}
	m.first[len(data)] = int32(len(m.matches))
}

func (m *matchTable) at(position int) []token {
	return m.matches[m.first[position]:m.first[position+1]]
}

// insert makes the position the root of its tree. The nodes that it passes on the way down
// the old tree are hung to its left or right, as they sort.
func (m *matchTable) insert(data []byte, at int) {
	here := data[at:min(at+maxMatch, len(data))]
	hash := (uint32(here[0]) | uint32(here[1])<<8 | uint32(here[2])<<16) * 0x9e3779b1 >> (32 - hashBits)
	node := int(m.roots[hash])
	m.roots[hash] = int32(at)

	before, after := &m.children[2*at], &m.children[2*at+1] // the places yet to be filled
	// All that is still to come sorts between the last nodes hung on either side, and so
	// has at least as much in common with here as the lesser of those two.
	commonBefore, commonAfter := 0, 0
	longest, lastSymbol := minMatch-1, none
	for depth := 0; node != none && at-node <= Window && depth < maxDepth; depth++ {
		length := commonLength(here, data[node:], min(commonBefore, commonAfter))
		if length > longest {
			symbol, _ := distanceSymbol(at - node)
			if symbol == lastSymbol {
				m.matches = m.matches[:len(m.matches)-1]
			}
			m.matches = append(m.matches, newToken(length, at-node))
			longest, lastSymbol = length, symbol
		}
		if length == len(here) { // the node has nothing more to offer than its replacement
			*before, *after = m.children[2*node], m.children[2*node+1]
			return
		}
		if data[node+length] < here[length] {
			*before, commonBefore = int32(node), length
			before = &m.children[2*node+1]
			node = int(*before)
		} else {
			*after, commonAfter = int32(node), length
			after = &m.children[2*node]
			node = int(*after)
		}
	}
	*before, *after = none, none
}

// commonLength counts the octets that x starts with and y does too. The first n are known to.
func commonLength(x, y []byte, n int) int {
	for ; n+8 <= len(x); n += 8 {
		if diff := binary.LittleEndian.Uint64(x[n:]) ^ binary.LittleEndian.Uint64(y[n:]); diff != 0 {
			return n + bits.TrailingZeros64(diff)/8
		}
	}
	for n < len(x) && x[n] == y[n] {
		n++
	}
	return n
}
