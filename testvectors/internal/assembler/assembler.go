// Package assembler turns a short program into compressed data, and into the
// content that the standard says the data stands for.
//
// It shares no code with the project's codecs, so that a vector tests them as
// it tests any other decoder. docs/vectors.md describes the language.
package assembler

import (
	"errors"
	"fmt"
	"slices"
	"sync"
)

// Options say what a program is assembled for.
type Options struct {
	// Method and Flags are those of the entry.
	Method, Flags uint16
	// Seed varies whatever the program leaves to chance.
	Seed uint32
	// Number is the value of # in the program.
	Number int
	// Budget, if set, limits the work.
	Budget *Budget
}

// Stream is an assembled program.
type Stream struct {
	// Data and Content may share their memory.
	Data, Content []byte
	Needs         Needs
	// Stretched has plain statements that add just what "stretch" did.
	Stretched string
}

// Needs are the things, of those that the standard does not demand, that a
// decoder must do to read a stream.
type Needs struct {
	// Widening, SteadyWidth and Clearing are the advice of section 4.4.2: to
	// widen the code when told, not to widen it otherwise, and to clear when told.
	Widening, SteadyWidth, Clearing bool
	// SetOfOne is to read an index into a reduce follower set of one as PKZIP does.
	SetOfOne bool
	// Overlap is to make a reduce copy that overlaps what it writes, and FullTable
	// to go on reading shrink codes when no code is free. Section 4.4 forbids neither.
	Overlap, FullTable bool
}

// Budget is the octets of memory that a group of programs may still fill. Each
// step is charged some too, so that it also bounds their time.
type Budget struct{ Left int }

// ErrBudget says that a [Budget] has run out.
var ErrBudget = errors.New("the recipes make too much")

// Spend takes octets from the budget. A nil budget has no limit.
func (b *Budget) Spend(octets int) error {
	if b == nil {
		return nil
	}
	if octets > b.Left {
		b.Left = 0
		return ErrBudget
	}
	b.Left -= octets
	return nil
}

// stepCost is about what a token takes in memory.
const stepCost = 64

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

// assembly is the state that all methods share.
type assembly struct {
	coder     coder
	content   []byte
	needs     Needs
	random    uint32
	variables map[string]int
	budget    *Budget
	err       error

	// padding has the bits that fill the last octet, and one before a stored block.
	padding int
	// wantedSize is the value of "stretch", and filler what it adds.
	wantedSize int
	filler     filler
	stretched  string
}

func (a *assembly) fail(format string, args ...any) {
	if a.err == nil {
		a.err = fmt.Errorf(format, args...)
	}
}

// spend charges the budget, and reports whether the work may go on.
func (a *assembly) spend(octets int) bool {
	if a.err == nil {
		a.err = a.budget.Spend(octets)
	}
	return a.err == nil
}

// scratch keeps the room in which content grows, for the next program.
var scratch = sync.Pool{New: func() any { return new([]byte) }}

const largestScratch = 4 << 20

// Assemble runs a program.
func Assemble(program string, o Options) (Stream, error) {
	stream, wantedSize, err := assemble(program, o, filler{})
	if err != nil || wantedSize == 0 || wantedSize == len(stream.Data) {
		return stream, err
	}
	return assembleToSize(program, o, len(stream.Data), wantedSize)
}

func assemble(program string, o Options, f filler) (s Stream, wantedSize int, err error) {
	a := &assembly{random: o.Seed, variables: map[string]int{"#": o.Number}, budget: o.Budget, filler: f}
	room := scratch.Get().(*[]byte)
	defer scratch.Put(room)
	a.content = (*room)[:0]
	switch o.Method {
	case 1:
		a.coder = newShrinker(a)
	case 2, 3, 4, 5:
		a.coder = &reducer{assembly: a, factor: int(o.Method) - 1}
	case 6:
		a.coder = newImploder(a, o.Flags)
	case 8, 9:
		a.coder = &deflater{assembly: a, enhanced: o.Method == 9}
	case 10:
		a.coder = &dclImploder{storer{assembly: a}}
	default:
		a.coder = &storer{assembly: a}
	}
	if a.runAll(a.parse(program)); a.err != nil {
		return Stream{}, 0, a.err
	}
	// The coder's tokens point into the room, so it is kept until they are written.
	// A large content takes the room with it, since a copy would double the memory.
	if *room = nil; cap(a.content) <= largestScratch {
		*room, a.content = a.content, slices.Clone(a.content)
	}
	data := a.coder.finish()
	a.spend(len(data))
	return Stream{data, a.content, a.needs, a.stretched}, a.wantedSize, a.err
}

// reserve makes room for n more octets of content. It doubles the room, where
// append would add a quarter and so copy a long content many times.
func (a *assembly) reserve(n int) {
	if n > cap(a.content)-len(a.content) {
		a.content = slices.Grow(a.content, max(n, len(a.content)+1))
	}
}

func (a *assembly) addLiterals(octets ...byte) {
	if len(octets) > 0 && a.spend(stepCost+len(octets)) {
		a.reserve(len(octets))
		a.content = append(a.content, octets...)
		a.coder.literals(octets)
	}
}

// addMatch copies earlier content, and takes zeros from before the start.
func (a *assembly) addMatch(length, distance int) {
	shortest, longest, farthest := a.coder.reach()
	switch {
	case longest == 0:
		a.fail("the method has no matches here")
	case length < shortest || length > longest:
		a.fail("a match has %d to %d octets, not %d", shortest, longest, length)
	case distance < 1 || distance > farthest:
		a.fail("a match reaches 1 to %d octets back, not %d", farthest, distance)
	}
	if !a.spend(stepCost + length) {
		return
	}
	a.reserve(length)
	for left := length; left > 0; {
		from := len(a.content) - distance
		if from < 0 {
			a.content, left = append(a.content, 0), left-1
			continue
		}
		n := min(left, distance) // no more than is there, since a match may overlap itself
		a.content, left = append(a.content, a.content[from:from+n]...), left-n
	}
	a.coder.match(length, distance)
}

// token is literals, or a match if it has a length, or raw bits if it has a width.
type token struct {
	octets           []byte
	length, distance int
	value, width     int
}

// tokens collects a stream for the coders that need to see all of it first.
type tokens struct{ list []token }

func (t *tokens) literals(octets []byte) { t.list = append(t.list, token{octets: octets}) }

func (t *tokens) match(length, distance int) {
	t.list = append(t.list, token{length: length, distance: distance})
}

// matchless is part of the coders whose methods, as written here, have no matches.
type matchless struct{}

func (matchless) match(_, _ int)                           {}
func (matchless) reach() (shortest, longest, farthest int) { return 0, 0, 0 }
func (matchless) statement(string, []string) bool          { return false }

type storer struct {
	*assembly
	matchless
}

func (s *storer) literals([]byte) {}
func (s *storer) finish() []byte  { return s.content }

// dclImploder writes method 10 with plain literals only.
type dclImploder struct{ storer }

func (d *dclImploder) finish() []byte {
	var w bitWriter
	w.put(0x0400, 16) // plain literals, and four low distance bits
	for _, octet := range d.content {
		w.put(int(octet)<<1, 9)
	}
	w.put(0xff01, 16) // a match of length 519 is the end
	return w.data
}
