package receiver

// shrinkState is for section 4.4.2.
type shrinkState struct {
	prefix           []int
	suffix           []byte
	assigned, parent []bool
	stack            []byte
	width            int
	free             int // no code below it is free
	previous         int
	started          bool // whether there is a previous code
}

const (
	control   = 256
	firstCode = 257
	codeLimit = 8192
	// longestString is a literal, and one octet for each code in the table.
	longestString = 7936
)

func newShrink() shrinkState {
	return shrinkState{
		prefix:   make([]int, codeLimit),
		suffix:   make([]byte, codeLimit),
		assigned: make([]bool, codeLimit),
		parent:   make([]bool, codeLimit),
		stack:    make([]byte, longestString),
	}
}

func (r *receiver) unshrink() {
	s := &r.shrink
	clear(s.assigned)
	s.width = 9
	s.free = firstCode
	s.started = false
	for r.out.wantsMore() {
		code := r.in.bits(s.width)
		if code != control {
			r.putString(code)
			continue
		}
		switch r.in.bits(s.width) {
		case 1:
			s.width++
			require(s.width <= 13, "a width that the table can use")
		case 2:
			s.clearLeaves()
		}
	}
}

// putString writes a code's string, and adds the previous string and its first octet to the table.
func (r *receiver) putString(code int) {
	s := &r.shrink
	for s.free < codeLimit && s.assigned[s.free] {
		s.free++
	}
	// The code may be the new entry, or have it as a prefix, so that goes in first.
	if s.started && s.free < codeLimit {
		s.assigned[s.free] = true
		s.prefix[s.free] = s.previous
		s.suffix[s.free] = s.firstOctet(code)
	}
	s.previous = code
	s.started = true

	length := 0
	for ; code >= firstCode; code = s.prefix[code] {
		require(s.assigned[code], "an assigned code")
		s.stack[length] = s.suffix[code]
		length++
	}
	s.stack[length] = byte(code)
	for ; length >= 0; length-- {
		r.put(s.stack[length])
	}
}

func (s *shrinkState) firstOctet(code int) byte {
	for code >= firstCode {
		code = s.prefix[code]
	}
	return byte(code)
}

// clearLeaves frees each code that is no prefix of another.
func (s *shrinkState) clearLeaves() {
	clear(s.parent)
	for child := firstCode; child < codeLimit; child++ {
		if s.assigned[child] {
			s.parent[s.prefix[child]] = true
		}
	}
	for code := firstCode; code < codeLimit; code++ {
		if !s.parent[code] {
			s.assigned[code] = false
		}
	}
	s.free = firstCode
}
