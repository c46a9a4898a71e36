package assembler

import (
	"encoding/binary"
	"hash/crc32"
	"math/bits"
	"sort"
	"strings"
)

// next returns 16 random bits. The generator is spelled out here so that no
// change in a library can change a vector.
func (a *assembly) next() int {
	a.random = a.random*1664525 + 1013904223
	return int(a.random >> 16)
}

// between returns a random number from low to high, both included.
func (a *assembly) between(low, high int) int {
	return low + (a.next()<<15|a.next()>>1)%(high-low+1)
}

func (a *assembly) addNoise(n int) {
	if n == 0 || !a.spend(stepCost+n) {
		return
	}
	a.reserve(n)
	a.content = a.content[:len(a.content)+n]
	octets := a.content[len(a.content)-n:]
	for i := range octets {
		octets[i] = byte(a.next())
	}
	a.coder.literals(octets)
}

var words = strings.Fields(`the a of to and in receiver archive entry directory trailer header octet segment
	pathname extension marker method stream signal carrier channel picture sound tuner antenna service
	broadcast evening weather schedule programme caption viewer station network relay morning`)

func (a *assembly) prose(n int) []byte {
	var b []byte
	for len(b) < n {
		b = append(append(b, words[a.next()%len(words)]...), "        ,\n"[a.next()%10])
	}
	return b[:n]
}

// addProse takes the latest match of four octets or more that does not overlap itself.
func (a *assembly) addProse(size int) {
	if !a.spend(size) {
		return
	}
	text := a.prose(size)
	_, longest, farthest := a.coder.reach()
	latest, start := map[[4]byte]int{}, 0
	for at := 0; at+4 <= len(text) && longest > 0 && a.err == nil; {
		from, seen := latest[[4]byte(text[at:])]
		latest[[4]byte(text[at:])] = at
		n := 0
		if seen && at-from <= farthest {
			for n < min(longest, at-from, len(text)-at) && text[from+n] == text[at+n] {
				n++
			}
		}
		if n < 4 {
			at++
			continue
		}
		a.addLiterals(text[start:at]...)
		a.addMatch(n, at-from)
		at += n
		start = at
	}
	a.addLiterals(text[start:]...)
}

// back returns the greatest distance that stays within the content.
func (a *assembly) back() int {
	_, _, farthest := a.coder.reach()
	return min(farthest, len(a.content))
}

// addMix adds n octets of random literals and matches. No match overlaps itself:
// that would breed runs, in which a copy from the wrong place looks right.
func (a *assembly) addMix(n int) {
	_, longest, _ := a.coder.reach()
	if longest == 0 {
		a.addNoise(n)
		return
	}
	const shortest = 4 // which every method can write at any distance
	for end := len(a.content) + n; len(a.content) < end && a.err == nil; {
		a.addNoise(min(a.between(1, 6), end-len(a.content)))
		most := min(longest, a.back(), end-len(a.content))
		if a.next()%4 == 0 {
			most = min(most, 20)
		}
		if most >= shortest {
			length := a.between(shortest, most)
			a.addMatch(length, a.between(length, a.back()))
		}
	}
}

// forceCRC adds the four literals that give the content the CRC in args.
func (a *assembly) forceCRC(args []string) {
	if !a.takes(args, 1) || !a.spend(len(a.content)) {
		return
	}
	want, err := parseNumeral(args[0], 32)
	if err != nil {
		a.fail("a CRC is a number of 32 bits")
	}
	// Run the register backwards by 32 bits, from where it must end.
	register := ^uint32(want)
	for range 32 {
		if register>>31 == 1 {
			register = (register^crc32.IEEE)<<1 | 1
		} else {
			register <<= 1
		}
	}
	a.addLiterals(binary.LittleEndian.AppendUint32(nil, register^^crc32.ChecksumIEEE(a.content))...)
}

// symbolic is a coder that writes a length or a distance as a symbol and extra bits.
type symbolic interface {
	lengthSymbol(length int) int
	distanceSymbol(distance int) int
}

// useLengthSymbol adds matches that try out the extra bits of a length symbol.
func (a *assembly) useLengthSymbol(symbol int) {
	c, ok := a.coder.(symbolic)
	if !ok {
		a.fail("the method has no length symbols")
		return
	}
	shortest, longest, _ := a.coder.reach()
	for _, length := range a.valuesOf(symbol, shortest, longest, c.lengthSymbol) {
		a.addMatch(length, a.between(a.back()*3/4, a.back()))
		a.addNoise(1)
	}
}

// useDistanceSymbol adds matches that try out the extra bits of a distance symbol.
func (a *assembly) useDistanceSymbol(symbol int) {
	c, ok := a.coder.(symbolic)
	if !ok {
		a.fail("the method has no distance symbols")
		return
	}
	_, _, farthest := a.coder.reach()
	for _, distance := range a.valuesOf(symbol, 1, farthest, c.distanceSymbol) {
		// Fresh noise keeps the nearest distances from all giving the same octets.
		a.addNoise(3)
		a.addMatch(5, distance)
	}
}

// valuesOf returns the least and the greatest value of a symbol, and those with
// one extra bit set. It searches the values from least to most.
func (a *assembly) valuesOf(symbol, least, most int, symbolOf func(int) int) []int {
	firstAbove := func(s int) int {
		return least + sort.Search(most-least+1, func(i int) bool { return symbolOf(least+i) > s })
	}
	low, high := firstAbove(symbol-1), firstAbove(symbol)-1
	if most == 0 || low > high {
		a.fail("the method has no symbol %d here", symbol)
		return nil
	}
	values := []int{low}
	for bit := range bits.Len(uint(high - low)) {
		if low+1<<bit < high {
			values = append(values, low+1<<bit)
		}
	}
	return append(values, high)
}
