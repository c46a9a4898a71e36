package content

import (
	"slices"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
)

// Guessing runs only on an entry that its header's reading leaves in doubt. It looks
// for the writer's mistake, so that a report can name it and fix can mend it.

// Guessing may read this many times the file, and a little more, so that its time is
// in proportion to the file. Past that, an entry keeps the result that it has.
const (
	guessRereads   = 32
	guessAllowance = 1 << 20
)

// guesser goes through the entries in order, so that its results do not depend on
// the number of workers.
type guesser struct {
	*worker
	toDecode int64 // what is left of the limit on decoded octets
	toRead   int64
	moved    bool // some entry's data was found elsewhere
}

func (w *worker) guess(results []Result, toDecode int64) error {
	a := w.archive
	g := guesser{worker: w, toDecode: toDecode, toRead: guessRereads*a.Size + guessAllowance}
	for i, e := range a.Entries {
		if err := g.reconsider(e, &results[i]); err != nil {
			return err
		}
	}
	markCutShort(a, results)
	for i, e := range a.Entries {
		if r := &results[i]; r.Status == Mismatch {
			g.turnTo(e)
			if err := g.takeMisreadCRCs(r); err != nil {
				return err
			}
		}
	}
	if err := g.recogniseBareCR(results); err != nil || !g.moved {
		return err
	}
	return a.Relayout(g.ctx)
}

// inDoubt reports whether there is anything to guess about the entry.
func inDoubt(e *dase.Entry, r *Result) bool {
	return r.Status != Verified || e.Cut || mayBeCompressed(e, r)
}

func (g *guesser) reconsider(e *dase.Entry, r *Result) error {
	beyondHelp := r.Obstacle == OverLimit || r.Obstacle == Overlapped || (e.Cut && e.Missing > 0)
	if beyondHelp || !inDoubt(e, r) {
		return nil
	}
	if g.turnTo(e); len(g.declared) == 0 {
		return nil
	}
	// The same octets are about to be read in several ways.
	if e.Data.Length <= runLength && e.Overlap == 0 {
		if err := g.hold(e.Data); err != nil {
			return err
		}
		defer g.letGo()
	}
	if r.Status == Verified {
		contested, err := g.contested(r)
		if contested {
			*r = Result{Status: Skipped, Obstacle: TwoReadings, Reading: r.Reading}
		}
		return err
	}
	other, err := g.findReading(r.Reading)
	if err != nil || other.Status != Verified {
		return err
	}
	if contested, err := g.contested(&other); contested || err != nil {
		return err
	}
	*r = other
	return g.adopt(r)
}

// findReading returns the result of the first reading that verifies, if any does.
func (g *guesser) findReading(tried Reading) (Result, error) {
	guesses, err := g.knownMistakes()
	if err != nil {
		return Result{}, err
	}
	declared, sizes := declaredReadings(g.entry), g.declaredSizes()
	for i, reading := range slices.Concat(declared, guesses) {
		for j, size := range sizes {
			sameAgain := (j == 0 && reading == tried) || (j > 0 && !reading.Method.NeedsSize())
			if sameAgain {
				continue
			}
			r, err := g.attempt(reading, size, i < len(declared))
			if err != nil || r.Status == Verified {
				return r, err
			}
		}
	}
	return Result{}, nil
}

// declaredSizes returns the distinct uncompressed sizes, the least first.
func (g *guesser) declaredSizes() []int64 {
	sizes := make([]int64, len(g.declared))
	for i, d := range g.declared {
		sizes[i] = d.SizeUncompressed
	}
	slices.Sort(sizes)
	return slices.Compact(sizes)
}

// attempt decodes the entry by one reading, and asks the witnesses.
func (g *guesser) attempt(reading Reading, size int64, isDeclared bool) (Result, error) {
	if isDeclared {
		r, err := g.try(reading, size, g.toDecode)
		g.weighDeclared(&r)
		return r, err
	}
	if reading.Method == codec.Store && !g.declaresSize(reading.Data.Length-reading.Lead()) {
		return Result{}, nil // the size rules it out, with no need to read it
	}
	r, err := g.try(reading, size, slices.Max(g.declaredSizes()))
	// A method that no record names has to account for every octet.
	if declaresMethod(g.entry, reading.Method) || decodesCleanly(&r) {
		g.weighGuess(&r)
	}
	return r, err
}

func declaresMethod(e *dase.Entry, m codec.Method) bool {
	return uint16(m) == e.Header.Method || (e.Listing != nil && uint16(m) == e.Listing.Method)
}

// decodesCleanly reports whether the data was used up exactly, with no fault.
func decodesCleanly(r *Result) bool {
	return r.Obstacle == NoObstacle && r.Fault == nil && r.Spare == 0
}

// try is [worker.decode] within what guessing may still spend.
func (g *guesser) try(reading Reading, size, limit int64) (Result, error) {
	if g.toRead < 0 {
		return Result{Obstacle: OverLimit, Reading: reading}, nil
	}
	before := g.src.delivered
	r, err := g.decode(nil, reading, size, max(min(limit, g.toDecode), 0))
	g.toRead -= g.src.delivered - before
	g.toDecode -= r.Size
	return r, err
}

// adopt makes a reading that verified the entry's own.
func (g *guesser) adopt(r *Result) error {
	e := g.entry
	r.Guessed = true
	if r.Reading.Data.Length > e.Data.Length {
		r.Reading.Data.Length -= r.Spare
		r.Spare, e.Missing = 0, 0
	}
	if r.Reading.Data != e.Data {
		e.Data, g.moved = r.Reading.Data, true
	}
	audience := g.gatherAudience()
	if audience.writer() == nil {
		return nil
	}
	err := g.decodeAgain(audience.writer(), r)
	audience.end(r, err == nil)
	return err
}
