package framing

import (
	"encoding/binary"
	"math"
)

// WebP, WAV and AVI are RIFF files. A RIFF file is one chunk that holds a form's name and other
// chunks. Each chunk is a tag, a length and its data, padded to an even length.

const riffHeaderLength = 8

type riffChunk struct {
	name           tag
	offset, length int64
}

func (c riffChunk) end() int64 { return c.offset + riffHeaderLength + c.length }

func (c riffChunk) words() string { return "its " + c.name.String() + " chunk" }

// isOpenEnded knows the lengths that programs put when they write to a pipe, and cannot go back.
func (c riffChunk) isOpenEnded() bool {
	const nearly2GiB, past2GiB = 0x7fff0000, 0x80000100
	return c.length >= math.MaxUint32-64 || (nearly2GiB <= c.length && c.length <= past2GiB)
}

func readChunk(in *input, order binary.ByteOrder) riffChunk {
	offset := in.at
	head := in.take(riffHeaderLength)
	return riffChunk{tag(head), offset, int64(order.Uint32(head[4:]))}
}

// skipChunk lets the last chunk of a file lack its padding.
func skipChunk(in *input, c riffChunk) *Fault {
	if !in.skipTo(c.end()) {
		return in.endsShort(c.words(), c.end())
	}
	if c.length%2 == 1 && !in.atEnd() {
		in.skip(1)
	}
	return nil
}

// eachChunk visits the chunks of a form, whose name has been read. visit may read from their data.
func eachChunk(in *input, form riffChunk, visit func(riffChunk) *Fault) *Fault {
	for in.at+riffHeaderLength <= form.end() {
		c := readChunk(in, le)
		switch {
		case in.cut:
			return in.endsShort(form.words(), form.end())
		case c.end() > form.end():
			return fault(c.offset, "%s runs to octet %d, past the end of %s at %d", c.words(), c.end(), form.words(), form.end())
		}
		f := visit(c)
		if cut := skipChunk(in, c); cut != nil {
			return cut
		} else if f != nil {
			return f
		}
	}
	if !in.skipTo(form.end()) {
		return in.endsShort(form.words(), form.end())
	}
	return nil
}

// checkWebP follows RFC 9649, section 2.
func checkWebP(in *input) *Fault {
	const firstChunk = riffHeaderLength + 4
	form, hasImage := readChunk(in, le), false
	in.skip(4)
	f := eachChunk(in, form, func(c riffChunk) *Fault {
		signed := true
		switch {
		case c.name.is("VP8 "):
			signed = c.length >= 10 && string(in.take(6)[3:]) == "\x9d\x01\x2a"
		case c.name.is("VP8L"):
			signed = c.length >= 5 && in.u8() == 0x2f
		case c.offset == firstChunk && !c.name.is("VP8X"):
			return fault(c.offset, "it starts with the chunk %s, not with an image or a header", c.name)
		case !c.name.is("ANMF"):
			return nil
		}
		if hasImage = true; !signed {
			return fault(c.offset, "%s does not start as an image does", c.words())
		}
		return nil
	})
	if f == nil && !hasImage {
		return fault(in.at, "it has no chunk of image data")
	}
	return f
}

// checkAVI reads the first form, and those that OpenDML adds to a long file.
func checkAVI(in *input) *Fault {
	var hasHeaders, hasFrames bool
	visit := func(c riffChunk) *Fault {
		if c.name.is("LIST") && c.length > 4 {
			list := tag(in.take(4))
			hasHeaders, hasFrames = hasHeaders || list.is("hdrl"), hasFrames || list.is("movi")
		}
		return nil
	}
	for form := readChunk(in, le); form.name.is("RIFF") && !in.cut; form = readChunk(in, le) {
		in.skip(4)
		if form.isOpenEnded() {
			return findFrames(in)
		}
		if f := eachChunk(in, form, visit); f != nil {
			return f
		}
	}
	switch {
	case !hasHeaders:
		return fault(0, `it has no "hdrl" list of headers`)
	case !hasFrames:
		return fault(0, `it has no "movi" list with frames in it`)
	}
	return nil
}

// findFrames is for an AVI file that does not say where it ends. It need only get as far as its frames.
func findFrames(in *input) *Fault {
	for {
		c := readChunk(in, le)
		if c.name.is("LIST") && c.length >= 4 && tag(in.take(4)).is("movi") && !in.atEnd() {
			return nil
		}
		if skipChunk(in, c) != nil {
			return fault(in.at, `it ends before its "movi" list has any frames`)
		}
	}
}

// checkWAV trusts the length of the samples more than that of the form, as players do.
func checkWAV(in *input) *Fault {
	var order binary.ByteOrder = le
	if start, _ := in.r.Peek(4); string(start) == "RIFX" {
		order = be
	}
	form := readChunk(in, order)
	in.skip(4)
	var hasFormat bool
	var longLength int64 // RF64 gives the length of the samples in a chunk of its own
	for {
		c := readChunk(in, order)
		switch {
		case in.cut:
			return fault(in.at, `it ends before its "data" chunk`)
		case c.name.is("ds64") && c.length >= 16:
			longLength = int64(min(le.Uint64(in.take(16)[8:]), math.MaxInt64/2))
		case c.name.is("fmt "):
			hasFormat = c.length >= 14
		case c.name.is("data") && !hasFormat:
			return fault(c.offset, `no "fmt " chunk comes before its samples`)
		case c.name.is("data"):
			if longLength > 0 {
				c.length = longLength
			}
			return checkSamples(in, form, c)
		}
		if f := skipChunk(in, c); f != nil {
			return f
		}
	}
}

func checkSamples(in *input, form, data riffChunk) *Fault {
	if data.length == 0 || data.isOpenEnded() { // players then read to the end of the file
		if in.atEnd() {
			return fault(in.at, "it has no samples")
		}
		return nil
	}
	if f := skipChunk(in, data); f != nil {
		return f
	}
	// It is a common slip to count the form's own header in its length.
	if !form.isOpenEnded() && !in.skipTo(form.end()-riffHeaderLength-1) {
		return in.endsShort(form.words(), form.end())
	}
	return nil
}
