package codec

import (
	"iter"
	"math/bits"
)

const (
	controlCode = 256
	widenCode   = 1
	clearCode   = 2
	firstCode   = 257
	minCodeBits = 9
	maxLZWBits  = 13
	codeCount   = 1 << maxLZWBits
	// noCode is the next code of a full tree.
	noCode = codeCount
)

// codeSet holds one bit for each code.
type codeSet [codeCount / 64]uint64

func (s *codeSet) word(code int) *uint64 { return &s[uint(code)/64%uint(len(s))] }
func (s *codeSet) has(code int) bool     { return *s.word(code)>>(code&63)&1 != 0 }
func (s *codeSet) add(code int)          { *s.word(code) |= 1 << (code & 63) }
func (s *codeSet) remove(code int)       { *s.word(code) &^= 1 << (code & 63) }

// all yields the codes in rising order.
func (s *codeSet) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i*64 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// lzwTree is the Ziv-Lempel tree of section 4.4.2, which the shrink encoder and
// decoder must grow and clear alike. A code stands for the string of its prefix
// code, followed by its last octet.
//
// It counts children, so that a partial clear costs no more than the codes it
// frees, however often a stream asks for one.
type lzwTree struct {
	prefix   [codeCount]uint16
	last     [codeCount]byte
	children [codeCount]uint16
	assigned codeSet // the codes above 256 that are in use
	parents  codeSet // the codes that have children
	next     int     // the lowest free code
}

func (t *lzwTree) reset() {
	for code := range t.parents.all() {
		t.children[code] = 0
	}
	t.assigned, t.parents, t.next = codeSet{}, codeSet{}, firstCode
}

// add assigns the lowest free code. The tree must not be full.
func (t *lzwTree) add(prefix int, last byte) {
	code := t.next & (codeCount - 1)
	t.prefix[code], t.last[code] = uint16(prefix), last
	t.assigned.add(code)
	t.children[prefix&(codeCount-1)]++
	t.parents.add(prefix)
	t.seekFree(code)
}

func (t *lzwTree) seekFree(from int) {
	for ; from < codeCount; from = from&^63 + 64 {
		if free := ^*t.assigned.word(from) >> (from & 63); free != 0 {
			t.next = from + bits.TrailingZeros64(free)
			return
		}
	}
	t.next = noCode
}

// clearLeaves frees every code that is no other code's prefix, and returns them.
func (t *lzwTree) clearLeaves() (leaves codeSet) {
	for i := range leaves {
		leaves[i] = t.assigned[i] &^ t.parents[i]
		t.assigned[i] &= t.parents[i]
	}
	for code := range leaves.all() {
		prefix := t.prefix[code]
		if t.children[prefix]--; t.children[prefix] == 0 {
			t.parents.remove(int(prefix))
		}
	}
	t.seekFree(firstCode)
	return leaves
}
