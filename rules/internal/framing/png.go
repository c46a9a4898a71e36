package framing

import (
	"hash/crc32"
	"math"
	"slices"
)

// pngFile reads a PNG image: ISO/IEC 15948, section 5. After the signature come chunks,
// each with a length, a type, its data, and a CRC of the type and data.
type pngFile struct {
	in     *input
	header pngHeader
	chunk  pngChunk
	// broken is the first fault in the framing of a chunk. No chunk is read after it.
	broken *Fault
}

type pngChunk struct {
	offset, length int64
	name           tag
	left           int64 // of its data
	crc            uint32
}

// isCritical reports whether no picture can be shown without the chunk (section 5.4).
func (c *pngChunk) isCritical() bool { return c.name[0]&0x20 == 0 }

// bearsOnPicture is false for a chunk that a browser can drop, and still show the picture
// whole. It does drop such a chunk if the CRC is wrong.
func (c *pngChunk) bearsOnPicture() bool {
	return c.isCritical() || c.name.is("tRNS") || c.name.is("acTL") || c.name.is("fcTL") || c.name.is("fdAT")
}

func checkPNG(in *input) *Fault {
	const signatureLength = 8
	in.skip(signatureLength)
	p := &pngFile{in: in}
	if f := p.readHeader(); f != nil {
		return f
	}
	var hasPalette, hasData bool
	for p.nextChunk(); p.broken == nil; {
		switch c := &p.chunk; {
		case c.name.is("IDAT") && !hasData:
			if p.header.colourType == indexedColour && !hasPalette {
				return fault(c.offset, "it has indexed colours, but no PLTE chunk before its image data")
			}
			if f := p.readImageData(); f != nil {
				return f
			}
			hasData = true
			continue // the chunk after the image data is in hand
		case c.name.is("IDAT"): // every row has come already, so a browser ignores it
		case c.name.is("IEND") && !hasData:
			return fault(c.offset, "it has no IDAT chunk, and so no image data")
		case c.name.is("IEND"):
			p.endChunk()
			return p.broken
		case c.name.is("PLTE") && hasPalette:
			return fault(c.offset, "it has a second PLTE chunk")
		case c.name.is("PLTE"):
			if p.header.colourType == indexedColour && (c.length == 0 || c.length > 3*256 || c.length%3 != 0) {
				return fault(c.offset, "its PLTE chunk has %d octets, which is not 1 to 256 colours", c.length)
			}
			hasPalette = true
		case c.name.is("IHDR"):
			return fault(c.offset, "it has a second IHDR chunk")
		case c.isCritical():
			return fault(c.offset, "its chunk %s is marked as critical, but is no part of PNG", c.name)
		}
		p.endChunk()
		p.nextChunk()
	}
	return p.broken
}

// nextChunk reads a chunk's length and type.
func (p *pngFile) nextChunk() {
	if p.broken != nil {
		return
	}
	offset := p.in.at
	head := p.in.take(8)
	length := int64(be.Uint32(head))
	p.chunk = pngChunk{offset: offset, length: length, left: length, name: tag(head[4:]), crc: crc32.ChecksumIEEE(head[4:])}
	switch {
	case p.in.cut:
		p.broken = fault(p.in.at, "it ends before its IEND chunk")
	case slices.ContainsFunc(head[4:], func(c byte) bool { return c|0x20 < 'a' || c|0x20 > 'z' }):
		p.broken = fault(offset, "a chunk is due, but %s is no chunk's type", p.chunk.name)
	case length > math.MaxInt32:
		p.broken = fault(offset, "its %s chunk declares the impossible length %d", p.chunk.name, length)
	}
}

// data returns more of the chunk's data, up to most octets. It returns none once the chunk
// or the file has ended. The octets are valid until the next read.
func (p *pngFile) data(most int) []byte {
	if p.chunk.left == 0 {
		return nil
	}
	octets := p.in.ahead()
	octets = octets[:min(int64(min(len(octets), most)), p.chunk.left)]
	p.chunk.crc = crc32.Update(p.chunk.crc, crc32.IEEETable, octets)
	p.chunk.left -= int64(len(octets))
	p.in.skip(int64(len(octets)))
	return octets
}

// endChunk reads what is left of the chunk, and its CRC.
func (p *pngFile) endChunk() {
	if p.broken != nil {
		return
	}
	for len(p.data(math.MaxInt32)) > 0 {
		continue
	}
	c := &p.chunk
	switch declared := uint32(p.in.u32()); {
	case p.in.cut:
		p.broken = p.in.endsShort("its "+c.name.String()+" chunk", c.offset+12+c.length)
	case declared != c.crc && c.bearsOnPicture():
		p.broken = fault(c.offset, "its %s chunk declares the CRC %08x, but has %08x", c.name, declared, c.crc)
	}
}

// pngHeader is the IHDR chunk (section 11.2.2).
type pngHeader struct {
	width, height                                     int64
	depth, colourType, compression, filter, interlace byte
}

const indexedColour = 3

// samples returns how many a pixel has, or 0 if the colour type does not allow the depth.
func (h *pngHeader) samples() int64 {
	allowing := func(samples int64, depths ...byte) int64 {
		if slices.Contains(depths, h.depth) {
			return samples
		}
		return 0
	}
	switch h.colourType {
	case 0: // grey
		return allowing(1, 1, 2, 4, 8, 16)
	case 2: // red, green and blue
		return allowing(3, 8, 16)
	case indexedColour:
		return allowing(1, 1, 2, 4, 8)
	case 4: // grey and alpha
		return allowing(2, 8, 16)
	case 6: // red, green, blue and alpha
		return allowing(4, 8, 16)
	}
	return 0
}

func (p *pngFile) readHeader() *Fault {
	const headerLength = 13
	if p.nextChunk(); p.in.cut {
		return fault(p.in.at, "it ends before its IHDR chunk")
	}
	c := &p.chunk
	switch {
	case c.name.is("CgBI"):
		return fault(c.offset, "it starts with a CgBI chunk, so it is in Apple's own form, which browsers do not show")
	case !c.name.is("IHDR"):
		return fault(c.offset, "its first chunk is %s, not IHDR", c.name)
	case c.length != headerLength:
		return fault(c.offset, "its IHDR chunk has %d octets, not %d", c.length, headerLength)
	}
	fields := p.in.take(headerLength)
	c.left, c.crc = 0, crc32.Update(c.crc, crc32.IEEETable, fields)
	h := pngHeader{
		width: int64(be.Uint32(fields)), height: int64(be.Uint32(fields[4:])), depth: fields[8], colourType: fields[9],
		compression: fields[10], filter: fields[11], interlace: fields[12],
	}
	p.header = h
	switch p.endChunk(); {
	case p.broken != nil:
		return p.broken
	case min(h.width, h.height) == 0 || max(h.width, h.height) > math.MaxInt32:
		return fault(c.offset, "its header gives the impossible size of %d by %d pixels", h.width, h.height)
	case h.samples() == 0:
		return fault(c.offset, "its header gives colour type %d with a depth of %d bits, which PNG does not have",
			h.colourType, h.depth)
	case h.compression != 0 || h.filter != 0 || h.interlace > 1:
		return fault(c.offset, "its header names a method that PNG does not have: compression %d, filter %d, interlace %d",
			h.compression, h.filter, h.interlace)
	}
	return nil
}
