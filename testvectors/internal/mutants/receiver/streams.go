package receiver

// input gives an entry's data, least significant bit first.
type input struct {
	data   []byte
	next   int
	buffer int
	held   int // bits in the buffer
}

func (in *input) start(data []byte) {
	in.data = data
	in.next = 0
	in.align()
}

// align drops the rest of the current octet.
func (in *input) align() {
	in.buffer = 0
	in.held = 0
}

func (in *input) bits(n int) int {
	for in.held < n {
		in.buffer |= int(in.data[in.next]) << in.held
		in.next++
		in.held += 8
	}
	value := in.buffer & (1<<n - 1)
	in.buffer >>= n
	in.held -= n
	return value
}

// windowSize is the farthest that any method reaches back.
const windowSize = 32768

// output takes an entry's content, and keeps the end of it for copies.
type output struct {
	content     []byte
	size, count int // octets declared, and put so far
	window      []byte
	crc         uint32
	crcTable    []uint32
}

// newOutput makes the table for the CRC of Annex C.
func newOutput() output {
	table := make([]uint32, 256)
	for octet := range table {
		crc := uint32(octet)
		for range 8 {
			crc = crc>>1 ^ crc&1*0xedb88320
		}
		table[octet] = crc
	}
	return output{window: make([]byte, windowSize), crcTable: table}
}

func (o *output) start(size int) {
	o.content = o.content[:0]
	o.size = size
	o.count = 0
	o.crc = 0xffffffff
}

// zeroWindow is for the methods whose copies may reach before the start, as far as given.
func (o *output) zeroWindow(farthest int) {
	clear(o.window[len(o.window)-farthest:])
}

func (o *output) wantsMore() bool { return o.count < o.size }

func (o *output) put(octet byte) {
	o.content = append(o.content, octet)
	o.window[o.count%len(o.window)] = octet
	o.count++
	o.crc = o.crcTable[byte(o.crc)^octet] ^ o.crc>>8
}

// repeat copies octet by octet, since a copy may overlap itself.
func (o *output) repeat(length, distance int) {
	for range length {
		o.put(o.window[(o.count+len(o.window)-distance)%len(o.window)])
	}
}

// tree decodes a canonical prefix code, one bit at a time.
type tree struct {
	counts  []int // of the codes of each length
	symbols []int // in the order of their codes
	// invert is 1 for Shannon-Fano codes, which are canonical ones with every bit inverted.
	invert int
}

func newTree(symbols, deepest, invert int) tree {
	return tree{make([]int, deepest+1), make([]int, symbols), invert}
}

func (t *tree) build(lengths []int) {
	clear(t.counts)
	next := 0
	for length := 1; length < len(t.counts); length++ {
		for symbol := range lengths {
			if lengths[symbol] == length {
				t.counts[length]++
				t.symbols[next] = symbol
				next++
			}
		}
	}
}

func (t *tree) read(in *input) int {
	// code counts from the first code of the current length, and index is that code's place.
	code, index := 0, 0
	for length := 1; ; length++ {
		code = code<<1 | in.bits(1) ^ t.invert
		if code < t.counts[length] {
			return t.symbols[index+code]
		}
		code -= t.counts[length]
		index += t.counts[length]
	}
}
