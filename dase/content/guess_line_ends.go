package content

import (
	"bytes"
	"cmp"
	"encoding/binary"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
)

// A text-mode transfer to a classic Mac turns each line feed into a carriage return.
// No length changes, so the structures may still read, and only the content is wrong.

// manyReturns is how many carriage returns in compressed data, with no line feed in
// the whole file, rule out chance. The two are equally likely, so the odds are 1 in 256.
const manyReturns = 8

// recogniseBareCR names that conversion if the file has no line feed at all, and the
// entries that do not verify bear its marks.
func (g *guesser) recogniseBareCR(results []Result) error {
	a := g.archive
	var failed []*dase.Entry
	for i, e := range a.Entries {
		if results[i].Status == Mismatch || results[i].Status == Corrupt {
			failed = append(failed, e)
		}
	}
	if len(failed) == 0 || a.LineEnds != "" || a.Recoded {
		return nil
	}
	if feeds, err := g.countOctet('\n', dase.Span{Length: a.Size}, 1); feeds > 0 || err != nil {
		return err
	}
	marks := 0
	for _, e := range failed {
		n, err := g.marksOfBareCR(e, &results[e.Index])
		if err != nil {
			return err
		}
		// Several entries that fail at once are a mark too, since one fault breaks one.
		if n > 0 && marks > 0 {
			marks += manyReturns / 2
		}
		if marks += n; marks >= manyReturns {
			a.LineEnds = "LF to CR"
			break
		}
	}
	return nil
}

// marksOfBareCR counts the carriage returns in an entry's compressed data. An entry
// that undoing the conversion explains is proof, and counts as many.
func (g *guesser) marksOfBareCR(e *dase.Entry, r *Result) (int, error) {
	if g.toRead -= e.Data.Length; g.toRead < 0 {
		return 0, nil
	}
	g.turnTo(e)
	for _, d := range g.declared {
		if r.Status == Mismatch && d.CRC32 != r.CRC32 && d.CRC32 == replaceOctet(r.CRC32, '\n', '\r') {
			return manyReturns, nil // the data had no line feed, but its CRC did
		}
		d.CRC32 = replaceOctet(d.CRC32, '\r', '\n') // or both had
		g.declared = append(g.declared, d)
	}
	returns, err := g.countOctet('\r', e.Data, manyReturns)
	if returns == 0 || len(g.declared) == 0 || err != nil {
		return 0, err
	}
	g.src.restoreFeeds = true
	restored, err := g.attempt(r.Reading, g.declared[0].SizeUncompressed, true)
	g.src.restoreFeeds = false
	switch {
	case restored.Status == Verified:
		return manyReturns, err
	case r.Reading.Method == codec.Store:
		return 0, err // a file may well have carriage returns of its own
	}
	return returns, err
}

func replaceOctet(field uint32, old, replacement byte) uint32 {
	octets := binary.LittleEndian.AppendUint32(nil, field)
	return binary.LittleEndian.Uint32(bytes.ReplaceAll(octets, []byte{old}, []byte{replacement}))
}

// countOctet counts an octet in a span, and stops once it has seen enough.
func (g *guesser) countOctet(octet byte, span dase.Span, enough int) (int, error) {
	found := 0
	for pos := span.Offset; pos < span.End() && found < enough; pos += runLength {
		piece := g.run[:min(runLength, span.End()-pos)]
		if err := cmp.Or(g.ctx.Err(), g.src.fetch(piece, pos)); err != nil {
			return 0, err
		}
		found += bytes.Count(piece, []byte{octet})
	}
	return found, nil
}
