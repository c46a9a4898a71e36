package codec

import (
	"bytes"
	"cmp"
	"io"
	"slices"
)

// reduce encodes section 4.4.3. The follower sets are chosen from the first
// block; any sets can spell any content.
func (e *Encoder) reduce(src io.Reader, factor uint) error {
	lengthMask := 0xff >> factor
	// A match of 3 takes as many octets as it saves, and at a short distance it
	// would read as an escaped DLE.
	limits := matchLimits{minLength: 4, maxLength: lengthMask + 255 + 3, maxDistance: 256 << factor}
	var (
		sets   *followerSets
		octets []byte
		last   byte
	)
	return e.tokenize(src, limits, func(tokens []token, first bool) {
		octets = appendReduced(octets[:0], tokens, factor)
		if first {
			sets = chooseFollowers(octets)
			e.writeFollowerSets(sets)
		}
		for _, c := range octets {
			set := &sets[last]
			switch i := bytes.IndexByte(set.members[:set.size], c); {
			case set.size == 0:
				e.out.put(int(c), 8)
			case i < 0:
				e.out.put(int(c)<<1|1, 9)
			default:
				e.out.put(i<<1, 1+indexBits(set.size))
			}
			last = c
		}
	})
}

// appendReduced spells tokens as the octets of the first stage.
func appendReduced(octets []byte, tokens []token, factor uint) []byte {
	lengthMask := uint16(0xff) >> factor
	for _, t := range tokens {
		if t.distance == 0 {
			if octets = append(octets, byte(t.value)); t.value == dle {
				octets = append(octets, 0)
			}
			continue
		}
		length, distance := t.value-3, t.distance-1
		octets = append(octets, dle, byte(distance>>8<<(8-factor)|min(length, lengthMask)))
		if length >= lengthMask {
			octets = append(octets, byte(length-lengthMask))
		}
		octets = append(octets, byte(distance))
	}
	return octets
}

// chooseFollowers gives each octet the set that costs the fewest bits.
func chooseFollowers(octets []byte) *followerSets {
	var (
		counts [256]*[256]int
		last   byte
	)
	for _, c := range octets {
		if counts[last] == nil {
			counts[last] = new([256]int)
		}
		counts[last][c]++
		last = c
	}
	sets := new(followerSets)
	for j, count := range counts {
		if count != nil {
			sets[j] = cheapestSet(count)
		}
	}
	return sets
}

func cheapestSet(count *[256]int) (set followerSet) {
	var seen []byte
	total := 0
	for c, n := range count {
		if total += n; n > 0 {
			seen = append(seen, byte(c))
		}
	}
	slices.SortStableFunc(seen, func(a, b byte) int { return cmp.Compare(count[b], count[a]) })
	set.members[1] = seen[0] + 1 // any other octet, in case only one was seen
	best, hits := 8*total, 0
	for i, c := range seen[:copy(set.members[:], seen)] {
		// The standard's text and PKZIP differ on a set of one, so it gets a second member.
		size := uint8(max(i+1, 2))
		hits += count[c]
		if cost := 8*int(size) + hits*int(1+indexBits(size)) + 9*(total-hits); cost < best {
			best, set.size = cost, size
		}
	}
	return set
}

func (e *Encoder) writeFollowerSets(sets *followerSets) {
	for _, set := range slices.Backward(sets[:]) {
		e.out.put(int(set.size), 6)
		for _, c := range set.members[:set.size] {
			e.out.put(int(c), 8)
		}
	}
}
