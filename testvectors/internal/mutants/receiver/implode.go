package receiver

// implodeState is for section 4.4.4.
type implodeState struct {
	literals, lengths, distances tree
	description                  []int
}

// The flags of Table 8.
const (
	flagLargeDictionary = 2
	flagLiteralTree     = 4
)

func newImplode() implodeState {
	return implodeState{
		literals:    newTree(756, 8, 1),
		lengths:     newTree(690, 7, 1),
		distances:   newTree(690, 7, 1),
		description: make([]int, 256),
	}
}

func (r *receiver) readTree(t *tree) {
	octets := r.in.bits(8) + 1
	values := 0
	for range octets {
		length := r.in.bits(4) + 1
		count := r.in.bits(4) + 1
		fill(r.implode.description[values:values+count], length)
		values += count
	}
	t.build(r.implode.description[:values])
}

func (r *receiver) explode(flags int) {
	s := &r.implode
	lowBits, shortest := 6, 2
	if flags&flagLargeDictionary != 0 {
		lowBits = 7
	}
	codedLiterals := flags&flagLiteralTree != 0
	if codedLiterals {
		shortest = 3
		r.readTree(&s.literals)
	}
	r.readTree(&s.lengths)
	r.readTree(&s.distances)
	r.out.zeroWindow(64 << lowBits)

	for r.out.wantsMore() {
		if r.in.bits(1) == 1 {
			if codedLiterals {
				r.put(byte(s.literals.read(&r.in)))
			} else {
				r.put(byte(r.in.bits(8)))
			}
			continue
		}
		low := r.in.bits(lowBits)
		high := s.distances.read(&r.in)
		distance := high<<lowBits + low + 1
		symbol := s.lengths.read(&r.in)
		length := symbol + shortest
		if symbol == 63 {
			length += r.in.bits(8)
		}
		r.repeat(length, distance)
	}
}
