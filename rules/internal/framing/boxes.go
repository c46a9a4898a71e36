package framing

import "math"

// boxFile reads MP4, QuickTime and AVIF files: ISO/IEC 14496-12, section 4.2. Each box is
// a size that counts itself, a type, and then data or other boxes.
type boxFile struct {
	in *input
	// described says that there is a movie, a fragment, an index of fragments, or the items of a picture.
	described bool
	// hasData says that there are samples, or items. wantsData says that a box refers to some
	// that have not come yet.
	hasData, wantsData bool
	// fragmented says that the movie's samples may be in other files.
	fragmented bool
}

type box struct {
	name        tag
	offset, end int64
}

const (
	boxHeaderLength = 8
	// toEndOfFile is the end of a box whose size is given as 0.
	toEndOfFile = math.MaxInt64
	// deepestBox is below any container that a real file has.
	deepestBox = 8
)

func (b box) words() string { return "its " + b.name.String() + " box" }

func (b box) holdsBoxes() bool {
	switch string(b.name[:]) {
	case "moov", "trak", "mdia", "minf", "stbl", "mvex", "moof", "traf":
		return true
	}
	return false
}

// mattersToPlaying tells a box that has been cut from stray octets after the end.
func (b box) mattersToPlaying() bool {
	switch string(b.name[:]) {
	case "moov", "moof", "mdat", "meta", "sidx", "styp", "emsg", "mfra":
		return true
	}
	return false
}

func checkBoxes(in *input) *Fault {
	m := &boxFile{in: in}
	for !in.atEnd() {
		b := m.readHeader()
		switch {
		case m.isWhole() && !b.mattersToPlaying():
			if b.end < in.at || !in.skipTo(b.end) {
				return nil
			}
		case in.cut:
			return in.endsWithin("the header of a box")
		case !b.name.isPrintable():
			return fault(b.offset, "a box is due, but %s is no box's type", b.name)
		default:
			if f := m.readBox(b, 0); f != nil {
				return f
			}
		}
	}
	switch {
	case !m.described:
		return fault(in.at, `it ends with no "moov" box, or other box that describes its content`)
	case m.wantsData:
		return fault(in.at, `it ends before the "mdat" box that has its content`)
	}
	return nil
}

func (m *boxFile) isWhole() bool { return m.described && !m.wantsData }

func (m *boxFile) readHeader() box {
	b := box{offset: m.in.at}
	size := m.in.u32()
	b.name = tag(m.in.take(4))
	switch size {
	case 0:
		b.end = toEndOfFile
	case 1:
		b.end = b.offset + int64(min(be.Uint64(m.in.take(8)), math.MaxInt64/2))
	default:
		b.end = b.offset + size
	}
	return b
}

// readBox reads a box whose header has been read.
func (m *boxFile) readBox(b box, depth int) *Fault {
	in := m.in
	if b.end < in.at {
		return fault(b.offset, "%s declares the impossible size %d", b.words(), b.end-b.offset)
	}
	isEmpty := in.at == b.end || in.atEnd()
	// The meta box of a picture has a version before its boxes. That of a movie does not concern us.
	isPicture := b.name.is("meta") && depth == 0 && !m.described && b.end-in.at >= 4 && in.u32() == 0
	var f *Fault
	if isPicture || (b.holdsBoxes() && depth < deepestBox) {
		f = m.readWithin(b, depth)
	}
	if !in.skipTo(b.end) && b.end != toEndOfFile {
		return in.endsShort(b.words(), b.end)
	}
	switch {
	case (b.name.is("mdat") || b.name.is("idat")) && !isEmpty:
		m.hasData, m.wantsData = true, false
	case b.name.is("mvex"):
		m.fragmented = true
	case b.name.is("moov") && isEmpty:
		return fault(b.offset, "%s is empty", b.words())
	case b.name.is("moov") || isPicture:
		m.described, m.wantsData = true, !m.hasData && !m.fragmented
	case b.name.is("moof"):
		m.described, m.wantsData = true, true
	case b.name.is("sidx"):
		m.described = true
	}
	return f
}

// readWithin leaves a remainder that is too short for a box, as QuickTime ends some lists with one.
func (m *boxFile) readWithin(outer box, depth int) *Fault {
	for m.in.at+boxHeaderLength <= outer.end && !m.in.atEnd() {
		b := m.readHeader()
		if b.end == toEndOfFile {
			b.end = outer.end
		}
		if b.end > outer.end {
			return fault(b.offset, "%s runs to octet %d, past the end of %s at %d", b.words(), b.end, outer.words(), outer.end)
		}
		if f := m.readBox(b, depth+1); f != nil {
			return f
		}
	}
	return nil
}
