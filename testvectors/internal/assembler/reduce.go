package assembler

import (
	"math/bits"
	"slices"
)

const dle = 144

// reducer writes section 4.4.3. Its statement is:
//
//	followers N  give every follower set N members; "mixed" gives sizes from 0 to 32
type reducer struct {
	*assembly
	factor int
	sizes  [256]int
	stream []byte // between the two stages
}

func (r *reducer) lengthMask() int { return 0xff >> r.factor }

func (r *reducer) reach() (shortest, longest, farthest int) {
	return 3, r.lengthMask() + 255 + 3, 256 << r.factor
}

func (r *reducer) literals(octets []byte) {
	for _, octet := range octets {
		if r.stream = append(r.stream, octet); octet == dle {
			r.stream = append(r.stream, 0)
		}
	}
}

func (r *reducer) match(length, distance int) {
	length, distance = length-3, distance-1
	v := distance>>8<<(8-r.factor) | min(length, r.lengthMask())
	if v == 0 {
		r.fail("%s would read as an escaped DLE", "a match of 3 within 256 octets")
	}
	if r.stream = append(r.stream, dle, byte(v)); length >= r.lengthMask() {
		r.stream = append(r.stream, byte(length-r.lengthMask()))
	}
	r.stream = append(r.stream, byte(distance))
}

func (r *reducer) statement(name string, args []string) bool {
	if name != "followers" {
		return false
	}
	for j := range r.sizes {
		if r.sizes[j] = j % 33; !slices.Contains(args, "mixed") {
			r.sizes[j] = r.number(args, 0)
		}
	}
	return true
}

// followerSets puts the octets that do follow at the end of each set, so that
// the highest indexes are used, and fills up with others.
func (r *reducer) followerSets() (sets [256][]byte) {
	add := func(j, follower byte) {
		if len(sets[j]) < r.sizes[j] && !slices.Contains(sets[j], follower) {
			sets[j] = slices.Insert(sets[j], 0, follower)
		}
	}
	var last byte
	for _, octet := range r.stream {
		add(last, octet)
		last = octet
	}
	for j := range 256 {
		for filler := range byte(64) {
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
	for _, octet := range r.stream {
		switch set, i := sets[last], slices.Index(sets[last], octet); {
		case len(set) == 0:
			w.put(int(octet), 8)
		case i < 0:
			w.put(int(octet)<<1|1, 9)
		default:
			w.put(i<<1, 1+max(bits.Len(uint(len(set)-1)), 1))
		}
		last = octet
	}
	return w.data
}
