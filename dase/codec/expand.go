package codec

import (
	"fmt"
	"math/bits"
)

const (
	// dle introduces a match in reduced data.
	dle          = 144
	maxFollowers = 32
)

// followerSet is S(j) of section 4.4.3: the octets likely to follow octet j.
type followerSet struct {
	size      uint8
	indexBits uint8
	members   [maxFollowers]byte
}

type followerSets [256]followerSet

// indexBits is B(N). PKZIP spends one bit, not none, on a set of one.
func indexBits(size uint8) uint { return uint(max(bits.Len8(size-1), 1)) }

// factor is the compression factor, from 1 to 4, of a reduce method.
func (m Method) factor() uint { return uint(m-Reduce1) + 1 }

// expand decodes section 4.4.3.
func (d *Decoder) expand(s Stream) error {
	if err := d.readFollowerSets(); err != nil {
		return err
	}
	d.reduced = reducedOctets{in: &d.in, sets: d.followers}
	for j := range d.followers {
		set := &d.followers[j]
		set.indexBits = uint8(indexBits(set.size))
		if set.size == 1 {
			d.oddities |= LoneFollower
			if s.ZeroBitIndex {
				set.indexBits = 0
			}
		}
	}
	return d.sized(s.Size, func(stop int) error { return d.expandTo(stop, &d.reduced, s.Method.factor()) })
}

// readFollowerSets reads S(255) down to S(0), each a 6-bit size and its members.
func (d *Decoder) readFollowerSets() error {
	if d.followers == nil {
		d.followers = new(followerSets)
	}
	for j := 255; j >= 0; j-- {
		set := &d.followers[j]
		set.size = uint8(d.in.read(6))
		if set.size > maxFollowers {
			return d.in.fault(BadFollowerSet,
				fmt.Sprintf("follower set %d has %d members, but 32 is the most", j, set.size))
		}
		for i := range set.size {
			set.members[i] = byte(d.in.read(8))
		}
	}
	if d.in.overrun() {
		return d.in.endsEarly()
	}
	return nil
}

// reducedOctets undoes the probabilistic stage. It keeps the first fault.
type reducedOctets struct {
	in    *input
	sets  *followerSets
	last  byte
	fault *Fault
}

// next reads an octet, whole or as an index into the last octet's followers.
// It takes at most 9 bits.
func (r *reducedOctets) next() byte {
	set := &r.sets[r.last]
	if set.size == 0 || r.in.take(1) == 1 {
		r.last = byte(r.in.take(8))
		return r.last
	}
	i := r.in.take(uint(set.indexBits))
	if i >= uint(set.size) && r.fault == nil {
		r.fault = r.in.fault(BadFollowerSet, fmt.Sprintf(
			"index %d is outside follower set %d, which has %d members", i, r.last, set.size))
	}
	r.last = set.members[i%maxFollowers]
	return r.last
}

// expandTo decodes until the window reaches stop. DLE, 0 stands for DLE itself.
// Any other octet after DLE holds the high bits of a distance above a length.
func (d *Decoder) expandTo(stop int, r *reducedOctets, factor uint) error {
	lengthMask := 0xff >> factor
	for d.out.pos < stop {
		if !d.in.refill() {
			return d.in.endsEarly()
		}
		c, v := r.next(), 0
		if c == dle {
			v = int(r.next())
		}
		length, distance := v&lengthMask, 0
		if v != 0 {
			if length == lengthMask {
				length += int(r.next())
			}
			distance = v>>(8-factor)<<8 + int(r.next()) + 1
		}
		switch {
		case r.fault != nil:
			return r.fault
		case d.in.overrun():
			return d.in.endsEarly()
		case v == 0:
			d.out.put(c)
		default:
			d.out.match(distance, length+3)
		}
	}
	return nil
}
