package assembler

import (
	"fmt"
	"math"
)

// The statement "stretch N" adds as much content as makes the compressed data N
// octets long. Most methods know their size only at the end, so the program is
// run several times, each time with a better guess.

// filler is one guess at what "stretch" has to add.
type filler struct {
	literals int
	// shift varies what comes before them, and so the bit at which they start.
	// Literals of 9 bits alone would skip one size in nine.
	shift int
}

const (
	mostGuesses = 200
	// guessesPerShift is how many guesses change only the number of literals.
	guessesPerShift = 6
)

func (a *assembly) stretch(args []string) {
	if a.wantedSize > 0 {
		a.fail("a program can stretch only once")
	}
	if a.wantedSize = a.only(args, math.MaxInt32); a.wantedSize == 0 {
		a.fail("the size is at least 1")
	}
	switch s, isShrink := a.coder.(*shrinker); {
	case a.filler.shift == 0:
	case isShrink && s.width < widest:
		a.stretched = fmt.Sprintf("noise %d; widen; ", a.filler.shift)
	case isShrink:
		a.stretched = fmt.Sprintf("noise %d; ", 11*a.filler.shift)
	default:
		a.stretched = fmt.Sprintf("mix %d; ", 11*a.filler.shift)
	}
	a.stretched += fmt.Sprint("noise ", a.filler.literals)
	a.runAll(a.parse(a.stretched))
}

// assembleToSize guesses until the data has the wanted size. bare is its size with no filler.
func assembleToSize(program string, o Options, bare, wanted int) (Stream, error) {
	if bare > wanted {
		return Stream{}, fmt.Errorf("stretch %d: the data has %d octets without it", wanted, bare)
	}
	guess := filler{literals: wanted - bare}
	for n := 1; n <= mostGuesses; n++ {
		stream, _, err := assemble(program, o, guess)
		if err != nil || len(stream.Data) == wanted {
			return stream, err
		}
		lacking, added := wanted-len(stream.Data), max(len(stream.Data)-bare, 1)
		step := int(math.Round(float64(lacking) * float64(guess.literals+1) / float64(added)))
		guess.literals = max(guess.literals+step, 0)
		if n%guessesPerShift == 0 {
			guess.shift++
		}
	}
	return Stream{}, fmt.Errorf("stretch %d: no content was found that gives this size", wanted)
}
