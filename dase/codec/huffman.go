package codec

import (
	"encoding/binary"
	"math/bits"
)

// An entry of a decoding table packs all that its code means:
//
//	bits 0-7    bits to consume: the code and its extra bits
//	bits 8-12   length of the code alone
//	bits 13-15  flags
//	bits 16-31  a literal, a base value, or the index of a subtable
type entry uint32

const (
	isLiteral  entry = 1 << 13
	isSubtable entry = 1 << 14
	// isRare marks what a hot loop leaves to slower code.
	isRare entry = 1 << 15

	// unusedCode fills the bit patterns that an incomplete code leaves over.
	unusedCode = isRare | 0xffff<<16
)

func symbolEntry(value, extraBits int) entry { return entry(value<<16 | extraBits) }

func (e entry) width() uint    { return uint(e & 63) }
func (e entry) codeBits() uint { return uint(e>>8) & 31 }
func (e entry) base() int      { return int(e >> 16) }

// value adds the extra bits, which follow the code in b, to the base.
func (e entry) value(b uint64) int {
	return e.base() + int(b&(1<<e.width()-1)>>e.codeBits())
}

const (
	maxCodeBits = 16
	maxSymbols  = 288
	maxRootBits = 11
	// tableSize holds the root and all subtables. Every subtable but the last
	// serves two codes or more, so the worst case is 256 codes of up to 16 bits:
	// 2048 + 128*32 entries.
	tableSize = 1 << 13
)

// table decodes a canonical Huffman code. The root is indexed by the next
// input bits and is no larger than the code needs; longer codes continue in
// subtables.
type table struct {
	rootMask uint64
	subMask  uint64
	rootBits uint
	longest  uint
	entries  [tableSize]entry
}

// fit says how a set of code lengths fills the space of bit patterns.
type fit int

const (
	complete fit = iota
	incomplete
	oversubscribed
)

// build makes the table in which symbol i has lengths[i] bits, or no code if
// that is zero, and decodes to meanings[i] (RFC 1951 section 3.2.2).
func (t *table) build(lengths []uint8, meanings []entry, rootBits uint) fit {
	return t.buildFrom(0, lengths, meanings, rootBits)
}

// buildFrom is build with first, instead of zero, as the first code. The code is
// aligned to the most significant of 16 bits.
func (t *table) buildFrom(first uint16, lengths []uint8, meanings []entry, rootBits uint) fit {
	// In a short block most symbols have no code. Gathering the others, without a
	// branch, spares the two passes below a chain of updates to one counter.
	var (
		coded  [maxSymbols + 1]uint16
		counts [32]uint16
		total  uint
	)
	for start := 0; start < len(lengths); start += 8 {
		group := lengths[start:min(start+8, len(lengths))]
		if len(group) == 8 && binary.LittleEndian.Uint64(group) == 0 {
			continue // text leaves long runs of symbols unused
		}
		for i, n := range group {
			coded[total] = uint16(start + i)
			total += (uint(n) + 255) >> 8
		}
	}
	for _, symbol := range coded[:total] {
		counts[lengths[symbol]&31]++
	}
	var starts [32]uint16
	unused, used := 1, uint16(0)
	t.longest = 0
	for n := uint(1); n <= maxCodeBits; n++ {
		if unused = unused<<1 - int(counts[n]); unused < 0 {
			return oversubscribed
		}
		if counts[n] > 0 {
			t.longest = n
		}
		starts[n] = used
		used += counts[n]
	}
	var sorted [maxSymbols]uint16
	for _, symbol := range coded[:total] {
		n := lengths[symbol] & 31
		sorted[starts[n]] = symbol
		starts[n]++
	}

	t.rootBits = min(rootBits, t.longest)
	t.rootMask = 1<<t.rootBits - 1
	t.subMask = 1<<(t.longest-t.rootBits) - 1
	t.place(first, sorted[:used], &counts, meanings)
	if unused > 0 {
		return incomplete
	}
	return complete
}

// place enters the symbols, which come in order of code length. The root
// doubles for each further bit, and so repeats the shorter codes.
func (t *table) place(first uint16, symbols []uint16, counts *[32]uint16, meanings []entry) {
	t.entries[0] = unusedCode
	size, code := 1, first // code is aligned to the most significant bit
	for n := uint(1); n <= t.longest; n++ {
		if n <= t.rootBits {
			size += copy(t.entries[size:], t.entries[:size])
		}
		for _, symbol := range symbols[:counts[n]] {
			e := meanings[symbol] + entry(n<<8|n)
			pattern := uint64(bits.Reverse16(code))
			code += 1 << (maxCodeBits - n)
			root := &t.entries[pattern&t.rootMask]
			if n <= t.rootBits {
				*root = e
				continue
			}
			if *root&isSubtable == 0 {
				*root = isSubtable | entry(size)<<16
				for range t.subMask + 1 {
					t.entries[size] = unusedCode
					size++
				}
			}
			for i := pattern >> t.rootBits; i <= t.subMask; i += 1 << (n - t.rootBits) {
				t.entries[root.base()+int(i)] = e
			}
		}
		symbols = symbols[counts[n]:]
	}
}

// root returns the root entry for the input bits b.
func (t *table) root(b uint64) entry { return t.entries[b&t.rootMask&(tableSize-1)] }

// sub follows the root entry e into its subtable.
func (t *table) sub(e entry, b uint64) entry {
	return t.entries[(uint64(e>>16)+b>>(t.rootBits&63)&t.subMask)&(tableSize-1)]
}

// lookup returns the entry for the code that the input bits b start with.
func (t *table) lookup(b uint64) entry {
	e := t.root(b)
	if e&isSubtable != 0 {
		e = t.sub(e, b)
	}
	return e
}

// plainSymbols has each symbol decode to its own number.
var plainSymbols = func() (meanings [256]entry) {
	for i := range meanings {
		meanings[i] = symbolEntry(i, 0)
	}
	return meanings
}()
