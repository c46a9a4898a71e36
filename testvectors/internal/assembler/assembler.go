// Package assembler turns a short program into compressed data, and into the
// content that the standard says the data stands for.
//
// It shares no code with the project's codecs, so that a vector tests them as
// it tests any other decoder. A program is statements between semicolons:
//
//	text WORDS      literals
//	hex 00 ff       literals
//	noise N         N literals that do not compress
//	prose N         N octets of words, with the matches that they offer
//	match LEN DIST  a copy of earlier content
//
// Each method's file lists its further statements.
package assembler

import (
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"
)

// coder writes one method's stream.
type coder interface {
	literals(octets []byte)
	// match is told of a copy within the bounds that reach returns.
	match(length, distance int)
	reach() (shortest, longest, farthest int)
	// statement carries out a statement of the method's own, if it is one.
	statement(name string, args []string) bool
	finish() []byte
}

type assembly struct {
	content []byte
	random  uint32
	err     error
}

func (a *assembly) fail(format string, what string) {
	if a.err == nil {
		a.err = fmt.Errorf(format, what)
	}
}

// number returns the i-th argument.
func (a *assembly) number(args []string, i int) int {
	if i < len(args) {
		if n, err := strconv.ParseUint(args[i], 0, 31); err == nil {
			return int(n)
		}
	}
	a.fail("a number is missing in %q", strings.Join(args, " "))
	return 0
}

// Assemble runs a program for a method. For method 6, flags select the mode.
// The seed varies the noise and the prose.
func Assemble(program string, method, flags uint16, seed uint32) (data, content []byte, err error) {
	a := &assembly{random: seed}
	var c coder
	switch method {
	case 1:
		c = newShrinker(a)
	case 2, 3, 4, 5:
		c = &reducer{assembly: a, factor: int(method) - 1}
	case 6:
		c = &imploder{assembly: a, wide: flags&2 != 0, codedLiterals: flags&4 != 0, depth: 10}
	case 8, 9:
		c = &deflater{assembly: a, enhanced: method == 9}
	case 10:
		c = new(dclImploder)
	default:
		c = new(storer)
	}
	for statement := range strings.SplitSeq(program, ";") {
		if name, rest, _ := strings.Cut(strings.TrimLeft(statement, " \n"), " "); name != "" {
			a.run(c, name, rest)
		}
	}
	data = c.finish()
	return data, a.content, a.err
}

func (a *assembly) run(c coder, name, rest string) {
	args := strings.Fields(rest)
	switch name {
	case "text":
		a.addLiterals(c, []byte(rest))
	case "hex":
		octets, err := hex.DecodeString(strings.Join(args, ""))
		if err != nil {
			a.fail("%q is not hex", rest)
		}
		a.addLiterals(c, octets)
	case "noise":
		octets := make([]byte, a.number(args, 0))
		for i := range octets {
			octets[i] = byte(a.next())
		}
		a.addLiterals(c, octets)
	case "prose":
		a.compress(c, a.prose(a.number(args, 0)))
	case "match":
		length, distance := a.number(args, 0), a.number(args, 1)
		if shortest, longest, farthest := c.reach(); length < shortest || length > longest || distance < 1 || distance > farthest {
			a.fail("the method has no match %s", rest)
			return
		}
		a.addMatch(c, length, distance)
	default:
		if !c.statement(name, args) {
			a.fail("the method has no statement %q", name)
		}
	}
}

func (a *assembly) addLiterals(c coder, octets []byte) {
	a.content = append(a.content, octets...)
	c.literals(octets)
}

// addMatch copies octet by octet, and takes zeros from before the start.
func (a *assembly) addMatch(c coder, length, distance int) {
	for range length {
		var octet byte
		if from := len(a.content) - distance; from >= 0 {
			octet = a.content[from]
		}
		a.content = append(a.content, octet)
	}
	c.match(length, distance)
}

func (a *assembly) next() int {
	a.random = a.random*1664525 + 1013904223
	return int(a.random >> 16)
}

var words = strings.Fields(`the a of to and in receiver archive entry directory trailer header octet segment
	pathname extension marker method stream signal carrier channel picture sound tuner antenna service
	broadcast evening weather schedule programme caption viewer station network relay morning`)

func (a *assembly) prose(n int) []byte {
	var b []byte
	for len(b) < n {
		b = append(append(b, words[a.next()%len(words)]...), "        ,\n"[a.next()%10])
	}
	return b[:n]
}

// compress takes the latest match of four octets or more that does not overlap itself.
func (a *assembly) compress(c coder, text []byte) {
	_, longest, farthest := c.reach()
	latest, start := map[string]int{}, 0
	for at := 0; at+4 <= len(text) && longest > 0; {
		from, seen := latest[string(text[at:at+4])]
		latest[string(text[at:at+4])] = at
		n := 0
		for seen && at-from <= farthest && n < min(longest, at-from) && at+n < len(text) && text[from+n] == text[at+n] {
			n++
		}
		if n < 4 {
			at++
			continue
		}
		a.addLiterals(c, text[start:at])
		a.addMatch(c, n, at-from)
		at += n
		start = at
	}
	a.addLiterals(c, text[start:])
}

// token is a literal, or a match if it has a length, or raw bits if it has a width.
type token struct{ value, length, distance, width int }

// tokens collects a stream for the coders that need to see all of it first.
type tokens struct{ list []token }

func (t *tokens) literals(octets []byte) {
	for _, octet := range octets {
		t.list = append(t.list, token{value: int(octet)})
	}
}

func (t *tokens) match(length, distance int) {
	t.list = append(t.list, token{length: length, distance: distance})
}

// matchless is part of the coders whose methods, as written here, have no matches.
type matchless struct{}

func (matchless) match(_, _ int)                           {}
func (matchless) reach() (shortest, longest, farthest int) { return 0, 0, 0 }
func (matchless) statement(string, []string) bool          { return false }

type storer struct {
	matchless
	data []byte
}

func (s *storer) literals(octets []byte) { s.data = append(s.data, octets...) }
func (s *storer) finish() []byte         { return s.data }

// dclImploder writes method 10 with plain literals only.
type dclImploder struct{ storer }

func (d *dclImploder) finish() []byte {
	var w bitWriter
	w.put(0x0400, 16) // plain literals, and four low distance bits
	for _, octet := range d.data {
		w.put(int(octet)<<1, 9)
	}
	w.put(0xff01, 16) // a match of length 519 is the end
	return w.data
}
