package content

import (
	"slices"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
)

// declaredReadings returns the header's reading, and the directory's if that differs.
func declaredReadings(e *dase.Entry) []Reading {
	readings := []Reading{headerReading(e)}
	if d := e.Listing; d != nil {
		readings = append(readings, Reading{Data: e.Data, Method: codec.Method(d.Method), Flags: d.Flags})
	}
	return slices.Compact(readings)
}

// knownMistakes lists the readings that would undo a mistake which writers make.
func (g *guesser) knownMistakes() ([]Reading, error) {
	e := g.entry
	base, declared := headerReading(e), declaredReadings(e)
	var readings []Reading
	add := func(change func(*Reading)) {
		r := base
		change(&r)
		if r.Data.End() <= g.archive.Size && !slices.Contains(declared, r) && !slices.Contains(readings, r) {
			readings = append(readings, r)
		}
	}
	if base.encrypted() {
		// A tool decrypts the data, or never encrypts it, and leaves the flag set.
		add(func(r *Reading) { r.Flags &^= dase.FlagEncrypted })
	}
	if base.Method.Standard() {
		// A writer stores what did not compress and leaves the method as it was,
		// or copies deflated data from another archive and calls it stored.
		add(func(r *Reading) { r.Method = codec.Store })
		add(func(r *Reading) { r.Method = codec.Deflate })
	}
	if base.Method >= codec.Reduce1 && base.Method <= codec.Reduce4 {
		add(func(r *Reading) { r.ZeroBitIndex = true })
	}
	if base.Method == codec.Implode && (base.Flags&codec.Implode8K == 0) != (base.Flags&codec.ImplodeLiterals == 0) {
		add(func(r *Reading) { r.PKZIP101 = true })
	}
	if base.Method == codec.Deflate && !base.encrypted() {
		wrapper, err := g.wrapperOf(base.Data)
		if err != nil {
			return nil, err
		}
		add(func(r *Reading) { r.Wrapper = wrapper })
	}
	if gap := g.archive.GapAfter(e.Data.End()).Length; gap > 0 {
		add(func(r *Reading) { r.Data.Offset += gap }) // the stray octets come first
		add(func(r *Reading) { r.Data.Length += gap }) // they are the rest of the data
		size := g.declared[0].SizeUncompressed + base.Lead()
		if base.Method == codec.Store && size < base.Data.Length+gap {
			add(func(r *Reading) { r.Data.Length = size })
		}
	}
	if e.Missing > 0 && !e.Cut {
		add(func(r *Reading) { r.Data.Length += e.Missing }) // it overlaps what follows
	}
	return readings, nil
}

// wrapperOf recognises the headers of RFC 1950 and RFC 1952.
func (g *guesser) wrapperOf(data dase.Span) (Wrapper, error) {
	var start [4]byte
	if data.Length <= int64(len(start)) {
		return NoWrapper, nil
	}
	switch err := g.src.fetch(start[:], data.Offset); {
	case err != nil:
		return NoWrapper, err
	case start[0]&0x8f == 8 && (int(start[0])<<8|int(start[1]))%31 == 0:
		return Zlib, nil
	case start == [4]byte{0x1f, 0x8b, 8, 0} && data.Length > 10:
		return Gzip, nil
	}
	return NoWrapper, nil
}
