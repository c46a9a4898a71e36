package assembler

import (
	"math"
	"slices"
)

const (
	control   = 256
	firstCode = 257
	widest    = 13
	codeLimit = 1 << widest
)

// shrinker keeps the table that a decoder would have (section 4.4.2). Literals
// go as the longest strings in it, widening the code only when one needs it,
// and end with a single octet.
type shrinker struct {
	*assembly
	matchless
	out      bitWriter
	width    int
	previous int
	nodes    [codeLimit]node
	children map[uint32]uint16 // codes, by the key of their node
	free     int               // codes that are not assigned
	lowest   int               // no code below it is free
	highest  int               // no code above it was ever assigned
	auto     bool              // whether to clear whenever the table is full
	text     []byte
}

type node struct {
	prefix   uint16
	octet    byte
	assigned bool
}

func (n node) key() uint32 { return uint32(n.prefix)<<8 | uint32(n.octet) }

func newShrinker(a *assembly) *shrinker {
	a.spend(codeLimit)
	return &shrinker{
		assembly: a, width: 9, previous: -1, children: map[uint32]uint16{},
		free: codeLimit - firstCode, lowest: firstCode,
	}
}

// nextFree returns the lowest free code, or codeLimit if the table is full.
func (s *shrinker) nextFree() int {
	for s.lowest < codeLimit && s.nodes[s.lowest].assigned {
		s.lowest++
	}
	return s.lowest
}

// grow adds the previous string, extended by the first octet of the next one.
func (s *shrinker) grow(first byte) {
	if free := s.nextFree(); s.previous >= 0 && free < codeLimit {
		s.nodes[free] = node{uint16(s.previous), first, true}
		s.children[s.nodes[free].key()] = uint16(free)
		s.free--
		s.highest = max(s.highest, free)
	}
}

func (s *shrinker) emit(code int) {
	for code >= 1<<s.width && s.err == nil {
		s.widen()
	}
	// Other LZW decoders widen when the table reaches the last code of the width, or one before.
	if s.width < widest && s.highest >= 1<<s.width-2 {
		s.needs.SteadyWidth = true
	}
	s.out.put(code, s.width)
	s.previous = code
}

func (s *shrinker) widen() {
	if s.width > widest {
		s.fail("the code is already wider than %d bits", widest)
	}
	s.out.put(control, s.width)
	s.out.put(1, s.width)
	s.width++
	s.needs.Widening = true
}

func (s *shrinker) clear() {
	s.spend(codeLimit)
	s.out.put(control, s.width)
	s.out.put(2, s.width)
	var isPrefix [codeLimit]bool
	for _, n := range s.nodes {
		isPrefix[n.prefix] = isPrefix[n.prefix] || n.assigned
	}
	for code, n := range s.nodes {
		if n.assigned && !isPrefix[code] {
			s.nodes[code].assigned = false
			s.free++
			if int(s.children[n.key()]) == code {
				delete(s.children, n.key())
			}
		}
	}
	s.lowest = firstCode
	s.needs.Clearing = true
}

func (s *shrinker) mustClear() bool { return s.auto && s.free == 0 }

func (s *shrinker) literals(octets []byte) {
	for len(octets) > 0 && s.err == nil {
		if s.mustClear() {
			s.clear()
		}
		s.needs.FullTable = s.needs.FullTable || s.free == 0
		s.grow(octets[0])
		code, n := int(octets[0]), 1
		for ; n < len(octets)-1; n++ {
			child, ok := s.children[node{uint16(code), octets[n], true}.key()]
			if !ok {
				break
			}
			code = int(child)
		}
		s.emit(code)
		octets = octets[n:]
	}
}

// expand returns the string of a code, if it has one. The next call overwrites it.
func (s *shrinker) expand(code int) (text []byte, ok bool) {
	s.text = s.text[:0]
	for ; code >= control; code = int(s.nodes[code].prefix) {
		if !s.nodes[code].assigned || len(s.text) > codeLimit {
			return nil, false
		}
		s.text = append(s.text, s.nodes[code].octet)
	}
	s.text = append(s.text, byte(code))
	slices.Reverse(s.text)
	return s.text, true
}

// addCode writes a code as it is.
func (s *shrinker) addCode(code int) {
	// The new entry may be this code, or a prefix of it, so it goes in first.
	// Its octet is not known yet, but is not the string's first.
	free := s.nextFree()
	s.needs.FullTable = s.needs.FullTable || s.free == 0
	grows := s.previous >= 0 && free < codeLimit
	if grows {
		s.nodes[free] = node{prefix: uint16(s.previous), assigned: true}
	}
	text, ok := s.expand(code)
	if !ok {
		s.fail("code %d stands for no string", code)
		return
	}
	if grows {
		s.nodes[free].assigned = false
		if s.grow(text[0]); code == free {
			text[len(text)-1] = text[0]
		} else if s.needs.Clearing { // only a freed code can be a prefix before it is assigned
			text, _ = s.expand(code)
		}
	}
	if s.spend(len(text)) {
		s.reserve(len(text))
		s.content = append(s.content, text...)
		s.emit(code)
	}
}

// addMix adds n octets as random literals and codes.
func (s *shrinker) addMix(n int) {
	for end := len(s.content) + n; len(s.content) < end && s.spend(8); {
		code := s.next() % control
		if s.mustClear() {
			s.clear()
		}
		// A literal fills the table, so that the clear does not free the code before it.
		if s.highest >= firstCode && s.free != 1 && s.next()%8 > 0 {
			// The longer of two makes the data shorter.
			longest := 1
			for range 2 {
				other := s.between(firstCode, s.highest)
				if text, _ := s.expand(other); len(text) > longest && len(text) <= end-len(s.content) {
					code, longest = other, len(text)
				}
				s.spend(len(s.text))
			}
		}
		s.addCode(code)
	}
}

// addStrings adds n random codes. It favours the newest and the one that is being
// defined, whose prefixes a clear may have freed.
func (s *shrinker) addStrings(n int) {
	for ; n > 0 && s.spend(stepCost); n-- {
		if s.mustClear() {
			s.clear()
		}
		code := s.nextFree() - s.next()%3
		if s.next()%2 == 0 {
			code = s.between(firstCode, max(s.highest, firstCode))
		}
		if s.next()%4 == 0 || !s.hasString(code) {
			code = s.next() % control
		}
		s.addCode(code)
	}
}

// hasString reports whether a code of the table could be the next to be read.
func (s *shrinker) hasString(code int) bool {
	if code < firstCode || code >= codeLimit {
		return false
	}
	if free := s.nextFree(); s.previous >= 0 && free < codeLimit {
		s.nodes[free] = node{prefix: uint16(s.previous), assigned: true}
		defer func() { s.nodes[free].assigned = false }()
	}
	_, ok := s.expand(code)
	s.spend(len(s.text))
	return ok
}

// approach adds literals until one more code fits in n octets of data, and two do not.
func (s *shrinker) approach(n int) {
	room := func() int { return 8*(n-len(s.out.data)) + s.out.free }
	for room() >= 2*s.width && s.err == nil {
		s.addLiterals(byte(s.next()))
	}
	if room() < s.width {
		s.fail("no code fits before octet %d", n)
	}
}

func (s *shrinker) statement(name string, args []string) bool {
	switch name {
	case "widen":
		s.takes(args, 0)
		s.widen()
	case "clear":
		s.takes(args, 0)
		s.clear()
	case "auto":
		s.auto = s.takes(args, 0)
	case "mix":
		s.addMix(s.only(args, math.MaxInt32))
	case "upto":
		s.addMix(s.lacking(args))
	case "literal":
		for n := s.only(args, math.MaxInt32); n > 0 && s.err == nil; n-- {
			s.addLiterals(byte(s.next()))
		}
	case "strings":
		s.addStrings(s.only(args, math.MaxInt32))
	case "approach":
		s.approach(s.only(args, math.MaxInt32/8))
	case "fill":
		s.takes(args, 0)
		for s.free > 0 && s.err == nil {
			s.addLiterals(s.prose(s.free)...) // each octet assigns one code at most
		}
	case "width":
		if s.width != s.only(args, widest+1) {
			s.fail("the code is %d bits wide", s.width)
		}
	case "bits":
		s.out.put(s.rawBits(args))
	case "code":
		s.forEach(args, codeLimit-1, s.addCode)
	default:
		return false
	}
	return true
}

func (s *shrinker) finish() []byte { return s.out.filledWith(s.padding) }
