package generator

import (
	"fmt"
	"strings"

	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/testvectors/internal/assembler"
	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

// program is an entry's program that is being written. The assembler works out
// what it decodes to, so only the content's size is known here.
type program struct {
	*archive
	options    assembler.Options
	statements []string
	size       int
	// hasRandomTree says that how long a tree's description must be is not known here.
	hasRandomTree bool
	hasTrailer    bool
	// ending is chosen first, with the size of the buffer that it is for, so that the
	// steps before it do not take all the room.
	ending     ending
	lastBuffer int
}

// ending is where an entry ends.
type ending int

const (
	anywhere ending = iota
	atInputEdge
	atOutputEdge
)

func (p *program) chooseEnding() {
	p.ending = among(p.dice, "ending", anywhere, anywhere, atInputEdge, atOutputEdge)
	if p.ending == anywhere {
		return
	}
	r := &p.input
	if method := codec.Method(p.options.Method); p.ending == atOutputEdge && method > codec.Shrink {
		r = &p.output // only long matches make content that costs little data
	}
	p.lastBuffer = p.bufferSize(int(*r))
	r.spend(p.lastBuffer)
}

// lastEdge returns the first multiple of the ending's buffer after an offset.
func (p *program) lastEdge(after int) int { return (after/p.lastBuffer + 1) * p.lastBuffer }

// lastOutputEdge returns a size for the content, so that a last step of some length ends at an edge, or crosses it.
func (p *program) lastOutputEdge(length int) int {
	return p.lastEdge(p.size+length) + pick(p.dice, 0, 0, 0, 1, 1, -1, length, p.between(1, length))
}

func (a *archive) newProgram(e *recipe.Entry) string {
	p := &program{
		archive: a, hasTrailer: e.Trailer != "",
		options: assembler.Options{Method: uint16(e.Method), Flags: e.Flags, Seed: *e.Seed},
	}
	p.chooseEnding()
	method := codec.Method(e.Method)
	if method != codec.Store && a.uses("padding") {
		p.say("pad %d", pick(a.dice, 255, a.between(1, 255)))
	}
	switch {
	case a.uses("empty entries") && a.oneIn(3):
		p.say("noise 0")
	case method == codec.Store:
		p.store()
	case method == codec.Shrink:
		p.shrink()
	case method == codec.Implode:
		p.implode()
	case method == codec.Deflate:
		p.deflate()
	default:
		p.reduce()
	}
	return strings.Join(p.statements, "; ")
}

// say adds a statement that makes no content.
func (p *program) say(format string, args ...any) { p.add(0, format, args...) }

// add adds a statement that makes a known amount of content.
func (p *program) add(octets int, format string, args ...any) {
	p.statements, p.size = append(p.statements, fmt.Sprintf(format, args...)), p.size+octets
}

// assemble runs the program so far, and then more.
func (p *program) assemble(more string, budget *assembler.Budget) (assembler.Stream, error) {
	o := p.options
	o.Budget = budget
	return assembler.Assemble(strings.Join(p.statements, ";")+";"+more, o)
}

// try adds statements whose content only the assembler knows, and reports whether it took them.
func (p *program) try(format string, args ...any) bool {
	more := fmt.Sprintf(format, args...)
	stream, err := p.assemble(more, nil)
	if err == nil {
		p.add(len(stream.Content)-p.size, "%s", more)
	}
	return err == nil
}

// dataSize returns the octets of data that the program makes so far.
func (p *program) dataSize() int {
	stream, _ := p.assemble("", nil) // building the recipe reports any error
	return len(stream.Data)
}

// shortRun returns how many octets or steps to add where no edge is aimed at.
func (p *program) shortRun() int { return p.upTo(min(int(p.input)/4, 300)) }

func (p *program) addNoise(n int) { p.add(n, "noise %d", n) }

// addLiterals adds a few: random ones, neighbours, or octets that mean something elsewhere.
func (p *program) addLiterals() {
	n := p.shortRun()
	switch among(p.dice, "literals", "noise", "one", "range", "special", "run") {
	case "noise":
		p.addNoise(n)
	case "one":
		p.addNoise(1)
	case "range":
		n = min(n, 256)
		first := pick(p.dice, 0, 256-n, p.between(0, 256-n))
		p.add(n, "octets %d..%d", first, first+n-1)
	case "special":
		const dle = "\x90" // reduce's escape
		text := pick(p.dice, "\x00", "\xff", "\x8f", dle, dle+"\x00", dle+dle, "\r\n", "\x1a", "\xef\xbb\xbf",
			pick(p.dice, markers...), p.nearMiss())
		p.add(len(text), "hex %x", text)
	default:
		p.add(n, "for n 1..%d; hex %02x; end", n, pick(p.dice, 0, 0xff, 0x90, p.between(0, 255)))
	}
}

func (p *program) addProse() {
	n := 3 * p.shortRun()
	p.add(n, "prose %d", n)
}

func (p *program) addMix() {
	n := 8 * p.shortRun()
	p.add(n, "mix %d", n)
}

// addOddCRC rarely ends the content so that its CRC looks like none, like a marker, or negative.
func (p *program) addOddCRC() {
	if p.rarelyUses("odd CRC", 6) {
		p.add(4, "crc %#x", pick[uint32](p.dice, 0, 0, 0xffffffff, 0x80000000, 0x08074b50, 0x04034b50, 0x02014b50,
			uint32(p.between(1, 0xffff)), uint32(p.between(1, 0xffff))<<16))
	}
}

// lastInputEdge returns a size for the data, so that it or its trailer ends at an edge, or crosses it.
func (p *program) lastInputEdge(after int) int {
	if p.hasTrailer && p.oneIn(2) {
		return p.lastEdge(after) - p.between(0, trailerLength)
	}
	return p.lastEdge(after) + pick(p.dice, 0, 0, 0, 1, 1, -1, p.between(-4, 4))
}

// stretchToEdge makes the data end at an edge, and with the given statement, if a
// short search finds how. The recipe gets what was found, so that it is quick to build.
func (p *program) stretchToEdge(last string) {
	const roomForLast, searchBudget = 40, 8 << 20
	size := p.lastInputEdge(p.dataSize() + roomForLast)
	stream, err := p.assemble(fmt.Sprintf("stretch %d; %s", size, last), &assembler.Budget{Left: searchBudget})
	if err == nil {
		p.add(len(stream.Content)-p.size, "%s; %s", stream.Stretched, last)
	}
}

func (p *program) store() {
	for range p.upTo(3) {
		pick(p.dice, p.addLiterals, p.addLiterals, p.addProse)()
	}
	if p.ending == anywhere {
		p.addOddCRC()
	} else {
		p.addNoise(max(p.lastInputEdge(p.size)-p.size, 0))
	}
}
