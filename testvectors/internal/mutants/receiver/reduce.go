package receiver

// reduceState is for section 4.4.3.
type reduceState struct {
	sets      [][]byte
	sizes     []int
	indexBits []int // B(N), from N = 2 on
	last      byte
}

const dle = 144

func newReduce() reduceState {
	s := reduceState{sets: make([][]byte, 256), sizes: make([]int, 256)}
	for j := range s.sets {
		s.sets[j] = make([]byte, 32)
	}
	s.indexBits = []int{
		1, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4,
		5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5,
	}
	return s
}

func (r *receiver) readSets() {
	s := &r.reduce
	for j := 255; j >= 0; j-- {
		s.sizes[j] = r.in.bits(6)
		for i := range s.sizes[j] {
			s.sets[j][i] = byte(r.in.bits(8))
		}
	}
	s.last = 0
}

// follower returns the next octet of the stream between the two stages.
func (r *receiver) follower() byte {
	s := &r.reduce
	size := s.sizes[s.last]
	if size == 0 || r.in.bits(1) == 1 {
		s.last = byte(r.in.bits(8))
	} else {
		index := r.in.bits(s.indexBits[size-2])
		s.last = s.sets[s.last][index]
	}
	return s.last
}

func (r *receiver) expand(factor int) {
	r.readSets()
	r.out.zeroWindow(256 << factor)
	lengthMask := 0xff >> factor
	for r.out.wantsMore() {
		octet := r.follower()
		if octet != dle {
			r.put(octet)
			continue
		}
		v := int(r.follower())
		if v == 0 {
			r.put(dle)
			continue
		}
		length := v & lengthMask
		if length == lengthMask {
			length += int(r.follower())
		}
		length += 3
		distance := v>>(8-factor)*256 + int(r.follower()) + 1
		r.repeat(length, distance)
	}
}
