package dase

import (
	"bytes"
	"iter"
)

// Recovery from a trailer that is not at the end of the file, or whose dtOffset is
// wrong: octets were appended, or a self-extractor was put in front.

// findDirectory searches the whole file, backwards, for a trailer that leads to
// a directory. It prefers one whose dtOffset is true as it stands, since that
// of a stored or appended archive counts from somewhere else.
func (p *recovery) findDirectory() *directory {
	displaced, first := int64(-1), true
	for pos := range p.trailerMarkers() {
		c, ok := p.claimAt(pos)
		if !ok {
			continue
		}
		if first {
			p.lastClaim, first = c, false
		}
		byOffset, bySize := p.position(c.segmentDirectory, c.offset), c.end-c.size
		starts := func(at int64) bool {
			return at < c.end && (p.marker(at) == DirectoryEntryMarker || p.unmarkedListingAt(at))
		}
		switch {
		case byOffset == c.end && bySize == c.end && c.end == 0:
			return p.readDirectory(0)
		case starts(byOffset) && bySize < byOffset && starts(bySize):
			// Octets were lost, and dtOffset happens to lead to a later directory entry.
			return p.readDirectory(bySize)
		case starts(byOffset):
			return p.readDirectory(byOffset)
		case displaced < 0 && bySize > byOffset && (bySize-byOffset)%wrap == 0 && starts(bySize):
			return p.readDirectory(bySize) // dtOffset has only wrapped past 4 GiB
		case displaced < 0 && starts(bySize):
			displaced = bySize
		}
	}
	if displaced < 0 {
		return nil
	}
	return p.readDirectory(displaced)
}

// trailerMarkers yields the offsets of dtMarker's octets, the last one first.
func (p *recovery) trailerMarkers() iter.Seq[int64] {
	marker := []byte("PK\x05\x06")
	return func(yield func(int64) bool) {
		var block []byte
		for end, length := p.size, int64(minRead); end >= 4 && p.err == nil; length = maxRead {
			start := max(end-length, 0)
			block = append(block[:0], p.peek(start, int(end-start))...)
			// Searching forwards is many times quicker, and most blocks have no marker.
			first := bytes.Index(block, marker)
			for i := len(block); first >= 0 && i > first; {
				if i = bytes.LastIndex(block[:i], marker); !yield(start + int64(i)) {
					return
				}
			}
			end = start + int64(len(marker)) - 1
		}
	}
}

// markedTrailerAt returns the fixed part of the trailer at pos, if it has its marker.
func (p *recovery) markedTrailerAt(pos int64) *DirectoryTrailer {
	if p.marker(pos) != DirectoryTrailerMarker {
		return nil
	}
	if c := p.fixed(pos, directoryTrailerSize); c != nil {
		return new(c.directoryTrailer(pos))
	}
	return nil
}

func (p *recovery) lastMarkedTrailer() *DirectoryTrailer {
	for pos := range p.trailerMarkers() {
		if t := p.markedTrailerAt(pos); t != nil {
			return t
		}
	}
	return nil
}

// closingTrailer returns the last marked trailer if it ends the file, and otherwise nil.
func (p *recovery) closingTrailer() *DirectoryTrailer {
	if len(trailerCandidates(p.source)) == 0 {
		return nil // the search for the last one might go through the whole file
	}
	if t := p.lastMarkedTrailer(); t != nil && t.End() == p.size {
		return t
	}
	return nil
}

// claimAt reads what the trailer at pos says of the directory.
func (p *recovery) claimAt(pos int64) (claim, bool) {
	const before = zip64TrailerSize + zip64LocatorSize
	c := p.fixed(pos, directoryTrailerSize)
	if c == nil {
		return claim{}, false
	}
	t := c.directoryTrailer(pos)
	var z *Zip64Trailer
	locator := p.fixed(pos-zip64LocatorSize, zip64LocatorSize)
	if locator != nil && locator.u32() == zip64LocatorMarker {
		declared := p.position(int(uint16(locator.u32())), clamp(locator.u64()))
		if z = p.zip64TrailerAt(pos - before); z == nil && declared < pos {
			z = p.zip64TrailerAt(declared)
		}
	}
	return claimOf(&t, z), true
}
