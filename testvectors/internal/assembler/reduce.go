package assembler

import (
	"bytes"
	"math/bits"
	"slices"
)

const (
	dle        = 144
	largestSet = 32
)

// reducer writes section 4.4.3.
type reducer struct {
	*assembly
	factor int
	sizes  [256]int
	// escapes writes every other follower in full, as if its set lacked it.
	escapes bool
	stream  []byte // between the two stages
}

func (r *reducer) lengthMask() int { return 0xff >> r.factor }

func (r *reducer) reach() (shortest, longest, farthest int) {
	return 3, r.lengthMask() + 255 + 3, 256 << r.factor
}

func (r *reducer) lengthSymbol(length int) int     { return min(length-3, r.lengthMask()) }
func (r *reducer) distanceSymbol(distance int) int { return (distance - 1) >> 8 }

func (r *reducer) literals(octets []byte) {
	for _, octet := range octets {
		if r.stream = append(r.stream, octet); octet == dle {
			r.stream = append(r.stream, 0)
		}
	}
}

func (r *reducer) match(length, distance int) {
	r.needs.Overlap = r.needs.Overlap || length > distance
	v := r.distanceSymbol(distance)<<(8-r.factor) | r.lengthSymbol(length)
	if v == 0 {
		r.fail("a match of 3 within 256 octets would read as an escaped DLE")
	}
	if r.stream = append(r.stream, dle, byte(v)); r.lengthSymbol(length) == r.lengthMask() {
		r.stream = append(r.stream, byte(length-3-r.lengthMask()))
	}
	r.stream = append(r.stream, byte(distance-1))
}

func (r *reducer) statement(name string, args []string) bool {
	switch name {
	case "escapes":
		r.escapes = r.takes(args, 0)
	case "followers":
		r.spend(len(r.sizes) * stepCost)
		for j := range r.sizes {
			r.sizes[j] = r.setSize(j, args)
		}
	default:
		return false
	}
	return true
}

func (r *reducer) setSize(j int, args []string) int {
	switch {
	case slices.Equal(args, []string{"mixed"}):
		return j % (largestSet + 1)
	case slices.Equal(args, []string{"varied"}):
		if size := r.between(1, largestSet); size > 1 {
			return size
		}
		return 0
	}
	return r.only(args, 63) // six bits can hold a size that the standard does not allow
}

// followerSets puts the octets that do follow at the end of each set, so that
// the highest indexes are used, and fills up with others.
func (r *reducer) followerSets() (sets [256][]byte) {
	add := func(j, follower byte) {
		if len(sets[j]) < r.sizes[j] && bytes.IndexByte(sets[j], follower) < 0 {
			sets[j] = slices.Insert(sets[j], 0, follower)
		}
	}
	var last byte
	for _, octet := range r.stream {
		add(last, octet)
		last = octet
	}
	for j := range sets {
		for filler := byte(0); len(sets[j]) < r.sizes[j]; filler++ {
			add(byte(j), filler)
		}
	}
	return sets
}

func (r *reducer) finish() []byte {
	var w bitWriter
	sets := r.followerSets()
	for _, set := range slices.Backward(sets[:]) {
		w.put(len(set), 6)
		for _, follower := range set {
			w.put(int(follower), 8)
		}
	}
	var last byte
	for at, octet := range r.stream {
		switch set, i := sets[last], bytes.IndexByte(sets[last], octet); {
		case len(set) == 0:
			w.put(int(octet), 8)
		case i < 0 || r.escapes && at%2 == 0:
			w.put(int(octet)<<1|1, 9)
		default:
			r.needs.SetOfOne = r.needs.SetOfOne || len(set) == 1
			w.put(i<<1, 1+max(bits.Len(uint(len(set)-1)), 1))
		}
		last = octet
	}
	return w.filledWith(r.padding)
}
