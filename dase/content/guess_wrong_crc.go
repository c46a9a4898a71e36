package content

import (
	"hash/crc32"
	"io"
	"math"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
)

// A CRC may have been taken in the wrong way, or of the wrong thing. The dangerous
// mistake is to take it of the compressed octets. Read as stored, the data then has
// the declared CRC, and the compressed stream would pass for the file.

// mayBeCompressed reports whether data that was read as stored has another method or
// size in one of its records, or its size in none.
func mayBeCompressed(e *dase.Entry, r *Result) bool {
	if r.Reading.Method != codec.Store || r.Size == 0 {
		return false
	}
	if e.Header.Method != 0 || (e.Listing != nil && e.Listing.Method != 0) {
		return true
	}
	var buf [3]dase.Declared
	hasItsSize := false
	for _, d := range e.Declarations(buf[:0]) {
		switch d.SizeUncompressed {
		case r.Size, r.Size & math.MaxUint32: // a size may have wrapped past 4 GiB
			hasItsSize = true
		case 0, placeholder: // never filled in
		default:
			return true
		}
	}
	return !hasItsSize
}

// compressedReadings are all the ways in which data can be compressed.
var compressedReadings = [...]Reading{
	{Method: codec.Deflate}, {Method: codec.Deflate64}, {Method: codec.DCLImplode}, {Method: codec.Shrink},
	{Method: codec.Reduce1}, {Method: codec.Reduce2}, {Method: codec.Reduce3}, {Method: codec.Reduce4},
	{Method: codec.Implode},
	{Method: codec.Implode, Flags: codec.Implode8K},
	{Method: codec.Implode, Flags: codec.ImplodeLiterals},
	{Method: codec.Implode, Flags: codec.Implode8K | codec.ImplodeLiterals},
}

// contested reports whether data that verified as stored also decodes as compressed
// data. Then neither reading counts. Nor does it if a limit keeps one from being tried.
func (g *guesser) contested(stored *Result) (bool, error) {
	if !mayBeCompressed(g.entry, stored) {
		return false, nil
	}
	for _, reading := range compressedReadings {
		reading.Data = stored.Reading.Data
		reading.Flags |= stored.Reading.Flags & dase.FlagEncrypted
		if fits, err := g.decodesAs(reading); fits || err != nil {
			return true, err
		}
	}
	return false, nil
}

// decodesAs reports whether the data follows the reading's method to a declared size,
// or further than it could by chance.
func (g *guesser) decodesAs(reading Reading) (bool, error) {
	// With no size to stop at, any method goes on until the data ends or breaks its rules.
	toTheEnd, err := g.try(reading, max(g.toDecode, 1), g.toDecode)
	if err != nil || toTheEnd.Obstacle == OverLimit {
		return true, err
	}
	// Where the stored reading has the CRC alone, less is needed to cast doubt on it.
	crcAlone := !g.declaresSize(reading.Data.Length - reading.Lead())
	unbroken := toTheEnd.Fault == nil || onlyEndsBadly(toTheEnd.Fault)
	followed := reading.Data.Length - toTheEnd.Spare
	if !reading.Method.NeedsSize() {
		// Other octets break the rules long before this many have been read.
		const tooLongForChance = 64
		isExpected := crcAlone || g.declaresSize(toTheEnd.Size) || declaresMethod(g.entry, reading.Method)
		ranFar := unbroken && toTheEnd.Size > 0 && followed >= tooLongForChance
		return ranFar || (decodesCleanly(&toTheEnd) && isExpected), nil
	}
	// Methods 1 to 6 have no end to come to, and a run of zeros follows their rules.
	const tenCodes = 12
	if crcAlone && unbroken && toTheEnd.Size > 0 && followed >= tenCodes {
		return true, nil
	}
	sizes := g.declaredSizes()
	if crcAlone {
		sizes = append(sizes, 0) // the tables of an empty file
	}
	for _, size := range sizes {
		if size > toTheEnd.Size || (size == 0 && !unbroken) {
			continue
		}
		r, err := g.try(reading, size, size)
		if err != nil || r.Obstacle == OverLimit || decodesCleanly(&r) {
			return true, err
		}
	}
	return false, nil
}

// takeMisreadCRCs takes the CRCs that a writer may have put in the place of the right one.
func (g *guesser) takeMisreadCRCs(r *Result) error {
	var misread codec.MisreadCRC
	if err := g.decodeAgain(&misread, r); err != nil {
		return err
	}
	ofData := crc32.NewIEEE()
	data := io.NewSectionReader(g.archive, r.Reading.Data.Offset, r.Reading.Data.Length)
	if _, err := io.CopyBuffer(ofData, data, g.run[:]); err != nil {
		return err
	}
	r.Sums = &Sums{MSBFirst: misread.MSBFirst(), MPEG2: misread.MPEG2(), OfData: ofData.Sum32()}
	return nil
}
