package assembler

import "strconv"

const (
	control   = 256
	firstCode = 257
	codeLimit = 1 << 13
)

// shrinker keeps the table that a decoder would have (section 4.4.2). Literals
// go as the longest strings in it, widening the code only when one needs it,
// and end with a single octet. Its statements are:
//
//	widen      the codes 256, 1
//	clear      the codes 256, 2
//	code N...  these codes, as they are
//	literal N  N octets of noise, each as a code of its own
//	fill       prose until the last free code is assigned
//	width N    fail unless the code is now N bits wide
//	bits V N   raw bits, which stand for no content
type shrinker struct {
	*assembly
	matchless
	out      bitWriter
	width    int
	previous int
	nodes    [codeLimit]node
	children map[node]int
	lowest   int // no code below it is free
}

type node struct {
	prefix   int
	octet    byte
	assigned bool
}

func newShrinker(a *assembly) *shrinker {
	return &shrinker{assembly: a, width: 9, previous: -1, children: map[node]int{}, lowest: firstCode}
}

func (s *shrinker) nextFree() int {
	for s.lowest < codeLimit && s.nodes[s.lowest].assigned {
		s.lowest++
	}
	return s.lowest
}

func (s *shrinker) freeCodes() (n int) {
	for _, entry := range s.nodes[firstCode:] {
		if !entry.assigned {
			n++
		}
	}
	return n
}

// grow adds the previous string, extended by the first octet of the next one.
func (s *shrinker) grow(first byte) {
	if free := s.nextFree(); s.previous >= 0 && free < codeLimit {
		s.nodes[free] = node{s.previous, first, true}
		s.children[s.nodes[free]] = free
	}
}

func (s *shrinker) emit(code int) {
	for code >= 1<<s.width {
		s.widen()
	}
	s.out.put(code, s.width)
	s.previous = code
}

func (s *shrinker) widen() {
	s.out.put(control|1<<s.width, 2*s.width)
	s.width++
}

func (s *shrinker) literals(octets []byte) {
	for len(octets) > 0 {
		s.grow(octets[0])
		code, n := int(octets[0]), 1
		for ; n < len(octets)-1; n++ {
			child, ok := s.children[node{code, octets[n], true}]
			if !ok {
				break
			}
			code = child
		}
		s.emit(code)
		octets = octets[n:]
	}
}

func (s *shrinker) clear() {
	s.out.put(control|2<<s.width, 2*s.width)
	var isPrefix [codeLimit]bool
	for _, n := range s.nodes {
		isPrefix[n.prefix] = isPrefix[n.prefix] || n.assigned
	}
	for code, n := range s.nodes {
		if n.assigned && !isPrefix[code] {
			if s.nodes[code].assigned = false; s.children[n] == code {
				delete(s.children, n)
			}
		}
	}
	s.lowest = firstCode
}

// expand returns the string of a code.
func (s *shrinker) expand(code int) []byte {
	var text []byte
	for ; code >= firstCode; code = s.nodes[code].prefix {
		if code >= codeLimit || !s.nodes[code].assigned || len(text) > codeLimit {
			s.fail("code %s stands for no string", strconv.Itoa(code))
			break
		}
		text = append([]byte{s.nodes[code].octet}, text...)
	}
	return append([]byte{byte(code)}, text...)
}

func (s *shrinker) statement(name string, args []string) bool {
	switch name {
	case "widen":
		s.widen()
	case "clear":
		s.clear()
	case "literal":
		for range s.number(args, 0) {
			s.addLiterals(s, []byte{byte(s.next())})
		}
	case "fill":
		for free := s.freeCodes(); free > 0; free = s.freeCodes() {
			s.addLiterals(s, s.prose(free)) // each octet assigns one code at most
		}
	case "width":
		if s.width != s.number(args, 0) {
			s.fail("the code is %s bits wide", strconv.Itoa(s.width))
		}
	case "bits":
		s.out.put(s.number(args, 0), s.number(args, 1))
	case "code":
		for i := range args {
			// The new entry may be this code, or a prefix of it, so it goes in first.
			code, free := s.number(args, i), s.nextFree()
			if s.previous >= 0 && free < codeLimit {
				s.nodes[free] = node{prefix: s.previous, assigned: true}
				first := s.expand(code)[0]
				s.nodes[free].assigned = false
				s.grow(first)
			}
			s.content = append(s.content, s.expand(code)...)
			s.emit(code)
		}
	default:
		return false
	}
	return true
}

func (s *shrinker) finish() []byte { return s.out.data }
