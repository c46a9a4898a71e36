package receiver

// inflateState is for RFC 1951.
type inflateState struct {
	literals, distances, codes  tree
	lengths, codeLengths        []int
	lengthBase, lengthExtra     []int
	distanceBase, distanceExtra []int
	codeOrder                   []int
}

func newInflate() inflateState {
	return inflateState{
		literals:    newTree(852, 9, 0),
		distances:   newTree(592, 6, 0),
		codes:       newTree(128, 7, 0),
		lengths:     make([]int, 316),
		codeLengths: make([]int, 19),
		lengthBase: []int{
			3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 15, 17, 19, 23, 27, 31,
			35, 43, 51, 59, 67, 83, 99, 115, 131, 163, 195, 227, 258,
		},
		lengthExtra: []int{0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 5, 5, 5, 5, 0},
		distanceBase: []int{
			1, 2, 3, 4, 5, 7, 9, 13, 17, 25, 33, 49, 65, 97, 129, 193,
			257, 385, 513, 769, 1025, 1537, 2049, 3073, 4097, 6145, 8193, 12289, 16385, 24577,
		},
		distanceExtra: []int{
			0, 0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8, 9, 9, 10, 10, 11, 11, 12, 12, 13, 13,
		},
		codeOrder: []int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15},
	}
}

func (r *receiver) inflateBlocks() {
	for final := 0; final == 0; {
		final = r.in.bits(1)
		kind := r.in.bits(2)
		switch kind {
		case 0:
			r.storedBlock()
		case 1:
			r.fixedTrees()
			r.codedBlock()
		case 2:
			r.dynamicTrees()
			r.codedBlock()
		}
	}
}

func (r *receiver) storedBlock() {
	r.in.align()
	length := r.in.bits(16)
	require(r.in.bits(16) == length^0xffff, "NLEN")
	for range length {
		r.put(byte(r.in.bits(8)))
	}
}

// fixedTrees follows section 3.2.6.
func (r *receiver) fixedTrees() {
	s := &r.inflate
	fill(s.lengths[:144], 8)
	fill(s.lengths[144:256], 9)
	fill(s.lengths[256:280], 7)
	fill(s.lengths[280:288], 8)
	s.literals.build(s.lengths[:288])
	fill(s.lengths[:30], 5)
	s.distances.build(s.lengths[:30])
}

func fill(lengths []int, length int) {
	for i := range lengths {
		lengths[i] = length
	}
}

// dynamicTrees follows section 3.2.7.
func (r *receiver) dynamicTrees() {
	s := &r.inflate
	literals := r.in.bits(5) + 257
	distances := r.in.bits(5) + 1
	codes := r.in.bits(4) + 4
	clear(s.codeLengths)
	for _, symbol := range s.codeOrder[:codes] {
		s.codeLengths[symbol] = r.in.bits(3)
	}
	s.codes.build(s.codeLengths)

	lengths := s.lengths[:literals+distances]
	for at := 0; at < len(lengths); {
		symbol := s.codes.read(&r.in)
		length, count := symbol, 1
		switch symbol {
		case 16:
			length, count = lengths[at-1], r.in.bits(2)+3
		case 17:
			length, count = 0, r.in.bits(3)+3
		case 18:
			length, count = 0, r.in.bits(7)+11
		}
		fill(lengths[at:at+count], length)
		at += count
	}
	s.literals.build(lengths[:literals])
	s.distances.build(lengths[literals:])
}

// codedBlock follows section 3.2.5.
func (r *receiver) codedBlock() {
	s := &r.inflate
	for {
		symbol := s.literals.read(&r.in)
		if symbol == 256 {
			return
		}
		if symbol <= 255 {
			r.put(byte(symbol))
			continue
		}
		symbol -= 257
		length := s.lengthBase[symbol] + r.in.bits(s.lengthExtra[symbol])
		symbol = s.distances.read(&r.in)
		distance := s.distanceBase[symbol] + r.in.bits(s.distanceExtra[symbol])
		require(distance <= r.out.count, "a distance within the content")
		r.repeat(length, distance)
	}
}
