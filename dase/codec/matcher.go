package codec

import (
	"errors"
	"io"
)

const (
	matchBlock    = 1 << 19
	maxDictionary = 1 << 13
	hashBits      = 14
	// maxChain trades speed for ratio: it is how many earlier places are tried.
	maxChain = 48
)

// token is a literal if its distance is zero, and otherwise a match.
type token struct {
	value    uint16 // the literal or the length
	distance uint16
}

// matchLimits are the matches that a method can express.
type matchLimits struct{ minLength, maxLength, maxDistance int }

// matcher finds repeats for reduce and implode, greedily, through hash chains.
type matcher struct {
	buf    [maxDictionary + matchBlock]byte
	head   [1 << hashBits]int32 // positions plus one, so that zero is none
	chain  [maxDictionary]int32
	tokens []token
}

// tokenize passes the tokens of src to emit, a block at a time. It calls emit
// at least once, so that an empty stream gets its tables too.
func (e *Encoder) tokenize(src io.Reader, limits matchLimits, emit func(tokens []token, first bool)) error {
	if e.matcher == nil {
		e.matcher = new(matcher)
	}
	m := e.matcher
	for kept := 0; ; {
		n, err := io.ReadFull(src, m.buf[kept:])
		if err != nil && err != io.EOF && !errors.Is(err, io.ErrUnexpectedEOF) {
			return err
		}
		emit(m.scan(m.buf[:kept+n], kept, limits), kept == 0)
		if err != nil || e.out.err != nil {
			return e.out.err
		}
		kept = copy(m.buf[:], m.buf[matchBlock:])
	}
}

// scan tokenizes data[start:]; the octets before it are the dictionary.
func (m *matcher) scan(data []byte, start int, limits matchLimits) []token {
	clear(m.head[:])
	m.tokens = m.tokens[:0]
	for pos, next := 0, start; pos < len(data); pos++ {
		candidate := -1
		if pos+3 <= len(data) {
			key := uint32(data[pos]) | uint32(data[pos+1])<<8 | uint32(data[pos+2])<<16
			head := &m.head[key*2654435761>>(32-hashBits)]
			candidate = int(*head) - 1
			m.chain[pos%maxDictionary], *head = *head, int32(pos+1)
		}
		if pos < next {
			continue
		}
		t := m.longest(data, pos, candidate, limits)
		if next = pos + int(t.value); int(t.value) < limits.minLength {
			t, next = token{value: uint16(data[pos])}, pos+1
		}
		m.tokens = append(m.tokens, t)
	}
	return m.tokens
}

func (m *matcher) longest(data []byte, pos, candidate int, limits matchLimits) (best token) {
	want := data[pos:min(pos+limits.maxLength, len(data))]
	for range maxChain {
		if candidate < 0 || pos-candidate > limits.maxDistance || int(best.value) == len(want) {
			break
		}
		n := 0
		for n < len(want) && data[candidate+n] == want[n] {
			n++
		}
		if n > int(best.value) {
			best = token{value: uint16(n), distance: uint16(pos - candidate)}
		}
		earlier := int(m.chain[candidate%maxDictionary]) - 1
		if earlier >= candidate { // the slot has been reused for a later place
			break
		}
		candidate = earlier
	}
	return best
}
