package receiver

// chunkSize is how much of the file the receiver holds at once, and bufferSize how
// much content it collects before it passes that on. The sizes of real receivers
// are multiples of these, so a bug can strike at any of them.
const (
	chunkSize  = 512
	bufferSize = 512
)

// input gives an entry's data, least significant bit first.
type input struct {
	data         []byte // which only fetch reads
	fetched      int
	chunk        []byte
	filled, next int // octets in the chunk, and those of them that are used
	buffer       int
	held         int // bits in the buffer
}

func (in *input) start(data []byte) {
	in.data = data
	in.fetched = 0
	in.next = in.filled
	in.align()
}

// align drops the rest of the current octet.
func (in *input) align() {
	in.buffer = 0
	in.held = 0
}

func (in *input) fetch() {
	require(in.fetched != len(in.data), "more data")
	in.filled = copy(in.chunk, in.data[in.fetched:])
	in.fetched += in.filled
	in.next = 0
}

// take moves one octet to the buffer. As in zlib, none is taken before it is needed.
func (in *input) take() {
	if in.next == in.filled {
		in.fetch()
	}
	in.buffer |= int(in.chunk[in.next]) << in.held
	in.next++
	in.held += 8
}

func (in *input) bits(n int) int {
	for in.held < n {
		in.take()
	}
	value := in.buffer & (1<<n - 1)
	in.buffer >>= n
	in.held -= n
	return value
}

// windowSize is the farthest that any method reaches back.
const windowSize = 32768

// output keeps the end of an entry's content for copies, and passes it on by the buffer.
type output struct {
	content     []byte // which only flush writes
	size, count int    // octets declared, and put so far
	pending     int    // octets put since the last flush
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

func (r *receiver) put(octet byte) {
	o := &r.out
	if o.pending == bufferSize {
		r.flush()
	}
	o.window[o.count%len(o.window)] = octet
	o.count++
	o.pending++
}

func (r *receiver) flush() {
	o := &r.out
	octets := o.window[(o.count-o.pending)%len(o.window):][:o.pending]
	for _, octet := range octets {
		o.crc = o.crcTable[byte(o.crc)^octet] ^ o.crc>>8
	}
	o.content = append(o.content, octets...)
	o.pending = 0
}

// repeat copies octet by octet, since a copy may overlap itself.
func (r *receiver) repeat(length, distance int) {
	o := &r.out
	for range length {
		r.put(o.window[(o.count+len(o.window)-distance)%len(o.window)])
	}
}
