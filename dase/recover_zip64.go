package dase

// Recovery from ZIP64 end records, which tools write for large or streamed
// archives. They are later than the standard, but say where the directory is.

// zip64TrailerAt reads the end record at pos, and the locator if one follows.
func (p *recovery) zip64TrailerAt(pos int64) *Zip64Trailer {
	c := p.fixed(pos, zip64TrailerSize)
	if c == nil || c.u32() != zip64TrailerMarker {
		return nil
	}
	z := &Zip64Trailer{Span: Span{pos, 12 + clamp(c.u64())}}
	c.u32() // versions
	z.segmentTrailer, z.segmentDirectory = int(uint16(c.u32())), int(uint16(c.u32()))
	c.u64() // entries in this segment
	z.Entries, z.size, z.directoryOffset = clamp(c.u64()), clamp(c.u64()), clamp(c.u64())
	if z.Length < zip64TrailerSize || !p.directoryFollows(z.End()) {
		z.Length = zip64TrailerSize
	}
	if p.marker(z.End()) == zip64LocatorMarker && p.fixed(z.End(), zip64LocatorSize) != nil {
		z.Length += zip64LocatorSize
	}
	return z
}

// claim is what a directory trailer, and its ZIP64 record if it has one, say of
// the directory.
type claim struct {
	segmentTrailer, segmentDirectory int
	size, offset                     int64
	end                              int64 // where the end records start
	absurd                           bool  // one segment has more entries than all
}

func claimOf(t *DirectoryTrailer, z *Zip64Trailer) claim {
	if z != nil {
		return claim{z.segmentTrailer, z.segmentDirectory, z.size, z.directoryOffset, z.Offset, false}
	}
	return claim{
		int(t.SegmentTrailer), int(t.SegmentDirectory), int64(t.Size), int64(t.DirectoryOffset),
		t.Offset, t.EntriesLast > t.Entries,
	}
}
